//! Arrowheads towards the reduced control points that are off the canvas.

use diskbez::Point;
use diskbez_io::scene::{Anchor, Ink, Item, Layer, Shape, Stroke, Style};

use super::STALE;
use crate::state::State;

pub(super) fn markers(state: &State) -> Layer {
    let style = Style::filled(Ink::Reduced, 1.0).with_stroke(Stroke::new(Ink::Background, 1.5));
    let items = state.edge_markers().into_iter().flat_map(|marker| {
        let base = marker.tip - marker.heading * 16.0;
        let wing = Point::new(marker.heading.y, -marker.heading.x) * 8.0;
        let number = marker.disk.to_string();
        [
            Shape::Polygon(vec![marker.tip, base + wing, base - wing]).styled(style),
            Item::label(
                base - marker.heading * 9.0,
                [0.0; 2],
                Anchor::Middle,
                number,
                Ink::Reduced,
            ),
        ]
    });
    let mut layer = Layer::new("edge-markers", items.collect());
    if !state.is_solved() {
        layer.opacity = STALE;
    }
    layer
}
