//! Turns presses and moves of a mouse, a pen or fingers into drags, pans and pinches.

use std::rc::Rc;

use diskbez::Point;

use super::drag::Drag;
use super::{Action, DiskAction, Handle, State, ViewAction};

mod picking;

use picking::{Marquee, OnClick};

/// A press that stays within this many pixels is a click, and edits nothing.
const CLICK_SLOP: f64 = 3.0;

/// A pointer's place on the canvas.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Contact {
    pub(crate) id: i32,
    pub(crate) at: Point,
    /// A finger, which needs larger targets.
    pub(crate) coarse: bool,
}

#[derive(Clone, Default)]
pub(crate) struct PointerState {
    gesture: Option<Gesture>,
    /// Where the press began, until it has moved too far to be a click.
    click: Option<Point>,
    hovered: Option<Handle>,
}

#[derive(Clone)]
enum Gesture {
    Drag(Contact, Rc<Drag>, OnClick),
    Marquee(Contact, Marquee),
    Pan(Contact),
    Pinch(Contact, Contact),
}

impl PointerState {
    /// The handle that is held, or else the one under the mouse.
    pub(crate) fn active(&self) -> Option<Handle> {
        match &self.gesture {
            Some(Gesture::Drag(_, drag, _)) => Some(drag.handle),
            Some(_) => None,
            None => self.hovered,
        }
    }

    /// Two opposite corners of the box that is being drawn round disks.
    pub(crate) fn marquee(&self) -> Option<[Point; 2]> {
        match self.gesture {
            Some(Gesture::Marquee(held, marquee)) => Some([marquee.corner, held.at]),
            _ => None,
        }
    }

    pub(crate) fn is_pressed(&self) -> bool {
        self.gesture.is_some()
    }
}

pub(crate) enum PointerAction {
    Down(Contact),
    /// A press that adds to the selection, as one with Shift does.
    Extend(Contact),
    /// A press that pans even over a handle, as the middle button's does.
    Grab(Contact),
    Move(Contact),
    /// The pointer was lifted, or the browser took it away.
    Up(Contact),
    Leave,
    DoubleClick(Contact),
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
                state.pointer.click = None;
            }
            Self::Move(contact) => state.follow(contact),
            Self::Up(contact) => state.lift(contact),
            Self::Leave => (state.pointer.hovered, state.scrub) = (None, None),
            Self::DoubleClick(contact) => {
                if state.handle_at(contact).is_none() && !state.selection.adding {
                    DiskAction::AddAt(state.view.camera.to_plane(contact.at)).apply(state);
                }
            }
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
        self.release_pointers();
    }

    fn press(&mut self, contact: Contact, handle: Option<Handle>, adding: bool) {
        match self.pointer.gesture {
            // The same pointer cannot be pressed twice, so its release was lost.
            Some(
                Gesture::Drag(held, ..)
                | Gesture::Marquee(held, _)
                | Gesture::Pan(held)
                | Gesture::Pinch(held, _),
            ) if held.id == contact.id => {
                self.release_pointers();
                self.press(contact, handle, adding);
            }
            // A second finger does not disturb a drag that is under way.
            Some(Gesture::Drag(..)) if self.pointer.click.is_none() => {}
            Some(Gesture::Drag(first, ..) | Gesture::Marquee(first, _) | Gesture::Pan(first)) => {
                self.release_pointers();
                self.pointer.gesture = Some(Gesture::Pinch(first, contact));
            }
            Some(Gesture::Pinch(..)) => {}
            None => {
                self.view.hold_still();
                self.view.touched = true;
                self.scrub = None;
                self.pointer.click = Some(contact.at);
                self.pointer.gesture = Some(match handle {
                    Some(handle) => {
                        let on_click = self.pick(handle, adding);
                        self.editor.begin_gesture();
                        Gesture::Drag(
                            contact,
                            Rc::new(Drag::new(self, handle, contact.at)),
                            on_click,
                        )
                    }
                    None if adding => Gesture::Marquee(contact, Marquee::new(self, contact.at)),
                    None => Gesture::Pan(contact),
                });
            }
        }
    }

    fn follow(&mut self, contact: Contact) {
        match self.pointer.gesture.clone() {
            None => {
                self.pointer.hovered = self.handle_at(contact);
                self.scrub = self
                    .pointer
                    .hovered
                    .is_none()
                    .then(|| self.parameter_at(contact))
                    .flatten();
            }
            Some(Gesture::Drag(held, drag, _)) if held.id == contact.id => {
                if self.has_left_click(contact) {
                    self.edit_all(drag.edits(self, contact.at));
                }
            }
            Some(Gesture::Marquee(held, marquee)) if held.id == contact.id => {
                self.selection = marquee.selection(self, contact.at);
                self.pointer.gesture = Some(Gesture::Marquee(contact, marquee));
            }
            Some(Gesture::Pan(held)) if held.id == contact.id => {
                if self.has_left_click(contact) {
                    ViewAction::pan(held.at, contact.at).apply(self);
                    self.pointer.gesture = Some(Gesture::Pan(contact));
                }
            }
            Some(Gesture::Pinch(moved, other) | Gesture::Pinch(other, moved))
                if moved.id == contact.id =>
            {
                ViewAction::pinch(moved.at, contact.at, other.at).apply(self);
                self.pointer.gesture = Some(Gesture::Pinch(contact, other));
            }
            Some(_) => {}
        }
    }

    fn has_left_click(&mut self, contact: Contact) -> bool {
        self.pointer
            .click
            .take_if(|start| start.distance(contact.at) > CLICK_SLOP);
        self.pointer.click.is_none()
    }

    fn lift(&mut self, contact: Contact) {
        let clicked = self.pointer.click.is_some();
        match self.pointer.gesture.clone() {
            Some(Gesture::Drag(held, drag, on_click)) if held.id == contact.id => {
                self.release_pointers();
                if clicked {
                    self.click_disk(drag.handle.disk, on_click);
                }
                self.pointer.hovered = (!contact.coarse).then_some(drag.handle);
            }
            Some(Gesture::Marquee(held, _)) if held.id == contact.id => self.release_pointers(),
            Some(Gesture::Pan(held)) if held.id == contact.id => {
                self.release_pointers();
                if clicked {
                    self.click_ground(contact);
                }
            }
            Some(Gesture::Pinch(lifted, other) | Gesture::Pinch(other, lifted))
                if lifted.id == contact.id =>
            {
                self.pointer.gesture = Some(Gesture::Pan(other));
            }
            _ => {}
        }
    }
}

#[cfg(test)]
mod tests;
