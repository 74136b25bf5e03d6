//! Where the solves of a drag run, and when its frames are drawn, by how long each took.

use std::cell::Cell;

/// The most that a solve may take of each frame on the main thread. A message to the worker and
/// back costs that thread a few tenths of a millisecond, and the picture a frame's delay.
pub(super) const HERE_MS: f64 = 1.5;
/// An engine runs new code this many times slower, until it has seen enough of it to optimise it.
pub(super) const COLD_FACTOR: f64 = 3.0;
/// That takes about a second of a drag.
pub(super) const COLD_SOLVES: u32 = 60;
/// A worker that answers within half a frame is worth waiting for.
pub(super) const PROMPT_MS: f64 = 8.0;
/// After so many solves in the worker, about a second's, one is timed here again: the device may
/// be less busy by then.
pub(super) const RETRY_AFTER: u32 = 60;
/// The browser may need three times as long again to lay out and paint what we draw. So past this,
/// the two miss the frame anyway, and parting them costs no further one.
pub(super) const SLOW_DRAWING_MS: f64 = 4.0;
/// A slow device is so in bursts, with a few quick drawings between. The mean spans about this many.
const DRAWINGS_AVERAGED: f64 = 8.0;
/// No drawing counts for more, so that one stall does not make a quick device seem slow.
const STALL_MS: f64 = 3.0 * SLOW_DRAWING_MS;

/// The times of the latest solves that are like the one wanted now.
#[derive(Default)]
pub(super) struct Pace {
    here: Times,
    /// From sending a job to having its result.
    worker: Times,
    /// The solves in the worker since the last one here.
    untimed: Cell<u32>,
    /// The solves here, of any kind.
    timed: Cell<u32>,
}

impl Pace {
    pub(super) fn forget(&self) {
        self.here.0.take();
        self.worker.0.take();
    }

    pub(super) fn note_here(&self, milliseconds: f64) {
        let is_cold = self.timed.get() < COLD_SOLVES;
        (self.here).note(milliseconds / if is_cold { COLD_FACTOR } else { 1.0 });
        self.timed.update(|count| count.saturating_add(1));
        self.untimed.take();
    }

    pub(super) fn note_worker(&self, milliseconds: f64) {
        self.worker.note(milliseconds);
        self.untimed.update(|count| count.saturating_add(1));
    }

    pub(super) fn is_slow_here(&self) -> bool {
        self.here.least().is_some_and(|time| time > HERE_MS)
    }

    pub(super) fn prefers_worker(&self) -> bool {
        self.is_slow_here() && self.untimed.get() < RETRY_AFTER
    }

    /// Until the worker has been timed, the time here stands in for its own.
    pub(super) fn is_worker_prompt(&self) -> bool {
        (self.worker.least().or(self.here.least())).is_some_and(|time| time <= PROMPT_MS)
    }
}

/// The running mean of the times that the page takes to draw.
#[derive(Default)]
pub(super) struct Drawings(Cell<f64>);

impl Drawings {
    pub(super) fn note(&self, milliseconds: f64) {
        let time = milliseconds.min(STALL_MS);
        (self.0).update(|mean| mean + (time - mean) / DRAWINGS_AVERAGED);
    }

    pub(super) fn are_slow(&self) -> bool {
        self.0.get() > SLOW_DRAWING_MS
    }
}

/// The last three times.
#[derive(Default)]
struct Times(Cell<Option<[f64; 3]>>);

impl Times {
    fn note(&self, time: f64) {
        let [_, second, third] = self.0.get().unwrap_or([time; 3]);
        self.0.set(Some([second, third, time]));
    }

    /// Other work on the device only ever adds to a time.
    fn least(&self) -> Option<f64> {
        self.0.get().map(|[a, b, c]| a.min(b).min(c))
    }
}
