//! One recent curve, as the page keeps it in the browser's storage.
//!
//! Each has a key of its own, so that tabs never write the same value. The value is
//! `{"version":1,"saved":1700000000000,"link":"v=1&p=…"}`.

use crate::curve::accept::{Accept, PLANAR_VERSION, version};
use crate::curve::json::Node;
use crate::curve::link;
use crate::number::{parse_finite, shortest};
use crate::{Document, Error};

/// What every entry's key starts with.
pub const KEY_PREFIX: &str = "diskbez.recent.";

/// The version that [`write()`] writes for a planar curve, and the newest that [`read`] reads.
pub const VERSION: u32 = PLANAR_VERSION;

/// A curve that was kept.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Entry {
    /// When, in milliseconds since 1970.
    pub saved: f64,
    /// The curve, its settings and its view.
    pub document: Document,
}

/// The value to store for `document`, kept at the time `saved`.
pub fn write(document: &Document, saved: f64) -> String {
    // A link holds nothing that JSON must escape.
    format!(
        r#"{{"version":{},"saved":{},"link":"{}"}}"#,
        version(document.heights.is_some()),
        shortest(saved),
        link::encode(document)
    )
}

/// Reads a stored value. Keys that it does not know are passed over.
///
/// ```
/// use diskbez_io::{link, storage};
///
/// let document = link::decode("p=0,0;1,2;2,0")?;
/// assert_eq!(storage::read(&storage::write(&document, 1.7e12))?.document, document);
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn read(value: &str) -> Result<Entry, Error> {
    read_as(Accept::Plane, value)
}

pub(crate) fn read_as(accept: Accept, value: &str) -> Result<Entry, Error> {
    let entry = Node::parse(value)?.object("an entry with its time and its link")?;
    let link = entry
        .get("link")?
        .and_then(|link| serde_json::from_str::<String>(link.text).ok());
    entry.check_version_by(|written| accept.check_version(written, has_z(link.as_deref())))?;
    let saved = entry.get("saved")?.map(|saved| saved.text);
    from_fields_as(accept, None, saved, link.as_deref())
}

fn has_z(link: Option<&str>) -> bool {
    link.is_some_and(|link| link.contains("&z="))
}

pub(crate) fn from_fields_as(
    accept: Accept,
    version: Option<&str>,
    saved: Option<&str>,
    link: Option<&str>,
) -> Result<Entry, Error> {
    if let Some(version) = version {
        accept.check_version(version.trim_matches('"'), has_z(link))?;
    }
    let (saved, link) = (saved.and_then(parse_finite))
        .zip(link)
        .ok_or_else(|| Error::malformed("the entry lacks its time or its link"))?;
    Ok(Entry {
        saved,
        document: link::decode_as(accept, link)?,
    })
}
