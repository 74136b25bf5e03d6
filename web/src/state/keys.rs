//! Which key gives which command. The sheet of shortcuts shows [`BINDINGS`].

use super::{Action, Shortcut, State, Viewpoint};

/// The groups of the sheet: each a heading, then what can be done and its keys. In the keys, a
/// space parts alternatives, and `Ctrl` is ⌘ on a Mac.
pub(crate) const BINDINGS: [(&str, &[(&str, &str)]); 6] = [
    (
        "Select, on the canvas",
        &[
            ("Next, previous disk", "N P"),
            ("Add it to the selection", "Shift+N Shift+P"),
            ("Select all", "Ctrl+A"),
            ("Select none, or cancel a drag", "Esc"),
        ],
    ),
    (
        "Edit, on the canvas",
        &[
            ("Move; with Shift, ten steps", "← → ↑ ↓"),
            ("Larger, smaller radius", "R Shift+R"),
            ("Larger, smaller weight", "W Shift+W"),
            ("Add a disk", "A"),
            ("Remove the selected disks", "Delete"),
            ("Elevate the degree", "E"),
            ("Reverse", "V"),
            ("Use the result as the input", "U"),
            ("Snap to the grid", "S"),
        ],
    ),
    (
        "New curve, on the canvas",
        &[
            ("Move the cursor", "← → ↑ ↓"),
            ("Place a disk; again, finish", "Enter"),
            ("Remove the last disk", "Delete"),
            ("Cancel", "Esc"),
        ],
    ),
    (
        "View, on the canvas",
        &[
            ("Pan, with no disk selected", "← → ↑ ↓"),
            ("Zoom in, out", "+ -"),
            ("Fit to view", "0"),
            ("Fit all reduced points too", "9"),
            ("Magnify the deviation", "M"),
            ("This sheet", "?"),
        ],
    ),
    (
        "Anywhere",
        &[
            ("Undo", "Ctrl+Z"),
            ("Redo", "Ctrl+Shift+Z Ctrl+Y"),
            ("This sheet", "Ctrl+/"),
        ],
    ),
    (
        "Files",
        &[
            ("Open, save", "Ctrl+O Ctrl+S"),
            ("Paste rows or a link", "Ctrl+V"),
        ],
    ),
];

/// The group that a curve in space adds.
pub(crate) const SPACE_BINDINGS: (&str, &[(&str, &str)]) = (
    "In space, on the canvas",
    &[
        ("Orbit", "J L I K"),
        ("Orbit, with no ball selected", "← → ↑ ↓"),
        ("Pan, with no ball selected", "Shift+arrows"),
        ("Top, Front, Side, 3D", "1 2 3 4"),
        ("Pan by pointer", "Ctrl+drag Right-drag"),
    ],
);

/// A press of a key.
pub(crate) struct Keystroke {
    /// The name that the browser gives it.
    pub(crate) key: String,
    /// Control, or ⌘.
    pub(crate) command: bool,
    pub(crate) shift: bool,
    pub(crate) alt: bool,
    /// Whether it comes from the key being held down.
    pub(crate) repeat: bool,
}

impl Keystroke {
    /// Its command while the canvas has the focus.
    pub(crate) fn shortcut(&self) -> Option<Shortcut> {
        let (far, sign, adding) = if self.shift {
            (10, -1, true)
        } else {
            (1, 1, false)
        };
        Some(
            match (self.command, self.key.to_ascii_lowercase().as_str()) {
                _ if self.alt => return None,
                (true, "a") => Shortcut::SelectAll,
                (true, _) => return None,
                (_, "escape") => Shortcut::Escape,
                (_, "n") => Shortcut::Select {
                    forward: true,
                    adding,
                },
                (_, "p") => Shortcut::Select {
                    forward: false,
                    adding,
                },
                (_, "arrowleft") => Shortcut::Nudge(-far, 0),
                (_, "arrowright") => Shortcut::Nudge(far, 0),
                (_, "arrowup") => Shortcut::Nudge(0, far),
                (_, "arrowdown") => Shortcut::Nudge(0, -far),
                (_, "r") => Shortcut::Radius(sign),
                (_, "w") => Shortcut::Weight(sign),
                (_, "a" | "insert") => Shortcut::Add,
                (_, "enter" | " ") => Shortcut::Place,
                (_, "delete" | "backspace") => Shortcut::Remove,
                (_, "e") => Shortcut::Elevate,
                (_, "v") => Shortcut::Reverse,
                (_, "u") => Shortcut::UseResult,
                (_, "s") => Shortcut::Snap,
                (_, "+" | "=") => Shortcut::ZoomIn,
                (_, "-") => Shortcut::ZoomOut,
                (_, "0") => Shortcut::Fit,
                (_, "9") => Shortcut::FitAll,
                (_, "m") => Shortcut::Magnify,
                (_, "j") => Shortcut::Orbit(-1, 0),
                (_, "l") => Shortcut::Orbit(1, 0),
                (_, "i") => Shortcut::Orbit(0, 1),
                (_, "k") => Shortcut::Orbit(0, -1),
                (_, "1") => Shortcut::Look(Viewpoint::Top),
                (_, "2") => Shortcut::Look(Viewpoint::Front),
                (_, "3") => Shortcut::Look(Viewpoint::Side),
                (_, "4") => Shortcut::Look(Viewpoint::Oblique),
                (_, "?") => Shortcut::Help,
                _ => return None,
            },
        )
    }

    /// Its command wherever the focus is. Each needs Control, so that speech input sets none off.
    pub(crate) fn global_shortcut(&self) -> Option<Shortcut> {
        match self.key.to_ascii_lowercase().as_str() {
            _ if !self.command || self.alt => None,
            "z" if !self.shift => Some(Shortcut::Undo),
            "z" | "y" => Some(Shortcut::Redo),
            "/" => Some(Shortcut::Help),
            _ => None,
        }
    }
}

/// A key pressed on the canvas. Holding it down makes one step, as a drag does.
impl Action for Keystroke {
    fn apply(self, state: &mut State) {
        let Some(shortcut) = self.shortcut() else {
            return;
        };
        state.view.touched = true;
        let slides = matches!(
            shortcut,
            Shortcut::Nudge(..) | Shortcut::Radius(_) | Shortcut::Weight(_)
        );
        let joins =
            slides && self.repeat && state.editor.is_held_step() && !state.pointer.is_pressed();
        let steps = state.editor.steps();
        if joins {
            state.editor.resume_step();
        }
        shortcut.apply(state);
        if joins {
            state.editor.end_gesture();
        }
        state
            .editor
            .hold_step(slides && state.editor.steps() > steps);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Travel;

    fn stroke(keys: &str, repeat: bool) -> Keystroke {
        let key = match keys
            .trim_start_matches("Ctrl+")
            .trim_start_matches("Shift+")
        {
            "←" => "ArrowLeft",
            "→" => "ArrowRight",
            "↑" => "ArrowUp",
            "↓" => "ArrowDown",
            "Esc" => "Escape",
            key => key,
        };
        Keystroke {
            key: key.into(),
            command: keys.contains("Ctrl"),
            shift: keys.contains("Shift"),
            alt: false,
            repeat,
        }
    }

    #[test]
    fn every_key_on_the_sheet_has_a_command() {
        // The keys for files change no state by themselves; the browser tests press them.
        for (heading, bindings) in BINDINGS
            .into_iter()
            .filter(|&(heading, _)| heading != "Files")
        {
            let command = if heading == "Anywhere" {
                Keystroke::global_shortcut
            } else {
                Keystroke::shortcut
            };
            for keys in bindings.iter().flat_map(|(_, keys)| keys.split(' ')) {
                assert!(command(&stroke(keys, false)).is_some(), "{keys}");
            }
        }
    }

    #[test]
    fn a_held_key_is_one_step_and_leaves_earlier_ones_alone() {
        let mut state = State::solved();
        stroke("W", false).apply(&mut state);
        let weighted = state.document().clone();
        for repeat in [false, true, true] {
            stroke("→", repeat).apply(&mut state);
        }
        assert_eq!(state.curve().points()[3].x, 35.3);
        Travel::Undo.apply(&mut state);
        assert_eq!(state.document(), &weighted);
        stroke("→", true).apply(&mut state);
        Travel::Undo.apply(&mut state);
        assert_eq!(state.document(), &weighted);
    }
}
