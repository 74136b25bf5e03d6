//! Our own JSON for a conversion, on one line. Later versions may add keys.

use diskbez::Curve;
use diskbez::convert::Path;
use serde::{Deserialize, Serialize};

use crate::Error;
use crate::drawing::builder::{Builder, Look};
use crate::drawing::{Colour, Conversion, Drawing, Element, Format, Skipped, Unit};

const VERSION: u32 = 1;

#[derive(Serialize)]
struct Report<'a> {
    version: u32,
    file: &'a str,
    paths: Vec<ReportedPath<'a>>,
    max_error: f64,
    tolerance: f64,
    unit_mm: Option<f64>,
    y_down: bool,
    skipped: &'a [Skipped],
    warnings: &'a [String],
}

#[derive(Serialize)]
struct ReportedPath<'a> {
    closed: bool,
    pieces: &'a [Curve],
    max_error: f64,
    kind: &'a str,
    layer: &'a str,
    colour: String,
    elevation: f64,
}

pub(in crate::drawing) fn write<'a>(conversion: &'a Conversion) -> Result<String, Error> {
    let drawing = &conversion.drawing;
    let path = |(element, &max_error): (&'a Element, &f64)| ReportedPath {
        closed: element.path.closed(),
        pieces: element.path.pieces(),
        max_error,
        kind: element.kind,
        layer: &element.layer.name,
        colour: element.shown_colour().to_string(),
        elevation: element.elevation,
    };
    super::to_text(&Report {
        version: VERSION,
        file: &drawing.name,
        paths: drawing
            .elements
            .iter()
            .zip(&conversion.errors)
            .map(path)
            .collect(),
        max_error: conversion.max_error(),
        tolerance: conversion.settings.tolerance,
        unit_mm: drawing.unit.map(Unit::millimetres),
        y_down: drawing.y_down,
        skipped: &drawing.skipped,
        warnings: &drawing.warnings,
    })
}

#[derive(Deserialize)]
struct Versioned {
    version: Option<f64>,
}

#[derive(Deserialize)]
struct Saved {
    paths: Vec<SavedPath>,
    unit_mm: Option<f64>,
    #[serde(default)]
    y_down: bool,
}

#[derive(Deserialize)]
struct SavedPath {
    #[serde(default)]
    closed: bool,
    pieces: Vec<Curve>,
    layer: Option<String>,
    colour: Option<String>,
    #[serde(default)]
    elevation: f64,
}

pub(super) fn read(text: &str) -> Result<Drawing, Error> {
    if let Versioned {
        version: Some(version),
    } = super::parse(text)?
    {
        Error::check_version(&version.to_string(), VERSION)?;
    }
    let saved: Saved = super::parse(text)?;
    let mut builder = Builder::new(Format::Json);
    builder.drawing.unit = saved.unit_mm.and_then(Unit::new);
    builder.drawing.y_down = saved.y_down;
    for (index, entry) in saved.paths.into_iter().enumerate() {
        let path = Path::new(entry.pieces, entry.closed);
        let path = path.map_err(|error| Error::from(error).in_field(&format!("paths[{index}]")))?;
        let colour = entry.colour.and_then(|text| text.parse().ok());
        let look = Look {
            layer: entry.layer.as_deref().unwrap_or("0"),
            colour: colour.map(
                |svgtypes::Color {
                     red, green, blue, ..
                 }| Colour::from_rgb([red, green, blue]),
            ),
            ..Look::plain("path")
        };
        builder.add(path, entry.elevation, &look)?;
    }
    builder.finish()
}
