//! Puts a joint wherever the tangent is level or upright, and makes the handles there exactly so.
//!
//! An *axis* is 0 for an extremum of x, where the tangent is upright, and 1 for one of y.

use alloc::vec;
use alloc::vec::Vec;
use core::array::from_fn;

use super::certify;
use super::runs::{Cutter, KINK, Run, Shape, handles, is_corner};
use crate::geometry::frame::{Centre, Frame};
use crate::geometry::sampler::Sampler;
use crate::numeric::bernstein::split_with;
use crate::numeric::float::{between, bisect, sort_by_number};
use crate::numeric::vector::Vector;
use crate::proof::ProvedPiece;
use crate::proof::source::{end, start};
use crate::{Curve, Point};

/// A handle within this sine of an axis is meant to lie along it. Making it so leaves no corner.
const ON_AXIS: f64 = KINK / 2.0;
/// An extremum just beside a joint moves to it, rather than cut off a sliver, if that turns the
/// handles by less than this sine,
const NEAR_AXIS: f64 = 0.01;
/// moves them by less than this share of the tolerance, and if it is within this share of the piece.
pub(super) const SLIGHT_SHARE: f64 = 0.125;
const NEAR_END: f64 = 0.25;
/// Extrema that so many halvings do not part are one, or cancel.
const MAX_DEPTH: usize = 24;
/// A fitted piece may turn back by this share of the aim, judged at so many steps.
const OVERSHOOT: f64 = 1e-3;
const OVERSHOOT_STEPS: usize = 32;

/// The unit vector nearest to `direction` that has no part on this axis.
pub(super) fn along_axis(direction: Point, axis: usize) -> Point {
    match axis {
        0 => Point::new(0.0, direction.y.signum()),
        _ => Point::new(direction.x.signum(), 0.0),
    }
}

/// The run cut at the joints that are extrema, with the extrema inside its pieces marked.
pub(super) fn cut<'a>(cutter: &Cutter<'a>, mut run: Run<'a>) -> Vec<Run<'a>> {
    if run.shape != Shape::Curved {
        run.extrema = Some(Vec::new());
        return vec![run];
    }
    let passes_through = run.kept && !cutter.settings.simplify;
    let (mut runs, mut first, mut before) = (Vec::new(), run.first, None);
    for (index, piece) in (run.first..).zip(run.pieces) {
        let own = handles(piece, run.negligible).map(|[a, b]| [a, end(piece) - start(piece), b]);
        if index > first && (passes_through || before.zip(own).is_some_and(is_extremal)) {
            runs.push(marked(cutter.run(first..index, run.kept), cutter));
            first = index;
        }
        before = own.or(before);
    }
    let rest = first..run.first + run.pieces.len();
    runs.push(marked(cutter.run(rest, run.kept), cutter));
    runs
}

/// Whether two pieces meet at an extremum, given the first handle, the chord and the last handle of
/// each. Along a level stretch, only its two ends count.
fn is_extremal((before, after): ([Point; 3], [Point; 3])) -> bool {
    (0..2).any(|axis| {
        let is_on_axis = |step: &Point| step.along(axis).abs() <= ON_AXIS * step.length();
        let turns_back = (before[2].along(axis) > 0.0) != (after[0].along(axis) > 0.0);
        (turns_back || is_on_axis(&before[2]) || is_on_axis(&after[0]))
            && !before.iter().chain(&after).all(is_on_axis)
    })
}

/// The run with exact directions at those of its ends that are extrema, and a list of the others.
fn marked<'a>(mut run: Run<'a>, cutter: &Cutter) -> Run<'a> {
    let mut extrema = Vec::new();
    if let Some(mut directions) = run.directions {
        let levelled = [0, 1].map(|end| levelled_end(&run, cutter, end));
        let slight = SLIGHT_SHARE * cutter.settings.tolerance;
        let has_length = |piece: &Curve| handles(piece, run.negligible).is_some();
        let first = run.pieces.iter().position(has_length).unwrap_or(0);
        let last = run.pieces.iter().rposition(has_length).unwrap_or(0);
        let ends = [start(&run.pieces[0]), end(&run.pieces[last])];
        let mut previous = ends[0];
        for (index, piece) in (first..).zip(&run.pieces[first..=last]) {
            for (t, axis) in of_piece(piece, run.noise) {
                let point = piece.eval(t).centre;
                let has_moved = [(index - first) as f64 + t, (last - index) as f64 + 1.0 - t]
                    .into_iter()
                    .enumerate()
                    .any(|(end, share)| {
                        levelled[end] == Some(axis)
                            && is_beside(point - ends[end], share, axis, slight)
                    });
                let is_sliver = point.distance(previous) <= slight
                    || (index == last && point.distance(ends[1]) <= slight);
                if !has_moved && !is_sliver {
                    let frame = Frame::of(piece);
                    let (_, velocity) = frame.sampler(piece).motion(t);
                    extrema.push((index as f64 + t, along_axis(velocity, axis)));
                    previous = point;
                }
            }
        }
        for (direction, axis) in directions.iter_mut().zip(levelled) {
            *direction = axis.map_or(*direction, |axis| along_axis(*direction, axis));
        }
        run.directions = Some(directions);
    }
    run.extrema = Some(extrema);
    run
}

/// Whether an extremum at this offset and this share of a piece from a joint may move to it.
fn is_beside(offset: Point, share: f64, axis: usize, slight: f64) -> bool {
    share < NEAR_END && offset.along(axis).abs() <= slight
}

/// The axis whose extremum lies at this end of a run, 0 or 1, or moves there. The runs on the two
/// sides of a smooth joint find the same.
fn levelled_end(run: &Run, cutter: &Cutter, end: usize) -> Option<usize> {
    let (pieces, joint) = (run.path.pieces(), run.first + end * run.pieces.len());
    let tip = |index: usize, end: usize| {
        let piece = &pieces[index % pieces.len()];
        Some((piece, end, handles(piece, run.negligible)?[end]))
    };
    let wrap = if run.path.closed() { pieces.len() } else { 0 };
    let tips = [
        (joint..pieces.len() + wrap).find_map(|index| tip(index, 0)),
        (0..joint + wrap).rev().find_map(|index| tip(index, 1)),
    ];
    let (own, other) = (tips[end]?, tips[1 - end]);
    let other = other.filter(|other| !is_corner(own.2, other.2, run.noise));
    let axis = usize::from(own.2.y.abs() < own.2.x.abs());
    let slight = SLIGHT_SHARE * cutter.settings.tolerance;
    let sine = |handle: Point| handle.along(axis).abs() / handle.length();
    let can_turn = |(piece, _, handle): (&Curve, usize, Point)| {
        // A line has no handle to turn, and a quadratic's would turn its other end too.
        let is_stiff = piece.degree() <= 2 && cutter.settings.admits(piece);
        sine(handle) <= if is_stiff { ON_AXIS } else { NEAR_AXIS }
            && (piece.degree() == 1 || handle.along(axis).abs() <= slight)
    };
    let is_near_extremum = |(piece, end, handle): (&Curve, usize, Point)| {
        let offset = |t: f64| piece.eval(t).centre - piece.points()[end * piece.degree()];
        sine(handle) <= ON_AXIS
            || of_piece(piece, run.noise).into_iter().any(|(t, own)| {
                own == axis && is_beside(offset(t), (t - end as f64).abs(), axis, slight)
            })
    };
    let mut both = [own].into_iter().chain(other);
    (both.clone().all(can_turn) && both.any(is_near_extremum)).then_some(axis)
}

/// The parameter and the axis of each extremum inside a piece, in order.
pub(super) fn of_piece<V: Vector>(piece: &Curve<V>, noise: f64) -> Vec<(f64, usize)> {
    let mut found = Vec::new();
    if piece.degree() > 1 {
        let frame = Frame::of(piece);
        let centre = frame.centre(piece);
        for axis in 0..V::DIMENSION {
            let weighted = centre.points.iter().zip(&centre.weights);
            let controls: Vec<_> = weighted.map(|(p, &w)| [p.along(axis) * w, w]).collect();
            let mut search = Search {
                centre: &centre,
                axis,
                noise: noise / frame.scale,
                rising: None,
                found: &mut found,
            };
            search.within(&controls, [0.0, 1.0], 0);
        }
        sort_by_number(&mut found, |&(t, _)| t);
    }
    found
}

/// A coordinate of a curve turns back no more often than that of its control polygon.
struct Search<'a, V> {
    centre: &'a Centre<V>,
    axis: usize,
    noise: f64,
    /// Whether the coordinate was last seen to rise, and at which parameter.
    rising: Option<(bool, f64)>,
    found: &'a mut Vec<(f64, usize)>,
}

impl<V: Vector> Search<'_, V> {
    fn within(&mut self, controls: &[[f64; 2]], [from, to]: [f64; 2], depth: usize) {
        let steps = controls
            .windows(2)
            .map(|two| two[1][0] / two[1][1] - two[0][0] / two[0][1]);
        let mut rises: Vec<bool> = (steps
            .filter(|step| step.abs() > self.noise)
            .map(|step| step > 0.0))
        .collect();
        rises.dedup();
        if rises.len() > 2 && depth < MAX_DEPTH {
            let (before, after) = split_with(controls, |a, b| from_fn(|i| (a[i] + b[i]) * 0.5));
            let middle = between(from, to, 0.5);
            self.within(&before, [from, middle], depth + 1);
            return self.within(&after, [middle, to], depth + 1);
        }
        let (Some(&first), Some(&last)) = (rises.first(), rises.last()) else {
            return;
        };
        if let Some((_, seen)) = self.rising.filter(|&(rising, _)| rising != first) {
            self.found.push((between(seen, from, 0.5), self.axis));
        }
        if first != last {
            let sampler = Sampler::new(self.centre);
            let is_before = |t: f64| (sampler.motion(t).1.along(self.axis) > 0.0) == first;
            let t = bisect(from, to, f64::MANTISSA_DIGITS, is_before);
            self.found.push((t, self.axis));
        }
        self.rising = Some((last, to));
    }
}

/// Lays the handle at each end exactly along that end's direction, if that is an axis.
pub(super) fn level(points: &mut [Point], directions: [Option<Point>; 2], negligible: f64) {
    for direction in directions {
        let (origin, degree) = (points[0], points.len() - 1);
        for point in &mut points[1..degree] {
            if direction.is_some_and(|direction| direction.x == 0.0) {
                point.x = origin.x;
            } else if direction.is_some_and(|direction| direction.y == 0.0) {
                point.y = origin.y;
            }
            if point.distance(origin) > negligible {
                break;
            }
        }
        points.reverse();
    }
}

/// A run of one piece that meets the target, divided at its extrema.
pub(super) fn divided(run: &Run) -> Option<Vec<ProvedPiece>> {
    let (source, extrema) = (&run.pieces[0], run.extrema.as_ref()?);
    let [leaving, arriving] = [0, 1].map(|end| run.directions.map(|ends| ends[end]));
    let mut from = (0.0, leaving, start(source));
    let inner = extrema
        .iter()
        .map(|&(t, direction)| (t, Some(direction), source.eval(t).centre));
    let part = |to: (f64, Option<Point>, Point)| {
        let from = core::mem::replace(&mut from, to);
        let part = match extrema.is_empty() {
            true => source.clone(),
            false => source.subsegment(from.0..to.0),
        };
        let mut points = part.points().to_vec();
        (points[0], points[source.degree()]) = (from.2, to.2);
        level(&mut points, [from.1, to.1], run.negligible);
        if extrema.is_empty() && points == source.points() {
            return Some(ProvedPiece::unchanged(run.path, run.first));
        }
        let weights = if source.is_polynomial() {
            source
        } else {
            &part
        }
        .weights();
        let curve = Curve::new(points, weights.to_vec(), vec![0.0; weights.len()]).ok()?;
        certify::in_step(run, curve, [from.0, to.0])
    };
    inner
        .chain([(1.0, arriving, end(source))])
        .map(part)
        .collect()
}

/// Whether a piece has an extremum inside it that its ends, `chord` apart on the source, do not ask for.
pub(super) fn overshoots(piece: &Centre, chord: Point, directions: [Point; 2], aim: f64) -> bool {
    let sampler = Sampler::new(piece);
    let points: [Point; OVERSHOOT_STEPS + 1] =
        from_fn(|k| sampler.point(k as f64 / OVERSHOOT_STEPS as f64));
    (0..2).any(|axis| {
        let sign = chord.along(axis).signum();
        let back = |two: &[Point]| (sign * (two[0] - two[1]).along(axis)).max(0.0);
        directions
            .iter()
            .all(|direction| sign * direction.along(axis) >= 0.0)
            && points.windows(2).map(back).sum::<f64>() > OVERSHOOT * aim
    })
}
