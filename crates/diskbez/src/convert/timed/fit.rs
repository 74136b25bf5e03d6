//! The spline on given breaks that is nearest to a run, with the run's derivatives at its ends.
//!
//! Each fit is one of least squares. Between fits, every sample's weight is multiplied by its error,
//! as in Lawson's iteration, which leads toward the least greatest error.

use alloc::borrow::ToOwned;
use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::PI;

use super::run::Run;
use super::signal::{Signal, chebyshev_points};
use super::window::Window;
use crate::numeric::bernstein::{self, MAX_DEGREE};
use crate::numeric::bspline::Span;
use crate::numeric::float::{between, largest, sqrt};
use crate::numeric::solve::{Columns, Staircase};
use crate::numeric::vector::Vector;

/// Steps between the nodes of a piece, for each of its control points: three to each swing of the error.
const STEPS_PER_POINT: usize = 3;
/// The share of a piece's weight that stays spread evenly, so that a node can regain it when the breaks move.
const EVEN_SHARE: f64 = 0.05;
/// A control point that strays by the run's size costs this share of the aim. Without that, those
/// of a high degree fly far out to gain almost nothing.
const STRAYING_COST: f64 = 0.01;
/// The weight of the velocity at a turn. What it then misses by is as good as rounding.
const TURN_WEIGHT: f64 = 1e7;
/// The proof allows for so many roundings of a control point's distance, for each degree of the two curves.
const PROOF_ROUNDINGS: f64 = 16.0;
/// The error of a piece that has too few control points for what is asked of it.
const OVERBURDENED: f64 = 1.5;
/// Errors stay below this, so that an overflow only asks for more pieces.
const GREATEST_ERROR: f64 = 1e30;

/// A spline, in the signal's frame.
#[derive(Clone)]
pub(super) struct Draft<V> {
    pub(super) breaks: Vec<f64>,
    /// The Bézier points of each piece in turn.
    pub(super) points: Vec<V>,
    /// Each piece's greatest error at the samples, as a multiple of the aim.
    pub(super) errors: Vec<f64>,
    /// For the next fit: the weight at each node of each piece in turn.
    weights: Vec<f64>,
}

impl<V> Draft<V> {
    pub(super) fn count(&self) -> usize {
        self.errors.len()
    }

    /// How many pieces, from the first, are within the aim.
    pub(super) fn within(&self) -> usize {
        self.errors
            .iter()
            .take_while(|&&error| error <= 1.0)
            .count()
    }

    pub(super) fn error(&self) -> f64 {
        largest(self.errors.iter().copied())
    }
}

pub(super) struct Fitter<'a, V> {
    pub(super) run: &'a Run<'a, V>,
    pub(super) signal: Signal<'a, V>,
    pub(super) degree: usize,
    /// The greatest error that could be proved, and the greatest that is allowed at the samples.
    /// Both are in the signal's frame.
    pub(super) limit: f64,
    pub(super) aim: f64,
    /// The share of a control point's distance that the proof allows for rounding.
    rounding: f64,
    /// Where each piece is sampled, as shares of its range, and the Bernstein basis at each in turn.
    nodes: Vec<f64>,
    basis: Vec<f64>,
    first_weights: Vec<f64>,
}

impl<'a, V: Vector> Fitter<'a, V> {
    pub(super) fn new(run: &'a Run<'a, V>) -> Self {
        let (signal, degree) = (Signal::new(run), run.job.settings.degree);
        let nodes = chebyshev_points(STEPS_PER_POINT * (degree + 1));
        let mut basis = vec![0.0; nodes.len() * (degree + 1)];
        for (&node, row) in nodes.iter().zip(basis.chunks_exact_mut(degree + 1)) {
            bernstein::basis(node, row);
        }
        // A free polynomial's least squares are near its least greatest error with Chebyshev's
        // weight, which equal weights at these nodes give. Those of a smooth spline are with an even one.
        let smoothness = (2 * run.job.order) as f64 / (degree - 1).max(1) as f64;
        let weight = |u: &f64| {
            between(
                1.0,
                PI * sqrt(u * (1.0 - u)),
                smoothness.min(1.0 - EVEN_SHARE),
            )
        };
        let first_weights = nodes
            .iter()
            .map(|u| weight(u) / nodes.len() as f64)
            .collect();
        let own_degree = run
            .pieces()
            .iter()
            .fold(1, |most, piece| piece.degree().max(most));
        let rounding = PROOF_ROUNDINGS * (degree + own_degree) as f64 * f64::EPSILON;
        let limit = (run.limit - 0.5 * run.job.noise) / signal.frame.scale;
        let limit = (limit - rounding).max(0.5 * limit);
        Self {
            run,
            signal,
            degree,
            limit,
            aim: limit,
            rounding,
            nodes,
            basis,
            first_weights,
        }
    }

    /// How often each inner knot stands.
    fn repeats(&self) -> usize {
        self.degree - self.run.job.order
    }

    /// The fit on these breaks. Each piece takes its weights from the piece of the `last` fit that
    /// held its middle.
    pub(super) fn fit(
        &self,
        window: &Window<V>,
        breaks: Vec<f64>,
        last: Option<&Draft<V>>,
    ) -> Draft<V> {
        let (count, nodes) = (breaks.len() - 1, self.nodes.len());
        let mut weights = Vec::with_capacity(count * nodes);
        let (mut targets, mut old) = (Vec::with_capacity(count * nodes), 0);
        for ends in breaks.windows(2) {
            self.signal
                .sample([ends[0], ends[1]], &self.nodes, &mut targets);
            weights.extend(last.map_or(&self.first_weights[..], |last| {
                let middle = 0.5 * ends[0] + 0.5 * ends[1];
                old += last.breaks[old + 1..last.count()].partition_point(|&at| at < middle);
                &last.weights[old * nodes..][..nodes]
            }));
        }
        let fixed = self.fixed(window, &breaks);
        let mut controls = self.solve(window, &breaks, &targets, &weights, &fixed);
        fixed
            .iter()
            .for_each(|&(index, point)| controls[index] = point);

        let mut draft = Draft {
            breaks,
            points: Vec::with_capacity(count * (self.degree + 1)),
            errors: Vec::with_capacity(count),
            weights,
        };
        for (piece, targets) in targets.chunks_exact(nodes).enumerate() {
            let first = draft.points.len();
            draft
                .points
                .extend(&controls[piece * self.repeats()..][..=self.degree]);
            let (points, ends) = (&mut draft.points[first..], &draft.breaks[piece..]);
            Span::new(self.degree, self.repeats(), &draft.breaks, piece).to_bezier(points);
            let weights = &mut draft.weights[piece * nodes..][..nodes];
            draft
                .errors
                .push(self.judge(points, [ends[0], ends[1]], targets, weights));
        }
        let noise = self.run.job.noise / self.signal.frame.scale;
        let disagree = |&(index, point): &(usize, V)| controls[index].distance(point) > 4.0 * noise;
        if fixed.iter().any(disagree) {
            draft
                .errors
                .iter_mut()
                .for_each(|error| *error = error.max(OVERBURDENED));
        }
        for turn in window.turns {
            let piece = draft.breaks.partition_point(|&at| at < turn.at);
            let [joint, handle] = [0, 1].map(|i| draft.points[piece * (self.degree + 1) + i]);
            let slope = (handle - joint).distance(turn.levelled(handle - joint));
            if self.degree > 1 && slope > noise + self.rounding {
                let beside = &mut draft.errors[piece - 1..=piece];
                beside
                    .iter_mut()
                    .for_each(|error| *error = error.max(OVERBURDENED));
            }
        }
        draft
    }

    /// The control points that the ends decide, with their indices. In a short spline, both ends
    /// may claim one.
    fn fixed(&self, window: &Window<V>, breaks: &[f64]) -> Vec<(usize, V)> {
        let (count, frame) = (breaks.len() - 1, &self.signal.frame);
        let last = (count - 1) * self.repeats() + self.degree;
        let second = if self.repeats() == 1 { count.min(2) } else { 1 };
        let reaches = [
            [1, second].map(|step| breaks[step] - breaks[0]),
            [1, second].map(|step| breaks[count] - breaks[count - step]),
        ];
        let control = |end: usize, step: usize| {
            let tip = [Some(&window.start), window.end.as_ref()][end]?;
            let handle = tip.handle(step, self.degree, reaches[end]) / frame.scale;
            Some(([step, last - step][end], frame.local(tip.point) + handle))
        };
        let steps = 0..=self.run.job.order;
        steps
            .flat_map(|step| [control(0, step), control(1, step)])
            .flatten()
            .collect()
    }

    /// The control points of least weighted squares.
    fn solve(
        &self,
        window: &Window<V>,
        breaks: &[f64],
        targets: &[V],
        weights: &[f64],
        fixed: &[(usize, V)],
    ) -> Vec<V> {
        let (width, step, nodes) = (self.degree + 1, self.repeats(), self.nodes.len());
        let mut system = Staircase::new(breaks.len() - 1, width, step);
        let mut turns = window.turns.iter().filter(|_| self.degree > 1).peekable();
        let mut rows = Rows::default();
        for (piece, ends) in breaks.windows(2).enumerate() {
            let (range, first) = ([ends[0], ends[1]], piece * step);
            let targets = &targets[piece * nodes..][..nodes];
            self.gather(
                &mut rows,
                range,
                targets,
                &weights[piece * nodes..][..nodes],
            );
            let turn = turns.next_if(|turn| turn.at == range[0]);
            // A turn's row comes first, then the samples, then one for each new control point.
            let top = usize::from(turn.is_some());
            let bottom = top + rows.shares.len();
            let new = if piece == 0 { 0 } else { width - step }..width;
            let mut block = system.block(bottom + new.len());
            let (span, height) = (Span::new(self.degree, step, breaks, piece), block.nrows());
            block.col_mut(0)[top..bottom].copy_from_slice(&rows.factors);
            span.basis(&rows.shares, &mut block.as_mut_slice()[top..], height);
            for axis in 0..V::DIMENSION {
                let sides = rows.points.iter().zip(&rows.factors);
                for (side, (point, factor)) in
                    block.col_mut(width + axis)[top..].iter_mut().zip(sides)
                {
                    *side = point.along(axis) * factor;
                }
            }
            if let Some(turn) = turn {
                let stride = self.signal.stride(turn.at, range[1] - range[0]);
                let handle = turn.levelled(stride) * (TURN_WEIGHT / self.degree as f64);
                (0..V::DIMENSION).for_each(|axis| block[(0, width + axis)] = handle.along(axis));
                for column in 0..width {
                    let mut unit = [0.0; MAX_DEGREE + 1];
                    unit[column] = TURN_WEIGHT;
                    span.to_bezier(&mut unit);
                    block[(0, column)] = unit[1] - unit[0];
                }
            }
            for column in 0..width {
                let mut pull = (STRAYING_COST * self.aim, targets[nodes / 2]);
                if let Some(&(_, point)) = fixed.iter().find(|own| own.0 == first + column) {
                    for row in 0..bottom {
                        let factor = core::mem::take(&mut block[(row, column)]);
                        (0..V::DIMENSION).for_each(|axis| {
                            block[(row, width + axis)] -= point.along(axis) * factor
                        });
                    }
                    pull = (1.0, V::ZERO);
                }
                if let Some(row) = column.checked_sub(new.start).map(|row| bottom + row) {
                    block[(row, column)] = pull.0;
                    (0..V::DIMENSION)
                        .for_each(|axis| block[(row, width + axis)] = pull.1.along(axis) * pull.0);
                }
            }
            system.add(block);
        }
        system.solve()
    }

    /// A piece's samples: its nodes, then its landmarks, which share the weight of the nearest node.
    fn gather(&self, rows: &mut Rows<V>, range: [f64; 2], targets: &[V], weights: &[f64]) {
        rows.shares.clone_from(&self.nodes);
        targets.clone_into(&mut rows.points);
        rows.owners.clear();
        rows.owners.extend(0..targets.len());
        let mut sharers = [1.0; STEPS_PER_POINT * (MAX_DEGREE + 1) + 1];
        for (share, point, node) in self.landmarks(range) {
            rows.shares.push(share);
            rows.points.push(point);
            rows.owners.push(node);
            sharers[node] += 1.0;
        }
        rows.factors.clear();
        let factor = |&node: &usize| sqrt(weights[node] / sharers[node]);
        rows.factors.extend(rows.owners.iter().map(factor));
    }

    /// The landmarks inside a range, each with the index of the nearest node.
    fn landmarks(&self, range: [f64; 2]) -> impl Iterator<Item = (f64, V, usize)> + '_ {
        let mut node = 0;
        self.signal.landmarks(range).map(move |(share, point)| {
            while node + 1 < self.nodes.len()
                && self.nodes[node] + self.nodes[node + 1] < 2.0 * share
            {
                node += 1;
            }
            (share, point, node)
        })
    }

    /// A piece's error, as a multiple of the aim. Its `weights` become those for the next fit.
    fn judge(&self, points: &[V], range: [f64; 2], targets: &[V], weights: &mut [f64]) -> f64 {
        let miss = |basis: &[f64], target: V| {
            let terms = points.iter().zip(basis);
            terms
                .fold(-target, |sum, (&point, &share)| sum + point * share)
                .length()
        };
        let mut errors = [0.0; STEPS_PER_POINT * (MAX_DEGREE + 1) + 1];
        let errors = &mut errors[..targets.len()];
        for ((error, basis), &target) in errors
            .iter_mut()
            .zip(self.basis.chunks_exact(points.len()))
            .zip(targets)
        {
            *error = miss(basis, target);
        }
        let mut greatest = largest(
            errors
                .windows(3)
                .map(|three| peak([three[0], three[1], three[2]])),
        );
        let basis = &mut [0.0; MAX_DEGREE + 1][..points.len()];
        for (share, point, node) in self.landmarks(range) {
            bernstein::basis(share, basis);
            errors[node] = errors[node].max(miss(basis, point));
        }
        greatest = greatest.max(largest(errors.iter().copied()));
        let total: f64 = weights
            .iter()
            .zip(&*errors)
            .map(|(weight, error)| weight * error)
            .sum();
        if total.is_normal() {
            let (share, even) = ((1.0 - EVEN_SHARE) / total, EVEN_SHARE / errors.len() as f64);
            for (weight, error) in weights.iter_mut().zip(&*errors) {
                *weight = *weight * error * share + even;
            }
        } else if !total.is_finite() {
            return GREATEST_ERROR;
        }
        let reach = largest(points.iter().map(|point| point.distance(points[0])));
        ((greatest + self.rounding * reach) / self.aim).min(GREATEST_ERROR)
    }
}

/// The top of the parabola through three evenly spaced values, if the middle one is the greatest.
fn peak([before, middle, after]: [f64; 3]) -> f64 {
    let (bend, slope) = (2.0 * middle - before - after, after - before);
    match middle >= before.max(after) && bend > 0.0 {
        true => middle + slope * slope / (8.0 * bend),
        false => middle,
    }
}

/// One piece's samples.
struct Rows<V> {
    shares: Vec<f64>,
    points: Vec<V>,
    /// The node whose weight each has a share of, and the root of that share.
    owners: Vec<usize>,
    factors: Vec<f64>,
}

impl<V> Default for Rows<V> {
    fn default() -> Self {
        Self {
            shares: Vec::new(),
            points: Vec::new(),
            owners: Vec::new(),
            factors: Vec::new(),
        }
    }
}
