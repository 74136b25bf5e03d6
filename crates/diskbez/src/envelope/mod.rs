//! The radii of a reduced curve.

mod paper;
mod projection;
mod proved;

pub(crate) use paper::paper_radii;
pub(crate) use proved::proved_radii;
