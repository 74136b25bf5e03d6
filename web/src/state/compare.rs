//! Every method at every degree, for the curve on screen. What is shown lives in the document's
//! extra keys, so links and undo carry it.
//!
//! | key | value | when left out |
//! |---|---|---|
//! | `compare` | `1` while the comparison is open | closed |
//! | `overlay` | the methods drawn over the curve, such as `paper,farin` | none |
//! | `chart` | the figure charted: `rms`, `max`, `hausdorff` or `added` | `max` |

use std::rc::Rc;

use diskbez::{Curve, Method, Options, Reduction};
use diskbez_io::Document;
use diskbez_io::scene::Overlay;
use diskbez_io::space::Orbit;
use diskbez_protocol::{Batch, Compared, Event, Solve, Timed, Trial};

use super::{Action, Contender, Metric, Request, State};
use crate::solver::shadow;

/// The outcomes so far. They hold for any choice of method and degree.
#[derive(Clone)]
pub(crate) struct Comparison {
    pub(crate) subject: Rc<Subject>,
    cells: Vec<Rc<Timed>>,
    /// Why the worker stopped short.
    pub(crate) failure: Option<String>,
}

/// All that a comparison depends on.
#[derive(PartialEq)]
pub(crate) struct Subject {
    curve: Curve,
    heights: Option<Vec<f64>>,
    options: Options,
}

impl Subject {
    pub(crate) fn of(document: &Document) -> Self {
        Self {
            curve: document.curve.clone(),
            heights: document.heights.clone(),
            options: document.options.with_method(Method::Fit).with_degree(0),
        }
    }

    /// The degrees that it can be reduced to.
    pub(crate) fn degrees(&self) -> std::ops::Range<usize> {
        self.options.continuity.lowest_degree()..self.curve.degree()
    }
}

impl Comparison {
    pub(crate) fn cell(&self, method: Contender, degree: usize) -> Option<&Timed> {
        let found = self
            .cells
            .iter()
            .find(|cell| (Contender::of(cell), cell.options.degree) == (method, degree));
        found.map(Rc::as_ref)
    }

    pub(crate) fn reduction(&self, method: Contender, degree: usize) -> Option<&Reduction> {
        self.cell(method, degree)?.outcome.as_ref().ok()
    }

    /// Each method's name, its curve, and in space that curve's heights.
    fn curves(&self, methods: &[Contender], degree: usize) -> Vec<Compared> {
        let compared = |&method: &Contender| {
            let curve = self.reduction(method, degree)?.curve.clone();
            let heights = self.cell(method, degree)?.heights.clone();
            Some((method.name().to_owned(), curve, heights))
        };
        methods.iter().filter_map(compared).collect()
    }

    /// Those curves as the canvas shows them.
    pub(crate) fn overlays(
        &self,
        methods: &[Contender],
        degree: usize,
        orbit: Option<Orbit>,
    ) -> Vec<Overlay> {
        let seen = |(name, plan, heights): Compared| match orbit {
            Some(orbit) => (name, shadow(&plan, heights.as_deref(), orbit)),
            None => (name, plan),
        };
        self.curves(methods, degree).into_iter().map(seen).collect()
    }

    /// No admissible curve of this degree has a max error below this, if one above 0 is proved.
    pub(crate) fn floor(&self, degree: usize) -> Option<f64> {
        let best = self.reduction(Contender::Ours(Method::Minimax), degree)?;
        Some(best.optimality?.lower_bound).filter(|&floor| floor > 0.0)
    }

    /// How many outcomes there are, and how many there will be.
    pub(crate) fn progress(&self) -> (usize, usize) {
        (
            self.cells.len(),
            Contender::all().count() * self.subject.degrees().len(),
        )
    }
}

impl State {
    pub(crate) fn is_comparing(&self) -> bool {
        self.document().get("compare") == Some("1")
    }

    pub(crate) fn overlaid(&self) -> Vec<Contender> {
        let names = self.document().get("overlay").unwrap_or_default();
        let is_named = |method: &Contender| names.split(',').any(|name| name == method.name());
        Contender::all().filter(is_named).collect()
    }

    /// The curves of the overlaid methods, as far as they have arrived, seen from `orbit` in space.
    pub(crate) fn overlays(&self, orbit: Option<Orbit>) -> Vec<Overlay> {
        let comparison = self.current_comparison();
        comparison.map_or_else(Vec::new, |known| {
            known.overlays(&self.overlaid(), self.target_degree(), orbit)
        })
    }

    /// The same curves whole, for a file.
    pub(crate) fn compared(&self) -> Vec<Compared> {
        let comparison = self.current_comparison();
        comparison.map_or_else(Vec::new, |known| {
            known.curves(&self.overlaid(), self.target_degree())
        })
    }

    pub(crate) fn charted(&self) -> Metric {
        let name = self.document().get("chart");
        let named = Metric::ALL
            .into_iter()
            .find(|metric| Some(metric.name()) == name);
        named.unwrap_or_default()
    }

    /// The degree that was asked for, or the one that the tolerance led to.
    pub(crate) fn target_degree(&self) -> usize {
        let document = self.document();
        let found = document
            .tolerance
            .and(self.answer())
            .map(|answer| answer.reduction.curve.degree());
        found.unwrap_or(document.options.degree).clamp(
            document.options.continuity.lowest_degree(),
            self.curve().degree() - 1,
        )
    }

    /// The comparison, if it is open and belongs to the document on screen.
    pub(crate) fn current_comparison(&self) -> Option<&Rc<Comparison>> {
        let open = self.comparison.as_ref().filter(|_| self.is_comparing());
        open.filter(|comparison| *comparison.subject == Subject::of(self.document()))
    }

    /// What the comparison lacks: first for its table, then for its chart.
    fn uncompared(&self) -> Vec<Trial> {
        let (document, target) = (self.document(), self.target_degree());
        let known = self.current_comparison();
        let mut jobs = Vec::new();
        for for_table in [true, false] {
            for method in Contender::all() {
                for degree in Subject::of(document).degrees() {
                    if (degree == target) == for_table
                        && known.and_then(|known| known.cell(method, degree)).is_none()
                    {
                        let options = document.options.with_degree(degree);
                        let mut solve = Solve::new(document.curve.clone(), options);
                        solve.heights.clone_from(&document.heights);
                        jobs.push(method.trial(solve));
                    }
                }
            }
        }
        jobs
    }
}

pub(crate) enum CompareAction {
    Open(bool),
    ToggleOverlay(Contender),
    Chart(Metric),
}

impl Action for CompareAction {
    fn apply(self, state: &mut State) {
        let (key, value) = match self {
            Self::Open(open) => ("compare", if open { "1" } else { "" }.into()),
            Self::ToggleOverlay(toggled) => {
                let before = state.overlaid();
                let after = Contender::all()
                    .filter(|method| before.contains(method) != (*method == toggled));
                (
                    "overlay",
                    after.map(Contender::name).collect::<Vec<_>>().join(","),
                )
            }
            Self::Chart(metric) if metric == Metric::default() => ("chart", String::new()),
            Self::Chart(metric) => ("chart", metric.name().into()),
        };
        let mut document = Document::clone(state.document());
        document.set(key, Some(value).filter(|value| !value.is_empty()));
        if document != **state.document() {
            state.accept(document);
        }
    }
}

/// The outcomes that the open comparison lacks.
#[derive(PartialEq)]
pub(crate) struct CompareRequest {
    subject: Rc<Subject>,
    /// The table's, whose outcomes come first.
    degree: usize,
}

impl Request for CompareRequest {
    type Job = Batch;
    const IS_DEBOUNCED: bool = true;

    fn wanted(state: &State) -> Option<Self> {
        state.is_comparing().then(|| Self {
            subject: Rc::new(Subject::of(state.document())),
            degree: state.target_degree(),
        })
    }

    fn job(&self, state: &State) -> Option<Batch> {
        Some(Batch(state.uncompared())).filter(|batch| !batch.0.is_empty())
    }

    fn receive(&self, event: Event<Batch>, state: &mut State) {
        let cell = match event {
            Event::Progress(timed) => Ok(Rc::new(timed)),
            Event::Failed(reason) => Err(reason),
            Event::Done(()) => return,
        };
        state.comparison.take_if(|old| old.subject != self.subject);
        let comparison = Rc::make_mut(state.comparison.get_or_insert_with(|| {
            Rc::new(Comparison {
                subject: self.subject.clone(),
                cells: Vec::new(),
                failure: None,
            })
        }));
        comparison.failure = cell.as_ref().err().cloned();
        comparison.cells.extend(cell);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Edit, OpenLink, Setting};

    #[test]
    fn the_first_version_of_the_keys_is_read_and_written() {
        const KEYS: &str = "&compare=1&overlay=paper,shape&chart=added";
        let mut state = State::default();
        CompareAction::Open(true).apply(&mut state);
        for method in [Method::Shape, Method::Fit, Method::Paper, Method::Fit] {
            CompareAction::ToggleOverlay(Contender::Ours(method)).apply(&mut state);
        }
        CompareAction::Chart(Metric::Spare).apply(&mut state);
        assert!(state.fragment().contains(KEYS));
        let mut state = State::default();
        OpenLink(format!("p=0,0;1,2;2,0{KEYS}")).apply(&mut state);
        assert!(state.is_comparing());
        assert_eq!(
            (state.overlaid(), state.charted()),
            (
                [Method::Paper, Method::Shape].map(Contender::Ours).to_vec(),
                Metric::Spare
            )
        );
    }

    #[test]
    fn outcomes_outlive_a_new_degree_but_not_a_new_curve() {
        let mut state = State::default();
        CompareAction::Open(true).apply(&mut state);
        let jobs = state.uncompared();
        assert!(jobs.len() == 45 && jobs[..9].iter().all(|job| job.solve.options.degree == 5));
        let timed = crate::state::ranking::sample_outcome();
        let request = CompareRequest::wanted(&state).unwrap();
        request.receive(Event::Progress(timed), &mut state);
        Edit::Set(Setting::Degree(4)).apply(&mut state);
        assert_eq!(state.uncompared().len(), 44);
        Edit::Radius(1, 3.0).apply(&mut state);
        assert!(state.current_comparison().is_none() && state.uncompared().len() == 45);
    }
}
