//! From a file's numbers to the file as written: every stated bound is judged in whole numbers,
//! against the formats' own definitions. The inputs aim at the steps that round.
#![cfg(feature = "drawing")]

mod arcs;
mod digits;
mod placing;
mod space;
mod splines;
mod whole;
mod written_arcs;

use diskbez::Point;
use diskbez::convert::{Path, Settings};
use diskbez_io::drawing::{self, Drawing, Format, ReadOptions};

use whole::{Place, Whole, bezier, on_curve};

fn dxf(blocks: &str, entities: &str) -> String {
    let words = format!(
        "0 SECTION 2 BLOCKS {blocks} 0 ENDSEC 0 SECTION 2 ENTITIES {entities} 0 ENDSEC 0 EOF"
    );
    words
        .split_whitespace()
        .flat_map(|word| [word, "\n"])
        .collect()
}

fn svg(body: &str) -> String {
    format!(r#"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 100 100">{body}</svg>"#)
}

#[track_caller]
fn read(file: &str) -> Drawing {
    let drawing = drawing::read_with(file.as_bytes(), "sample", &ReadOptions::default());
    drawing.unwrap_or_else(|error| panic!("{error}\n{file}"))
}

#[track_caller]
fn only_path(drawing: &Drawing) -> &Path {
    assert_eq!(drawing.elements.len(), 1, "{drawing:?}");
    &drawing.elements[0].path
}

/// How many matched parts of one conversion are judged.
const PARTS: usize = 6;

/// Judges the one path of `file` as read, as converted, and as written in SVG. `distance(piece, t,
/// place)` is no more than that of `place` from the exact source, and is 0 at the source's own t.
#[track_caller]
fn judge(file: &str, tolerance: f64, distance: impl Fn(usize, &Whole, &Place) -> Whole) {
    let drawing = read(file);
    let source = only_path(&drawing);
    for (index, (piece, &rounding)) in source.pieces().iter().zip(source.rounding()).enumerate() {
        for t in [0.0, 0.3, 1.0].map(Whole::from) {
            let found = distance(index, &t, &on_curve(piece, &t));
            assert!(
                found.is_within(rounding),
                "piece {index} is {found:?} off, not {rounding}\n{file}"
            );
        }
    }

    let (settings, drawing) = (
        Settings::new(tolerance),
        drawing.clone().flattened(tolerance).unwrap(),
    );
    let result = drawing.elements[0]
        .convert(&settings)
        .unwrap_or_else(|e| panic!("{e}\n{file}"));
    let conversion = drawing
        .clone()
        .assemble(&settings, vec![result.clone()])
        .unwrap();
    let written = conversion.write_rounded(Format::Svg).unwrap();
    assert!(result.max_error <= written.max_error() && written.max_error() <= tolerance);
    let upright = [
        1.0,
        0.0,
        0.0,
        if drawing.y_down { 1.0 } else { -1.0 },
        0.0,
        0.0,
    ];
    let back = only_path(&read(&written.text))
        .transformed(upright)
        .unwrap();
    assert_eq!(back.pieces().len(), result.path.pieces().len(), "{file}");
    for part in result
        .matching
        .iter()
        .step_by(result.matching.len().div_ceil(PARTS))
    {
        for share in [0.0, 0.4].map(Whole::from) {
            let [t, s] = [&part.range[..], &part.values]
                .map(|values| bezier(values.iter().map(|&v| v.into()), &share));
            for (path, bound) in [
                (&result.path, result.max_error),
                (&back, written.max_error()),
            ] {
                let found = distance(part.source, &t, &on_curve(&path.pieces()[part.piece], &s));
                assert!(
                    found.is_within(bound),
                    "{found:?} is over {bound} on {part:?}\n{file}"
                );
            }
        }
    }
}

/// A point with every bit in use, within `size` of (`offset`, −`offset`).
fn random_point(random: &mut fastrand::Rng, offset: f64, size: f64) -> Point {
    Point::new(offset + size * random.f64(), size * random.f64() - offset)
}
