//! The one place where a file's bytes become text.

use std::borrow::Cow;

use crate::Error;

/// Decodes UTF-8 or UTF-16, with or without a byte-order mark, and drops the mark.
///
/// Other encodings are refused, never guessed.
///
/// ```
/// assert_eq!(diskbez_io::text::decode(b"\xFF\xFE{\0}\0")?, "{}");
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, ..] | [0, 0, 0xFE, 0xFF, ..] => {
            return Err(Error::malformed("the file is in UTF-32; save it as UTF-8"));
        }
        [0xEF, 0xBB, 0xBF, rest @ ..] => utf8(rest)?,
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes)?,
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes)?,
        // Our formats open with an ASCII character, so a zero byte beside it means UTF-16.
        [1..=0x7F, 0, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0, 1..=0x7F, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => utf8(bytes)?,
    };
    match text.find('\0') {
        Some(offset) => Err(not_text(&text.as_bytes()[..offset])),
        None => Ok(text),
    }
}

/// The line, counted from 1, of whatever follows `before`.
pub(crate) fn line_after(before: &[u8]) -> usize {
    1 + before.iter().filter(|&&byte| byte == b'\n').count()
}

fn utf8(bytes: &[u8]) -> Result<Cow<'_, str>, Error> {
    str::from_utf8(bytes)
        .map(Cow::Borrowed)
        .map_err(|fault| not_text(&bytes[..fault.valid_up_to()]))
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<Cow<'_, str>, Error> {
    let (pairs, odd_byte) = bytes.as_chunks();
    let mut text = String::with_capacity(pairs.len());
    for character in char::decode_utf16(pairs.iter().copied().map(unit)) {
        text.push(character.map_err(|_| not_text(text.as_bytes()))?);
    }
    if odd_byte.is_empty() {
        Ok(Cow::Owned(text))
    } else {
        Err(not_text(text.as_bytes()))
    }
}

fn not_text(before: &[u8]) -> Error {
    Error::malformed("this is not UTF-8 or UTF-16 text; save the file as UTF-8")
        .on_line(line_after(before))
}

/// Reads text that is not Unicode as Windows-1252, unless it is plainly not text at all.
///
/// Digits, separators, the no-break space and the dashes are the same in all of Windows' 125x code
/// pages, so a wrong choice among them can change only words.
pub(crate) fn decode_legacy(bytes: &[u8]) -> Option<String> {
    /// Bytes 0x80 to 0x9F. All others are their own code points.
    const UPPER: &str = "€?‚ƒ„…†‡ˆ‰Š‹Œ?Ž??‘’“”•–—˜™š›œ?žŸ";
    let letter = |&byte: &u8| match byte {
        0 => None,
        0x80..=0x9F => UPPER.chars().nth(usize::from(byte - 0x80)),
        _ => Some(char::from(byte)),
    };
    let has_mark = [&b"\xEF\xBB\xBF"[..], b"\xFF\xFE", b"\xFE\xFF"]
        .iter()
        .any(|mark| bytes.starts_with(mark));
    if has_mark {
        None
    } else {
        bytes.iter().map(letter).collect()
    }
}
