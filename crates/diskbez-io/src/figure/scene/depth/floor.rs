//! The ruled floor under a ball curve, and the three numbered axes along its edges.

use diskbez::space::{BallCurve, Point3};
use diskbez::{Bounds, Point};

use super::{range, seen};
use crate::figure::scene::{Anchor, Ink, Item, Shape, Stroke, Style};
use crate::number::shortest;
use crate::space::Orbit;

const AXES: [Point3; 3] = [
    Point3::new(1.0, 0.0, 0.0),
    Point3::new(0.0, 1.0, 0.0),
    Point3::new(0.0, 0.0, 1.0),
];
const Z: usize = 2;
/// About so many cells span the curve's longest side: few enough to be numbered on a phone.
const CELLS: f64 = 6.0;
/// A cell is at least this share of the coordinates, so that its lines stay apart after rounding.
const FINEST_CELL: f64 = 1e-12;
/// An axis that is foreshortened to less than this points at the eye, and is left out.
const END_ON: f64 = 0.2;
/// The digits that fit along the floor's longer side on a phone, seen square on. More are thinned out.
const DIGITS_PER_SIDE: f64 = 36.0;
/// The length of a tick, and the room that a view leaves for an axis's numbers, in cells.
const TICK: f64 = 0.07;
const NUMBER_ROOM: f64 = 0.35;
/// Half the width and half the height of a digit, and the gap before a label, in pixels.
const HALF_DIGIT: Point = Point::new(3.6, 6.0);
const GAP: f64 = 8.0;

/// A place in space, counted in cells.
type Place = [f64; 3];

pub(super) struct Floor {
    orbit: Orbit,
    /// A cell's side is this digit, 1, 2 or 5, times ten to this power.
    side: (f64, i32),
    cell: f64,
    /// The corners of the box of whole cells that holds the floor and the control points.
    low: Place,
    high: Place,
    /// The floor's height in cells: 0, unless that would be above the curve or far below it.
    level: f64,
}

impl Floor {
    pub(super) fn under(curve: &BallCurve, orbit: Orbit) -> Option<Self> {
        let ranges = AXES.map(|axis| range(curve, axis));
        let (mut size, mut reach) = (0.0_f64, 0.0_f64);
        for [low, high] in ranges {
            (size, reach) = (size.max(high - low), reach.max(-low).max(high));
        }
        let size = curve
            .radii()
            .iter()
            .fold(size, |size, &radius| size.max(radius));
        let wanted = if size > 0.0 { size / CELLS } else { 1.0 };
        let side = round_side(wanted.max(FINEST_CELL * reach))?;
        let cell = decimal(side.0, side.1);
        let mut low = ranges.map(|[low, _]| (low / cell).floor());
        let mut high = ranges.map(|[_, high]| (high / cell).ceil());
        let is_grounded = high[Z] >= 0.0 && low[Z] <= CELLS;
        let level = if is_grounded { 0.0 } else { low[Z] };
        (low[Z], high[Z]) = (low[Z].min(level), high[Z].max(level + 2.0));
        // An upright curve, too, gets a floor with some width.
        for axis in 0..Z {
            if high[axis] - low[axis] < 2.0 {
                (low[axis], high[axis]) = (low[axis] - 1.0, high[axis] + 1.0);
            }
        }
        let floor = Self {
            orbit,
            side,
            cell,
            low,
            high,
            level,
        };
        (cell.is_normal() && floor.bounds().diagonal().is_finite()).then_some(floor)
    }

    /// Where the floor's point with this x and y is seen.
    pub(super) fn seen(&self, at: Point) -> Point {
        seen(Point3::new(at.x, at.y, self.level * self.cell), self.orbit)
    }

    fn at(&self, place: Place) -> Point {
        seen(Point3::from(place) * self.cell, self.orbit)
    }

    /// It holds the axes' numbers, at a usual size of picture.
    pub(super) fn bounds(&self) -> Bounds {
        let mut bounds = Bounds::from(self.at([self.low[0], self.low[1], self.level]));
        for x in [self.low[0], self.high[0]] {
            for y in [self.low[1], self.high[1]] {
                bounds = bounds.union(self.at([x, y, self.level]).into());
            }
        }
        for axis in 0..AXES.len() {
            if let Some((place, outward)) = self.edge(axis) {
                for end in self.ends(axis, place) {
                    bounds = bounds.union((end + outward * (NUMBER_ROOM * self.cell)).into());
                }
            }
        }
        bounds
    }

    /// The whole numbers of cells along `axis`.
    fn marks(&self, axis: usize) -> impl Iterator<Item = f64> {
        let low = self.low[axis];
        (0..=(self.high[axis] - low) as u8).map(move |mark| low + f64::from(mark))
    }

    /// The ends of the line through `place` along `axis`.
    fn ends(&self, axis: usize, mut place: Place) -> [Point; 2] {
        [self.low, self.high].map(|corner| {
            place[axis] = corner[axis];
            self.at(place)
        })
    }

    /// The floor's lines. Seen square on from the front or the side it is a line itself, so a wall is ruled.
    pub(super) fn grid(&self) -> Vec<Item> {
        let is_unseen = |axis: &usize| seen(AXES[*axis], self.orbit).length() == 0.0;
        let [first, second] = (0..Z).find(is_unseen).map_or([0, 1], |axis| [1 - axis, Z]);
        let (pen, mut items) = (Stroke::new(Ink::Muted, 1.0).faded(0.16), Vec::new());
        for (along, across) in [(first, second), (second, first)] {
            for mark in self.marks(across) {
                let mut place = [self.low[0], self.low[1], self.level];
                place[across] = mark;
                items.push(line(self.ends(along, place), pen));
            }
        }
        items
    }

    /// A place on the edge that `axis` is drawn along, and the unit vector from it towards its
    /// numbers. x and y take the near edges, and z the leftmost corner.
    fn edge(&self, axis: usize) -> Option<(Place, Point)> {
        let (along, right) = (seen(AXES[axis], self.orbit), self.orbit.right());
        if along.length() < END_ON {
            return None;
        }
        let (leftward, forward) = ([-right.x, -right.y], [right.y, -right.x]);
        let is_high = |other: usize| match forward[other] {
            lean if axis == Z || lean == 0.0 => leftward[other] > 0.0,
            lean => lean > 0.0,
        };
        let side = |other| if is_high(other) { self.high } else { self.low }[other];
        let away = if axis == Z {
            Point::new(-1.0, 0.0)
        } else {
            let sign = if is_high(1 - axis) { 1.0 } else { -1.0 };
            seen(AXES[1 - axis] * sign, self.orbit)
        };
        let normal = Point::new(along.y, -along.x) / along.length();
        // Seen edge on, the floor has its numbers below it.
        let lean = match normal.dot(away) {
            0.0 => -normal.y,
            lean => lean,
        };
        Some(([side(0), side(1), self.level], normal * lean.signum()))
    }

    pub(super) fn axes(&self) -> Vec<Item> {
        let (pen, mut items) = (Stroke::new(Ink::Muted, 1.0).faded(0.6), Vec::new());
        let cells = (self.high[0] - self.low[0]).max(self.high[1] - self.low[1]);
        // Where the numbers of two axes would meet at a corner, those of the first stand.
        let mut numbered: Vec<(Point, Point)> = Vec::new();
        for (axis, name) in ["x", "y", "z"].into_iter().enumerate() {
            let Some((mut place, outward)) = self.edge(axis) else {
                continue;
            };
            let number = |mark: f64| shortest(decimal(mark * self.side.0 + 0.0, self.side.1));
            let digits = (self.marks(axis).map(|mark| number(mark).len())).fold(1, usize::max);
            let half_label =
                HALF_DIGIT.x * digits as f64 * outward.x.abs() + HALF_DIGIT.y * outward.y.abs();
            let label = |at, distance: f64, text, ink| {
                let offset = [outward.x * distance, -outward.y * distance];
                Item::label(at, offset, Anchor::Middle, text, ink)
            };
            // Across the axis, a number takes as much room as three digits do along it.
            let room = ((digits + 1) as f64 * outward.y.abs()).max(3.0) * cells / DIGITS_PER_SIDE;
            let every = (room / seen(AXES[axis], self.orbit).length()).ceil();
            let ends = self.ends(axis, place);
            items.push(line(ends, pen));
            for mark in self.marks(axis) {
                place[axis] = mark;
                let at = self.at(place);
                let tip = at + outward * (TICK * self.cell);
                items.push(line([at, tip], pen));
                let is_taken =
                    |&(other, side): &(Point, Point)| other == at && side.dot(outward) > 0.0;
                if (mark / every).fract() == 0.0 && !numbered.iter().any(is_taken) {
                    numbered.push((at, outward));
                    items.push(label(tip, half_label + GAP / 2.0, number(mark), Ink::Muted));
                }
            }
            // A narrow screen has no room beside the numbers of z, so its name stands on top.
            items.push(if axis == Z {
                let above = [0.0, -2.0 * GAP];
                Item::label(ends[1], above, Anchor::Middle, name.into(), Ink::Text)
            } else {
                let middle = ends[0].lerp(ends[1], 0.5) + outward * (TICK * self.cell);
                label(middle, 2.0 * (half_label + GAP), name.into(), Ink::Text)
            });
        }
        // Nothing lies under the labels, so they are spared the time that a halo takes to draw.
        for item in &mut items {
            if matches!(item.shape, Shape::Label { .. }) {
                item.style.stroke = None;
            }
        }
        items
    }
}

fn line(ends: [Point; 2], pen: Stroke) -> Item {
    Shape::Polyline(ends.into()).styled(Style::stroked(pen))
}

/// The digit and the power of ten of a round length near `length`.
fn round_side(length: f64) -> Option<(f64, i32)> {
    // Decimal text is the same on every platform, which a logarithm is not.
    let text = format!("{length:.0e}");
    let (digit, power) = text.split_once('e')?;
    let power = power.parse().ok()?;
    Some(match digit {
        "1" => (1.0, power),
        "2" | "3" => (2.0, power),
        "8" | "9" => (1.0, power + 1),
        _ => (5.0, power),
    })
}

/// The nearest number to `count` times ten to `power`, which prints short.
fn decimal(count: f64, power: i32) -> f64 {
    format!("{count}e{power}").parse().unwrap_or(f64::NAN)
}
