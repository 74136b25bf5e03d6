//! Curves as polynomials, in local coordinates.

use alloc::vec;
use alloc::vec::Vec;

use super::ball::Ball;
use super::polynomial::{Polynomial, Substitution};
use crate::Curve;
use crate::numeric::vector::Vector;

/// An origin and a unit of length. Any choice gives a valid proof, and one that brings the curves
/// to about unit size at the origin gives a sharp one.
#[derive(Clone, Copy)]
pub(super) struct Chart<V> {
    pub(super) origin: V,
    /// A power of two, whose reciprocal is exact.
    scale: f64,
}

/// A centre curve as a quotient of polynomials.
pub(super) struct Homogeneous {
    /// One for each axis.
    pub(super) numerators: Vec<Polynomial>,
    /// Positive on [0, 1]. It has degree 0 if the weights are equal.
    pub(super) denominator: Polynomial,
}

impl<V: Vector> Chart<V> {
    pub(super) fn new(origin: V, size: f64) -> Self {
        Self {
            origin,
            scale: unit_near(size),
        }
    }

    pub(super) fn scale(&self) -> f64 {
        self.scale
    }

    pub(super) fn homogeneous(&self, curve: &Curve<V>) -> Homogeneous {
        let (unit, weights) = (weight_unit(curve), curve.weights());
        let equal = weights.iter().all(|&weight| weight == weights[0]);
        let weight = |&weight: &f64| match equal {
            true => Ball::ONE,
            false => Ball::exact(weight) * Ball::exact(1.0 / unit),
        };
        let numerator = |axis: usize| {
            let controls = curve.points().iter().zip(weights);
            Polynomial::from_bernstein(controls.map(|(point, own)| {
                self.local(point.along(axis), self.origin.along(axis)) * weight(own)
            }))
        };
        Homogeneous {
            numerators: (0..V::DIMENSION).map(numerator).collect(),
            denominator: match equal {
                true => Polynomial(vec![Ball::ONE]),
                false => Polynomial::from_bernstein(weights.iter().map(weight)),
            },
        }
    }

    /// The radius with these coefficients, less `base`.
    pub(super) fn radius(&self, radii: &[f64], base: f64) -> Polynomial {
        Polynomial::from_bernstein(radii.iter().map(|&radius| self.local(radius, base)))
    }

    fn local(&self, value: f64, zero: f64) -> Ball {
        (Ball::exact(value) - Ball::exact(zero)) * Ball::exact(1.0 / self.scale)
    }
}

impl Homogeneous {
    /// The curve at the polynomial with the Bernstein coefficients `inner`.
    pub(super) fn composed(&self, inner: &[f64]) -> Self {
        self.substituted(&Substitution::new(inner, self.numerators[0].degree()))
    }

    pub(super) fn substituted(&self, inner: &Substitution) -> Self {
        let numerators = self.numerators.iter().map(|outer| inner.apply(outer));
        Self {
            numerators: numerators.collect(),
            denominator: inner.apply(&self.denominator),
        }
    }
}

/// A power of two that brings the weights near 1.
///
/// Every [`Curve`] has positive weights. All proofs rest on that, so it is checked again here.
pub(super) fn weight_unit<V: Vector>(curve: &Curve<V>) -> f64 {
    let (mut least, mut greatest) = (f64::INFINITY, 0.0_f64);
    for &weight in curve.weights() {
        assert!(weight > 0.0, "a curve's weights are positive");
        (least, greatest) = (least.min(weight), greatest.max(weight));
    }
    unit_near(libm::sqrt(least) * libm::sqrt(greatest))
}

/// The power of two at or below `size`, kept where it and its reciprocal are normal numbers.
fn unit_near(size: f64) -> f64 {
    const EXPONENT_BITS: u64 = 0x7ff << 52;
    let size = if size > f64::MIN_POSITIVE {
        size.min(1.0 / f64::MIN_POSITIVE)
    } else {
        f64::MIN_POSITIVE
    };
    f64::from_bits(size.to_bits() & EXPONENT_BITS)
}
