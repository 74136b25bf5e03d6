//! Links and file formats for [`diskbez`] curves.
//!
//! Every writer here is lossless, except [`report`], which is for people. Every reader
//! returns a valid curve, or an [`Error`] that names the place and the remedy.
//!
//! ```
//! let document = diskbez_io::link::decode("https://example.org/#p=0,0;1,2;2,-1;3,0&m=2")?;
//! let file = diskbez_io::json::write_curve(&document.curve);
//! assert_eq!(diskbez_io::json::read_curve(&file)?, document.curve);
//! # Ok::<(), diskbez_io::Error>(())
//! ```

mod document;
#[cfg(feature = "drawing")]
pub mod drawing;
mod error;
pub mod json;
pub mod link;
mod number;
pub mod report;
pub mod scene;
pub mod text;
mod typed;

pub use document::Document;
pub use error::{Error, ErrorKind};
pub use number::parse_continuity;
pub use typed::parse_typed;
