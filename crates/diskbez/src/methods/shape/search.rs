use alloc::vec::Vec;

use super::form::Form;
use super::map::follow;
use super::matching::{Anchors, Match, measures};
use crate::bernstein::basis;
use crate::float::{largest, sqrt};
use crate::frame::Centre;
use crate::methods::Problem;
use crate::methods::descent::{Model, adapt};
use crate::methods::linear::{Design, coordinates};
use crate::quadrature::{Rule, breaks};
use crate::sampler::Sampler;
use crate::solve::Matrix;
use crate::{ParameterMap, Point};

/// A round ends when a step promises less than this share of the cost.
const CONVERGED: f64 = 2e-5;

/// One descent from one start.
pub(super) struct Search<'a> {
    problem: &'a Problem<'a>,
    anchors: Anchors,
    best: Candidate,
    power: u32,
    damping: f64,
}

struct Candidate {
    form: Form,
    centre: Centre,
    matches: Vec<Match>,
}

impl Candidate {
    fn new(problem: &Problem, form: Form, anchors: &Anchors) -> Self {
        let centre = form.centre(problem);
        let matches = anchors.matches(&problem.sampler, &Sampler::new(&centre));
        Self {
            form,
            centre,
            matches,
        }
    }

    fn worst(&self) -> f64 {
        sqrt(largest(
            self.matches.iter().map(|pair| pair.offset.dot(pair.offset)),
        ))
    }

    /// The mean of the distances to the `power`, in units of `unit`.
    fn moment(&self, power: u32, unit: f64) -> f64 {
        let terms = self
            .matches
            .iter()
            .map(|pair| raised(pair.offset.dot(pair.offset) / (unit * unit), power / 2));
        terms.sum::<f64>() / self.matches.len() as f64
    }
}

impl<'a> Search<'a> {
    /// One search from the `fitted` curve, and others from polynomials that run along the original
    /// at different paces.
    pub(super) fn starts(problem: &'a Problem, fitted: &Centre) -> Vec<Self> {
        let cuts = [
            breaks(&problem.source.weights, 12.0),
            breaks(&fitted.weights, 12.0),
        ]
        .concat();
        let nodes = Rule::composite(cuts, 4 * anchor_count(problem), 8).nodes;
        let equal: Vec<[f64; 2]> = [0.0]
            .iter()
            .chain(&nodes)
            .chain(&[1.0])
            .map(|&t| [t, t])
            .collect();
        let mut starts = alloc::vec![Self::new(
            problem,
            Form::new(problem, [1.0; 2]).like(problem, fitted),
            &equal
        )];

        let [_, length, bending] = measures(&equal, &problem.sampler, 0);
        for [own, by_length, by_bending] in [
            [1.0, 0.0, 0.0],
            [0.0, 1.0, 0.0],
            [0.0, 0.0, 1.0],
            [0.5, 0.5, 0.0],
            [0.5, 0.0, 0.5],
            [0.0, 0.5, 0.5],
            [0.34, 0.33, 0.33],
        ] {
            let mut path = equal.clone();
            for index in 1..path.len() {
                let step = (own + 1e-3) * (path[index][0] - path[index - 1][0])
                    + by_length * length[index - 1]
                    + by_bending * bending[index - 1];
                path[index][1] = path[index - 1][1] + step;
            }
            let total = path[path.len() - 1][1];
            path.iter_mut().for_each(|pair| pair[1] /= total);
            starts.push(Self::new(
                problem,
                Self::polynomial_along(problem, &path),
                &path,
            ));
        }
        starts
    }

    fn polynomial_along(problem: &Problem, path: &[[f64; 2]]) -> Form {
        let (first, last) = (
            path[path.len() / 16],
            path[path.len() - 1 - path.len() / 16],
        );
        let form = Form::new(
            problem,
            [first[0] / first[1], (1.0 - last[0]) / (1.0 - last[1])],
        );
        let anchors = Anchors::spread(
            &problem.sampler,
            path,
            &measures(path, &problem.sampler, 1)[0],
            anchor_count(problem),
        );
        let (ends, degree) = (form.ends(problem), problem.options.degree);
        let design = Design::new(&ends, degree, &anchors.guesses);
        let (weights, emphasis) = (
            alloc::vec![1.0; degree + 1],
            alloc::vec![1.0; anchors.points.len()],
        );
        form.like(
            problem,
            &design.nearest(
                &weights,
                &coordinates(anchors.points.iter().copied()),
                &emphasis,
            ),
        )
    }

    fn new(problem: &'a Problem, form: Form, path: &[[f64; 2]]) -> Self {
        let anchors = anchors_along(problem, &form.centre(problem), path, anchor_count(problem));
        Self {
            problem,
            best: Candidate::new(problem, form, &anchors),
            anchors,
            power: 2,
            damping: 1e-2,
        }
    }

    /// The power mean of the distances; infinite if the search has failed.
    pub(super) fn cost(&self) -> f64 {
        let unit = self.best.worst().max(1e-100);
        let cost = unit
            * libm::pow(
                self.best.moment(self.power, unit),
                1.0 / f64::from(self.power),
            );
        if cost.is_nan() { f64::INFINITY } else { cost }
    }

    /// Spreads the anchors afresh, then takes up to `steps` steps on the distances to the `power`.
    pub(super) fn descend(&mut self, power: u32, steps: usize) {
        if self.cost().is_infinite() {
            return;
        }
        // High powers weigh only the peaks, which need closer samples.
        self.respread(anchor_count(self.problem) * if power >= 32 { 2 } else { 1 });
        self.power = power;
        self.damping = self.damping.min(1e-2);
        let mut model = self.model();
        for _ in 0..steps {
            let unit = self.best.worst();
            let moment = self.best.moment(power, unit);
            let step = model.step(self.damping, &self.best.form.room(self.problem));
            // Newton's model of Σ dᵖ is p (p − 1) / 2 times this least-squares problem.
            let promised =
                step.gain * f64::from(power * (power - 1) / 2) / self.best.matches.len() as f64;
            if promised <= CONVERGED * f64::from(power) * moment && self.damping < 1e-5
                || !promised.is_finite()
            {
                break;
            }
            let trial = Candidate::new(
                self.problem,
                self.best.form.moved(self.problem, &step.change),
                &self.anchors,
            );
            let gain = moment - trial.moment(power, unit);
            self.damping = adapt(self.damping, gain / promised).max(1e-14);
            if gain > 0.0 {
                self.anchors.guesses = trial.matches.iter().step_by(2).map(|pair| pair.s).collect();
                self.best = trial;
                model = self.model();
            } else if promised <= CONVERGED * f64::from(power) * moment {
                break;
            }
        }
    }

    fn respread(&mut self, count: usize) {
        let path: Vec<[f64; 2]> = self
            .best
            .matches
            .iter()
            .map(|pair| [pair.t, pair.s])
            .collect();
        self.anchors = anchors_along(self.problem, &self.best.centre, &path, count);
        self.best = Candidate::new(self.problem, self.best.form.clone(), &self.anchors);
    }

    /// The distances' linear model. Sliding along the curve is free in it, so that is what the
    /// damping holds back.
    fn model(&self) -> Model {
        let Candidate {
            form,
            centre,
            matches,
        } = &self.best;
        let ((coordinates, weights), dragged) =
            (form.layout(self.problem), form.dragged_points(self.problem));
        let (unknowns, unit) = (coordinates + dragged.len(), self.best.worst());
        let (mut across, mut along) = (Vec::new(), Vec::new());
        let mut shares = alloc::vec![0.0; centre.points.len()];
        let mut motions: Vec<Point> = Vec::with_capacity(unknowns);
        for (index, pair) in matches.iter().enumerate() {
            let distance = pair.offset.length();
            let emphasis = raised(distance / unit, self.power / 2 - 1) / unit;
            let damps = index % 4 == 0;
            if !damps && emphasis * unit < 1e-4 {
                continue;
            }
            basis(pair.s, &mut shares);
            shares
                .iter_mut()
                .zip(&centre.weights)
                .for_each(|(share, weight)| *share *= weight);
            let total: f64 = shares.iter().sum();
            shares.iter_mut().for_each(|share| *share /= total);
            let point: Point = centre
                .points
                .iter()
                .zip(&shares)
                .map(|(&point, &share)| point * share)
                .sum();

            motions.clear();
            motions.extend(
                shares[self.problem.ends.free()]
                    .iter()
                    .flat_map(|&share| [Point::new(share, 0.0), Point::new(0.0, share)]),
            );
            motions.extend(dragged.iter().enumerate().map(|(k, dragged)| {
                let pull = if k < weights {
                    (centre.points[k] - point) * shares[k]
                } else {
                    Point::ZERO
                };
                dragged
                    .iter()
                    .fold(pull, |sum, &(j, rate)| sum + rate * shares[j])
            }));
            let row = |direction: Point, scale: f64| {
                motions
                    .iter()
                    .map(move |motion| motion.dot(direction) * scale)
            };
            let axes = [Point::new(1.0, 0.0), Point::new(0.0, 1.0)];
            let held: &[Point] = if pair.slide == Point::ZERO {
                &axes
            } else {
                &[pair.slide.left()]
            };
            for &direction in held.iter().filter(|_| emphasis * unit >= 1e-4) {
                across.extend(row(direction, emphasis));
                across.push(pair.offset.dot(direction) * emphasis / f64::from(self.power - 1));
            }
            for direction in axes.into_iter().filter(|_| damps) {
                along.extend(row(direction, 1.0 / unit));
            }
        }
        // A common factor in the weights moves nothing, so weights and paces are damped directly too.
        for unknown in 0..unknowns {
            along.extend((0..unknowns).map(|other| {
                f64::from(other == unknown) * if unknown < coordinates { 1e-9 } else { 0.03 } / unit
            }));
        }
        let matrix = |rows: &[f64], width: usize| {
            Matrix::from_row_slice(rows.len() / width.max(1), width, rows)
        };
        Model::new(matrix(&across, unknowns + 1)).damped_by(matrix(&along, unknowns))
    }

    pub(super) fn finish(self) -> Option<(Centre, ParameterMap)> {
        let Candidate {
            centre, matches, ..
        } = &self.best;
        let map = self.cost().is_finite().then(|| {
            follow(
                &self.problem.sampler,
                &Sampler::new(centre),
                matches,
                self.best.worst(),
            )
        })??;
        Some((self.best.centre, map))
    }
}

/// The distance swings about three times for each degree, and each swing needs several samples.
fn anchor_count(problem: &Problem) -> usize {
    6 * problem.options.degree + problem.source.degree() + 12
}

fn anchors_along(problem: &Problem, centre: &Centre, path: &[[f64; 2]], count: usize) -> Anchors {
    let all = [
        measures(path, &problem.sampler, 0),
        measures(path, &Sampler::new(centre), 1),
    ];
    let steps: Vec<f64> = (0..path.len() - 1)
        .map(|index| all.iter().flatten().map(|steps| steps[index]).sum())
        .collect();
    Anchors::spread(&problem.sampler, path, &steps, count)
}

/// `f64::powi` may round differently from one platform to the next.
fn raised(base: f64, exponent: u32) -> f64 {
    (0..u32::BITS - exponent.leading_zeros())
        .rev()
        .fold(1.0, |power, bit| {
            power * power * if exponent >> bit & 1 == 1 { base } else { 1.0 }
        })
}
