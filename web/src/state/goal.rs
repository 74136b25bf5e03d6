//! Switching between the three goals, each starting from the result on screen.

use diskbez::{Curve, Method};

use super::{Action, Edit, Setting, State};
use crate::numbers::figure;

/// The tolerance to start from when there is no result, as a share of the curve's size.
const FIRST_TOLERANCE: f64 = 0.01;
/// The least to start from, likewise. An exact result's own error is only rounding.
const LEAST_TOLERANCE: f64 = 1e-9;
/// The least for pieces, likewise, at which they are few enough to be told apart.
const LEAST_PIECES_TOLERANCE: f64 = 1e-3;
/// A tolerance stays between this and its reciprocal, so that it is an ordinary number.
const TOLERANCE_RANGE: f64 = 1e300;
/// Two digits are off by 5% at most, so a value times this is never rounded to below itself.
const ROUNDING_UP: f64 = 1.06;
/// Pieces start as cubics, which most programs take.
const CUBIC: usize = 3;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum ChooseGoal {
    Degree,
    /// Also selects `minimax`, which alone can prove a degree the lowest.
    Tolerance,
    Pieces,
}

impl ChooseGoal {
    pub(crate) const ALL: [Self; 3] = [Self::Degree, Self::Tolerance, Self::Pieces];
}

impl Action for ChooseGoal {
    fn apply(self, state: &mut State) {
        let document = state.document();
        let asked = document.pieces.or(document.tolerance);
        let settings = match self {
            Self::Degree => [
                Setting::Method(document.options.method),
                Setting::Degree(state.target_degree()),
            ],
            Self::Tolerance => [
                Setting::Method(Method::Minimax),
                Setting::Tolerance(asked.unwrap_or_else(|| state.met_tolerance(LEAST_TOLERANCE))),
            ],
            Self::Pieces => [
                Setting::Pieces(state.starting_tolerance()),
                Setting::Degree(pieces_of(&document.curve).min(state.target_degree())),
            ],
        };
        state.edit_all(settings.map(Edit::Set));
    }
}

impl State {
    /// The tolerance that pieces start with.
    pub(super) fn starting_tolerance(&self) -> f64 {
        (self.document().tolerance).unwrap_or_else(|| self.met_tolerance(LEAST_PIECES_TOLERANCE))
    }

    /// A short tolerance that the result on screen meets, of at least this share of the curve's size.
    fn met_tolerance(&self, least: f64) -> f64 {
        let size = diskbez_protocol::size(self.curve(), self.heights());
        // An error at matched parameters may be out of reach at equal ones.
        let error = (self.answer().map(|answer| &answer.reduction))
            .filter(|reduction| reduction.map.is_none())
            .map_or(FIRST_TOLERANCE * size, |reduction| reduction.error.max);
        a_little_over(error.max(least * size))
    }
}

/// The degree that pieces of `curve` start with.
pub(super) fn pieces_of(curve: &Curve) -> usize {
    CUBIC.min(curve.degree() - 1)
}

/// A number of two digits that is no less than `error`.
pub(super) fn a_little_over(error: f64) -> f64 {
    let wanted = (ROUNDING_UP * error).clamp(1.0 / TOLERANCE_RANGE, TOLERANCE_RANGE);
    figure(wanted, 2).parse().unwrap_or(wanted)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Scrub, Travel, Verdict};

    #[test]
    fn pieces_start_as_cubics_as_close_as_the_curve_was_and_each_goal_leaves_them() {
        let mut state = State::solved();
        let (before, error) = (
            state.document().clone(),
            state.reduced().unwrap().max_error(),
        );
        ChooseGoal::Pieces.apply(&mut state);
        let tolerance = state.document().pieces.unwrap();
        assert!((error..1.2 * error).contains(&tolerance));
        state.solve();
        let pieces = state.pieces().unwrap();
        assert!(pieces.degree() == 3 && pieces.curves.len() > 1 && pieces.max_error <= tolerance);
        assert!(state.verdict() == Verdict::Proved && state.answer().is_none());
        Scrub(Some(0.4)).apply(&mut state);
        let probe = state.probe().unwrap();
        assert!(probe.distance() <= probe.spare() && probe.distance() <= tolerance);

        for (goal, kept) in [
            (ChooseGoal::Degree, None),
            (ChooseGoal::Tolerance, Some(tolerance)),
        ] {
            goal.apply(&mut state);
            assert_eq!(
                (state.document().pieces, state.document().tolerance),
                (None, kept)
            );
            Travel::Undo.apply(&mut state);
        }
        Travel::Undo.apply(&mut state);
        assert_eq!(*state.document(), before);
    }

    #[test]
    fn the_ends_of_one_curve_rule_out_no_degree_of_pieces() {
        let mut state = State::default();
        ChooseGoal::Pieces.apply(&mut state);
        Edit::Set(Setting::Degree(1)).apply(&mut state);
        assert!(state.notice.is_none() && state.document().pieces.is_some());
        assert_eq!(state.document().options.degree, 1);
    }
}
