//! A measure along a run, of which each new piece can take about the same amount.
//!
//! A polynomial of degree d misses a smooth curve by some multiple of its length to the power
//! d + 1. So the (d + 1)-th root of that error adds up along the curve, as a length does.

use alloc::vec;
use alloc::vec::Vec;

use super::fit::Fitter;
use super::signal::{Signal, chebyshev_points};
use crate::numeric::float::{between, largest};
use crate::numeric::vector::Vector;

/// A piece with smooth joins has about this multiple of the error of one that is on its own.
const SMOOTHNESS_COST: f64 = 3.0;
/// The whole measure is less than this multiple of the count that free knots need.
const OVERESTIMATE: f64 = 1.5;
/// No stretch measures less, so that the measure rises even where the source is a polynomial.
const LEAST_MEASURE: f64 = 0.05;
/// Halving overshoots the count that free knots need by under 2, and this leaves as much again.
const STRETCHES_PER_PIECE: usize = 4;
/// A kink takes one stretch for each halving.
const SPARE_STRETCHES: usize = 1024;

/// The measure is linear in the parameter between stops.
pub(super) struct Gauge {
    stops: Vec<f64>,
    measures: Vec<f64>,
}

/// A stretch's measure, given its error as a multiple of the error that is allowed.
pub(super) fn measure(error: f64, degree: usize) -> f64 {
    libm::pow(error, 1.0 / (degree + 1) as f64)
}

impl Gauge {
    /// Halves the run until one polynomial is near enough on each stretch. `None` if that shows
    /// that there is no `room` for the pieces.
    pub(super) fn new<V: Vector>(fitter: &Fitter<V>, room: usize) -> Option<Self> {
        let (signal, range, degree) = (&fitter.signal, fitter.run.range(), fitter.degree);
        let aim = fitter.aim / if degree > 1 { SMOOTHNESS_COST } else { 1.0 };
        let mut interpolation = Interpolation::new(degree);
        let (mut stops, mut measures) = (vec![range[0]], vec![0.0]);
        let (mut from, mut total, mut ahead) = (range[0], 0.0, vec![range[1]]);
        while let Some(&to) = ahead.last() {
            let error = interpolation.error(signal, [from, to]) / aim;
            let middle = between(from, to, 0.5);
            if error > 1.0 && from < middle && middle < to {
                ahead.push(middle);
                continue;
            }
            total += measure(error.min(1.0), degree).max(LEAST_MEASURE);
            stops.push(to);
            measures.push(total);
            (stops.len() <= STRETCHES_PER_PIECE * room + SPARE_STRETCHES).then_some(())?;
            from = ahead.pop()?;
        }
        (total <= OVERESTIMATE * room as f64 + SPARE_STRETCHES as f64)
            .then_some(Self { stops, measures })
    }

    /// The measure from the start to a parameter.
    pub(super) fn up_to(&self, parameter: f64) -> f64 {
        interpolate(&self.stops, &self.measures, parameter)
    }

    /// The parameter at so much measure from the start.
    pub(super) fn parameter(&self, measure: f64) -> f64 {
        interpolate(&self.measures, &self.stops, measure)
    }
}

/// The value at `x` of the polyline through these rising `xs` and their `ys`.
pub(super) fn interpolate(xs: &[f64], ys: &[f64], x: f64) -> f64 {
    let i = xs[1..xs.len() - 1].partition_point(|&stop| stop <= x);
    between(ys[i], ys[i + 1], (x - xs[i]) / (xs[i + 1] - xs[i]))
}

/// Interpolation at the roots of Chebyshev's polynomial, whose error is near the least.
struct Interpolation<V> {
    /// That polynomial's peaks, with its roots between them.
    shares: Vec<f64>,
    /// The weight of each root in the barycentric formula.
    weights: Vec<f64>,
    points: Vec<V>,
}

impl<V: Vector> Interpolation<V> {
    fn new(degree: usize) -> Self {
        let shares = chebyshev_points(2 * (degree + 1));
        let weight = |(index, u): (usize, &f64)| {
            libm::sqrt(u * (1.0 - u)) * if index % 2 == 0 { 1.0 } else { -1.0 }
        };
        Self {
            weights: shares[1..]
                .iter()
                .step_by(2)
                .enumerate()
                .map(weight)
                .collect(),
            shares,
            points: Vec::new(),
        }
    }

    /// The greatest error at the peaks and the landmarks.
    fn error(&mut self, signal: &Signal<V>, range: [f64; 2]) -> f64 {
        self.points.clear();
        signal.sample(range, &self.shares, &mut self.points);
        let samples = || self.shares.iter().copied().zip(self.points.iter().copied());
        // At a root itself this is not a number, which `largest` passes over.
        let error = |(share, point): (f64, V)| {
            let (mut sum, mut total) = (V::ZERO, 0.0);
            for ((root, value), weight) in samples().skip(1).step_by(2).zip(&self.weights) {
                let factor = weight / (share - root);
                (sum, total) = (sum + (value - point) * factor, total + factor);
            }
            sum.length() / total
        };
        largest(
            samples()
                .step_by(2)
                .chain(signal.landmarks(range))
                .map(error),
        )
    }
}
