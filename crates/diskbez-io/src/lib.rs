//! Links and file formats for [`diskbez`] curves.
//!
//! Every writer here is lossless, except [`report`] and pictures, which are for people. Every reader
//! returns a valid curve, or an [`Error`] that names the place and the remedy.
//!
//! ```
//! let document = diskbez_io::link::decode("https://example.org/#p=0,0;1,2;2,-1;3,0&m=2")?;
//! let file = diskbez_io::json::write_curve(&document.curve);
//! assert_eq!(diskbez_io::json::read_curve(&file)?, document.curve);
//! # Ok::<(), diskbez_io::Error>(())
//! ```
//!
//! [`open`] reads one curve in any format. The `drawing` feature adds the module of that name, for
//! whole drawings in DXF, SVG and spline JSON.

mod document;
#[cfg(feature = "drawing")]
pub mod drawing;
mod error;
pub mod export;
pub mod json;
pub mod link;
mod number;
mod open;
pub mod report;
pub mod scene;
pub mod storage;
pub mod table;
pub mod text;
mod typed;
mod view;

pub use document::Document;
pub use error::{Error, ErrorKind};
pub use number::parse_continuity;
pub use open::{MAX_OPEN_BYTES, Opened, is_link, open};
pub use typed::parse_typed;
pub use view::View;

/// Runs the manual's example.
#[cfg(all(doctest, feature = "drawing"))]
#[doc = include_str!("../../../docs/converting.md")]
struct Manual;
