//! All that the page knows, and every way to change it. Nothing here touches the DOM.
//!
//! A feature adds a file with its sub-state and its actions, and one field to [`State`]. If it
//! needs slow work, it adds a [`Request`] too.

mod aim;
mod camera;
mod challenge;
mod compare;
mod converter;
mod disks;
mod display;
mod draft;
mod drag;
mod edges;
mod edit;
mod editor;
mod framing;
mod gallery;
mod gesture;
mod goal;
mod guide;
mod handles;
mod history;
mod illustration;
mod keys;
mod link;
mod methods;
mod notice;
mod nudge;
mod opening;
mod optimality;
mod pointer;
mod qr;
mod ranking;
mod remedy;
mod request;
mod result;
mod rounding;
mod rounds;
mod scrub;
mod selection;
mod shortcuts;
mod space;
mod staging;
mod table;
mod theme;
mod view;
mod visits;

use std::rc::Rc;

use diskbez::Curve;
use diskbez_io::Document;
use diskbez_io::scene::Palette;

pub(crate) use camera::Camera;
pub(crate) use challenge::{ChallengeAction, Goal, Help, RivalRequest};
pub(crate) use compare::{CompareAction, CompareRequest, Comparison, Subject};
pub(crate) use converter::{ConverterAction, ConverterRequest, Status};
pub(crate) use diskbez_io::scene::{Display, Feature, GREATEST_FACTOR};
pub(crate) use disks::DiskAction;
pub(crate) use draft::{DraftAction, Phase, StrokeRequest};
pub(crate) use edit::{Edit, Setting};
pub(crate) use editor::Load;
pub(crate) use gallery::{GalleryAction, GalleryRequest};
pub(crate) use gesture::{Contact, PointerAction};
pub(crate) use goal::ChooseGoal;
pub(crate) use guide::{Chapter, Course, Dial, GuideAction, Place};
pub(crate) use handles::{Handle, Knobs, Part};
pub(crate) use history::Travel;
pub(crate) use illustration::IllustrationRequest;
pub(crate) use keys::{BINDINGS, Keystroke, SPACE_BINDINGS};
pub(crate) use link::{Open, OpenLink};
pub(crate) use methods::MethodsRequest;
pub(crate) use notice::{DismissNotice, Notice, Tone};
pub(crate) use opening::{Arrival, ChooseReading, Input, SetTitle};
pub(crate) use qr::{QrRequest, ShowQr};
pub(crate) use ranking::{Contender, Metric};
pub(crate) use remedy::{Remedy, Step};
pub(crate) use request::{Handover, Request};
pub(crate) use result::Verdict;
pub(crate) use rounding::SNAP_GAP;
pub(crate) use scrub::{Probe, Scrub};
pub(crate) use selection::{Pick, Selection};
pub(crate) use shortcuts::Shortcut;
pub(crate) use space::{Viewpoint, noun};
pub(crate) use table::{Column, Entry, rows, tab_separated};
pub(crate) use theme::Theme;
pub(crate) use view::ViewAction;

use crate::solver::Solution;

/// Cloned for each action, so anything large sits behind an `Rc`.
#[derive(Clone, Default)]
pub(crate) struct State {
    aim: aim::Aim,
    pub(crate) challenge: challenge::Challenge,
    /// The latest, which may belong to an earlier document.
    pub(crate) comparison: Option<Rc<Comparison>>,
    pub(crate) converter: Rc<converter::Converter>,
    /// A new curve, while it is being begun.
    pub(crate) draft: Option<draft::Draft>,
    pub(crate) editor: editor::Editor,
    pub(crate) gallery: gallery::Gallery,
    pub(crate) guide: guide::Guide,
    /// Whether the sheet of keyboard shortcuts is open.
    pub(crate) help: bool,
    /// The latest, which may belong to an earlier document or step.
    pub(crate) illustrated: Option<illustration::Illustrated>,
    pub(crate) link: link::LinkState,
    /// The latest, which may belong to an earlier document.
    method_table: Option<Rc<methods::MethodTable>>,
    pub(crate) notice: Option<Notice>,
    pub(crate) palette: Palette,
    /// About a table that is being opened.
    question: Option<Rc<opening::Ambiguity>>,
    pub(crate) pointer: pointer::PointerState,
    pub(crate) qr: qr::Qr,
    /// How often the user has asked to solve again.
    retries: u32,
    /// The parameter t that is pointed at, in the picture or in the plot.
    pub(crate) scrub: Option<f64>,
    pub(crate) selection: Selection,
    /// The latest to arrive, which may belong to an earlier document.
    pub(crate) solution: Option<Rc<Solution>>,
    pub(crate) theme: Theme,
    pub(crate) view: view::View,
    pub(crate) visits: visits::Visits,
}

/// A change to the state. Components send these to the store.
pub(crate) trait Action {
    fn apply(self, state: &mut State);
}

impl State {
    pub(crate) fn document(&self) -> &Rc<Document> {
        self.editor.document()
    }

    /// In space, this is the curve's plan. The canvas shows [`State::seen_curve`].
    pub(crate) fn curve(&self) -> &Curve {
        &self.document().curve
    }
}

#[cfg(test)]
impl State {
    /// Does what the worker would.
    fn solve(&mut self) {
        let problem = self.problem();
        let outcome = problem.job().answer();
        problem.with_outcome(outcome).apply(self);
    }

    /// Example 4, solved and in view.
    fn solved() -> Self {
        let mut state = Self::default();
        let problem = crate::solver::Problem::of(state.document());
        let outcome = problem.solve();
        problem.with_outcome(outcome).apply(&mut state);
        state
    }
}
