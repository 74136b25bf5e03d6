//! The edits that dragging a handle makes.

use diskbez::space::Point3;
use diskbez::{Curve, Point};

use super::handles::PIXELS_PER_DOUBLING;
use super::{Edit, Handle, Knobs, Part, Selection, State};
use crate::numbers::tidy_sum;

/// While snapping, another disk's centre pulls from this many pixels away.
const PULL: f64 = 9.0;

/// A handle as it was when taken. Edits are measured from there, so nothing jumps or drifts.
pub(super) struct Drag {
    pub(super) handle: Handle,
    /// In the plane, so that zooming in mid-drag keeps the handle under the pointer.
    grabbed: Point,
    /// As the canvas shows it.
    curve: Curve,
    centres: Vec<Point3>,
    selection: Selection,
    knobs: Knobs,
}

impl Drag {
    pub(super) fn new(state: &State, handle: Handle, at: Point) -> Self {
        Self {
            handle,
            grabbed: state.view.camera.to_plane(at),
            curve: state.handled().into_owned(),
            centres: state.centres(),
            selection: state.selection,
            knobs: state.knobs(handle.disk),
        }
    }

    /// Values are rounded to what the zoom can tell apart, which keeps links short.
    pub(super) fn edits(&self, state: &State, at: Point) -> Vec<Edit> {
        let (camera, rounding) = (state.view.camera, state.rounding());
        let (index, pointer) = (self.handle.disk, camera.to_plane(at));
        let (centre, moved) = (self.curve.points()[index], pointer - self.grabbed);
        let grown = |by: f64| {
            Edit::Radius(
                index,
                rounding.round(self.curve.radii()[index] + by).max(0.0),
            )
        };
        vec![match self.handle.part {
            Part::Centre => return self.moves(state, moved),
            Part::Rim => grown(pointer.distance(centre) - self.grabbed.distance(centre)),
            Part::RadiusKnob => {
                grown(moved.x * (self.knobs.radius.x - self.knobs.centre.x).signum())
            }
            Part::WeightKnob => {
                let up = moved.y * camera.scale;
                let weight = self.curve.weights()[index] * (up / PIXELS_PER_DOUBLING).exp2();
                Edit::Weight(index, rounding.round_weight(weight))
            }
        }]
    }

    /// A group moves as one piece, so only its shift is rounded, or only the held disk snapped.
    fn moves(&self, state: &State, moved: Point) -> Vec<Edit> {
        let (points, held, rounding) = (&self.centres, self.handle.disk, state.rounding());
        let (moved, from) = (state.across(moved), points[held]);
        let round = |point| each_axis(point, point, &|value, _| rounding.round(value));
        // An axis that points at the eye keeps every digit.
        let (right, up) = (state.direction().right(), state.direction().up());
        let keeping_depth = |to: Point3| {
            let mut kept: [f64; 3] = to.into();
            let [from, right, up] = [from, right, up].map(<[f64; 3]>::from);
            for axis in (0..3).filter(|&axis| right[axis] == 0.0 && up[axis] == 0.0) {
                kept[axis] = from[axis];
            }
            Point3::from(kept)
        };
        let free = from + moved;
        let target = (0..points.len())
            .filter(|&disk| rounding.snaps && !self.selection.contains(disk))
            .map(|disk| keeping_depth(points[disk]))
            .find(|point| point.distance(free) < PULL * state.view.camera.pixel())
            .unwrap_or_else(|| keeping_depth(round(free)));
        let leads = rounding.snaps || self.selection.only().is_some();
        let shift = if leads {
            shifted(target, -from)
        } else {
            round(moved)
        };
        let place = |disk| {
            if leads && disk == held {
                target
            } else {
                shifted(points[disk], shift)
            }
        };
        self.selection
            .disks()
            .flat_map(|disk| state.placing(disk, place(disk)))
            .collect()
    }
}

pub(super) fn shifted(point: Point3, by: Point3) -> Point3 {
    each_axis(point, by, &tidy_sum)
}

pub(super) fn each_axis(a: Point3, b: Point3, combine: &dyn Fn(f64, f64) -> f64) -> Point3 {
    Point3::new(combine(a.x, b.x), combine(a.y, b.y), combine(a.z, b.z))
}
