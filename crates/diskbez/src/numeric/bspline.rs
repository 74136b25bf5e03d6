//! One span of a B-spline: its basis, and its Bézier form.

use core::ops::{Add, Mul, Sub};

use super::bernstein::MAX_DEGREE;

/// The knots that shape one span, in a parameter that runs from 0 to 1 on it.
pub(crate) struct Span {
    degree: usize,
    /// How far before 0 the knots lie, the nearest first.
    before: [f64; MAX_DEGREE],
    /// The knots from 1 on.
    after: [f64; MAX_DEGREE],
}

impl Span {
    /// The span after `breaks[index]`, in a clamped spline whose inner breaks are each so many
    /// `repeats` of a knot.
    pub(crate) fn new(degree: usize, repeats: usize, breaks: &[f64], index: usize) -> Self {
        let (start, last) = (breaks[index], breaks.len() - 1);
        let width = breaks[index + 1] - start;
        let (mut before, mut after) = ([0.0; MAX_DEGREE], [1.0; MAX_DEGREE]);
        for (knot, step) in (repeats..degree).map(|knot| (knot, knot / repeats)) {
            before[knot] = (start - breaks[index.saturating_sub(step)]) / width;
            after[knot] = (breaks[last.min(index + 1 + step)] - start) / width;
        }
        Self {
            degree,
            before,
            after,
        }
    }

    /// The basis at some parameters, by the recurrence of Cox and de Boor. `columns` has one column
    /// of `height` numbers for each function, all zero, and the values go at the top of each. They
    /// come out multiplied by what the first column held.
    pub(crate) fn basis(&self, parameters: &[f64], columns: &mut [f64], height: usize) {
        let count = parameters.len();
        for level in 0..self.degree {
            for index in (0..=level).rev() {
                let (before, after) = (self.before[level - index], self.after[index]);
                let (own, next) = columns[index * height..].split_at_mut(height);
                let scale = 1.0 / (before + after);
                for ((own, next), u) in own[..count].iter_mut().zip(next).zip(parameters) {
                    let share = *own * scale;
                    *own = (after - u) * share;
                    *next += (u + before) * share;
                }
            }
        }
    }

    /// Turns the span's control points into its Bézier points, by inserting both its ends.
    pub(crate) fn to_bezier<T>(&self, points: &mut [T])
    where
        T: Copy + Add<Output = T> + Sub<Output = T> + Mul<f64, Output = T>,
    {
        let degree = self.degree;
        for level in 1..degree {
            for i in 0..degree - level {
                let before = self.before[degree - level - i];
                if before > 0.0 {
                    let share = self.after[i] / (before + self.after[i]);
                    points[i] = points[i + 1] + (points[i] - points[i + 1]) * share;
                }
            }
        }
        for level in 1..degree {
            for i in (level + 1..=degree).rev() {
                let after = self.after[i - level];
                if after > 1.0 {
                    points[i] = points[i - 1] + (points[i] - points[i - 1]) * (1.0 / after);
                }
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::numeric::bernstein::eval;

    #[test]
    fn the_basis_and_the_bezier_form_give_one_curve() {
        let mut uniform = [0.0, 0.0, 6.0, 0.0];
        Span::new(3, 1, &[0.0, 1.0, 2.0, 3.0, 4.0, 5.0], 2).to_bezier(&mut uniform);
        let known = uniform.iter().zip([1.0, 2.0, 4.0, 4.0]);
        assert!(known.into_iter().all(|(a, b)| (a - b).abs() < 1e-15));

        let mut random = fastrand::Rng::with_seed(5);
        for (degree, repeats) in [(1, 1), (2, 1), (3, 1), (3, 2), (4, 2), (7, 5)] {
            for index in 0..4 {
                let span = Span::new(degree, repeats, &[0.0, 0.1, 1.0, 1.5, 4.0], index);
                let mut points: std::vec::Vec<f64> = (0..=degree).map(|_| random.f64()).collect();
                let (u, mut basis) = (random.f64(), std::vec![0.0; degree + 1]);
                basis[0] = 1.0;
                span.basis(&[u], &mut basis, 1);
                let value: f64 = basis.iter().zip(&points).map(|(a, b)| a * b).sum();
                span.to_bezier(&mut points);
                assert!((eval(&points, u) - value).abs() < 1e-14);
            }
        }
    }
}
