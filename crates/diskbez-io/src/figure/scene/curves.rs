//! The parts of one curve as items. `tolerance` is how far a segment may stray from the curve.

use diskbez::{Curve, Outline, Point};

use super::{Fill, Item, Shape, Stroke, Style};

/// The centre curve.
#[doc(hidden)]
pub fn centre_curve(curve: &Curve, tolerance: f64, stroke: Stroke) -> Item {
    let points = curve
        .flatten(tolerance)
        .into_iter()
        .map(|(_, disk)| disk.centre);
    Shape::Polyline(points.collect()).styled(Style::stroked(stroke))
}

/// The segments that join the control points.
#[doc(hidden)]
pub fn control_polygon(curve: &Curve, stroke: Stroke) -> Item {
    Shape::Polyline(curve.points().to_vec()).styled(Style::stroked(stroke))
}

/// The union of the curve's disks: one filled polygon, then the polylines of its edge.
/// It is empty if all radii are 0.
#[doc(hidden)]
pub fn envelope(curve: &Curve, tolerance: f64, fill: Fill, edge: Stroke) -> Vec<Item> {
    match has_width(curve) {
        true => band(curve.outline(tolerance), fill, edge),
        false => Vec::new(),
    }
}

/// The [`envelope`] and the points of the [`centre_curve`], in about the time of the first.
pub(super) fn envelope_and_centre(
    curve: &Curve,
    tolerance: f64,
    fill: Fill,
    edge: Stroke,
) -> (Vec<Item>, Vec<Point>) {
    let (items, samples) = if has_width(curve) {
        let (outline, samples) = curve.outline_and_samples(tolerance);
        (band(outline, fill, edge), samples)
    } else {
        (Vec::new(), curve.flatten(tolerance))
    };
    (items, samples.iter().map(|(_, disk)| disk.centre).collect())
}

fn has_width(curve: &Curve) -> bool {
    curve.radii().iter().any(|&radius| radius != 0.0)
}

fn band(outline: Outline, fill: Fill, edge: Stroke) -> Vec<Item> {
    let region = Shape::Polygon(outline.region).styled(Style::filled(fill.ink, fill.opacity));
    let edges = outline
        .boundary
        .into_iter()
        .map(|points| Shape::Polyline(points).styled(Style::stroked(edge)));
    std::iter::once(region).chain(edges).collect()
}
