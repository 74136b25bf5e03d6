//! One B-spline from pieces that join smoothly. This only proposes: `Timed::new` proves the cost.

use alloc::vec;
use alloc::vec::Vec;
use core::iter::repeat_n;

use super::super::Spline;
use crate::numeric::vector::Vector;
use crate::proof::TimedPiece;
use crate::{Curve, Error};

/// The clamped spline whose knots make so many derivatives continuous at each joint. Beside a
/// rational piece they only join it, since its weights need not be as smooth as its curve.
pub(super) fn spline<V: Vector>(
    pieces: &[TimedPiece<V>],
    orders: &[usize],
) -> Result<Spline<V>, Error> {
    let order = |(two, &order): (&[TimedPiece<V>], &usize)| {
        let are_even = two.iter().all(|piece| piece.curve().is_polynomial());
        if are_even { order } else { 0 }
    };
    let orders: Vec<usize> = pieces.windows(2).zip(orders).map(order).collect();
    let degrees = pieces.iter().map(|piece| piece.curve().degree());
    let degree = degrees
        .chain(orders.iter().map(|order| order + 1))
        .fold(1, usize::max);
    let raise = |piece: &TimedPiece<V>| piece.curve().elevate(degree);
    let curves: Vec<Curve<V>> = pieces.iter().map(raise).collect::<Result<_, _>>()?;

    // Each knot, as the index of its break.
    let mut knots = vec![0; degree + 1];
    for (joint, order) in orders.iter().enumerate() {
        knots.extend(repeat_n(joint + 1, degree - order));
    }
    knots.extend(repeat_n(pieces.len(), degree + 1));
    let starts = pieces.iter().map(|piece| piece.range()[0]);
    let breaks: Vec<f64> = starts
        .chain(pieces.last().map(|last| last.range()[1]))
        .collect();
    // Scaling all of a piece's weights changes neither its curve nor its parameter.
    let mut next = 1.0;
    let first_weight = |curve: &Curve<V>| {
        let growth = curve.weights()[degree] / curve.weights()[0];
        let first = next;
        next *= growth;
        first
    };
    let first_weights: Vec<f64> = curves.iter().map(first_weight).collect();

    // A control point is the blossom at its knots, of any piece among them. The longest rounds least.
    let mut scratch = Vec::new();
    let control = |own: &[usize]| {
        let width = |&piece: &usize| breaks[piece + 1] - breaks[piece];
        let longest = (own[0]..own[degree - 1]).max_by(|a, b| width(a).total_cmp(&width(b)));
        let piece = longest.unwrap_or(own[0].min(pieces.len() - 1));
        let [starts, ends] = [0, 1].map(|end| own.iter().filter(|&&k| k == piece + end).count());
        scratch.clear();
        scratch.extend(&curves[piece].points()[ends..=degree - starts]);
        for &knot in own.iter().filter(|&&k| k != piece && k != piece + 1) {
            let share = (breaks[knot] - breaks[piece]) / width(&piece);
            for i in 1..scratch.len() {
                let (from, to): (V, V) = (scratch[i - 1], scratch[i]);
                scratch[i - 1] = from + (to - from) * share;
            }
            scratch.pop();
        }
        let weights = curves[piece].weights();
        (
            scratch[0],
            first_weights[piece] * (weights[ends] / weights[0]),
        )
    };
    let (mut points, weights): (Vec<V>, _) = knots[1..knots.len() - 1]
        .windows(degree)
        .map(control)
        .unzip();
    keep_rest(points.iter_mut(), curves[0].points().iter());
    keep_rest(
        points.iter_mut().rev(),
        curves[curves.len() - 1].points().iter().rev(),
    );
    let knots = knots.into_iter().map(|index| breaks[index]).collect();
    Spline::from_controls(degree, points, weights, knots).map_err(|_| Error::OutOfRange)
}

/// Where a coordinate of an end piece's first points repeats, so does that of the spline's.
fn keep_rest<'a, V: Vector>(
    points: impl Iterator<Item = &'a mut V>,
    mut piece: impl Iterator<Item = &'a V>,
) {
    let (Some(&end), mut is_still) = (piece.next(), V::axes(|_| true)) else {
        return;
    };
    for (point, own) in points.skip(1).zip(piece).take(2) {
        *point = V::from_fn(|axis| {
            is_still[axis] &= own.along(axis) == end.along(axis);
            (if is_still[axis] { end } else { *point }).along(axis)
        });
    }
}
