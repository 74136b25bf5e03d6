//! Tells clicks, pans and pinches on a drawing apart.

use diskbez::Point;

use crate::state::ViewAction;

/// A press that stays within this many pixels is a click.
const CLICK_SLOP: f64 = 6.0;

/// The pointers that are down, each by its number.
#[derive(Clone, Default)]
pub(super) struct Contacts {
    places: Vec<(i32, Point)>,
    is_click: bool,
}

impl Contacts {
    pub(super) fn press(&mut self, id: i32, at: Point) {
        // The same pointer cannot be pressed twice, so its release was lost.
        self.lift(id);
        self.is_click = self.places.is_empty();
        self.places.push((id, at));
    }

    /// One pointer pans, and two pinch.
    pub(super) fn follow(&mut self, id: i32, to: Point) -> Option<ViewAction> {
        let index = self.index(id)?;
        let from = self.places[index].1;
        self.is_click &= from.distance(to) < CLICK_SLOP;
        if self.is_click {
            return None;
        }
        self.places[index].1 = to;
        Some(match self.places.iter().find(|&&(own, _)| own != id) {
            None => ViewAction::pan(from, to),
            Some(&(_, other)) => ViewAction::pinch(from, to, other),
        })
    }

    /// The pixel that was clicked, if the press was a click.
    pub(super) fn lift(&mut self, id: i32) -> Option<Point> {
        let (_, at) = self.places.remove(self.index(id)?);
        self.is_click.then_some(at)
    }

    fn index(&self, id: i32) -> Option<usize> {
        self.places.iter().position(|&(own, _)| own == id)
    }
}
