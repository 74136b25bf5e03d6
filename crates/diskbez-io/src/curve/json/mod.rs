//! The curve file and the result file. Numbers read back bit for bit.
//!
//! ```json
//! {"points": [[0, 0], [2, 2], [4, 0]], "weights": [1, 4, 1], "radii": [0, 0.5, 0]}
//! ```
//!
//! A curve in space has `[x, y, z]` for every point, and [`space`](crate::space) reads it.
//! `weights` defaults to 1 and `radii` to 0. Points are not multiplied by their weights.
//! `version` (1 when left out) and the notes `name`, `title`, `description`, `comment` and
//! `$schema` may stand beside them, and so may the `settings` of [`write_document`].
//! Any other key is refused, as it may be a misspelling.
//!
//! A result file holds such a curve under `curve`. Its other keys may grow in number.

mod document;
mod node;
mod object;
mod read;
mod write;

pub(crate) use document::{is_spline, read_document};
pub use document::{write_document, write_titled_result};
pub(crate) use node::Node;
#[cfg(feature = "drawing")]
pub(crate) use object::Object;
pub use read::{read_curve, read_map, read_result};
pub(crate) use read::{read_curve_as, read_map_as};
pub use write::{
    write_any_curve, write_any_result, write_comparison, write_curve, write_pieces, write_result,
    write_verdict,
};

/// The version of the two files for a planar curve, and the newest that is read here.
pub const VERSION: u32 = super::accept::PLANAR_VERSION;

/// The largest file that can be read, in bytes. A curve of degree 32 needs under 4,000.
pub const MAX_BYTES: usize = 1 << 20;
