//! The link: a [`Document`] in a URL's fragment, lossless and readable enough to type.
//!
//! `v=1&p=0,0,0.5,1;1,2,0.5,3;2,-1,0,1;3,0,1,1&m=2&c=0,0&method=fit`
//!
//! | key | value | when left out |
//! |---|---|---|
//! | `v` | the format's version | 1 |
//! | `p` | control disks, all as `x,y,r,w`, all as `x,y,r` or all as `x,y`, with `;` between | required; r is 0 and w is 1 |
//! | `z` | in version 2, the height of each disk, with `;` between | the curve is planar |
//! | `m` | the degree to reduce to | one less than the curve's |
//! | `c` | the continuity at the start and at the end | `0,0` |
//! | `method` | a [`Method`](diskbez::Method)'s name, or `pieces` | `fit` |
//! | `envelope` | `proved` or `paper` | `proved` |
//! | `polynomial` | `1` or `0` | `0` |
//! | `weight-limit` | the greatest ratio of the reduced weights | the method's own |
//! | `tolerance` | a distance: `m` gives way to the lowest degree at which the method is within it | `m` stands |
//!
//! With `method=pieces`, `m` is the pieces' degree, and `tolerance` is required. That is a value and
//! not a key, so that a reader from before it refuses the link, and does not show one curve.
//!
//! Only a curve in space has `z` and `v=2`, and only [`space::decode`](crate::space::decode) reads it.
//!
//! `title`, `view` and `orbit` are read by the [`Document`]'s methods of those names. They and all other
//! keys are kept in [`Document::extra`]. A link that has `v` and full `x,y,r,w` disks, as
//! every written one does, must have `m` too: that is how a link cut short is noticed.

mod fields;
mod read;

use diskbez::{Curve, Envelope};

pub use read::{decode, decode_disks};
pub(crate) use read::{decode_as, with_settings};

use crate::Document;
use crate::curve::accept::{PLANAR_VERSION, version};
use crate::number::shortest;

/// The version that [`encode`] writes for a planar curve, and the newest that [`decode`] reads.
pub const VERSION: u32 = PLANAR_VERSION;

/// The longest link that [`decode`] reads, in bytes. A curve of degree 32 needs under 4,000.
pub const MAX_BYTES: usize = 1 << 16;

/// The keys that version 1 defines.
pub const KEYS: [&str; 9] = [
    "v",
    "p",
    "m",
    "c",
    "method",
    "envelope",
    "polynomial",
    "weight-limit",
    "tolerance",
];

/// The key that version 2 adds.
pub const HEIGHTS: &str = "z";

/// The value of `method` that asks for [`Document::pieces`].
const PIECES: &str = "pieces";

/// The control disks as the value of `p`, for a key that holds another curve.
pub fn encode_disks(curve: &Curve) -> String {
    let disks = curve.disks().zip(curve.weights()).map(|(disk, &weight)| {
        [disk.centre.x, disk.centre.y, disk.radius, weight]
            .map(shortest)
            .join(",")
    });
    disks.collect::<Vec<_>>().join(";")
}

/// The fragment that carries `document`, without the `#`.
///
/// ```
/// let document = diskbez_io::link::decode("p=0,0;1,2;2,0")?;
/// let fragment = diskbez_io::link::encode(&document);
/// assert_eq!(fragment, "v=1&p=0,0,0,1;1,2,0,1;2,0,0,1&m=1&c=0,0&method=fit");
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn encode(document: &Document) -> String {
    let Document {
        curve,
        heights,
        options,
        tolerance,
        pieces,
        extra,
    } = document;
    let mut link = format!("v={}&p={}", version(heights.is_some()), encode_disks(curve));
    // Before `m`, whose absence shows that a link was cut short.
    if let Some(heights) = heights {
        append_heights(&mut link, heights);
    }
    link += &format!(
        "&m={}&c={}&method={}",
        options.degree,
        options.continuity,
        pieces.map_or(options.method.name(), |_| PIECES),
    );
    if options.envelope != Envelope::default() {
        fields::append(&mut link, "envelope", options.envelope.name());
    }
    if options.polynomial {
        fields::append(&mut link, "polynomial", "1");
    }
    if let Some(limit) = options.weight_limit {
        fields::append(&mut link, "weight-limit", &shortest(limit));
    }
    if let Some(tolerance) = pieces.or(*tolerance) {
        fields::append(&mut link, "tolerance", &shortest(tolerance));
    }
    for (key, value) in extra
        .iter()
        .filter(|(key, _)| !is_defined(key, heights.is_some()))
    {
        fields::append(&mut link, key, value);
    }
    link
}

fn append_heights(link: &mut String, heights: &[f64]) {
    let heights: Vec<String> = heights.iter().copied().map(shortest).collect();
    fields::append(link, HEIGHTS, &heights.join(";"));
}

/// Whether the link of a curve that `has_z`, or not, gives `key` a meaning of its own.
pub fn is_defined(key: &str, has_z: bool) -> bool {
    KEYS.contains(&key) || has_z && key == HEIGHTS
}

/// The fields of `document`'s link, other than its version and its curve.
pub(crate) fn settings(document: &Document) -> Vec<(String, String)> {
    let fields = fields::split(&encode(document)).unwrap_or_default();
    fields
        .into_iter()
        .filter(|(key, _)| {
            key != "v" && key != "p" && (key != HEIGHTS || document.heights.is_none())
        })
        .collect()
}
