//! The gallery of examples, and their reductions. Its entries are in `lessons/gallery.md`.

use std::rc::Rc;

use diskbez::compare::Earlier;
use diskbez_io::space;
use diskbez_protocol::lessons::Lesson;
use diskbez_protocol::{Batch, Event, Timed, Trial};

use super::{Action, Course, Request, State};
use crate::solver::Problem;

#[derive(Clone, Default)]
pub(crate) struct Gallery {
    pub(crate) is_open: bool,
    /// Its one file. `None` until that has arrived.
    course: Option<Course>,
    /// Of the first so many of its trials.
    reductions: Rc<Vec<Rc<Timed>>>,
}

impl Gallery {
    /// The examples as the steps of a lesson, or why there are none, once that is known.
    pub(crate) fn examples(&self) -> Option<Result<&Lesson, &String>> {
        let course = self.course.as_ref()?.as_ref();
        Some(course.and_then(|files| files[0].lesson.as_ref()))
    }

    /// What there is to work out, in order: each example's own reduction, then those of the
    /// earlier methods that its text quotes.
    fn trials(&self) -> Vec<(usize, Option<Earlier>)> {
        let steps = self
            .examples()
            .and_then(Result::ok)
            .map_or(&[][..], |lesson| &lesson.steps);
        let mut trials = Vec::new();
        for (example, step) in steps.iter().enumerate() {
            trials.push((example, None));
            for &method in Earlier::ALL {
                if step.text.contains(&format!("data-live=\"{method}-rms\"")) {
                    trials.push((example, Some(method)));
                }
            }
        }
        trials
    }

    /// An example's reduction, and the RMS errors of the earlier methods, as far as they are known.
    pub(crate) fn results(&self, example: usize) -> (Option<Rc<Timed>>, Vec<(Earlier, f64)>) {
        let (mut own, mut errors) = (None, Vec::new());
        for (trial, timed) in self.trials().into_iter().zip(self.reductions.iter()) {
            match (trial, &timed.outcome) {
                ((other, _), _) if other != example => {}
                ((_, Some(method)), Ok(reduction)) => errors.push((method, reduction.error.rms)),
                ((_, Some(_)), Err(_)) => {}
                ((_, None), _) => own = Some(timed.clone()),
            }
        }
        (own, errors)
    }
}

pub(crate) enum GalleryAction {
    Show(bool),
    /// `None` asks for the file to be fetched again.
    Course(Option<Course>),
}

impl Action for GalleryAction {
    fn apply(self, state: &mut State) {
        match self {
            Self::Show(is_open) => state.gallery.is_open = is_open,
            Self::Course(course) => state.gallery.course = course,
        }
    }
}

/// The reductions that the open gallery lacks.
#[derive(PartialEq)]
pub(crate) struct GalleryRequest;

impl Request for GalleryRequest {
    type Job = Batch;

    fn wanted(State { gallery, .. }: &State) -> Option<Self> {
        (gallery.is_open && matches!(gallery.examples(), Some(Ok(_)))).then_some(Self)
    }

    fn job(&self, State { gallery, .. }: &State) -> Option<Batch> {
        let steps = &gallery.examples()?.ok()?.steps;
        let missing = gallery.trials().into_iter().skip(gallery.reductions.len());
        let trial = |(example, earlier): (usize, _)| {
            let solve = Problem::of(&space::decode(&steps[example].link).ok()?).job();
            Some(Trial { solve, earlier })
        };
        Some(Batch(missing.map_while(trial).collect())).filter(|batch| !batch.0.is_empty())
    }

    fn receive(&self, event: Event<Batch>, state: &mut State) {
        if let Event::Progress(timed) = event {
            Rc::make_mut(&mut state.gallery.reductions).push(Rc::new(timed));
        }
    }
}
