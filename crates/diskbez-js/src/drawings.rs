use diskbez_io::drawing::{Format, Input, Joining, Naming, ReadOptions, Request, Skipped};
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::Refusal;
use crate::files::answer;
use crate::values::{read, write};

const PRESERVE_HINT: &str =
    "the option `preserve` keeps the whole file, and replaces only the curves that miss the target";

#[derive(Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
struct Options {
    tolerance: Option<f64>,
    degree: Option<usize>,
    rational: bool,
    arcs: bool,
    simplify: bool,
    corner: Option<f64>,
    keep_extrema: bool,
    keep_parameter: bool,
    continuity: Option<usize>,
    join: Option<Join>,
    name: String,
    preserve: bool,
    dxf_version: Option<String>,
    dpi: Option<f64>,
    columns: Option<String>,
    decimal: Option<String>,
}

#[derive(Clone, Copy, Deserialize)]
#[serde(untagged, expecting = "expected true, false, or the gap as a number")]
enum Join {
    Whether(bool),
    Gap(f64),
}

#[derive(Serialize)]
struct File<'a> {
    /// `None` for a preserved file that is not UTF-8.
    text: Option<&'a str>,
    /// Only for a preserved file.
    #[serde(skip_serializing_if = "Option::is_none")]
    bytes: Option<Bytes<'a>>,
    max_error: f64,
    tolerance: f64,
    skipped: &'a [Skipped],
    warnings: Vec<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    join: Option<&'a Joining>,
}

struct Bytes<'a>(&'a [u8]);

impl Serialize for Bytes<'_> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.serialize_bytes(self.0)
    }
}

impl Options {
    fn request(&self) -> Result<Request, diskbez_io::Error> {
        let table = answer(self.columns.as_deref(), self.decimal.as_deref())?;
        let mut request = Request::default();
        request.naming = Naming::Options;
        request.tolerance = self.tolerance;
        request.degree = self.degree;
        request.rational = self.rational;
        request.arcs = self.arcs;
        request.simplify = self.simplify;
        request.corner = self.corner;
        request.keep_extrema = self.keep_extrema;
        request.keep_parameter = self.keep_parameter;
        request.continuity = self.continuity;
        (request.join, request.gap) = match self.join {
            Some(Join::Gap(gap)) => (true, Some(gap)),
            Some(Join::Whether(joins)) => (joins, None),
            None => (false, None),
        };
        request.preserve = self.preserve;
        if let Some(version) = &self.dxf_version {
            request.dxf_version = version.parse()?;
        }
        request.read = ReadOptions::default().with_dpi(self.dpi).with_table(table);
        Ok(request)
    }
}

/// Converts a file into one of `format`.
#[wasm_bindgen]
pub fn convert(file: &[u8], format: &str, options: &str) -> Result<JsValue, Refusal> {
    let format: Format = read::<String>("format", format)?.parse()?;
    let options: Options = read("options", options)?;
    let request = options.request()?;
    // As JSON, a preserved file is only the curves that were replaced.
    let output = Some(format).filter(|&format| !(request.preserve && format == Format::Json));
    let plan = request.plan(Input::new(file, &options.name), |_| output)?;
    let mut warnings = plan.remarks.clone();
    let outcome = plan.run()?;
    let conversion = &outcome.conversion;
    warnings.extend(outcome.warnings);
    warnings.extend(outcome.notes);
    if outcome.reports_a_loss && format == conversion.drawing.format {
        warnings.push(PRESERVE_HINT.to_owned());
    }
    let bytes = match outcome.file {
        Some((bytes, _)) => bytes,
        None => conversion.write(format)?.text.into_bytes(),
    };
    let text = str::from_utf8(&bytes).ok();
    write(&File {
        text: text.map(|text| text.trim_start_matches('\u{feff}')),
        bytes: (request.preserve && output.is_some()).then_some(Bytes(&bytes)),
        max_error: conversion.max_error(),
        tolerance: conversion.settings.tolerance,
        skipped: &conversion.drawing.skipped,
        warnings,
        join: conversion.drawing.joining.as_ref(),
    })
}
