//! The piece of a model that lies nearest to a stretch. Nothing here is trusted.

use alloc::vec;
use alloc::vec::Vec;

use super::foot::Foot;
use super::model::{Effect, Model, Stretch};
use super::newton::{raised, step};
use crate::bernstein::basis;
use crate::float::{between, sqrt};
use crate::frame::Centre;
use crate::sampler::Sampler;
use crate::solve::dot;
use crate::{MAX_DEGREE, Point};

/// A piece, and how it lies to the samples.
#[derive(Clone)]
pub(super) struct Fit {
    values: Vec<f64>,
    pub(super) centre: Centre,
    /// The parameter of the piece's nearest point to each sample. These never fall.
    pub(super) feet: Vec<f64>,
    /// For each sample, its signed distance and then that distance's slope by each unknown.
    rows: Vec<f64>,
    /// The greatest distance, estimated between the samples too.
    pub(super) error: f64,
}

/// A first guess at the piece's parameter at each sample.
#[derive(Clone, Copy)]
pub(super) enum Start<'a> {
    /// The share s of the length, plus this times s (1 − s).
    Warp(f64),
    /// As in a fit to a similar stretch.
    Like(&'a Fit),
}

pub(super) struct Fitter<'a> {
    pub(super) model: &'a Model,
    pub(super) stretch: &'a Stretch,
    pub(super) aim: f64,
}

impl Fitter<'_> {
    /// The local minimum of the greatest distance that `start` leads to. One far over the aim is
    /// left rough.
    pub(super) fn fit(&self, start: Start) -> Fit {
        let mut fit = self.descend(self.begin(start), 2, 8);
        // High powers of the distance lead from least squares to the least greatest error.
        for (power, hope) in [(8, 2.0), (32, 1.2)] {
            if fit.error < hope * self.aim && !fit.values.is_empty() {
                let next = self.descend(fit.clone(), power, 3);
                fit = if next.error < fit.error { next } else { fit };
            }
        }
        fit
    }

    /// The piece that is nearest to the samples at the start's parameters, and with its weights.
    fn begin(&self, start: Start) -> Fit {
        let shares = &self.stretch.shares;
        let mut values = vec![0.0; self.model.unknowns.len()];
        let feet: Vec<f64> = match start {
            Start::Warp(warp) => shares.iter().map(|s| s + warp * s * (1.0 - s)).collect(),
            Start::Like(fit) if fit.centre.degree() == self.model.degree() => {
                for (value, unknown) in values.iter_mut().zip(&self.model.unknowns) {
                    if let Effect::Weighs(index) = unknown.effect {
                        *value = libm::log(fit.centre.weights[index]);
                    }
                }
                resampled(&fit.feet, shares.len())
            }
            Start::Like(_) => shares.clone(),
        };
        if values.is_empty() {
            return self.measure(values, feet);
        }
        let centre = self.model.centre(&values);
        let (width, mut shares) = (values.len() + 1, [0.0; MAX_DEGREE + 1]);
        let mut rows = vec![0.0; 2 * feet.len() * width];
        let samples = feet.iter().zip(&self.stretch.points);
        for ((&foot, &sample), pair) in samples.zip(rows.chunks_exact_mut(2 * width)) {
            rational_basis(&centre, foot, &mut shares);
            let point: Point = centre
                .points
                .iter()
                .zip(&shares)
                .map(|(&p, &share)| p * share)
                .sum();
            let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
            for (axis, row) in axes.into_iter().zip(pair.chunks_exact_mut(width)) {
                row[0] = axis.dot(point - sample);
                self.model
                    .slopes(&centre, &shares, None, axis, &mut row[1..]);
            }
        }
        self.measure(step(&self.model.unknowns, &values, &rows, 2, 1e-12), feet)
    }

    /// Levenberg–Marquardt on the sum of an even power of the distances.
    fn descend(&self, mut fit: Fit, power: i32, rounds: usize) -> Fit {
        if fit.values.is_empty() {
            return fit;
        }
        let advance = |from: &Fit, damping: f64| {
            let values = step(
                &self.model.unknowns,
                &from.values,
                &from.rows,
                power,
                damping,
            );
            self.measure(values, from.feet.clone())
        };
        let (mut cost, mut damping) = (fit.norm(power), 1e-7);
        for _ in 0..rounds {
            let mut next = advance(&fit, damping);
            if next.norm(power) > cost {
                // The valleys are curved: a step along one needs a second, back to its floor.
                next = advance(&next, damping.max(1e-3));
            }
            let next_cost = next.norm(power);
            let settled = (next_cost - cost).abs() <= 0.02 / power as f64 * cost;
            if next_cost < cost {
                (fit, cost, damping) = (next, next_cost, damping * 0.2);
            } else {
                damping = (damping * 10.0).max(1e-4);
            }
            if settled || cost < 1e-4 * self.aim {
                break;
            }
        }
        fit
    }

    fn measure(&self, values: Vec<f64>, mut feet: Vec<f64>) -> Fit {
        let centre = self.model.centre(&values);
        let rows = match (&centre.points[..], &centre.weights[..]) {
            // Plain cubics are most of the work, and much quicker in powers of the parameter.
            (&[a, b, c, d], [_, 1.0, 1.0, _]) => {
                let (first, second) = ((b - a) * 3.0, ((c - b) - (b - a)) * 3.0);
                let third = (d - a) - (c - b) * 3.0;
                let motion = |s: f64| {
                    let inner = second + third * s;
                    let outer = first + inner * s;
                    (a + outer * s, outer + (inner + third * s) * s)
                };
                let shares = |s: f64, shares: &mut [f64]| {
                    let r = 1.0 - s;
                    shares[..4].copy_from_slice(&[
                        r * r * r,
                        3.0 * s * r * r,
                        3.0 * s * s * r,
                        s * s * s,
                    ]);
                };
                self.rows(&centre, &mut feet, motion, shares)
            }
            _ => {
                let sampler = Sampler::new(&centre);
                let shares = |s, shares: &mut [f64]| rational_basis(&centre, s, shares);
                self.rows(&centre, &mut feet, |s| sampler.motion(s), shares)
            }
        };
        Fit {
            error: peak(distances(&rows, &values)),
            values,
            centre,
            feet,
            rows,
        }
    }

    /// Moves the feet to the nearest points, and gives each sample's row.
    fn rows(
        &self,
        centre: &Centre,
        feet: &mut [f64],
        motion: impl Fn(f64) -> (Point, Point),
        basis: impl Fn(f64, &mut [f64]),
    ) -> Vec<f64> {
        let width = self.model.unknowns.len() + 1;
        let (mut rows, mut shares) = (vec![0.0; feet.len() * width], [0.0; MAX_DEGREE + 1]);
        let close = |distance: f64| 1e-4 * self.stretch.length * distance.max(0.1 * self.aim);
        let mut least = 0.0;
        let samples = feet.iter_mut().zip(&self.stretch.points);
        for ((foot, &sample), row) in samples.zip(rows.chunks_exact_mut(width)) {
            // Left free at first, one search need not wait for the last.
            let mut found = Foot::find(&motion, sample, *foot, [0.0, 1.0], close);
            if found.parameter < least {
                found = Foot::find(&motion, sample, *foot, [least, 1.0], close);
            }
            (*foot, least, row[0]) = (found.parameter, found.parameter, found.distance);
            basis(*foot, &mut shares);
            self.model.slopes(
                centre,
                &shares,
                Some(found.point),
                found.normal,
                &mut row[1..],
            );
        }
        rows
    }
}

fn distances<'a>(rows: &'a [f64], values: &[f64]) -> impl Iterator<Item = f64> + 'a {
    rows.chunks_exact(values.len() + 1).map(|row| row[0])
}

/// Writes each control point's share of the piece at `s`.
fn rational_basis(centre: &Centre, s: f64, shares: &mut [f64]) {
    let shares = &mut shares[..centre.points.len()];
    basis(s, shares);
    let scale = 1.0 / dot(shares, &centre.weights);
    for (share, weight) in shares.iter_mut().zip(&centre.weights) {
        *share *= weight * scale;
    }
}

impl Fit {
    /// The `power`-norm of the distances, for a power of two.
    fn norm(&self, power: i32) -> f64 {
        let unit = self.error.max(f64::MIN_POSITIVE);
        let terms = distances(&self.rows, &self.values).map(|d| raised(d * (1.0 / unit), power));
        unit * (0..power.ilog2()).fold(terms.sum::<f64>(), |sum, _| sqrt(sum))
    }
}

/// The greatest magnitude of a smooth function, from a parabola through each peak of its samples.
fn peak(samples: impl Iterator<Item = f64>) -> f64 {
    let (mut most, mut before, mut middle) = (0.0_f64, f64::NAN, f64::NAN);
    for after in samples {
        if !after.is_finite() {
            return f64::INFINITY;
        }
        let (rise, fall) = (middle - before, middle - after);
        if rise * middle > 0.0 && fall * middle > 0.0 {
            most = most.max((middle + (rise - fall) * (rise - fall) / (8.0 * (rise + fall))).abs());
        }
        (most, before, middle) = (most.max(after.abs()), middle, after);
    }
    most
}

/// Evenly spaced inner values of a function from 0 to 1, at another `count` of places.
fn resampled(values: &[f64], count: usize) -> Vec<f64> {
    let at = |index: usize| {
        index
            .checked_sub(1)
            .map_or(0.0, |i| *values.get(i).unwrap_or(&1.0))
    };
    let step = (values.len() + 1) as f64 / (count + 1) as f64;
    let value = |k: usize| {
        let position = step * k as f64;
        let index = position as usize;
        between(at(index), at(index + 1), position - index as f64)
    };
    (1..=count).map(value).collect()
}
