//! DXF R12, which has no handles, classes or objects, and no curves but arcs.

use diskbez::space::Point3;

use super::properties::lost_properties_in;
use super::shape::{Plane, Shape};
use super::skeleton::{LayerRow, Output};
use super::version::R12;
use crate::drawing::{Drawing, Element, Unit};
use crate::{Error, ErrorKind};

/// The longest name of a layer, less room for a number that tells equal ones apart.
const NAME_LENGTH: usize = 31;
const NUMBER_LENGTH: usize = 8;

/// All before the entities.
pub(super) fn open(out: &mut Output, layers: &[LayerRow<'_>], extent: [Point3; 2]) {
    out.section("HEADER");
    out.tag(9, "$ACADVER").tag(1, format_args!("AC{R12}"));
    out.extent(extent);
    out.end_section().section("TABLES");
    out.tag(0, "TABLE").tag(2, "LTYPE").tag(70, 1);
    out.tag(0, "LTYPE").tag(2, "CONTINUOUS").tag(70, 0);
    out.tag(3, "").tag(72, 65).tag(73, 0).tag(40, 0);
    out.tag(0, "ENDTAB");
    out.tag(0, "TABLE").tag(2, "LAYER").tag(70, layers.len());
    for layer in layers {
        out.tag(0, "LAYER").tag(2, layer.name).tag(70, 0);
        out.tag(62, layer.colour.nearest_index())
            .tag(6, "CONTINUOUS");
    }
    out.tag(0, "ENDTAB").end_section();
}

pub(super) fn entity(
    out: &mut Output,
    element: &Element,
    shape: &Shape,
    layer: &str,
) -> Result<(), Error> {
    if shape.is_spline() {
        return Err(Error::new(
            ErrorKind::Invalid,
            "DXF R12 holds only lines and circular arcs; convert to those, or to degree 1",
        ));
    }
    for entity in shape.entities(Plane::of(element)?, 0, true) {
        out.tag(0, entity.kind).tag(8, layer);
        if let Some(colour) = element.colour {
            out.tag(62, colour.nearest_index());
        }
        for (code, value) in entity.classes.into_iter().flat_map(|(_, groups)| groups) {
            out.number(code, value);
        }
    }
    Ok(())
}

/// A layer's name in the letters that R12 allows, with a `number` if another has it.
pub(super) fn layer_name(name: &str, number: Option<usize>) -> String {
    let allowed = |c: char| match c.is_ascii_alphanumeric() || "$-".contains(c) {
        true => c,
        false => '_',
    };
    let length = NAME_LENGTH - number.map_or(0, |_| NUMBER_LENGTH);
    let stem: String = name.chars().take(length).map(allowed).collect();
    match number {
        Some(number) => format!("{stem}_{number}"),
        None if stem.is_empty() => "_".to_owned(),
        None => stem,
    }
}

/// What the version cannot hold.
pub(super) fn losses(drawing: &Drawing, unit: Option<Unit>, has_true_colour: bool) -> Vec<String> {
    let mut warnings = lost_properties_in(drawing, "newer DXF");
    warnings.extend(unit.map(|unit| {
        format!(
            "DXF R12 states no unit; tell the program that opens it that the numbers are in {unit}"
        )
    }));
    if has_true_colour {
        warnings.push("DXF R12 has only 255 colours, so the nearest are written".to_owned());
    }
    warnings
}
