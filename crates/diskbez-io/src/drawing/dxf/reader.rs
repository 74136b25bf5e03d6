//! Placing an entity's geometry in the drawing.

use std::sync::Arc;

use diskbez::convert::balls::{Ball, BallPoint};
use diskbez::convert::{Path, Trajectory};
use diskbez::space::{BallCurve, Point3};

use super::fields::{Fields, Record};
use super::placement::object_axes;
use crate::drawing::affine::{Affine, BallVector, Vector, balls, flat, length};
use crate::drawing::builder::{Builder, Look};
use crate::drawing::fault::Fault;
use crate::drawing::level::Level;
use crate::drawing::pen::Pen;
use crate::drawing::timing::{Timing, Turn};
use crate::drawing::{Element, limits};

/// The flag of a closed polyline.
pub(super) const CLOSED: i64 = 1;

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
    pub(super) fn add_straight(
        &mut self,
        axes: Affine,
        corners: &[Vector],
        close: bool,
    ) -> Result<(), Fault> {
        let map = self.map * axes;
        let placed: Vec<BallVector> = corners.iter().map(|&at| map.position(at)).collect();
        let level = Level::of(placed.iter().copied())?;
        let in_space = (level.rise != 0.0).then(|| lines_in_space(corners, close, map));
        let in_space = in_space.transpose()?.flatten();
        let shadows: Vec<BallPoint> = placed.into_iter().map(flat).collect();
        let shadow = chain(&shadows, &vec![0.0; shadows.len()], close);
        // An upright edge has no length when seen from above.
        let edges = shadow.as_ref().map_or(0, |path| path.pieces().len());
        match in_space {
            Some(own) if !level.is_flat && own.path().pieces().len() != edges => {
                self.builder.add_in_space(own, &self.look)?.timing = Timing::Pieces
            }
            own => self.builder.add(shadow?, level, &self.look)?.spatial = own.map(Arc::new),
        }
        Ok(())
    }

    pub(super) fn add_bulged(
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
    pub(super) fn add_arc(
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
