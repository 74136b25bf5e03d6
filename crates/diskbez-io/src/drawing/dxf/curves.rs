//! The geometry of each kind of DXF curve.

use std::f64::consts::TAU;

use diskbez::convert::Path;
use diskbez::convert::balls::Ball;

use super::fields::Fields;
use super::placement::{normal, object_axes};
use super::reader::{CLOSED, Reader};
use super::records::IN_SPACE;
use super::{hatch, spline};
use crate::drawing::affine::{Affine, balls, cross, length, with_length};
use crate::drawing::fault::Fault;
use crate::drawing::level::Level;

pub(super) type Read = fn(&mut Reader<'_>) -> Result<(), Fault>;

const KINDS: [(&str, Read); 9] = [
    ("LINE", line),
    ("ARC", arc),
    ("CIRCLE", circle),
    ("ELLIPSE", ellipse),
    ("LWPOLYLINE", light_polyline),
    ("POLYLINE", polyline),
    ("SPLINE", spline::read),
    ("HELIX", spline::read),
    ("HATCH", hatch::read),
];

/// The name and the reader of a kind of entity that has curves.
pub(super) fn kind(name: &str) -> Option<(&'static str, Read)> {
    KINDS.into_iter().find(|&(kind, _)| kind == name)
}

const HAS_WIDTH: &str = "polylines with a width become their centre lines";

pub(super) fn whole_turn() -> Ball {
    Ball::PI + Ball::PI
}

/// What is left of `angle` after whole turns: from 0 up to one `turn`.
pub(super) fn within_turn(angle: Ball, turn: Ball) -> Ball {
    angle - turn * libm::floor(angle.middle / turn.middle).into()
}

fn line(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = reader.fields;
    reader.add_straight(
        Affine::IDENTITY,
        &[fields.required_point(10)?, fields.required_point(11)?],
        false,
    )
}

fn circle(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let (axes, path) = (
        circle_axes(reader.fields)?,
        Path::unit_arc(Ball::ZERO, whole_turn())?,
    );
    reader.add_arc(axes, 0.0, &path, [Ball::ZERO, whole_turn()])
}

fn arc(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let (start, end) = (
        reader.fields.required_number(50)?,
        reader.fields.required_number(51)?,
    );
    if start == end {
        return Err(Fault::no_length());
    }
    let sweep = within_turn(Ball::exact(end) - start.into(), 360.0.into());
    // Angles a whole turn apart, but for their last digits, are a circle.
    let is_whole = sweep.middle <= 1e-9 && (end - start).abs() >= 1.0;
    let sweep = match is_whole {
        true => whole_turn(),
        false => sweep.to_radians(),
    };
    let (axes, path) = (
        circle_axes(reader.fields)?,
        Path::unit_arc(Ball::ZERO, sweep)?,
    );
    let from = within_turn(start.into(), 360.0.into()).to_radians();
    reader.add_arc(axes, start, &path, [from, from + sweep])
}

fn circle_axes(fields: &Fields<'_>) -> Result<Affine, Fault> {
    let radius = fields.required_number(40)?.abs();
    if radius == 0.0 {
        return Err(Fault::no_length());
    }
    Ok(object_axes(fields)?
        * Affine::shift_in_space(fields.required_point(10)?)
        * Affine::scale(radius, radius))
}

/// Unlike a circle's, its points are in the block's own coordinates; the normal gives only its sense.
fn ellipse(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = reader.fields;
    let (major, normal) = (balls(fields.required_point(11)?), normal(fields)?);
    let across = cross(normal, major);
    if length(across).middle == 0.0 {
        return Err(Fault::no_length());
    }
    let minor = with_length(across, length(major) * fields.required_number(40)?.into());
    let axes = Affine([major, minor, normal, balls(fields.required_point(10)?)]);
    let start = fields.number_or(41, 0.0)?;
    let span = Ball::exact(fields.number_or(42, TAU)?) - start.into();
    // 2π is written to as few as five decimals, rounded either way.
    if span.middle != 0.0 && (span.middle.abs() - TAU).abs() >= 1e-5 {
        let sweep = within_turn(span, whole_turn());
        let path = Path::unit_arc(start.into(), sweep)?;
        return reader.add_arc(axes, 0.0, &path, [start.into(), sweep + start.into()]);
    }
    // No point of a gap that is closed lies further than half of it from the rest.
    let gap = if span.middle == 0.0 {
        Ball::ZERO
    } else {
        whole_turn() - span.abs()
    };
    let half_gap = (gap.max(Ball::ZERO) * 0.5.into()).upper();
    let whole = Path::unit_arc(start.into(), whole_turn())?.widened(half_gap)?;
    let end = whole_turn() + start.into();
    reader.add_arc(
        axes,
        0.0,
        &whole,
        [start.into(), end.covering(end - half_gap.into())],
    )
}

fn light_polyline(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = reader.fields;
    reader.add_bulged(
        &fields.points(10)?,
        &fields.beside(10, 42, 0.0)?,
        fields.number_or(38, 0.0)?.into(),
    )?;
    if has_width(fields)? {
        reader.warn(HAS_WIDTH);
    }
    Ok(())
}

fn polyline(reader: &mut Reader<'_>) -> Result<(), Fault> {
    const MESH: i64 = 16 | 64;
    const SPLINE_FRAME: i64 = 16;
    let fields = reader.fields;
    if fields.has_flag(MESH)? {
        return Err(Fault::skip("meshes are not converted"));
    }
    let (mut corners, mut bulges, mut is_wide) = (Vec::new(), Vec::new(), has_width(fields)?);
    for vertex in reader.vertices {
        let vertex = vertex.fields()?;
        if !vertex.has_flag(SPLINE_FRAME)? {
            corners.push(vertex.required_point(10)?);
            bulges.push(vertex.number_or(42, 0.0)?);
            is_wide |= has_width(&vertex)?;
        }
    }
    if is_wide {
        reader.warn(HAS_WIDTH);
    }
    if fields.has_flag(IN_SPACE.into())? {
        return reader.add_straight(Affine::IDENTITY, &corners, fields.has_flag(CLOSED)?);
    }
    // The flag for 3D is often left out, so the vertices' own z counts too.
    let mut level = Level::of(corners.iter().copied().map(balls))?;
    let elevation = fields.number(30)?.filter(|&z| z != 0.0);
    if !level.is_flat && elevation.is_none() && bulges.iter().all(|&bulge| bulge == 0.0) {
        return reader.add_straight(object_axes(fields)?, &corners, fields.has_flag(CLOSED)?);
    }
    level.elevation = elevation.unwrap_or(level.elevation);
    reader.add_bulged(&corners, &bulges, level)
}

pub(super) fn has_width(fields: &Fields<'_>) -> Result<bool, Fault> {
    let widths = [
        fields.numbers(40)?,
        fields.numbers(41)?,
        fields.numbers(43)?,
    ];
    Ok(widths.iter().flatten().any(|&width| width > 0.0))
}
