//! The editor's commands, which the tools, the menus and the keys all send.

use diskbez_io::scene::Magnify;

use super::{Action, DiskAction, Edit, Feature, State, Travel, ViewAction, Viewpoint};

/// A step is 1 for more, right or up, and −1 for the opposite.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Shortcut {
    Undo,
    Redo,
    Escape,
    /// Goes to the next disk or the one before, adding it to the selection or not.
    Select {
        forward: bool,
        adding: bool,
    },
    SelectAll,
    SelectSeveral,
    Nudge(i8, i8),
    Radius(i8),
    Weight(i8),
    Add,
    /// Places a disk of a new curve.
    Place,
    Remove,
    Elevate,
    Reverse,
    UseResult,
    Lift,
    Flatten,
    /// Turns the near side of a curve in space.
    Orbit(i8, i8),
    Look(Viewpoint),
    Snap,
    ZoomIn,
    ZoomOut,
    Fit,
    FitAll,
    Magnify,
    MagnifyMore,
    MagnifyLess,
    Show(Feature),
    Dark,
    Help,
}

impl Action for Shortcut {
    fn apply(self, state: &mut State) {
        const ZOOM_STEP: f64 = 1.4;
        if self == Self::Escape && state.pointer.is_pressed() {
            return state.abandon_gesture();
        }
        if !matches!(self, Self::ZoomIn | Self::ZoomOut | Self::Snap) && state.pointer.is_pressed()
        {
            state.release_pointers();
        }
        if state.draft_obeys(self) {
            return;
        }
        match self {
            Self::Undo => Travel::Undo.apply(state),
            Self::Redo => Travel::Redo.apply(state),
            Self::Escape => {
                state.selection.clear();
                (state.selection.adding, state.scrub) = (false, None);
            }
            Self::Select { forward, adding } => state.select_beside(forward, adding),
            Self::SelectAll => state.selection.select_all(state.edited().points().len()),
            Self::SelectSeveral => state.selection.adding ^= true,
            Self::Nudge(right, up) => state.nudge(right.into(), up.into()),
            Self::Radius(step) => state.nudge_radius(step.into()),
            Self::Weight(step) => state.nudge_weight(step.into()),
            Self::Add => DiskAction::Add.apply(state),
            Self::Place => {}
            Self::Remove => DiskAction::RemoveSelected.apply(state),
            Self::Elevate => Edit::Elevate.apply(state),
            Self::Reverse => {
                if state.edit(Edit::Reverse) {
                    state.selection.mirror(state.curve().degree());
                }
            }
            Self::UseResult => state.use_result(),
            Self::Lift => state.lift_into_space(),
            Self::Flatten => state.flatten(),
            Self::Orbit(right, up) => state.orbit_by_key(right.into(), up.into()),
            Self::Look(viewpoint) => viewpoint.apply(state),
            Self::Snap => state.change_display(|display| display.snap ^= true),
            Self::ZoomIn => ViewAction::Zoom(ZOOM_STEP).apply(state),
            Self::ZoomOut => ViewAction::Zoom(1.0 / ZOOM_STEP).apply(state),
            Self::Fit => ViewAction::Fit.apply(state),
            Self::FitAll => state.fit_all_points(),
            Self::Magnify => state.change_display(|display| {
                display.magnify = display.magnify.xor(Some(Magnify::Auto))
            }),
            Self::MagnifyMore => state.step_magnification(true),
            Self::MagnifyLess => state.step_magnification(false),
            Self::Show(part) => state.display().toggled(part).apply(state),
            Self::Dark => state.theme.switched().apply(state),
            Self::Help => state.help ^= true,
        }
    }
}

impl State {
    /// Loads it, since its control disks may lie far from the old ones.
    fn use_result(&mut self) {
        let Some(answer) = self.answer().filter(|_| self.is_solved()) else {
            return;
        };
        let heights = (self.solution.as_ref()).and_then(|solution| solution.heights(0));
        let edit = Edit::Replace(answer.reduction.curve.clone(), heights.map(Vec::from));
        match edit.clone().applied_to(self.document()) {
            Ok(document) => {
                super::Load(document).apply(self);
                self.link.count_as_work();
            }
            Err(reason) => self.refuse(&edit, reason),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_result_becomes_the_input_but_a_stale_one_never() {
        let mut state = State::solved();
        let result = state.answer().unwrap().reduction.curve.clone();
        Shortcut::UseResult.apply(&mut state);
        assert_eq!(
            (state.curve(), state.document().options.degree),
            (&result, 4)
        );
        Shortcut::Elevate.apply(&mut state);
        Shortcut::UseResult.apply(&mut state);
        assert_eq!(state.curve().degree(), 6);
    }
}
