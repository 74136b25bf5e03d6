//! From a source's numbers to a [`Path`], and from a path to the numbers of a file.
//!
//! Each step works in balls. A [`piece::Piece`] takes their middles as its control points and
//! weights, and turns their radii into one bound on how far its curve is from the exact one.

mod angular;
mod arc;
mod balls;
mod chain;
mod circular;
mod extent;
mod insertion;
mod path;
mod pen;
mod piece;
mod placement;
mod point;
mod spline;
mod through;
mod trajectory;

pub use arc::elliptical_arc;
pub(super) use balls::distance_up;
pub use circular::ExactArc;
pub(crate) use extent::Extent;
pub use path::Path;
pub(crate) use path::{centre_bounds, ulp};
pub use pen::Pen;
pub(crate) use piece::{end, greatest, start};
pub use point::BallPoint;
pub use spline::Spline;
pub use through::fit_point_controls;
pub use trajectory::Trajectory;
