//! Numbers as people type them, and as we write them.

use diskbez::Continuity;

use crate::error::{Error, quote};

/// The shortest digits that read back as exactly `value`.
pub(crate) fn shortest(value: f64) -> String {
    if value == 0.0 || (1e-5..1e16).contains(&value.abs()) {
        format!("{value}")
    } else {
        format!("{value:e}")
    }
}

/// A finite number.
pub(crate) fn parse_finite(text: &str) -> Option<f64> {
    plain(text)
        .parse()
        .ok()
        .filter(|value: &f64| value.is_finite())
}

/// Reads end conditions written `U,V`, or as one order for both ends.
///
/// Whether a curve can meet them is for [`diskbez::Options::validate`] to say.
///
/// ```
/// assert_eq!(diskbez_io::parse_continuity("1,-1")?, diskbez::Continuity::new(1, -1));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn parse_continuity(text: &str) -> Result<Continuity, Error> {
    let (start, end) = text.split_once(',').unwrap_or((text, text));
    match (plain(start).parse(), plain(end).parse()) {
        (Ok(start), Ok(end)) => Ok(Continuity::new(start, end)),
        _ => Err(Error::malformed(format!(
            "{} is not a continuity; give a whole number for each end, such as 1,0 (-1 frees an end)",
            quote(text)
        ))),
    }
}

/// Text copied from a paper has a typographic minus.
fn plain(text: &str) -> String {
    text.trim().replace('−', "-")
}
