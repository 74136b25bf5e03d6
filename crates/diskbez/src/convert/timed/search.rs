//! Few breaks on which the fit of a window is within its aim.
//!
//! The roots of the pieces' errors add up to about the number of pieces that is needed, and breaks
//! that share that sum evenly make the errors even. A *section* runs from one turn to the next, and
//! has its own count.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::fit::{Draft, Fitter};
use super::gauge::{Gauge, interpolate, measure};
use super::window::{LOOKAHEAD, Window};
use crate::Error;
use crate::numeric::float::{between, largest};
use crate::numeric::vector::Vector;

/// The most counts that are tried, and the most fits for one count.
const ATTEMPTS: usize = 8;
const ROUNDS: usize = 12;
/// Moving the breaks and weights lowers the need by about this share at most,
const SETTLING: f64 = 0.15;
/// and each round leaves this share of that.
const SETTLING_DECAY: f64 = 0.7;
/// One piece fewer is tried unless the need is over this multiple of that count.
const HOPE: f64 = 1.1;
/// Breaks go this share of the way to even errors. A piece's error depends on its neighbours too.
const DAMPING: f64 = 0.55;
/// No piece is taken to need less than this share of the mean, so none more than doubles at once.
const LEAST_NEED: f64 = 0.5;
/// No piece becomes more pieces than this at once, since its error may lie at one spot.
const GREATEST_NEED: f64 = 4.0;
/// In an open window, each round leaves the pieces this much more to spare.
const YIELDING: f64 = 0.005;
const OPEN_ROUNDS: usize = 24;
/// For so many rounds, pieces with more to spare than twice that are not taken.
const PATIENCE: usize = 5;
/// So many pieces inherit the error at a window's start. Shortening them would not lessen it.
const HEIRS: usize = 2;
/// A remainder of less than this share of a piece goes to the piece before it.
const SLIVER: f64 = 0.1;
/// By then a piece has no parameters left inside it.
const MAX_HALVINGS: usize = 64;
/// Halving that makes so many times the pieces is only chasing rounding.
const MAX_GROWTH: usize = 64;
/// A piece of so few ulps of the parameter cannot usefully be halved.
const FEW_ULPS: f64 = 8.0;

pub(super) struct Search<'a, V> {
    pub(super) fitter: &'a Fitter<'a, V>,
    pub(super) gauge: &'a Gauge,
    pub(super) window: &'a Window<'a, V>,
}

impl<V: Vector> Search<'_, V> {
    /// A draft of few pieces within the aim.
    pub(super) fn draft(&self) -> Result<Draft<V>, Error> {
        let mut breaks = vec![self.window.range[0]];
        for [start, end] in self.window.sections() {
            let [from, to] = [start, end].map(|at| self.gauge.up_to(at));
            let count = libm::round((to - from) / self.window.stride.unwrap_or(1.0)) as usize;
            let measures = (1..count).map(|step| between(from, to, step as f64 / count as f64));
            self.extend(&mut breaks, measures, end);
        }
        let guess = self.fitter.fit(self.window, breaks, None);
        match self.window.end.is_none() && self.window.turns.is_empty() {
            true => self.furthest(guess),
            false => self.least(guess),
        }
    }

    /// Where the window's end is free, no count is sought: each piece reaches as far as it can, and
    /// the last takes what is left. Only a leading part of the result need be within the aim.
    fn furthest(&self, mut draft: Draft<V>) -> Result<Draft<V>, Error> {
        for round in 1..=OPEN_ROUNDS {
            let (level, whole) = (1.0 - YIELDING * round as f64, 0..draft.count());
            let mut breaks = vec![draft.breaks[0]];
            let needs = self.needs(&draft, &whole);
            let mean = needs.iter().sum::<f64>() / needs.len() as f64;
            let is_blind = round == 1 && self.window.stride.is_none();
            let scale = if is_blind { mean / level } else { 1.0 };
            let shares = needs.iter().enumerate().map(|(piece, &need)| {
                let share = scale * damped(need / (level * scale));
                match piece < HEIRS && need <= 1.0 {
                    true => share.min(1.0),
                    false => share,
                }
            });
            self.space(&mut breaks, &draft.breaks, shares, None);
            draft = self.fitter.fit(self.window, breaks, Some(&draft));
            let within = draft.within();
            let is_long = within == draft.count() || within > LOOKAHEAD + draft.count() / 2;
            let settled = 0..within.saturating_sub(LOOKAHEAD);
            let is_tight = self.need(&draft, &settled)
                >= (level - YIELDING * round as f64) * settled.len() as f64;
            if is_long && (is_tight || round >= PATIENCE) {
                return Ok(draft);
            }
        }
        self.mended(draft)
    }

    /// The draft with the fewest pieces that is found within the aim.
    fn least(&self, mut draft: Draft<V>) -> Result<Draft<V>, Error> {
        let mut too_few = vec![0; self.window.turns.len() + 1];
        let mut best: Option<Draft<V>> = None;
        for _ in 0..ATTEMPTS {
            let is_thorough;
            (draft, is_thorough) = self.settled(draft);
            let is_within = draft.error() <= 1.0;
            let count = |(section, too_few): (Range<usize>, &mut usize)| {
                let (count, need) = (section.len(), self.need(&draft, &section));
                let enough = libm::ceil(need) as usize;
                if is_within {
                    let fewer = count - usize::from(need <= HOPE * (count - 1) as f64);
                    enough.min(fewer).max(*too_few + 1).min(count)
                } else if largest(draft.errors[section].iter().copied()) > 1.0 {
                    *too_few = if is_thorough { count } else { *too_few };
                    enough.max(count + 1)
                } else {
                    count
                }
            };
            let counts: Vec<usize> = self.sections(&draft).zip(&mut too_few).map(count).collect();
            if is_within {
                best = Some(draft.clone());
            }
            if best
                .as_ref()
                .is_some_and(|best| counts.iter().sum::<usize>() >= best.count())
            {
                break;
            }
            draft = self.respaced(&draft, counts);
        }
        best.map_or_else(|| self.mended(draft), Ok)
    }

    /// The best draft of as many pieces, and whether there was hope enough to try several.
    fn settled(&self, mut draft: Draft<V>) -> (Draft<V>, bool) {
        let (mut best, mut slack) = (None::<Draft<V>>, SETTLING);
        let mut round = 0;
        while draft.error() > 1.0 && round < ROUNDS {
            let is_hopeless = |section: Range<usize>| {
                self.need(&draft, &section) > (1.0 + slack) * section.len() as f64
            };
            if self.sections(&draft).any(is_hopeless) {
                break;
            }
            let next = self.respaced(&draft, self.sections(&draft).map(|own| own.len()).collect());
            let last = core::mem::replace(&mut draft, next);
            best = best
                .filter(|best| best.error() < last.error())
                .or(Some(last));
            (round, slack) = (round + 1, SETTLING_DECAY * slack);
        }
        let best = best.filter(|best| best.error() < draft.error());
        (best.unwrap_or(draft), round > 1)
    }

    /// The draft with each piece halved until it is within the aim.
    fn mended(&self, mut draft: Draft<V>) -> Result<Draft<V>, Error> {
        let most = MAX_GROWTH * draft.count();
        for _ in 0..MAX_HALVINGS {
            let mut breaks = vec![draft.breaks[0]];
            for (ends, &error) in draft.breaks.windows(2).zip(&draft.errors) {
                let middle = 0.5 * (self.gauge.up_to(ends[0]) + self.gauge.up_to(ends[1]));
                self.extend(&mut breaks, (error > 1.0).then_some(middle), ends[1]);
            }
            if breaks.len() == draft.breaks.len() || breaks.len() > most {
                break;
            }
            draft = self.fitter.fit(self.window, breaks, Some(&draft));
        }
        match draft.within() {
            all if all == draft.count() => Ok(draft),
            miss => Err(match [draft.breaks[miss], draft.breaks[miss + 1]] {
                [at, end] if end - at <= FEW_ULPS * f64::EPSILON * at.abs() => {
                    Error::TooFewParameters { at }
                }
                [at, _] => self.fitter.run.unconverted(at),
            }),
        }
    }

    /// The fit with so many pieces in each section, spaced to even out the draft's errors.
    fn respaced(&self, draft: &Draft<V>, counts: Vec<usize>) -> Draft<V> {
        let mut breaks = vec![draft.breaks[0]];
        for (section, count) in self.sections(draft).zip(counts) {
            let needs = self.needs(draft, &section);
            let mean = needs.iter().sum::<f64>() / needs.len() as f64;
            let shares = needs.iter().map(|need| damped(need / mean));
            let old = &draft.breaks[section.start..=section.end];
            self.space(&mut breaks, old, shares, Some(count));
        }
        self.fitter.fit(self.window, breaks, Some(draft))
    }

    /// Adds breaks in place of the `old` ones, whose pieces hold these `shares`. The new pieces hold
    /// equal shares: so many of them, or else 1 each.
    fn space(
        &self,
        breaks: &mut Vec<f64>,
        old: &[f64],
        shares: impl Iterator<Item = f64>,
        count: Option<usize>,
    ) {
        let measures: Vec<f64> = old.iter().map(|&at| self.gauge.up_to(at)).collect();
        let (mut sums, mut total) = (vec![0.0], 0.0);
        sums.extend(shares.map(|share| {
            total += share;
            total
        }));
        let (count, each) = match count {
            Some(count) => (count, total / count as f64),
            None => (libm::ceil(total - SLIVER) as usize, 1.0),
        };
        let inner = (1..count).map(|step| interpolate(&sums, &measures, each * step as f64));
        self.extend(breaks, inner, old[old.len() - 1]);
    }

    /// Adds breaks at these measures, as far as the parameter can tell them apart, and then `end`.
    fn extend(&self, breaks: &mut Vec<f64>, measures: impl IntoIterator<Item = f64>, end: f64) {
        for at in measures.into_iter().map(|own| self.gauge.parameter(own)) {
            if breaks[breaks.len() - 1] < at && at < end {
                breaks.push(at);
            }
        }
        breaks.push(end);
    }

    /// The indices of each section's pieces.
    fn sections<'b>(&'b self, draft: &'b Draft<V>) -> impl Iterator<Item = Range<usize>> + 'b {
        let index = |post: f64| draft.breaks.partition_point(|&at| at < post);
        self.window
            .sections()
            .map(move |[from, to]| index(from)..index(to))
    }

    fn needs(&self, draft: &Draft<V>, section: &Range<usize>) -> Vec<f64> {
        let need = |&error: &f64| measure(error, self.fitter.degree).min(GREATEST_NEED);
        draft.errors[section.clone()].iter().map(need).collect()
    }

    /// About how many pieces a section needs.
    fn need(&self, draft: &Draft<V>, section: &Range<usize>) -> f64 {
        self.needs(draft, section).iter().sum()
    }
}

/// The share to give a piece that needs this multiple of its due.
fn damped(need: f64) -> f64 {
    between(1.0, need.max(LEAST_NEED), DAMPING)
}
