//! Arcs whose parameter is their angle.
//!
//! No rational curve has that parameter, so each piece is a Taylor polynomial, and its remainder
//! counts as rounding.

use alloc::vec;
use alloc::vec::Vec;
use core::f64::consts::{FRAC_PI_4, TAU};

use super::arc::WHOLE_TURN;
use super::balls::{Balls, distance_up};
use super::path::{finite, finite_points};
use super::piece::Piece;
use super::{Path, Trajectory};
use crate::Error;
use crate::numeric::vector::Vector;
use crate::proof::{Ball, sum_up};

/// On an eighth of a turn, the remainder of this degree is 5e-17 of the radius.
const DEGREE: usize = 16;

impl<V: Vector> Trajectory<V> {
    /// The arc `centre + axis_u cos θ + axis_v sin θ`, whose parameter is θ, over a rising range of
    /// `angles` in radians. A whole turn or more gives the whole ellipse once, closed exactly.
    ///
    /// Its pieces are polynomials of high degree, within their [rounding](Path::rounding) of the arc.
    pub fn arc(centre: V, axis_u: V, axis_v: V, angles: [f64; 2]) -> Result<Self, Error> {
        finite_points("centre", &[centre])?;
        finite_points("axes", &[axis_u, axis_v])?;
        finite("angles", angles)?;
        let [from, to] = angles;
        if to <= from {
            return Err(Error::BreakOrder { index: 1 });
        }
        let (is_whole, to) = (to - from >= WHOLE_TURN, to.min(from + TAU));
        let count = libm::ceil((to - from) / FRAC_PI_4) as usize;
        let inner = (0..count).map(|index| from + (to - from) * (index as f64 / count as f64));
        let breaks: Vec<f64> = inner.chain([to]).collect();
        let pieces = breaks
            .windows(2)
            .map(|ends| piece(centre, [axis_u, axis_v], [ends[0], ends[1]]));
        Self::new(
            Path::joined(pieces.collect::<Result<_, _>>()?, is_whole)?,
            breaks,
        )
    }
}

fn piece<V: Vector>(centre: V, axes: [V; 2], [from, to]: [f64; 2]) -> Result<Piece<V>, Error> {
    let (sweep, (sine, cosine)) = (Ball::exact(to) - from.into(), Ball::exact(from).sin_cos());
    let [u, v] = axes.map(Balls::exact);
    let (spoke, tangent) = (u * cosine + v * sine, v * cosine - u * sine);
    let whole = |number: usize| Ball::exact(number as f64);
    let control = |index: usize| {
        // The Bernstein coefficient i of sᵏ is C(i, k) / C(n, k). Even powers make the cosine.
        let (mut term, mut sums) = (Ball::ONE, [Ball::ONE, Ball::ZERO]);
        for k in 1..=index {
            term = term * sweep * whole(index + 1 - k) / whole(k * (DEGREE + 1 - k));
            sums[k % 2] = sums[k % 2] + if k % 4 < 2 { term } else { -term };
        }
        Balls::exact(centre) + (spoke * sums[0] + tangent * sums[1])
    };
    // No derivative is longer than the two axes together.
    let [long, short] = axes.map(|axis| distance_up(axis, V::ZERO));
    let remainder = (1..=DEGREE + 1).fold(Ball::exact(sum_up(long, short)), |bound, k| {
        bound * sweep / whole(k)
    });
    let points: Vec<Balls<V>> = (0..=DEGREE).map(control).collect();
    Piece::new(&points, &vec![Ball::ONE; DEGREE + 1])?.widened(remainder.upper())
}
