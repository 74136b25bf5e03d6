//! Finds a matching of parameters for a piece, and has the prover bound the distance along it.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::extrema;
use super::foot::Foot;
use super::radii;
use super::reach::Draft;
use super::runs::{Run, Shape};
use super::track::Track;
use super::{Match, Settings};
use crate::geometry::exact::lower_centre;
use crate::geometry::frame::{Centre, Frame};
use crate::geometry::map::rising_cubic;
use crate::geometry::sampler::Sampler;
use crate::numeric::bernstein::eval;
use crate::numeric::float::{between, largest, make_rising, ratio};
use crate::numeric::vector::Vector;
use crate::proof::source::{end, start};
use crate::proof::{PieceProof, ProvedPiece};
use crate::{Curve, Point};

/// How many parts may be tried for each source piece.
const MAX_PARTS: usize = 2000;
/// Weights within this ratio differ only by the rounding of an elevation.
const EQUAL_WEIGHTS: f64 = 1.0 + 1e-12;
/// Matched points slip along the piece, so the bound to try for is this multiple of the draft's
/// error, plus this share of the limit. Less takes more parts.
const SLIP_OF_ERROR: f64 = 1.1;
const SLIP_OF_LIMIT: f64 = 0.05;
/// After so many halvings, any bound within the limit will do.
const AIMING_DEPTH: usize = 5;
/// How far a foot may be off, as a share of the limit. It adds only its square to a distance's.
const FOOT_SLIDE: f64 = 0.1;
/// Where a part is sampled before a proof is paid for, the likeliest to fail first. The matching
/// is best at the ends and at the quarters, which it was made from.
const SPOT_CHECKS: [f64; 5] = [0.5, 0.1, 0.9, 0.35, 0.65];
/// The prover stops within this factor of the greatest distance that it has found.
const BOUND_SLACK: f64 = 1.02;

/// The run piece for piece, if each is only an elevation of one that meets the target.
pub(super) fn lowered(run: &Run, settings: &Settings) -> Option<Vec<ProvedPiece>> {
    let lower = |(index, source): (usize, &Curve)| {
        let (curve, size) = lowered_piece(source, settings)?;
        // A piece with extrema has to be divided.
        run.extrema
            .as_ref()
            .is_none_or(Vec::is_empty)
            .then_some(())?;
        let [first, last] = [index == 0, index + 1 == run.pieces.len()];
        let directions = run
            .directions
            .map(|[from, to]| [first.then_some(from), last.then_some(to)]);
        let curve = levelled(run, curve, directions.unwrap_or_default())?;
        let mut proof = PieceProof::new(run.path, curve, size);
        proof
            .admit(Match::whole(run.first + index), run.limit, |_| run.limit)
            .then_some(())?;
        finish(run, proof)
    };
    run.pieces.iter().enumerate().map(lower).collect()
}

/// The piece of the lowest degree that `source` is an elevation of, if that meets the target, and its size.
pub(super) fn lowered_piece<V: Vector>(
    source: &Curve<V>,
    settings: &Settings,
) -> Option<(Curve<V>, f64)> {
    let frame = Frame::of(source);
    let centre = frame.centre(source);
    let mut lower = (1..=settings.degree.min(source.degree() - 1))
        .find_map(|degree| lower_centre(source, &frame, &centre, degree))
        .filter(|lower| settings.rational || ratio(&lower.weights) < EQUAL_WEIGHTS)?;
    if !settings.rational {
        lower.weights.fill(1.0);
    }
    let curve = pinned(&frame, lower, [start(source), end(source)])?;
    Some((curve, frame.scale))
}

/// Proves a draft, given its `ends` in world coordinates.
pub(super) fn fitted(track: &Track, draft: &Draft, ends: [Point; 2]) -> Option<ProvedPiece> {
    let run = track.run;
    let curve = pinned(&run.frame, draft.centre.clone(), ends)?;
    let curve = levelled(run, curve, draft.ends.map(|end| Some(end.direction)))?;
    let [from, to] = draft.ends.map(|end| end.place);
    let mut matcher = Matcher {
        track,
        piece: run.frame.sampler(&curve),
        guide: &draft.guide,
        aim: (SLIP_OF_ERROR * draft.error * run.frame.scale + SLIP_OF_LIMIT * run.limit)
            .min(run.limit),
        slide: FOOT_SLIDE * run.limit / run.frame.scale,
        tries: 0,
        proof: PieceProof::new(run.path, curve, run.frame.scale),
    };
    let ((first, start), (last, end)) = (track.locate(from), track.locate(to));
    let vertices = match run.shape {
        Shape::Curved => Vec::new(),
        _ => matcher.vertices(first..last)?,
    };
    let mut foot = 0.0;
    for source in first..=last {
        let (start, end, next) = match (source == first, source == last) {
            (true, true) => (start, end, 1.0),
            (false, true) => (0.0, end, 1.0),
            (is_first, false) => {
                let known = vertices.get(source - first).copied();
                let next = known.unwrap_or_else(|| matcher.foot(source, 1.0, [foot, 1.0]).0);
                (if is_first { start } else { 0.0 }, 1.0, next)
            }
        };
        matcher.tries = 0;
        if run.shape == Shape::Curved || !matcher.cover_evenly(source, [start, end], [foot, next]) {
            matcher.cover(source, [start, end], [foot, next], 0)?;
        }
        foot = next;
    }
    finish(run, matcher.proof)
}

/// Proves a `curve` that stands for a `range` of the run's only piece, at an even pace.
pub(super) fn in_step(run: &Run, curve: Curve, range: [f64; 2]) -> Option<ProvedPiece> {
    let mut proof = PieceProof::new(run.path, curve, run.frame.scale);
    let part = Match {
        range,
        ..Match::whole(run.first)
    };
    proof.admit(part, run.limit, |_| run.limit).then_some(())?;
    finish(run, proof)
}

/// The curve with its handles exactly along those `directions` that are axes, if extrema are kept.
fn levelled(run: &Run, curve: Curve, directions: [Option<Point>; 2]) -> Option<Curve> {
    if run.extrema.is_none() {
        return Some(curve);
    }
    let mut points = curve.points().to_vec();
    extrema::level(&mut points, directions, run.negligible);
    Curve::new(points, curve.weights().to_vec(), curve.radii().to_vec()).ok()
}

fn finish(run: &Run, proof: PieceProof) -> Option<ProvedPiece> {
    let (distance, budget) = (proof.distance() + run.noise, [run.rounding, run.limit]);
    let radii = radii::following(run.path, proof.parts(), proof.degree(), distance, budget);
    proof.finish(run.noise, radii)
}

/// A curve in world coordinates, with exactly these ends.
fn pinned<V: Vector>(
    frame: &Frame<V>,
    centre: Centre<V>,
    [start, end]: [V; 2],
) -> Option<Curve<V>> {
    let Centre { points, weights } = centre;
    let inner = points[1..points.len() - 1]
        .iter()
        .map(|&point| frame.world(point));
    let world = [start].into_iter().chain(inner).chain([end]).collect();
    Curve::checked(world, weights, vec![0.0; points.len()]).ok()
}

struct Matcher<'a> {
    track: &'a Track<'a>,
    piece: Sampler,
    guide: &'a [(f64, f64)],
    /// The bound to try for, in world units.
    aim: f64,
    /// How far along the piece a foot may be off, in the track's units.
    slide: f64,
    tries: usize,
    proof: PieceProof<'a>,
}

impl Matcher<'_> {
    /// The parameter within `range` of the piece's nearest point, and the distance in world units.
    fn foot(&self, source: usize, t: f64, range: [f64; 2]) -> (f64, f64) {
        let place = source as f64 + t;
        let after = self.guide.partition_point(|&(known, _)| known < place);
        let after = after.clamp(1, self.guide.len() - 1);
        let [(from, low), (to, high)] = [self.guide[after - 1], self.guide[after]];
        let guess = between(low, high, (place - from) / (to - from));
        let sample = self.track.samplers[source].point(t);
        let foot = Foot::find(
            |s| self.piece.motion(s),
            sample,
            guess,
            range,
            |_| self.slide * self.slide,
        );
        (
            foot.parameter,
            foot.distance.abs() * self.track.run.frame.scale,
        )
    }

    /// The piece's parameters for the ends of these source pieces, unless one is out of reach. Where
    /// noise steps back, the parameter waits halfway.
    fn vertices(&mut self, sources: Range<usize>) -> Option<Vec<f64>> {
        let (run, mut feet) = (self.track.run, Vec::with_capacity(sources.len()));
        feet.extend(
            sources
                .clone()
                .map(|source| self.foot(source, 1.0, [0.0, 1.0]).0),
        );
        make_rising(&mut feet);
        let distance = |(source, &foot): (usize, &f64)| {
            self.track.samplers[source]
                .point(1.0)
                .distance(self.piece.point(foot))
        };
        let furthest = largest(sources.zip(&feet).map(distance)) * run.frame.scale;
        self.aim = self.aim.max(BOUND_SLACK * furthest).min(run.limit);
        (furthest <= run.limit).then_some(feet)
    }

    /// Whether a short line is proved with an even pace between `feet`, which costs a third as much.
    fn cover_evenly(&mut self, source: usize, range: [f64; 2], feet: [f64; 2]) -> bool {
        let (run, aim) = (self.track.run, self.aim);
        let part = Match {
            range,
            values: feet.to_vec(),
            ..Match::whole(run.first + source)
        };
        let enough = |found: f64| if found > aim { f64::INFINITY } else { aim };
        run.pieces[source].degree() == 1 && self.proof.admit(part, aim, enough)
    }

    /// Matches `range` of a source piece to the piece's parameters between `feet`, by a cubic
    /// through the nearest points, and halves the range until the distance is proved.
    fn cover(
        &mut self,
        source: usize,
        range: [f64; 2],
        feet: [f64; 2],
        depth: usize,
    ) -> Option<()> {
        let run = self.track.run;
        let at = |share: f64| between(range[0], range[1], share);
        let [low, high] = feet;
        let nearest = [0.25, 0.75].map(|share| self.foot(source, at(share), feet).0);
        let values = rising_cubic(feet, nearest);

        let aim = if depth < AIMING_DEPTH {
            self.aim
        } else {
            run.limit
        };
        let within = |&share: &f64| {
            let point = self.track.samplers[source].point(at(share));
            point.distance(self.piece.point(eval(&values, share))) * run.frame.scale <= aim
        };
        if SPOT_CHECKS.iter().all(within) {
            let part = Match {
                range,
                values: values.to_vec(),
                ..Match::whole(run.first + source)
            };
            let most = (BOUND_SLACK * aim).min(run.limit);
            let enough = |found: f64| match found > most {
                true => f64::INFINITY,
                false => (BOUND_SLACK * found).max(aim).min(most),
            };
            if self.proof.admit(part, most, enough) {
                return Some(());
            }
        }
        let middle = at(0.5);
        let (foot, distance) = self.foot(source, middle, feet);
        self.tries += 1;
        if distance > run.limit || self.tries > MAX_PARTS || range.contains(&middle) {
            return None;
        }
        self.cover(source, [range[0], middle], [low, foot], depth + 1)?;
        self.cover(source, [middle, range[1]], [foot, high], depth + 1)
    }
}
