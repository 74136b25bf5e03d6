//! Cuts a path at its corners, and around the pieces that need no change.

use alloc::vec::Vec;
use core::ops::Range;

use super::settings::least_tolerance;
use super::{Path, Settings};
use crate::geometry::frame::Frame;
use crate::numeric::float::largest;
use crate::numeric::vector::Vector;
use crate::proof::source::{Extent, centre_bounds, ulp};
use crate::{Bounds, Curve, Error, Point};

/// A join that turns by less than this, in radians, is smooth: files with six digits do no better.
pub(super) const KINK: f64 = 1e-4;
/// A short handle's direction is known only roughly, but a turn of this much more is always a corner.
const GREATEST_DIRECTION_ERROR: f64 = 0.1;
/// The noise of a control point, in ulps of the path's greatest coordinate: a few roundings.
pub(super) const NOISE_ULPS: f64 = 4.0;
/// A length is negligible below this share of the path's size, as in numbers with ten digits,
const NEGLIGIBLE_SHARE: f64 = 1e-9;
/// or where noise could turn it by more than the reciprocal of this, in radians,
const NEGLIGIBLE_NOISES: f64 = 256.0;
/// but never above this share of the tolerance.
const NEGLIGIBLE_LIMIT: f64 = 1.0 / 16.0;
/// Rounding should take at most half of the tolerance. Closing a gap as wide as the tolerance takes
/// just over half, so this share of the rounding is forgiven.
const GRACE: f64 = 0.25;
/// Keeps the sum of the limit, the noise and the rounding within the tolerance when it is rounded up.
pub(super) const INWARD: f64 = 1.0 - 8.0 * f64::EPSILON;

/// What a run is taken for. All are curved unless the path is being simplified.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// Curves, whose own directions count.
    Curved,
    /// One straight line.
    Side,
    /// Lines that stand for a smooth curve.
    Polyline,
    /// Curves that wiggle about a smoother one.
    Shaky,
}

/// Consecutive pieces that are converted together.
pub(super) struct Run<'a> {
    pub(super) path: &'a Path,
    /// The index of the first piece in the path.
    pub(super) first: usize,
    pub(super) pieces: &'a [Curve],
    /// Whether they all meet the target.
    pub(super) kept: bool,
    pub(super) shape: Shape,
    pub(super) frame: Frame,
    /// The diagonal of the box around the whole path's control points.
    pub(super) path_size: f64,
    /// The directions of travel at the start and at the end, unless the run is negligible.
    pub(super) directions: Option<[Point; 2]>,
    /// Whether a smooth curve for a polyline or a shaky run may take other directions there.
    pub(super) free_ends: [bool; 2],
    /// If extrema are kept: the place of each one inside the run, and its exact direction.
    pub(super) extrema: Option<Vec<(f64, Point)>>,
    /// How far rounding has already moved the source.
    pub(super) rounding: f64,
    /// What that and the noise leave of the tolerance.
    pub(super) limit: f64,
    /// How far a control point may be from where it was meant to be. It is added to the bound
    /// of every new piece, and covers the step from a file's decimals to `f64`.
    pub(super) noise: f64,
    /// Anything smaller than this has no direction worth keeping.
    pub(super) negligible: f64,
}

impl<'a> Run<'a> {
    pub(super) fn all(path: &'a Path, settings: &Settings) -> Result<Vec<Self>, Error> {
        let (pieces, tolerance) = (path.pieces(), settings.tolerance);
        let bounds = centre_bounds(pieces).ok_or(Error::EmptyPath)?;
        check_tolerance(path, tolerance)?;
        let noise = NOISE_ULPS * ulp(bounds);
        let negligible = (NEGLIGIBLE_SHARE * bounds.diagonal())
            .max(NEGLIGIBLE_NOISES * noise)
            .min(NEGLIGIBLE_LIMIT * tolerance);
        let cutter = Cutter {
            path,
            settings: *settings,
            path_size: bounds.diagonal(),
            noise,
            negligible,
        };
        Ok(match settings.simplify {
            true => cutter.at_extrema(super::simplify::runs(&cutter, bounds)),
            false => cutter.runs(0..pieces.len()),
        })
    }

    /// The same run, taken for something else.
    pub(super) fn shaped(&self, shape: Shape) -> Self {
        Self {
            shape,
            extrema: self.extrema.clone(),
            ..*self
        }
    }
}

/// Refuses a tolerance that the path's size and rounding leave no room for.
pub(super) fn check_tolerance<V: Vector>(path: &Path<V>, tolerance: f64) -> Result<(), Error> {
    let extent = Extent::of(path.pieces());
    if !(4.0 * extent.diagonal()).is_finite() {
        return Err(Error::OutOfRange);
    }
    let moved = largest(path.rounding().iter().copied());
    let least = least_tolerance(extent) + 2.0 * moved;
    match tolerance < least - GRACE * moved {
        true => Err(Error::ToleranceTooSmall { tolerance, least }),
        false => Ok(()),
    }
}

/// What all runs of a path share. Its numbers are those of a [`Run`].
pub(super) struct Cutter<'a> {
    pub(super) path: &'a Path,
    pub(super) settings: Settings,
    path_size: f64,
    pub(super) noise: f64,
    pub(super) negligible: f64,
}

impl<'a> Cutter<'a> {
    /// For the path of a run.
    pub(super) fn of(run: &Run<'a>, settings: Settings) -> Self {
        Self {
            path: run.path,
            settings,
            path_size: run.path_size,
            noise: run.noise,
            negligible: run.negligible,
        }
    }

    /// These pieces as one run.
    pub(super) fn run(&self, range: Range<usize>, kept: bool) -> Run<'a> {
        let Self {
            path,
            noise,
            negligible,
            ..
        } = *self;
        let pieces = &path.pieces()[range.clone()];
        let rounding = largest(path.rounding()[range.clone()].iter().copied());
        let Bounds { min, max } = centre_bounds(pieces).unwrap_or(Point::ZERO.into());
        let mut handles = pieces.iter().filter_map(|piece| handles(piece, negligible));
        let outer = handles
            .next()
            .map(|own| [own[0], handles.next_back().unwrap_or(own)[1]]);
        let share = match self.settings.arcs {
            true => super::arcs::PROVED_SHARE,
            false => INWARD,
        };
        Run {
            path,
            first: range.start,
            pieces,
            kept,
            shape: Shape::Curved,
            frame: Frame::new(min.lerp(max, 0.5), min.distance(max).max(negligible)),
            path_size: self.path_size,
            directions: outer.map(|ends| ends.map(|handle| handle / handle.length())),
            free_ends: [false; 2],
            extrema: None,
            rounding,
            limit: (self.settings.tolerance - rounding - noise) * share,
            noise,
            negligible,
        }
    }

    /// These pieces in runs that are either all kept, or joined smoothly and all replaced.
    pub(super) fn runs(&self, range: Range<usize>) -> Vec<Run<'a>> {
        let pieces = &self.path.pieces()[range.clone()];
        let (mut runs, mut first) = (Vec::new(), range.start);
        let (mut kept, mut arriving) = (self.settings.admits(&pieces[0]), None);
        for (index, piece) in range.clone().zip(pieces) {
            let own = handles(piece, self.negligible);
            let corner = arriving
                .zip(own)
                .is_some_and(|(a, [b, _])| is_corner(a, b, self.noise));
            // A negligible piece goes with a run that is being replaced, whatever its own degree.
            let keep = self.settings.admits(piece) && (kept || own.is_some());
            if keep != kept || (corner && !keep) {
                runs.push(self.run(first..index, kept));
                (first, kept) = (index, keep);
            }
            arriving = own.map(|[_, end]| end).or(arriving).filter(|_| !keep);
        }
        runs.push(self.run(first..range.end, kept));
        self.at_extrema(runs)
    }

    fn at_extrema(&self, runs: Vec<Run<'a>>) -> Vec<Run<'a>> {
        let cut = |run| super::extrema::cut(self, run);
        match self.settings.keep_extrema {
            true => runs.into_iter().flat_map(cut).collect(),
            false => runs,
        }
    }
}

/// The first and the last step of the control polygon that is longer than `negligible`.
pub(super) fn handles(piece: &Curve, negligible: f64) -> Option<[Point; 2]> {
    end_steps(piece.points(), negligible)
}

/// From the first point to the next that is over `least` away, and likewise to the last point.
pub(super) fn end_steps(points: &[Point], least: f64) -> Option<[Point; 2]> {
    let (first, last) = (points[0], points[points.len() - 1]);
    let long = |step: &Point| step.length() > least;
    Some([
        points.iter().map(|&point| point - first).find(long)?,
        points.iter().rev().map(|&point| last - point).find(long)?,
    ])
}

pub(super) fn is_corner(arriving: Point, leaving: Point, noise: f64) -> bool {
    let (before, after) = (arriving.length(), leaving.length());
    let error = 4.0 * (noise / before + noise / after);
    (arriving / before).distance(leaving / after) > KINK + error.min(GREATEST_DIRECTION_ERROR)
}
