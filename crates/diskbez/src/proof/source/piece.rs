//! One Bézier piece that stands for an exact one.

use alloc::vec;
use alloc::vec::Vec;

use super::balls::{Balls, distance_up};
use crate::numeric::vector::Vector;
use crate::proof::{Ball, sum_up};
use crate::{Curve, Error, Point};

/// A curve that is within `rounding` of an exact one, at equal parameters. Its radii are the exact
/// curve's own plus the rounding, so that its envelope holds the exact one.
#[derive(Clone, Debug)]
pub(super) struct Piece<V = Point> {
    pub(super) curve: Curve<V>,
    pub(super) rounding: f64,
}

impl<V: Vector> Piece<V> {
    /// The piece with these middles, which stands for every curve whose controls the balls hold.
    ///
    /// A curve is a mean of its control points, so it moves no further than they do. Weights that
    /// are each off by a share δ add Σ λᵢ δᵢ (pᵢ − p) / Σ λᵢ (1 + δᵢ), where the λᵢ are the shares
    /// in that mean: at most δ / (1 − δ) of the control polygon's diameter.
    pub(super) fn new(
        points: &[impl Into<Balls<V>> + Copy],
        weights: &[Ball],
    ) -> Result<Self, Error> {
        let points = points.iter().map(|&point| point.into());
        let middles: Vec<V> = points.clone().map(|point| point.middle).collect();
        let mut rounding = greatest(points.map(Balls::spread));
        let share = |weight: &Ball| (Ball::exact(weight.radius) / weight.middle.into()).upper();
        let share = Ball::exact(greatest(weights.iter().map(share)));
        if share != Ball::ZERO {
            let from_start = |&point: &V| distance_up(point, middles[0]);
            let diameter = Ball::exact(2.0 * greatest(middles.iter().map(from_start)));
            let shift = diameter * share / (Ball::ONE - share).max(Ball::ZERO);
            rounding = sum_up(rounding, shift.upper());
        }
        let weights = weights.iter().map(|weight| weight.middle).collect();
        let radii = vec![rounding; middles.len()];
        let curve = Curve::checked(middles, weights, radii).map_err(|_| Error::OutOfRange)?;
        Ok(Self { curve, rounding })
    }

    pub(super) fn exact(curve: Curve<V>) -> Self {
        Self {
            curve,
            rounding: 0.0,
        }
    }

    pub(super) fn start(&self) -> V {
        start(&self.curve)
    }

    pub(super) fn end(&self) -> V {
        end(&self.curve)
    }

    /// The piece with other control points, each within `shift` of the one that it replaces.
    pub(super) fn with_points(&self, points: Vec<V>, shift: f64) -> Result<Self, Error> {
        self.rebuilt(points, |length| sum_up(length, shift))
    }

    /// The piece with the control point `index` at `to`.
    pub(super) fn moved(&self, index: usize, to: V) -> Result<Self, Error> {
        let mut points = self.curve.points().to_vec();
        let shift = distance_up(points[index], to);
        points[index] = to;
        self.with_points(points, shift)
    }

    pub(super) fn widened(&self, by: f64) -> Result<Self, Error> {
        self.with_points(self.curve.points().to_vec(), by)
    }

    /// The image under `place`, an affine map that lengthens nothing by more than `stretch`.
    pub(super) fn mapped<W: Vector>(
        &self,
        place: impl Fn(V) -> Balls<W>,
        stretch: f64,
    ) -> Result<Piece<W>, Error> {
        let placed: Vec<Balls<W>> = self.curve.points().iter().copied().map(place).collect();
        let shift = greatest(placed.iter().map(|point| point.spread()));
        let points = placed.iter().map(|point| point.middle).collect();
        self.rebuilt(points, |length| {
            sum_up((Ball::exact(length) * stretch.into()).upper(), shift)
        })
    }

    /// Radii and rounding grow by one rule, so radii that were only rounding stay equal to it.
    fn rebuilt<W: Vector>(
        &self,
        points: Vec<W>,
        grow: impl Fn(f64) -> f64,
    ) -> Result<Piece<W>, Error> {
        let radii = self.curve.radii().iter().map(|&radius| grow(radius));
        let curve = Curve::checked(points, self.curve.weights().to_vec(), radii.collect());
        Ok(Piece {
            curve: curve.map_err(|_| Error::OutOfRange)?,
            rounding: grow(self.rounding),
        })
    }
}

/// The greatest of some bounds. Unlike `f64::max`, it does not pass over a NaN.
pub(crate) fn greatest(bounds: impl Iterator<Item = f64>) -> f64 {
    bounds.fold(0.0, |most, bound| match bound.is_nan() {
        true => f64::INFINITY,
        false => most.max(bound),
    })
}

/// The least and the greatest of some weights.
pub(super) fn range(weights: &[f64]) -> (f64, f64) {
    let least = weights.iter().copied().fold(f64::INFINITY, f64::min);
    (least, greatest(weights.iter().copied()))
}

pub(crate) fn start<V: Vector>(piece: &Curve<V>) -> V {
    piece.points()[0]
}

pub(crate) fn end<V: Vector>(piece: &Curve<V>) -> V {
    piece.points()[piece.degree()]
}
