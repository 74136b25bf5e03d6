//! A quick way to a [`Separation`], which counts roundings where balls would measure them.
//!
//! Forming one only adds terms and multiplies them by numbers ≥ 0. If each product of inputs in
//! such a sum has been through at most k roundings, the sum is off by at most about kε/2 of the
//! same sum of magnitudes. That is the usual bound for a dot product, derived for one at
//! <https://www.cs.unc.edu/~smp/COMP205/LECTURES/ERROR/lec23/node7.html>. So each term carries its
//! magnitude, each polynomial its k, and kε is allowed. A conversion forms thousands of
//! separations, and balls would take most of its time.

use alloc::vec;
use alloc::vec::Vec;

use super::ball::Ball;
use super::chart::{Chart, weight_unit};
use super::cone::Separation;
use super::polynomial::{Polynomial, binomials};
use crate::Curve;
use crate::numeric::vector::Vector;

/// The greatest coordinate and weight, in a chart. With a binomial, a term is then below 1e50.
const MAX_INPUT: f64 = 1e20;
/// More than underflow can lose: 1e-323 in each of under 1e6 products, magnified by at most two
/// terms and by 8³² from each of two compositions.
const UNDERFLOW: f64 = 1e-158;

/// One coefficient of a curve's numerators and denominator.
#[derive(Clone, Copy)]
struct Term<V> {
    point: V,
    /// What any coordinate would be at most, had nothing cancelled.
    magnitude: f64,
    /// Nothing in it cancels, so it is its own magnitude.
    weight: f64,
}

impl<V: Vector> Term<V> {
    const ZERO: Self = Self {
        point: V::ZERO,
        magnitude: 0.0,
        weight: 0.0,
    };

    #[inline]
    fn plus(self, other: Self, factor: f64) -> Self {
        Self {
            point: self.point + other.point * factor,
            magnitude: self.magnitude + other.magnitude * factor,
            weight: self.weight + other.weight * factor,
        }
    }
}

/// A centre curve with coefficients as in [`Polynomial`], and how often they have been rounded.
pub(super) struct Counted<V> {
    terms: Vec<Term<V>>,
    roundings: usize,
}

impl<V: Vector> Counted<V> {
    /// `None` if the numbers are too extreme for [`UNDERFLOW`] to hold.
    pub(super) fn new(chart: &Chart<V>, curve: &Curve<V>) -> Option<Self> {
        let (shrink, even) = (1.0 / chart.scale(), 1.0 / weight_unit(curve));
        let controls = curve.points().iter().zip(curve.weights());
        let mut terms = Vec::with_capacity(curve.degree() + 1);
        for ((&point, weight), binomial) in controls.zip(binomials(curve.degree())) {
            let (point, weight) = ((point - chart.origin) * shrink, weight * even);
            let magnitude = (0..V::DIMENSION).fold(0.0, |most, i| point.along(i).abs().max(most));
            (magnitude <= MAX_INPUT && weight <= MAX_INPUT && binomial.radius == 0.0)
                .then_some(())?;
            let control = Term {
                point,
                magnitude,
                weight: 1.0,
            };
            terms.push(Term::ZERO.plus(control, weight * binomial.middle));
        }
        // The subtraction and two products. Powers of two round nothing.
        Some(Self {
            terms,
            roundings: 3,
        })
    }

    /// The curve at the line or cubic with the Bernstein coefficients `inner`. `None` for any other
    /// polynomial, or for coefficients outside [0, 1].
    pub(super) fn composed(&self, inner: &[f64]) -> Option<Self> {
        let within = inner.iter().all(|value| (0.0..=1.0).contains(value));
        match *inner {
            [a, b] if within => Some(self.horner([a, b], [1.0 - a, 1.0 - b])),
            [a, b, c, d] if within => Some(self.horner(
                [a, 3.0 * b, 3.0 * c, d],
                [1.0 - a, 3.0 * (1.0 - b), 3.0 * (1.0 - c), 1.0 - d],
            )),
            _ => None,
        }
    }

    /// The curve on `part` of a `range` that it is run through on, and that holds that part.
    ///
    /// The width's own rounding scales the numerators and the denominator alike, so it cancels.
    pub(super) fn restricted(&self, [start, end]: [f64; 2], part: [f64; 2]) -> Self {
        let width = end - start;
        self.horner(
            part.map(|at| (at - start) / width),
            part.map(|at| (end - at) / width),
        )
    }

    /// Σ cᵢ `rising`ⁱ `falling`ⁿ⁻ⁱ by Horner's rule.
    fn horner<const K: usize>(&self, rising: [f64; K], falling: [f64; K]) -> Self {
        let (steps, padding) = (self.terms.len() - 1, K - 1);
        // Both start with zeros, so that every coefficient has K − 1 before it.
        let length = padding + steps * padding + 1;
        let (mut sum, mut power) = (vec![Term::ZERO; length], vec![0.0; length]);
        (sum[padding], power[padding]) = (self.terms[0], 1.0);
        for (step, &term) in self.terms.iter().enumerate().skip(1) {
            for first in (0..=step * padding).rev() {
                let (sums, powers) = (&mut sum[first..][..K], &mut power[first..][..K]);
                let (mut next, mut next_power) = (Term::ZERO, 0.0);
                for k in 0..K {
                    next = next.plus(sums[padding - k], falling[k]);
                    next_power += powers[padding - k] * rising[k];
                }
                (sums[padding], powers[padding]) = (next.plus(term, next_power), next_power);
            }
        }
        sum.drain(..padding);
        // Each step has two roundings in its factor, one in the product and K in the sum.
        Self {
            terms: sum,
            roundings: self.roundings + steps * (K + 3),
        }
    }

    pub(super) fn separation(&self, other: &Self, range: [f64; 2]) -> Separation {
        let (own, others) = (self.times_weight_of(other), other.times_weight_of(self));
        // The product, its sum, and the subtraction.
        let summands = self.terms.len().min(other.terms.len());
        let share = (self.roundings + other.roundings + summands + 2) as f64 * f64::EPSILON;
        let ball = |middle: f64, magnitude: f64| Ball {
            middle,
            radius: share * magnitude + UNDERFLOW,
        };
        let offset = |axis: usize| {
            let difference = |(a, b): (&Term<V>, &Term<V>)| {
                ball((a.point - b.point).along(axis), a.magnitude + b.magnitude)
            };
            Polynomial(own.iter().zip(&others).map(difference).collect())
        };
        Separation {
            range,
            offset: (0..V::DIMENSION).map(offset).collect(),
            weight: Polynomial(own.iter().map(|a| ball(a.weight, a.weight)).collect()),
        }
    }

    fn times_weight_of(&self, other: &Self) -> Vec<Term<V>> {
        let mut product = vec![Term::ZERO; self.terms.len() + other.terms.len() - 1];
        for (shift, factor) in other.terms.iter().enumerate() {
            for (sum, &term) in product[shift..].iter_mut().zip(&self.terms) {
                *sum = sum.plus(term, factor.weight);
            }
        }
        product
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::geometry::point3::Point3;

    #[test]
    fn counted_balls_hold_those_of_ball_arithmetic() {
        let mut random = fastrand::Rng::with_seed(4);
        for round in 0..200 {
            let curves = [random.usize(2..34), random.usize(2..8)].map(|count| {
                let point = |_| Point3::from([(); 3].map(|()| random.f64() - 0.5));
                let points = (0..count).map(point).collect();
                let weights = (0..count).map(|_| libm::exp(20.0 * random.f64())).collect();
                Curve::checked(points, weights, vec![0.0; count]).unwrap()
            });
            // Every other round is so near t = 0 that powers underflow.
            let mut value = |()| random.f64() * [1.0, 1e-60][round % 2];
            let (range, values) = ([(); 2].map(&mut value), [(); 4].map(&mut value));
            let chart = Chart::new(curves[1].points()[0], 1.0);
            let inners: [&[f64]; 2] = [&range, &values];
            let [a, b] = [0, 1].map(|i| chart.homogeneous(&curves[i]).composed(inners[i]));
            let measured = Separation::new(range, &a, &b);
            let [a, b] = [0, 1].map(|i| {
                let whole = Counted::new(&chart, &curves[i]).unwrap();
                whole.composed(inners[i]).unwrap()
            });
            let counted = a.separation(&b, range);
            let balls = |of: Separation| -> Vec<Ball> {
                let parts = of.offset.into_iter().chain([of.weight]);
                parts.flat_map(|part| part.0).collect()
            };
            let (measured, counted) = (balls(measured), balls(counted));
            assert_eq!(measured.len(), counted.len());
            for (inner, outer) in measured.iter().zip(counted) {
                assert!((inner.middle - outer.middle).abs() + inner.radius <= outer.radius);
            }
        }
    }
}
