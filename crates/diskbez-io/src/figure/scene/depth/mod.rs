//! What makes a shadow read as a curve in space: a floor with axes, the curve's trace on it, drop
//! lines, and more ink for what is nearer.

mod floor;
mod nearness;

use diskbez::space::{BallCurve, Point3};
use diskbez::{Bounds, Point};

use self::floor::Floor;
use self::nearness::Nearness;
use super::{Display, Feature, Ink, Item, Layer, Mark, Scene, Shape, Stroke, Style, centre_curve};
use crate::space::Orbit;

/// The trace on the floor is faint, so it may stray this many times as far as the curves may.
const TRACE_COARSENESS: f64 = 2.0;

/// The depth cues of a ball curve, seen from one direction.
#[doc(hidden)]
pub struct Depth<'a> {
    original: &'a BallCurve,
    orbit: Orbit,
    /// There is none where its corners would lie beyond all numbers.
    floor: Option<Floor>,
}

impl<'a> Depth<'a> {
    /// Those of `original`.
    pub fn new(original: &'a BallCurve, orbit: Orbit) -> Self {
        Self {
            original,
            orbit,
            floor: Floor::under(original, orbit),
        }
    }

    /// `extent`, widened to hold the floor and its axes if they are shown.
    pub fn around(&self, extent: Bounds, display: Display) -> Bounds {
        self.floor(display)
            .map_or(extent, |floor| extent.union(floor.bounds()))
    }

    /// Adds them to the figure of the shadows of the original and of `reduced`.
    pub fn add_to(
        &self,
        scene: &mut Scene,
        reduced: &[BallCurve],
        display: Display,
        tolerance: f64,
    ) {
        let nearness = Nearness::of(self.original, self.orbit);
        for layer in &mut scene.layers {
            let curves = match layer.name {
                "original-disks" => {
                    nearness.shade_balls(&mut layer.items, self.original);
                    continue;
                }
                "original-curve" => std::slice::from_ref(self.original),
                "reduced-curve" => reduced,
                _ => continue,
            };
            let stroke = layer.items.first().and_then(|line| line.style.stroke);
            if let Some(lines) = stroke.and_then(|pen| nearness.lines(curves, pen, tolerance)) {
                layer.items = lines;
            }
        }
        if let Some(floor) = self.floor(display) {
            let mut items = floor.grid();
            items.extend(self.trace(floor, display, TRACE_COARSENESS * tolerance));
            if display.shows(Feature::Polygons) {
                items.extend(self.drop_lines(floor));
            }
            scene.layers.insert(0, Layer::new("floor", items));
            scene.layers.insert(1, Layer::new("axes", floor.axes()));
        }
    }

    fn floor(&self, display: Display) -> Option<&Floor> {
        self.floor.as_ref().filter(|_| display.shows(Feature::Grid))
    }

    /// The shadow that a light straight above would cast on the floor.
    fn trace(&self, floor: &Floor, display: Display, tolerance: f64) -> Vec<Item> {
        let plan = self.original.top_view();
        let line = Stroke::new(Ink::Muted, 1.25).faded(0.4);
        let mut items = vec![centre_curve(&plan, tolerance, line)];
        if display.shows(Feature::Envelopes) && plan.radii().iter().any(|&radius| radius > 0.0) {
            let region = Shape::Polygon(plan.outline(tolerance).region);
            items.push(region.styled(Style::filled(Ink::Muted, 0.13)));
        }
        for item in &mut items {
            if let Shape::Polyline(points) | Shape::Polygon(points) = &mut item.shape {
                points.iter_mut().for_each(|at| *at = floor.seen(*at));
            }
        }
        items
    }

    /// From each control point straight to the floor.
    fn drop_lines(&self, floor: &Floor) -> Vec<Item> {
        let line = Style::stroked(Stroke::new(Ink::Muted, 1.0).faded(0.35));
        let mut items = Vec::new();
        for &point in self.original.points() {
            let at = floor.seen(Point::new(point.x, point.y));
            let (mark, size) = (Mark::Dot, 2.0);
            items.push(Shape::Polyline(vec![seen(point, self.orbit), at]).styled(line));
            items.push(Shape::Marker { at, mark, size }.styled(Style::filled(Ink::Muted, 0.55)));
        }
        items
    }
}

fn seen(point: Point3, orbit: Orbit) -> Point {
    Point::new(point.dot(orbit.right()), point.dot(orbit.up()))
}

/// The least and the greatest coordinate of the control points along the unit vector `direction`.
fn range(curve: &BallCurve, direction: Point3) -> [f64; 2] {
    extremes(&mut curve.points().iter().map(|point| point.dot(direction)))
}

fn extremes(values: &mut dyn Iterator<Item = f64>) -> [f64; 2] {
    values.fold([f64::INFINITY, f64::NEG_INFINITY], |[low, high], value| {
        [low.min(value), high.max(value)]
    })
}

#[cfg(test)]
mod tests;
