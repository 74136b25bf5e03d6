//! Undo and redo.

use std::collections::VecDeque;
use std::rc::Rc;

use diskbez_io::Document;

/// Older steps are forgotten, so that memory stays bounded.
const MOST_STEPS: usize = 1000;

/// The document on the far side of one step.
#[derive(Clone)]
pub(super) struct Step {
    pub(super) document: Rc<Document>,
    /// Whether the step loads another curve, which must then be brought into view.
    pub(super) loads: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Travel {
    Undo,
    Redo,
}

#[derive(Clone, Default)]
pub(super) struct History {
    past: VecDeque<Step>,
    future: VecDeque<Step>,
}

impl History {
    pub(super) fn record(&mut self, before: Rc<Document>) {
        if self.past.len() == MOST_STEPS {
            self.past.pop_front();
        }
        self.past.push_back(Step {
            document: before,
            loads: false,
        });
        self.future.clear();
    }

    /// Notes that the last step loaded another curve.
    pub(super) fn mark_load(&mut self) {
        if let Some(step) = self.past.back_mut() {
            step.loads = true;
        }
    }

    /// Forgets the last step, and returns the document from before it.
    pub(super) fn reopen(&mut self) -> Option<Rc<Document>> {
        self.past.pop_back().map(|step| step.document)
    }

    pub(super) fn can(&self, travel: Travel) -> bool {
        match travel {
            Travel::Undo => !self.past.is_empty(),
            Travel::Redo => !self.future.is_empty(),
        }
    }

    /// Takes the next step in that direction, and keeps the way back to `present`.
    pub(super) fn travel(&mut self, travel: Travel, present: Rc<Document>) -> Option<Step> {
        let (from, to) = match travel {
            Travel::Undo => (&mut self.past, &mut self.future),
            Travel::Redo => (&mut self.future, &mut self.past),
        };
        let step = from.pop_back()?;
        to.push_back(Step {
            document: present,
            loads: step.loads,
        });
        Some(step)
    }
}

#[cfg(test)]
mod tests {
    use super::Travel::{Redo, Undo};
    use super::*;
    use crate::state::{Action, Edit, Load, Setting, Shortcut, State};

    #[test]
    fn every_kind_of_change_is_undone_and_redone() {
        let mut state = State::default();
        let changes: [fn(&mut State); 6] = [
            |state| Edit::Radius(1, 2.0).apply(state),
            |state| Edit::Set(Setting::Degree(4)).apply(state),
            |state| Shortcut::Remove.apply(state),
            |state| Shortcut::Magnify.apply(state),
            |state| Load(diskbez_io::link::decode("p=0,0;1,2;3,2;4,0").unwrap()).apply(state),
            |state| Shortcut::Elevate.apply(state),
        ];
        let mut seen = vec![state.document().clone()];
        for change in changes {
            change(&mut state);
            seen.push(state.document().clone());
        }
        for document in seen.iter().rev().skip(1) {
            Undo.apply(&mut state);
            assert_eq!(state.document(), document);
        }
        assert!(!state.editor.can(Undo));
        for document in &seen[1..] {
            Redo.apply(&mut state);
            assert_eq!(state.document(), document);
        }
    }

    #[test]
    fn an_edit_after_undo_ends_the_redo() {
        let mut state = State::default();
        Edit::Radius(1, 2.0).apply(&mut state);
        Undo.apply(&mut state);
        assert_eq!(state.selection.disk(), Some(1));
        Edit::Radius(1, 3.0).apply(&mut state);
        assert!(!state.editor.can(Redo));
    }

    #[test]
    fn only_the_newest_steps_are_kept() {
        let mut state = State::default();
        for step in 0..MOST_STEPS + 5 {
            Edit::Radius(1, step as f64 + 1.0).apply(&mut state);
        }
        while state.editor.can(Undo) {
            Undo.apply(&mut state);
        }
        assert_eq!(state.curve().radii()[1], 5.0);
    }
}
