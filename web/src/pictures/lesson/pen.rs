//! Draws things of the curve's plane in canvas pixels.

use diskbez::{Curve, Disk, Point};
use diskbez_io::scene::{Anchor, Ink, Item, Mark, Shape, Stroke, Style};

use crate::state::Camera;

pub(super) struct Pen {
    pub(super) camera: Camera,
    pub(super) items: Vec<Item>,
}

impl Pen {
    pub(super) fn new(camera: Camera) -> Self {
        Self {
            camera,
            items: Vec::new(),
        }
    }

    pub(super) fn line(&mut self, points: &[Point], stroke: Stroke) {
        let pixels = points.iter().map(|&point| self.camera.to_screen(point));
        self.items
            .push(Shape::Polyline(pixels.collect()).styled(Style::stroked(stroke)));
    }

    pub(super) fn curve(&mut self, curve: &Curve, stroke: Stroke) {
        let tolerance = (0.25 * self.camera.pixel()).max(1e-6 * curve.bounds().diagonal());
        let samples = curve.flatten(tolerance).into_iter();
        self.line(
            &samples.map(|(_, disk)| disk.centre).collect::<Vec<_>>(),
            stroke,
        );
    }

    pub(super) fn circle(&mut self, disk: Disk, stroke: Stroke, fill: f64) {
        let disk = Disk::new(
            self.camera.to_screen(disk.centre),
            disk.radius * self.camera.scale,
        );
        self.items
            .push(Shape::Circle(disk).styled(Style::filled(stroke.ink, fill).with_stroke(stroke)));
    }

    pub(super) fn mark(&mut self, at: Point, mark: Mark, size: f64, ink: Ink) {
        self.items
            .push(marker(self.camera.to_screen(at), mark, size, ink));
    }

    pub(super) fn label(&mut self, at: Point, offset: [f64; 2], text: String, ink: Ink) {
        self.items.push(Item::label(
            self.camera.to_screen(at),
            offset,
            Anchor::Middle,
            text,
            ink,
        ));
    }

    pub(super) fn arrow(&mut self, from: Point, to: Point, stroke: Stroke) {
        self.line(&[from, to], stroke);
        let back = (from - to) * (11.0 * self.camera.pixel() / from.distance(to));
        if back.is_finite() {
            let side = Point::new(-back.y, back.x) * 0.45;
            self.line(
                &[to + back + side, to, to + back - side],
                Stroke::new(stroke.ink, stroke.width),
            );
        }
    }
}

/// A solid mark with a rim in the ground's colour, so that it stands clear of lines.
pub(super) fn marker(at: Point, mark: Mark, size: f64, ink: Ink) -> Item {
    Shape::Marker { at, mark, size }
        .styled(Style::filled(ink, 1.0).with_stroke(Stroke::new(Ink::Background, 1.0)))
}
