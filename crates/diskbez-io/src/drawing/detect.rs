//! Telling a file's format from its content.

use super::{Drawing, Format, ReadOptions, dxf, json, limits, single, svg};
use crate::curve::open::is_json;
use crate::{Error, ErrorKind, export, foreign, text};

const SCENE: &str = "this is the picture of a diskbez curve, and all its lines are converted; \
                     for the curve alone, give its link or its saved file";

/// Reads DXF (text or binary), SVG, the JSON of geomdl, verb or TinySpline, an earlier result, or
/// one curve as a file, a table or a link.
///
/// The content tells the format; `name` labels the drawing, and tells only geomdl's lists of points
/// from tables. Curves that are not level are skipped: a [`Request`](super::Request) converts those.
/// A drawing with nothing to convert is an error, which lists what was skipped.
///
/// ```
/// let drawing = diskbez_io::drawing::read(br#"<svg><circle r="5"/><text>A</text></svg>"#, "a.svg")?;
/// assert_eq!(drawing.elements[0].kind, "circle");
/// assert_eq!(drawing.skipped[0].kind, "text");
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn read(bytes: &[u8], name: &str) -> Result<Drawing, Error> {
    read_with(bytes, name, &ReadOptions::default())?.flattened(0.0)
}

/// As [`read`], with options. The drawing may be empty, and still has the curves that are not
/// level: call [`Drawing::flattened`] once the tolerance is known, or give it to a [`Request`](super::Request).
pub fn read_with(bytes: &[u8], name: &str, options: &ReadOptions) -> Result<Drawing, Error> {
    options.validate()?;
    limits::check_bytes(bytes.len())?;
    foreign::refuse(bytes)?;
    refuse_geomdl_list(bytes, name)?;
    let mut drawing = if is_wide(bytes) {
        read_narrow(text::decode(bytes)?.as_bytes(), options)
    } else {
        read_narrow(
            bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes),
            options,
        )
    }?;
    name.clone_into(&mut drawing.name);
    Ok(drawing)
}

/// The format of a file that can be converted in place.
pub(super) fn preservable(bytes: &[u8]) -> Result<Format, Error> {
    foreign::refuse(bytes)?;
    let wide = is_wide(bytes).then(|| text::decode(bytes)).transpose()?;
    let narrow = wide.as_ref().map_or(bytes, |text| text.as_bytes());
    let narrow = narrow.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(narrow);
    if narrow.trim_ascii_start().starts_with(b"<") {
        return Ok(Format::Svg);
    } else if dxf::is_dxf(narrow) {
        return Ok(Format::Dxf);
    }
    read_narrow(narrow, &ReadOptions::default())?;
    Err(Error::new(
        ErrorKind::Invalid,
        "only a DXF or an SVG file can be preserved; convert this one without that option",
    ))
}

/// Whether it opens like UTF-16 or UTF-32.
pub(super) fn is_wide(bytes: &[u8]) -> bool {
    matches!(
        bytes,
        [0xFF, 0xFE, ..]
            | [0xFE, 0xFF, ..]
            | [0, 0, 0xFE, 0xFF, ..]
            | [1..=0x7F, 0, _, 0, ..]
            | [0, 1..=0x7F, 0, ..]
    )
}

fn read_narrow(bytes: &[u8], options: &ReadOptions) -> Result<Drawing, Error> {
    match bytes.trim_ascii_start() {
        [] => Err(Error::malformed(
            "the file is empty; give a DXF, SVG or spline JSON file",
        )),
        [b'<', ..] => {
            let mut drawing = svg::read(bytes, options)?;
            if str::from_utf8(bytes).is_ok_and(|text| matches!(export::read_svg(text), Ok(Some(_))))
            {
                drawing.warnings.push(SCENE.to_owned());
            }
            Ok(drawing)
        }
        _ if dxf::is_dxf(bytes) => dxf::read(bytes),
        _ if is_json(String::from_utf8_lossy(bytes).trim_start()) => {
            json::read(&text::decode(bytes)?)
        }
        _ => single::read(bytes, &options.table),
    }
}

/// Such a file looks like a table, but its points are those of a spline, and not of one Bézier curve.
fn refuse_geomdl_list(bytes: &[u8], name: &str) -> Result<(), Error> {
    let name = name.to_ascii_lowercase();
    if (name.ends_with(".cpt") || name.ends_with(".cptw")) && single::is_bare_list(bytes) {
        return Err(Error::malformed(
            "this is geomdl's list of points, with no degree and no knots, so it defines no spline; \
             export the curve with exchange.export_json",
        ));
    }
    Ok(())
}
