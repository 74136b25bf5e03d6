//! Chaining loose paths into contours.

mod pairing;
mod report;
mod touching;
mod tree;
mod weld;

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use diskbez::Point;
use diskbez::convert::Path;
use diskbez::convert::balls::Ball;

use self::pairing::Chain;
pub(super) use self::pairing::chains;
pub use self::report::{Joining, OpenContour, OpenEnd, Reason};
pub(super) use self::touching::touching;
use super::affine::Affine;
use super::level::Level;
use super::space::{Site, Tilt};
use super::svg::{Fills, Style};
use super::timing::Timing;
use super::{Drawing, Element, Format};
use crate::Error;

/// The share of the tolerance by which an end may have moved: half of the widest gap, and its noise.
const MOVE_SHARE: f64 = 0.52;
/// Paths whose heights differ by up to this share are in one plane. With the above, it stays below
/// the 4/7 that the converter allows.
const HEIGHT_SHARE: f64 = 0.04;

/// How far ends may be apart, and how far they may move.
#[derive(Clone, Copy, Debug)]
pub(super) struct Reach {
    /// At most the tolerance.
    pub(super) gap: f64,
    pub(super) tolerance: f64,
}

impl Reach {
    /// The same in the coordinates that `map` places, and what one of their units measures.
    pub(super) fn under(self, map: Affine) -> (Self, f64) {
        self.scaled(map.stretch())
    }

    /// The same where a unit measures up to `stretch`.
    pub(super) fn scaled(self, stretch: f64) -> (Self, f64) {
        // What is never shown is taken at its own size.
        let scale = if stretch > 0.0 { stretch } else { 1.0 };
        let [gap, tolerance] = [self.gap, self.tolerance].map(|length| length / scale);
        (Self { gap, tolerance }, scale)
    }

    /// The most rounding that a moved end may leave its piece with.
    fn allowance(self) -> f64 {
        MOVE_SHARE * self.tolerance
    }

    /// How far apart the planes of a chain's paths may be.
    fn height(self) -> f64 {
        HEIGHT_SHARE * self.tolerance
    }
}

/// What the paths of one chain share.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Look<'a> {
    plane: [u64; 3],
    layer: &'a str,
    colour: [u8; 3],
    line_weight: Option<i16>,
    is_dashed: bool,
    paint: Option<Style<'a>>,
    /// The index of a path that must stay alone.
    alone: Option<usize>,
}

impl Drawing {
    /// The drawing with its open paths chained. Only SVG as the `output` shows fills, which joining
    /// would change.
    pub(super) fn joined(mut self, reach: Reach, output: Option<Format>) -> Result<Self, Error> {
        let mut joining = Joining::new(reach.gap, self.elements.len());
        let mut ends = vec![None; self.elements.len()];
        let (mut stays, mut contours) = (vec![true; ends.len()], Vec::new());
        self.each_chain(reach, output, |chain, members, paths| {
            let links: Vec<usize> = chain.links.iter().map(|link| members[link.0]).collect();
            let first = links.iter().copied().min().unwrap_or_default();
            ends[first] = chain.ends;
            if chain.is_new() {
                links
                    .iter()
                    .for_each(|&index| stays[index] = index == first);
                joining.widest_gap = joining.widest_gap.max(chain.widest);
                let link = |link: usize| &self.elements[members[link]];
                contours.push((first, chain.element(link, paths, reach)?));
            }
            Ok(())
        })?;
        for (first, contour) in contours {
            self.elements[first] = contour;
        }
        let all = std::mem::take(&mut self.elements).into_iter().zip(ends);
        let (elements, ends): (Vec<Element>, Vec<_>) = all
            .zip(stays)
            .filter_map(|(own, stays)| stays.then_some(own))
            .unzip();
        self.elements = elements;
        joining.open = self.open_contours(ends, reach, true);
        joining.paths_after = self.elements.len();
        self.joining = Some(joining);
        Ok(self)
    }

    /// The report on a file that was joined in place, of which this is the result read back.
    pub(super) fn joined_from(
        &self,
        paths: usize,
        reach: Reach,
        widest_gap: f64,
    ) -> Result<Joining, Error> {
        let mut open = vec![None; self.elements.len()];
        self.each_chain(reach, Some(self.format), |chain, members, paths| {
            for (place, &(link, is_reversed)) in chain.links.iter().enumerate() {
                let mut ends = weld::ends(paths[link]).map(|at| OpenEnd {
                    at,
                    z: None,
                    reason: Reason::Kept,
                    nearest: None,
                });
                for (side, outer) in [0, chain.links.len() - 1].into_iter().enumerate() {
                    if let Some(own) = chain.ends.filter(|_| place == outer) {
                        ends[side ^ usize::from(is_reversed)] = own[side];
                    }
                }
                open[members[link]] = Some(ends);
            }
            Ok(())
        })?;
        Ok(Joining {
            widest_gap,
            paths_after: self.elements.len(),
            open: self.open_contours(open, reach, false),
            ..Joining::new(reach.gap, paths)
        })
    }

    /// The report on the elements that have these open `ends` in their planes, and on those in space.
    fn open_contours(
        &self,
        ends: Vec<Option<[OpenEnd; 2]>>,
        reach: Reach,
        is_numbered: bool,
    ) -> Vec<OpenContour> {
        let mut across = BTreeSet::new();
        if !self.elements.iter().all(Element::is_level) {
            touching::each_meeting(&self.elements, reach.gap, |end, other| {
                let [own, other] = [end[0], other].map(|index| self.elements[index].site.key());
                across.extend((own != other).then_some(end));
            });
        }
        let contour = |(index, (element, ends)): (usize, (&Element, Option<[OpenEnd; 2]>))| {
            let mut ends = match element.site {
                Site::Space => touching::ends(element)?.map(|at| OpenEnd {
                    at: Point::new(at.x, at.y),
                    z: Some(at.z),
                    reason: Reason::Plane,
                    nearest: None,
                }),
                _ => ends?,
            };
            for (side, end) in ends.iter_mut().enumerate() {
                if end.reason == Reason::Loose && across.contains(&[index, side]) {
                    (end.reason, end.nearest) = (Reason::Plane, None);
                }
            }
            Some(OpenContour::new(
                is_numbered.then_some(index),
                element,
                ends,
            ))
        };
        let all = self.elements.iter().zip(ends).enumerate();
        all.filter_map(contour).collect()
    }

    /// Shows `visit` each chain, with the indices and the paths of the elements that its links count in.
    fn each_chain(
        &self,
        reach: Reach,
        output: Option<Format>,
        mut visit: impl FnMut(&Chain, &[usize], &[&Path]) -> Result<(), Error>,
    ) -> Result<(), Error> {
        let fills = (output == Some(Format::Svg)).then(|| Fills::of(self));
        let mut groups: BTreeMap<Look<'_>, Vec<usize>> = BTreeMap::new();
        let elements = self.elements.iter().enumerate();
        for (index, element) in elements.filter(|(_, element)| !element.path.closed()) {
            let Some(plane) = element.site.key() else {
                continue;
            };
            let paint = element.paint.as_ref();
            let is_filled = fills
                .as_ref()
                .zip(paint)
                .is_some_and(|(fills, own)| fills.has(own));
            let look = Look {
                plane,
                layer: &element.layer.name,
                colour: element.colour.unwrap_or(element.layer.colour).rgb(),
                line_weight: element.line_weight,
                is_dashed: element.is_dashed,
                paint: paint.map(|paint| paint.style(fills.is_some())),
                alone: is_filled.then_some(index),
            };
            groups.entry(look).or_default().push(index);
        }
        for (look, members) in groups {
            for members in planes(members, |index| self.elements[index].elevation, reach) {
                let paths: Vec<&Path> = members.iter().map(|&i| &self.elements[i].path).collect();
                for mut chain in chains(&paths, reach) {
                    let ends = chain.ends.iter_mut().flatten();
                    for end in ends.filter(|_| look.alone.is_some()) {
                        (end.reason, end.nearest) = (Reason::Fill, None);
                    }
                    visit(&chain, &members, &paths)?;
                }
            }
        }
        Ok(())
    }
}

impl Chain {
    /// The element for it, which looks like its first in the file. `link` finds the element of each
    /// of the `paths` that it counts in.
    pub(in crate::drawing) fn element<'a>(
        &self,
        link: impl Fn(usize) -> &'a Element + Copy,
        paths: &[&Path],
        reach: Reach,
    ) -> Result<Element, Error> {
        let first = link(self.links.iter().map(|own| own.0).min().unwrap_or_default());
        let ways = self.links.iter().map(|&(index, back)| (link(index), back));
        let links = ways.clone().map(|(link, _)| link);
        let path = self.welded(paths, reach)?;
        let (path, level) = levelled(path, first.level, links.clone().map(|link| link.level))?;
        // Writers warn by the kind when exact arcs are lost.
        let has_arcs = |link: &&Element| !link.path.pieces().iter().all(|own| own.is_polynomial());
        Ok(Element {
            path,
            kind: links.clone().find(has_arcs).unwrap_or(first).kind,
            level,
            spline: None,
            site: Tilt::shared(links).map_or(Site::Level, |tilt| Site::Plane(Arc::new(tilt))),
            spatial: None,
            timing: Timing::of_chain(ways)?,
            timed: None,
            paint: first
                .paint
                .as_ref()
                .map(|own| own.of_chain(self.links.len())),
            layer: first.layer.clone(),
            ..*first
        })
    }
}

/// Sorts `members` into those that lie in one plane, each in their own order.
pub(super) fn planes(
    mut members: Vec<usize>,
    elevation: impl Fn(usize) -> f64,
    reach: Reach,
) -> Vec<Vec<usize>> {
    members.sort_by(|&a, &b| elevation(a).total_cmp(&elevation(b)));
    let mut planes: Vec<Vec<usize>> = Vec::new();
    for member in members {
        match planes.last_mut() {
            Some(plane) if elevation(member) - elevation(plane[0]) <= reach.height() => {
                plane.push(member)
            }
            _ => planes.push(vec![member]),
        }
    }
    planes.iter_mut().for_each(|plane| plane.sort_unstable());
    planes
}

/// A chain's `path` in the plane of its `first` link, with the way from those of its other `links`
/// counted in its rounding.
fn levelled(
    path: Path,
    first: Level,
    links: impl Iterator<Item = Level>,
) -> Result<(Path, Level), Error> {
    let (mut level, mut step) = (first, 0.0_f64);
    for link in links {
        level.rise = level.rise.max(link.rise);
        if link.elevation != first.elevation {
            step = step.max(
                (Ball::exact(link.elevation) - first.elevation.into())
                    .abs()
                    .upper(),
            );
        }
    }
    Ok(match step > 0.0 {
        true => (path.widened(step)?, level.raised(step.into())),
        false => (path, level),
    })
}
