//! An example and its reduction, for a card of the gallery.

use diskbez::{Bounds, Point};
use diskbez_io::Document;
use diskbez_io::scene::{self, Depth, Display, Feature, Scene};
use diskbez_io::space::Orbit;
use diskbez_protocol::Timed;

use crate::solver::{ball_curve, shadow};
use crate::state::Camera;

/// The envelope is sampled to this share of the curve's size, a pixel or two, to frame it.
const FRAMING_ACCURACY: f64 = 1.0 / 200.0;
/// The pixels left clear round a thumbnail, across and down.
const MARGIN: Point = Point::new(14.0, 12.0);
/// How many pixels a thumbnail's chords may stray: too few to see.
const FLATNESS: f64 = 0.25;

/// The curves and their envelopes alone, and the camera that shows them on a canvas of `size`.
pub(crate) fn thumbnail(example: &Document, timed: Option<&Timed>, size: Point) -> (Scene, Camera) {
    let heights = example.heights.as_deref();
    let orbit = heights.map_or(Orbit::TOP, |_| example.orbit());
    let curve = shadow(&example.curve, heights, orbit);
    let mut balls = None;
    let reduction = timed.and_then(|timed| {
        let mut reduction = timed.outcome.clone().ok()?;
        balls = ball_curve(&reduction.curve, timed.heights.as_deref());
        reduction.curve = shadow(&reduction.curve, timed.heights.as_deref(), orbit);
        Some(reduction)
    });
    let drawn = reduction.as_ref().map_or(&curve, |result| &result.curve);
    let samples = curve.flatten(curve.bounds().diagonal() * FRAMING_ACCURACY);
    let disks = samples
        .into_iter()
        .flat_map(|(t, disk)| [disk, drawn.eval(t)]);
    let bounds = Bounds::around(disks).unwrap_or(curve.bounds());
    let camera = Camera::framing(bounds, size, MARGIN);
    let tolerance = FLATNESS * camera.pixel();
    let mut figure = scene::figure(&curve, reduction.as_ref(), tolerance);
    (figure.layers)
        .retain(|layer| layer.name.ends_with("curve") || layer.name.contains("envelope"));
    if let Some(original) = example.ball_curve() {
        let display = Display::default().toggled(Feature::Polygons);
        Depth::new(&original, orbit).add_to(&mut figure, balls.as_slice(), display, tolerance);
        // Its numbers would crowd a card.
        figure.layers.retain(|layer| layer.name != "axes");
    }
    (figure, camera)
}
