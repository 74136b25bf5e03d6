//! The boundaries of a `HATCH` as paths.

use diskbez::convert::Path;
use diskbez::convert::balls::{Ball, BallPoint};

use super::boundary::{EdgeKind, Loop, loops};
use super::curves::{whole_turn, within_turn};
use super::fields::Fields;
use super::placement::object_axes;
use super::reader::{Reader, bulged};
use super::spline;
use crate::Error;
use crate::drawing::affine::{Affine, balls, flat};
use crate::drawing::fault::Fault;
use crate::drawing::limits;

pub(super) fn read(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let mut paths = Vec::new();
    for boundary in loops(reader.fields)? {
        match boundary {
            Loop::Polyline(fields) => {
                let bulges = fields.beside(10, 42, 0.0)?;
                paths.extend(bulged(&points(&fields, 10)?, &bulges, true)?);
            }
            Loop::Edges { edges, .. } => {
                let (mut parts, mut pieces) = (Vec::new(), 0);
                for fields in &edges {
                    for part in edge(fields)? {
                        pieces += part.pieces().len();
                        limits::check_points(pieces)?;
                        parts.push(part);
                    }
                }
                paths.extend(joined(&parts).map_or(parts, |whole| vec![whole]));
            }
        }
    }
    if paths.is_empty() {
        return Err(Fault::no_length());
    }
    let plane = plane(reader.fields)?;
    for path in paths {
        reader.add_in(plane, &path, 0.0.into())?;
    }
    reader.warn("the drawing has no curves but the outlines of its hatches, so those are converted, without their fills");
    Ok(())
}

/// From the plane that its boundaries are given in to the coordinates of its block.
pub(super) fn plane(hatch: &Fields<'_>) -> Result<Affine, Error> {
    Ok(object_axes(hatch)? * Affine::shift_in_space([0.0, 0.0, hatch.number_or(30, 0.0)?]))
}

/// The edges as one path, if each starts where the last one ends.
fn joined(edges: &[Path]) -> Option<Path> {
    let mut pieces = Vec::new();
    for edge in edges {
        pieces.extend(edge.centre().ok()?.into_pieces());
    }
    let rounding = edges
        .iter()
        .flat_map(Path::rounding)
        .copied()
        .fold(0.0, f64::max);
    let whole = Path::new(pieces.clone(), true).or_else(|_| Path::new(pieces, false));
    whole.and_then(|path| path.widened(rounding)).ok()
}

/// None if it has no length: programs leave such edges in a boundary.
pub(super) fn edge(fields: &Fields<'_>) -> Result<Vec<Path>, Fault> {
    let path = match EdgeKind::of(fields)? {
        Some(EdgeKind::Line) => bulged(&[point(fields, 10)?, point(fields, 11)?], &[0.0], false),
        Some(EdgeKind::Arc) => arc(
            fields,
            BallPoint::new(fields.required_number(40)?.abs(), 0.0),
            1.0,
        ),
        Some(EdgeKind::Ellipse) => arc(
            fields,
            point(fields, 11)?,
            fields.required_number(40)?.abs(),
        ),
        Some(EdgeKind::Spline) => return Ok(spline::of_hatch_edge(fields)?.shadow.paths()),
        None => Err(Fault::skip("its boundary has an edge of an unknown kind")),
    };
    Ok(path?.into_iter().collect())
}

/// An arc of an ellipse. Its angles are true ones, in degrees, and run the way that it does.
fn arc(fields: &Fields<'_>, major: BallPoint, ratio: f64) -> Result<Option<Path>, Fault> {
    let (start, end) = (fields.number_or(50, 0.0)?, fields.number_or(51, 360.0)?);
    if start == end || ratio == 0.0 || major.middle().length() == 0.0 {
        return Ok(None);
    }
    let is_clockwise = fields.integer_or(73, 1)? == 0;
    let across = Ball::exact(if is_clockwise { -ratio } else { ratio });
    let BallPoint { x, y } = point(fields, 10)?;
    let axes = Affine::plane([major.x, major.y, -major.y * across, major.x * across, x, y]);
    let [from, to] = [start, end].map(|degrees| parameter(degrees, ratio));
    let sweep = if (end - start).abs() >= 1.0 && is_whole_turns(end - start) {
        whole_turn()
    } else {
        within_turn(to - from, whole_turn())
    };
    Ok(Some(axes.path(&Path::unit_arc(from, sweep)?)?))
}

/// But for their last digits.
fn is_whole_turns(degrees: f64) -> bool {
    libm::remainder(degrees, 360.0).abs() <= 1e-9
}

/// The t at which (cos t, `ratio` sin t) lies in this direction.
fn parameter(degrees: f64, ratio: f64) -> Ball {
    let (sin, cos) = Ball::exact(degrees).sin_cos_degrees();
    let (x, y) = (cos * ratio.into(), sin);
    let guess = Ball::exact(libm::atan2(y.middle, x.middle));
    // A small angle is less than twice its sine.
    let (sin, cos) = guess.sin_cos();
    let error = ((x * sin - y * cos) / x.hypot(y)).abs() * 2.0.into();
    guess.covering(guess + error).covering(guess - error)
}

fn point(fields: &Fields<'_>, code: i32) -> Result<BallPoint, Fault> {
    Ok(flat(balls(fields.required_point(code)?)))
}

fn points(fields: &Fields<'_>, code: i32) -> Result<Vec<BallPoint>, Error> {
    let points = fields.points(code)?.into_iter();
    Ok(points.map(|point| flat(balls(point))).collect())
}
