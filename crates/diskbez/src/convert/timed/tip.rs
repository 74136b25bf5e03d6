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
        let (path, [from, to]) = (job.source.path(), job.source.range(index));
        let rounding = path.rounding()[index].min(job.least);
        Self::of(&path.pieces()[index], end, to - from, [rounding, job.noise])
    }

    /// The start of a piece that goes on smoothly from this one, which takes so long.
    pub(super) fn after(piece: &Curve<V>, span: f64) -> Self {
        let mut tip = Self::of(piece, 1, span, [0.0; 2]);
        tip.terms[0] = -tip.terms[0];
        tip
    }

    fn of(piece: &Curve<V>, end: usize, span: f64, [rounding, noise]: [f64; 2]) -> Self {
        let degree = piece.degree();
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
        let blur = 2.0 * (noise + rounding);
        Self {
            point,
            span,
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

    /// Makes it one end, 0 or 1, of a polynomial piece whose range has this `width`, up to the
    /// derivative of an `order`.
    pub(super) fn pin(&self, points: &mut [V], end: usize, order: usize, width: f64) {
        let degree = points.len() - 1;
        points[end * degree] = self.point;
        for step in 1..=order.min(degree - 1) {
            points[[step, degree - step][end]] = self.point + self.handle(step, degree, [width; 2]);
        }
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
