//! What presses and clicks do to the selection.

use diskbez::Point;

use crate::state::{Contact, Handle, Part, Selection, State};

/// What a press on a disk does if it ends without moving.
#[derive(Clone, Copy)]
pub(super) enum OnClick {
    Nothing,
    Deselect,
    SelectAlone,
    NextInStack,
}

/// A box drawn round disks to add them to the selection.
#[derive(Clone, Copy)]
pub(super) struct Marquee {
    pub(super) corner: Point,
    before: Selection,
}

impl Marquee {
    pub(super) fn new(state: &State, corner: Point) -> Self {
        Self {
            corner,
            before: state.selection,
        }
    }

    /// The selection when the box reaches to the pixel `to`.
    pub(super) fn selection(self, state: &State, to: Point) -> Selection {
        let between = |value: f64, a: f64, b: f64| (a.min(b)..=a.max(b)).contains(&value);
        let mut selection = self.before;
        for (disk, &point) in state.handled().points().iter().enumerate() {
            let at = state.view.camera.to_screen(point);
            if between(at.x, self.corner.x, to.x) && between(at.y, self.corner.y, to.y) {
                selection.add(disk);
            }
        }
        selection
    }
}

impl State {
    /// Selects for a press. Nothing is deselected from a group yet, as a drag would move it all.
    pub(super) fn pick(&mut self, handle: Handle, adding: bool) -> OnClick {
        let held = self.selection.contains(handle.disk);
        let on_click = match (held, adding) {
            (true, _) if handle.part != Part::Centre => OnClick::Nothing,
            (true, true) => OnClick::Deselect,
            (true, false) if self.selection.only().is_some() => OnClick::NextInStack,
            (true, false) => OnClick::SelectAlone,
            (false, _) => OnClick::Nothing,
        };
        if !held && !adding {
            self.selection.clear();
        }
        self.selection.add(handle.disk);
        on_click
    }

    pub(super) fn click_disk(&mut self, disk: usize, on_click: OnClick) {
        match on_click {
            OnClick::Nothing => {}
            OnClick::Deselect => self.selection.remove(disk),
            OnClick::SelectAlone => self.selection.select(disk),
            OnClick::NextInStack => self.selection.select(self.next_in_stack(disk)),
        }
    }

    /// A click on no disk: on the curve, or on nothing.
    pub(super) fn click_ground(&mut self, contact: Contact) {
        self.selection.clear();
        self.scrub = self.parameter_at(contact);
    }
}
