//! Light or dark: the system's choice, unless the user has made the other.

use diskbez_io::scene::Palette;

use super::{Action, State};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Theme {
    pub(crate) system: Palette,
    pub(crate) chosen: Option<Palette>,
}

impl Theme {
    /// Switching back to the system's palette follows the system again.
    pub(super) fn switched(self) -> Self {
        let other = match self.chosen.unwrap_or(self.system) {
            Palette::Light => Palette::Dark,
            Palette::Dark => Palette::Light,
        };
        Self {
            chosen: (other != self.system).then_some(other),
            ..self
        }
    }
}

impl Action for Theme {
    fn apply(self, state: &mut State) {
        state.theme = self;
        state.palette = self.chosen.unwrap_or(self.system);
    }
}

/// The system's palette has changed to this one.
impl Action for Palette {
    fn apply(self, state: &mut State) {
        Theme {
            system: self,
            ..state.theme
        }
        .apply(state);
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Shortcut;

    #[test]
    fn a_choice_outlasts_the_systems_changes_until_it_is_switched_back() {
        let mut state = State::default();
        Shortcut::Dark.apply(&mut state);
        Palette::Dark.apply(&mut state);
        Palette::Light.apply(&mut state);
        assert_eq!(state.palette, Palette::Dark);
        Shortcut::Dark.apply(&mut state);
        Palette::Dark.apply(&mut state);
        assert_eq!((state.palette, state.theme.chosen), (Palette::Dark, None));
    }
}
