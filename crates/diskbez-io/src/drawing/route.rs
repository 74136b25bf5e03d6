//! Converting one element: by its shape in its plane, or at equal parameters.

use std::sync::Arc;

use diskbez::convert::balls::{Ball, Vector};
use diskbez::convert::{
    Converted, Joins, Path, Settings, Timed, Trajectory, convert, convert_timed,
};
use diskbez::space::Point3;
use diskbez::{Curve, Point};

use super::Element;
use super::affine::Affine;
use super::digits::Origin;
use super::fault::at;
use super::joined::Joined;
use super::report::rounded;
use super::space::Site;
use super::timing::Timing;
use crate::{Error, ErrorKind};

/// What is kept back from the tolerance for one step into a file's coordinates: so many roundings
/// of them, and a share between these two. The step's true cost is counted when it is taken.
const RESERVED_ROUNDINGS: f64 = 1024.0;
const RESERVED_SHARES: [f64; 2] = [1e-9, 1.0 / 16.0];

/// What is asked of each element.
#[derive(Clone, Copy, Debug)]
pub(super) struct Aim {
    pub(super) settings: Settings,
    /// Whether flat curves are converted at equal parameters, as those in space always are.
    pub(super) keeps_parameter: bool,
    pub(super) joins: Joins,
}

impl Aim {
    pub(super) fn plain(settings: Settings) -> Self {
        Self {
            settings,
            keeps_parameter: false,
            joins: Joins::C1,
        }
    }

    /// The same for a path whose unit is `scale` of the drawing's.
    pub(super) fn under(mut self, scale: f64) -> Self {
        if self.settings.validate().is_ok() {
            self.settings.tolerance = (Ball::exact(self.settings.tolerance) / scale.into()).lower();
        }
        self
    }
}

/// What one path was converted to, on its way to [`Plan::finish`](super::Plan::finish) or
/// [`Original::assemble`](super::Original::assemble).
#[derive(Clone, Debug)]
pub struct Replacement(pub(super) Route);

#[derive(Clone, Debug)]
pub(super) enum Route {
    Shape(Converted),
    Timed(Timed),
    Space(Timed<Point3>),
}

/// A result at equal parameters.
#[derive(Debug)]
pub(super) struct TimedResult {
    /// In the coordinates of the element's path, or in space.
    pub(super) spline: Joined<Point3>,
    /// How often the source is less smooth than was asked, and the result with it.
    pub(super) corners: usize,
    /// Whether the source's parameter was asked for, and is more than a count of its pieces.
    pub(super) needs_knots: bool,
}

impl Replacement {
    /// Whether it is better than the `source` that already met the target.
    pub(super) fn gains(&self, source: &Path, settings: &Settings) -> bool {
        let old = source.pieces();
        let new = match &self.0 {
            Route::Shape(result) => result.path.pieces(),
            Route::Timed(result) => result.trajectory.path().pieces(),
            Route::Space(result) => {
                let count = result.trajectory.path().pieces().len();
                return count < old.len() || (settings.keep_extrema && count > old.len());
            }
        };
        let points = Curve::points;
        let is_same = old.iter().map(points).eq(new.iter().map(points));
        new.len() < old.len() || (settings.keep_extrema && !is_same)
    }
}

impl Element {
    /// Converts its path. An error names the element and its line.
    pub fn convert(&self, settings: &Settings) -> Result<Converted, Error> {
        match self.replacement(Aim::plain(*settings), 1.0)?.0 {
            Route::Shape(result) => Ok(result),
            _ => Err(at(self.in_no_plane(), self.line)),
        }
    }

    fn in_no_plane(&self) -> Error {
        let message = format!(
            "{}: it lies in no plane; convert the whole drawing",
            self.kind
        );
        Error::new(ErrorKind::Invalid, message)
    }

    /// Converts it, where its unit is `scale` of the drawing's.
    pub(super) fn replacement(&self, aim: Aim, scale: f64) -> Result<Replacement, Error> {
        let mut settings = aim.under(scale).settings;
        if (aim.keeps_parameter || !self.is_level()) && settings.validate().is_ok() {
            settings.tolerance -= 2.0 * self.reserve(settings.tolerance);
        }
        let route = match self.site {
            Site::Space => {
                // Only lines come here when arcs are asked for.
                if settings.arcs {
                    settings = settings.with_arcs(false).with_degree(1);
                }
                let timed = |source| convert_timed(&source, &settings, joins(aim, &settings));
                self.timed_in_space().and_then(timed).map(Route::Space)
            }
            _ if aim.keeps_parameter => {
                let timed = |source| convert_timed(&source, &settings, aim.joins);
                self.timed_in_plane().and_then(timed).map(Route::Timed)
            }
            _ => convert(&self.path, &settings).map(Route::Shape),
        };
        let explain = |error| self.explained(error, aim.settings.tolerance, scale);
        route.map(Replacement).map_err(explain)
    }

    /// The part of `tolerance` that is kept for taking it out of its plane, or for moving its spline.
    pub(super) fn reserve(&self, tolerance: f64) -> f64 {
        let [least, most] = RESERVED_SHARES.map(|share| share * tolerance);
        (RESERVED_ROUNDINGS * f64::EPSILON * self.magnitude())
            .max(least)
            .min(most)
    }

    fn explained(&self, error: diskbez::Error, tolerance: f64, scale: f64) -> Error {
        use diskbez::Error::{ToleranceTooSmall, TooManyPieces};
        let (rise, rounding) = match (&self.site, &self.spatial) {
            (Site::Space, Some(own)) => (0.0, own.path().rounding()),
            _ => (self.level.rise, self.path.rounding()),
        };
        let moved = rounding.iter().copied().fold(0.0, f64::max);
        let message = match error {
            ToleranceTooSmall { least, .. } if 4.0 * rise > least => format!(
                "it strays {} from its plane, which counts against the tolerance; give {:.1e} or more",
                rounded(rise * scale),
                1.1 * least * scale
            ),
            ToleranceTooSmall { least, .. } if 4.0 * moved > least => format!(
                "closing its gaps and rounding its numbers moved it by up to {}, which counts against the tolerance; give {:.1e} or more",
                rounded(moved * scale),
                1.1 * least * scale
            ),
            ToleranceTooSmall { least, .. } => ToleranceTooSmall {
                tolerance,
                least: least * scale,
            }
            .to_string(),
            TooManyPieces { .. } => TooManyPieces { tolerance }.to_string(),
            other => other.to_string(),
        };
        let message = format!("{}: {message}", self.kind);
        at(Error::new(ErrorKind::Invalid, message), self.line)
    }

    /// Takes its result in place of its source. Returns the proved error, and where each piece came from.
    pub(super) fn adopt(
        &mut self,
        result: Replacement,
        aim: Aim,
    ) -> Result<(f64, Vec<Origin>), Error> {
        let (mut error, mut origins) = (0.0, Vec::new());
        let is_in_space = matches!(self.site, Site::Space);
        (self.spatial, self.timed) = (None, None);
        match result.0 {
            Route::Shape(result) if !is_in_space => {
                origins = Origin::of_each(&self.path, &result);
                (self.path, self.timing) = (result.path, Timing::Pieces);
                error += result.max_error;
            }
            Route::Timed(result) if !is_in_space => {
                error += self.adopt_timing(&result, aim, |at: Point| Point3::new(at.x, at.y, 0.0));
                self.path = result.trajectory.into_path();
            }
            Route::Space(result) if is_in_space => {
                error += self.adopt_timing(&result, aim, |at| at);
                self.path = result.trajectory.path().placed(Affine::IDENTITY.rows())?;
                self.spatial = Some(Arc::new(result.trajectory));
            }
            _ => return Err(at(self.in_no_plane(), self.line)),
        }
        if self.site.frame().is_some() {
            let (path, shift) = self.lifted_path()?;
            self.spatial = Some(Arc::new(self.timing.along(path)?));
            error = (Ball::exact(error) + shift.into()).upper();
        }
        Ok((error, origins))
    }

    fn adopt_timing<V: Vector>(
        &mut self,
        result: &Timed<V>,
        aim: Aim,
        in_space: impl Fn(V) -> Point3,
    ) -> f64 {
        let is_smooth_kind = !matches!(self.timing, Timing::Pieces);
        self.timed = Some(Arc::new(TimedResult {
            spline: Joined::from(&result.spline).map(in_space),
            corners: result.corners.len() * usize::from(is_smooth_kind),
            needs_knots: aim.keeps_parameter && !counts_pieces(&result.trajectory),
        }));
        (self.timing, self.spline) = (Timing::of(&result.trajectory), None);
        result.max_error
    }
}

/// Lines have no smooth joins, whatever the arcs beside them were asked for.
fn joins(aim: Aim, settings: &Settings) -> Joins {
    match settings.degree {
        1 => Joins::C1,
        _ => aim.joins,
    }
}

/// Whether its parameter is the one that a polyline is read with.
fn counts_pieces<V: Vector>(trajectory: &Trajectory<V>) -> bool {
    let mut breaks = trajectory.breaks().iter().enumerate();
    breaks.all(|(index, &at)| at == index as f64)
}
