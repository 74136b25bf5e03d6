//! Opening links, and deciding what the address bar should hold.

use std::rc::Rc;

use diskbez_io::{Document, link, space};

use super::framing::Framing;
use super::guide::{PLACE, PLANE_ONLY, leave_lesson};
use super::{Action, Load, Notice, Remedy, State, Tone};
use crate::solver::ATTEMPT;

#[derive(Clone, Default)]
pub(crate) struct LinkState {
    /// The editor's step at which a bad link arrived. The link stays, to be mended, until the next.
    bad_since: Option<u64>,
    pub(super) framing: Framing,
    loads: u64,
    /// The document as it was last loaded. None stands for the default one.
    loaded: Option<Rc<Document>>,
    /// Whether it came from the user's own file or clipboard, and not from a link or an example.
    is_own: bool,
    pub(super) is_opening_scene: bool,
}

impl LinkState {
    pub(super) fn release(&mut self) {
        self.bad_since = None;
    }

    /// How many times the whole document has been replaced.
    pub(crate) fn loads(&self) -> u64 {
        self.loads
    }

    pub(super) fn count_as_work(&mut self) {
        self.is_own = true;
    }
}

impl State {
    /// The link to what is on screen, without its `#`.
    pub(crate) fn fragment(&self) -> String {
        self.awaited_fragment()
            .unwrap_or_else(|| link::encode(&self.shared()))
    }

    /// The document with its view: what links, files and exports carry.
    pub(crate) fn shared(&self) -> Document {
        let mut document = Document::clone(self.document());
        document.set(
            Document::VIEW,
            self.shared_view().map(|view| view.to_string()),
        );
        if document.heights.is_some() {
            document.set_orbit(self.view.orbit);
        }
        if let Some(help) = self.help_taken() {
            document.set(super::challenge::HELP, Some(help.name().into()));
        }
        document
    }

    /// Whether the document is worth keeping: the user's own, or changed since it was loaded.
    pub(crate) fn is_own_work(&self) -> bool {
        let is_changed = |loaded: &Rc<Document>| loaded != self.document();
        self.link.is_own
            || self
                .link
                .loaded
                .as_ref()
                .map_or(self.editor.steps() > 0, is_changed)
    }

    /// Notes that the whole document has just been replaced.
    pub(super) fn note_load(&mut self) {
        self.link = LinkState {
            loads: self.link.loads + 1,
            loaded: Some(self.document().clone()),
            is_opening_scene: super::visits::is_opening_scene(self.document()),
            ..LinkState::default()
        };
        self.aim = super::aim::Aim::of(self.document());
    }

    /// Whether the address bar holds a bad link that must not be overwritten yet.
    pub(crate) fn keeps_bad_link(&self) -> bool {
        self.link.bad_since == Some(self.editor.steps())
    }
}

/// Loads a document as a new visit, and shows its view if it has one.
pub(crate) struct Open(pub(crate) Document);

impl Action for Open {
    fn apply(mut self, state: &mut State) {
        let view = self.0.view();
        // The camera holds the view from here on, so that panning is no step to undo.
        self.0.set(Document::VIEW, None);
        let mut is_lesson_dropped = false;
        if self.0.heights.is_some() {
            state.view.orbit = self.0.orbit();
            self.0.set(Document::ORBIT, None);
            is_lesson_dropped = self.0.get(PLACE).or(self.0.get(ATTEMPT)).is_some();
        }
        if is_lesson_dropped {
            leave_lesson(&mut self.0);
        }
        state.change_round(&self.0);
        state.note_visit(&self.0);
        Load(self.0).apply(state);
        if let Some(view) = view {
            state.link.framing = Framing::Given(view);
            state.refit_view();
        }
        if is_lesson_dropped {
            let title = "Only the curve was opened";
            Notice::new(Tone::Error, title, PLANE_ONLY).apply(state);
        }
    }
}

/// Loads the link with this fragment, given without its `#`. An empty one changes nothing.
pub(crate) struct OpenLink(pub(crate) String);

impl Action for OpenLink {
    fn apply(self, state: &mut State) {
        if self.0.is_empty() || state.open_short_link(&self.0) {
            return state.link.release();
        }
        match space::decode(&self.0) {
            Ok(document) => Open(document).apply(state),
            Err(error) => {
                state.release_pointers();
                state.link.bad_since = Some(state.editor.steps());
                state.notice = Some(
                    Notice::new(Tone::Error, "This link cannot be opened", error.to_string())
                        .offering(Remedy::of_link(&self.0)),
                );
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Edit, ViewAction};

    #[test]
    fn a_bad_link_is_kept_until_an_edit_succeeds() {
        let mut state = State::default();
        OpenLink("v=1&p=0,0,0,1;1,1,0,-1;2,0,0,1&m=1".into()).apply(&mut state);
        assert_eq!(state.document(), State::default().document());
        ViewAction::Zoom(2.0).apply(&mut state);
        Edit::Weight(0, -1.0).apply(&mut state);
        assert!(state.keeps_bad_link());
        Edit::Weight(0, 3.0).apply(&mut state);
        assert!(!state.keeps_bad_link() && state.notice.is_none());
    }

    #[test]
    fn a_link_to_the_same_curve_clears_a_bad_one() {
        let mut state = State::default();
        OpenLink("nonsense".into()).apply(&mut state);
        OpenLink(state.fragment()).apply(&mut state);
        assert!(!state.keeps_bad_link() && state.notice.is_none());
    }
}
