//! Selecting, moving and resizing disks by key.

use diskbez::Point;

use super::drag::{each_axis, shifted};
use super::{Action, Edit, State, ViewAction};
use crate::numbers::{round_to, three_digits, tidy_sum};

/// How far one step pans the view, in pixels.
const PAN: f64 = 20.0;
/// A disk reached by key is kept this many pixels inside the canvas, clear of the tools.
const MARGIN: Point = Point::new(24.0, 68.0);
/// A step aslant of the axes is rounded to this share of itself: short to write, and a hundred of
/// them change the depth by less than one.
const SLANT_PRECISION: f64 = 0.01;

impl State {
    /// Moves the selected disks by so many steps right and up, or the view if there are none.
    pub(super) fn nudge(&mut self, right: f64, up: f64) {
        let Some(lead) = self.selection.disk() else {
            return self.move_view(right, up);
        };
        let (points, rounding) = (self.centres(), self.rounding());
        let along = |from: f64, change: f64| {
            if rounding.snaps && change != 0.0 {
                tidy_sum(rounding.round(from + change), -from)
            } else {
                round_to(change, SLANT_PRECISION * rounding.step())
            }
        };
        let change = self.across(Point::new(right, up) * rounding.step());
        let shift = each_axis(points[lead], change, &along);
        let edits: Vec<_> = (self.selection.disks())
            .flat_map(|disk| self.placing(disk, shifted(points[disk], shift)))
            .collect();
        self.edit_all(edits);
        self.reveal(lead);
    }

    /// In space a single step orbits, and the longer one that Shift gives pans by one.
    fn move_view(&mut self, right: f64, up: f64) {
        let steps = Point::new(-right, up);
        match steps.length() {
            _ if !self.is_spatial() => self.pan_by(steps * PAN),
            1.0 => self.orbit_by_key(right, up),
            length => self.pan_by(steps * (PAN / length)),
        }
    }

    pub(super) fn nudge_radius(&mut self, steps: f64) {
        let curve = self.edited();
        let (radii, change) = (curve.radii(), steps * self.rounding().step());
        let edits: Vec<_> = (self.selection.disks())
            .map(|disk| Edit::Radius(disk, tidy_sum(radii[disk], change).max(0.0)))
            .collect();
        self.edit_all(edits);
    }

    pub(super) fn nudge_weight(&mut self, steps: f64) {
        let edits: Vec<_> = (self.selection.disks())
            .map(|disk| {
                let weight = self.edited().weights()[disk] * libm::pow(1.1, steps);
                Edit::Weight(disk, three_digits(weight))
            })
            .collect();
        self.edit_all(edits);
    }

    /// Goes to the next disk or the one before, round the ends.
    pub(super) fn select_beside(&mut self, forward: bool, adding: bool) {
        let count = self.edited().points().len();
        let (step, first) = if forward {
            (1, 0)
        } else {
            (count - 1, count - 1)
        };
        let disk = self
            .selection
            .disk()
            .map_or(first, |disk| (disk + step) % count);
        if !adding {
            self.selection.clear();
        }
        self.selection.add(disk);
        self.reveal(disk);
    }

    /// Pans no further than brings the disk into view.
    fn reveal(&mut self, disk: usize) {
        let (at, size) = (self.knobs(disk).centre, self.view.camera.size);
        let inside =
            |at: f64, margin: f64, size: f64| at.min(size - margin).max(margin.min(size / 2.0));
        let by = Point::new(
            inside(at.x, MARGIN.x, size.x),
            inside(at.y, MARGIN.y, size.y),
        ) - at;
        if by.length() > 0.5 {
            self.pan_by(by);
        }
    }

    fn pan_by(&mut self, pixels: Point) {
        let from = self.view.camera.size * 0.5;
        ViewAction::pan(from, from + pixels).apply(self);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Shortcut;

    #[test]
    fn a_nudge_keeps_typed_digits_and_comes_back_exactly() {
        let mut state = State::solved();
        let typed = Point::new(35.123456789, 1.0 / 3.0);
        Edit::Centre(3, typed).apply(&mut state);
        state.nudge(1.0, 0.0);
        assert_eq!(state.curve().points()[3], Point::new(35.223456789, typed.y));
        state.nudge(-1.0, 0.0);
        assert_eq!(state.curve().points()[3], typed);
    }

    #[test]
    fn a_snapped_nudge_lands_on_the_grid() {
        let mut state = State::solved();
        Shortcut::Snap.apply(&mut state);
        state.selection.select(1);
        state.nudge(1.0, 0.0);
        assert_eq!(state.curve().points()[1], Point::new(10.0, 25.0));
    }

    #[test]
    fn a_disk_reached_by_key_comes_into_view() {
        let mut state = State::solved();
        ViewAction::Zoom(20.0).apply(&mut state);
        state.select_beside(true, false);
        let at = state.knobs(4).centre;
        assert!((0.0..800.0).contains(&at.x) && (0.0..600.0).contains(&at.y));
    }
}
