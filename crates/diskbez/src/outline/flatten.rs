use alloc::vec;
use alloc::vec::Vec;

use crate::float::{between, range};
use crate::frame::Frame;
use crate::{Curve, Disk};

/// Halving evens out the weights by a factor of two at least, and they span 2²¹⁰⁰ at most.
const MAX_DEPTH: usize = 2200;
const MAX_SAMPLES: usize = 1 << 15;

/// Halves the curve until each part is straight; `tolerance` is in the units of `frame`.
pub(super) fn flatten(curve: &Curve, frame: &Frame, tolerance: f64) -> Vec<(f64, Disk)> {
    let mut samples = vec![(0.0, curve.eval(0.0))];
    let mut parts = vec![(curve.clone(), [0.0, 1.0], 0)];
    while let Some((part, [start, end], depth)) = parts.pop() {
        if depth == MAX_DEPTH
            || samples.len() >= MAX_SAMPLES
            || is_straight(&part, frame, tolerance)
        {
            let last = part.degree();
            samples.push((end, Disk::new(part.points()[last], part.radii()[last])));
        } else {
            let (before, after) = part.split(0.5);
            let middle = 0.5 * (start + end);
            parts.push((after, [middle, end], depth + 1));
            parts.push((before, [start, middle], depth + 1));
        }
    }
    samples
}

/// Whether every disk of `part` is near to a blend of its first and its last disk.
fn is_straight(part: &Curve, frame: &Frame, tolerance: f64) -> bool {
    let degree = part.degree();
    let (first, last) = (
        frame.local(part.points()[0]),
        frame.local(part.points()[degree]),
    );
    let (first_radius, last_radius) = (part.radii()[0], part.radii()[degree]);
    // The radius ignores the weights and the centre does not, so uneven weights let them drift.
    let (low, high) = range(part.weights());
    let drift = (last_radius - first_radius).abs() / frame.scale * (1.0 - low / high) / 4.0;
    let steady = is_steady(part.radii()) && first.distance(last) <= tolerance;
    part.disks().all(|disk| {
        let centre = frame.local(disk.centre);
        let along = centre.fraction_along(first, last);
        let swell = (disk.radius - between(first_radius, last_radius, along)).abs() / frame.scale;
        centre.distance(first.lerp(last, along)) + if steady { 0.0 } else { swell + drift }
            <= tolerance
    })
}

/// Whether the radius only grows or only shrinks, so that a centre at rest needs no more disks.
fn is_steady(radii: &[f64]) -> bool {
    radii.is_sorted() || radii.iter().rev().is_sorted()
}
