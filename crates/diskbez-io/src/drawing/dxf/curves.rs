//! The geometry of each kind of DXF curve.

use std::f64::consts::TAU;
use std::sync::Arc;

use diskbez::convert::balls::{Ball, BallPoint};
use diskbez::convert::{Path, Trajectory};
use diskbez::space::{BallCurve, Point3};

use super::fields::{Fields, Record};
use super::placement::{normal, object_axes};
use super::records::IN_SPACE;
use super::{hatch, spline};
use crate::drawing::affine::{Affine, BallVector, Vector, balls, cross, flat, length, with_length};
use crate::drawing::builder::{Builder, Look};
use crate::drawing::fault::Fault;
use crate::drawing::level::Level;
use crate::drawing::pen::Pen;
use crate::drawing::timing::{Timing, Turn};
use crate::drawing::{Element, limits};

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

    /// Points of the block as points of the drawing.
    pub(super) fn place(&self, points: impl IntoIterator<Item = BallVector>) -> Vec<BallVector> {
        points.into_iter().map(|at| self.map.position(at)).collect()
    }

    /// Adds a path drawn in the plane z = 0 of `axes`, or as near to it as `own` says.
    pub(super) fn add_in(
        &mut self,
        axes: Affine,
        path: &Path,
        own: Level,
    ) -> Result<&mut Element, Fault> {
        let map = self.map * axes;
        let [x, y, z, _] = map.0;
        let points = path.pieces().iter().flat_map(|piece| piece.points());
        let level = Level::of(points.map(|point| map.position([point.x, point.y, 0.0])))?;
        // In a tilted plane, the path's own rounding has a height too.
        let rounding = path.rounding().iter().copied().fold(0.0, f64::max);
        let stray = length(z) * own.rise.into();
        let mut level = level.raised(x[2].hypot(y[2]) * rounding.into() + stray);
        level.is_flat &= own.is_flat;
        let element = self.builder.add(map.path(path)?, level, &self.look)?;
        if level.rise != 0.0 && own.is_flat {
            let in_space = path
                .placed(map.rows())
                .and_then(|own| own.widened(stray.upper()));
            element.spatial = in_space.ok().map(|path| Arc::new(path.into()));
        }
        Ok(element)
    }

    /// Adds the lines through `corners`, which are given in `axes`.
    fn add_straight(&mut self, axes: Affine, corners: &[Vector], close: bool) -> Result<(), Fault> {
        let map = self.map * axes;
        let placed: Vec<BallVector> = corners.iter().map(|&at| map.position(at)).collect();
        let level = Level::of(placed.iter().copied())?;
        let in_space = (level.rise != 0.0).then(|| lines_in_space(corners, close, map));
        let in_space = in_space.transpose()?.flatten();
        let shadows: Vec<BallPoint> = placed.into_iter().map(flat).collect();
        match (chain(&shadows, &vec![0.0; shadows.len()], close), in_space) {
            // An upright edge has no length when seen from above.
            (shadow, Some(own))
                if !level.is_flat
                    && !matches!(&shadow, Ok(path) if path.pieces().len() == own.path().pieces().len()) =>
            {
                self.builder.add_in_space(own, &self.look)?.timing = Timing::Pieces;
            }
            (shadow, own) => {
                self.builder.add(shadow?, level, &self.look)?.spatial = own.map(Arc::new)
            }
        }
        Ok(())
    }

    fn add_bulged(
        &mut self,
        corners: &[Vector],
        bulges: &[f64],
        level: Level,
    ) -> Result<(), Fault> {
        let corners: Vec<BallPoint> = corners.iter().map(|&corner| flat(balls(corner))).collect();
        let axes = object_axes(self.fields)? * Affine::shift_in_space([0.0, 0.0, level.elevation]);
        let path = chain(&corners, bulges, self.fields.has_flag(CLOSED)?)?;
        self.add_in(axes, &path, level).map(drop)
    }

    /// Adds a `path` that is an arc of the unit circle of `axes` once it is turned by `degrees`. Its
    /// parameter runs over these `angles`.
    fn add_arc(
        &mut self,
        axes: Affine,
        degrees: f64,
        path: &Path,
        angles: [Ball; 2],
    ) -> Result<(), Fault> {
        let turn = Turn {
            axes: self.map * axes,
            angles,
        };
        let turned = if degrees == 0.0 {
            axes
        } else {
            axes * Affine::turn(degrees)
        };
        self.add_in(turned, path, 0.0.into())?.timing = Timing::Angle(Arc::new(turn));
        Ok(())
    }
}

/// The lines through `corners`, placed by `map`. `None` if they have no length.
fn lines_in_space(
    corners: &[Vector],
    close: bool,
    map: Affine,
) -> Result<Option<Trajectory<Point3>>, Fault> {
    let all = corners.iter().chain(corners.first().filter(|_| close));
    let mut corners: Vec<Point3> = all.map(|&at| at.into()).collect();
    corners.dedup();
    limits::check_points(2 * corners.len())?;
    if corners.len() < 2 {
        return Ok(None);
    }
    let line = |ends: &[Point3]| BallCurve::in_space(ends.into(), vec![1.0; 2], vec![0.0; 2]);
    let lines = corners.windows(2).map(line).collect::<Result<_, _>>()?;
    let path = Path::from_pieces(lines, corners.first() == corners.last())?;
    Ok(Some(path.placed(map.rows())?.into()))
}

fn chain(corners: &[BallPoint], bulges: &[f64], close: bool) -> Result<Path, Fault> {
    bulged(corners, bulges, close)?.ok_or_else(Fault::no_length)
}

/// Each bulge belongs to the edge that leaves its corner. `None` if it has no length.
pub(super) fn bulged(
    corners: &[BallPoint],
    bulges: &[f64],
    close: bool,
) -> Result<Option<Path>, Fault> {
    let Some((first, rest)) = corners.split_first() else {
        return Ok(None);
    };
    let mut pen = Pen::new(*first);
    for (&to, &bulge) in rest.iter().chain(close.then_some(first)).zip(bulges) {
        pen.arc(to, bulge)?;
    }
    pen.finish(close)
}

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
