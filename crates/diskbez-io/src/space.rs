//! Curves in space: the readers that take them, and the direction that they are seen from.
//!
//! Each reader here is its planar namesake, and takes all that it does. Those refuse a curve in
//! space, as a program that knows only the plane would flatten it. Writers need no twin.
//!
//! ```
//! use diskbez_io::{link, space};
//!
//! let fragment = "v=2&p=0,0;1,2;2,-1;3,0&z=0;1;1;3&m=2";
//! let document = space::decode(fragment)?;
//! assert_eq!(document.reduce_in_space()?.curve.points()[2].z, 3.0);
//! assert!(document.reduce().is_err() && link::decode(fragment).is_err());
//! # Ok::<(), diskbez_io::Error>(())
//! ```

use diskbez::ParameterMap;

use crate::curve::accept::Accept::Space;
pub use crate::curve::any::{AnyCurve, Pair};
pub use crate::curve::dimension::Dimension;
pub use crate::curve::open::AnyOpened as Opened;
pub use crate::curve::orbit::Orbit;
use crate::curve::{json, link, open, storage, table};
use crate::figure::export;
pub use crate::figure::scene::overlays_of as overlays;
use crate::{Document, Error};

/// The version of every format that holds a curve in space. A planar curve is still written in
/// version 1.
pub const VERSION: u32 = 2;

/// [`crate::open`], for a curve in space too.
pub fn open(bytes: &[u8], answer: &table::Answer) -> Result<Opened, Error> {
    open::open_as(Space, bytes, answer)
}

/// [`link::decode`], for a curve in space too.
pub fn decode(link: &str) -> Result<Document, Error> {
    link::decode_as(Space, link)
}

/// [`json::read_curve`], for a curve in space too.
pub fn read_curve(text: &str) -> Result<AnyCurve, Error> {
    json::read_curve_as(Space, text)
}

/// [`json::read_map`], for a result in space too.
pub fn read_map(text: &str) -> Result<Option<ParameterMap>, Error> {
    json::read_map_as(Space, text)
}

/// [`table::read`], for a curve in space too: see [`Table::heights`](table::Table::heights).
pub fn read_table(text: &str, answer: &table::Answer) -> Result<table::Outcome, Error> {
    table::read_as(Space, text, answer)
}

/// [`export::read_svg`], for a curve in space too.
pub fn read_svg(text: &str) -> Result<Option<Document>, Error> {
    export::read_svg_as(Space, text)
}

/// [`storage::read`], for a curve in space too.
pub fn read_entry(value: &str) -> Result<storage::Entry, Error> {
    storage::read_as(Space, value)
}

/// [`read_entry`] for the page, which has the browser parse the JSON: the `version` and the time
/// `saved` as they are written, and the text of the `link`.
#[doc(hidden)]
pub fn entry_from_fields(
    version: Option<&str>,
    saved: Option<&str>,
    link: Option<&str>,
) -> Result<storage::Entry, Error> {
    storage::from_fields_as(Space, version, saved, link)
}
