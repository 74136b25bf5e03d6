//! Which control disks are selected.

use diskbez::{Curve, MAX_DEGREE};
use diskbez_io::Document;

use super::editor::Editor;
use super::table::rows;
use super::{Action, State};

const _: () = assert!(MAX_DEGREE < u64::BITS as usize - 1);

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Selection {
    /// One bit for each disk.
    members: u64,
    latest: usize,
    /// Whether a plain press adds to the selection, for those who have no Shift key.
    pub(crate) adding: bool,
}

impl Default for Selection {
    fn default() -> Self {
        Self::inviting(&Editor::default().document().curve)
    }
}

impl Selection {
    /// A new curve starts with an inner disk selected, so that its knobs show what can be dragged.
    pub(super) fn inviting(curve: &Curve) -> Self {
        let latest = ((curve.degree() - 1) / 2).max(1);
        Self {
            members: 1 << latest,
            latest,
            adding: false,
        }
    }

    pub(crate) fn contains(&self, disk: usize) -> bool {
        self.members >> disk & 1 == 1
    }

    pub(crate) fn disks(self) -> impl Iterator<Item = usize> {
        (0..=MAX_DEGREE).filter(move |&disk| self.contains(disk))
    }

    /// The selected disk that was chosen last.
    pub(crate) fn disk(&self) -> Option<usize> {
        Some(self.latest)
            .filter(|&disk| self.contains(disk))
            .or_else(|| self.disks().last())
    }

    /// The selected disk, if there is just one.
    pub(crate) fn only(&self) -> Option<usize> {
        self.disk().filter(|_| self.members.is_power_of_two())
    }

    pub(super) fn select(&mut self, disk: usize) {
        self.clear();
        self.add(disk);
    }

    pub(super) fn add(&mut self, disk: usize) {
        self.members |= 1 << disk;
        self.latest = disk;
    }

    pub(super) fn remove(&mut self, disk: usize) {
        self.members &= !(1 << disk);
    }

    pub(super) fn select_all(&mut self, count: usize) {
        self.members = (1 << count) - 1;
    }

    pub(super) fn clear(&mut self) {
        self.members = 0;
    }

    pub(super) fn keep_within(&mut self, count: usize) {
        let any = self.members != 0;
        self.members &= (1 << count) - 1;
        if any && self.members == 0 {
            self.add(count - 1);
        }
    }

    /// Follows the disks of a curve of this degree as it is reversed.
    pub(super) fn mirror(&mut self, degree: usize) {
        self.members = self.members.reverse_bits() >> (u64::BITS as usize - 1 - degree);
        self.latest = degree.saturating_sub(self.latest);
    }

    /// Selects the disks that differ, to show what an undo did, unless that is none or nearly all.
    pub(super) fn select_changed(&mut self, before: &Document, after: &Document) {
        let [old, new] = [before, after].map(|side| rows(&side.curve, side.heights.as_deref()));
        let changed = (old.zip(new).enumerate())
            .filter(|(_, (old, new))| old != new)
            .fold(0_u64, |members, (disk, _)| members | 1 << disk);
        if before.curve.degree() == after.curve.degree()
            && (1..after.curve.degree()).contains(&(changed.count_ones() as usize))
        {
            self.members = changed;
        }
    }
}

/// Chooses a disk by its number.
#[derive(Clone, Copy)]
pub(crate) enum Pick {
    Only(usize),
    Toggle(usize),
}

impl Action for Pick {
    fn apply(self, state: &mut State) {
        match self {
            Self::Only(disk) | Self::Toggle(disk) if disk > state.edited().degree() => {}
            Self::Only(disk) => state.selection.select(disk),
            Self::Toggle(disk) if state.selection.contains(disk) => state.selection.remove(disk),
            Self::Toggle(disk) => state.selection.add(disk),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Shortcut;

    #[test]
    fn the_selection_follows_its_disks_through_a_reversal() {
        let mut state = State::default();
        Pick::Toggle(0).apply(&mut state);
        Shortcut::Reverse.apply(&mut state);
        assert_eq!(state.selection.disks().collect::<Vec<_>>(), [5, 8]);
        assert_eq!(
            (state.selection.disk(), state.selection.only()),
            (Some(8), None)
        );
    }
}
