//! The edit that dragging a handle makes.

use diskbez::{Disk, Point};

use super::handles::PIXELS_PER_DOUBLING;
use super::{Camera, Edit, Handle, Knobs, Part, State};
use crate::numbers::round_to;

/// A handle as it was when taken. Edits are measured from there, so nothing jumps or drifts.
#[derive(Clone, Copy)]
pub(super) struct Drag {
    pub(super) handle: Handle,
    /// In the plane, so that zooming in mid-drag keeps the handle under the pointer.
    grabbed: Point,
    disk: Disk,
    weight: f64,
    knobs: Knobs,
}

impl Drag {
    pub(super) fn new(state: &State, handle: Handle, at: Point) -> Self {
        let (curve, index) = (state.curve(), handle.disk);
        Self {
            handle,
            grabbed: state.view.camera.to_plane(at),
            disk: Disk::new(curve.points()[index], curve.radii()[index]),
            weight: curve.weights()[index],
            knobs: state.knobs(index),
        }
    }

    /// Values are rounded to what the zoom can tell apart, which keeps links short.
    pub(super) fn edit(&self, camera: Camera, at: Point) -> Edit {
        let (index, pointer) = (self.handle.disk, camera.to_plane(at));
        let moved = pointer - self.grabbed;
        let round = |value| round_to(value, camera.pixel());
        let grown = |by: f64| Edit::Radius(index, round(self.disk.radius + by).max(0.0));
        match self.handle.part {
            Part::Centre => {
                let centre = self.disk.centre + moved;
                Edit::Centre(index, Point::new(round(centre.x), round(centre.y)))
            }
            Part::Rim => {
                grown(pointer.distance(self.disk.centre) - self.grabbed.distance(self.disk.centre))
            }
            Part::RadiusKnob => {
                grown(moved.x * (self.knobs.radius.x - self.knobs.centre.x).signum())
            }
            Part::WeightKnob => {
                let outward =
                    moved.y * camera.scale * (self.knobs.centre.y - self.knobs.weight.y).signum();
                let weight = self.weight * (outward / PIXELS_PER_DOUBLING).exp2();
                Edit::Weight(index, round_to(weight, weight / 100.0))
            }
        }
    }
}
