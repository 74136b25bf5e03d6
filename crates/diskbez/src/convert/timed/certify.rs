//! From a draft to proved pieces.

use alloc::vec;
use alloc::vec::Vec;

use super::super::{Match, radii};
use super::fit::{Draft, Fitter};
use super::gauge::Gauge;
use super::run::Run;
use super::search::Search;
use super::tip::Tip;
use super::turns::Turn;
use super::window::{LOOKAHEAD, WINDOW, Window};
use crate::numeric::float::largest;
use crate::numeric::vector::Vector;
use crate::proof::TimedPiece;
use crate::{Curve, Error};

/// Samples miss the top of a peak, so the aim is lower by this share for each control point of a
/// piece. That costs the same share of pieces.
const SAMPLING_SHARE: f64 = 0.002;
/// Drafts that the prover may turn down. Each lowers the aim twice as far as the last.
const DRAFTS: usize = 8;

/// Few pieces for a run, and at most `room`.
pub(super) fn fitted<V: Vector>(
    run: &Run<V>,
    turns: &[Turn<V>],
    room: usize,
) -> Result<Vec<TimedPiece<V>>, Error> {
    let too_many = Error::TooManyPieces {
        tolerance: run.job.settings.tolerance,
    };
    let mut fitter = Fitter::new(run);
    let gauge = Gauge::new(&fitter, room).ok_or(too_many.clone())?;
    let (mut pieces, mut rest) = (Vec::new(), Window::whole(run, turns));
    while rest.range[0] < rest.range[1] {
        pieces.extend(next(&mut fitter, &gauge, &rest)?);
        if pieces.len() > room {
            return Err(too_many);
        }
        let last: &TimedPiece<V> = &pieces[pieces.len() - 1];
        let [from, to] = last.range();
        let stride = gauge.up_to(to) - gauge.up_to(from);
        rest = rest.after(to, Tip::after(last.curve(), to - from), stride);
    }
    Ok(on_own_breaks(&fitter, turns, pieces.len()).unwrap_or(pieces))
}

/// One or more pieces from the start of what is left.
fn next<V: Vector>(
    fitter: &mut Fitter<V>,
    gauge: &Gauge,
    rest: &Window<V>,
) -> Result<Vec<TimedPiece<V>>, Error> {
    let mut caution = SAMPLING_SHARE * (fitter.degree + 1) as f64;
    let (mut size, mut drafts) = (WINDOW, 0);
    loop {
        fitter.aim = fitter.limit / (1.0 + caution);
        let window = &rest.leading(gauge, size);
        let draft = Search {
            fitter,
            gauge,
            window,
        }
        .draft()?;
        let ahead = if window.end.is_some() { 0 } else { LOOKAHEAD };
        if draft.within() <= ahead {
            size *= 2.0;
            continue;
        }
        let missed = match proved(fitter, window, &draft, draft.within() - ahead) {
            Ok(pieces) => return Ok(pieces),
            Err(missed) => missed,
        };
        (caution, drafts) = (2.0 * caution, drafts + 1);
        if drafts == DRAFTS {
            return Err(fitter.run.unconverted(missed[0]));
        }
        fitter.signal.watch(missed);
    }
}

/// The fit on the source's own breaks, if it is within the limit and has fewer pieces than `count`.
/// It is, where the source misses the target only by slight jumps.
fn on_own_breaks<V: Vector>(
    fitter: &Fitter<V>,
    turns: &[Turn<V>],
    count: usize,
) -> Option<Vec<TimedPiece<V>>> {
    let mut breaks = fitter.run.breaks().to_vec();
    breaks.extend(turns.iter().map(|turn| turn.at));
    breaks.sort_by(f64::total_cmp);
    breaks.dedup();
    (breaks.len() <= count).then_some(())?;
    let window = Window::whole(fitter.run, turns);
    let draft = fitter.fit(&window, breaks, None);
    (draft.error() <= 1.0).then_some(())?;
    proved(fitter, &window, &draft, draft.count()).ok()
}

/// So many of a draft's leading pieces, or a parameter in each that is not proved.
fn proved<V: Vector>(
    fitter: &Fitter<V>,
    window: &Window<V>,
    draft: &Draft<V>,
    count: usize,
) -> Result<Vec<TimedPiece<V>>, Vec<f64>> {
    let (degree, points) = (fitter.degree, placed(fitter, window, draft));
    let (mut pieces, mut missed) = (Vec::new(), Vec::new());
    for (own, ends) in points
        .windows(degree + 1)
        .step_by(degree)
        .zip(draft.breaks[..=count].windows(2))
    {
        let curve = Curve::checked(own.to_vec(), vec![1.0; degree + 1], vec![0.0; degree + 1]);
        match curve.map_or(Err(ends[0]), |curve| {
            prove(fitter.run, curve, [ends[0], ends[1]])
        }) {
            Ok(piece) => pieces.push(piece),
            Err(at) => missed.push(at),
        }
    }
    if missed.is_empty() {
        Ok(pieces)
    } else {
        Err(missed)
    }
}

/// The draft's Bézier points in world coordinates, each joint once. They have exactly the window's
/// ends, and level handles at its turns.
fn placed<V: Vector>(fitter: &Fitter<V>, window: &Window<V>, draft: &Draft<V>) -> Vec<V> {
    let (degree, frame) = (fitter.degree, &fitter.signal.frame);
    let inner = draft
        .points
        .chunks_exact(degree + 1)
        .flat_map(|piece| &piece[1..]);
    let mut points = vec![window.start.point];
    points.extend(inner.map(|&point| frame.world(point)));
    for (end, (piece, tip)) in [(0, Some(window.start)), (draft.count() - 1, window.end)]
        .into_iter()
        .enumerate()
    {
        let width = draft.breaks[piece + 1] - draft.breaks[piece];
        let own = &mut points[piece * degree..][..=degree];
        tip.inspect(|tip| tip.pin(own, end, fitter.run.job.order, width));
    }
    let first_pinned = window
        .end
        .map_or(usize::MAX, |_| points.len() - 1 - fitter.run.job.order);
    for turn in window.turns.iter().filter(|_| degree > 1) {
        // A handle leads if something else has fixed it: the end, or for a quadratic the turn before.
        let joint = degree * draft.breaks.partition_point(|&at| at < turn.at);
        let lead = points[if joint + 1 >= first_pinned {
            joint + 1
        } else {
            joint - 1
        }];
        points[joint - 1..=joint + 1]
            .iter_mut()
            .for_each(|point| turn.align(point, lead));
    }
    points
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
