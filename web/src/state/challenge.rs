//! "Beat the optimiser". While the document has an attempt, the handles edit that, and the
//! results are its own.
//!
//! | key | value |
//! |---|---|
//! | `attempt` | `start`, or the student's disks as `x,y,r,w;…` |
//! | `help` | `hint` or `reveal`: the most help that was taken |

use std::borrow::Cow;
use std::rc::Rc;

use diskbez::explain::{self, Hint};
use diskbez::{Continuity, Curve, Envelope, Method, Optimality, Reduction};
use diskbez_io::{Document, link};
use diskbez_protocol::{Event, Solve, Solved, in_words};

use super::guide::PLANE_ONLY;
use super::rounds::Round;
use super::{Action, Edit, Notice, Remedy, Request, Shortcut, State, Step, Tone};
use crate::facts::extremes;
use crate::solver::{ATTEMPT, START, attempt, obeying};

pub(super) const HELP: &str = "help";
/// Weights that rest on their limit may pass it by this share, through rounding alone.
const RATIO_ROUNDING: f64 = 1e-12;

#[derive(Clone, Default)]
pub(crate) struct Challenge {
    /// The optimiser's job, and its answer.
    rival: Option<Rc<(Solve, Result<Reduction, String>)>>,
    /// The help that is on screen.
    pub(crate) help: Option<Help>,
    pub(super) rounds: Vec<Round>,
}

/// The lesser comes first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Help {
    Hint,
    Reveal,
}

impl Help {
    pub(super) fn name(self) -> &'static str {
        ["hint", "reveal"][self as usize]
    }

    pub(super) fn named(name: &str) -> Self {
        if name == Self::Hint.name() {
            Self::Hint
        } else {
            Self::Reveal
        }
    }
}

/// What is scored: the figure that the document's method is best at.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Goal {
    Rms,
    Envelope,
    Shape,
    Max,
}

impl Goal {
    pub(crate) fn of(document: &Document) -> Self {
        match document.options.method {
            Method::Tight => Self::Envelope,
            Method::Shape => Self::Shape,
            Method::Minimax => Self::Max,
            _ => Self::Rms,
        }
    }

    pub(crate) fn method(self) -> Method {
        [Method::Fit, Method::Tight, Method::Shape, Method::Minimax][self as usize]
    }

    pub(crate) fn figure(self, reduction: &Reduction) -> f64 {
        match self {
            Self::Rms => reduction.error.rms,
            Self::Envelope => reduction.enclosure.added_radius,
            Self::Shape => reduction.error.hausdorff,
            Self::Max => reduction.error.max,
        }
    }
}

/// The curve that the handles and the table edit.
pub(crate) fn edited(document: &Document) -> Cow<'_, Curve> {
    attempt(document)
        .and_then(Result::ok)
        .map_or(Cow::Borrowed(&document.curve), Cow::Owned)
}

/// `document` with `edit` made to its attempt, if it has one.
pub(super) fn edit_attempt(edit: &Edit, document: &Document) -> Option<Result<Document, String>> {
    Some(attempt(document)?.and_then(|attempt| {
        let (mut points, mut weights, mut radii) = super::edit::columns(&attempt);
        match *edit {
            Edit::Centre(disk, centre) if disk < points.len() => points[disk] = centre,
            Edit::Weight(disk, weight) if disk < points.len() => weights[disk] = weight,
            Edit::Radius(disk, radius) if disk < points.len() => radii[disk] = radius,
            _ => {
                return Err("The problem is fixed during a challenge.".into());
            }
        }
        let attempt = Curve::new(points, weights, radii).map_err(|error| in_words(&error))?;
        let mut edited = document.clone();
        edited.set(
            ATTEMPT,
            Some(link::encode_disks(&obeying(document, attempt)?)),
        );
        Ok(edited)
    }))
}

impl State {
    pub(crate) fn is_challenge(&self) -> bool {
        self.document().get(ATTEMPT).is_some()
    }

    pub(crate) fn edited(&self) -> Cow<'_, Curve> {
        edited(self.document())
    }

    /// The optimiser's job. It keeps no more at the ends than the student must.
    fn rival_job(&self) -> Solve {
        let document = self.document();
        let Continuity { start, end } = document.options.continuity;
        let options = document.options.with_continuity(start.min(0), end.min(0));
        let options = options
            .with_method(Goal::of(document).method())
            .with_envelope(Envelope::Proved);
        Solve::new(document.curve.clone(), options)
    }

    pub(crate) fn rival(&self) -> Option<&Result<Reduction, String>> {
        let (job, outcome) = self.challenge.rival.as_deref()?;
        (*job == self.rival_job()).then_some(outcome)
    }

    pub(crate) fn best(&self) -> Option<&Reduction> {
        self.rival()?.as_ref().ok()
    }

    /// Whether this is a challenge in which only the centre curve is scored.
    pub(crate) fn ignores_radii(&self) -> bool {
        self.is_challenge() && Goal::of(self.document()) != Goal::Envelope
    }

    /// The proved floor under the max error, where that is what is scored and one above 0 is proved.
    pub(crate) fn challenge_floor(&self) -> Option<Optimality> {
        (self.best()?.optimality).filter(|floor| floor.lower_bound > 0.0)
    }

    /// The weight limit for which the floor is proved, if the attempt is past it.
    pub(crate) fn broken_limit(&self) -> Option<f64> {
        let limit = self.challenge_floor()?.weight_limit;
        let [least, most] = extremes(self.edited().weights().iter().copied());
        (most > limit * least * (1.0 + RATIO_ROUNDING)).then_some(limit)
    }

    /// 100 is the floor, or else a draw. An envelope that is not proved scores nothing, and nor
    /// do weights for which the floor does not hold.
    pub(crate) fn score(&self) -> Option<f64> {
        let (goal, own) = (Goal::of(self.document()), self.facts().reduction?);
        let best = goal.figure(self.best()?);
        let par = self
            .challenge_floor()
            .map_or(best, |floor| floor.lower_bound);
        let leaks = goal == Goal::Envelope && !own.enclosure.proved;
        Some(if leaks || self.broken_limit().is_some() {
            0.0
        } else {
            explain::score(self.curve(), goal.figure(own), par)
        })
    }

    pub(crate) fn hint(&self) -> Option<Hint> {
        let radii = Goal::of(self.document()) == Goal::Envelope;
        explain::hint(&self.edited(), &self.best()?.curve, radii)
    }
}

/// The optimiser's answer to the challenge on screen.
#[derive(PartialEq)]
pub(crate) struct RivalRequest(Solve);

impl Request for RivalRequest {
    type Job = Solve;

    fn wanted(state: &State) -> Option<Self> {
        state.is_challenge().then(|| Self(state.rival_job()))
    }

    fn job(&self, _: &State) -> Option<Solve> {
        Some(self.0.clone())
    }

    fn receive(&self, event: Event<Solve>, state: &mut State) {
        if let Some(outcome) = event.outcome() {
            let outcome = outcome.and_then(Solved::into_reduction);
            state.challenge.rival = Some(Rc::new((self.0.clone(), outcome)));
        }
    }
}

pub(crate) enum ChallengeAction {
    /// Sets the curve on screen as the problem, or begins it again.
    Start,
    Toggle(Help),
}

impl Action for ChallengeAction {
    fn apply(self, state: &mut State) {
        let mut document = Document::clone(state.document());
        match self {
            Self::Start if document.heights.is_some() => {
                let flatten = Remedy::new("Flatten it", Step::Command(Shortcut::Flatten));
                let notice = Notice::new(Tone::Error, "This curve is in space", PLANE_ONLY);
                state.end_draft();
                notice.offering(vec![flatten]).apply(state);
            }
            Self::Start => {
                state.end_draft();
                if !state.is_challenge() {
                    super::guide::leave_lesson(&mut document);
                    if let Some(reduction) = state.facts().reduction {
                        document.options.degree = reduction.curve.degree();
                    }
                }
                (document.tolerance, document.pieces) = (None, None);
                if !state.is_challenge() {
                    state.forget_round(&document);
                }
                document.set(ATTEMPT, Some(START.into()));
                state.challenge.help = None;
                state.accept(document);
                state.selection = state.first_selection();
            }
            Self::Toggle(help) => {
                state.challenge.help =
                    Some(help).filter(|&help| state.challenge.help != Some(help));
                let most = state.help_taken().max(Some(help));
                document.set(HELP, most.map(|help| help.name().into()));
                state.accept(document);
                state.keep_round();
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::OpenLink;

    const PROBLEM: &str = "p=0,0;1,4;5,4;7,0&m=2&attempt=";

    #[test]
    fn edits_go_to_the_attempt_and_the_problem_stays() {
        let mut state = State::default();
        OpenLink(format!("{PROBLEM}start")).apply(&mut state);
        let original = state.curve().clone();
        Edit::Centre(1, [3.0, 6.0].into()).apply(&mut state);
        assert_eq!(
            state.document().get(ATTEMPT),
            Some("0,0,0,1;3,6,0,1;7,0,0,1")
        );
        for edit in [
            Edit::Centre(0, [1.0, 1.0].into()),
            Edit::Weight(3, 2.0),
            Edit::Elevate,
        ] {
            assert!(edit.applied_to(state.document()).is_err());
        }
        assert_eq!(state.curve(), &original);
    }

    #[test]
    fn an_attempt_that_breaks_the_rules_is_named() {
        for (disks, words) in [
            ("0,0;1,4;5,4;7,0", "degree 3"),
            ("0,1;3,6;7,0", "end points"),
            ("0,0;x,6;7,0", "disk 1"),
            ("0,0,0,1;3,6,0,2;7,0,0,1&polynomial=1", "stay equal"),
        ] {
            let document = link::decode(&format!("{PROBLEM}{disks}")).unwrap();
            assert!(attempt(&document).unwrap().unwrap_err().contains(words));
        }
    }
}
