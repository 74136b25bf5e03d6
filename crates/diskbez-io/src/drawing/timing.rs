//! The source's parameter along each element.

use std::sync::Arc;

use diskbez::Point;
use diskbez::convert::balls::{Ball, Vector};
use diskbez::convert::{Path, Spline, Trajectory};
use diskbez::space::Point3;

use super::Element;
use super::affine::Affine;
use super::joined::Joined;
use crate::Error;

/// How the parameter runs along a path.
#[derive(Clone, Debug, Default)]
pub(super) enum Timing {
    /// From 0, with one unit for each piece.
    #[default]
    Pieces,
    /// Its value at the start, and at the end of each piece.
    Breaks(Arc<[f64]>),
    /// It is an angle, which no rational pieces have for their own.
    Angle(Arc<Turn>),
}

/// An arc of the unit circle of some axes.
#[derive(Debug)]
pub(super) struct Turn {
    /// Into the drawing's coordinates.
    pub(super) axes: Affine,
    /// Where it starts and ends, in radians.
    pub(super) angles: [Ball; 2],
}

impl Turn {
    fn trajectory<V: Vector>(&self, inward: Affine) -> Result<Trajectory<V>, diskbez::Error> {
        let (u, v) = (Point::new(1.0, 0.0), Point::new(0.0, 1.0));
        let arc = Trajectory::arc(Point::ZERO, u, v, self.angles.map(|angle| angle.middle))?;
        // Its ends move along the circle by no more than their angles are off.
        let ends = [arc.breaks()[0], arc.breaks()[arc.breaks().len() - 1]];
        let [first, last] = [0, 1].map(|side| (self.angles[side] - ends[side].into()).abs());
        let arc = arc.widened(first.max(last).upper())?;
        arc.placed((inward * self.axes).rows())
    }
}

impl Timing {
    pub(super) fn of<V: Vector>(trajectory: &Trajectory<V>) -> Self {
        Self::Breaks(trajectory.breaks().into())
    }

    /// That of a chain. Each link follows on, and takes as long as it did.
    pub(super) fn of_chain<'a>(
        links: impl Iterator<Item = (&'a Element, bool)> + Clone,
    ) -> Result<Self, Error> {
        let has_breaks = |(link, _): (&Element, bool)| matches!(link.timing, Self::Breaks(_));
        if !links.clone().any(has_breaks) {
            return Ok(Self::Pieces);
        }
        let links = links.map(|(link, is_reversed)| Ok((link.in_plane()?, is_reversed)));
        let links = links.collect::<Result<Vec<_>, Error>>()?;
        Ok(Self::of(&Trajectory::chained(&links, false)?))
    }

    /// `path` with this parameter. The pieces of an arc count one unit each.
    pub(super) fn along<V: Vector>(&self, path: Path<V>) -> Result<Trajectory<V>, diskbez::Error> {
        match self {
            Self::Breaks(breaks) => Trajectory::new(path, breaks.to_vec()),
            _ => Ok(path.into()),
        }
    }
}

/// A spline's trajectories. One that is not changed is written as its spline, if that is clamped.
pub(super) fn trajectories<V: Vector>(
    spline: &Spline<V>,
) -> Result<Vec<Trajectory<V>>, diskbez::Error> {
    let all = spline.trajectories();
    if Joined::from(spline).is_clamped() {
        return Ok(all);
    }
    let pieces = |own: Trajectory<V>| Timing::of(&own).along(own.into_path());
    all.into_iter().map(pieces).collect()
}

impl Element {
    /// Its own pieces, with their parameter.
    pub(super) fn in_plane(&self) -> Result<Trajectory, diskbez::Error> {
        self.timing.along(self.path.clone())
    }

    /// The source to convert at equal parameters, in its plane.
    pub(super) fn timed_in_plane(&self) -> Result<Trajectory, diskbez::Error> {
        let inward = self
            .site
            .frame()
            .map_or(Affine::IDENTITY, |own| own.inward());
        let source = match (&self.timing, &self.spline) {
            (Timing::Angle(turn), _) => turn.trajectory(inward)?,
            (_, Some(spline)) => trajectories(spline)?.swap_remove(0),
            _ => return self.in_plane(),
        };
        source.widened(self.level.rise)
    }

    /// The same in space.
    pub(super) fn timed_in_space(&self) -> Result<Trajectory<Point3>, diskbez::Error> {
        match &self.timing {
            Timing::Angle(turn) => turn.trajectory(Affine::IDENTITY),
            _ => self.in_space(),
        }
    }
}
