//! Whole drawings: DXF, SVG and spline JSON in, the same paths at a lower degree out.
//!
//! ```
//! use diskbez::convert::Settings;
//! use diskbez_io::drawing::{self, Format};
//!
//! let file = br#"<svg width="40mm" height="40mm" viewBox="0 0 40 40"><circle cx="20" cy="20" r="15"/></svg>"#;
//! let drawing = drawing::read(file, "washer.svg")?;
//! let conversion = drawing.convert(&Settings::new(0.01))?;
//! assert!(conversion.max_error() <= 0.01);
//! assert!(conversion.write(Format::Dxf)?.text.contains("SPLINE"));
//! # Ok::<(), diskbez_io::Error>(())
//! ```
//!
//! To show progress, cancel or use many cores, call [`Element::convert`] on each of
//! [`Drawing::elements`] and hand the results to [`Drawing::assemble`]. To keep all else in the file, use
//! [`preserve()`]. A [`Request`] has every option of the command line, and takes all these steps itself.
//! It also converts the curves that are not level, which [`read`] skips.

mod affine;
mod builder;
mod chaining;
mod colour;
mod contour;
mod conversion;
mod detect;
mod digits;
mod dxf;
mod fault;
mod format;
mod joined;
mod json;
mod level;
pub mod limits;
mod model;
mod narrow;
mod options;
mod pen;
mod placing;
mod plan;
mod preserve;
mod replacer;
mod report;
mod request;
mod rounder;
mod route;
mod single;
mod space;
mod splines;
mod svg;
mod timing;
mod unit;

pub use chaining::{Joining, OpenContour, OpenEnd, Reason};
pub use colour::Colour;
pub use conversion::{Conversion, Written};
pub use detect::{read, read_with};
pub use dxf::DxfVersion;
pub use format::Format;
pub use model::{Drawing, Element, Layer, Skipped};
pub use options::ReadOptions;
pub use plan::{Input, Outcome, Plan};
pub use preserve::{Original, Preserved, preserve};
pub use replacer::Miss;
pub use request::{Naming, Request};
pub use route::Replacement;
pub use single::OneCurve;
#[doc(hidden)]
pub use space::View;
pub use unit::Unit;
