//! The one way from a document to its reduction.

mod attempt;
mod shadow;

use diskbez::{Curve, Gap, Method, Options, Reduction};
use diskbez_io::{Document, Pieces, Reduced};
use diskbez_protocol::{Solve, Solved, Spatial, in_words};

pub(crate) use self::attempt::{ATTEMPT, START, attempt, obeying};
pub(crate) use self::shadow::{Seen, ball_curve, centre, centres, shadow};

/// The time of `fit` grows with about the fourth power of the degree.
const QUICK_DEGREE: usize = 13;
/// Weights further apart than this need many more samples, and a deeper proof.
const QUICK_WEIGHT_RATIO: f64 = 1e4;

/// All of a document that its reduction depends on.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Problem {
    pub(crate) tolerance: Option<f64>,
    pub(crate) pieces: Option<f64>,
    pub(crate) curve: Curve,
    pub(crate) heights: Option<Vec<f64>>,
    pub(crate) options: Options,
    /// A student's own reduction, which is judged in place of solving.
    attempt: Option<Result<Curve, String>>,
    /// How often the user has asked to solve again. Each time makes a new problem.
    pub(crate) retries: u32,
}

impl Problem {
    pub(crate) fn of(document: &Document) -> Self {
        Self {
            tolerance: document.tolerance,
            pieces: document.pieces,
            curve: document.curve.clone(),
            heights: document.heights.clone(),
            options: document.options,
            attempt: attempt(document),
            retries: 0,
        }
    }

    /// Whether it judges a student's attempt, which only the main thread does.
    pub(crate) fn is_judged(&self) -> bool {
        self.attempt.is_some()
    }

    /// Whether the main thread can solve it once with no stall, even on a slow device. Whether it
    /// does so in each frame of a drag depends on the time that this is seen to take. The
    /// solvers for space are in the worker alone.
    pub(crate) fn is_quick(&self) -> bool {
        if self.is_judged() {
            return true;
        }
        let weights = self.curve.weights().iter().copied();
        let ratio = weights.clone().fold(0.0, f64::max) / weights.fold(f64::MAX, f64::min);
        matches!(self.options.method, Method::Paper | Method::Fit)
            && self.heights.is_none()
            && self.tolerance.or(self.pieces).is_none()
            && self.curve.degree() <= QUICK_DEGREE
            && ratio <= QUICK_WEIGHT_RATIO
    }

    /// Whether a drag could lead from one to the other, so that either's result hints at the other's.
    pub(crate) fn is_like(&self, other: &Self) -> bool {
        (self.options, self.tolerance, self.pieces)
            == (other.options, other.tolerance, other.pieces)
            && self.curve.degree() == other.curve.degree()
            && self.heights.is_some() == other.heights.is_some()
    }

    pub(crate) fn job(&self) -> Solve {
        let mut job = Solve::new(self.curve.clone(), self.options);
        (job.tolerance, job.pieces) = (self.tolerance, self.pieces);
        job.heights.clone_from(&self.heights);
        job
    }

    /// Solves a [quick](Self::is_quick) problem on the calling thread. None has a tolerance to
    /// search by, which keeps that search out of the first paint.
    pub(crate) fn solve(&self) -> Result<Reduction, String> {
        let outcome = match &self.attempt {
            Some(own) => diskbez::assess(&self.curve, own.as_ref()?, None),
            None => diskbez::reduce(&self.curve, &self.options),
        };
        outcome.map_err(|error| in_words(&error))
    }

    pub(crate) fn with_outcome(self, outcome: Result<impl Into<Solved>, String>) -> Solution {
        let mut spatial = None;
        let outcome = match outcome {
            Ok(solved) => self.outcome(solved.into(), &mut spatial),
            Err(reason) => Outcome::Failed(reason),
        };
        Solution {
            problem: self,
            outcome,
            spatial,
        }
    }

    /// What a result in space has beyond its plan is left in `spatial`.
    fn outcome(&self, solved: Solved, spatial: &mut Option<Spatial>) -> Outcome {
        let measured = spatial.as_ref().map(Spatial::profile);
        match solved {
            Solved::Curve(reduction) => Outcome::Curve(Box::new(Answer {
                profile: measured.unwrap_or_else(|| reduction.profile(&self.curve)),
                reduction,
            })),
            Solved::Pieces(pieces) => {
                let profile = measured.unwrap_or_else(|| pieces.profile(&self.curve));
                Outcome::Pieces(pieces, profile)
            }
            Solved::Space(plan, rest) => {
                *spatial = Some(rest);
                self.outcome(*plan, spatial)
            }
        }
    }
}

/// An outcome, tagged with the problem that it belongs to.
#[derive(Debug)]
pub(crate) struct Solution {
    pub(crate) problem: Problem,
    /// In space it holds the result's plan, with the errors that were found in space.
    pub(crate) outcome: Outcome,
    pub(crate) spatial: Option<Spatial>,
}

#[derive(Debug)]
pub(crate) enum Outcome {
    Curve(Box<Answer>),
    /// With the samples for their plot.
    Pieces(Pieces, Vec<Gap>),
    /// The solver found no result, for this reason.
    Failed(String),
    /// Its worker did not load, or died.
    Unanswered(String),
}

impl Solution {
    /// The result, if it is one curve.
    pub(crate) fn answer(&self) -> Option<&Answer> {
        match &self.outcome {
            Outcome::Curve(answer) => Some(answer),
            _ => None,
        }
    }

    /// The result, as it travels to the worker.
    pub(crate) fn solved(&self) -> Option<Solved> {
        let solved = Solved::from(self.reduced()?);
        Some(match self.spatial.clone() {
            Some(spatial) => Solved::Space(Box::new(solved), spatial),
            None => solved,
        })
    }

    /// The result, of either kind.
    pub(crate) fn reduced(&self) -> Option<Reduced<'_>> {
        match &self.outcome {
            Outcome::Curve(answer) => Some(Reduced::Curve(&answer.reduction)),
            Outcome::Pieces(pieces, _) => Some(Reduced::Pieces(pieces)),
            _ => None,
        }
    }

    pub(crate) fn profile(&self) -> &[Gap] {
        match &self.outcome {
            Outcome::Curve(answer) => &answer.profile,
            Outcome::Pieces(_, profile) => profile,
            _ => &[],
        }
    }

    /// The mean of the reduced radius less the original's, at matched parameters.
    pub(crate) fn spare_radius(&self) -> Option<f64> {
        if let Some(spatial) = &self.spatial {
            return Some(spatial.spare_radius);
        }
        Some(match self.reduced()? {
            Reduced::Curve(reduction) => reduction.spare_radius(&self.problem.curve),
            Reduced::Pieces(pieces) => pieces.spare_radius,
        })
    }

    /// The tolerance that was asked for, of one curve or of pieces. An attempt has none.
    pub(crate) fn tolerance(&self) -> Option<f64> {
        let problem = &self.problem;
        (problem.pieces.or(problem.tolerance)).filter(|_| problem.attempt.is_none())
    }

    /// That tolerance, if the result is only the nearest found.
    pub(crate) fn missed_tolerance(&self) -> Option<f64> {
        let error = self.reduced()?.max_error();
        self.tolerance().filter(|&tolerance| error > tolerance)
    }
}

/// A reduction, and the samples for its plot.
#[derive(Debug)]
pub(crate) struct Answer {
    pub(crate) reduction: Reduction,
    pub(crate) profile: Vec<Gap>,
}
