//! The directions of x, y and z, in a corner of the canvas, for when the floor's axes may be out of sight.

use diskbez::Point;
use diskbez_io::scene::{Anchor, Ink, Item, Layer, Shape, Stroke, Style};

use crate::state::{Feature, State};

/// From the canvas's lower right corner to the origin, in pixels: above the hint and the legend.
const INSET: Point = Point::new(46.0, 122.0);
/// The length of an axis that is seen square on, and from its tip to its letter.
const ARM: f64 = 22.0;
const TIP_TO_LETTER: f64 = 9.0;
/// An axis that is drawn shorter than this points at the eye, and is left out.
const END_ON: f64 = 4.0;

pub(super) fn triad(state: &State) -> Layer {
    let mut items = Vec::new();
    let has_axes = state.is_fitted() && state.display().shows(Feature::Grid);
    if let Some(orbit) = state.orbit().filter(|_| !has_axes) {
        let origin = state.view.camera.size - INSET;
        let [right, up]: [[f64; 3]; 2] = [orbit.right().into(), orbit.up().into()];
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            let arm = Point::new(right[axis], -up[axis]) * ARM;
            if arm.length() >= END_ON {
                let (tip, offset) = (origin + arm, arm * (TIP_TO_LETTER / arm.length()));
                let pen = Style::stroked(Stroke::new(Ink::Muted, 1.5));
                items.extend([
                    Shape::Polyline(vec![origin, tip]).styled(pen),
                    Item::label(tip, offset.into(), Anchor::Middle, name.into(), Ink::Muted),
                ]);
            }
        }
    }
    Layer::new("triad", items)
}
