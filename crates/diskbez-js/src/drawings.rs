use diskbez::convert::Settings;
use diskbez_io::drawing::{self, Format, Skipped};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::values::{read, write};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    tolerance: Option<f64>,
    degree: Option<usize>,
    #[serde(default)]
    rational: bool,
    #[serde(default)]
    name: String,
}

#[derive(Serialize)]
struct File<'a> {
    text: String,
    max_error: f64,
    tolerance: f64,
    skipped: &'a [Skipped],
    warnings: Vec<String>,
}

/// Converts a file into one of `format`.
#[wasm_bindgen]
pub fn convert(file: &[u8], format: &str, options: &str) -> Result<JsValue, JsError> {
    let format: Format = read::<String>("format", format)?.parse()?;
    let request: Request = read("options", options)?;
    let drawing = drawing::read(file, &request.name)?;
    let settings = Settings::new(
        request
            .tolerance
            .unwrap_or_else(|| drawing.default_tolerance()),
    )
    .with_rational(request.rational);
    let settings = settings.with_degree(request.degree.unwrap_or(settings.degree));
    settings.validate()?;
    format.check(&settings)?;
    let conversion = drawing.convert(&settings)?;
    let written = conversion.write(format)?;
    write(&File {
        text: written.text,
        max_error: conversion.max_error(),
        tolerance: settings.tolerance,
        skipped: &drawing.skipped,
        warnings: [drawing.warnings.clone(), written.warnings].concat(),
    })
}
