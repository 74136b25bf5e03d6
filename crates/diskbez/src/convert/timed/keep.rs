//! Runs that need no fit: their pieces meet the target, or are elevations of some that do.

use alloc::vec::Vec;

use super::super::certify::lowered_piece;
use super::super::{Spline, Trajectory};
use super::certify::prove;
use super::run::Run;
use super::turns::Turn;
use crate::Curve;
use crate::numeric::vector::Vector;
use crate::proof::TimedPiece;

/// The run piece for piece, divided at its turns.
pub(super) fn pieces<V: Vector>(run: &Run<V>, turns: &[Turn<V>]) -> Option<Vec<TimedPiece<V>>> {
    let (job, mut kept) = (run.job, Vec::new());
    (!run.is_mended).then_some(())?;
    for (index, source) in run.indices.clone().zip(run.pieces()) {
        let [start, end] = job.source.range(index);
        let whole = match job.settings.has_form(source) {
            true => source.clone(),
            false => lowered(run, index)?,
        };
        let own = &turns[turns.partition_point(|turn| turn.at < start)..];
        let own = &own[..own.partition_point(|turn| turn.at <= end)];
        let inner = own
            .iter()
            .map(|turn| turn.at)
            .filter(|&at| start < at && at < end);
        let mut from = start;
        for to in inner.chain([end]) {
            let range = [core::mem::replace(&mut from, to), to];
            let [a, b] = range.map(|at| (at - start) / (end - start));
            let part = match range == [start, end] {
                true => whole.clone(),
                false => whole.subsegment(a..b),
            };
            let turns = range.map(|at| own.iter().find(|turn| turn.at == at));
            let part = levelled(run, part, turns)?;
            kept.push(match part == *source && range == [start, end] {
                true => TimedPiece::unchanged(job.source, index),
                false => prove(run, part, range).ok()?,
            });
        }
    }
    Some(kept)
}

/// The piece that one is an elevation of, with exactly the run's derivatives at the run's ends.
fn lowered<V: Vector>(run: &Run<V>, index: usize) -> Option<Curve<V>> {
    let job = run.job;
    let (lower, _) = lowered_piece(&job.source.path().pieces()[index], job.settings)?;
    let (mut points, [from, to]) = (lower.points().to_vec(), job.source.range(index));
    let is_at = [index == run.indices.start, index + 1 == run.indices.end];
    for end in (0..2).filter(|&end| is_at[end] && lower.is_polynomial()) {
        run.tips[end].pin(&mut points, end, job.order, to - from);
    }
    with_points(run, &lower, points)
}

/// The piece with the handles at its turns exactly level.
fn levelled<V: Vector>(
    run: &Run<V>,
    piece: Curve<V>,
    turns: [Option<&Turn<V>>; 2],
) -> Option<Curve<V>> {
    let degree = piece.degree();
    if degree == 1 || turns.iter().all(Option::is_none) {
        return Some(piece);
    }
    let mut points = piece.points().to_vec();
    for (turn, (end, handle)) in turns.into_iter().zip([(0, 1), (degree, degree - 1)]) {
        turn.inspect(|turn| turn.align(&mut points[handle], piece.points()[end]));
    }
    with_points(run, &piece, points)
}

/// The piece with these points, unless they differ by more than rounding, which would leave a jump.
fn with_points<V: Vector>(run: &Run<V>, piece: &Curve<V>, points: Vec<V>) -> Option<Curve<V>> {
    let mut moves = points.iter().zip(piece.points());
    moves
        .all(|(a, &b)| a.distance(b) <= run.job.least)
        .then_some(())?;
    Curve::checked(points, piece.weights().to_vec(), piece.radii().to_vec()).ok()
}

/// The source's own spline, if no piece has changed and its knots give these `orders` at the joints.
pub(super) fn own_spline<V: Vector>(
    source: &Trajectory<V>,
    pieces: &[TimedPiece<V>],
    orders: &[usize],
) -> Option<Spline<V>> {
    let (spline, own) = (source.spline()?, source.path().pieces());
    pieces.iter().map(TimedPiece::curve).eq(own).then_some(())?;
    let (knots, inner) = (spline.knots(), &source.breaks()[1..own.len()]);
    let is_smooth = |(&at, order): (&f64, &usize)| {
        let repeats = knots.partition_point(|&k| k <= at) - knots.partition_point(|&k| k < at);
        repeats + order <= spline.degree()
    };
    let is_rational = !own.iter().all(Curve::is_polynomial);
    (is_rational || inner.iter().zip(orders).all(is_smooth)).then_some(())?;
    spline.clone().with_rounding(Vec::new()).ok()
}
