//! The two disks at the t that is pointed at.

use diskbez::Disk;
use diskbez_io::scene::{Anchor, Dash, Ink, Item, Layer, Mark, Shape, Stroke, Style};

use crate::state::State;

pub(super) fn disks(state: &State) -> Layer {
    let camera = state.view.camera;
    let items = state.probe().map_or_else(Vec::new, |probe| {
        let [original, reduced] = [probe.original, probe.reduced]
            .map(|disk| Disk::new(camera.to_screen(disk.centre), disk.radius * camera.scale));
        let centre = |disk: Disk, mark, size, ink| {
            Shape::Marker {
                at: disk.centre,
                mark,
                size,
            }
            .styled(Style::filled(ink, 1.0).with_stroke(Stroke::new(Ink::Background, 1.0)))
        };
        let above = [0.0, -(reduced.radius.min(80.0) + 16.0)];
        vec![
            Shape::Circle(original).styled(
                Style::filled(Ink::Background, 0.7).with_stroke(Stroke::new(Ink::Original, 2.0)),
            ),
            Shape::Circle(reduced).styled(Style::stroked(
                Stroke::new(Ink::Reduced, 2.0).dashed(Dash::Dotted),
            )),
            Shape::Polyline(vec![original.centre, reduced.centre])
                .styled(Style::stroked(Stroke::new(Ink::Text, 1.5))),
            centre(original, Mark::Dot, 5.0, Ink::Original),
            centre(reduced, Mark::Square, 2.5, Ink::Reduced),
            Item::label(
                original.centre,
                above,
                Anchor::Middle,
                format!("t = {:.3}", probe.t),
                Ink::Text,
            ),
        ]
    });
    Layer::new("scrub", items)
}
