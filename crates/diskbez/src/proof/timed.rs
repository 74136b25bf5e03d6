//! The last word on a conversion that keeps the parameter. The converter proposes pieces and a
//! spline, and only what is proved of them here can become a [`Timed`].

use alloc::vec::Vec;

use super::conversion::envelope;
use super::source::{Extent, Path, Spline, Trajectory, distance_up, greatest};
use super::{Match, Pairing, sum_up};
use crate::numeric::vector::Vector;
use crate::{Curve, Error, Point};

/// The prover stops within this factor of the greatest distance that it has found.
const BOUND_SLACK: f64 = 1.01;

/// The result of [`convert_timed`](crate::convert::convert_timed): one curve, in two forms.
///
/// Write its numbers with every digit. Fewer would move the derivatives at its ends and joins.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timed<V = Point> {
    /// The new pieces, with their ranges of the source's parameter. Each piece's radii are its
    /// envelope, which holds the source's own. Their derivatives agree up to rounding.
    pub trajectory: Trajectory<V>,
    /// The same centre curve, over the source's range, and clamped unless it is the source's own
    /// spline. Between polynomial pieces its knots alone make it as smooth as `continuity` says.
    pub spline: Spline<V>,
    /// Proved: at equal parameters, neither form is further than this from the source's centre
    /// curve, with the source's [rounding](Path::rounding) counted in. It is at most the tolerance.
    pub max_error: f64,
    /// The number of derivatives that are continuous, and that the ends keep: 0, 1 or 2.
    pub continuity: usize,
    /// The parameters at which the source is less smooth than that, and so the result is too.
    pub corners: Vec<f64>,
}

/// A new piece with its envelope, its range, and its proved distance from the exact source.
#[derive(Clone)]
pub(crate) struct TimedPiece<V> {
    curve: Curve<V>,
    range: [f64; 2],
    error: f64,
}

impl<V: Vector> TimedPiece<V> {
    pub(crate) fn unchanged(source: &Trajectory<V>, index: usize) -> Self {
        Self {
            curve: source.path().pieces()[index].clone(),
            range: source.range(index),
            error: source.path().rounding()[index],
        }
    }

    /// The piece, if the centres are proved to be within `limit` on all of `range`; or else the
    /// parameter at which they seemed furthest apart.
    ///
    /// `margin` is added to the distance. Given that sum, `radii` may propose an uneven envelope.
    pub(crate) fn proved(
        source: &Trajectory<V>,
        curve: Curve<V>,
        range: [f64; 2],
        [limit, margin]: [f64; 2],
        radii: impl FnOnce(f64) -> Option<Vec<f64>>,
    ) -> Result<Self, f64> {
        let (pieces, overlaps) = (source.path().pieces(), source.overlaps(range));
        let bound = |index: usize, radii: Option<&[f64]>, enough: &dyn Fn(f64) -> f64| {
            let size = Extent::of([&pieces[index], &curve]).diagonal().max(limit);
            let pairing = Pairing::new(&pieces[index], &curve, size);
            pairing.bound_in_step([source.range(index), range], radii, enough)
        };
        let mut distance = 0.0_f64;
        for index in overlaps.clone() {
            let enough = |found: f64| match found <= limit {
                true => (BOUND_SLACK * found).max(distance).min(limit),
                false => f64::INFINITY,
            };
            let bound = bound(index, None, &enough);
            distance = greatest([distance, bound.upper].into_iter());
            if distance > limit {
                return Err(bound.t);
            }
        }
        let distance = sum_up(distance, margin.abs());
        let own = pieces[overlaps.clone()].iter().flat_map(Curve::radii);
        let excess = |radii: &[f64], enough: &dyn Fn(f64) -> f64| {
            greatest((overlaps.clone()).map(|index| bound(index, Some(radii), enough).upper))
        };
        let widest = greatest(own.copied());
        let radii = envelope(curve.degree(), widest, distance, radii(distance), excess);
        let rounding = greatest(source.path().rounding()[overlaps].iter().copied());
        Ok(Self {
            curve: curve.with_radii(radii).map_err(|_| range[0])?,
            range,
            error: sum_up(distance, rounding),
        })
    }

    pub(crate) fn curve(&self) -> &Curve<V> {
        &self.curve
    }

    pub(crate) fn range(&self) -> [f64; 2] {
        self.range
    }
}

impl<V: Vector> Timed<V> {
    /// The result, if the pieces join exactly and run through the source's range, and if they and
    /// the spline are within `tolerance` of the source.
    pub(crate) fn new(
        source: &Trajectory<V>,
        pieces: &[TimedPiece<V>],
        spline: Spline<V>,
        (continuity, corners): (usize, Vec<f64>),
        tolerance: f64,
    ) -> Result<Self, Error> {
        let unproved = |range| Error::Unconverted {
            piece: source.overlaps(range).start,
        };
        let (mut breaks, mut max_error) = (source.breaks()[..1].to_vec(), 0.0_f64);
        let mut spans = spline.spans();
        for piece in pieces {
            let error = match spans.next() {
                Some((range, span, rounding))
                    if range == piece.range && breaks.last() == Some(&range[0]) =>
                {
                    sum_up(piece.error, sum_up(apart(&piece.curve, &span), rounding))
                }
                _ => f64::INFINITY,
            };
            max_error = greatest([max_error, error].into_iter());
            if max_error > tolerance {
                return Err(unproved(piece.range));
            }
            breaks.push(piece.range[1]);
        }
        let is_whole = spans.next().is_none() && breaks.last() == source.breaks().last();
        drop(spans);
        let curves = pieces.iter().map(|piece| piece.curve.clone());
        let path = Path::from_pieces(curves.collect(), source.path().closed())?;
        if !is_whole || path.rounding().iter().any(|&moved| moved != 0.0) {
            return Err(Error::Unconverted { piece: 0 });
        }
        Ok(Self {
            trajectory: Trajectory::new(path, breaks)?,
            spline,
            max_error,
            continuity,
            corners,
        })
    }
}

/// A bound on the distance at equal parameters between two curves that differ by about rounding.
fn apart<V: Vector>(a: &Curve<V>, b: &Curve<V>) -> f64 {
    let are_even = a.is_polynomial() && b.is_polynomial();
    if a.degree() == b.degree() && (are_even || a.weights() == b.weights()) {
        // Each is the same mean of its control points.
        let pairs = a.points().iter().zip(b.points());
        return greatest(pairs.map(|(&a, &b)| distance_up(a, b)));
    }
    let pairing = Pairing::new(a, b, Extent::of([a, b]).diagonal());
    pairing.bound(&Match::whole(0), None, |found| 2.0 * found)
}
