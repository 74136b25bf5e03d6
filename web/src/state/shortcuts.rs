//! The keys that work while the canvas has the focus.

use super::{Action, DiskAction, State, ViewAction};

#[derive(Clone, Copy)]
pub(crate) enum Shortcut {
    Escape,
    Remove,
    ZoomIn,
    ZoomOut,
    Fit,
}

impl Shortcut {
    /// `key` is the name that the browser gives it.
    pub(crate) fn for_key(key: &str) -> Option<Self> {
        Some(match key {
            "Escape" => Self::Escape,
            "Delete" | "Backspace" => Self::Remove,
            "+" | "=" => Self::ZoomIn,
            "-" => Self::ZoomOut,
            "0" => Self::Fit,
            _ => return None,
        })
    }
}

impl Action for Shortcut {
    fn apply(self, state: &mut State) {
        const ZOOM_STEP: f64 = 1.4;
        match self {
            Self::Escape if state.pointer.is_pressed() => state.abandon_gesture(),
            Self::Escape => state.selection.clear(),
            Self::Remove => DiskAction::RemoveSelected.apply(state),
            Self::ZoomIn => ViewAction::Zoom(ZOOM_STEP).apply(state),
            Self::ZoomOut => ViewAction::Zoom(1.0 / ZOOM_STEP).apply(state),
            Self::Fit => ViewAction::Fit.apply(state),
        }
    }
}
