//! Pointing at one value of t, in the picture or in the plot.

use diskbez::{Disk, Point};

use super::{Action, Contact, State};

/// How many pixels from the curve a finger points at it: half a touch target.
const FINGER_RANGE: f64 = 22.0;
/// The same for a mouse or a pen.
const MOUSE_RANGE: f64 = 12.0;
/// The curve is sampled to a pixel, but to no less than this share of its size, or a deep zoom
/// would make every move slow.
const FINEST_SAMPLING: f64 = 1e-5;
/// Each keeps two thirds of a leg, so these leave about two millionths of it.
const TRISECTIONS: usize = 32;

/// Points at this t, kept within 0 to 1, or at none.
pub(crate) struct Scrub(pub(crate) Option<f64>);

impl Scrub {
    /// What a key does on the plot, as on a slider that stands at `t`.
    pub(crate) fn by_key(key: &str, t: Option<f64>) -> Option<Self> {
        let hundredths = match key {
            "ArrowRight" | "ArrowUp" => 1.0,
            "ArrowLeft" | "ArrowDown" => -1.0,
            "PageUp" => 10.0,
            "PageDown" => -10.0,
            "End" => 100.0,
            "Home" => -100.0,
            "Escape" => return Some(Self(None)),
            _ => return None,
        };
        Some(Self(Some(
            ((100.0 * t.unwrap_or(0.0)).round() + hundredths) / 100.0,
        )))
    }
}

impl Action for Scrub {
    fn apply(self, state: &mut State) {
        state.scrub = self.0.filter(|t| !t.is_nan()).map(|t| t.clamp(0.0, 1.0));
    }
}

/// The original's disk at t, and the reduced disk that is matched to it, as the canvas shows them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Probe {
    pub(crate) t: f64,
    pub(crate) original: Disk,
    pub(crate) reduced: Disk,
    /// The part of their distance that runs towards the eye.
    depth_gap: f64,
}

impl Probe {
    pub(crate) fn distance(self) -> f64 {
        let across = self.original.centre.distance(self.reduced.centre);
        Point::new(across, self.depth_gap).length()
    }

    pub(crate) fn spare(self) -> f64 {
        self.reduced.radius - self.original.radius
    }
}

impl State {
    pub(crate) fn probe(&self) -> Option<Probe> {
        let t = self.scrub?;
        let solution = self.solution.as_ref().filter(|_| self.is_solved())?;
        let seen = solution.seen(self.orbit())?;
        let depth_gap = self.orbit().and_then(|orbit| solution.depth_gap(orbit, t));
        Some(Probe {
            t,
            original: seen.original().eval(t),
            reduced: seen.reduced().disk_at(t),
            depth_gap: depth_gap.unwrap_or(0.0),
        })
    }

    /// The t of the curve's point nearest the pointer, if that is on the curve or within either radius of it.
    pub(super) fn parameter_at(&self, contact: Contact) -> Option<f64> {
        let (curve, camera) = (self.seen_curve(), self.view.camera);
        let samples = curve.flatten(
            camera
                .pixel()
                .max(FINEST_SAMPLING * curve.bounds().diagonal()),
        );
        let from_leg = |leg: &&[(f64, Disk)]| {
            contact.at.distance_to_segment(
                camera.to_screen(leg[0].1.centre),
                camera.to_screen(leg[1].1.centre),
            )
        };
        let leg = samples
            .windows(2)
            .min_by(|a, b| from_leg(a).total_cmp(&from_leg(b)))?;
        // The speed along a leg need not be even, so t is searched for and not interpolated.
        let from_curve = |t| camera.to_screen(curve.eval(t).centre).distance(contact.at);
        let (mut low, mut high) = (leg[0].0, leg[1].0);
        for _ in 0..TRISECTIONS {
            let third = (high - low) / 3.0;
            if from_curve(low + third) < from_curve(high - third) {
                high -= third
            } else {
                low += third
            }
        }
        let range = if contact.coarse {
            FINGER_RANGE
        } else {
            MOUSE_RANGE
        };
        let reduced = (self.answer().map(|answer| &answer.reduction))
            .filter(|_| self.display().shows(super::Feature::Reduced))
            .map_or(0.0, |reduction| {
                reduction.curve.eval(reduction.matched(low)).radius
            });
        let radius = curve.eval(low).radius.max(reduced);
        (from_curve(low) <= range.max(radius * camera.scale)).then_some(low)
    }
}

#[cfg(test)]
mod tests {
    use diskbez::Point;

    use super::*;
    use crate::state::{Edit, OpenLink};

    fn pointed(state: &State, point: Point) -> Option<f64> {
        let at = state.view.camera.to_screen(point);
        state.parameter_at(Contact {
            id: 1,
            at,
            coarse: false,
            pressure: None,
        })
    }

    #[test]
    fn pointing_at_the_curve_finds_its_parameter_even_at_uneven_speed() {
        let mut line = State::default();
        OpenLink("p=0,0,0,1;1,0,0,30;9,0,0,1".into()).apply(&mut line);
        for state in [State::solved(), line] {
            for t in [0.0, 0.13, 0.5, 0.97] {
                assert!((pointed(&state, state.curve().eval(t).centre).unwrap() - t).abs() < 1e-3);
            }
            assert_eq!(pointed(&state, Point::new(60.0, 40.0)), None);
        }
    }

    #[test]
    fn the_reduced_disk_holds_the_original_and_a_stale_one_is_not_shown() {
        let mut state = State::solved();
        Scrub(Some(0.4)).apply(&mut state);
        let probe = state.probe().unwrap();
        assert!(probe.distance() > 0.0 && probe.spare() >= probe.distance());
        Edit::Radius(2, 9.0).apply(&mut state);
        assert_eq!(state.probe(), None);
    }
}
