//! Where the handles are on the canvas, and which one a pointer takes.

use diskbez::Point;

use super::{Contact, State};

/// The weight's knob travels this many pixels for each doubling.
pub(super) const PIXELS_PER_DOUBLING: f64 = 22.0;
/// The shortest and longest stem of the weight's knob. The shortest is one touch target.
const STEM: (f64, f64) = (44.0, 150.0);
/// The radius's knob stands this far outside the rim, so that a disk of any size can be resized.
const RIM_TO_KNOB: f64 = 44.0;
/// A disk wider than this is too much of the canvas to be a handle; dragging inside it pans.
const WIDEST_BODY: f64 = 120.0;

/// Centres this close cannot be told apart by pointing, so clicks go through them in turn.
const STACKED: f64 = 6.0;
/// The stem at weight 1, which leaves it room to halve once and to double almost four times.
const UNIT_STEM: f64 = STEM.0 + PIXELS_PER_DOUBLING;
/// The same when it hangs below, where a greater weight shortens it: up is more there too.
const UNIT_STEM_BELOW: f64 = STEM.0 + 2.5 * PIXELS_PER_DOUBLING;
/// What a usual rim, the radius's knob and its label need. With less, the knob goes to the left.
const ROOM_AT_RIGHT: f64 = 170.0;
/// What the weight's knob needs beyond its longest stem. With less, it hangs below.
const ROOM_ABOVE: f64 = 30.0;
/// How far from a centre, and from a rim, a finger takes it. The first is half a touch target.
const FINGER_RANGE: (f64, f64) = (22.0, 14.0);
/// The same for a mouse or a pen, which hide nothing and aim better.
const MOUSE_RANGE: (f64, f64) = (10.0, 6.0);
/// A knob is drawn larger than a centre, and is taken from this much further.
const KNOB_EXTRA_RANGE: f64 = 2.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Handle {
    pub(crate) disk: usize,
    pub(crate) part: Part,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Part {
    Centre,
    Rim,
    RadiusKnob,
    WeightKnob,
}

/// A disk and its two knobs, in pixels.
#[derive(Clone, Copy)]
pub(crate) struct Knobs {
    pub(crate) centre: Point,
    pub(crate) rim: f64,
    pub(crate) radius: Point,
    pub(crate) weight: Point,
}

impl State {
    /// The knobs stand to the right of and above the disk, unless that is off the canvas.
    pub(crate) fn knobs(&self, disk: usize) -> Knobs {
        let (curve, camera) = (self.handled(), self.view.camera);
        let centre = camera.to_screen(curve.points()[disk]);
        let rim = curve.radii()[disk] * camera.scale;
        let rise = PIXELS_PER_DOUBLING * curve.weights()[disk].log2();
        // The sides depend on the centre alone, so a knob never jumps while it is dragged.
        let right = if centre.x < camera.size.x - ROOM_AT_RIGHT {
            1.0
        } else {
            -1.0
        };
        let down = if centre.y < (STEM.1 + ROOM_ABOVE).min(camera.size.y / 2.0) {
            (UNIT_STEM_BELOW - rise).clamp(STEM.0, STEM.1)
        } else {
            -(UNIT_STEM + rise).clamp(STEM.0, STEM.1)
        };
        Knobs {
            centre,
            rim,
            radius: centre + Point::new(right * (rim + RIM_TO_KNOB), 0.0),
            weight: centre + Point::new(0.0, down),
        }
    }

    /// The next disk that lies on top of this one or under it, or else this one.
    pub(super) fn next_in_stack(&self, disk: usize) -> usize {
        let (count, centre) = (self.edited().points().len(), self.knobs(disk).centre);
        (1..count)
            .map(|ahead| (disk + ahead) % count)
            .find(|&other| self.knobs(other).centre.distance(centre) < STACKED)
            .unwrap_or(disk)
    }

    /// The nearest centre or knob within range, else the nearest rim, else the disk under the pointer.
    pub(super) fn handle_at(&self, contact: Contact) -> Option<Handle> {
        let (point_range, rim_range) = if contact.coarse {
            FINGER_RANGE
        } else {
            MOUSE_RANGE
        };
        let mut candidates = Vec::new();
        for disk in 0..self.edited().points().len() {
            let knobs = self.knobs(disk);
            let selected = self.selection.contains(disk);
            let mut offer = |rank: u8, part, distance: f64, range: f64| {
                if distance <= range && self.offers(part) {
                    candidates.push(((rank, distance, !selected), Handle { disk, part }));
                }
            };
            let from_centre = contact.at.distance(knobs.centre);
            // Of disks that all but coincide, the selected one is taken.
            let favour = if selected { STACKED } else { 0.0 };
            offer(0, Part::Centre, from_centre - favour, point_range - favour);
            if self.selection.only() == Some(disk) {
                offer(
                    0,
                    Part::RadiusKnob,
                    contact.at.distance(knobs.radius),
                    point_range + KNOB_EXTRA_RANGE,
                );
                offer(
                    0,
                    Part::WeightKnob,
                    contact.at.distance(knobs.weight),
                    point_range + KNOB_EXTRA_RANGE,
                );
            }
            offer(1, Part::Rim, (from_centre - knobs.rim).abs(), rim_range);
            if knobs.rim <= WIDEST_BODY {
                offer(2, Part::Centre, from_centre, knobs.rim);
            }
        }
        let order = |a: &(u8, f64, bool), b: &(u8, f64, bool)| {
            a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2))
        };
        candidates
            .into_iter()
            .min_by(|a, b| order(&a.0, &b.0))
            .map(|(_, handle)| handle)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Action, Edit};

    fn part_at(state: &State, at: Point, coarse: bool) -> Option<Part> {
        state
            .handle_at(Contact {
                id: 1,
                at,
                coarse,
                pressure: None,
            })
            .map(|handle| handle.part)
    }

    #[test]
    fn each_part_of_a_disk_of_radius_zero_can_be_taken_by_a_finger() {
        let mut state = State::default();
        state.fit_view();
        let disk = state.selection.disk().unwrap();
        Edit::Radius(disk, 0.0).apply(&mut state);
        let knobs = state.knobs(disk);
        let off = Point::new(-14.0, 14.0);
        assert_eq!(
            part_at(&state, knobs.centre + off, true),
            Some(Part::Centre)
        );
        assert_eq!(
            part_at(&state, knobs.radius + off, true),
            Some(Part::RadiusKnob)
        );
        assert_eq!(
            part_at(&state, knobs.weight + off, true),
            Some(Part::WeightKnob)
        );
        assert_eq!(part_at(&state, knobs.centre + off, false), None);
    }
}
