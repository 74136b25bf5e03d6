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
//! [`open`] reads one planar curve in any format, and [`space::open`] a curve in space too. The
//! `drawing` feature adds the module of that name, for whole drawings in DXF, SVG and spline JSON.

mod curve;
#[cfg(feature = "drawing")]
pub mod drawing;
mod error;
mod figure;
mod foreign;
mod number;
pub mod space;
pub mod text;

pub use curve::document::Document;
pub use curve::open::{MAX_OPEN_BYTES, Opened, is_link, open};
pub use curve::pieces::{MatchedPart, Pieces};
pub use curve::reduced::Reduced;
pub use curve::typed::parse_typed;
pub use curve::view::View;
pub use curve::{json, link, storage, table};
pub use error::{Error, ErrorKind};
pub use figure::{export, report, scene};
pub use number::parse_continuity;

/// Runs the manual's example.
#[cfg(all(doctest, feature = "drawing"))]
#[doc = include_str!("../../../docs/converting.md")]
struct Manual;
