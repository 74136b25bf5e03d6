//! The `key=value&…` layer of a link, with its percent-encoding.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::KEYS;
use crate::Error;

/// All but the characters that keep lists of numbers readable.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC
    .remove(b'-')
    .remove(b'.')
    .remove(b'_')
    .remove(b',')
    .remove(b';')
    .remove(b':');

/// Mail and chat programs may each add a layer of encoding.
const MOST_LAYERS: usize = 3;

pub(super) fn append(link: &mut String, key: &str, value: &str) {
    link.push('&');
    link.extend(utf8_percent_encode(key, ESCAPED));
    link.push('=');
    link.extend(utf8_percent_encode(value, ESCAPED));
}

/// The decoded keys and values of a URL or fragment, in order.
pub(super) fn split(link: &str) -> Result<Vec<(String, String)>, Error> {
    let mut link = link.trim().to_owned();
    for _ in 0..MOST_LAYERS {
        // Where the separators are encoded too, the disks are not yet a field of their own.
        let holds_only_disks = |value: &str| !value.contains("%26");
        if pairs(&link).any(|(key, value)| key == "p" && holds_only_disks(value)) {
            break;
        }
        match percent_decode_str(&link).decode_utf8() {
            Ok(decoded) => link = decoded.into_owned(),
            Err(_) => break,
        }
    }
    pairs(&link)
        .map(|(key, value)| unescape_pair(key, value).map_err(|e| e.in_field(key)))
        .collect()
}

fn pairs(link: &str) -> impl Iterator<Item = (&str, &str)> {
    let fragment = link.split_once('#').map_or(link, |(_, fragment)| fragment);
    let fields = fragment.split('&').filter(|field| !field.is_empty());
    fields.map(|field| field.split_once('=').unwrap_or((field, "")))
}

fn unescape_pair(key: &str, value: &str) -> Result<(String, String), Error> {
    let key = unescape(key)?;
    // A `%` is never part of our own values, but in others it may be the user's text.
    let value = match KEYS.contains(&key.as_str()) {
        true => unescape_fully(value)?,
        false => unescape(value)?,
    };
    Ok((key, value))
}

pub(super) fn unescape_fully(value: &str) -> Result<String, Error> {
    (0..MOST_LAYERS).try_fold(value.to_owned(), |value, _| unescape(&value))
}

fn unescape(text: &str) -> Result<String, Error> {
    let decoded = percent_decode_str(text).decode_utf8();
    decoded
        .map(String::from)
        .map_err(|_| Error::malformed("its percent-encoding is damaged; copy the whole link again"))
}
