//! The text of DXF names: UTF-8 from R2007, and before that a code page with escapes.

use encoding_rs::{BIG5, EUC_KR, Encoding, GBK, SHIFT_JIS, WINDOWS_1252};

/// The encoding that `$DWGCODEPAGE` names.
pub(super) fn code_page(name: &[u8]) -> &'static Encoding {
    let name = String::from_utf8_lossy(name).to_ascii_lowercase();
    match name.trim_start_matches("ansi_").trim_start_matches("dos") {
        "932" => SHIFT_JIS,
        "936" => GBK,
        "949" => EUC_KR,
        "950" => BIG5,
        number => [format!("windows-{number}"), number.to_owned()]
            .iter()
            .find_map(|label| Encoding::for_label(label.as_bytes()))
            .map_or(WINDOWS_1252, Encoding::output_encoding),
    }
}

/// Many programs write UTF-8 whatever version they declare, and
/// text in a code page is hardly ever valid UTF-8, so the bytes decide.
pub(super) fn decode(bytes: &[u8], code_page: &'static Encoding) -> String {
    let text = str::from_utf8(bytes).map_or_else(
        |_| code_page.decode_without_bom_handling(bytes).0,
        Into::into,
    );
    if !text.contains('\\') {
        return text.into_owned();
    }
    // A character past U+FFFF is escaped as two surrogates.
    let mut units = Vec::new();
    let mut rest = text.as_ref();
    while let Some(character) = rest.chars().next() {
        let length = match escape(rest) {
            Some((unit, length)) => {
                units.push(unit);
                length
            }
            None => {
                units.extend_from_slice(character.encode_utf16(&mut [0; 2]));
                character.len_utf8()
            }
        };
        rest = &rest[length..];
    }
    String::from_utf16_lossy(&units)
}

/// The UTF-16 unit and the length of the `\U+XXXX` or `\M+nXXXX` that `text` starts with.
fn escape(text: &str) -> Option<(u16, usize)> {
    let hex = |from: usize| u16::from_str_radix(text.get(from..from + 4)?, 16).ok();
    let code_page = match text.as_bytes() {
        [b'\\', b'U' | b'u', b'+', ..] => return Some((hex(3)?, 7)),
        [b'\\', b'M', b'+', b'1', ..] => SHIFT_JIS,
        [b'\\', b'M', b'+', b'2', ..] => BIG5,
        [b'\\', b'M', b'+', b'3', ..] => EUC_KR,
        [b'\\', b'M', b'+', b'5', ..] => GBK,
        _ => return None,
    };
    let bytes = hex(4)?.to_be_bytes();
    Some((
        code_page
            .decode_without_bom_handling(&bytes)
            .0
            .encode_utf16()
            .next()?,
        8,
    ))
}
