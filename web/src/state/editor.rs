//! The document, and the one place where it changes.

use std::rc::Rc;

use diskbez_io::Document;

use super::history::History;
use super::{Action, Edit, Notice, State, Tone, Travel};

/// Groups changes into steps: a whole gesture is one, and so is each change outside a gesture.
#[derive(Clone)]
pub(crate) struct Editor {
    document: Rc<Document>,
    /// The document as the open gesture found it.
    before_gesture: Option<Rc<Document>>,
    steps: u64,
    /// The count of steps just after one that a key made, and that the key may prolong while held.
    held_step: Option<u64>,
    history: Rc<History>,
}

/// The paper's last example. The page itself starts from [`State::arriving`].
impl Default for Editor {
    fn default() -> Self {
        let [.., example] = diskbez::examples::paper();
        Self {
            document: Rc::new(Document::new(example.curve, example.options)),
            before_gesture: None,
            steps: 0,
            held_step: None,
            history: Rc::default(),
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

    pub(crate) fn can(&self, travel: Travel) -> bool {
        self.history.can(travel)
    }

    pub(super) fn hold_step(&mut self, held: bool) {
        self.held_step = held.then_some(self.steps);
    }

    pub(super) fn is_held_step(&self) -> bool {
        self.held_step == Some(self.steps)
    }

    /// Opens the last step again, so that the changes until `end_gesture` join it.
    pub(super) fn resume_step(&mut self) {
        if self.before_gesture.is_none() {
            self.before_gesture = Rc::make_mut(&mut self.history).reopen();
        }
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

    pub(super) fn forget_history(&mut self) {
        self.history = Rc::default();
    }

    /// Goes back to `former`, as if nothing had happened since.
    pub(super) fn rewind(&mut self, former: &Self) {
        (self.document, self.history) = (former.document.clone(), former.history.clone());
        self.steps += 1;
    }

    /// Makes all the steps since `former` one, which loads another curve.
    pub(super) fn join_steps_since(&mut self, former: &Self) {
        self.history = former.history.clone();
        let history = Rc::make_mut(&mut self.history);
        history.record(former.document.clone());
        history.mark_load();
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
            Rc::make_mut(&mut self.history).record(before.clone());
        }
    }
}

impl State {
    /// Makes the edit and returns true, or keeps the document and says why.
    pub(super) fn edit(&mut self, edit: Edit) -> bool {
        self.edit_all([edit])
    }

    /// Makes all of the edits as one, or none of them.
    pub(super) fn edit_all(&mut self, edits: impl IntoIterator<Item = Edit>) -> bool {
        let mut document = Document::clone(self.document());
        for edit in edits {
            match edit.clone().applied_to(&document) {
                Ok(edited) => document = edited,
                Err(reason) => {
                    self.refuse(&edit, reason);
                    return false;
                }
            }
        }
        self.view.hold_still();
        self.accept(document);
        true
    }

    /// Says why `edit` was not made, and offers the ways out.
    pub(super) fn refuse(&mut self, edit: &Edit, reason: String) {
        let reason = reason.replace("disk", self.noun());
        self.notice = Some(Notice::refusal(reason).offering(self.remedies_for(edit)));
    }

    pub(super) fn accept(&mut self, document: Document) {
        let before = self.document().clone();
        self.editor.replace(document);
        self.settle(&before);
    }

    fn settle(&mut self, before: &Document) {
        // The camera has been looking at another plane.
        if before.heights.is_some() != self.heights().is_some() {
            self.fit_view();
        }
        self.selection.keep_within(self.edited().points().len());
        self.notice.take_if(|notice| notice.tone == Tone::Error);
    }
}

impl Action for Edit {
    fn apply(self, state: &mut State) {
        state.edit(self);
    }
}

impl Action for Travel {
    fn apply(self, state: &mut State) {
        state.release_pointers();
        let present = state.document().clone();
        let Some(step) = Rc::make_mut(&mut state.editor.history).travel(self, present.clone())
        else {
            return;
        };
        state.editor.document = step.document;
        state.editor.steps += 1;
        state.settle(&present);
        if step.loads {
            state.note_load();
            state.selection = state.first_selection();
            state.fit_view();
        } else {
            state
                .selection
                .select_changed(&present, &state.editor.document);
        }
    }
}

/// Replaces the whole document with a valid one, and brings it into view.
pub(crate) struct Load(pub(crate) Document);

impl Action for Load {
    fn apply(self, state: &mut State) {
        state.release_pointers();
        state.end_draft();
        let steps = state.editor.steps;
        state.accept(self.0);
        if state.editor.steps > steps {
            Rc::make_mut(&mut state.editor.history).mark_load();
        }
        state.note_load();
        state.selection = state.first_selection();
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
            (Edit::Weight(2, 0.0), "weight of disk 2"),
            (Edit::Radius(1, -1.0), "radius of disk 1"),
            (Edit::Centre(4, [f64::NAN, 0.0].into()), "Disk 4"),
        ] {
            let mut state = State::default();
            edit.apply(&mut state);
            assert_eq!(state.document(), State::default().document());
            assert!(state.notice.unwrap().detail.contains(field));
        }
    }
}
