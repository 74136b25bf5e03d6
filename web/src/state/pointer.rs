//! What gestures do in the editor: drag a handle, draw a box or a stroke, orbit, or move the view.

use std::rc::Rc;

use diskbez::{Disk, Point};
use diskbez_io::space::Orbit;

use super::draft::SAME_PLACE;
use super::drag::Drag;
use super::gesture::{Gesture, Motion};
use super::{Action, Contact, DiskAction, Handle, PointerAction, State, ViewAction};

mod picking;
mod stroke;

use picking::{Marquee, OnClick};

/// A press that stays within this many pixels is a click. More would hinder a fine drag.
const CLICK_SLOP: f64 = 3.0;

#[derive(Clone, Default)]
pub(crate) struct PointerState {
    gesture: Gesture,
    /// What a lone pointer has taken. With nothing, it pans.
    held: Option<Held>,
    hovered: Option<Handle>,
}

#[derive(Clone)]
enum Held {
    Handle(Rc<Drag>, OnClick),
    /// With the corner that follows the pointer.
    Marquee(Marquee, Point),
    Stroke(Rc<Vec<Disk>>),
    /// The ground of a curve in space: the pixel that was pressed, and the direction then.
    Ground(Point, Orbit),
}

impl PointerState {
    /// The handle that is held, or else the one under the mouse.
    pub(crate) fn active(&self) -> Option<Handle> {
        match &self.held {
            Some(Held::Handle(drag, _)) => Some(drag.handle),
            _ => self.hovered.filter(|_| !self.is_pressed()),
        }
    }

    /// Two opposite corners of the box that is being drawn round disks.
    pub(crate) fn marquee(&self) -> Option<[Point; 2]> {
        match self.held {
            Some(Held::Marquee(marquee, corner)) => Some([marquee.corner, corner]),
            _ => None,
        }
    }

    /// The stroke that is being drawn, as far as it has got.
    pub(crate) fn stroke(&self) -> &[Disk] {
        match &self.held {
            Some(Held::Stroke(disks)) => disks,
            _ => &[],
        }
    }

    pub(crate) fn is_pressed(&self) -> bool {
        !self.gesture.is_idle()
    }
}

impl Action for PointerAction {
    fn apply(self, state: &mut State) {
        match self {
            Self::Down(contact) => {
                state.press(contact, state.handle_at(contact), state.selection.adding)
            }
            Self::Extend(contact) => state.press(contact, state.handle_at(contact), true),
            Self::Grab(contact) => {
                state.press(contact, None, false);
                state.pointer.gesture.rule_out_click();
                state
                    .pointer
                    .held
                    .take_if(|held| matches!(held, Held::Stroke(_) | Held::Ground(..)));
            }
            Self::Move(contact) if state.pointer.is_pressed() => state.follow(contact),
            Self::Move(contact) => state.hover(contact),
            Self::Up(contact) | Self::Cancel(contact) => state.lift(contact),
            Self::Leave => (state.pointer.hovered, state.scrub) = (None, None),
            Self::DoubleClick(contact) => {
                if state.handle_at(contact).is_none()
                    && !state.selection.adding
                    && state.draft.is_none()
                {
                    DiskAction::AddAt(state.view.camera.to_plane(contact.at)).apply(state);
                }
            }
            Self::Wheel(at, factor) => ViewAction::zoom_about(at, factor).apply(state),
        }
    }
}

impl State {
    /// Ends any gesture, keeping its edits.
    pub(super) fn release_pointers(&mut self) {
        self.editor.end_gesture();
        self.pointer = PointerState::default();
    }

    /// Ends any gesture, taking its edits back.
    pub(super) fn abandon_gesture(&mut self) {
        self.editor.cancel_gesture();
        if let Some(Held::Ground(_, start)) = self.pointer.held {
            self.orbit_to(start);
        }
        self.release_pointers();
    }

    fn press(&mut self, contact: Contact, handle: Option<Handle>, adding: bool) {
        let mut gesture = self.pointer.gesture;
        // A second finger does not disturb the drag of a handle, or a stroke, that is under way.
        if let (Gesture::Drag(first), Some(Held::Handle(..) | Held::Stroke(_))) =
            (gesture, &self.pointer.held)
            && first.id != contact.id
        {
            return;
        }
        if !gesture.is_idle() {
            self.release_pointers();
        }
        gesture.press(contact);
        self.pointer.gesture = gesture;
        if let Gesture::Click(_) = gesture {
            self.view.hold_still();
            self.view.touched = true;
            self.scrub = None;
            self.pointer.held = self.take_hold(contact.at, handle, adding);
        }
    }

    fn take_hold(&mut self, at: Point, handle: Option<Handle>, adding: bool) -> Option<Held> {
        if self.is_blank() {
            return self.takes_stroke().then(|| Held::Stroke(Rc::default()));
        }
        let Some(handle) = handle else {
            let marquee = adding.then(|| Held::Marquee(Marquee::new(self, at), at));
            return marquee.or(self.orbit().map(|start| Held::Ground(at, start)));
        };
        let on_click = self.pick(handle, adding);
        self.editor.begin_gesture();
        Some(Held::Handle(Rc::new(Drag::new(self, handle, at)), on_click))
    }

    fn hover(&mut self, contact: Contact) {
        if self.draft.is_some() {
            return;
        }
        self.pointer.hovered = self.handle_at(contact);
        self.scrub = match self.pointer.hovered {
            Some(_) => None,
            None => self.parameter_at(contact),
        };
    }

    fn follow(&mut self, contact: Contact) {
        // A hasty tap slides a little, and must still place its disk.
        let slop = if self.draft.is_some() {
            SAME_PLACE
        } else {
            CLICK_SLOP
        };
        let Some(motion) = self.pointer.gesture.follow(contact, slop) else {
            return;
        };
        match (motion, self.pointer.held.clone()) {
            (Motion::Drag { to, .. }, Some(Held::Handle(drag, _))) => {
                self.edit_all(drag.edits(self, to));
            }
            (Motion::Drag { to, .. }, Some(Held::Marquee(marquee, _))) => {
                self.selection = marquee.selection(self, to);
                self.pointer.held = Some(Held::Marquee(marquee, to));
            }
            (Motion::Drag { from, .. }, Some(Held::Stroke(disks))) => {
                let disks = stroke::extended(&disks, from, contact, self.view.camera);
                self.pointer.held = Some(Held::Stroke(disks));
            }
            (Motion::Drag { to, .. }, Some(Held::Ground(pressed, start))) => {
                self.orbit_by_drag(start, to - pressed);
            }
            (motion, _) => motion.on_view().apply(self),
        }
    }

    fn lift(&mut self, contact: Contact) {
        if !self.pointer.gesture.has(contact) {
            return;
        }
        let clicked = self.pointer.gesture.lift(contact).is_some();
        if self.pointer.is_pressed() {
            return;
        }
        let held = self.pointer.held.take();
        self.release_pointers();
        match held {
            _ if clicked && self.draft.is_some() => self.place_disk(contact.at),
            Some(Held::Stroke(disks)) => self.end_stroke(Rc::unwrap_or_clone(disks)),
            Some(Held::Handle(drag, on_click)) => {
                if clicked {
                    self.click_disk(drag.handle.disk, on_click);
                }
                self.pointer.hovered =
                    (!contact.coarse && self.draft.is_none()).then_some(drag.handle);
            }
            None | Some(Held::Ground(..)) if clicked => self.click_ground(contact),
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests;
