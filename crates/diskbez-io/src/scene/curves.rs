//! The parts of one curve as items. `tolerance` is how far a segment may stray from the curve.

use diskbez::Curve;

use super::{Item, Shape, Stroke, Style};

/// The centre curve.
pub fn centre_curve(curve: &Curve, tolerance: f64, stroke: Stroke) -> Item {
    let points = curve
        .flatten(tolerance)
        .into_iter()
        .map(|(_, disk)| disk.centre);
    Shape::Polyline(points.collect()).styled(Style::stroked(stroke))
}

/// The segments that join the control points.
pub fn control_polygon(curve: &Curve, stroke: Stroke) -> Item {
    Shape::Polyline(curve.points().to_vec()).styled(Style::stroked(stroke))
}

/// The union of the curve's disks, tinted with the ink of its `edge` at the opacity `tint`.
pub fn envelope(curve: &Curve, tolerance: f64, edge: Stroke, tint: f64) -> Vec<Item> {
    if curve.radii().iter().all(|&radius| radius == 0.0) {
        return Vec::new();
    }
    let outline = curve.outline(tolerance);
    let region = Shape::Polygon(outline.region).styled(Style::filled(edge.ink, tint));
    let edges = outline
        .boundary
        .into_iter()
        .map(|points| Shape::Polyline(points).styled(Style::stroked(edge)));
    std::iter::once(region).chain(edges).collect()
}
