//! The one way from a document to its reduction.

use diskbez::{Curve, Gap, Options, Reduction};
use diskbez_io::Document;

/// All of a document that its reduction depends on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub(crate) curve: Curve,
    pub(crate) options: Options,
}

impl Problem {
    pub(crate) fn of(document: &Document) -> Self {
        Self {
            curve: document.curve.clone(),
            options: document.options,
        }
    }

    pub(crate) fn solve(self) -> Solution {
        let outcome = diskbez::reduce(&self.curve, &self.options)
            .map(|reduction| Answer {
                profile: reduction.profile(&self.curve),
                reduction,
            })
            .map_err(|error| error.to_string());
        Solution {
            problem: self,
            outcome,
        }
    }
}

/// An outcome, tagged with the problem that it belongs to.
#[derive(Debug)]
pub(crate) struct Solution {
    pub(crate) problem: Problem,
    pub(crate) outcome: Result<Answer, String>,
}

/// A reduction, and the samples for its plot.
#[derive(Debug)]
pub(crate) struct Answer {
    pub(crate) reduction: Reduction,
    pub(crate) profile: Vec<Gap>,
}

/// Takes the solution of a request.
pub(crate) type Reply = Box<dyn FnOnce(Solution)>;

pub(crate) trait Solver {
    /// Calls `reply` now or later. A request may go unanswered once a newer one has been made.
    fn request(&self, problem: Problem, reply: Reply);
}

/// Solves on the calling thread.
pub(crate) struct Immediate;

impl Solver for Immediate {
    fn request(&self, problem: Problem, reply: Reply) {
        reply(problem.solve());
    }
}
