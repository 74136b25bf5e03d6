//! What may be said of the latest solution, given the document on screen.

use std::rc::Rc;

use diskbez_io::{Pieces, Reduced};
use diskbez_protocol::{Event, Solve, Solved};

use super::{Action, Handover, Request, State};
use crate::solver::{Answer, Outcome, Problem, Solution};

/// Whether the reduced curve encloses the curve on screen.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    /// The solver has not yet answered for this document.
    Pending,
    Proved,
    /// The original sticks out, by `depth` at most.
    Leaks {
        stretches: usize,
        depth: f64,
    },
    /// Neither a proof nor a leak was found.
    Undecided,
    /// No result is within the tolerance, and the nearest is shown.
    NotWithin,
    Failed(String),
}

impl State {
    /// The latest result. It may belong to an earlier document: see [`State::is_solved`].
    pub(crate) fn reduced(&self) -> Option<Reduced<'_>> {
        self.solution.as_ref()?.reduced()
    }

    /// That result, if it is one curve.
    pub(crate) fn answer(&self) -> Option<&Answer> {
        self.solution.as_ref()?.answer()
    }

    /// That result, if it is pieces.
    pub(crate) fn pieces(&self) -> Option<&Pieces> {
        self.reduced()?.pieces()
    }

    pub(super) fn problem(&self) -> Problem {
        let mut problem = Problem::of(self.document());
        problem.retries = self.retries;
        problem
    }

    /// Whether the latest solution belongs to the document on screen.
    pub(crate) fn is_solved(&self) -> bool {
        self.solution
            .as_deref()
            .is_some_and(|solution| self.is_solved_by(solution))
    }

    fn is_solved_by(&self, solution: &Solution) -> bool {
        solution.problem == self.problem()
    }

    pub(crate) fn verdict(&self) -> Verdict {
        let Some(solution) = self
            .solution
            .as_deref()
            .filter(|solution| self.is_solved_by(solution))
        else {
            return Verdict::Pending;
        };
        let enclosure = match &solution.outcome {
            Outcome::Failed(reason) | Outcome::Unanswered(reason) => {
                return Verdict::Failed(reason.clone());
            }
            _ if solution.missed_tolerance().is_some() => return Verdict::NotWithin,
            // Only the prover makes pieces.
            Outcome::Pieces(..) => return Verdict::Proved,
            Outcome::Curve(answer) => &answer.reduction.enclosure,
        };
        match enclosure.leaks[..] {
            _ if enclosure.proved => Verdict::Proved,
            [] => Verdict::Undecided,
            _ => Verdict::Leaks {
                stretches: enclosure.leaks.len(),
                depth: enclosure
                    .leaks
                    .iter()
                    .map(|leak| leak.depth)
                    .fold(0.0, f64::max),
            },
        }
    }
}

impl Request for Problem {
    type Job = Solve;

    const IS_PACED: bool = true;

    fn wanted(state: &State) -> Option<Self> {
        Some(state.problem())
    }

    fn job(&self, _: &State) -> Option<Solve> {
        Some(self.job())
    }

    fn receive(&self, event: Event<Solve>, state: &mut State) {
        let problem = self.clone();
        match event {
            Event::Progress(()) => {}
            Event::Done(outcome) => problem.with_outcome(outcome).apply(state),
            Event::Failed(reason) => {
                let outcome = Outcome::Unanswered(reason);
                Solution {
                    problem,
                    outcome,
                    spatial: None,
                }
                .apply(state);
            }
        }
    }

    fn run_here(&self) -> Option<Result<Solved, String>> {
        self.is_quick().then(|| self.solve().map(Solved::Curve))
    }

    fn suits_either_thread(&self) -> bool {
        self.is_quick() && !self.is_judged()
    }

    fn handover(&self, running: &Self) -> Handover {
        if self.is_like(running) {
            Handover::RenewedGrace
        } else {
            Handover::Grace
        }
    }
}

impl Action for Solution {
    fn apply(self, state: &mut State) {
        // A stale solution is better than an older one during a drag, but never than the right one.
        if state.is_solved_by(&self) || !state.is_solved() {
            state.solution = Some(Rc::new(self));
            state.refit_view();
        }
    }
}
