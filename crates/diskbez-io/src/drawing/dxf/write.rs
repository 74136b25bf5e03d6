//! Writing a drawing as a new DXF file.

use std::collections::{BTreeMap, BTreeSet};

use diskbez::Bounds;
use diskbez::space::Point3;

use super::properties::{is_metric, plotting};
use super::sections::key;
use super::shape::{Plane, SPLINE_SEGMENTS, Shape};
use super::skeleton::{LayerRow, MODEL_SPACE, Output};
use super::version::R12;
use super::{DxfVersion, r12};
use crate::drawing::report::places;
use crate::drawing::rounder::Rounder;
use crate::drawing::{Colour, Drawing, Element, Format};
use crate::error::{Error, quote};

/// The numbers in `$ACADVER`, and the releases that brought them.
const RELEASES: [(u16, &str); 6] = [
    (R12, "R12"),
    (1012, "R13"),
    (1014, "R14"),
    (1015, "R2000"),
    (1018, "R2004"),
    (1021, "R2007"),
];

/// `advice` is for the warnings that report no loss.
pub(in crate::drawing) fn write(
    drawing: &Drawing,
    rounder: &mut Rounder<'_>,
    warnings: &mut Vec<String>,
    advice: &mut Vec<String>,
) -> Result<String, Error> {
    let (extent, unit) = (extent(drawing), drawing.upright().1);
    let is_r12 = rounder.dxf_version() == DxfVersion::R12;
    let names = layer_names(drawing, is_r12, warnings);
    let name_of = |name: &str| names.get(name).map_or("0", String::as_str);
    let row = |name: &str, colour| LayerRow {
        name: name_of(name),
        colour,
        plotting: plotting(drawing, name),
    };
    let mut layers: Vec<LayerRow<'_>> = drawing
        .layers
        .iter()
        .map(|layer| row(&layer.name, layer.colour))
        .collect();
    if !layers.iter().any(|layer| layer.name == "0") {
        layers.insert(0, row("0", Colour::INK));
    }

    let mut out = Output::new();
    if is_r12 {
        r12::open(&mut out, &layers, extent);
    } else {
        out.tables(&layers, extent);
        out.blocks();
    }
    out.section("ENTITIES");
    // The count and the first line of each warning.
    let (mut advised, mut lost) = (BTreeMap::new(), BTreeMap::new());
    for (index, element) in drawing.elements.iter().enumerate() {
        let shapes = Shape::of_element(element, index, rounder, SPLINE_SEGMENTS)?;
        for warning in shapes[0].warnings(rounder.settings()) {
            advised.entry(warning).or_insert((0, element.line)).0 += 1;
        }
        if let Some(warning) = lost_arcs(drawing, element, &shapes[0]) {
            lost.entry(warning).or_insert((0, element.line)).0 += 1;
        }
        let layer = name_of(&element.layer.name);
        for shape in &shapes {
            match is_r12 {
                true => r12::entity(&mut out, element, shape, layer)?,
                false => entity(&mut out, element, shape, layer)?,
            }
        }
    }
    out.end_section();
    let worded = |(text, (count, line))| format!("{text}{}", places(count, line));
    advice.extend(advised.into_iter().map(worded));
    warnings.extend(lost.into_iter().map(worded));
    if is_r12 {
        warnings.extend(r12::losses(
            drawing,
            unit,
            has_true_colour(drawing, &layers),
        ));
        out.tag(0, "EOF");
        return Ok(out.text);
    }
    out.objects();
    let version = oldest_version(drawing, &layers);
    warnings.extend(newer_version(drawing, version));
    let header = out.header(version, unit, is_metric(drawing, unit), extent);
    out.text.insert_str(0, &header);
    Ok(out.text)
}

fn extent(drawing: &Drawing) -> [Point3; 2] {
    if !drawing.elements.iter().all(Element::is_level) {
        return drawing.corners();
    }
    let (map, bounds) = (drawing.upright().0, drawing.bounds());
    let Bounds { min, max } =
        Bounds::from(map.point(bounds.min)).union(map.point(bounds.max).into());
    [min, max].map(|at| Point3::new(at.x, at.y, 0.0))
}

/// A cutter follows a true arc, and a drill needs a true circle.
fn lost_arcs(drawing: &Drawing, element: &Element, shape: &Shape) -> Option<&'static str> {
    let has_arcs = ["ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "POLYLINE"].contains(&element.kind);
    (drawing.format == Format::Dxf && has_arcs && shape.is_spline())
        .then_some("without --arcs or --preserve, exact arcs, circles and ellipses become splines")
}

/// Old controllers read only old versions: R2000 unless UTF-8 (R2007) or true colour (R2004) is needed.
fn oldest_version(drawing: &Drawing, layers: &[LayerRow<'_>]) -> u16 {
    if layers.iter().any(|layer| !layer.name.is_ascii()) {
        1021
    } else if has_true_colour(drawing, layers) {
        1018
    } else {
        1015
    }
}

fn has_true_colour(drawing: &Drawing, layers: &[LayerRow<'_>]) -> bool {
    let own = drawing.elements.iter().filter_map(|element| element.colour);
    let mut colours = layers.iter().map(|layer| layer.colour).chain(own);
    colours.any(|colour| colour.index().is_none())
}

fn newer_version(drawing: &Drawing, version: u16) -> Option<String> {
    let own = drawing.dxf.as_ref()?.version.filter(|&own| own < version)?;
    let flags = match own <= R12 {
        true => "--dxf-version r12 or --preserve",
        false => "--preserve",
    };
    let [own, new] = [own, version].map(|number| {
        let release = RELEASES.iter().find(|release| release.0 == number);
        release.map_or_else(|| format!("AC{number}"), |release| release.1.to_owned())
    });
    Some(format!(
        "the file is DXF {own} and is written as {new}, which older programs may not read; {flags} avoids that"
    ))
}

fn entity(out: &mut Output, element: &Element, shape: &Shape, layer: &str) -> Result<(), Error> {
    // The parts of a `POLYLINE` belong to it.
    let (mut owner, first) = (MODEL_SPACE, out.next_handle());
    for entity in shape.entities(Plane::of(element)?, 0, false) {
        out.entity(entity.kind, owner, layer);
        owner = first;
        if let Some(colour) = element.colour {
            out.colour(colour);
        }
        if let Some(weight) = element.line_weight {
            out.tag(370, weight);
        }
        for (class, groups) in entity.classes {
            out.tag(100, class);
            for (code, value) in groups {
                out.number(code, value);
            }
        }
    }
    Ok(())
}

/// For each layer, a name that DXF allows and that no other layer has.
fn layer_names<'a>(
    drawing: &'a Drawing,
    is_r12: bool,
    warnings: &mut Vec<String>,
) -> BTreeMap<&'a str, String> {
    let allowed = |name: &str, number: Option<usize>| match number {
        _ if is_r12 => r12::layer_name(name, number),
        Some(number) => format!("{name} {number}"),
        None => allowed(name),
    };
    let format = if is_r12 { "DXF R12" } else { "DXF" };
    let mut wanted: Vec<(&str, String)> = drawing
        .layers
        .iter()
        .map(|layer| (layer.name.as_str(), allowed(&layer.name, None)))
        .collect();
    // Names that need no change get first choice.
    wanted.sort_by_key(|(own, allowed)| own != allowed);
    let (mut taken, mut names) = (BTreeSet::new(), BTreeMap::new());
    let mut repeats = 1;
    for (own, stem) in wanted {
        let mut name = stem.clone();
        while !taken.insert(key(&name)) {
            repeats += 1;
            name = allowed(&stem, Some(repeats));
        }
        if name != own {
            warnings.push(format!(
                "{format} does not allow the layer name {}; it is written as {}",
                quote(own),
                quote(&name)
            ));
        }
        names.insert(own, name);
    }
    names
}

fn allowed(name: &str) -> String {
    let is_barred = |c: char| c.is_control() || "<>/\\\":;?*|=`\u{2028}\u{2029}".contains(c);
    let name: String = name
        .chars()
        .take(245)
        .map(|c| if is_barred(c) { '_' } else { c })
        .collect();
    match name.trim() {
        "" => "_".to_owned(),
        trimmed => trimmed.to_owned(),
    }
}
