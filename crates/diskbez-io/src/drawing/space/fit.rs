//! Finding the plane that some points lie in. This only proposes: [`Tilt`](super::Tilt) proves how
//! far they are from it.

use diskbez::space::Point3;

use super::frame::{FRONT, SIDE, UP, facing};
use crate::drawing::affine::NEAR_POLE;
use crate::drawing::digits::round;

/// Heights up to this share of the coordinates are only their rounding.
pub(super) const ROUNDING: f64 = 1e-13;
/// A normal keeps so many decimals, which finds a short one again and costs less than the above.
const NORMAL_PLACES: i32 = 14;
/// A plane that is already in use is preferred, unless the points' own fits so many times as well.
const PREFERENCE: f64 = 4.0;
/// So many planes are remembered, which keeps the time linear.
const REMEMBERED: usize = 16;
/// A normal keeps this far from where DXF's axes jump, so that no reader's rounding takes it across.
const POLE_MARGIN: f64 = 1e-12;

/// The normals that were last chosen, the latest first.
#[derive(Default)]
pub(super) struct Normals(pub(super) Vec<Point3>);

impl Normals {
    /// The normal of a plane that `points` are within `limit` of, if one is found.
    pub(super) fn find(&mut self, points: &[Point3], limit: f64) -> Option<Point3> {
        let magnitude = points.iter().map(|at| at.length()).fold(0.0, f64::max);
        let own = fitted(points)?;
        let enough = (PREFERENCE * rise(points, own)).max(ROUNDING * magnitude);
        let known = self.0.iter().copied().chain([FRONT, SIDE, own]);
        let normal = known
            .into_iter()
            .find(|&normal| rise(points, normal) <= enough.min(limit))?;
        self.0.retain(|&other| other != normal);
        self.0.insert(0, normal);
        self.0.truncate(REMEMBERED);
        Some(normal)
    }
}

/// How far any of the points is from the plane through the first.
pub(super) fn rise(points: &[Point3], normal: Point3) -> f64 {
    let heights = points.iter().map(|&at| (at - points[0]).dot(normal).abs());
    heights.fold(0.0, f64::max)
}

/// Whether the points lie on one line, but for rounding, and so in many planes.
pub(super) fn are_in_line(points: &[Point3]) -> bool {
    spans(points).is_none_or(|(_, across)| across.is_none())
}

/// The direction from the first point to the furthest, and that from their line to the furthest.
fn spans(points: &[Point3]) -> Option<(Point3, Option<Point3>)> {
    let longest = |part: &dyn Fn(Point3) -> Point3| {
        let offsets = points.iter().map(|&at| part(at - points[0]));
        offsets.max_by(|a, b| a.length().total_cmp(&b.length()))
    };
    let chord = longest(&|offset| offset)?;
    let along = unit(chord)?;
    let across = longest(&|offset| offset - along * offset.dot(along))?;
    let is_real = across.length() > ROUNDING * (points[0].length() + chord.length());
    Some((along, unit(across).filter(|_| is_real)))
}

/// The normal of the plane through three points that span them all, or of the least-squares plane
/// if that is closer. A line gets the upright plane through it.
fn fitted(points: &[Point3]) -> Option<Point3> {
    let (along, across) = spans(points)?;
    let Some(across) = across else {
        return Some(unit(along.cross(UP)).map_or(FRONT, tidy));
    };
    let rough = unit(along.cross(across))?;
    let normals = [Some(rough), regressed(points, [along, across, rough])];
    let normals = normals.into_iter().flatten().map(tidy);
    normals.min_by(|&a, &b| rise(points, a).total_cmp(&rise(points, b)))
}

/// The third of these axes, tilted by the least-squares slopes of the points' heights along the others.
fn regressed(points: &[Point3], axes: [Point3; 3]) -> Option<Point3> {
    let sum = points.iter().fold(Point3::ZERO, |sum, &at| sum + at);
    let mean = sum / points.len() as f64;
    let moment = |a: usize, b: usize| -> f64 {
        let product = |&at: &Point3| (at - mean).dot(axes[a]) * (at - mean).dot(axes[b]);
        points.iter().map(product).sum()
    };
    let [first, second] = [0, 1].map(|a| Point3::new(moment(a, 0), moment(a, 1), moment(a, 2)));
    let Point3 { x, y, z } = first.cross(second);
    unit(axes[0] * x + axes[1] * y + axes[2] * z)
}

pub(super) fn unit(vector: Point3) -> Option<Point3> {
    let length = vector.length();
    length.is_normal().then(|| vector / length)
}

/// As a file is to state it.
pub(super) fn tidy(normal: Point3) -> Point3 {
    let part = |part: f64| match (part.abs() - NEAR_POLE).abs() < POLE_MARGIN {
        true => (NEAR_POLE + POLE_MARGIN).copysign(part),
        false => round(part, NORMAL_PLACES),
    };
    facing(<[f64; 3]>::from(normal).map(part).into())
}
