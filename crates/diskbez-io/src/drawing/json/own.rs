//! Our own JSON for a conversion, on one line. Later versions may add keys.

use diskbez::convert::balls::Vector;
use diskbez::convert::{Path, Segment, Settings, Trajectory, segments};
use diskbez::space::Point3;
use diskbez::{Curve, Point};
use serde::Serialize;

use crate::Error;
use crate::curve::accept::Accept;
use crate::curve::json::{Node, Object};
use crate::drawing::builder::{Builder, Look};
use crate::drawing::space::Site;
use crate::drawing::timing::Timing;
use crate::drawing::{Colour, Conversion, Element, Format, Joining, Skipped, Unit};
use crate::space::AnyCurve;

/// A file says 2 only if it has points in space, which a reader of version 1 must refuse.
const VERSIONS: [u32; 2] = [1, 2];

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
    #[serde(skip_serializing_if = "Option::is_none")]
    join: Option<&'a Joining>,
}

#[derive(Serialize)]
struct ReportedPath<'a> {
    closed: bool,
    pieces: Vec<ReportedPiece>,
    #[serde(skip_serializing_if = "Option::is_none")]
    segments: Option<Vec<ReportedSegment>>,
    max_error: f64,
    kind: &'a str,
    layer: &'a str,
    colour: String,
    elevation: f64,
    /// Of the plane that it was converted in, if that is not level.
    #[serde(skip_serializing_if = "Option::is_none")]
    normal: Option<Point3>,
}

#[derive(Serialize)]
struct ReportedPiece {
    #[serde(flatten)]
    curve: AnyCurve,
    #[serde(skip_serializing_if = "Option::is_none")]
    range: Option<[f64; 2]>,
}

/// A line, or with a `centre` and a `radius`, an arc.
#[derive(Serialize)]
struct ReportedSegment {
    from: Vec<f64>,
    to: Vec<f64>,
    sweep: f64,
    #[serde(skip_serializing_if = "Option::is_none")]
    centre: Option<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    radius: Option<f64>,
}

fn has_z(element: &Element) -> bool {
    element.has_z || !element.is_level()
}

/// The same pieces as whole lines and arcs, if they were converted to those.
fn reported_segments(element: &Element, settings: &Settings) -> Option<Vec<ReportedSegment>> {
    let listed = |at: Point3| [at.x, at.y, at.z][..2 + usize::from(has_z(element))].to_vec();
    let place = |at: Point| match element.is_level() {
        true => listed(Point3::new(at.x, at.y, element.elevation)),
        false => listed(element.lift(&[at]).0[0]),
    };
    let reported = |segment: Segment| ReportedSegment {
        from: place(segment.from),
        to: place(segment.to),
        sweep: segment.sweep,
        centre: segment.circle.map(|circle| place(circle.centre)),
        radius: segment.circle.map(|circle| circle.radius),
    };
    let line = |ends: &[Point3]| ReportedSegment {
        from: listed(ends[0]),
        to: listed(ends[1]),
        sweep: 0.0,
        centre: None,
        radius: None,
    };
    match element.site {
        _ if !settings.arcs => None,
        Site::Space => Some(element.controls().chunks_exact(2).map(line).collect()),
        _ => Some(
            segments(&element.path, settings)?
                .into_iter()
                .map(reported)
                .collect(),
        ),
    }
}

fn reported_path<'a>(
    element: &'a Element,
    max_error: f64,
    settings: &Settings,
) -> Result<ReportedPath<'a>, Error> {
    let (closed, curves): (_, Vec<AnyCurve>) = if has_z(element) {
        let path = element.path_in_space()?;
        (
            path.closed(),
            path.into_pieces()
                .into_iter()
                .map(AnyCurve::Space)
                .collect(),
        )
    } else {
        let pieces = element.path.pieces().iter().cloned();
        (element.path.closed(), pieces.map(AnyCurve::Plane).collect())
    };
    let breaks = match &element.timing {
        Timing::Breaks(breaks) if element.timed.is_some() => &breaks[..],
        _ => &[],
    };
    let mut ranges = breaks.windows(2).map(|ends| [ends[0], ends[1]]);
    let piece = |curve| ReportedPiece {
        curve,
        range: ranges.next(),
    };
    Ok(ReportedPath {
        closed,
        pieces: curves.into_iter().map(piece).collect(),
        segments: reported_segments(element, settings),
        max_error,
        kind: element.kind,
        layer: &element.layer.name,
        colour: element.shown_colour().to_string(),
        elevation: if has_z(element) {
            0.0
        } else {
            element.elevation
        },
        normal: element.site.frame().map(|frame| frame.normal),
    })
}

pub(in crate::drawing) fn write(conversion: &Conversion) -> Result<String, Error> {
    let drawing = &conversion.drawing;
    let path = |(element, &error)| reported_path(element, error, &conversion.settings);
    super::to_text(&Report {
        version: VERSIONS[usize::from(drawing.elements.iter().any(has_z))],
        file: &drawing.name,
        paths: drawing
            .elements
            .iter()
            .zip(&conversion.errors)
            .map(path)
            .collect::<Result<_, _>>()?,
        max_error: conversion.max_error(),
        tolerance: conversion.settings.tolerance,
        unit_mm: drawing.unit.map(Unit::millimetres),
        y_down: drawing.y_down,
        skipped: &drawing.skipped,
        warnings: &[
            &drawing.warnings,
            crate::drawing::svg::outline_warnings(drawing),
        ]
        .concat(),
        join: drawing.joining.as_ref(),
    })
}

/// Adds the `paths` of an earlier conversion's `file`.
pub(super) fn add(file: &Object<'_>, paths: &Node<'_>, builder: &mut Builder) -> Result<(), Error> {
    let mut entries = paths.items().into_iter().flatten();
    let is_in_space = entries.any(|entry| starts_in_space(&entry) == Some(true));
    file.check_version_by(|written| Accept::Space.check_version(written, is_in_space))?;
    builder.drawing.format = Format::Json;
    builder.drawing.unit = file.optional("unit_mm", Node::number)?.and_then(Unit::new);
    builder.drawing.y_down = file.optional("y_down", Node::truth)?.unwrap_or_default();
    if let Some(y_down) = file
        .get("y_down")?
        .filter(|_| builder.drawing.y_down && is_in_space)
    {
        let message = "only a planar drawing can have y downward; leave this out";
        return Err(y_down.blame(Error::malformed(message)));
    }
    for entry in paths
        .items()
        .ok_or_else(|| paths.is_not("a list of paths"))?
    {
        add_path(&entry.object("a path with its `pieces`")?, builder)?;
    }
    Ok(())
}

/// Whether the first point of a path has three coordinates, if that can be told.
fn starts_in_space(path: &Node<'_>) -> Option<bool> {
    fn first<'a>(node: &Node<'a>, key: &str) -> Option<Node<'a>> {
        node.object("").ok()?.get(key).ok()??.items()?.next()
    }
    Some(first(&first(path, "pieces")?, "points")?.items()?.count() == 3)
}

const PIECES: &str = "a list of curves";

/// The path of an `entry` whose pieces are all such as `take` wants, with its parameter.
fn trajectory<V: Vector>(
    entry: &Object<'_>,
    take: impl Fn(AnyCurve) -> Option<Curve<V>>,
) -> Result<Trajectory<V>, Error> {
    let (list, mut breaks) = (entry.require("pieces", PIECES)?, Vec::new());
    let mut pieces = Vec::new();
    for node in list.items().ok_or_else(|| list.is_not(PIECES))? {
        let mut piece = node.object("a curve with its `points`")?;
        add_range(&piece, &mut breaks, pieces.len())?;
        piece.entries.retain(|(key, _)| key != "range");
        let curve = piece.any_curve_or_result(Accept::Space);
        let curve = curve.map_err(|error| error.within(&node.field))?;
        pieces.push(take(curve).ok_or_else(|| {
            node.blame(Error::malformed(
                "its points have another number of coordinates than the first piece's; give all 2, or all 3",
            ))
        })?);
    }
    let closed = entry.optional("closed", Node::truth)?.unwrap_or_default();
    let blame = |error: diskbez::Error| list.blame(error.into()).within(&entry.node.field);
    let path = Path::from_pieces(pieces, closed).map_err(blame)?;
    match breaks.is_empty() {
        true => Ok(path.into()),
        false => Trajectory::new(path, breaks).map_err(blame),
    }
}

/// Adds the `range` of the piece `index`, if the pieces have any, to the `breaks` so far.
fn add_range(piece: &Object<'_>, breaks: &mut Vec<f64>, index: usize) -> Result<(), Error> {
    const RANGE: &str = "a rising [t0, t1] that starts where the last piece's ends";
    let range = match piece.get("range")? {
        None if breaks.is_empty() => return Ok(()),
        Some(range) if breaks.is_empty() && index > 0 => {
            let message = "the pieces before it have no range; give one to all, or to none";
            return Err(range.blame(Error::malformed(message)));
        }
        _ => piece.require("range", RANGE)?,
    };
    match range.numbers()?[..] {
        [from, to] if from < to && breaks.pop().is_none_or(|end| end == from) => {
            breaks.extend([from, to]);
            Ok(())
        }
        _ => Err(range.is_not(RANGE)),
    }
}

fn add_path(entry: &Object<'_>, builder: &mut Builder) -> Result<(), Error> {
    let layer = entry.optional("layer", Node::string)?;
    let colour = entry.optional("colour", Node::string)?;
    let colour = colour.and_then(|text| text.parse::<svgtypes::Color>().ok());
    let look = Look {
        layer: layer.as_deref().unwrap_or("0"),
        colour: colour.map(|colour| Colour::from_rgb([colour.red, colour.green, colour.blue])),
        ..Look::plain("path")
    };
    let elevation = entry.optional("elevation", Node::number)?;
    if starts_in_space(&entry.node) != Some(true) {
        let flat = trajectory(entry, |curve| curve.into_planar().ok())?;
        let timing = Timing::of(&flat);
        builder
            .add(flat.into_path(), elevation.unwrap_or_default(), &look)?
            .timing = timing;
    } else if let Some(node) = entry.get("elevation")?.filter(|_| elevation != Some(0.0)) {
        return Err(node.is_not("0, as the points have their own z"));
    } else {
        let curve = trajectory(entry, |curve| match curve {
            AnyCurve::Space(curve) => Some(curve),
            AnyCurve::Plane(_) => None,
        })?;
        builder.add_in_space(curve, &look)?.has_z = true;
    }
    Ok(())
}
