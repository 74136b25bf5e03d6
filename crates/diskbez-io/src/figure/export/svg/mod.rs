//! The scene SVG: a picture whose root element also carries its document's link.

mod read;
mod write;

pub use read::read_svg;
pub(crate) use read::read_svg_as;
pub use write::escape_xml;
pub(super) use write::write;

/// The version of the scene SVG of a planar curve, and the newest that [`read_svg`] reads.
pub const SVG_VERSION: u32 = crate::curve::accept::PLANAR_VERSION;

const VERSION_ATTRIBUTE: &str = "data-diskbez-version";
const LINK_ATTRIBUTE: &str = "data-diskbez-link";
