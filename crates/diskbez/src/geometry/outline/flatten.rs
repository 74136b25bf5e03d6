use alloc::vec;
use alloc::vec::Vec;

use crate::geometry::frame::Frame;
use crate::numeric::bernstein::split_with;
use crate::numeric::float::weight_unit;
use crate::{Curve, Disk, Point};

/// Halving evens out the weights by a factor of two at least, and they span 2²⁰⁰⁰ at most.
const MAX_DEPTH: usize = 2200;
/// Bounds the time and the memory of a drawing, whatever the curve.
const MAX_SAMPLES: usize = 1 << 15;
/// Weights are kept within this factor of 1, where they can multiply a point without loss.
const MAX_WEIGHT: f64 = 1e300;

/// A control disk in a frame, as w·x, w·y, w and r. Halving a curve only takes means of these.
type Control = [f64; 4];

/// Parameters and their disks.
pub(super) type Samples = Vec<(f64, Disk)>;

/// Halves the curve until each part is straight, and gives the ends of the parts for each of the
/// falling `tolerances`, which share the work. The disks and the tolerances are in `frame`.
pub(super) fn flatten(curve: &Curve, frame: &Frame, tolerances: &[f64]) -> Vec<Samples> {
    let unit = weight_unit(curve.weights());
    let control = |(disk, weight): (Disk, &f64)| {
        let weight = (weight / unit).clamp(1.0 / MAX_WEIGHT, MAX_WEIGHT);
        let Point { x, y } = frame.local(disk.centre) * weight;
        [x, y, weight, disk.radius / frame.scale]
    };
    let whole: Vec<Control> = curve.disks().zip(curve.weights()).map(control).collect();
    let mut lists = vec![vec![(0.0, disk(whole[0]))]; tolerances.len()];
    let mut parts = vec![(whole, [0.0, 1.0], 0, 0)];
    while let Some((part, [start, end], depth, mut met)) = parts.pop() {
        let is_last = depth == MAX_DEPTH || lists[lists.len() - 1].len() >= MAX_SAMPLES;
        while met < lists.len() && (is_last || is_straight(&part, tolerances[met])) {
            lists[met].push((end, disk(part[part.len() - 1])));
            met += 1;
        }
        if met < lists.len() {
            let (before, after) = halves(&part);
            let middle = 0.5 * (start + end);
            parts.push((after, [middle, end], depth + 1, met));
            parts.push((before, [start, middle], depth + 1, met));
        }
    }
    lists
}

fn disk([x, y, weight, radius]: Control) -> Disk {
    Disk::new(Point::new(x, y) / weight, radius)
}

/// Whether every disk of `part` is near to a blend of its first and its last disk.
fn is_straight(part: &[Control], tolerance: f64) -> bool {
    let (first, last) = (disk(part[0]), disk(part[part.len() - 1]));
    let growth = last.radius - first.radius;
    // The radius ignores the weights and the centre does not, so uneven weights let them drift.
    // Plain comparisons, as `min` and `max` are calls in WebAssembly.
    let (mut low, mut high) = (part[0][2], part[0][2]);
    for &[_, _, weight, _] in part {
        low = if weight < low { weight } else { low };
        high = if weight > high { weight } else { high };
    }
    let drift = growth.abs() * (1.0 - low / high) / 4.0;
    let steady = first.centre.distance(last.centre) <= tolerance && is_steady(part);
    // A bent part strays furthest in its middle, so that is tried first.
    let (front, back) = part.split_at(part.len() / 2);
    back.iter().chain(front).all(|&control| {
        let Disk { centre, radius } = disk(control);
        let along = centre.fraction_along(first.centre, last.centre);
        let swell = (radius - first.radius - growth * along).abs();
        let aside = centre.distance(first.centre.lerp(last.centre, along));
        aside + if steady { 0.0 } else { swell + drift } <= tolerance
    })
}

/// Whether the radius only grows or only shrinks, so that a centre at rest needs no more disks.
fn is_steady(part: &[Control]) -> bool {
    let radii = || part.iter().map(|control| control[3]);
    radii().is_sorted() || radii().rev().is_sorted()
}

/// The two halves of a part.
fn halves(controls: &[Control]) -> (Vec<Control>, Vec<Control>) {
    // Spelled out, as a build for size would keep a loop over the four.
    split_with(controls, |[a, b, c, d], [e, f, g, h]| {
        [(a + e) * 0.5, (b + f) * 0.5, (c + g) * 0.5, (d + h) * 0.5]
    })
}
