//! Panning, zooming and fitting.

use diskbez::{Bounds, Point};
use diskbez_io::scene::extent_of_all;
use diskbez_io::space::Orbit;

use super::framing::Framing;
use super::{Action, Camera, State};

/// How far the zoom may go out and in, as multiples of the zoom that fits the curve.
const ZOOM_RANGE: (f64, f64) = (1e-2, 1e5);
/// The pixels that a fitted curve leaves for a finger at each side, and for the tools that float
/// along the top and the bottom.
const MARGIN: Point = Point::new(24.0, 72.0);
/// What is left at the top and the bottom where a lesson has put the tools away: room for a label.
const BARE_MARGIN: f64 = 30.0;
/// A wide canvas leaves this share of its width at each side instead.
const SIDE_MARGIN_SHARE: f64 = 0.06;

#[derive(Clone)]
pub(crate) struct View {
    pub(crate) camera: Camera,
    /// Where a curve in space is seen from. The camera then looks at its shadow.
    pub(super) orbit: Orbit,
    /// Whether the camera refits when the canvas or the solution changes. Any touch ends that.
    fitting: bool,
    /// Whether the user has yet pressed the canvas.
    pub(crate) touched: bool,
}

impl Default for View {
    fn default() -> Self {
        Self {
            camera: Camera::default(),
            orbit: Orbit::default(),
            fitting: true,
            touched: false,
        }
    }
}

impl View {
    pub(super) fn hold_still(&mut self) {
        self.fitting = false;
    }
}

/// A change to the view of the editor, or of the converter.
#[derive(Clone, Copy)]
pub(crate) enum ViewAction {
    /// The canvas has a new size.
    Resize(Point),
    /// Zooms about the middle of the canvas.
    Zoom(f64),
    /// Zooms by `factor`, and brings what was under the pixel `from` to the pixel `to`.
    Carry {
        from: Point,
        to: Point,
        factor: f64,
    },
    Fit,
}

impl ViewAction {
    pub(crate) fn pan(from: Point, to: Point) -> Self {
        Self::Carry {
            from,
            to,
            factor: 1.0,
        }
    }

    pub(crate) fn zoom_about(at: Point, factor: f64) -> Self {
        Self::Carry {
            from: at,
            to: at,
            factor,
        }
    }

    /// One finger moves, while the `other` stays put.
    pub(super) fn pinch(from: Point, to: Point, other: Point) -> Self {
        let span = |finger: Point| finger.distance(other).max(1.0);
        Self::Carry {
            from: from.lerp(other, 0.5),
            to: to.lerp(other, 0.5),
            factor: span(to) / span(from),
        }
    }
}

impl Action for ViewAction {
    fn apply(self, state: &mut State) {
        match self {
            Self::Resize(size) => {
                state.view.camera.size = size;
                state.refit_view();
            }
            Self::Zoom(factor) => {
                Self::zoom_about(state.view.camera.size * 0.5, factor).apply(state)
            }
            Self::Carry { from, to, factor } => {
                let (fitted, scale) = (
                    state
                        .framing(state.with_floor(state.seen_curve().bounds()))
                        .scale,
                    state.view.camera.scale,
                );
                // An edit may have left the zoom outside the range; it must not jump then.
                let (least, most) = (
                    (fitted * ZOOM_RANGE.0).min(scale),
                    (fitted * ZOOM_RANGE.1).max(scale),
                );
                state
                    .view
                    .camera
                    .carry(from, to, (scale * factor).clamp(least, most));
                state.view.hold_still();
                state.link.framing = Framing::Moved;
            }
            Self::Fit => state.fit_view(),
        }
    }
}

impl State {
    pub(super) fn fit_view(&mut self) {
        self.view.fitting = true;
        self.link.framing = Framing::Fitted;
        self.refit_view();
    }

    pub(super) fn refit_view(&mut self) {
        if self.view.fitting {
            self.view.camera = self.given_camera().unwrap_or_else(|| {
                self.framing(self.step_subject().unwrap_or_else(|| self.subject()))
            });
        }
    }

    pub(super) fn framing(&self, bounds: Bounds) -> Camera {
        let size = self.view.camera.size;
        let side = (size.x * SIDE_MARGIN_SHARE).max(MARGIN.x);
        let ends = if self.hides_tools() {
            BARE_MARGIN
        } else {
            MARGIN.y
        };
        Camera::framing(bounds, size, Point::new(side, ends))
    }

    fn subject(&self) -> Bounds {
        let shown = self.is_solved() && self.display().shows(super::Feature::Reduced);
        self.with_floor(match self.seen_result().filter(|_| shown) {
            Some(seen) => extent_of_all(seen.original(), seen.reduced().curves()),
            None => self.seen_curve().bounds(),
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::Edit;

    #[test]
    fn the_zoom_stops_at_its_limits() {
        let mut state = State::default();
        state.fit_view();
        let fitted = state.view.camera.scale;
        ViewAction::Zoom(1e300).apply(&mut state);
        assert_eq!(state.view.camera.scale, fitted * ZOOM_RANGE.1);
        ViewAction::Zoom(0.0).apply(&mut state);
        assert_eq!(state.view.camera.scale, fitted * ZOOM_RANGE.0);
    }

    #[test]
    fn the_view_holds_still_after_an_edit() {
        let mut state = State::default();
        state.fit_view();
        let before = state.view.camera;
        Edit::Centre(0, Point::new(-500.0, 0.0)).apply(&mut state);
        state.refit_view();
        assert_eq!(state.view.camera, before);
    }
}
