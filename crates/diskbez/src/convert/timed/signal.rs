//! A run as a function of its parameter, ready to be sampled.

use alloc::vec::Vec;

use super::run::Run;
use crate::geometry::frame::Frame;
use crate::geometry::sampler::Sampler;
use crate::numeric::float::{between, ratio};
use crate::numeric::vector::Vector;
use crate::proof::source::Extent;

/// Uneven weights crowd a piece's motion toward its ends, to within the reciprocal of their ratio.
/// Landmarks follow it there in steps of this factor.
const CROWDING_STEP: f64 = 4.0;
/// Nearer to the end of a piece than this, its parameter has no more values.
const LEAST_SHARE: f64 = f64::EPSILON;

/// Its points are in the coordinates of its frame.
pub(super) struct Signal<'a, V> {
    pub(super) frame: Frame<V>,
    breaks: &'a [f64],
    samplers: Vec<Sampler<V>>,
    /// Parameters in order, with their points, close enough that no feature of the source falls
    /// between them. They are sampled however long a new piece is.
    landmarks: Vec<(f64, V)>,
}

impl<'a, V: Vector> Signal<'a, V> {
    pub(super) fn new(run: &Run<'a, V>) -> Self {
        let extent = Extent::of(run.pieces());
        let size = extent.diagonal().max(run.limit);
        let frame = Frame::new(extent.min.lerp(extent.max, 0.5), size);
        let mut signal = Self {
            frame,
            breaks: run.breaks(),
            samplers: run
                .pieces()
                .iter()
                .map(|piece| frame.sampler(piece))
                .collect(),
            landmarks: Vec::new(),
        };
        let mut parameters = Vec::new();
        for (piece, ends) in run.pieces().iter().zip(run.breaks().windows(2)) {
            let at = |share: f64| between(ends[0], ends[1], share);
            let steps = piece.degree().div_ceil(2);
            parameters.extend((0..steps).map(|step| at(step as f64 / steps as f64)));
            let (mut share, least) = (1.0 / CROWDING_STEP, 1.0 / ratio(piece.weights()));
            while share > least.max(LEAST_SHARE) {
                share /= CROWDING_STEP;
                parameters.extend([at(share), at(1.0 - share)]);
            }
        }
        signal.watch(parameters);
        signal
    }

    /// Adds landmarks.
    pub(super) fn watch(&mut self, parameters: Vec<f64>) {
        for at in parameters {
            let piece = self.piece(at);
            let point = self.samplers[piece].point(self.share(piece, at, 0.0));
            let place = self.landmarks.partition_point(|mark| mark.0 <= at);
            self.landmarks.insert(place, (at, point));
        }
    }

    /// Appends the points at these rising shares of a range.
    pub(super) fn sample(&self, [from, to]: [f64; 2], shares: &[f64], points: &mut Vec<V>) {
        let mut piece = self.piece(from);
        points.extend(shares.iter().map(|share| {
            let offset = share * (to - from);
            while piece + 1 < self.samplers.len() && self.breaks[piece + 1] - from < offset {
                piece += 1;
            }
            self.samplers[piece].point(self.share(piece, from, offset))
        }));
    }

    /// The landmarks inside a range: each one's share of it, and its point.
    pub(super) fn landmarks(&self, [from, to]: [f64; 2]) -> impl Iterator<Item = (f64, V)> + '_ {
        let later = &self.landmarks[self.landmarks.partition_point(|mark| mark.0 <= from)..];
        let inside = later.iter().take_while(move |mark| mark.0 < to);
        inside.map(move |&(at, point)| ((at - from) / (to - from), point))
    }

    /// How far the velocity at a parameter would carry the curve in so much `time`.
    pub(super) fn stride(&self, at: f64, time: f64) -> V {
        let piece = self.piece(at);
        let (_, velocity) = self.samplers[piece].motion(self.share(piece, at, 0.0));
        velocity * (time / (self.breaks[piece + 1] - self.breaks[piece]))
    }

    fn piece(&self, at: f64) -> usize {
        self.breaks[1..self.samplers.len()].partition_point(|&start| start <= at)
    }

    /// A piece's own parameter at `offset` past `base`. Their sum might have no digits for it.
    fn share(&self, piece: usize, base: f64, offset: f64) -> f64 {
        let [start, end] = [self.breaks[piece], self.breaks[piece + 1]];
        ((base - start + offset) / (end - start)).clamp(0.0, 1.0)
    }
}

/// The ends of so many steps from 0 to 1, crowded at both ends as Chebyshev's polynomial's peaks are.
pub(super) fn chebyshev_points(steps: usize) -> Vec<f64> {
    let angle = |step: usize| core::f64::consts::PI * (step as f64 / steps as f64);
    (0..=steps)
        .map(|step| 0.5 - 0.5 * libm::cos(angle(step)))
        .collect()
}
