//! The geometry of each kind of DXF curve.

use std::f64::consts::TAU;

use diskbez::Point;
use diskbez::convert::{Path, elliptical_arc};

use super::fields::{Fields, Record};
use super::placement::{normal, object_axes};
use super::spline;
use crate::drawing::affine::{Affine, Vector, common_elevation, cross, flat, length, with_length};
use crate::drawing::builder::{Builder, Look};
use crate::drawing::fault::Fault;
use crate::drawing::pen::Pen;

type Read = fn(&mut Reader<'_>) -> Result<(), Fault>;

pub(super) const KINDS: [(&str, Read); 7] = [
    ("LINE", line),
    ("ARC", arc),
    ("CIRCLE", circle),
    ("ELLIPSE", ellipse),
    ("LWPOLYLINE", light_polyline),
    ("POLYLINE", polyline),
    ("SPLINE", spline::read),
];

const CLOSED: i64 = 1;
const HAS_WIDTH: &str = "polylines with a width become their centre lines";

/// One entity on its way into the drawing.
pub(super) struct Reader<'a> {
    pub(super) fields: &'a Fields<'a>,
    pub(super) vertices: &'a [Record<'a>],
    /// From the coordinates of its block to the drawing's.
    pub(super) map: Affine,
    pub(super) builder: &'a mut Builder,
    pub(super) look: Look<'a>,
}

impl Reader<'_> {
    pub(super) fn warn(&mut self, warning: &'static str) {
        self.builder.warn(warning, self.look.line);
    }

    /// Points of the block as points of the drawing, and the z that they share.
    pub(super) fn flatten(&self, points: &[Vector]) -> Result<(Vec<Point>, f64), Fault> {
        let placed = points.iter().map(|&point| self.map.position(point));
        let elevation = common_elevation(placed.clone()).ok_or_else(Fault::not_flat)?;
        Ok((placed.map(flat).collect(), elevation))
    }

    pub(super) fn add(&mut self, path: Path, elevation: f64) -> Result<(), Fault> {
        Ok(self.builder.add(path, elevation, &self.look)?)
    }

    /// Adds a path drawn in the plane z = 0 of `axes`.
    pub(super) fn add_in(&mut self, axes: Affine, path: &Path) -> Result<(), Fault> {
        let map = self.map * axes;
        let points = path.pieces().iter().flat_map(|piece| piece.points());
        let elevation = common_elevation(points.map(|point| map.position([point.x, point.y, 0.0])));
        let elevation = elevation.ok_or_else(Fault::not_flat)?;
        self.add(path.transformed(map.seen_from_above())?, elevation)
    }

    fn add_straight(&mut self, corners: &[Vector], close: bool) -> Result<(), Fault> {
        let (corners, elevation) = self.flatten(corners)?;
        self.add(
            chain(&corners, &vec![0.0; corners.len()], close)?,
            elevation,
        )
    }

    fn add_bulged(
        &mut self,
        corners: &[Vector],
        bulges: &[f64],
        elevation: f64,
    ) -> Result<(), Fault> {
        let corners: Vec<Point> = corners.iter().copied().map(flat).collect();
        let axes = object_axes(self.fields)? * Affine::shift_in_space([0.0, 0.0, elevation]);
        self.add_in(
            axes,
            &chain(&corners, bulges, self.fields.has_flag(CLOSED)?)?,
        )
    }

    /// Adds an arc of the unit circle of `axes`.
    fn add_arc(&mut self, axes: Affine, start: f64, sweep: f64) -> Result<(), Fault> {
        let (x, y) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
        let pieces = elliptical_arc(Point::ZERO, x, y, start, sweep)?;
        self.add_in(axes, &Path::new(pieces, sweep == TAU)?)
    }
}

/// Each bulge belongs to the edge that leaves its corner.
fn chain(corners: &[Point], bulges: &[f64], close: bool) -> Result<Path, Fault> {
    let (first, rest) = corners.split_first().ok_or_else(Fault::no_length)?;
    let mut pen = Pen::new(*first);
    for (&to, &bulge) in rest.iter().chain(close.then_some(first)).zip(bulges) {
        pen.arc(to, bulge)?;
    }
    pen.finish(close)
}

fn line(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = reader.fields;
    reader.add_straight(
        &[fields.required_point(10)?, fields.required_point(11)?],
        false,
    )
}

fn circle(reader: &mut Reader<'_>) -> Result<(), Fault> {
    reader.add_arc(circle_axes(reader.fields)?, 0.0, TAU)
}

fn arc(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let (start, end) = (
        reader.fields.required_number(50)?,
        reader.fields.required_number(51)?,
    );
    if start == end {
        return Err(Fault::no_length());
    }
    let sweep = Some((end - start).rem_euclid(360.0))
        .filter(|&sweep| sweep > 1e-9 || (end - start).abs() < 1.0);
    let axes = circle_axes(reader.fields)? * Affine::turn(start);
    reader.add_arc(axes, 0.0, sweep.map_or(TAU, f64::to_radians))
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
    let (major, normal) = (fields.required_point(11)?, normal(fields)?);
    let across = cross(normal, major);
    if length(across) == 0.0 {
        return Err(Fault::no_length());
    }
    let minor = with_length(across, length(major) * fields.required_number(40)?);
    let start = fields.number_or(41, 0.0)?;
    let span = fields.number_or(42, TAU)? - start;
    // 2π is written to as few as five decimals, rounded either way.
    let is_whole = span == 0.0 || (span.abs() - TAU).abs() < 1e-5;
    let sweep = if is_whole { TAU } else { span.rem_euclid(TAU) };
    reader.add_arc(
        Affine([major, minor, normal, fields.required_point(10)?]),
        start,
        sweep,
    )
}

fn light_polyline(reader: &mut Reader<'_>) -> Result<(), Fault> {
    let fields = reader.fields;
    reader.add_bulged(
        &fields.points(10)?,
        &fields.beside(10, 42, 0.0)?,
        fields.number_or(38, 0.0)?,
    )?;
    if has_width(fields)? {
        reader.warn(HAS_WIDTH);
    }
    Ok(())
}

fn polyline(reader: &mut Reader<'_>) -> Result<(), Fault> {
    const IN_SPACE: i64 = 8;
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
    if fields.has_flag(IN_SPACE)? {
        return reader.add_straight(&corners, fields.has_flag(CLOSED)?);
    }
    // The flag for 3D is often left out, so the vertices' own z counts too.
    let height = common_elevation(corners.iter().copied()).ok_or_else(Fault::not_flat)?;
    let elevation = fields.number(30)?.filter(|&z| z != 0.0).unwrap_or(height);
    reader.add_bulged(&corners, &bulges, elevation)
}

fn has_width(fields: &Fields<'_>) -> Result<bool, Fault> {
    let widths = [
        fields.numbers(40)?,
        fields.numbers(41)?,
        fields.numbers(43)?,
    ];
    Ok(widths.iter().flatten().any(|&width| width > 0.0))
}
