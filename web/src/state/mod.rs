//! All that the page knows, and every way to change it. Nothing here touches the DOM.
//!
//! A feature adds a file with its sub-state and its actions, and one field to [`State`].

mod camera;
mod drag;
mod edit;
mod editor;
mod handles;
mod link;
mod notice;
mod pointer;
mod presets;
mod result;
mod selection;
mod shortcuts;
mod view;

use std::rc::Rc;

use diskbez::Curve;
use diskbez_io::Document;
use diskbez_io::scene::Palette;

pub(crate) use camera::Camera;
pub(crate) use edit::{Edit, Setting};
pub(crate) use editor::Load;
pub(crate) use handles::{Handle, Knobs, Part};
pub(crate) use link::OpenLink;
pub(crate) use notice::{DismissNotice, Notice, Tone};
pub(crate) use pointer::{Contact, PointerAction};
pub(crate) use presets::presets;
pub(crate) use result::Verdict;
pub(crate) use selection::DiskAction;
pub(crate) use shortcuts::Shortcut;
pub(crate) use view::ViewAction;

use crate::solver::Solution;

/// Cloned for each action, so anything large sits behind an `Rc`.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub(crate) editor: editor::Editor,
    pub(crate) link: link::LinkState,
    pub(crate) notice: Option<Notice>,
    pub(crate) palette: Palette,
    pub(crate) pointer: pointer::PointerState,
    pub(crate) selection: selection::Selection,
    /// The latest to arrive, which may belong to an earlier document.
    pub(crate) solution: Option<Rc<Solution>>,
    pub(crate) view: view::View,
}

/// A change to the state. Components send these to the store.
pub(crate) trait Action {
    fn apply(self, state: &mut State);
}

impl State {
    pub(crate) fn document(&self) -> &Rc<Document> {
        self.editor.document()
    }

    pub(crate) fn curve(&self) -> &Curve {
        &self.document().curve
    }
}

impl Action for Palette {
    fn apply(self, state: &mut State) {
        state.palette = self;
    }
}
