//! Finding the document in a scene SVG.

use xmlparser::{ElementEnd, Reference, Stream, Token, Tokenizer};

use super::{LINK_ATTRIBUTE, VERSION_ATTRIBUTE};
use crate::curve::accept::Accept;
use crate::curve::link;
use crate::text::line_after;
use crate::{Document, Error, ErrorKind, MAX_OPEN_BYTES};

/// The document in a scene SVG, or `None` if another program drew this SVG.
///
/// Only the root element is read: changes to the drawing itself are not.
pub fn read_svg(text: &str) -> Result<Option<Document>, Error> {
    read_svg_as(Accept::Plane, text)
}

pub(crate) fn read_svg_as(accept: Accept, text: &str) -> Result<Option<Document>, Error> {
    if !text.contains("data-diskbez-") {
        return Ok(None);
    } else if text.len() > MAX_OPEN_BYTES {
        return Err(Error::new(
            ErrorKind::TooLarge,
            format!("the SVG is over {MAX_OPEN_BYTES} bytes"),
        ));
    }
    // XML allows nothing before its declaration, but editors and mail programs add blank lines.
    let body = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    let line_at = |offset: usize| line_after(&text.as_bytes()[..text.len() - body.len() + offset]);
    let check_version = |written: &str, has_z| {
        (accept.check_version(written, has_z)).map_err(|fault| fault.in_field(VERSION_ATTRIBUTE))
    };
    let (mut found, mut version) = (None, "1");
    for token in Tokenizer::from(body) {
        let token = token.map_err(|fault| {
            Error::malformed("the SVG is damaged here; export it again")
                .on_line(line_at(0) + fault.pos().row as usize - 1)
        })?;
        match token {
            Token::Attribute { local, value, .. } if local == VERSION_ATTRIBUTE => {
                version = value.as_str().trim();
                // At once, as a newer file may differ in any way.
                check_version(version, true)?;
            }
            Token::Attribute { local, value, .. } if local == LINK_ATTRIBUTE => {
                found = Some(unescape(&value))
            }
            Token::ElementEnd {
                end: ElementEnd::Open | ElementEnd::Empty,
                ..
            } => {
                let document = found
                    .map(|link| link::decode_as(accept, &link))
                    .transpose()?;
                check_version(
                    version,
                    document.as_ref().is_some_and(|own| own.heights.is_some()),
                )?;
                return Ok(document);
            }
            _ => {}
        }
    }
    Err(Error::malformed("the SVG ends too soon; export it again").on_line(line_at(body.len())))
}

fn unescape(value: &str) -> String {
    let mut parts = value.split('&');
    let mut text = parts.next().unwrap_or_default().to_owned();
    for part in parts {
        let source = format!("&{part}");
        let mut stream = Stream::from(source.as_str());
        if let Some(Reference::Char(letter)) = stream.try_consume_reference() {
            text.push(letter);
            text += &source[stream.pos()..];
        } else {
            text += &source;
        }
    }
    text
}
