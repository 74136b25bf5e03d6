//! Numbered pins that point towards the reduced control points that are off the canvas.

use diskbez::Point;
use diskbez_io::scene::{Anchor, Ink, Layer, Mark, Shape, Style};

use super::STALE;
use crate::state::State;

pub(super) fn markers(state: &State) -> Layer {
    let style = Style::filled(Ink::Reduced, 1.0);
    let items = state.edge_markers().into_iter().flat_map(|marker| {
        let middle = marker.middle();
        let wing = Point::new(marker.heading.y, -marker.heading.x) * 9.0;
        let badge = Shape::Marker {
            at: middle,
            mark: Mark::Dot,
            size: 9.5,
        };
        let number = Shape::Label {
            at: middle,
            offset: Point::new(0.0, 0.5),
            anchor: Anchor::Middle,
            text: marker.disk.to_string(),
        };
        [
            Shape::Polygon(vec![marker.tip, middle + wing, middle - wing]).styled(style),
            badge.styled(style),
            number.styled(Style::filled(Ink::Background, 1.0)),
        ]
    });
    let mut layer = Layer::new("edge-markers", items.collect());
    if !state.is_solved() {
        layer.opacity = STALE;
    }
    layer
}
