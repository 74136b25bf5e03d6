//! Changing how the curves are shown. That lives in the document, so links and undo carry it.

use diskbez_io::Document;
use diskbez_io::scene::{Display, GREATEST_FACTOR, Magnify};

use super::{Action, State};
use crate::numbers::round_step;

impl State {
    pub(crate) fn display(&self) -> Display {
        Display::of(self.document())
    }

    /// The factor of the magnified deviation that is on screen.
    pub(crate) fn magnification(&self) -> Option<f64> {
        let display = Some(self.display()).filter(|display| display.magnify.is_some())?;
        let seen = self.seen_result()?;
        display.factor(seen.original(), seen.reduced())
    }

    /// Fixes the factor at the next round number up or down.
    pub(super) fn step_magnification(&mut self, up: bool) {
        if let Some(factor) = self.magnification() {
            // Round numbers are 2 or 2.5 times apart, so these round up to the neighbours.
            const JUST_ABOVE: f64 = 1.1;
            const BELOW_PREVIOUS: f64 = 0.35;
            let next = round_step(factor * if up { JUST_ABOVE } else { BELOW_PREVIOUS });
            let magnify = Magnify::By(next.clamp(1.0, GREATEST_FACTOR));
            self.change_display(|display| display.magnify = Some(magnify));
        }
    }

    pub(super) fn change_display(&mut self, change: impl FnOnce(&mut Display)) {
        let mut display = self.display();
        change(&mut display);
        display.apply(self);
    }
}

impl Action for Display {
    fn apply(self, state: &mut State) {
        let mut document = Document::clone(state.document());
        self.store_in(&mut document);
        state.accept(document);
        // A hidden layer is left out of the fit, and the link's receiver must see the same.
        state.refit_view();
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Feature, OpenLink, Shortcut};

    const LINK: &str = "v=1&p=0,0,0,1;1,2,0,1;2,0,0,1&m=1&c=0,0&method=fit";

    fn opened(keys: &str) -> State {
        let mut state = State::default();
        OpenLink(format!("{LINK}{keys}")).apply(&mut state);
        state
    }

    #[test]
    fn the_first_version_of_the_keys_is_read_and_written() {
        let keys = "&magnify=50&snap=1&hide=grid,polygons,envelopes,reduced";
        let display = opened(keys).display();
        assert_eq!(display.magnify, Some(Magnify::By(50.0)));
        let parts = [
            Feature::Grid,
            Feature::Polygons,
            Feature::Envelopes,
            Feature::Reduced,
        ];
        assert!(display.snap && !parts.into_iter().any(|part| display.shows(part)));
        let mut state = opened("");
        display.apply(&mut state);
        assert!(state.fragment().contains(keys));
        Display::default().apply(&mut state);
        assert_eq!(state.document(), opened("").document());
    }

    #[test]
    fn unreadable_values_count_as_left_out() {
        for keys in ["&magnify=NaN", "&magnify=-2", "&magnify=1e300", "&hide=,x"] {
            assert_eq!(opened(keys).display(), Display::default());
        }
    }

    #[test]
    fn the_factor_steps_through_round_numbers() {
        let mut state = State::solved();
        Shortcut::Magnify.apply(&mut state);
        assert_eq!(state.magnification(), Some(50.0));
        let factors = [false, false, false, true, true, true, true].map(|up| {
            state.step_magnification(up);
            state.magnification().unwrap()
        });
        assert_eq!(factors, [20.0, 10.0, 5.0, 10.0, 20.0, 50.0, 100.0]);
    }
}
