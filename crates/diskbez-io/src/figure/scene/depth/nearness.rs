//! Draws what is nearer the eye with more ink.

use diskbez::space::{BallCurve, Point3};
use diskbez::{Curve, Point};

use super::{extremes, range};
use crate::figure::scene::{Item, Shape, Stroke, Style};
use crate::space::Orbit;

/// The strengths that a line takes: enough that no step between two is noticed.
const LEVELS: u8 = 7;
/// The fewest legs of a curve, since one whose shadow is straight may still change its depth.
const FEWEST_LEGS: u8 = 48;
/// The full range of strength takes a depth of at least this share of the shadow's width or height,
/// so that a flat curve that faces the eye is drawn evenly.
const LEAST_DEPTH: f64 = 0.3;
/// A line's width and a dot's size, as shares of their usual ones, from the farthest to the nearest.
const WIDTH: [f64; 2] = [0.55, 1.5];
const DOT: [f64; 2] = [0.7, 1.15];
/// The opacity likewise, up to 1. It gets there before a line is wide enough for round caps, whose
/// overlaps would show.
const OPACITY: [f64; 2] = [0.55, 1.35];

pub(super) struct Nearness {
    orbit: Orbit,
    middle: f64,
    depth: f64,
}

impl Nearness {
    pub(super) fn of(original: &BallCurve, orbit: Orbit) -> Self {
        // Control points may lie far out, and would leave the curve itself little of the range.
        let [far, near] = depths(original, orbit).map_or([0.0; 2], |depths| {
            let depth = depths.evaluator();
            let at = |leg| depth(f64::from(leg) / f64::from(FEWEST_LEGS)).0.x;
            extremes(&mut (0..=FEWEST_LEGS).map(at))
        });
        let span = |direction| {
            let [low, high] = range(original, direction);
            high - low
        };
        let size = span(orbit.right()).max(span(orbit.up()));
        Self {
            orbit,
            middle: far.midpoint(near),
            depth: (near - far).max(LEAST_DEPTH * size),
        }
    }

    /// From 0 at the back to 1 at the front, for this distance towards the eye.
    fn share(&self, toward: f64) -> f64 {
        let offset = (toward - self.middle) / self.depth;
        // A curve that is one point has no depth.
        0.5 + if offset.is_nan() {
            0.0
        } else {
            offset.clamp(-0.5, 0.5)
        }
    }

    /// The centre curves of a chain, in stretches of even strength, the farthest first.
    pub(super) fn lines(
        &self,
        chain: &[BallCurve],
        pen: Stroke,
        tolerance: f64,
    ) -> Option<Vec<Item>> {
        let mut runs: Vec<(u8, Vec<Point>)> = Vec::new();
        for curve in chain {
            let shadow = self.orbit.shadow(curve);
            let depths = depths(curve, self.orbit)?;
            let (centre, depth) = (shadow.evaluator(), depths.evaluator());
            for leg in shadow.flatten(tolerance).windows(2) {
                let ((start, from), (end, to)) = (leg[0], leg[1]);
                let parts = ((end - start) * f64::from(FEWEST_LEGS) / chain.len() as f64) as u8 + 1;
                let t = |part: f64| start + (end - start) * part / f64::from(parts);
                let mut at = from.centre;
                for part in 1..=parts {
                    let next = if part == parts {
                        to.centre
                    } else {
                        centre(t(part.into())).0
                    };
                    let share = self.share(depth(t(f64::from(part) - 0.5)).0.x);
                    let level = (share * f64::from(LEVELS - 1)).round() as u8;
                    match runs.last_mut() {
                        Some((last, points)) if *last == level => points.push(next),
                        _ => runs.push((level, vec![at, next])),
                    }
                    at = next;
                }
            }
        }
        let mut items = Vec::new();
        for level in 0..LEVELS {
            let style = Style::stroked(shaded(pen, f64::from(level) / f64::from(LEVELS - 1)));
            for (_, points) in runs.iter_mut().filter(|(own, _)| *own == level) {
                items.push(Shape::Polyline(std::mem::take(points)).styled(style));
            }
        }
        (!items.is_empty()).then_some(items)
    }

    /// `items` are the rims of the control balls that have a radius, and the dots of all, in order.
    pub(super) fn shade_balls(&self, items: &mut [Item], original: &BallCurve) {
        let share = |point: &Point3| self.share(point.dot(self.orbit.toward()));
        let balls = original.points().iter().zip(original.radii());
        let mut rims = balls.filter(|&(_, &radius)| radius > 0.0);
        let mut dots = original.points().iter();
        for Item { shape, style } in items {
            if let Shape::Marker { size, .. } = shape {
                *size *= dots.next().map_or(1.0, |point| between(DOT, share(point)));
            } else if let Some((point, _)) = rims.next() {
                style.stroke = style.stroke.map(|rim| shaded(rim, share(point)));
            }
        }
    }
}

/// The curve whose x is the distance towards the eye.
fn depths(curve: &BallCurve, orbit: Orbit) -> Option<Curve> {
    curve.shadow(orbit.toward(), Point3::ZERO).ok()
}

fn shaded(stroke: Stroke, share: f64) -> Stroke {
    Stroke {
        width: between(WIDTH, share) * stroke.width,
        ..stroke.faded(between(OPACITY, share).min(1.0))
    }
}

/// To a hundredth, which keeps exports short.
fn between([far, near]: [f64; 2], share: f64) -> f64 {
    (100.0 * (far + (near - far) * share)).round() / 100.0
}
