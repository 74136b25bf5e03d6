use core::ops::{Add, Mul, Sub};

/// Twice the greatest relative error of one rounding.
const EPSILON: f64 = f64::EPSILON;
/// Covers the few roundings in working out a radius.
const OUTWARD: f64 = 1.0 + 4.0 * EPSILON;

/// A real number known to lie within `radius` of `middle`.
///
/// The result of each operation holds the exact result for all numbers in its operands. Where
/// nothing was rounded the radius stays zero, so curves that touch exactly can still be judged.
/// Overflow leaves a radius that is not finite, and such a ball proves nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Ball {
    pub(super) middle: f64,
    pub(super) radius: f64,
}

impl Ball {
    pub(super) const ZERO: Self = Self::exact(0.0);
    pub(super) const ONE: Self = Self::exact(1.0);

    pub(super) const fn exact(middle: f64) -> Self {
        Self {
            middle,
            radius: 0.0,
        }
    }

    pub(super) fn is_finite(self) -> bool {
        (self.middle.abs() + self.radius).is_finite()
    }

    pub(super) fn is_positive(self) -> bool {
        self.is_finite() && self.middle > self.radius
    }

    pub(super) fn is_non_negative(self) -> bool {
        self.is_finite() && self.middle >= self.radius
    }
}

impl Add for Ball {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        let middle = self.middle + other.middle;
        // Knuth's two-sum: exactly what the addition lost.
        let taken = middle - self.middle;
        let lost = (self.middle - (middle - taken)) + (other.middle - taken);
        Self {
            middle,
            radius: (self.radius + other.radius + lost.abs()) * OUTWARD,
        }
    }
}

impl Sub for Ball {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self + Self {
            middle: -other.middle,
            ..other
        }
    }
}

impl Mul for Ball {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        let middle = self.middle * other.middle;
        let spread =
            self.middle.abs() * other.radius + self.radius * (other.middle.abs() + other.radius);
        if spread == 0.0 && self.multiplies_exactly(other, middle) {
            return Self::exact(middle);
        }
        // The last term covers underflow in any of the products.
        Self {
            middle,
            radius: (spread + middle.abs() * (EPSILON / 2.0)) * OUTWARD + f64::MIN_POSITIVE,
        }
    }
}

impl Ball {
    fn multiplies_exactly(self, other: Self, product: f64) -> bool {
        // Significant bits after the leading one. A product has at most their sum and one more.
        let extra_bits = |value: f64| 52 - (value.to_bits() | 1 << 52).trailing_zeros();
        let (a, b) = (extra_bits(self.middle), extra_bits(other.middle));
        let fits = product.is_normal()
            && (a + b < 52 || a.min(b) == 0)
            && product.abs() > f64::MIN_POSITIVE;
        self == Self::ZERO
            || other == Self::ZERO
            || (self.radius == 0.0 && other.radius == 0.0 && fits)
    }
}

#[cfg(test)]
pub(super) mod tests {
    use num_bigint::BigInt;
    use num_traits::Signed;
    use num_traits::float::FloatCore;

    use super::*;

    pub(in crate::proof) const SHIFT: i32 = 1100;

    /// The value times 2¹¹⁰⁰, which is a whole number.
    pub(in crate::proof) fn whole(value: f64) -> BigInt {
        let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
        (BigInt::from(mantissa) * sign) << (i32::from(exponent) + SHIFT)
    }

    pub(in crate::proof) fn random_ball(random: &mut fastrand::Rng) -> Ball {
        let reach = [2, 60, 1074][random.usize(..3)];
        let mut number = || {
            let bits = random.u32(..54);
            libm::scalbn(
                random.u64(..1 << bits) as f64,
                random.i32(-reach..reach) - bits as i32,
            )
        };
        let (middle, radius) = (number(), number());
        Ball {
            middle: if random.bool() { middle } else { -middle },
            radius: if random.bool() { 0.0 } else { radius },
        }
    }

    #[test]
    fn results_hold_the_exact_result_at_every_corner() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut checked = 0;
        for _ in 0..20_000 {
            let (a, b) = (random_ball(&mut random), random_ball(&mut random));
            if ![a, b, a - b, a * b].iter().all(|ball| ball.is_finite()) {
                continue;
            }
            checked += 1;
            for (sign_a, sign_b) in [(1, 1), (1, -1), (-1, 1), (-1, -1)] {
                let x: BigInt = whole(a.middle) + whole(a.radius) * sign_a;
                let y: BigInt = whole(b.middle) + whole(b.radius) * sign_b;
                assert!(
                    (&x - &y - whole((a - b).middle)).abs() <= whole((a - b).radius),
                    "{a:?} - {b:?}"
                );
                let error = x * y - (whole((a * b).middle) << SHIFT);
                assert!(
                    error.abs() <= whole((a * b).radius) << SHIFT,
                    "{a:?} * {b:?}"
                );
            }
        }
        assert!(checked > 15_000);
    }
}
