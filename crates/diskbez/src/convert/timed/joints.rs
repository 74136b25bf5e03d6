//! Cuts the source where it is less smooth than the result is to be.

use alloc::vec::Vec;

use super::super::runs::KINK;
use super::run::{Job, Run};
use super::tip::Tip;
use crate::numeric::vector::Vector;
use crate::proof::source::Extent;

/// A jump is slight if, over the longer piece beside it, it carries the curve off its course by
/// less than this share of the tolerance. A file's dropped digits and a solver's residue do that.
const SLIGHT_SHARE: f64 = 0.5;
/// When simplifying, a jump of velocity stays if it does so by this many tolerances over the
/// shorter piece, as a slight corner does in a drawing.
const STEEP_TOLERANCES: f64 = 24.0;
/// How often a break may have been rounded, which changes the speed on both sides of it.
const BREAK_ROUNDINGS: f64 = 4.0;

/// What becomes of the change in one derivative across a joint.
#[derive(Clone, Copy, PartialEq)]
enum Jump {
    /// It is only rounding.
    None,
    /// It is one in the last digits that files keep.
    Faint,
    Smoothed,
    Kept,
}

/// The runs, and the parameter of each joint that stays less smooth than was asked.
pub(super) fn cut<'a, V: Vector>(job: &'a Job<'a, V>) -> (Vec<Run<'a, V>>, Vec<f64>) {
    let (breaks, count) = (job.source.breaks(), job.source.path().pieces().len());
    let (mut runs, mut corners) = (Vec::new(), Vec::new());
    let (mut first, mut start, mut is_mended) = (0, Tip::new(job, 0, 0), false);
    let end = Tip::new(job, count - 1, 1);
    // The ends keep their own derivatives, so the seam of a loop is only as smooth as it was.
    let is_rough = |order| {
        let jump = jump(job, [count - 1, 0], [&end, &start], order);
        matches!(jump, Jump::Smoothed | Jump::Kept)
    };
    if job.source.path().closed() && (1..=job.order).any(is_rough) {
        corners.push(breaks[0]);
    }
    for (index, &at) in breaks.iter().enumerate().take(count).skip(1) {
        let (mut before, mut after) = (Tip::new(job, index - 1, 1), Tip::new(job, index, 0));
        let (mut shared, mut mends) = (0, false);
        // Lines keep a corner too, though they share no derivative.
        while shared < job.order.max(1) {
            match jump(job, [index - 1, index], [&before, &after], shared + 1) {
                Jump::Kept => break,
                jump => mends |= jump != Jump::None && job.order > 0,
            }
            shared += 1;
        }
        is_mended |= mends;
        if shared >= job.order.max(1) {
            continue;
        }
        // The longer piece knows the velocity better.
        match (shared, before.span > after.span) {
            (0, _) => {}
            (_, true) => after.follow(&before),
            (_, false) => before.follow(&after),
        }
        corners.extend((shared < job.order).then_some(at));
        runs.push(Run::new(
            job,
            first..index,
            [start, before],
            shared,
            is_mended,
        ));
        (first, start, is_mended) = (index, after, mends);
    }
    runs.push(Run::new(job, first..count, [start, end], 0, is_mended));
    (runs, corners)
}

/// Judges the derivative of an `order` between the tips of two pieces.
fn jump<V: Vector>(job: &Job<V>, indices: [usize; 2], tips: [&Tip<V>; 2], order: usize) -> Jump {
    let (settings, [before, after]) = (job.settings, tips);
    let pieces = indices.map(|index| &job.source.path().pieces()[index]);
    let (shorter, longer) = (before.span.min(after.span), before.span.max(after.span));
    let (arriving, leaving) = (before.term(order, -longer), after.term(order, longer));
    let size = arriving.distance(leaving);
    let at = job.source.breaks()[indices[0] + 1].abs() + longer;
    let slip = BREAK_ROUNDINGS * f64::EPSILON * at / shorter * order as f64;
    let noise = before.noise(order, longer) + after.noise(order, longer);
    if size <= noise + slip.min(KINK) * leaving.length() {
        return Jump::None;
    } else if size <= KINK * Extent::of(pieces).diagonal() {
        return Jump::Faint;
    }
    let is_smoothed = if size <= SLIGHT_SHARE * settings.tolerance {
        // A polyline's vertices are meant, however close they are.
        settings.simplify || pieces.iter().any(|piece| piece.degree() > 1)
    } else {
        let cosine = (arriving / arriving.length()).dot(leaving / leaving.length());
        let is_gentle = cosine >= libm::cos(settings.corner.to_radians())
            && size * (shorter / longer) <= STEEP_TOLERANCES * settings.tolerance;
        settings.simplify && (order == 2 || settings.corner == 180.0 || is_gentle)
    };
    if is_smoothed {
        Jump::Smoothed
    } else {
        Jump::Kept
    }
}
