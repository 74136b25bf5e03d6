//! The `SPLINE` entity. Its flags and counts are often wrong, so its data decides.

use diskbez::convert::Settings;
use diskbez::convert::balls::fit_point_controls;

use super::fields::Fields;
use super::reader::Reader;
use crate::drawing::affine::{BallVector, Vector, balls};
use crate::drawing::fault::Fault;
use crate::drawing::limits;
use crate::drawing::splines::{FileSpline, RawSpline};

const CLOSED_OR_PERIODIC: i64 = 1 | 2;
/// Square-root, uniform and custom spacing of a fit spline's knots.
const OTHER_SPACING: i64 = 64 | 128 | 256;

/// A `HELIX` holds a spline's groups, and then its own.
fn spline_part<'a>(entity: &Fields<'a>) -> Fields<'a> {
    entity.before_class("AcDbHelix")
}

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = &spline_part(reader.fields);
    let controls = fields.points(10)?;
    if controls.is_empty() {
        through_fit_points(reader, fields)
    } else {
        from_control_points(reader, fields, &controls)
    }
}

/// Whether its degree or its weights are beyond the target, whatever its shape.
pub(super) fn may_miss(entity: &Fields<'_>, settings: &Settings) -> Result<bool, Fault> {
    let fields = &spline_part(entity);
    let count = fields.numbers(10)?.len();
    if count > 0 {
        let weights = weights(fields, 41)?;
        return Ok(is_beyond(degree(fields, count)?, &weights, settings));
    }
    let keeps_cubics = settings.degree >= 3 && !settings.arcs;
    if keeps_cubics && fields.integer_or(71, 3)? > settings.degree as i64 {
        return Err(Fault::skip(
            "it has only fit points, which fix no curve of its degree; export it with control points",
        ));
    }
    Ok(!keeps_cubics)
}

/// The same for the spline edge of a hatch.
pub(super) fn edge_may_miss(edge: &Fields<'_>, settings: &Settings) -> Result<bool, Fault> {
    let degree = edge.integer_or(94, 3)? as usize;
    Ok(is_beyond(degree, &weights(edge, 42)?, settings))
}

fn is_beyond(degree: usize, weights: &[f64], settings: &Settings) -> bool {
    settings.arcs
        || degree > settings.degree
        || (!settings.rational && weights.iter().any(|&own| own != weights[0]))
}

/// The spline edge of a hatch, which has the same data in other groups.
pub(super) fn of_hatch_edge(edge: &Fields<'_>) -> Result<FileSpline, Fault> {
    let level = |[x, y, _]: BallVector| [x, y, 0.0.into()];
    let marked_closed = edge.integer_or(74, 0)? != 0;
    let controls = edge.points(10)?;
    if controls.is_empty() {
        let (controls, knots) = fitted(edge, marked_closed)?;
        return cubic(controls.into_iter().map(level).collect(), knots);
    }
    RawSpline {
        degree: edge.integer_or(94, 3)? as usize,
        points: controls.into_iter().map(|at| level(balls(at))).collect(),
        weights: weights(edge, 42)?,
        knots: edge.numbers(40)?,
        marked_closed,
    }
    .by_any_convention()
}

/// The one that it states, or else the one that fits its counts.
fn degree(fields: &Fields<'_>, control_count: usize) -> Result<usize, Fault> {
    let implied = fields.numbers(40)?.len().checked_sub(control_count + 1);
    let stated = fields.number(71)?.map(|degree| degree as usize);
    Ok(stated.or(implied).unwrap_or(3))
}

fn from_control_points(
    reader: &mut Reader<'_>,
    fields: &Fields<'_>,
    controls: &[Vector],
) -> Result<(), Fault> {
    let points = reader.place(controls.iter().copied().map(balls));
    let knots = fields.numbers(40)?;
    let (has_knots, marked_closed) = (!knots.is_empty(), fields.has_flag(CLOSED_OR_PERIODIC)?);
    let spline = RawSpline {
        degree: degree(fields, points.len())?,
        points,
        weights: weights(fields, 41)?,
        knots,
        marked_closed,
    }
    .by_any_convention()?;
    let added = reader.builder.add_spline(spline, &reader.look)?;
    let is_open = added.iter().any(|element| !element.path.closed());
    if !has_knots {
        reader.warn("a spline has no knots, so even ones are assumed");
    }
    if fields.has_flag(1)? && is_open {
        reader.warn("a spline is marked closed, but its ends do not meet, so it is left open");
    }
    Ok(())
}

/// Weights of 1 may be left out, if each of the others follows its own point.
fn weights(fields: &Fields<'_>, weight: i32) -> Result<Vec<f64>, Fault> {
    let codes: Vec<i32> = fields
        .tags
        .iter()
        .map(|tag| tag.code)
        .filter(|&code| code == 10 || code == weight)
        .collect();
    let follow_points =
        codes.first() == Some(&10) && !codes.windows(2).any(|pair| pair == [weight; 2]);
    Ok(if follow_points {
        fields.beside(10, weight, 1.0)?
    } else {
        fields.numbers(weight)?
    })
}

/// The control points and the knots of the cubic through its fit points.
fn fitted(fields: &Fields<'_>, closed: bool) -> Result<(Vec<BallVector>, Vec<f64>), Fault> {
    let points = fields.points(11)?;
    if points.is_empty() {
        return Err(Fault::skip("it has neither control points nor fit points"));
    }
    limits::check_points(4 * points.len())?;
    let tangents = [
        fields.point_or(12, [0.0; 3])?,
        fields.point_or(13, [0.0; 3])?,
    ];
    Ok(fit_point_controls(points, tangents, closed)?)
}

fn cubic(points: Vec<BallVector>, knots: Vec<f64>) -> Result<FileSpline, Fault> {
    RawSpline {
        degree: 3,
        points,
        weights: Vec::new(),
        knots,
        marked_closed: false,
    }
    .standard()
}

fn through_fit_points(reader: &mut Reader<'_>, fields: &Fields<'_>) -> Result<(), Fault> {
    let closed = fields.has_flag(CLOSED_OR_PERIODIC)?;
    // Knots go by distance, so the spline is built before its block is stretched.
    let (controls, knots) = fitted(fields, closed)?;
    let spline = cubic(reader.place(controls), knots)?;
    for element in reader.builder.add_spline(spline, &reader.look)? {
        // It is not the file's own.
        element.spline = None;
    }
    if closed {
        reader.warn("a closed spline has only fit points, and programs rebuild those differently; check its shape, or export it with control points");
    }
    if fields.has_flag(OTHER_SPACING)? || fields.integer_or(71, 3)? != 3 {
        reader.warn("a spline with only fit points is rebuilt as a cubic with chord-length knots, though it asks for another kind; check its shape");
    }
    Ok(())
}
