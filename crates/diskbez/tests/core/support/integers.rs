//! Enclosure decided in whole numbers, sharing no code with the prover.

use diskbez::{Curve, ParameterMap};
use num_bigint::BigInt;
use num_traits::float::FloatCore;
use num_traits::{One, Signed, Zero};

/// Σ cᵢ tⁱ (1 − t)ⁿ⁻ⁱ · 2^exponent.
#[derive(Clone)]
pub(super) struct Exact {
    coefficients: Vec<BigInt>,
    exponent: i64,
}

fn binomials(degree: usize) -> Vec<BigInt> {
    let mut row = vec![BigInt::one()];
    (0..degree).for_each(|k| row.push(&row[k] * (degree - k) / (k + 1)));
    row
}

impl Exact {
    /// The Bernstein polynomial whose coefficients are the products of each row of `factors`.
    pub(super) fn bernstein(factors: impl Iterator<Item = [f64; 2]>) -> Self {
        let decode = |value: f64| {
            let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
            let zeros = mantissa.trailing_zeros() % 64;
            (
                BigInt::from(mantissa >> zeros) * sign,
                i64::from(exponent) + i64::from(zeros),
            )
        };
        let terms: Vec<(BigInt, i64)> = factors
            .map(|row| row.map(decode))
            .map(|[a, b]| (a.0 * b.0, a.1 + b.1))
            .collect();
        let exponent = terms
            .iter()
            .filter(|term| !term.0.is_zero())
            .map(|term| term.1)
            .min()
            .unwrap_or(0);
        let binomials = binomials(terms.len() - 1);
        let scaled = terms
            .into_iter()
            .zip(binomials)
            .map(|((value, own), binomial)| (value * binomial) << (own - exponent).max(0));
        Self {
            coefficients: scaled.collect(),
            exponent,
        }
    }

    pub(super) fn plain(values: &[f64]) -> Self {
        Self::bernstein(values.iter().map(|&value| [value, 1.0]))
    }

    /// The value at 0.
    #[cfg(feature = "space")]
    pub(super) fn first(&self) -> Self {
        Self {
            coefficients: self.coefficients[..1].to_vec(),
            exponent: self.exponent,
        }
    }

    pub(super) fn times(&self, other: &Self) -> Self {
        let mut coefficients =
            vec![BigInt::zero(); self.coefficients.len() + other.coefficients.len() - 1];
        for (i, a) in self.coefficients.iter().enumerate() {
            for (j, b) in other.coefficients.iter().enumerate() {
                coefficients[i + j] += a * b;
            }
        }
        Self {
            coefficients,
            exponent: self.exponent + other.exponent,
        }
    }

    fn aligned(&self, length: usize, exponent: i64) -> Vec<BigInt> {
        let one = Self {
            coefficients: binomials(length - self.coefficients.len()),
            exponent: 0,
        };
        self.times(&one)
            .coefficients
            .into_iter()
            .map(|value| value << (self.exponent - exponent))
            .collect()
    }

    pub(super) fn plus(&self, sign: i32, other: &Self) -> Self {
        let (length, exponent) = (
            self.coefficients.len().max(other.coefficients.len()),
            self.exponent.min(other.exponent),
        );
        let pairs = self
            .aligned(length, exponent)
            .into_iter()
            .zip(other.aligned(length, exponent));
        Self {
            coefficients: pairs.map(|(a, b)| a + b * sign).collect(),
            exponent,
        }
    }

    fn at(&self, inner: &[f64]) -> Self {
        if inner == [0.0, 1.0] {
            return self.clone();
        }
        let rising = Self::plain(inner);
        let falling = Self::plain(&[1.0]).plus(-1, &rising);
        let term = |value: &BigInt| Self {
            coefficients: vec![value.clone()],
            exponent: self.exponent,
        };
        let (mut sum, mut power) = (term(&self.coefficients[0]), Self::plain(&[1.0]));
        for coefficient in &self.coefficients[1..] {
            power = power.times(&rising);
            sum = sum
                .times(&falling)
                .plus(1, &power.times(&term(coefficient)));
        }
        sum
    }
}

/// The weighted coordinates along each axis, then the weights, then the radii.
fn parts<const D: usize>(
    points: &[impl Into<[f64; D]> + Copy],
    weights: &[f64],
    radii: &[f64],
) -> Vec<Exact> {
    let pairs = || points.iter().zip(weights);
    let along = |axis: usize| Exact::bernstein(pairs().map(|(&point, &w)| [point.into()[axis], w]));
    let scalars = [Exact::plain(weights), Exact::plain(radii)];
    (0..D).map(along).chain(scalars).collect()
}

/// A curve in the plane or in space.
pub(crate) struct Polynomials(Vec<Exact>);

impl From<&Curve> for Polynomials {
    fn from(curve: &Curve) -> Self {
        Self(parts::<2>(curve.points(), curve.weights(), curve.radii()))
    }
}

#[cfg(feature = "space")]
impl From<&diskbez::space::BallCurve> for Polynomials {
    fn from(curve: &diskbez::space::BallCurve) -> Self {
        Self(parts::<3>(curve.points(), curve.weights(), curve.radii()))
    }
}

/// The coefficients on the first half of the range, times 2ⁿ: put t = u / 2.
fn first_half(coefficients: &[BigInt]) -> Vec<BigInt> {
    // Then 2(1 − t) = u + 2(1 − u), so Horner's rule needs only shifts and sums.
    let mut half: Vec<BigInt> = Vec::new();
    for coefficient in coefficients {
        half.push(coefficient.clone());
        for index in (1..half.len()).rev() {
            let lower = half[index - 1].clone();
            half[index] += &lower;
            half[index - 1] = lower << 1;
        }
    }
    half
}

/// Whether the last of `parts` is everywhere at least the length of the others; false also if 200
/// halvings cannot tell.
fn inside_cone(parts: Vec<Vec<BigInt>>, depth: usize) -> bool {
    let (reach, axes) = parts.split_last().unwrap();
    let holds = |i: usize| {
        let square: BigInt = axes.iter().map(|axis| &axis[i] * &axis[i]).sum();
        !reach[i].is_negative() && square <= &reach[i] * &reach[i]
    };
    if (0..reach.len()).all(holds) {
        return true;
    }
    let mirrored = |part: &Vec<BigInt>| first_half(&part.iter().rev().cloned().collect::<Vec<_>>());
    holds(0)
        && holds(reach.len() - 1)
        && depth < 200
        && inside_cone(
            parts.iter().map(|part| first_half(part)).collect(),
            depth + 1,
        )
        && inside_cone(parts.iter().map(mirrored).collect(), depth + 1)
}

/// Enclosure where the two parameters are the polynomials with these Bernstein coefficients.
pub(crate) fn part_is_enclosed<C: Into<Polynomials>>(
    original: C,
    range: &[f64],
    reduced: C,
    values: &[f64],
) -> bool {
    let [own, other] = [(original, range), (reduced, values)].map(|(curve, inner)| -> Vec<Exact> {
        curve.into().0.iter().map(|part| part.at(inner)).collect()
    });
    let ([axes @ .., w, r], [axes2 @ .., w2, r2]) = (&own[..], &other[..]) else {
        unreachable!()
    };
    let cross = |(own, other): (&Exact, &Exact)| own.times(w2).plus(-1, &other.times(w));
    let reach = r2.plus(-1, r).times(&w.times(w2));
    is_within(axes.iter().zip(axes2).map(cross), reach)
}

/// Whether the vector with these coordinates is nowhere longer than `reach`.
pub(super) fn is_within(axes: impl Iterator<Item = Exact>, reach: Exact) -> bool {
    let length = reach.coefficients.len();
    let parts: Vec<Exact> = axes.chain([reach]).collect();
    let exponent = parts.iter().map(|part| part.exponent).min().unwrap();
    inside_cone(
        parts
            .iter()
            .map(|part| part.aligned(length, exponent))
            .collect(),
        0,
    )
}

/// Whether ř(φ(t)) ≥ r(t) + ‖p(t) − p̌(φ(t))‖ for every t.
pub(crate) fn encloses_exactly<C: Into<Polynomials> + Copy>(
    original: C,
    reduced: C,
    map: Option<&ParameterMap>,
) -> bool {
    let span = |range: &[f64], values: &[f64]| part_is_enclosed(original, range, reduced, values);
    match map {
        None => span(&[0.0, 1.0], &[0.0, 1.0]),
        Some(map) => map
            .knots()
            .windows(2)
            .zip(map.values().windows(4).step_by(3))
            .all(|(range, values)| span(range, values)),
    }
}
