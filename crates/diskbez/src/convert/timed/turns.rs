//! Where a coordinate turns back.

use alloc::vec;
use alloc::vec::Vec;

use super::super::extrema::{SLIGHT_SHARE, of_piece};
use super::run::Run;
use crate::numeric::float::between;
use crate::numeric::vector::Vector;

/// An extremum within this share of a piece from its end is taken to lie there.
const AT_END: f64 = 1e-6;

/// A parameter inside a run at which there must be a joint.
#[derive(Clone, Copy)]
pub(super) struct Turn<V> {
    pub(super) at: f64,
    point: V,
    /// 0 on each axis whose coordinate turns back here, and 1 on the others.
    moving: V,
}

impl<V: Vector> Turn<V> {
    /// A velocity or a handle, less its parts on the axes that turn back.
    pub(super) fn levelled(&self, vector: V) -> V {
        vector.zip_with(self.moving, |part, moving| part * moving)
    }

    /// Gives `point` the coordinates of `other` on the axes that turn back.
    pub(super) fn align(&self, point: &mut V, other: V) {
        let from = |axis| {
            if self.moving.along(axis) == 0.0 {
                other
            } else {
                *point
            }
        };
        *point = V::from_fn(|axis| from(axis).along(axis));
    }
}

/// The turns of a run in order, if extrema are to be kept.
pub(super) fn of<V: Vector>(run: &Run<V>) -> Vec<Turn<V>> {
    let (job, [start, end]) = (run.job, run.range());
    if !job.settings.keep_extrema {
        return Vec::new();
    }
    // Between these, each coordinate only rises or only falls.
    let mut stops = vec![vec![(start, run.tips[0].point)]; V::DIMENSION];
    for (piece, ends) in run.pieces().iter().zip(run.breaks().windows(2)) {
        for (t, axis) in of_piece(piece, job.noise) {
            if (AT_END..1.0 - AT_END).contains(&t) {
                stops[axis].push((between(ends[0], ends[1], t), piece.centre_and_radius(t).0));
            }
        }
        let last = (ends[1], piece.points()[piece.degree()]);
        stops.iter_mut().for_each(|stops| stops.push(last));
    }
    let slight = SLIGHT_SHARE * job.settings.tolerance;
    let mut turns = Vec::new();
    for (axis, stops) in stops.iter().enumerate() {
        let values: Vec<f64> = stops.iter().map(|stop| stop.1.along(axis)).collect();
        let moving = V::from_fn(|other| f64::from(other != axis));
        let found = outermost(&values, slight, job.noise).into_iter();
        turns.extend(found.map(|index| Turn {
            at: stops[index].0,
            point: stops[index].1,
            moving,
        }));
    }
    turns.retain(|turn| start < turn.at && turn.at < end);
    turns.sort_by(|a, b| a.at.total_cmp(&b.at));
    turns.dedup_by(|next, kept| {
        let is_one = next.at == kept.at || next.point.distance(kept.point) <= slight;
        if is_one {
            kept.moving = kept.levelled(next.moving);
        }
        is_one
    });
    turns
}

/// The indices at which the values turn back by more than `slight`. Where they stay level within
/// `noise` before they do, both ends of that stretch count.
fn outermost(values: &[f64], slight: f64, noise: f64) -> Vec<usize> {
    let (mut found, mut sign, mut peak) = (Vec::new(), 0.0, [0, 0]);
    for (index, value) in values.iter().enumerate() {
        let step = value - values[peak[0]];
        if step * sign > noise {
            peak = [index; 2];
        } else if step.abs() > slight {
            found.extend(peak.into_iter().filter(|_| sign != 0.0));
            (sign, peak) = (step.signum(), [index; 2]);
        } else if step.abs() <= noise {
            peak[1] = index;
        }
    }
    found
}
