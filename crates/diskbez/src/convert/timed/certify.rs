//! From a draft to proved pieces.

use alloc::vec;
use alloc::vec::Vec;

use super::super::{Match, radii};
use super::fit::{Draft, Fitter};
use super::run::Run;
use super::search::{Failure, Search};
use super::turns::Turn;
use crate::numeric::float::largest;
use crate::numeric::vector::Vector;
use crate::proof::TimedPiece;
use crate::{Curve, Error};

/// Samples miss the top of a peak, so the aim is lower by this share for each control point of a
/// piece. That costs the same share of pieces.
const SAMPLING_SHARE: f64 = 0.002;
/// Drafts that the prover may turn down. Each lowers the aim twice as far as the last.
const DRAFTS: i32 = 10;

/// Few pieces for a run, and at most `room`.
pub(super) fn fitted<V: Vector>(
    run: &Run<V>,
    turns: &[Turn<V>],
    room: usize,
) -> Result<Vec<TimedPiece<V>>, Error> {
    proved(run, turns, room).map_err(|failure| match failure {
        Failure::TooMany => Error::TooManyPieces {
            tolerance: run.job.settings.tolerance,
        },
        Failure::At(at) => Error::Unconverted {
            piece: run.job.source.overlaps([at; 2]).start,
        },
    })
}

fn proved<V: Vector>(
    run: &Run<V>,
    turns: &[Turn<V>],
    room: usize,
) -> Result<Vec<TimedPiece<V>>, Failure> {
    let mut fitter = Fitter::new(run, turns);
    let mut caution = SAMPLING_SHARE * (fitter.degree + 1) as f64;
    fitter.aim /= 1.0 + caution;
    let mut search = Search::new(fitter, room)?;
    let mut draft = search.least()?;
    for round in 1..=DRAFTS {
        if draft.count() > room {
            return Err(Failure::TooMany);
        }
        let (mut pieces, mut missed) = (Vec::new(), Vec::new());
        let curves = curves(&search.fitter, &draft).ok_or(Failure::At(draft.breaks[0]))?;
        for (curve, ends) in curves.into_iter().zip(draft.breaks.windows(2)) {
            match prove(run, curve, [ends[0], ends[1]]) {
                Ok(piece) => pieces.push(piece),
                Err(at) => missed.push(at),
            }
        }
        match missed.first() {
            None => return Ok(pieces),
            Some(&at) if round == DRAFTS => return Err(Failure::At(at)),
            Some(_) => search.fitter.signal.watch(missed),
        }
        search.fitter.aim /= 1.0 + caution.min(1.0);
        caution *= 2.0;
        draft = search.again(&draft)?;
    }
    Err(Failure::At(draft.breaks[0]))
}

/// The draft's pieces in world coordinates. They meet exactly, and have exactly the run's ends and
/// level handles at its turns.
fn curves<V: Vector>(fitter: &Fitter<V>, draft: &Draft<V>) -> Option<Vec<Curve<V>>> {
    let (run, degree, count) = (fitter.run, fitter.degree, draft.count());
    let pieces = draft.points.chunks_exact(degree + 1);
    let local = pieces.flat_map(|piece| &piece[..degree]);
    let mut points: Vec<V> = local
        .map(|&point| fitter.signal.frame.world(point))
        .collect();
    points[0] = run.tips[0].point;
    points.push(run.tips[1].point);
    for turn in fitter.turns.iter().filter(|_| degree > 1) {
        // The handle before leads, since a quadratic's also serves the turn before this.
        let joint = degree * draft.breaks.partition_point(|&at| at < turn.at);
        let lead = points[joint - 1];
        points[joint..=joint + 1]
            .iter_mut()
            .for_each(|point| turn.align(point, lead));
    }
    for (end, piece) in [0, count - 1].into_iter().enumerate() {
        let width = draft.breaks[piece + 1] - draft.breaks[piece];
        pin(run, end, &mut points[piece * degree..][..=degree], width);
    }
    let curve =
        |own: &[V]| Curve::checked(own.to_vec(), vec![1.0; own.len()], vec![0.0; own.len()]).ok();
    points
        .windows(degree + 1)
        .step_by(degree)
        .map(curve)
        .collect()
}

/// Gives a polynomial piece, whose range has this `width`, the run's derivatives at one end, 0 or 1.
pub(super) fn pin<V: Vector>(run: &Run<V>, end: usize, points: &mut [V], width: f64) {
    let (tip, degree) = (&run.tips[end], points.len() - 1);
    for step in 1..=run.job.order.min(degree - 1) {
        points[[step, degree - step][end]] = tip.point + tip.handle(step, degree, [width; 2]);
    }
}

/// The piece with its envelope, or the parameter at which it is too far from the run.
pub(super) fn prove<V: Vector>(
    run: &Run<V>,
    curve: Curve<V>,
    range: [f64; 2],
) -> Result<TimedPiece<V>, f64> {
    let (source, degree) = (run.job.source, curve.degree());
    let part = |index: usize| {
        let own = source.range(index);
        let shared = [own[0].max(range[0]), own[1].min(range[1])];
        let within = |[from, to]: [f64; 2]| shared.map(|at| (at - from) / (to - from));
        Match {
            source: index,
            range: within(own),
            piece: 0,
            values: within(range).to_vec(),
        }
    };
    let radii = |distance: f64| {
        let (path, overlaps) = (source.path(), source.overlaps(range));
        let rounding = largest(path.rounding()[overlaps.clone()].iter().copied());
        let parts: Vec<Match> = overlaps.map(part).collect();
        radii::following(path, &parts, degree, distance, [rounding, run.limit])
    };
    TimedPiece::proved(source, curve, range, [run.limit, run.job.noise], radii)
}
