//! Conversion that keeps the parameter: the distance counts at equal parameters, and the joins are
//! smooth in it.
//!
//! [`joints`] cuts the source into smooth runs. [`keep`] passes on those that need no fit. The
//! others are taken a [`window`] at a time: [`search`] chooses the knots, with [`gauge`] for a first
//! guess and [`fit`] for the spline on them, and [`certify`] has each piece proved. Last, [`knit`]
//! makes one spline of them all.

mod certify;
mod fit;
mod gauge;
mod joints;
mod keep;
mod knit;
mod run;
mod search;
mod signal;
mod tip;
mod turns;
mod window;

use alloc::vec::Vec;

use super::runs::check_tolerance;
use super::{MAX_PIECES, Settings, Timed, Trajectory};
use crate::numeric::vector::Vector;
use crate::proof::TimedPiece;
use crate::{Error, Point};
use run::{Job, Run};

/// How smooth the joins of [`convert_timed`] are, in the source's parameter.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(rename_all = "lowercase"))]
pub enum Joins {
    /// The velocity is continuous. Lines, of degree 1, can only meet.
    #[default]
    C1,
    /// So is the acceleration. It needs degree 3 or more.
    C2,
}

impl Joins {
    /// The checks that need no source, which [`convert_timed`] makes first.
    pub fn validate(self, settings: &Settings) -> Result<(), Error> {
        settings.validate()?;
        match (self, settings.degree) {
            _ if settings.arcs => Err(Error::TimedArcs),
            (Self::C2, degree @ ..3) => Err(Error::JoinsDegree { degree }),
            _ => Ok(()),
        }
    }

    fn order(self, degree: usize) -> usize {
        match self {
            Self::C1 => 1.min(degree - 1),
            Self::C2 => 2,
        }
    }
}

/// Replaces a trajectory by few pieces of the chosen degree or lower, within a proved tolerance of
/// it at equal parameters.
///
/// The joins are as smooth as `joins` says, and the ends keep their derivatives to that order, so a
/// path that starts at rest still does. Where the source itself is less smooth, a joint stays, with
/// each side's derivatives; [`Timed::corners`] lists those. A smooth run of pieces that already
/// meet the target passes through unchanged.
///
/// With [`Settings::simplify`], such runs are refitted too if that saves pieces, and jumps are
/// smoothed, other than at [corners](Settings::corner). With [`Settings::keep_extrema`], there is a
/// joint wherever a coordinate turns back, and its derivative there is zero. With
/// [`Settings::rational`], the source's pieces may keep their weights; fitted pieces have none.
///
/// ```
/// use diskbez::convert::{Joins, Settings, Trajectory, convert_timed};
/// use diskbez::{Curve, Point};
///
/// let [a, b, c, d] = [[0.0, 0.0], [1.0, 0.0], [2.0, 2.0], [3.0, 1.0]].map(Point::from);
/// let from_rest = Trajectory::from(Curve::polynomial(vec![a, a, a, b, c, d, d, d])?);
/// let cubics = convert_timed(&from_rest, &Settings::new(0.01), Joins::C2)?;
/// assert!(cubics.max_error <= 0.01);
/// assert_eq!(cubics.spline.points()[..3], [a, a, a]);
/// # Ok::<(), diskbez::Error>(())
/// ```
pub fn convert_timed<V: Position>(
    source: &Trajectory<V>,
    settings: &Settings,
    joins: Joins,
) -> Result<Timed<V>, Error> {
    V::convert_timed(source, settings, joins)
}

/// The points that [`convert_timed`] works on: those of the plane, and those of space.
pub trait Position: Vector {
    /// Has the work compiled once, in this crate, and not in each that calls it.
    #[doc(hidden)]
    fn convert_timed(
        source: &Trajectory<Self>,
        settings: &Settings,
        joins: Joins,
    ) -> Result<Timed<Self>, Error>;
}

macro_rules! position {
    ($point:ty) => {
        impl Position for $point {
            fn convert_timed(
                source: &Trajectory<Self>,
                settings: &Settings,
                joins: Joins,
            ) -> Result<Timed<Self>, Error> {
                convert(source, settings, joins)
            }
        }
    };
}

position!(Point);
#[cfg(feature = "space")]
position!(crate::geometry::point3::Point3);

fn convert<V: Vector>(
    source: &Trajectory<V>,
    settings: &Settings,
    joins: Joins,
) -> Result<Timed<V>, Error> {
    joins.validate(settings)?;
    check_tolerance(source.path(), settings.tolerance)?;
    let job = Job::new(source, settings, joins.order(settings.degree));
    let (mut runs, corners) = joints::cut(&job);
    let finish = |pieces: &[TimedPiece<V>], spline| {
        let smoothness = (job.order, corners.clone());
        Timed::new(source, pieces, spline, smoothness, settings.tolerance)
    };
    let knitted = |runs: &[Run<V>]| {
        let (mut pieces, mut orders, mut room) = (Vec::new(), Vec::new(), MAX_PIECES);
        for run in runs {
            pieces.extend(replace(run, &mut room)?);
            orders.resize(pieces.len() - 1, job.order);
            orders.push(run.last_order);
        }
        let orders = &orders[..pieces.len() - 1];
        let own = keep::own_spline(source, &pieces, orders);
        Ok(match own.and_then(|own| finish(&pieces, own).ok()) {
            Some(unchanged) => Ok(unchanged),
            None => knit::spline(&pieces, orders).and_then(|spline| finish(&pieces, spline)),
        })
    };
    // Pieces too short to show a corner can hide one. No smooth spline is then near those kept.
    knitted(&runs)?.or_else(|_| {
        runs.iter_mut().for_each(Run::distrust);
        knitted(&runs)?
    })
}

/// The pieces for one run. Those that are fitted are taken from `room`.
fn replace<V: Vector>(run: &Run<V>, room: &mut usize) -> Result<Vec<TimedPiece<V>>, Error> {
    let (settings, turns) = (run.job.settings, turns::of(run));
    let is_final = !settings.simplify && run.pieces().iter().all(|piece| settings.has_form(piece));
    let fitted = match keep::pieces(run, &turns) {
        Some(kept) if is_final || kept.len() == 1 => return Ok(kept),
        // Very short spans of any spline look elevated, so a fit may do better than lowering them.
        Some(kept) => match certify::fitted(run, &turns, *room) {
            Ok(fitted) if fitted.len() < kept.len() => fitted,
            _ => return Ok(kept),
        },
        None => certify::fitted(run, &turns, *room)?,
    };
    *room -= fitted.len();
    Ok(fitted)
}
