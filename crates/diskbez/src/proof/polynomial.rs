use alloc::vec;
use alloc::vec::Vec;
use core::ops::Sub;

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
    pub(super) fn elevated(self, degree: usize) -> Self {
        if degree == self.degree() {
            return self;
        }
        self.times(&Self(binomials(degree - self.degree()).collect()))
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

    /// The product, exact wherever nothing was rounded.
    pub(super) fn times(&self, other: &Self) -> Self {
        let mut product = vec![Ball::ZERO; self.degree() + other.degree() + 1];
        for (shift, &factor) in other.0.iter().enumerate() {
            for (sum, &coefficient) in product[shift..].iter_mut().zip(&self.0) {
                *sum = *sum + coefficient * factor;
            }
        }
        Self(product)
    }
}

/// A polynomial to put in place of t.
pub(super) struct Substitution {
    /// Its powers, from the first.
    powers: Vec<Polynomial>,
    /// One less it.
    falling: Polynomial,
}

impl Substitution {
    /// The polynomial with the Bernstein coefficients `inner`, for others of up to `degree`.
    pub(super) fn new(inner: &[f64], degree: usize) -> Self {
        let balls = || inner.iter().map(|&value| Ball::exact(value));
        let falling = Polynomial::from_bernstein(balls().map(|ball| Ball::ONE - ball));
        Self::with(Polynomial::from_bernstein(balls()), falling, degree)
    }

    /// The line that runs through `part` of a `range`, on which t runs from 0 to 1.
    pub(super) fn onto(range: [f64; 2], part: [f64; 2], degree: usize) -> Self {
        let ([start, end], part) = (range.map(Ball::exact), part.map(Ball::exact));
        let line = |values: [Ball; 2]| Polynomial(values.map(|own| own / (end - start)).into());
        Self::with(
            line(part.map(|at| at - start)),
            line(part.map(|at| end - at)),
            degree,
        )
    }

    fn with(rising: Polynomial, falling: Polynomial, degree: usize) -> Self {
        let mut powers = vec![rising];
        for last in 1..degree {
            powers.push(powers[last - 1].times(&powers[0]));
        }
        Self { powers, falling }
    }

    /// `outer` at the polynomial with the Bernstein coefficients `inner`.
    pub(super) fn of(outer: &Polynomial, inner: &[f64]) -> Polynomial {
        Self::new(inner, outer.degree()).apply(outer)
    }

    pub(super) fn apply(&self, outer: &Polynomial) -> Polynomial {
        let mut sum = Polynomial(vec![outer.0[0]]);
        for (&coefficient, power) in outer.0[1..].iter().zip(&self.powers[..outer.degree()]) {
            sum = sum.times(&self.falling);
            for (sum, &term) in sum.0.iter_mut().zip(&power.0) {
                *sum = *sum + term * coefficient;
            }
        }
        sum
    }
}

impl Sub for &Polynomial {
    type Output = Polynomial;

    fn sub(self, other: Self) -> Polynomial {
        let degree = self.degree().max(other.degree());
        let mut difference = self.clone().elevated(degree);
        for (own, &other) in difference
            .0
            .iter_mut()
            .zip(&other.clone().elevated(degree).0)
        {
            *own = *own - other;
        }
        difference
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;
    use num_traits::Signed;

    use super::super::ball::tests::{SHIFT, random_ball, whole};
    use super::*;

    #[test]
    fn products_hold_the_exact_product_of_any_corners() {
        let mut random = fastrand::Rng::with_seed(2);
        let mut checked = 0;
        for round in 0..3000 {
            let [a, b] = [(); 2].map(|()| {
                let balls = (0..random.usize(1..6)).map(|_| random_ball(&mut random));
                // With no radii to hide behind, only the allowance for rounding can hold.
                let exact = |ball: Ball| Ball::exact(ball.middle);
                Polynomial(
                    balls
                        .map(|b| if round % 2 == 0 { exact(b) } else { b })
                        .collect(),
                )
            });
            if !a.0.iter().chain(&b.0).all(|ball| ball.is_finite()) {
                continue;
            }
            let [xs, ys] = [&a, &b].map(|factor| {
                let corner = |ball: &Ball| {
                    whole(ball.middle) + whole(ball.radius) * if random.bool() { 1 } else { -1 }
                };
                factor.0.iter().map(corner).collect::<Vec<BigInt>>()
            });
            let mut exact = vec![BigInt::ZERO; xs.len() + ys.len() - 1];
            for (i, x) in xs.iter().enumerate() {
                for (j, y) in ys.iter().enumerate() {
                    exact[i + j] += x * y;
                }
            }
            let product = a.times(&b);
            for (ball, exact) in product.0.iter().zip(&exact).filter(|(b, _)| b.is_finite()) {
                let error = exact - (whole(ball.middle) << SHIFT);
                assert!(error.abs() <= whole(ball.radius) << SHIFT, "{a:?} {b:?}");
                checked += 1;
            }
        }
        assert!(checked > 10_000);
    }
}
