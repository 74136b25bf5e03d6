//! Ordered matchings between the points of two curves.

use alloc::vec::Vec;

use crate::Point;
use crate::float::{between, bisect, sqrt};
use crate::sampler::Sampler;

/// The original's point at `t`, matched to the reduced curve's point at `s`.
#[derive(Clone, Copy, Debug)]
pub(super) struct Match {
    pub(super) t: f64,
    pub(super) s: f64,
    /// From the reduced point to the original's.
    pub(super) offset: Point,
    /// The direction along which the match is free to slide, or zero.
    pub(super) slide: Point,
}

/// The point of a curve nearest to a target.
#[derive(Clone, Copy)]
pub(super) struct Foot {
    pub(super) parameter: f64,
    pub(super) point: Point,
    velocity: Point,
}

impl Foot {
    fn at(curve: &Sampler, parameter: f64) -> Self {
        let (point, velocity) = curve.motion(parameter);
        Self {
            parameter,
            point,
            velocity,
        }
    }

    /// Descends from `start`, within `range`, by secant steps on the distance's derivative.
    pub(super) fn find(curve: &Sampler, target: Point, start: f64, [low, high]: [f64; 2]) -> Self {
        const LONGEST_STEP: f64 = 0.125;
        let mut best = Self::at(curve, start);
        let mut curvature = best.velocity.dot(best.velocity);
        for _ in 0..12 {
            let offset = best.point - target;
            let (square, slope) = (offset.dot(offset), offset.dot(best.velocity));
            let next = (best.parameter - (slope / curvature).clamp(-LONGEST_STEP, LONGEST_STEP))
                .max(low)
                .min(high);
            if slope * slope <= 1e-7 * square * curvature + 1e-30 * curvature
                || next == best.parameter
            {
                break;
            }
            let trial = Self::at(curve, next);
            let offset = trial.point - target;
            let secant = (offset.dot(trial.velocity) - slope) / (next - best.parameter);
            if offset.dot(offset) < square {
                (best, curvature) = (trial, secant.max(0.25 * curvature));
            } else {
                curvature = secant.max(2.0 * slope / (best.parameter - next));
            }
        }
        best
    }

    /// Where the curve reaches furthest between here and `next`, if it turns sharply on the way.
    /// Samples that straddle such a tip do not show how far it goes.
    fn tip_before(&self, next: &Self, curve: &Sampler) -> Option<f64> {
        let [arriving, leaving] = [self, next].map(|foot| direction(foot.velocity));
        let outward = arriving - leaving;
        (arriving.dot(leaving) < 0.7 && self.parameter < next.parameter).then(|| {
            bisect(self.parameter, next.parameter, 16, |parameter| {
                curve.motion(parameter).1.dot(outward) > 0.0
            })
        })
    }

    /// The unit tangent, if the offset to the target is about square to it.
    fn slide(&self, offset: Point) -> Point {
        let tangent = direction(self.velocity);
        if tangent.dot(offset).abs() <= 0.1 * offset.length() + 1e-14 {
            tangent
        } else {
            Point::ZERO
        }
    }
}

/// Fixed points of the original, each with a guess at its match.
#[derive(Clone)]
pub(super) struct Anchors {
    pub(super) parameters: Vec<f64>,
    pub(super) points: Vec<Point>,
    pub(super) guesses: Vec<f64>,
}

impl Anchors {
    /// `count` + 1 anchors on a `path` of (t, s), evenly spread in a measure whose increments
    /// between neighbours are `steps`, and one more at each sharp tip.
    pub(super) fn spread(
        original: &Sampler,
        path: &[[f64; 2]],
        steps: &[f64],
        count: usize,
    ) -> Self {
        let spacing = steps.iter().sum::<f64>() / count as f64;
        let (mut parameters, mut guesses, mut covered) = (alloc::vec![0.0], alloc::vec![0.0], 0.0);
        for (pair, step) in path.windows(2).zip(steps) {
            while parameters.len() < count && spacing * (parameters.len() as f64) < covered + step {
                let share = (spacing * parameters.len() as f64 - covered) / step;
                parameters.push(between(pair[0][0], pair[1][0], share));
                guesses.push(between(pair[0][1], pair[1][1], share));
            }
            covered += step;
        }
        parameters.push(1.0);
        guesses.push(1.0);
        for index in (1..parameters.len()).rev() {
            let [before, after] =
                [index - 1, index].map(|index| Foot::at(original, parameters[index]));
            if let Some(tip) = before.tip_before(&after, original) {
                let share = (tip - before.parameter) / (after.parameter - before.parameter);
                parameters.insert(index, tip);
                guesses.insert(index, between(guesses[index - 1], guesses[index], share));
            }
        }
        Self {
            points: parameters.iter().map(|&t| original.point(t)).collect(),
            parameters,
            guesses,
        }
    }

    /// Matches each anchor to its nearest point, keeping their order. Between each two comes a
    /// point of the reduced curve matched the other way, so that neither curve can stray unseen.
    pub(super) fn matches(
        &self,
        original: &Sampler,
        reduced: &Sampler,
        guesses: &[f64],
    ) -> Vec<Match> {
        let feet = self.ordered_feet(reduced, guesses);
        let mut matches: Vec<Match> = Vec::with_capacity(2 * feet.len());
        for (index, foot) in feet.iter().enumerate() {
            let t = self.parameters[index];
            if let Some(&before) = matches.last() {
                let s = feet[index - 1]
                    .tip_before(foot, reduced)
                    .unwrap_or(0.5 * (before.s + foot.parameter));
                let point = reduced.point(s);
                let back = Foot::find(original, point, 0.5 * (before.t + t), [before.t, t]);
                let offset = back.point - point;
                matches.push(Match {
                    t: back.parameter,
                    s,
                    offset,
                    slide: back.slide(offset),
                });
            }
            let offset = self.points[index] - foot.point;
            let at_end = index == 0 || index == feet.len() - 1;
            matches.push(Match {
                t,
                s: foot.parameter,
                offset,
                slide: if at_end {
                    Point::ZERO
                } else {
                    foot.slide(offset)
                },
            });
        }
        matches
    }

    /// Anchors whose feet are out of order pool together, and share the foot of their centroid.
    fn ordered_feet(&self, reduced: &Sampler, guesses: &[f64]) -> Vec<Foot> {
        let last = self.points.len() - 1;
        let mut pools: Vec<(Foot, Point, usize)> = Vec::with_capacity(last);
        for (&point, &guess) in self.points[1..last].iter().zip(&guesses[1..]) {
            let (mut foot, mut sum, mut count) =
                (Foot::find(reduced, point, guess, [0.0, 1.0]), point, 1);
            while let Some((before, other_sum, others)) =
                pools.pop_if(|(before, ..)| before.parameter > foot.parameter)
            {
                (sum, count) = (sum + other_sum, count + others);
                let range = [foot.parameter, before.parameter];
                foot = Foot::find(
                    reduced,
                    sum / count as f64,
                    between(range[0], range[1], others as f64 / count as f64),
                    range,
                );
            }
            pools.push((foot, sum, count));
        }
        let inner = pools
            .into_iter()
            .flat_map(|(foot, _, count)| core::iter::repeat_n(foot, count));
        [Foot::at(reduced, 0.0)]
            .into_iter()
            .chain(inner)
            .chain([Foot::at(reduced, 1.0)])
            .collect()
    }
}

/// The steps along a path of (t, s) in three measures of `curve`, which runs on `side` of it: its
/// parameter, stretched near the ends, its length, and its bending. Each sums to 1.
pub(super) fn measures(path: &[[f64; 2]], curve: &Sampler, side: usize) -> [Vec<f64>; 3] {
    let motions: Vec<(Point, Point)> = path.iter().map(|pair| curve.motion(pair[side])).collect();
    let angles: Vec<f64> = path
        .iter()
        .map(|pair| libm::acos(1.0 - 2.0 * pair[side]))
        .collect();

    let steps: [Vec<f64>; 3] = [
        angles.windows(2).map(|pair| pair[1] - pair[0]).collect(),
        motions
            .windows(2)
            .map(|pair| pair[0].0.distance(pair[1].0))
            .collect(),
        // The geometric mean of turning and length ignores both straight runs and mere points.
        motions
            .windows(2)
            .map(|pair| {
                sqrt(
                    direction(pair[0].1)
                        .distance(direction(pair[1].1))
                        .max(1e-6)
                        * pair[0].0.distance(pair[1].0),
                )
            })
            .collect(),
    ];
    steps.map(|steps| {
        let total = steps.iter().sum::<f64>().max(1e-300);
        steps.iter().map(|step| step / total).collect()
    })
}

/// The unit vector, or zero.
fn direction(velocity: Point) -> Point {
    velocity / velocity.length().max(1e-300)
}
