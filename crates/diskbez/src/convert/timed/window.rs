//! The part of a run that is fitted at once.
//!
//! Moving one break moves all that follow it, so in a long spline they would never settle. Each
//! window starts as the last piece before it ends, and only the run's last one has a fixed end.

use super::gauge::Gauge;
use super::run::Run;
use super::tip::Tip;
use super::turns::Turn;
use crate::numeric::vector::Vector;

/// About how many pieces a window holds.
pub(super) const WINDOW: f64 = 20.0;
/// So many pieces before a free end only show the way, and are fitted again in the next window.
pub(super) const LOOKAHEAD: usize = 3;

pub(super) struct Window<'a, V> {
    pub(super) range: [f64; 2],
    pub(super) start: Tip<V>,
    pub(super) end: Option<Tip<V>>,
    /// The turns inside it.
    pub(super) turns: &'a [Turn<V>],
    /// The measure that the piece before it took. Its start suits pieces like that one: with C²
    /// joins, others make the fit swing, and it then settles on short ones.
    pub(super) stride: Option<f64>,
}

impl<'a, V: Vector> Window<'a, V> {
    pub(super) fn whole(run: &Run<V>, turns: &'a [Turn<V>]) -> Self {
        Self {
            range: run.range(),
            start: run.tips[0],
            end: Some(run.tips[1]),
            turns,
            stride: None,
        }
    }

    /// What is left of it after a break, at which the next piece leaves from `start`.
    pub(super) fn after(&self, at: f64, start: Tip<V>, stride: f64) -> Self {
        Self {
            range: [at, self.range[1]],
            start,
            end: self.end,
            turns: &self.turns[self.turns.partition_point(|turn| turn.at <= at)..],
            stride: Some(stride),
        }
    }

    /// Its leading part of about so many pieces, or all of it if less than half as many would be left.
    pub(super) fn leading(&self, gauge: &Gauge, pieces: f64) -> Self {
        let [from, to] = self.range;
        let reach = |pieces: f64| {
            let turn = self.turns.get(pieces as usize).map_or(to, |turn| turn.at);
            gauge.parameter(gauge.up_to(from) + pieces).min(turn)
        };
        let (to, end) = match reach(pieces) {
            at if from < at && reach(1.5 * pieces) < to => (at, None),
            _ => (to, self.end),
        };
        Self {
            range: [from, to],
            start: self.start,
            end,
            turns: &self.turns[..self.turns.partition_point(|turn| turn.at < to)],
            stride: self.stride,
        }
    }

    /// The ranges between its ends and its turns.
    pub(super) fn sections(&self) -> impl Iterator<Item = [f64; 2]> + '_ {
        let (mut from, turns) = (self.range[0], self.turns.iter().map(|turn| turn.at));
        turns
            .chain([self.range[1]])
            .map(move |to| [core::mem::replace(&mut from, to), to])
    }
}
