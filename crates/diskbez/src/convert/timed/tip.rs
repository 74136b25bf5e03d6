//! The derivatives at one end of a piece.

use super::run::Job;
use crate::Curve;
use crate::numeric::vector::Vector;

/// An end point, and the next two terms of the Taylor series there, in a parameter that runs into
/// the piece. Terms, unlike derivatives, cannot overflow however short the piece's range is.
#[derive(Clone, Copy)]
pub(super) struct Tip<V> {
    pub(super) point: V,
    /// The piece's length in the source's parameter, over which the terms are taken.
    pub(super) span: f64,
    terms: [V; 2],
    /// How far rounding may have moved each term.
    noise: [f64; 2],
}

impl<V: Vector> Tip<V> {
    /// At one end, 0 or 1, of a piece of the source.
    pub(super) fn new(job: &Job<V>, index: usize, end: usize) -> Self {
        let piece: &Curve<V> = &job.source.path().pieces()[index];
        let degree = piece.degree();
        let rounding = job.source.path().rounding()[index].min(job.least);
        let control = |step: usize| {
            let own = [step.min(degree), degree.saturating_sub(step)][end];
            (piece.points()[own], piece.weights()[own])
        };
        let (point, weight) = control(0);
        // A handle within rounding of its end is at rest.
        let settled = |offset: f64| {
            if offset.abs() <= 2.0 * rounding {
                0.0
            } else {
                offset
            }
        };
        let [(first, first_weight), (second, second_weight)] = [1, 2].map(|step| {
            let (handle, own) = control(step);
            (
                V::from_fn(|axis| settled((handle - point).along(axis))),
                own / weight,
            )
        });
        // The quotient of the two series, with the end for the origin.
        let (n, pairs) = (degree as f64, (degree * (degree - 1) / 2) as f64);
        let (pull, growth) = (n * first_weight, n * (first_weight - 1.0));
        let (ahead, back) = (
            pairs * second_weight,
            2.0 * pairs * first_weight + growth * pull,
        );
        let blur = 2.0 * (job.noise + rounding);
        let [from, to] = job.source.range(index);
        Self {
            point,
            span: to - from,
            terms: [first * pull, second * ahead - first * back],
            noise: [blur * pull, blur * (ahead + back.abs())],
        }
    }

    /// The term of an `order`, 1 or 2, after so much of the parameter. A negative time looks back.
    pub(super) fn term(&self, order: usize, time: f64) -> V {
        (0..order).fold(self.terms[order - 1], |term, _| term * (time / self.span))
    }

    /// How far rounding may have moved that.
    pub(super) fn noise(&self, order: usize, time: f64) -> f64 {
        (0..order).fold(self.noise[order - 1], |noise, _| noise * (time / self.span))
    }

    /// Takes its velocity from the piece across the joint.
    pub(super) fn follow(&mut self, other: &Self) {
        self.terms[0] = other.term(1, -self.span);
    }

    /// From the end to control point 1 or 2 of a clamped spline of `degree` that leaves in this way,
    /// given how far off its next two knots are.
    pub(super) fn handle(&self, index: usize, degree: usize, [near, far]: [f64; 2]) -> V {
        let n = degree as f64;
        match index {
            0 => V::ZERO,
            1 => self.term(1, near) / n,
            _ => {
                let bend = self.term(2, near) * (far / near);
                self.term(1, near + far) / n + bend * (2.0 / (n * (n - 1.0)))
            }
        }
    }
}
