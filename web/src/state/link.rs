//! Opening links, and deciding what the address bar should hold.

use diskbez_io::link;

use super::{Action, Load, Notice, State, Tone};

#[derive(Clone, Default)]
pub(crate) struct LinkState {
    /// The editor's step at which a bad link arrived. The link stays, to be mended, until the next.
    bad_since: Option<u64>,
}

impl LinkState {
    pub(super) fn release(&mut self) {
        self.bad_since = None;
    }
}

impl State {
    /// The link to what is on screen, without its `#`.
    pub(crate) fn fragment(&self) -> String {
        self.awaited_fragment()
            .unwrap_or_else(|| link::encode(self.document()))
    }

    /// Whether the address bar holds a bad link that must not be overwritten yet.
    pub(crate) fn keeps_bad_link(&self) -> bool {
        self.link.bad_since == Some(self.editor.steps())
    }
}

/// Loads the link with this fragment, given without its `#`. An empty one changes nothing.
pub(crate) struct OpenLink(pub(crate) String);

impl Action for OpenLink {
    fn apply(self, state: &mut State) {
        if self.0.is_empty() || state.open_short_link(&self.0) {
            return state.link.release();
        }
        match link::decode(&self.0) {
            Ok(document) => Load(document).apply(state),
            Err(error) => {
                state.release_pointers();
                state.link.bad_since = Some(state.editor.steps());
                state.notice = Some(Notice::new(
                    Tone::Error,
                    "This link cannot be opened",
                    error.to_string(),
                ));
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
