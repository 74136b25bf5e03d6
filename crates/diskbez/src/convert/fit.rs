//! The piece of a model that lies nearest to a stretch. Nothing here is trusted.

use alloc::vec;
use alloc::vec::Vec;

use super::model::{Effect, Model, Stretch};
use crate::bernstein::basis;
use crate::float::{largest, sqrt};
use crate::frame::Centre;
use crate::sampler::Sampler;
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

pub(super) struct Fitter<'a> {
    pub(super) model: &'a Model,
    pub(super) stretch: &'a Stretch,
    pub(super) limit: f64,
}

impl Fitter<'_> {
    /// The best of several starts. A cubic has up to three local minima, which differ in how its
    /// parameter is spread along the stretch, so the starts differ in that.
    pub(super) fn best(&self) -> Fit {
        let warps: &[f64] = if self.model.degree() < 3 {
            &[0.0]
        } else {
            &[0.0, 0.6, -0.6]
        };
        let mut best: Option<Fit> = None;
        for warp in warps {
            let feet = self.stretch.shares.iter().map(|s| s + warp * s * (1.0 - s));
            let mut fit = self.descend(self.start(feet.collect()), 2, 8);
            let rival = best.as_ref().map_or(f64::INFINITY, |best| best.error);
            if fit.error < 3.0 * self.limit && fit.error < 1.8 * rival {
                // High powers of the distance lead from least squares to the least greatest error.
                for power in [6, 16, 40] {
                    let next = self.descend(fit.clone(), power, 3);
                    fit = if next.error < fit.error { next } else { fit };
                }
            }
            best = best.filter(|best| best.error <= fit.error).or(Some(fit));
        }
        best.expect("there is always a start")
    }

    /// The polynomial piece that is nearest to the samples at the parameters `feet`.
    fn start(&self, feet: Vec<f64>) -> Fit {
        let values = vec![0.0; self.model.unknowns.len()];
        let centre = self.model.centre(&values);
        let sampler = Sampler::new(&centre);
        let mut rows = Vec::with_capacity(2 * feet.len() * (values.len() + 1));
        for (&foot, &sample) in feet.iter().zip(&self.stretch.points) {
            let point = sampler.point(foot);
            for axis in [Point::new(1.0, 0.0), Point::new(0.0, 1.0)] {
                rows.push(axis.dot(point - sample));
                self.push_slopes(&mut rows, &centre, foot, None, axis);
            }
        }
        self.measure(self.step(&values, &rows, 2, 1e-12), feet)
    }

    /// Levenberg–Marquardt on the sum of an even power of the distances.
    fn descend(&self, mut fit: Fit, power: i32, rounds: usize) -> Fit {
        if fit.values.is_empty() {
            return fit;
        }
        let advance = |from: &Fit, damping: f64| {
            let values = self.step(&from.values, &from.rows, power, damping);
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
            if settled || cost < 1e-4 * self.limit {
                break;
            }
        }
        fit
    }

    fn measure(&self, values: Vec<f64>, mut feet: Vec<f64>) -> Fit {
        let centre = self.model.centre(&values);
        let sampler = Sampler::new(&centre);
        let mut rows = Vec::with_capacity(feet.len() * (values.len() + 1));
        let mut least = 0.0;
        let near = 1e-4 * self.stretch.length;
        for (foot, &sample) in feet.iter_mut().zip(&self.stretch.points) {
            let close = |distance: f64| near * distance.max(0.1 * self.limit);
            let found = Foot::find(&sampler, sample, *foot, [least, 1.0], close);
            (*foot, least) = (found.parameter, found.parameter);
            rows.push(found.distance);
            self.push_slopes(&mut rows, &centre, *foot, Some(found.point), found.normal);
        }
        let error = peak(rows.iter().step_by(values.len() + 1).copied());
        Fit {
            values,
            centre,
            feet,
            rows,
            error,
        }
    }

    /// How fast each unknown moves the piece's `point` at `foot` along `axis`. Without the point,
    /// weights count as fixed.
    #[inline]
    fn push_slopes(
        &self,
        rows: &mut Vec<f64>,
        centre: &Centre,
        foot: f64,
        point: Option<Point>,
        axis: Point,
    ) {
        let mut shares = [0.0; MAX_DEGREE + 1];
        let shares = &mut shares[..centre.points.len()];
        basis(foot, shares);
        let mut total = 0.0;
        for (share, weight) in shares.iter_mut().zip(&centre.weights) {
            *share *= weight;
            total += *share;
        }
        let axis = axis * (1.0 / total);
        rows.extend(
            self.model
                .unknowns
                .iter()
                .map(|unknown| match unknown.effect {
                    Effect::Moves([(i, a), (j, b)]) => axis.dot(a * shares[i] + b * shares[j]),
                    Effect::Weighs(i) => {
                        point.map_or(0.0, |p| axis.dot(centre.points[i] - p) * shares[i])
                    }
                }),
        );
    }

    /// The values after one damped Newton step on the sum of `power`-th powers, within range.
    fn step(&self, values: &[f64], rows: &[f64], power: i32, damping: f64) -> Vec<f64> {
        let (count, width) = (values.len(), values.len() + 1);
        let unit = 1.0 / largest(rows.iter().step_by(width).copied()).max(f64::MIN_POSITIVE);
        // Each row of the system holds its right side first, as the samples' rows do.
        let mut system = vec![0.0; count * width];
        for row in rows.chunks_exact(width) {
            let weight = raised(row[0] * unit, power - 2);
            for (sums, slope) in system.chunks_exact_mut(width).zip(&row[1..]) {
                for (sum, term) in sums.iter_mut().zip(row) {
                    *sum += weight * slope * term;
                }
            }
        }
        for (index, row) in system.chunks_exact_mut(width).enumerate() {
            row[0] /= f64::from(1 - power);
            row[index + 1] = row[index + 1] * (1.0 + damping) + 1e-100;
        }
        loop {
            let mut next = solve(system.clone(), count);
            let mut overshoot = (0.0, 0);
            for (index, (next, unknown)) in next.iter_mut().zip(&self.model.unknowns).enumerate() {
                let ([low, high], free) = (unknown.range, *next + values[index]);
                *next = free.max(low).min(high);
                let share = (free - *next).abs() / (high - low);
                if share > overshoot.0 && system[index * width + index + 1] != HELD {
                    overshoot = (share, index);
                }
            }
            if overshoot.0 == 0.0 {
                return next;
            }
            // Hold the unknown that is furthest out at its bound, and let the others make up for it.
            let index = overshoot.1;
            let row = &mut system[index * width..][..width];
            row.fill(0.0);
            (row[0], row[index + 1]) = (HELD * (next[index] - values[index]), HELD);
        }
    }
}

/// The diagonal of a row that holds its unknown fixed. No other diagonal is negative.
const HELD: f64 = -1.0;

impl Fit {
    /// The `power`-norm of the distances.
    fn norm(&self, power: i32) -> f64 {
        let distances = || self.rows.iter().step_by(self.values.len() + 1);
        let unit = self.error.max(f64::MIN_POSITIVE);
        let sum: f64 = distances().map(|d| raised(d * (1.0 / unit), power)).sum();
        unit * if power == 2 {
            sqrt(sum)
        } else {
            libm::pow(sum, 1.0 / f64::from(power))
        }
    }
}

/// The point of a piece that is nearest to a sample.
pub(super) struct Foot {
    pub(super) parameter: f64,
    point: Point,
    normal: Point,
    /// From the sample to the point, along the normal.
    pub(super) distance: f64,
}

impl Foot {
    /// Slides along the tangent from `guess`, within `range`, until the square of the slide is at
    /// most `close(distance)`.
    #[inline]
    pub(super) fn find(
        piece: &Sampler,
        sample: Point,
        guess: f64,
        [low, high]: [f64; 2],
        close: impl Fn(f64) -> f64,
    ) -> Self {
        let mut parameter = guess.max(low).min(high);
        let mut nearest = (f64::INFINITY, parameter, sample, Point::ZERO);
        for _ in 0..8 {
            let (point, velocity) = piece.motion(parameter);
            let offset = point - sample;
            if offset.dot(offset) >= nearest.0 {
                parameter = 0.5 * (parameter + nearest.1);
                continue;
            }
            let slowness = 1.0 / sqrt(velocity.dot(velocity));
            let tangent = velocity * slowness;
            let (slide, distance) = (tangent.dot(offset), tangent.cross(offset));
            nearest = (offset.dot(offset), parameter, point, tangent);
            parameter = (parameter - slide * slowness).max(low).min(high);
            if slide * slide <= close(distance.abs()) {
                return Self {
                    parameter,
                    point,
                    normal: tangent.left(),
                    distance,
                };
            }
            if parameter == nearest.1 {
                break;
            }
        }
        let (square, parameter, point, tangent) = nearest;
        let distance = sqrt(square)
            .max(f64::MIN_POSITIVE)
            .copysign(tangent.cross(point - sample));
        Self {
            parameter,
            point,
            normal: (point - sample) / distance,
            distance,
        }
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

/// A whole power by squaring, which unlike `powi` gives the same bits everywhere.
#[inline]
fn raised(mut base: f64, mut power: i32) -> f64 {
    let mut result = 1.0;
    while power > 0 {
        result *= if power % 2 == 1 { base } else { 1.0 };
        (base, power) = (base * base, power / 2);
    }
    result
}

/// Gauss–Jordan elimination on rows that hold their right side first. The system is positive
/// definite, apart from rows that hold an unknown, so it needs no pivoting.
fn solve(mut system: Vec<f64>, count: usize) -> Vec<f64> {
    let width = count + 1;
    for pivot in 0..count {
        for row in (0..count).filter(|&row| row != pivot) {
            let factor = system[row * width + pivot + 1] / system[pivot * width + pivot + 1];
            for column in 0..width {
                system[row * width + column] -= factor * system[pivot * width + column];
            }
        }
    }
    (0..count)
        .map(|row| system[row * width] / system[row * width + row + 1])
        .collect()
}
