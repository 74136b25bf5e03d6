//! The ways out of a refusal, each a button.

use diskbez::{Continuity, Method, Options};
use diskbez_io::{Document, report, space};

use super::edit::lower_to;
use super::goal::{a_little_over, pieces_of};
use super::{Action, ChallengeAction, Edit, GuideAction, Open, Setting, Shortcut, State, Travel};
use crate::numbers::exact;
use crate::solver::Outcome;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Remedy {
    pub(crate) label: String,
    pub(crate) step: Step,
}

/// What a remedy does.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Step {
    Edit(Vec<Edit>),
    Command(Shortcut),
    Open(Box<Document>),
    CloseGuide,
    StartChallenge,
    SolveAgain,
    /// Only the browser can do this one.
    Reload,
}

impl Remedy {
    pub(super) fn new(label: &str, step: Step) -> Self {
        let label = label.into();
        Self { label, step }
    }

    fn setting(label: &str, settings: &[Setting]) -> Self {
        let edits = settings.iter().map(|&setting| Edit::Set(setting));
        Self::new(label, Step::Edit(edits.collect()))
    }

    /// For a link that cannot be opened: its disks with the usual settings, if they are sound.
    pub(super) fn of_link(fragment: &str) -> Vec<Self> {
        let field = |key| fragment.split('&').find(|field| field.starts_with(key));
        // With no setting, the link may have been cut short among its disks.
        let is_whole = field("m=")
            .or(field("c="))
            .or(field("tolerance="))
            .is_some();
        // The version stays, as a later one may mean something else by the disks.
        let [version, heights] = ["v=", "z="].map(|key| field(key).unwrap_or_default());
        let bare = field("p=")
            .filter(|_| is_whole)
            .map(|disks| format!("{version}&{disks}&{heights}&m=1"));
        let document = bare.and_then(|bare| space::decode(&bare).ok());
        let open = |mut document: Document| {
            document.options.degree = document.curve.degree() - 1;
            Self::new("Open its curve alone", Step::Open(Box::new(document)))
        };
        document.map(open).into_iter().collect()
    }
}

impl Action for Step {
    fn apply(self, state: &mut State) {
        state.notice = None;
        match self {
            Self::Edit(edits) => drop(state.edit_all(edits)),
            Self::Command(shortcut) => shortcut.apply(state),
            Self::Open(document) => Open(*document).apply(state),
            Self::CloseGuide => GuideAction::Close.apply(state),
            Self::StartChallenge => ChallengeAction::Start.apply(state),
            Self::SolveAgain => state.retries += 1,
            Self::Reload => {}
        }
    }
}

impl State {
    /// What would let the user do what the refused `edit` was after.
    pub(super) fn remedies_for(&self, edit: &Edit) -> Vec<Remedy> {
        let (options, highest) = (self.document().options, self.curve().degree() - 1);
        let is_full = self.curve().degree() == diskbez::MAX_DEGREE;
        let command = |label: &str, shortcut| vec![Remedy::new(label, Step::Command(shortcut))];
        match *edit {
            Edit::Centre(..) | Edit::Height(..) | Edit::Radius(..) | Edit::Weight(..) => Vec::new(),
            _ if self.is_challenge() => vec![Remedy::new("End the challenge", Step::CloseGuide)],
            Edit::Set(Setting::Degree(degree)) => self.remedies_for_degree(degree),
            Edit::Set(Setting::StartContinuity(order)) => {
                remedies_for_end(options, highest, order, true)
            }
            Edit::Set(Setting::EndContinuity(order)) => {
                remedies_for_end(options, highest, order, false)
            }
            Edit::Set(Setting::Tolerance(typed) | Setting::Pieces(typed)) if typed < 0.0 => {
                vec![self.allowing("Use", -typed)]
            }
            Edit::Remove(_) => command(&format!("Add a {}", self.noun()), Shortcut::Add),
            Edit::Insert { .. } | Edit::Elevate if is_full && self.can_use_result() => {
                command("Use the result as the input", Shortcut::UseResult)
            }
            Edit::Replace(..) if highest > 1 => self.remedies_for_degree(2),
            _ => Vec::new(),
        }
    }

    fn can_use_result(&self) -> bool {
        let has_room = |answer: &crate::solver::Answer| answer.reduction.curve.degree() > 1;
        self.is_solved() && self.answer().is_some_and(has_room)
    }

    fn remedies_for_degree(&self, wanted: usize) -> Vec<Remedy> {
        let before = self.document().options;
        let mut options = before.with_degree(wanted.max(1));
        lower_to(&mut options, self.curve().degree() - 1);
        let (degree, Continuity { start, end }) = (options.degree, options.continuity);
        if options.continuity == before.continuity || self.document().pieces.is_some() {
            let label = format!("Use degree {degree}");
            return vec![Remedy::setting(&label, &[Setting::Degree(degree)])];
        }
        let [first, last] = [start, end].map(|order| report::end_condition(order, options.method));
        let relaxed = [
            Setting::StartContinuity(start),
            Setting::EndContinuity(end),
            Setting::Degree(degree),
        ];
        vec![
            Remedy::setting(&format!("Relax the ends to {first} and {last}"), &relaxed),
            self.splitting(self.starting_tolerance(), degree),
        ]
    }

    fn splitting(&self, tolerance: f64, degree: usize) -> Remedy {
        let settings = [Setting::Pieces(tolerance), Setting::Degree(degree)];
        Remedy::setting("Split into pieces", &settings)
    }

    /// The same goal with another tolerance.
    fn allowing(&self, verb: &str, tolerance: f64) -> Remedy {
        let setting = match self.document().pieces {
            Some(_) => Setting::Pieces(tolerance),
            None => Setting::Tolerance(tolerance),
        };
        Remedy::setting(&format!("{verb} {}", exact(tolerance)), &[setting])
    }

    /// A title and the ways out, if the document on screen has no result, or none within its tolerance.
    pub(crate) fn impasse(&self) -> Option<(String, Vec<Remedy>)> {
        let solution = self.solution.as_ref()?;
        let (document, mut remedies) = (self.document(), Vec::new());
        let mut title = "No result".to_owned();
        match &solution.outcome {
            Outcome::Unanswered(_) => {
                remedies.push(Remedy::new("Try again", Step::SolveAgain));
                remedies.push(Remedy::new("Reload the page", Step::Reload));
            }
            Outcome::Failed(_) if self.is_challenge() => {
                remedies.push(Remedy::new(
                    "Start the attempt afresh",
                    Step::StartChallenge,
                ));
            }
            Outcome::Failed(_) => remedies = self.remedies_for_failure(),
            _ => {
                let tolerance = solution.missed_tolerance()?;
                title = format!("Not within {}", exact(tolerance));
                if document.pieces.is_none() {
                    remedies.push(self.splitting(tolerance, pieces_of(&document.curve)));
                }
                let nearest = solution.reduced()?.max_error();
                remedies.push(self.allowing("Allow", a_little_over(nearest)));
            }
        }
        (self.is_solved() && !remedies.is_empty()).then_some((title, remedies))
    }

    /// The solver fails only for want of precision or of range, and these ask for less of both.
    fn remedies_for_failure(&self) -> Vec<Remedy> {
        let (document, mut remedies) = (self.document(), Vec::new());
        let Continuity { start, end } = document.options.continuity;
        if document.pieces.is_some() {
            let settings = [Setting::Method(Method::default())];
            remedies.push(Remedy::setting("Reduce to one curve", &settings));
        } else if start.max(end) > 0 {
            let settings = [
                Setting::StartContinuity(start.min(0)),
                Setting::EndContinuity(end.min(0)),
            ];
            remedies.push(Remedy::setting("Relax the ends", &settings));
        }
        if !document.curve.is_polynomial() {
            let edits = (0..=document.curve.degree()).map(|disk| Edit::Weight(disk, 1.0));
            remedies.push(Remedy::new(
                "Make the weights equal",
                Step::Edit(edits.collect()),
            ));
        }
        if self.editor.can(Travel::Undo) {
            remedies.push(Remedy::new("Take that back", Step::Command(Shortcut::Undo)));
        }
        remedies
    }
}

/// For an `order` at one end that the degree has too few control points for.
fn remedies_for_end(options: Options, highest: usize, order: i32, is_start: bool) -> Vec<Remedy> {
    let (own, other, kept): (_, fn(i32) -> Setting, _) = match is_start {
        true => (
            Setting::StartContinuity(order),
            Setting::EndContinuity,
            options.continuity.end,
        ),
        false => (
            Setting::EndContinuity(order),
            Setting::StartContinuity,
            options.continuity.start,
        ),
    };
    let (needed, mut remedies) = (Continuity::new(order, kept).lowest_degree(), Vec::new());
    if needed <= highest {
        let label = format!("Raise the degree to {needed}");
        remedies.push(Remedy::setting(&label, &[Setting::Degree(needed), own]));
    }
    let left = options.degree as i32 - 1 - order;
    if left >= -1 {
        remedies.push(Remedy::setting("Relax the other end", &[other(left), own]));
    }
    remedies
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{OpenLink, Verdict};

    fn opened(fragment: &str) -> State {
        let mut state = State::default();
        OpenLink(fragment.into()).apply(&mut state);
        state
    }

    /// Each offered label, with the link's settings once it has been pressed.
    fn pressed(state: &State, remedies: Vec<Remedy>) -> Vec<(String, String)> {
        let press = |Remedy { label, step }| {
            let mut state = state.clone();
            step.apply(&mut state);
            assert_eq!(state.notice, None, "{label}");
            let link = diskbez_io::link::encode(state.document());
            (label, link.split_once("&m=").unwrap().1.to_owned())
        };
        remedies.into_iter().map(press).collect()
    }

    fn assert_offers(found: &[(String, String)], expected: &[(&str, &str)]) {
        assert_eq!(found.len(), expected.len(), "{found:?}");
        for (found, expected) in found.iter().zip(expected) {
            assert!(
                found.0.starts_with(expected.0) && found.1.starts_with(expected.1),
                "{found:?}"
            );
        }
    }

    #[test]
    fn a_refused_setting_offers_what_would_let_it_stand() {
        let cases: [(_, &[_]); 5] = [
            (
                Setting::Degree(2),
                &[
                    ("Relax the ends to C1 and C0", "2&c=1,0&method=fit"),
                    ("Split into pieces", "2&c=1,0&method=pieces"),
                ],
            ),
            (Setting::Degree(40), &[("Use degree 7", "7&c=1,1")]),
            (
                Setting::StartContinuity(4),
                &[
                    ("Raise the degree to 6", "6&c=4,1"),
                    ("Relax the other end", "5&c=4,0"),
                ],
            ),
            (
                Setting::EndContinuity(4),
                &[
                    ("Raise the degree to 6", "6&c=1,4"),
                    ("Relax the other end", "5&c=0,4"),
                ],
            ),
            (
                Setting::Tolerance(-2.0),
                &[("Use 2", "7&c=1,1&method=fit&tolerance=2")],
            ),
        ];
        for (setting, expected) in cases {
            let mut state = State::solved();
            Edit::Set(setting).apply(&mut state);
            let remedies = state.notice.clone().unwrap().remedies;
            assert_offers(&pressed(&state, remedies), expected);
        }
    }

    #[test]
    fn every_refused_degree_and_end_has_a_remedy_that_is_accepted() {
        for (degree, start, end) in [(1, 0, 0), (2, 1, 0), (3, 1, 1), (4, -1, 3), (4, 2, 1)] {
            let state = opened(&format!(
                "p=0,0;1,2;2,-1;3,3;4,0;5,1&m={degree}&c={start},{end}"
            ));
            let ends = (0..degree).flat_map(|order| {
                [
                    Setting::StartContinuity(order),
                    Setting::EndContinuity(order),
                ]
            });
            for setting in (0..7).map(Setting::Degree).chain(ends) {
                let mut state = state.clone();
                Edit::Set(setting).apply(&mut state);
                if let Some(notice) = state.notice.clone() {
                    assert!(!pressed(&state, notice.remedies).is_empty(), "{setting:?}");
                }
            }
        }
    }

    #[test]
    fn an_unmet_tolerance_shows_the_nearest_and_each_remedy_meets_one() {
        let mut state = opened("p=0,0;1,2;2,-1;3,3;4,0&tolerance=0.001");
        state.solve();
        assert_eq!(state.verdict(), Verdict::NotWithin);
        assert_eq!(state.answer().unwrap().reduction.curve.degree(), 3);
        let (title, remedies) = state.impasse().unwrap();
        assert_eq!((title.as_str(), remedies.len()), ("Not within 0.001", 2));
        for remedy in remedies {
            let mut state = state.clone();
            remedy.step.apply(&mut state);
            assert_eq!(state.impasse(), None);
            state.solve();
            assert_eq!((state.verdict(), state.impasse()), (Verdict::Proved, None));
        }
    }

    #[test]
    fn only_whole_disks_of_a_known_version_are_offered_from_a_bad_link() {
        let disks = "p=0,0,0,1;1,2,0,1;2,0,0,1;3,1,0,1";
        let state = opened(&format!("v=1&{disks}&m=9"));
        let remedies = state.notice.clone().unwrap().remedies;
        assert_offers(&pressed(&state, remedies), &[("Open its curve", "2&c=0,0")]);
        for link in [format!("v=1&{disks}"), format!("v=2&{disks}&m=2")] {
            assert_eq!(opened(&link).notice.unwrap().remedies, []);
        }
    }
}
