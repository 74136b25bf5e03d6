use diskbez::Point;
use diskbez::convert::Settings;
use diskbez_io::drawing::{self, Drawing, Element, Format, Written};

/// DXF text from words: a code, its value, a code, its value.
pub(crate) fn tags(words: &str) -> String {
    words
        .split_whitespace()
        .flat_map(|word| [word, "\n"])
        .collect()
}

pub(crate) fn dxf_with(tables: &str, blocks: &str, entities: &str) -> String {
    tags(&format!(
        "0 SECTION 2 TABLES {tables} 0 ENDSEC 0 SECTION 2 BLOCKS {blocks} 0 ENDSEC \
         0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    ))
}

pub(crate) fn dxf(entities: &str) -> String {
    dxf_with("", "", entities)
}

pub(crate) fn svg(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 200 100">{body}</svg>"#)
}

#[track_caller]
pub(crate) fn read(file: impl AsRef<[u8]>) -> Drawing {
    drawing::read(file.as_ref(), "sample").unwrap()
}

#[track_caller]
pub(crate) fn refusal(file: impl AsRef<[u8]>) -> diskbez_io::Error {
    drawing::read(file.as_ref(), "sample")
        .map(drop)
        .unwrap_err()
}

pub(crate) fn write(file: impl AsRef<[u8]>, format: Format) -> Written {
    read(file)
        .convert(&Settings::new(1e-3))
        .unwrap()
        .write(format)
        .unwrap()
}

pub(crate) fn samples(element: &Element) -> impl Iterator<Item = Point> {
    let pieces = element.path.pieces().iter();
    pieces.flat_map(|piece| (0..=8).map(|step| piece.eval(f64::from(step) / 8.0).centre))
}

/// Checks where the path starts, and where each of its pieces ends.
#[track_caller]
pub(crate) fn assert_joins(element: &Element, expected: &[[f64; 2]]) {
    let pieces = element.path.pieces();
    let ends = pieces.iter().map(|piece| piece.points()[piece.degree()]);
    let joins: Vec<Point> = [pieces[0].points()[0]].into_iter().chain(ends).collect();
    let is_near = |(join, &wanted): (&Point, &[f64; 2])| join.distance(wanted.into()) < 1e-9;
    assert!(
        joins.len() == expected.len() && joins.iter().zip(expected).all(is_near),
        "{joins:?}"
    );
}

pub(crate) fn skipped(drawing: &Drawing) -> Vec<String> {
    let line =
        |entry: &drawing::Skipped| format!("{} {}: {}", entry.count, entry.kind, entry.reason);
    drawing.skipped.iter().map(line).collect()
}
