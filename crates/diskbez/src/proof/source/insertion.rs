//! Knot insertion and degree elevation: each takes means of neighbouring weighted control points.

use alloc::vec::Vec;

use super::Spline;
use super::balls::Balls;
use super::piece::{Piece, range};
use crate::numeric::vector::Vector;
use crate::proof::Ball;
use crate::{Curve, Error};

/// The span after `knots[span]`: both its ends are inserted until they fill its knots.
pub(super) fn extract<V: Vector>(spline: &Spline<V>, span: usize) -> Piece<V> {
    let degree = spline.degree();
    let points: Vec<Balls<V>> = (span - degree..=span).map(|i| spline.point(i)).collect();
    let mut polygon = Polygon::new(&points, &spline.weights()[span - degree..=span]);
    // Sums of steps are never negative, so they keep their precision however near the knots are.
    let sums = |index: &dyn Fn(usize) -> usize| -> Vec<Ball> {
        let mut sum = Ball::ZERO;
        let further = (1..degree).map(|count| {
            sum = sum + spline.knot_step(index(count));
            sum
        });
        [Ball::ZERO].into_iter().chain(further).collect()
    };
    let (before, after) = (sums(&|count| span - count), sums(&|count| span + count));
    let width = spline.knot_step(span);
    let controls = &mut polygon.controls;
    for level in 1..degree {
        for i in 0..degree - level {
            let shares = [width + after[i], before[degree - level - i]];
            controls[i] = controls[i].mix(controls[i + 1], shares);
        }
    }
    for level in 1..degree {
        for i in (level + 1..=degree).rev() {
            controls[i] = controls[i - 1].mix(controls[i], [after[i - level], width]);
        }
    }
    let (points, weights) = polygon.into_controls();
    Piece::new(&points, &weights).expect("a spline's numbers are far from overflow")
}

/// The centre curve in a `degree` no lower than its own, with both end weights 1.
///
/// Multiplying the weights by any geometric sequence changes only the speed along the curve, so the
/// rounding holds at parameters matched by that change.
pub(super) fn elevate<V: Vector>(curve: &Curve<V>, degree: usize) -> Result<Piece<V>, Error> {
    let points: Vec<Balls<V>> = curve.points().iter().copied().map(Balls::exact).collect();
    let mut polygon = Polygon::new(&points, curve.weights());
    let controls = &mut polygon.controls;
    for raised in curve.degree() + 1..=degree {
        controls.push(controls[raised - 1]);
        for i in (1..raised).rev() {
            let shares = [i, raised - i].map(|share| Ball::exact(share as f64));
            controls[i] = controls[i - 1].mix(controls[i], shares);
        }
    }
    let (points, mut weights) = polygon.into_controls();
    let (first, last) = (weights[0], points.len() - 1);
    let ratio = libm::pow(first.middle / weights[last].middle, 1.0 / last as f64);
    let mut factor = Ball::ONE;
    for weight in &mut weights {
        let is_first = first.radius == 0.0 && *weight == first;
        *weight = factor * if is_first { Ball::ONE } else { *weight / first };
        factor = factor * ratio.into();
    }
    weights[last] = Ball::ONE.covering(weights[last]);
    Piece::new(&points, &weights)
}

/// Control points multiplied by their weights, measured from the heaviest. A far point with a tiny
/// weight then costs no precision, nor does a large offset.
struct Polygon<V> {
    origin: V,
    /// The weights here are the source's times 2 to the power of minus this.
    exponent: i32,
    controls: Vec<Control<V>>,
}

#[derive(Clone, Copy)]
struct Control<V> {
    weighted: Balls<V>,
    weight: Ball,
    /// The source's own point, until it is mixed with another.
    unmixed: Option<Balls<V>>,
}

/// Weights up to 2 to this power, or down to its reciprocal, keep their scale. A subnormal one could
/// not hold the digits of a mean, and a mean of huge ones could overflow.
const KEPT_EXPONENT: i32 = 400;

impl<V: Vector> Polygon<V> {
    fn new(points: &[Balls<V>], weights: &[f64]) -> Self {
        let (least, greatest) = range(weights);
        let heaviest = weights.iter().position(|&weight| weight == greatest);
        let origin = points[heaviest.unwrap_or(0)].middle;
        let exponent = libm::ilogb(least);
        let control = |(&point, &weight): (&Balls<V>, &f64)| {
            let weight = Ball::exact(libm::scalbn(weight, -exponent));
            Control {
                weighted: (point - Balls::exact(origin)) * weight,
                weight,
                unmixed: Some(point),
            }
        };
        Self {
            origin,
            exponent,
            controls: points.iter().zip(weights).map(control).collect(),
        }
    }

    fn into_controls(self) -> (Vec<Balls<V>>, Vec<Ball>) {
        let scale = match self.exponent.abs() <= KEPT_EXPONENT {
            true => Ball::exact(libm::scalbn(1.0, self.exponent)),
            false => Ball::ONE,
        };
        let unweighted = |control: Control<V>| {
            let mixed = || Balls::exact(self.origin) + control.weighted / control.weight;
            (
                control.unmixed.unwrap_or_else(mixed),
                control.weight * scale,
            )
        };
        self.controls.iter().copied().map(unweighted).unzip()
    }
}

impl<V: Vector> Control<V> {
    /// The mean of two controls, in proportion to `shares`.
    fn mix(self, other: Self, shares: [Ball; 2]) -> Self {
        if shares.contains(&Ball::ZERO) {
            return if shares[1] == Ball::ZERO { self } else { other };
        }
        let [own, others] = shares.map(|share| share / (shares[0] + shares[1]));
        Self {
            weighted: self.weighted * own + other.weighted * others,
            // A mean lies between its terms, so a polynomial stays one.
            weight: match self.weight == other.weight {
                true => self.weight,
                false => self.weight * own + other.weight * others,
            },
            unmixed: None,
        }
    }
}
