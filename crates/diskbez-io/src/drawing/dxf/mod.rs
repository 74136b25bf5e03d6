//! DXF, read from its group codes.
//!
//! The `dxf` crate passes over entities that it does not know, so they could not be reported,
//! and it reads the clock and draws random numbers, which plain WebAssembly cannot.

mod boundary;
mod curves;
mod encoding;
mod expand;
mod fields;
mod hatch;
mod layers;
mod loose;
mod placement;
mod preserve;
mod properties;
mod r12;
mod reader;
mod records;
mod replace;
mod scales;
mod sections;
mod shape;
mod size;
mod skeleton;
mod splice;
mod spline;
mod strokes;
mod tags;
mod version;
mod write;

pub(super) use expand::read;
pub(super) use preserve::preserve;
pub(super) use properties::{Properties, lost_properties};
pub(super) use tags::is_dxf;
pub use version::DxfVersion;
pub(super) use write::write;
