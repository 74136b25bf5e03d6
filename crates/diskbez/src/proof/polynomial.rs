use alloc::vec;
use alloc::vec::Vec;
use core::ops::{Mul, Sub};

use super::ball::Ball;

/// The polynomial Σ cᵢ tⁱ (1 − t)ⁿ⁻ⁱ. Its coefficients are the Bernstein ones times binomials, so
/// a product is a plain convolution and nothing is ever divided.
#[derive(Clone, Debug)]
pub(super) struct Polynomial(pub(super) Vec<Ball>);

/// The binomial coefficients of any degree. The k-th has been rounded at most 2k times.
pub(super) fn binomials(degree: usize) -> impl Iterator<Item = Ball> {
    let mut next = Ball::ONE;
    (0..=degree).map(move |k| {
        let current = next;
        let product = current.middle * (degree - k) as f64;
        let middle = product / (k + 1) as f64;
        let exact = current.radius == 0.0 && product < (1_u64 << f64::MANTISSA_DIGITS) as f64;
        next = Ball {
            middle,
            radius: if exact {
                0.0
            } else {
                middle * (k + 2) as f64 * f64::EPSILON
            },
        };
        current
    })
}

impl Polynomial {
    pub(super) fn from_bernstein(coefficients: impl ExactSizeIterator<Item = Ball>) -> Self {
        let binomials = binomials(coefficients.len() - 1);
        Self(
            coefficients
                .zip(binomials)
                .map(|(coefficient, binomial)| coefficient * binomial)
                .collect(),
        )
    }

    pub(super) fn degree(&self) -> usize {
        self.0.len() - 1
    }

    /// The same polynomial in a degree no lower than its own.
    pub(super) fn elevated(&self, degree: usize) -> Self {
        if degree == self.degree() {
            return self.clone();
        }
        self * &Self(binomials(degree - self.degree()).collect())
    }

    /// The value at `t`.
    pub(super) fn at(&self, t: Ball) -> Ball {
        let (mut sum, mut power) = (Ball::ZERO, Ball::ONE);
        for &coefficient in &self.0 {
            sum = sum * (Ball::ONE - t) + coefficient * power;
            power = power * t;
        }
        sum
    }

    /// Each of `outers`, all of one degree, taken at the polynomial with the Bernstein
    /// coefficients `inner`.
    pub(super) fn compose<const N: usize>(outers: [&Self; N], inner: &[f64]) -> [Self; N] {
        let rising = Self::from_bernstein(inner.iter().map(|&value| Ball::exact(value)));
        let falling =
            Self::from_bernstein(inner.iter().map(|&value| Ball::ONE - Ball::exact(value)));
        let mut sums = outers.map(|outer| Self(vec![outer.0[0]]));
        let mut power = Self(vec![Ball::ONE]);
        for index in 1..=outers[0].degree() {
            power = &power * &rising;
            for (sum, outer) in sums.iter_mut().zip(outers) {
                *sum = &*sum * &falling;
                for (coefficient, &term) in sum.0.iter_mut().zip(&power.0) {
                    *coefficient = *coefficient + term * outer.0[index];
                }
            }
        }
        sums
    }
}

impl Mul for &Polynomial {
    type Output = Polynomial;

    fn mul(self, other: Self) -> Polynomial {
        let mut product = vec![Ball::ZERO; self.degree() + other.degree() + 1];
        for (shift, &factor) in other.0.iter().enumerate() {
            for (sum, &coefficient) in product[shift..].iter_mut().zip(&self.0) {
                *sum = *sum + coefficient * factor;
            }
        }
        Polynomial(product)
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let degree = self.degree().max(other.degree());
        let pairs = self
            .elevated(degree)
            .0
            .into_iter()
            .zip(other.elevated(degree).0);
        Polynomial(pairs.map(|(a, b)| a - b).collect())
    }
}
