//! The camera as a link carries it. A view that nobody chose is left out, and the receiver fits their own.

use diskbez::{Bounds, Point};
use diskbez_io::View;

use super::{Camera, State};
use crate::numbers::round_to;

/// Who placed the camera.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) enum Framing {
    #[default]
    Fitted,
    /// A link or a file, whose view is passed on unchanged whatever this screen's shape.
    Given(View),
    /// The user, by panning or zooming.
    Moved,
}

impl State {
    /// Whether the framing is the page's own, and not the user's or a link's.
    pub(crate) fn is_fitted(&self) -> bool {
        self.link.framing == Framing::Fitted
    }

    /// The view for a link, rounded to a pixel.
    pub(super) fn shared_view(&self) -> Option<View> {
        let camera = self.view.camera;
        let rounded = |point: Point| {
            Point::new(
                round_to(point.x, camera.pixel()),
                round_to(point.y, camera.pixel()),
            )
        };
        match self.link.framing {
            Framing::Fitted => None,
            Framing::Given(view) => Some(view),
            // A view past the range of numbers would spoil the whole link.
            Framing::Moved => View {
                centre: rounded(camera.centre),
                size: rounded(camera.size / camera.scale),
            }
            .to_string()
            .parse()
            .ok(),
        }
    }

    /// The camera that shows all of a given view.
    pub(super) fn given_camera(&self) -> Option<Camera> {
        let Framing::Given(View { centre, size }) = self.link.framing else {
            return None;
        };
        let about_origin = Bounds {
            min: size * -0.5,
            max: size * 0.5,
        };
        let camera = Camera::framing(about_origin, self.view.camera.size, Point::new(0.0, 0.0));
        Some(Camera { centre, ..camera })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Action, Edit, OpenLink, ViewAction};

    #[test]
    fn only_a_chosen_view_is_in_the_link() {
        let mut state = State::default();
        Edit::Weight(1, 2.0).apply(&mut state);
        assert!(!state.fragment().contains("view="));
        ViewAction::Zoom(2.0).apply(&mut state);
        assert!(state.fragment().contains("view="));
        ViewAction::Fit.apply(&mut state);
        assert!(!state.fragment().contains("view="));
    }

    #[test]
    fn a_given_view_fits_any_screen_and_is_passed_on_unchanged() {
        let mut state = State::default();
        OpenLink("p=0,0;1,1;2,0&view=1,2,4,2".into()).apply(&mut state);
        ViewAction::Resize(Point::new(400.0, 800.0)).apply(&mut state);
        let camera = state.view.camera;
        assert_eq!((camera.centre, camera.scale), (Point::new(1.0, 2.0), 100.0));
        assert!(state.fragment().ends_with("&view=1,2,4,2"));
    }
}
