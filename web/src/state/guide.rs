//! The lesson on screen. Its place and its slider are keys of the document, so links carry them.

use std::rc::Rc;

use diskbez_io::{Document, link};
use diskbez_protocol::lessons::{self, Lesson, Show, Step, Topic};

use super::challenge::HELP;
use super::{Action, Notice, Open, State};
use crate::facts::{Facts, SMALL_TURN};
use crate::solver::ATTEMPT;

/// `file.step`, or `file` alone for its first step.
pub(super) const PLACE: &str = "lesson";
const DIAL: &str = "dial";
/// Why a curve in space has neither.
pub(super) const PLANE_ONLY: &str = "Lessons and challenges take curves in the plane.";
/// Where a slider of t starts: off the middle, where a symmetric curve is a special case.
const RESTING_T: f64 = 0.4;

/// A lesson file: its name less `.md`, and its contents or its mistake.
#[derive(PartialEq)]
pub(crate) struct Chapter {
    pub(crate) id: String,
    pub(crate) lesson: Result<Lesson, String>,
}

/// Every lesson, or why they could not be fetched.
pub(crate) type Course = Result<Rc<[Chapter]>, String>;

#[derive(Clone, Default)]
pub(crate) struct Guide {
    /// `None` until it has arrived.
    pub(crate) course: Option<Course>,
    /// The place in a short link, whose scene is in a lesson that has yet to arrive, and the
    /// editor's step at which it came. The next edit drops it.
    awaited: Option<(String, u64)>,
    /// The slider's value while it moves.
    turning: Option<f64>,
    pub(crate) is_presenting: bool,
}

/// A step, and where it is in the course.
#[derive(Clone, Copy)]
pub(crate) struct Place<'a> {
    pub(crate) chapter: usize,
    pub(crate) file: &'a str,
    pub(crate) lesson: &'a Lesson,
    pub(crate) index: usize,
    pub(crate) step: &'a Step,
}

impl<'a> Place<'a> {
    pub(crate) fn name(&self) -> String {
        format!("{}.{}", self.file, self.step.id)
    }

    pub(crate) fn shows(&self) -> impl Iterator<Item = Show> + use<'a> {
        self.step.show.iter().filter_map(|name| Show::named(name))
    }
}

/// What a step's slider sets.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Dial {
    T,
    Angle,
    Halvings,
    Blend,
    Direction,
    Steps,
    Degree,
    Pieces,
}

impl Dial {
    /// Its greatest value, and the step between two.
    pub(crate) fn range(self) -> (f64, f64) {
        match self {
            Self::T => (1.0, 0.01),
            Self::Angle => (90.0, 1.0),
            Self::Halvings => (64.0, 1.0),
            Self::Blend => (1.0, 0.01),
            Self::Direction => (360.0, 5.0),
            Self::Steps => (15.0, 1.0),
            Self::Degree => (12.0, 1.0),
            Self::Pieces => (8.0, 1.0),
        }
    }

    /// Its least value.
    pub(crate) fn least(self) -> f64 {
        f64::from(matches!(self, Self::Degree | Self::Pieces))
    }

    fn of(topic: Topic) -> Option<Self> {
        Some(match topic {
            Topic::Between => Self::T,
            Topic::Ripples | Topic::Downhill => Self::Blend,
            Topic::Nudge => Self::Direction,
            Topic::CaiWang => Self::Steps,
            Topic::Degrees => Self::Degree,
            Topic::Cuts | Topic::Spending => Self::Pieces,
            _ => return None,
        })
    }
}

impl State {
    fn awaited(&self) -> Option<&str> {
        let (name, step) = self.guide.awaited.as_ref()?;
        (*step == self.editor.steps()).then_some(name.as_str())
    }

    /// The place that the link names, whether or not there is one.
    pub(crate) fn place_name(&self) -> Option<&str> {
        self.awaited().or_else(|| self.document().get(PLACE))
    }

    /// Every step of every lesson that could be read, in order.
    pub(crate) fn places(&self) -> impl Iterator<Item = Place<'_>> {
        let chapters = self
            .guide
            .course
            .iter()
            .flatten()
            .flat_map(|all| all.iter());
        chapters
            .enumerate()
            .flat_map(|(chapter, Chapter { id, lesson })| {
                lesson.iter().flat_map(move |lesson| {
                    let steps = lesson.steps.iter().enumerate();
                    steps.map(move |(index, step)| Place {
                        chapter,
                        file: id,
                        lesson,
                        index,
                        step,
                    })
                })
            })
    }

    fn find(&self, name: &str) -> Option<Place<'_>> {
        let step = |place: &Place| {
            name.strip_prefix(place.file).map(|rest| {
                rest.is_empty() || rest.strip_prefix('.') == Some(place.step.id.as_str())
            })
        };
        self.places().find(|place| step(place) == Some(true))
    }

    pub(crate) fn place(&self) -> Option<Place<'_>> {
        self.find(self.place_name()?)
    }

    /// The step that is `offset` steps on from this one, across lessons.
    pub(crate) fn neighbour(&self, offset: isize) -> Option<Place<'_>> {
        let here = self.place()?.step;
        let index = self
            .places()
            .position(|place| std::ptr::eq(place.step, here))?;
        self.places().nth(index.checked_add_signed(offset)?)
    }

    pub(crate) fn shows(&self, show: Show) -> bool {
        self.place()
            .is_some_and(|place| place.shows().any(|shown| shown == show))
    }

    pub(crate) fn dial(&self) -> Option<Dial> {
        if let Some(topic) = self.topic().and_then(Topic::named) {
            return Dial::of(topic);
        }
        self.place()?.shows().find_map(|show| match show {
            Show::Disk
            | Show::Basis
            | Show::Casteljau
            | Show::Sweep
            | Show::Pair
            | Show::Drift
            | Show::Gaps => Some(Dial::T),
            Show::OneTurn | Show::ManyTurns => Some(Dial::Angle),
            Show::Proof => Some(Dial::Halvings),
            _ => None,
        })
    }

    pub(crate) fn facts(&self) -> Facts<'_> {
        let document = self.document();
        let answer = self.answer().filter(|_| self.is_solved());
        let mut facts = Facts::new(
            &document.curve,
            &document.options,
            answer.map(|answer| &answer.reduction),
        );
        let kept = document.get(DIAL).and_then(|text| text.parse().ok());
        let dial = self
            .guide
            .turning
            .or(kept)
            .filter(|dial: &f64| dial.is_finite());
        let kind = self.dial().unwrap_or(Dial::T);
        let resting = if kind == Dial::T { RESTING_T } else { 0.0 };
        facts.dial = dial.unwrap_or(resting).clamp(kind.least(), kind.range().0);
        facts.illustration = self.illustration();
        facts.step_link = self.place().map_or("", |place| &place.step.link);
        if self.is_challenge() {
            facts.floor = self.challenge_floor().map(|floor| floor.lower_bound);
        }
        if self.shows(Show::ManyTurns) {
            facts.turn = SMALL_TURN;
        }
        facts
    }

    /// The step's short link, if the curve and all else that it sets are still as the step has them.
    pub(crate) fn short_fragment(&self) -> Option<String> {
        let (place, now) = (self.place()?, self.document());
        let scene = link::decode(&place.step.link).ok()?;
        let same = |key| scene.get(key) == now.get(key);
        let same_goal = (scene.options, scene.tolerance, scene.pieces)
            == (now.options, now.tolerance, now.pieces);
        (scene.curve == now.curve && same_goal && same(DIAL) && same(ATTEMPT))
            .then(|| format!("{PLACE}={}", place.name()))
    }

    /// The short link that must stay in the address bar, as its scene has not been set up.
    pub(super) fn awaited_fragment(&self) -> Option<String> {
        Some(format!("{PLACE}={}", self.awaited()?))
    }

    /// Opens a short link, `lesson=file.step`, and says whether this was one.
    pub(super) fn open_short_link(&mut self, fragment: &str) -> bool {
        (self.guide.awaited, self.guide.turning) = (None, None);
        self.challenge.help = None;
        // With a stand-in for the disks, it reads as any link does. One that has its own does not.
        let fields = link::decode(&format!("p=0,0;1,1;2,0&{fragment}")).ok();
        let name = fields.and_then(|fields| fields.get(PLACE).map(str::to_owned));
        name.map(|name| GuideAction::GoTo(name).apply(self))
            .is_some()
    }
}

/// Removes all that a step or a challenge adds to a curve and its options.
pub(super) fn leave_lesson(document: &mut Document) {
    for key in [PLACE, DIAL, ATTEMPT, HELP, "hide"] {
        document.set(key, None);
    }
}

pub(crate) enum GuideAction {
    /// `None` asks for the lessons to be fetched again.
    Course(Option<Course>),
    /// Sets up the scene of the step with this name.
    GoTo(String),
    Advance(isize),
    /// Presses a button in the text.
    Change(String),
    Turn(f64),
    /// Puts the slider's value in the link.
    Release,
    Close,
    Present(bool),
}

impl Action for GuideAction {
    fn apply(self, state: &mut State) {
        match self {
            Self::Course(course) => {
                state.guide.course = course;
                if let Some(name) = state.awaited().map(str::to_owned) {
                    Self::GoTo(name).apply(state);
                } else if state.place().is_some() {
                    // A full link came before its lesson.
                    state.selection = state.first_selection();
                    state.refit_view();
                }
            }
            Self::GoTo(name) => {
                let scene = state.find(&name).and_then(|place| {
                    let mut scene = link::decode(&place.step.link).ok()?;
                    scene.set(PLACE, Some(place.name()));
                    // To go to the step on screen is to reset it.
                    if scene.get(PLACE) != state.document().get(PLACE) {
                        state.resume_round(&mut scene);
                    }
                    Some(scene)
                });
                (state.guide.awaited, state.guide.turning) = (
                    scene.is_none().then_some((name, state.editor.steps())),
                    None,
                );
                if let Some(scene) = scene {
                    state.challenge.help = None;
                    Open(scene).apply(state);
                }
            }
            Self::Advance(offset) => {
                if let Some(name) = state.neighbour(offset).map(|place| place.name()) {
                    Self::GoTo(name).apply(state);
                }
            }
            Self::Change(change) => match lessons::changed(state.document(), &change) {
                Ok(document) => {
                    // A still view shows best what has changed.
                    state.view.hold_still();
                    state.accept(document);
                }
                Err(reason) => Notice::refusal(reason).apply(state),
            },
            Self::Turn(value) => {
                state.guide.turning = Some(value);
                state.refit_view();
            }
            Self::Release => {
                if let Some(value) = state.guide.turning.take() {
                    let mut document = Document::clone(state.document());
                    document.set(DIAL, Some(value.to_string()));
                    state.accept(document);
                }
            }
            Self::Close => {
                (state.guide.awaited, state.guide.turning) = (None, None);
                state.keep_round();
                if !state.return_from_lesson() {
                    let mut document = Document::clone(state.document());
                    leave_lesson(&mut document);
                    state.accept(document);
                }
                state.note_answer_shown();
            }
            Self::Present(on) => state.guide.is_presenting = on,
        }
    }
}

#[cfg(test)]
mod tests;
