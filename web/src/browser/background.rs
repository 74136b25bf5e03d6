//! The page's solver: quick problems at once, the rest in a worker.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_timers::callback::Timeout;

use super::lane::{Lane, News};
use crate::solver::{Problem, Reply, Solver};

/// How long an obsolete solve may go on. The wait starts afresh on each move of a drag, so that a
/// drag shows results however slow they are, and a pause gets the newest.
const PATIENCE_MS: u32 = 250;

#[derive(Default)]
pub(crate) struct Background(Rc<Inner>);

#[derive(Default)]
struct Inner {
    lane: Lane,
    running: RefCell<Option<(Problem, Reply)>>,
    /// The newest request, if it is not the one that is running.
    waiting: Cell<Option<(Problem, Reply)>>,
    patience: RefCell<Option<Timeout>>,
}

impl Solver for Background {
    fn request(&self, problem: Problem, reply: Reply) {
        let inner = &self.0;
        if problem.is_quick() {
            inner.waiting.take();
            inner.limit_running(false);
            return reply(problem.solve());
        }
        let is_drag =
            (inner.running.borrow().as_ref()).is_some_and(|(old, _)| old.is_like(&problem));
        inner.waiting.set(Some((problem, reply)));
        if inner.lane.is_running() {
            inner.limit_running(is_drag);
        } else {
            inner.advance();
        }
    }
}

impl Inner {
    /// Gives the running solve, now obsolete, a little longer: ending it costs a new worker.
    fn limit_running(self: &Rc<Self>, afresh: bool) {
        if self.running.borrow().is_some() && (afresh || self.patience.borrow().is_none()) {
            let inner = Rc::downgrade(self);
            self.patience
                .replace(Some(Timeout::new(PATIENCE_MS, move || {
                    if let Some(inner) = inner.upgrade() {
                        inner.advance();
                    }
                })));
        }
    }

    /// Drops whatever is running, and starts whatever is waiting.
    fn advance(self: &Rc<Self>) {
        self.patience.take();
        self.running.replace(self.waiting.take());
        let Some(job) = (self.running.borrow().as_ref()).map(|(problem, _)| problem.job()) else {
            return self.lane.cancel();
        };
        let inner = Rc::downgrade(self);
        self.lane.start(&job, move |news| {
            let outcome = match news {
                News::Progress(()) => return,
                News::Done(outcome) => outcome,
                News::Failed(reason) => Err(reason),
            };
            if let Some(inner) = inner.upgrade()
                && let Some((problem, reply)) = inner.running.take()
            {
                inner.advance();
                reply(problem.with_outcome(outcome));
            }
        });
    }
}
