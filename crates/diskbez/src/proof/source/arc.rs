use alloc::vec::Vec;
use core::f64::consts::{FRAC_PI_2, TAU};

use super::path::finite;
use super::piece::Piece;
use super::{BallPoint, Path};
use crate::proof::Ball;
use crate::{Curve, Error, Point};

/// A sweep this far past a multiple of a quarter turn gets no piece of its own, as a share of one.
const QUARTER_SLACK: f64 = 1e-9;
/// A sweep within rounding of a whole turn is one.
pub(super) const WHOLE_TURN: f64 = TAU * (1.0 - 4.0 * f64::EPSILON);

/// The arc `centre + axis_u cos θ + axis_v sin θ` from θ = `start_angle` through `sweep` radians,
/// as rational quadratics of at most a quarter turn each.
///
/// The axes need not be at right angles, and a negative sweep runs backwards. A sweep of a whole
/// turn or more gives the whole ellipse once, closed exactly. The radii hold the rounding; to have it
/// counted against a tolerance, use [`Path::arc`].
///
/// ```
/// use diskbez::{Point, convert::elliptical_arc};
///
/// let (u, v) = (Point::new(2.0, 0.0), Point::new(0.0, 2.0));
/// let circle = elliptical_arc(Point::ZERO, u, v, 0.0, std::f64::consts::TAU)?;
/// assert_eq!(circle.len(), 4);
/// assert!((circle[1].eval(0.3).centre.length() - 2.0).abs() < 1e-15);
/// # Ok::<(), diskbez::Error>(())
/// ```
pub fn elliptical_arc(
    centre: Point,
    axis_u: Point,
    axis_v: Point,
    start_angle: f64,
    sweep: f64,
) -> Result<Vec<Curve>, Error> {
    Path::arc(centre, axis_u, axis_v, start_angle, sweep).map(Path::into_pieces)
}

impl Path {
    /// The path of an [`elliptical_arc`], with its [rounding](Self::rounding). A whole turn is closed.
    pub fn arc(
        centre: Point,
        axis_u: Point,
        axis_v: Point,
        start_angle: f64,
        sweep: f64,
    ) -> Result<Self, Error> {
        finite("centre", [centre.x, centre.y])?;
        finite("axes", [axis_u.x, axis_u.y, axis_v.x, axis_v.y])?;
        finite("angles", [start_angle, sweep])?;
        let axes = [axis_u.into(), axis_v.into()];
        arc(centre.into(), axes, start_angle.into(), sweep.into())
    }

    /// An arc of the unit circle, with its angles in radians.
    #[doc(hidden)]
    pub fn unit_arc(start_angle: Ball, sweep: Ball) -> Result<Self, Error> {
        finite("angles", [start_angle.upper(), sweep.upper()])?;
        let axes = [BallPoint::new(1.0, 0.0), BallPoint::new(0.0, 1.0)];
        arc(BallPoint::ZERO, axes, start_angle, sweep)
    }
}

fn arc(centre: BallPoint, axes: [BallPoint; 2], start: Ball, sweep: Ball) -> Result<Path, Error> {
    let whole = sweep.middle.abs() >= WHOLE_TURN;
    let sweep = match whole {
        true => {
            let turn = Ball::PI * Ball::exact(2.0_f64.copysign(sweep.middle));
            turn.covering(sweep.min(turn.abs()).max(-turn.abs()))
        }
        false => sweep,
    };
    let count = libm::ceil(sweep.middle.abs() / FRAC_PI_2 - QUARTER_SLACK).max(1.0) as usize;
    let half = sweep / Ball::exact((2 * count) as f64);
    let (_, weight) = half.sin_cos();

    // Turning the axes first keeps a large start angle from costing precision.
    let (sine, cosine) = start.sin_cos();
    let axes = [(cosine, sine), (-sine, cosine)].map(|(x, y)| BallPoint::new(x, y).along(axes));
    let spoke = |halves: usize| {
        let (sine, cosine) = (half * Ball::exact(halves as f64)).sin_cos();
        BallPoint::new(cosine, sine).along(axes)
    };
    let piece = |index: usize| {
        let [from, middle, to] = [0, 1, 2].map(|step| spoke(2 * index + step));
        let points = [centre + from, centre + middle / weight, centre + to];
        Piece::new(&points, &[Ball::ONE, weight, Ball::ONE])
    };
    Path::joined((0..count).map(piece).collect::<Result<_, _>>()?, whole)
}
