//! The document, and the one place where it changes.

use std::rc::Rc;

use diskbez_io::Document;

use super::{Action, Edit, Notice, State, Tone, presets};

/// Groups changes into steps: a whole gesture is one, and so is each change outside a gesture.
#[derive(Clone)]
pub(crate) struct Editor {
    document: Rc<Document>,
    /// The document as the open gesture found it.
    before_gesture: Option<Rc<Document>>,
    steps: u64,
}

impl Default for Editor {
    fn default() -> Self {
        let [.., (_, document)] = presets();
        Self {
            document: Rc::new(document),
            before_gesture: None,
            steps: 0,
        }
    }
}

impl Editor {
    pub(crate) fn document(&self) -> &Rc<Document> {
        &self.document
    }

    /// How many steps have been finished.
    pub(crate) fn steps(&self) -> u64 {
        self.steps
    }

    pub(super) fn begin_gesture(&mut self) {
        self.before_gesture
            .get_or_insert_with(|| self.document.clone());
    }

    pub(super) fn end_gesture(&mut self) {
        if let Some(before) = self.before_gesture.take() {
            self.finish_step(&before);
        }
    }

    pub(super) fn cancel_gesture(&mut self) {
        if let Some(before) = self.before_gesture.take() {
            self.document = before;
        }
    }

    fn replace(&mut self, document: Document) {
        let before = std::mem::replace(&mut self.document, Rc::new(document));
        if self.before_gesture.is_none() {
            self.finish_step(&before);
        }
    }

    fn finish_step(&mut self, before: &Rc<Document>) {
        if *before != self.document {
            self.steps += 1;
        }
    }
}

impl State {
    /// Makes the edit and returns true, or keeps the document and says why.
    pub(super) fn edit(&mut self, edit: Edit) -> bool {
        match edit.applied_to(self.document()) {
            Ok(document) => {
                self.view.hold_still();
                self.accept(document);
                true
            }
            Err(reason) => {
                self.notice = Some(Notice::new(
                    Tone::Error,
                    "That change cannot be made",
                    reason,
                ));
                false
            }
        }
    }

    fn accept(&mut self, document: Document) {
        self.editor.replace(document);
        self.selection.keep_within(self.curve().points().len());
        self.notice.take_if(|notice| notice.tone == Tone::Error);
    }
}

impl Action for Edit {
    fn apply(self, state: &mut State) {
        state.edit(self);
    }
}

/// Replaces the whole document with a valid one, and brings it into view.
pub(crate) struct Load(pub(crate) Document);

impl Action for Load {
    fn apply(self, state: &mut State) {
        state.release_pointers();
        state.accept(self.0);
        state.link.release();
        state.selection = super::selection::Selection::inviting(state.curve());
        state.fit_view();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_gesture_is_one_step_and_an_idle_one_is_none() {
        let mut state = State::default();
        state.editor.begin_gesture();
        state.editor.end_gesture();
        assert_eq!(state.editor.steps(), 0);
        state.editor.begin_gesture();
        for radius in [2.0, 3.0, 4.0] {
            Edit::Radius(1, radius).apply(&mut state);
        }
        state.editor.end_gesture();
        assert_eq!((state.editor.steps(), state.curve().radii()[1]), (1, 4.0));
    }

    #[test]
    fn a_refused_edit_keeps_the_document_and_names_the_field() {
        for (edit, field) in [
            (Edit::Weight(2, 0.0), "weights[2]"),
            (Edit::Radius(1, -1.0), "radii[1]"),
            (Edit::Centre(4, [f64::NAN, 0.0].into()), "points[4]"),
        ] {
            let mut state = State::default();
            edit.apply(&mut state);
            assert_eq!(state.document(), State::default().document());
            assert!(state.notice.unwrap().detail.contains(field));
        }
    }
}
