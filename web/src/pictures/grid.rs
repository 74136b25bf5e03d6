//! Graph paper, numbered along the left and bottom edges.

use diskbez::Point;
use diskbez_io::scene::{Anchor, Ink, Item, Layer, Shape, Stroke, Style};

use crate::numbers::{exact, ticks};
use crate::state::{Camera, Display, Feature, SNAP_GAP};

/// The least distance between lines, in pixels.
const GAP: f64 = 64.0;

pub(super) fn grid(camera: Camera, display: Display) -> Layer {
    if !display.shows(Feature::Grid) {
        return Layer::new("grid", Vec::new());
    }
    let size = camera.size;
    let (low, high) = (
        camera.to_plane(Point::new(0.0, size.y)),
        camera.to_plane(Point::new(size.x, 0.0)),
    );
    let gap = GAP * camera.pixel();
    let line = |value: f64, from: [f64; 2], to: [f64; 2]| {
        let stroke = if value == 0.0 {
            Stroke::new(Ink::Muted, 1.0).faded(0.3)
        } else {
            Stroke::new(Ink::Grid, 1.0)
        };
        Shape::Polyline(vec![from.into(), to.into()]).styled(Style::stroked(stroke))
    };
    let (mut lines, mut labels) = (Vec::new(), Vec::new());
    if display.snap {
        let (gap, fine) = (
            SNAP_GAP * camera.pixel(),
            Style::stroked(Stroke::new(Ink::Grid, 1.0).faded(0.55)),
        );
        let pixel = |x, y| camera.to_screen(Point::new(x, y));
        let upright = ticks(low.x, high.x, gap)
            .into_iter()
            .map(|x| pixel(x, low.y).x.round() + 0.5)
            .map(|x| [[x, 0.0], [x, size.y]]);
        let level = ticks(low.y, high.y, gap)
            .into_iter()
            .map(|y| pixel(low.x, y).y.round() + 0.5)
            .map(|y| [[0.0, y], [size.x, y]]);
        lines.extend(
            upright
                .chain(level)
                .map(|ends| Shape::Polyline(ends.map(Point::from).to_vec()).styled(fine)),
        );
    }
    // The lines stop short of the numbers, which saves drawing each a second time as its own halo.
    let mut free_from = 30.0;
    for value in ticks(low.x, high.x, gap) {
        let x = camera.to_screen(Point::new(value, low.y)).x.round() + 0.5;
        lines.push(line(value, [x, 0.0], [x, size.y - 20.0]));
        let text = exact(value);
        let half_width = 4.0 * text.len() as f64;
        if x - half_width > free_from && x + half_width < size.x {
            free_from = x + half_width;
            labels.push(number(
                Point::new(x, size.y),
                [0.0, -10.0],
                Anchor::Middle,
                text,
            ));
        }
    }
    for value in ticks(low.y, high.y, gap) {
        let y = camera.to_screen(Point::new(low.x, value)).y.round() + 0.5;
        let text = exact(value);
        if y < size.y - 20.0 {
            lines.push(line(
                value,
                [10.0 + 8.0 * text.len() as f64, y],
                [size.x, y],
            ));
        }
        if (10.0..size.y - 24.0).contains(&y) {
            labels.push(number(Point::new(0.0, y), [6.0, 0.0], Anchor::Start, text));
        }
    }
    lines.append(&mut labels);
    Layer::new("grid", lines)
}

/// A number beside an axis.
pub(super) fn number(at: Point, offset: [f64; 2], anchor: Anchor, text: String) -> Item {
    let mut label = Item::label(at, offset, anchor, text, Ink::Muted);
    label.style.stroke = None;
    label
}
