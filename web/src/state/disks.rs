//! Adding and removing disks.

use diskbez::space::Point3;
use diskbez::{Disk, MAX_DEGREE, Point};

use super::{Action, Edit, Notice, State};
use crate::numbers::three_digits;

pub(crate) enum DiskAction {
    /// Adds a disk halfway along the leg after the selected one, or along the longest leg.
    Add,
    /// Adds a disk at this point, where it lengthens the control polygon least. In space it lies as
    /// deep as its neighbours do on average.
    AddAt(Point),
    RemoveSelected,
}

impl Action for DiskAction {
    fn apply(self, state: &mut State) {
        state.release_pointers();
        let points = state.centres();
        match self {
            Self::Add => {
                let last = points.len() - 1;
                let longest =
                    || least(1..=last, |index| -points[index - 1].distance(points[index]));
                let index = state
                    .selection
                    .disk()
                    .map_or_else(longest, |disk| (disk + 1).min(last));
                state.insert(index, points[index - 1] * 0.5 + points[index] * 0.5);
            }
            Self::AddAt(point) => {
                let seen = state.seen_curve().into_owned();
                let index = least(0..=seen.degree() + 1, |index| {
                    detour(seen.points(), index, point)
                });
                let toward = state.direction().toward();
                let depth = |disk: usize| points[disk.min(points.len() - 1)].dot(toward);
                let depth = depth(index.saturating_sub(1)).midpoint(depth(index));
                state.insert(index, state.across(point) + toward * depth);
            }
            Self::RemoveSelected => {
                let selected: Vec<_> = state.selection.disks().collect();
                if let Some(&first) = selected.first()
                    && state.edit_count(selected.into_iter().rev().map(Edit::Remove).collect())
                {
                    state.selection.select(first.min(state.curve().degree()));
                }
            }
        }
    }
}

impl State {
    /// The new disk takes after its neighbours in radius and weight.
    fn insert(&mut self, index: usize, at: Point3) {
        let curve = self.curve();
        if curve.degree() == MAX_DEGREE {
            let most = MAX_DEGREE + 1;
            let reason = format!(
                "a curve holds at most {most} {}s; remove one first",
                self.noun()
            );
            return Notice::refusal(reason).apply(self);
        }
        let (before, after) = (index.saturating_sub(1), index.min(curve.degree()));
        let between = |values: &[f64]| three_digits(f64::midpoint(values[before], values[after]));
        let round = |value| self.rounding().round(value);
        let disk = Disk::new(Point::new(round(at.x), round(at.y)), between(curve.radii()));
        let weight = between(curve.weights());
        let mut edits = vec![Edit::Insert {
            index,
            disk,
            weight,
        }];
        edits.extend(self.is_spatial().then(|| Edit::Height(index, round(at.z))));
        if self.edit_count(edits) {
            self.selection.select(index);
        }
    }
}

fn least(indices: impl Iterator<Item = usize>, cost: impl Fn(usize) -> f64) -> usize {
    indices
        .min_by(|&a, &b| cost(a).total_cmp(&cost(b)))
        .unwrap_or(0)
}

/// How much longer the polygon gets with `point` inserted at `index`.
fn detour(points: &[Point], index: usize, point: Point) -> f64 {
    match (
        index.checked_sub(1).map(|before| points[before]),
        points.get(index).copied(),
    ) {
        (Some(before), Some(after)) => {
            before.distance(point) + point.distance(after) - before.distance(after)
        }
        (before, after) => before.or(after).map_or(0.0, |end| end.distance(point)),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_disk_goes_into_the_nearest_leg_or_past_an_end() {
        for (at, index) in [([27.0, 31.0], 3), ([75.0, 35.0], 9), ([5.0, 5.0], 0)] {
            let mut state = State::default();
            DiskAction::AddAt(at.into()).apply(&mut state);
            assert_eq!(state.selection.disk(), Some(index));
            assert_eq!(state.curve().points()[index], at.into());
        }
    }

    #[test]
    fn adding_stops_at_the_highest_degree_with_a_message() {
        let mut state = State::default();
        for _ in 0..MAX_DEGREE {
            DiskAction::Add.apply(&mut state);
        }
        assert_eq!(state.curve().degree(), MAX_DEGREE);
        assert!(state.notice.unwrap().detail.contains("at most 33"));
    }

    #[test]
    fn a_removal_that_would_leave_too_few_removes_none() {
        let mut state = State::default();
        state.selection.select_all(9);
        DiskAction::RemoveSelected.apply(&mut state);
        assert_eq!(state.document(), State::default().document());
        assert!(state.notice.is_some() && state.selection.disks().count() == 9);
    }

    #[test]
    fn removing_the_last_disk_selects_the_new_last() {
        let mut state = State::default();
        state.selection.select(8);
        DiskAction::RemoveSelected.apply(&mut state);
        assert_eq!(state.selection.disk(), Some(7));
    }
}
