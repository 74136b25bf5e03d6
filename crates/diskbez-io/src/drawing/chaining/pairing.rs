//! Which ends of open paths belong together. Path i has the ends 2i and 2i + 1.
//!
//! Two ends are paired if each is the other's nearest. The pair stands only if no third end is within
//! the gap, which would make it a fork. Two kinds of third end are no rivals: those just along the same
//! chain, as where edges are shorter than the gap, and those of another pair, if both pairs are tight.

use std::collections::BTreeSet;

use diskbez::convert::Path;
use diskbez::{Bounds, Curve, Point};

use super::tree::Tree;
use super::weld::{self, Tip};
use super::{OpenEnd, Reach, Reason};

/// A pair is tight if every other end, and the gap, is so many times as far: beyond mistaking.
const TIGHT: f64 = 1e3;
/// A stretch of a chain goes straight on if it is at most so many times as long as the distance that
/// it spans. Only a longer one comes back, and so can close, or meet itself in a fork.
const DETOUR: f64 = 3.0;
/// A joint with more loose ends of its own chain within the gap is taken for a fork. This bounds the work.
const CROWD: usize = 256;
/// Ends this close are one point, as a share of the paths' size: numbers written with ten digits,
const NOISE_SHARE: f64 = 1e-9;
/// or as a share of their coordinates: some hundred roundings,
const NOISE_FAR_OUT: f64 = 256.0 * f64::EPSILON;
/// but never above this share of the tolerance.
const NOISE_LIMIT: f64 = 0.01;

/// Paths that follow one another.
pub(in crate::drawing) struct Chain {
    /// Each path's index, and whether it is run backwards. That with the least index is not.
    pub(in crate::drawing) links: Vec<(usize, bool)>,
    /// Where each link's own start and end are to lie.
    pub(super) stops: Vec<[Point; 2]>,
    /// `None` if it is closed.
    pub(in crate::drawing) ends: Option<[OpenEnd; 2]>,
    /// The widest gap that it closes.
    pub(in crate::drawing) widest: f64,
}

/// Chains open paths of one style. Each is in one chain, and the chains are in the order of the paths.
pub(in crate::drawing) fn chains(paths: &[&Path], reach: Reach) -> Vec<Chain> {
    let mut ends = Ends::new(paths, reach);
    ends.pair_tight();
    let tight: Vec<bool> = ends.partners.iter().map(Option::is_some).collect();
    let trees = [false, true].map(|kind| ends.tree(|end| tight[end] == kind));
    ends.pair_loose(&trees[0]);
    ends.part_forks(&tight, &trees);
    let stops = ends.meeting_points(reach);
    ends.into_chains(&stops)
}

struct Ends<'a> {
    paths: &'a [&'a Path],
    points: Vec<Point>,
    /// Of each path's control polygon.
    lengths: Vec<f64>,
    partners: Vec<Option<usize>>,
    /// Why each has no partner, if it has none.
    reasons: Vec<Reason>,
    noise: f64,
    /// Ends that are nearer than this meet.
    radius: f64,
}

/// The ends by which a chain enters each of its paths.
struct Walk {
    entries: Vec<usize>,
    is_closed: bool,
}

impl Walk {
    /// The ends at which it starts and stops.
    fn ends(&self) -> Option<[usize; 2]> {
        (!self.is_closed).then(|| [self.entries[0], self.entries[self.entries.len() - 1] ^ 1])
    }
}

/// The chains as they stand, and where each end is on them.
struct Survey {
    walks: Vec<Walk>,
    lengths: Vec<f64>,
    /// Each end's chain, and its distance along that.
    places: Vec<(usize, f64)>,
}

impl Survey {
    /// The shorter way from one end to another along their chain, if they are on one.
    fn way(&self, from: usize, to: usize) -> Option<f64> {
        let [(chain, start), (other, stop)] = [from, to].map(|end| self.places[end]);
        let way = (stop - start).abs();
        (chain == other).then(|| match self.walks[chain].is_closed {
            true => way.min(self.lengths[chain] - way),
            false => way,
        })
    }

    /// Whether two ends so far apart could be paired.
    fn may_meet(&self, from: usize, to: usize, distance: f64) -> bool {
        self.way(from, to).is_none_or(|way| way > DETOUR * distance)
    }
}

impl<'a> Ends<'a> {
    fn new(paths: &'a [&'a Path], reach: Reach) -> Self {
        let points: Vec<Point> = paths.iter().flat_map(|path| weld::ends(path)).collect();
        let bounds = Bounds::around(points.iter().copied()).unwrap_or(Point::ZERO.into());
        let far_out = bounds.min.length().max(bounds.max.length());
        let noise = (NOISE_SHARE * bounds.diagonal() + NOISE_FAR_OUT * far_out)
            .min(NOISE_LIMIT * reach.tolerance);
        let mut seen = BTreeSet::new();
        let reason = |path: &&Path| match seen.insert(identity(path)) {
            true => [Reason::Loose; 2],
            false => [Reason::Duplicate; 2],
        };
        let length = |path: &&Path| {
            let legs = path.pieces().iter().flat_map(|own| own.points().windows(2));
            legs.map(|leg| leg[0].distance(leg[1])).sum::<f64>()
        };
        Self {
            paths,
            lengths: paths.iter().map(length).collect(),
            partners: vec![None; points.len()],
            reasons: paths.iter().flat_map(reason).collect(),
            points,
            noise,
            radius: (reach.gap + noise).next_up(),
        }
    }

    /// All but those of copies. Whichever copy is chained, the contour is the same.
    fn in_play(&self) -> impl Iterator<Item = usize> {
        (0..self.points.len()).filter(|&end| self.reasons[end] != Reason::Duplicate)
    }

    fn tree(&self, holds: impl Fn(usize) -> bool) -> Tree {
        Tree::new(&self.points, self.in_play().filter(|&end| holds(end)))
    }

    fn pair_tight(&mut self) {
        let (tree, noise) = (self.tree(|_| true), self.noise);
        self.pair(&tree, |[first, next]| TIGHT * first <= next && next > noise);
    }

    fn pair_loose(&mut self, loose: &Tree) {
        self.pair(loose, |[first, next]| first < next);
    }

    /// Pairs the free ends that are each other's nearest, if the nearest `stands_out` from the next.
    fn pair(&mut self, tree: &Tree, stands_out: impl Fn([f64; 2]) -> bool) {
        let survey = self.survey();
        let mut choices = vec![None; self.points.len()];
        for end in self.in_play().filter(|&end| self.partners[end].is_none()) {
            let may_meet = |other, distance| survey.may_meet(end, other, distance);
            choices[end] = tree
                .nearest(self.points[end], self.radius, may_meet)
                .filter(|&(_, distances)| stands_out(distances))
                .map(|(other, _)| other);
        }
        for (end, &choice) in choices.iter().enumerate() {
            if choice.is_some_and(|other| choices[other] == Some(end)) {
                self.partners[end] = choice;
            }
        }
    }

    /// `trees` hold the ends that are not `tight`, and those that are.
    fn part_forks(&mut self, tight: &[bool], trees: &[Tree; 2]) {
        let survey = self.survey();
        let has_rival = |&end: &usize| {
            let (mut is_fork, mut crowd) = (false, 0);
            for tree in &trees[..if tight[end] { 1 } else { 2 }] {
                tree.search(self.points[end], self.radius, |other, _| {
                    // A chain has only two free ends, so they can afford any crowd.
                    crowd += usize::from(self.partners[end].is_some() && !tight[other]);
                    let way = survey.way(end, other);
                    is_fork |= crowd > CROWD || way.is_none_or(|way| way > DETOUR * self.radius);
                    if is_fork { 0.0 } else { self.radius }
                });
            }
            is_fork
        };
        for end in self.in_play().filter(has_rival).collect::<Vec<_>>() {
            self.part(end, Reason::Fork);
        }
        for walk in survey
            .walks
            .iter()
            .filter(|walk| self.retraces(walk))
            .collect::<Vec<_>>()
        {
            for &end in &walk.entries {
                self.part(end, Reason::Duplicate);
            }
        }
    }

    /// Whether it is a loop of two paths that are copies, but for less than the gap.
    fn retraces(&self, walk: &Walk) -> bool {
        let (&[out, back], true) = (&walk.entries[..], walk.is_closed) else {
            return false;
        };
        let [there, mut again] = [out, back].map(|end| controls(self.paths[end / 2]));
        if out % 2 == back % 2 {
            again.reverse();
        }
        let is_near = |(a, b): (&(Point, f64), &(Point, f64))| a.0.distance(b.0) < self.radius;
        there.len() == again.len() && there.iter().zip(&again).all(is_near)
    }

    fn part(&mut self, end: usize, reason: Reason) {
        for end in self.partners[end].into_iter().chain([end]) {
            (self.partners[end], self.reasons[end]) = (None, reason);
        }
    }

    /// Where each end is to lie. Pairs that cannot meet within the tolerance are parted.
    fn meeting_points(&mut self, reach: Reach) -> Vec<Point> {
        let mut stops = self.points.clone();
        for end in 0..stops.len() {
            if let Some(other) = self.partners[end].filter(|&other| end < other) {
                let tips = [end, other].map(|end| Tip::new(self.paths[end / 2], end % 2));
                match weld::meeting_point(tips, reach) {
                    Some(at) => (stops[end], stops[other]) = (at, at),
                    None => self.part(end, Reason::Tolerance),
                }
            }
        }
        stops
    }

    fn into_chains(self, stops: &[Point]) -> Vec<Chain> {
        let survey = self.survey();
        let free = self.tree(|end| self.partners[end].is_none());
        let open_end = |end: usize| {
            let (at, reason) = (self.points[end], self.reasons[end]);
            let may_meet = |other, distance| survey.may_meet(end, other, distance);
            let nearest = matches!(reason, Reason::Loose | Reason::Tolerance)
                .then(|| free.nearest(at, f64::INFINITY, may_meet));
            OpenEnd {
                at,
                z: None,
                reason,
                nearest: nearest.flatten().map(|(_, [distance, _])| distance),
            }
        };
        let chain = |walk: &Walk| {
            let entries = || walk.entries.iter().copied();
            Chain {
                links: entries().map(|end| (end / 2, end % 2 == 1)).collect(),
                stops: entries()
                    .map(|end| [stops[end & !1], stops[end | 1]])
                    .collect(),
                ends: walk.ends().map(|ends| ends.map(open_end)),
                widest: entries().map(|end| self.gap(end)).fold(0.0, f64::max),
            }
        };
        survey.walks.iter().map(chain).collect()
    }

    /// To its partner.
    fn gap(&self, end: usize) -> f64 {
        self.partners[end].map_or(0.0, |other| self.points[end].distance(self.points[other]))
    }

    fn survey(&self) -> Survey {
        const UNSEEN: (usize, f64) = (usize::MAX, 0.0);
        let mut survey = Survey {
            walks: Vec::new(),
            lengths: Vec::new(),
            places: vec![UNSEEN; self.points.len()],
        };
        for start in (0..self.points.len()).step_by(2) {
            if survey.places[start] != UNSEEN {
                continue;
            }
            let (walk, chain, mut length) = (self.walk(start), survey.walks.len(), 0.0);
            for &end in &walk.entries {
                survey.places[end] = (chain, length);
                length += self.lengths[end / 2];
                survey.places[end ^ 1] = (chain, length);
                length += self.gap(end ^ 1);
            }
            survey.walks.push(walk);
            survey.lengths.push(length);
        }
        survey
    }

    /// The chain that enters a path by the end `start`. A closed one begins there.
    fn walk(&self, start: usize) -> Walk {
        let onward = |from: usize| {
            let next = move |&end: &usize| self.partners[end ^ 1].filter(|&next| next != from);
            std::iter::successors(Some(from), next)
        };
        let last = onward(start ^ 1).last().unwrap_or(start ^ 1);
        let is_closed = self.partners[last ^ 1].is_some();
        Walk {
            entries: onward(if is_closed { start } else { last ^ 1 }).collect(),
            is_closed,
        }
    }
}

fn controls(path: &Path) -> Vec<(Point, f64)> {
    let own = |piece: &Curve| {
        let weights = piece.weights().iter().copied();
        piece
            .points()
            .iter()
            .copied()
            .zip(weights)
            .collect::<Vec<_>>()
    };
    path.pieces().iter().flat_map(own).collect()
}

/// The same for two paths only if they are copies, whichever way they run.
fn identity(path: &Path) -> Vec<[u64; 3]> {
    // Adding 0 turns -0 into 0.
    let bits = |(at, weight): (Point, f64)| [at.x + 0.0, at.y + 0.0, weight].map(f64::to_bits);
    let mut key: Vec<_> = controls(path).into_iter().map(bits).collect();
    if key.iter().rev().lt(&key) {
        key.reverse();
    }
    key
}
