//! Few breaks on which the fit is within its aim.
//!
//! The roots of the pieces' errors add up to about the number of pieces that is needed, and breaks
//! that share that sum evenly make the errors even. A *section* runs from one turn to the next, and
//! has its own count.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::fit::{Draft, Fitter};
use super::gauge::{Gauge, interpolate, measure};
use crate::numeric::float::{between, largest};
use crate::numeric::vector::Vector;

/// The most counts that are tried, and the most fits for one count.
const ATTEMPTS: usize = 12;
const ROUNDS: usize = 12;
/// Moving the breaks and weights lowers the need by about this share at most. It halves in each round.
const SETTLING: f64 = 0.12;
/// One piece fewer is tried unless the need is over this multiple of that count.
const HOPE: f64 = 1.06;
/// A change in the count of less than this share is not worth more fits.
const LEAST_GAIN: f64 = 0.005;
/// Breaks go this share of the way to even errors. A piece's error depends on its neighbours too.
const DAMPING: f64 = 0.7;
/// No piece is taken to need less than this share of the mean, so none more than doubles at once.
const LEAST_NEED: f64 = 0.5;
/// No piece becomes more pieces than this at once, since its error may lie at one spot.
const GREATEST_NEED: f64 = 4.0;
/// By then a piece has no parameters left inside it.
const MAX_HALVINGS: usize = 64;

pub(super) enum Failure {
    /// There is no room for the pieces.
    TooMany,
    /// No fit was found near this parameter.
    At(f64),
}

pub(super) struct Search<'a, V> {
    pub(super) fitter: Fitter<'a, V>,
    gauge: Gauge,
    /// The run's ends, and its turns.
    posts: Vec<f64>,
    room: usize,
}

impl<'a, V: Vector> Search<'a, V> {
    pub(super) fn new(fitter: Fitter<'a, V>, room: usize) -> Result<Self, Failure> {
        let range = fitter.run.range();
        // Smooth joins cost a factor of about 2 in the error for each condition, the meeting included.
        let aim = fitter.aim / f64::from(1 << fitter.run.job.order.min(1) * 2);
        let gauge = Gauge::new(&fitter.signal, range, fitter.degree, aim, room);
        let turns = fitter.turns.iter().map(|turn| turn.at);
        Ok(Self {
            gauge: gauge.ok_or(Failure::TooMany)?,
            posts: [range[0]]
                .into_iter()
                .chain(turns)
                .chain([range[1]])
                .collect(),
            fitter,
            room,
        })
    }

    /// The draft with the fewest pieces that was found within the aim.
    pub(super) fn least(&self) -> Result<Draft<V>, Failure> {
        let mut draft = self.first_guess()?;
        let mut too_few = vec![0; self.posts.len() - 1];
        let (mut best, mut growth): (Option<Draft<V>>, f64) = (None, LEAST_GAIN);
        for _ in 0..ATTEMPTS {
            let is_thorough;
            (draft, is_thorough) = self.settled(draft);
            let misses = draft.errors.iter().filter(|&&error| error > 1.0).count();
            if misses > 0 && misses as f64 <= growth * draft.count() as f64 {
                draft = self.mended(draft)?;
            }
            let is_within = draft.error() <= 1.0;
            let mut counts = Vec::new();
            for (section, too_few) in self.sections(&draft).zip(&mut too_few) {
                let (count, need) = (section.len(), self.need(&draft, &section));
                let enough = libm::ceil(need * (1.0 + LEAST_GAIN)) as usize;
                counts.push(if is_within {
                    let fewer = count - usize::from(need <= HOPE * (count - 1) as f64);
                    enough.min(fewer).max(*too_few + 1).min(count)
                } else if largest(draft.errors[section].iter().copied()) > 1.0 {
                    *too_few = if is_thorough { count } else { *too_few };
                    enough.max(libm::ceil(count as f64 * (1.0 + growth)) as usize)
                } else {
                    count
                });
            }
            if is_within
                && best
                    .as_ref()
                    .is_none_or(|best| draft.count() < best.count())
            {
                best = Some(draft.clone());
            } else if is_thorough {
                growth *= 2.0;
            }
            let total: usize = counts.iter().sum();
            match &best {
                Some(best) if total as f64 >= (1.0 - LEAST_GAIN) * best.count() as f64 => break,
                None if total > self.room => return Err(Failure::TooMany),
                _ => draft = self.respaced(&draft, counts),
            }
        }
        let best = best.map_or_else(|| self.mended(draft), Ok)?;
        Ok(self.on_own_breaks(best.count()).unwrap_or(best))
    }

    /// A draft within an aim that has been lowered.
    pub(super) fn again(&self, draft: &Draft<V>) -> Result<Draft<V>, Failure> {
        let refitted = self.fitter.fit(draft.breaks.clone(), Some(draft));
        let (draft, _) = self.settled(refitted);
        if draft.error() <= 1.0 {
            return Ok(draft);
        }
        let more =
            |section: Range<usize>| match largest(draft.errors[section.clone()].iter().copied())
                > 1.0
            {
                true => (section.len() + 1)
                    .max(libm::ceil(self.need(&draft, &section) * (1.0 + LEAST_GAIN)) as usize),
                false => section.len(),
            };
        let counts = self.sections(&draft).map(more).collect();
        self.mended(self.settled(self.respaced(&draft, counts)).0)
    }

    /// The fit on breaks that share the gauge's measure evenly.
    fn first_guess(&self) -> Result<Draft<V>, Failure> {
        let mut breaks = vec![self.posts[0]];
        for ends in self.posts.windows(2) {
            let [from, to] = [ends[0], ends[1]].map(|at| self.gauge.up_to(at));
            let count = libm::round(to - from) as usize;
            let measures = (1..count).map(|step| between(from, to, step as f64 / count as f64));
            self.extend(&mut breaks, measures, ends[1]);
        }
        match breaks.len() - 1 > self.room + self.room / 4 {
            true => Err(Failure::TooMany),
            false => Ok(self.fitter.fit(breaks, None)),
        }
    }

    /// The fit on the source's own breaks, if it is within the aim and has fewer pieces than `count`.
    /// It is, where the source misses the target only by slight jumps.
    fn on_own_breaks(&self, count: usize) -> Option<Draft<V>> {
        let own = self.fitter.run.breaks();
        (own.len() <= count).then_some(())?;
        let mut breaks = [own, &self.posts].concat();
        breaks.sort_by(f64::total_cmp);
        breaks.dedup();
        let draft = self.fitter.fit(breaks, None);
        (draft.count() < count && draft.error() <= 1.0).then_some(draft)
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
            (round, slack) = (round + 1, 0.7 * slack);
        }
        let best = best.filter(|best| best.error() < draft.error());
        (best.unwrap_or(draft), round > 1)
    }

    /// The draft with each piece halved until it is within the aim.
    fn mended(&self, mut draft: Draft<V>) -> Result<Draft<V>, Failure> {
        for _ in 0..MAX_HALVINGS {
            if draft.error() <= 1.0 {
                break;
            }
            let mut breaks = vec![draft.breaks[0]];
            for (ends, &error) in draft.breaks.windows(2).zip(&draft.errors) {
                let middle = 0.5 * (self.gauge.up_to(ends[0]) + self.gauge.up_to(ends[1]));
                self.extend(&mut breaks, (error > 1.0).then_some(middle), ends[1]);
            }
            if breaks.len() == draft.breaks.len() {
                break;
            } else if breaks.len() - 1 > self.room {
                return Err(Failure::TooMany);
            }
            draft = self.fitter.fit(breaks, Some(&draft));
        }
        match draft.errors.iter().position(|&error| error > 1.0) {
            Some(piece) => Err(Failure::At(draft.breaks[piece])),
            None => Ok(draft),
        }
    }

    /// The fit with so many pieces in each section, spaced to even out the draft's errors.
    fn respaced(&self, draft: &Draft<V>, counts: Vec<usize>) -> Draft<V> {
        let mut breaks = vec![draft.breaks[0]];
        for (section, count) in self.sections(draft).zip(counts) {
            let ends = &draft.breaks[section.start..=section.end];
            let measures: Vec<f64> = ends.iter().map(|&at| self.gauge.up_to(at)).collect();
            let mean = self.need(draft, &section) / section.len() as f64;
            let mut sums = vec![0.0];
            for &need in &self.needs(draft, &section) {
                let share = (need / mean).max(LEAST_NEED);
                sums.push(sums[sums.len() - 1] + between(1.0, share, DAMPING));
            }
            let even = |step: usize| sums[section.len()] * (step as f64 / count as f64);
            let inner = (1..count).map(|step| interpolate(&sums, &measures, even(step)));
            self.extend(&mut breaks, inner, ends[section.len()]);
        }
        self.fitter.fit(breaks, Some(draft))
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
        self.posts
            .windows(2)
            .map(move |ends| index(ends[0])..index(ends[1]))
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
