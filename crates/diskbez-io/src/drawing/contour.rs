//! A path of lines and circular arcs in the numbers of a file. The digits are only proposed here:
//! [`Segment::distance`] proves how far the arc that they define is from the path.

use std::f64::consts::{PI, TAU};
use std::ops::Range;

use diskbez::convert::balls::{Ball, BallPoint, ExactArc};
use diskbez::convert::{Segment, segments};
use diskbez::{Curve, Disk, Point};

use super::Conversion;
use super::affine::as_read;
use super::digits::{Origin, SourcePoints, places_within, round};

/// How far one number's rounding may turn an arc's end, in radians. A joint has six such numbers,
/// and still turns by less than what the converter calls a corner.
const TURN: f64 = 1e-5;
/// The share of a segment's spare distance that one number may take. The proof counts a change of
/// bulge several times over.
const NUMBER_SHARE: f64 = 0.125;
/// A bulge keeps this share of itself, so that a flat arc's radius stays within its limit.
const BULGE_SHARE: f64 = 1e-3;
/// What stays exact moves by this share of its size: enough to find the source's short decimals again.
const EXACT_SHARE: f64 = 2e-13;
/// Within so many radians of a half or a whole turn, a radius and two ends hardly fix an arc, least
/// of all in a browser's `f32`.
const ILL_CONDITIONED: f64 = 0.05;
/// But within so many it is a half turn, which any radius that is too small fixes well.
const HALF_TURN: f64 = 1e-7;

/// How a format states an arc.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Notation {
    /// DXF's entities: by its centre if it is alone, and else by its bulge.
    Entity,
    /// By its centre, with the angles running the way that the arc does.
    HatchEdge,
    /// By its radius.
    Svg,
}

/// Lines and arcs from `start`, as they are to be written.
#[derive(Clone, Debug)]
pub(super) struct Contour {
    pub(super) start: Point,
    pub(super) edges: Vec<Edge>,
    pub(super) closed: bool,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Edge {
    pub(super) to: Point,
    pub(super) bend: Bend,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum Bend {
    /// 0 for a line, in any notation.
    Bulge(f64),
    Radius {
        radius: f64,
        large: bool,
        sweep: bool,
    },
    Centre(Centred),
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Centred {
    pub(super) circle: Disk,
    /// Where it starts and ends, from 0 to 360. `None` for a whole circle.
    pub(super) degrees: Option<[f64; 2]>,
    pub(super) is_clockwise: bool,
}

/// One try at writing a path.
pub(super) struct Wording<'a> {
    /// In the file's coordinates.
    pub(super) pieces: &'a [Curve],
    pub(super) closed: bool,
    pub(super) origins: &'a [Origin],
    pub(super) notation: Notation,
    /// `None` leaves every vertex as it is.
    pub(super) source_points: Option<SourcePoints>,
    /// How far rounding may move each piece; `None` writes every digit.
    pub(super) spare: Option<&'a [f64]>,
}

impl Wording<'_> {
    /// The contour for segments of these pieces, and a bound on each piece's distance from it.
    pub(super) fn contour(&self, ranges: &[Range<usize>]) -> (Contour, Vec<f64>) {
        let mut all = Vec::with_capacity(ranges.len());
        for range in ranges {
            self.add_well_conditioned(range.clone(), &mut all);
        }
        let start = self.vertex(all.last().filter(|_| self.closed), all.first());
        let (mut edges, mut distances, mut from) = (Vec::new(), Vec::new(), start);
        for (index, segment) in all.iter().enumerate() {
            let to = match all.get(index + 1) {
                None if self.closed => start,
                next => self.vertex(Some(segment), next),
            };
            let (bend, exact) = self.bend(segment, [from, to], all.len() == 1);
            distances.resize(segment.pieces.end, segment.distance(self.pieces, &exact));
            edges.push(Edge { to, bend });
            from = to;
        }
        let contour = Contour {
            start,
            edges,
            closed: self.closed,
        };
        (contour, distances)
    }

    /// Adds a segment, in halves if the notation would not fix it well.
    fn add_well_conditioned(&self, range: Range<usize>, all: &mut Vec<Segment>) {
        let segment = Segment::new(self.pieces, range.clone());
        let off = |turn: f64| (segment.sweep.abs() - turn).abs();
        let is_halved = match self.notation {
            Notation::Svg => {
                let is_half_turn = off(PI) <= HALF_TURN && self.spare.is_some();
                off(TAU) < ILL_CONDITIONED || (off(PI) < ILL_CONDITIONED && !is_half_turn)
            }
            // A loop within a longer path has no bulge.
            _ => segment.is_circle() && range.len() < self.pieces.len(),
        };
        if !is_halved || range.len() == 1 {
            return all.push(segment);
        }
        let middle = range.start + range.len() / 2;
        self.add_well_conditioned(range.start..middle, all);
        self.add_well_conditioned(middle..range.end, all);
    }

    /// Where the segment `before` ends and the one `after` starts.
    fn vertex(&self, before: Option<&Segment>, after: Option<&Segment>) -> Point {
        let exact = after.map(|after| after.from).or(before.map(|b| b.to));
        let is_fitted = |after: &Segment| {
            let origin = self.origins.get(after.pieces.start);
            origin.is_none_or(|&origin| origin == Origin::Fitted)
        };
        let places = match (self.source_points.filter(|_| self.spare.is_some()), before) {
            (None, _) => i32::MAX,
            (_, Some(before)) if after.is_some_and(is_fitted) => {
                let slacks = after.into_iter().chain([before]).map(|segment| {
                    let chord = segment.from.distance(segment.to);
                    // The ends of a wide arc move its far side by more than themselves.
                    let leverage = segment.bulge().abs().max(1.0);
                    (self.slack(segment) / leverage).min(TURN * chord)
                });
                places_within(slacks.fold(f64::INFINITY, f64::min))
            }
            (Some(SourcePoints::Kept), _) => i32::MAX,
            (Some(SourcePoints::Rounded { end_places, .. }), _) => end_places,
        };
        rounded(exact.unwrap_or_default(), places)
    }

    /// How far one number of a segment may move it. The source's own arcs stay exact.
    fn slack(&self, segment: &Segment) -> f64 {
        let origins = self.origins.get(segment.pieces.clone());
        let is_kept = origins.is_some_and(|own| own.iter().all(|&own| own == Origin::Unchanged));
        match self.spare {
            Some(spare) if self.source_points.is_some() && !is_kept => {
                let own = spare[segment.pieces.clone()].iter().copied();
                NUMBER_SHARE * own.fold(f64::INFINITY, f64::min)
            }
            _ => self.exact_slack(segment.from.distance(segment.to).max(segment.from.length())),
        }
    }

    fn exact_slack(&self, size: f64) -> f64 {
        self.spare.map_or(0.0, |_| EXACT_SHARE * size)
    }

    /// The numbers for a segment between these written `ends`, and the arc that they define.
    fn bend(&self, segment: &Segment, ends: [Point; 2], is_alone: bool) -> (Bend, ExactArc) {
        let (chord, slack) = (ends[0].distance(ends[1]), self.slack(segment));
        let balls = ends.map(point_as_read);
        let bulged = |bulge: f64| {
            let exact = ExactArc::Bulged {
                ends: balls,
                bulge: as_read(bulge),
            };
            (Bend::Bulge(bulge), exact)
        };
        let Some(circle) = segment.circle else {
            return bulged(0.0);
        };
        match self.notation {
            Notation::Entity if !is_alone => {
                let bulge = segment.bulge();
                let slack = (slack / chord)
                    .min(TURN / 2.0)
                    .min(BULGE_SHARE * bulge.abs());
                bulged(round(bulge, places_within(slack)))
            }
            Notation::Entity | Notation::HatchEdge => self.centred(segment, circle, slack),
            Notation::Svg => {
                let radius = svg_radius(segment.sweep.abs(), chord, slack);
                let (large, sweep) = (segment.sweep.abs() > PI + HALF_TURN, segment.sweep > 0.0);
                let bend = Bend::Radius {
                    radius,
                    large,
                    sweep,
                };
                let exact = ExactArc::of_radius(balls, as_read(radius), large, sweep);
                (bend, exact)
            }
        }
    }

    fn centred(&self, segment: &Segment, circle: Disk, slack: f64) -> (Bend, ExactArc) {
        let exact_slack = self.exact_slack(circle.centre.length() + circle.radius);
        // The ends of an arc are not written, and must still meet their neighbours.
        let slack = match segment.is_circle() {
            true => slack.min(TURN * circle.radius).max(exact_slack),
            false => exact_slack,
        };
        let places = places_within(slack);
        let circle = Disk::new(rounded(circle.centre, places), round(circle.radius, places));
        let (centre, radius) = (point_as_read(circle.centre), as_read(circle.radius));
        let is_clockwise = segment.sweep < 0.0;
        let is_mirrored = is_clockwise && self.notation == Notation::HatchEdge;
        let sense = if is_mirrored { -1.0 } else { 1.0 };
        let angle = |end: Point| {
            let spoke = end - circle.centre;
            let degrees = (sense * libm::atan2(spoke.y, spoke.x).to_degrees()).rem_euclid(360.0);
            round(degrees, places_within((slack / circle.radius).to_degrees())) % 360.0
        };
        let degrees = (!segment.is_circle()).then(|| [segment.from, segment.to].map(angle));
        let exact = degrees.map_or(segment.around(centre, radius), |written| {
            let [start, end] = written.map(|degrees| as_read(sense * degrees));
            let wrap = match is_clockwise {
                true if end.middle >= start.middle => -360.0,
                false if end.middle <= start.middle => 360.0,
                _ => 0.0,
            };
            ExactArc::Centred {
                centre,
                radius,
                degrees: [start, end + Ball::exact(wrap)],
            }
        });
        let centred = Centred {
            circle,
            degrees,
            is_clockwise,
        };
        (Bend::Centre(centred), exact)
    }
}

/// The radius that gives an arc this sweep over this chord, with digits that move it by about `slack`.
fn svg_radius(sweep: f64, chord: f64, slack: f64) -> f64 {
    let (sine, cosine) = libm::sincos(sweep / 2.0);
    let radius = chord / (2.0 * sine);
    if (sweep - PI).abs() <= HALF_TURN {
        let slack = slack.min(TURN * radius);
        let nearest = round(radius, places_within(slack));
        return match nearest <= radius * (1.0 + 4.0 * f64::EPSILON) {
            true => nearest,
            false => round(radius - slack, places_within(slack)),
        };
    }
    // A share δ of the radius turns the ends by δ tan(sweep / 2), and moves the middle by this.
    let sagitta = radius * (1.0 - cosine) / cosine.abs();
    let share = (slack / sagitta).min(TURN * (cosine / sine).abs().min(1.0));
    round(radius, places_within(share * radius))
}

fn rounded(point: Point, places: i32) -> Point {
    Point::new(round(point.x, places), round(point.y, places))
}

/// Near a half turn, the decimals and the numbers define different arcs.
fn point_as_read(point: Point) -> BallPoint {
    BallPoint::new(as_read(point.x), as_read(point.y))
}

impl Conversion {
    /// The numbers of lines and of arcs in the result, if it was converted to those. A whole circle
    /// is one arc.
    pub fn arc_counts(&self) -> Option<[usize; 2]> {
        self.settings.arcs.then(|| {
            let (mut lines, mut all) = (0, 0);
            for path in self.drawing.elements.iter().map(|element| &element.path) {
                let pieces = path.pieces();
                lines += pieces.iter().filter(|piece| piece.degree() == 1).count();
                // A preserved block may be shown stretched, and its arcs with it.
                all += segments(path, &self.settings).map_or(pieces.len(), |own| own.len());
            }
            [lines, all - lines]
        })
    }
}
