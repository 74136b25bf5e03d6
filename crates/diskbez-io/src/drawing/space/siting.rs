//! Choosing where each curve is converted: level, in another plane, or in space.

use std::collections::BTreeMap;
use std::sync::Arc;

use diskbez::space::Point3;

use super::fit::{Normals, ROUNDING, are_in_line, rise};
use super::{Frame, Site};
use crate::Error;
use crate::drawing::chaining::touching;
use crate::drawing::fault::{NOT_FLAT, at};
use crate::drawing::level::{GREATEST_RISE, NOISE};
use crate::drawing::route::Aim;
use crate::drawing::{Drawing, Element};

const SVG_IS_FLAT: &str = "it lies in no plane, and SVG is flat; write DXF or JSON to keep it";
const OTHER_PLANE: &str = "it is not in the plane that the SVG shows; write DXF or JSON to keep it";
const ARCS_ARE_FLAT: &str =
    "it lies in no plane, so it has no arcs; convert it to lines or to cubics to keep it";

/// The converter refuses a path that was moved by more than this share of the tolerance.
const CONVERTIBLE_RISE: f64 = 4.0 / 7.0;
/// DXF gives these in the axes of their plane, so they stay in one.
const DRAWN_FLAT: [&str; 5] = ["ARC", "CIRCLE", "ELLIPSE", "LWPOLYLINE", "HATCH"];

/// What the choice depends on.
#[derive(Clone, Copy)]
pub(in crate::drawing) struct Needs {
    pub(in crate::drawing) aim: Aim,
    /// How far apart ends may be, if paths are to be joined.
    pub(in crate::drawing) gap: Option<f64>,
    /// Whether the output is SVG, which shows one plane.
    pub(in crate::drawing) is_flat: bool,
}

#[derive(Clone, Copy)]
enum Choice {
    Level,
    /// By its normal.
    Plane(Point3),
    Space,
    Skip(&'static str),
}

impl Drawing {
    /// The drawing with each element where it is to be converted. Those that the output cannot hold
    /// are left out, and named as [skipped](Self::skipped).
    pub(in crate::drawing) fn sited(mut self, needs: Needs) -> Result<Self, Error> {
        let choices = needs.choices(&self.elements);
        self.forget_strays();
        let mut frames = BTreeMap::new();
        for (mut element, choice) in std::mem::take(&mut self.elements).into_iter().zip(choices) {
            match choice {
                Choice::Level => element.spatial = None,
                Choice::Plane(normal) => {
                    let frame = frames.entry(<[f64; 3]>::from(normal).map(f64::to_bits));
                    let frame = frame.or_insert_with(|| Arc::new(needs.frame(normal)));
                    let laid = element.lay_in(frame.clone());
                    laid.map_err(|error| at(error, element.line))?;
                }
                Choice::Space => element.site = Site::Space,
                Choice::Skip(reason) => {
                    self.skip(&element, reason);
                    continue;
                }
            }
            element.level.is_flat = true;
            self.elements.push(element);
        }
        self.drop_empty_layers();
        Ok(self)
    }
}

impl Needs {
    fn choices(&self, elements: &[Element]) -> Vec<Choice> {
        let start = |element: &Element| match &element.spatial {
            _ if self.is_level(element) => Some(Choice::Level),
            None => Some(Choice::Skip(NOT_FLAT)),
            Some(_) => None,
        };
        let mut choices: Vec<Option<Choice>> = elements.iter().map(start).collect();
        if choices.iter().any(Option::is_none) {
            let mut normals = Normals::default();
            match (self.is_flat, self.gap) {
                (true, _) => self.choose_view(elements, &mut choices),
                (_, Some(gap)) => {
                    for group in touching(elements, gap) {
                        self.choose_together(elements, &group, &mut choices, &mut normals);
                    }
                }
                _ => {}
            }
            let all: Vec<usize> = (0..elements.len()).collect();
            self.choose_each(elements, &all, &mut choices, &mut normals);
        }
        choices.into_iter().flatten().collect()
    }

    fn frame(&self, normal: Point3) -> Frame {
        match self.is_flat {
            true => Frame::upright(normal),
            false => Frame::object(normal),
        }
    }

    /// Flattening would change the derivatives that a kept parameter promises.
    fn keeps_heights(&self) -> bool {
        self.aim.keeps_parameter && !self.is_flat
    }

    /// How far these points may be moved into a plane.
    fn limit(&self, points: &[Point3]) -> f64 {
        let size = points.iter().map(|at| at.distance(points[0]));
        let noise = NOISE * size.fold(0.0, f64::max);
        let share = GREATEST_RISE * self.aim.settings.tolerance;
        match self.keeps_heights() {
            true => share.min(noise),
            false => share,
        }
    }

    fn is_level(&self, element: &Element) -> bool {
        let (level, settings) = (element.level, self.aim.settings);
        let has_choice = element.spatial.is_some() && !self.is_flat && !settings.arcs;
        match self.gap {
            _ if !has_choice => element.suits_level(settings.tolerance),
            None if self.keeps_heights() => level.rise <= ROUNDING * element.magnitude(),
            _ if level.is_flat => level.rise <= CONVERTIBLE_RISE * settings.tolerance,
            _ => !self.keeps_heights() && element.suits_level(settings.tolerance),
        }
    }

    /// Puts paths whose ends meet in one plane if they have one, so that they can be joined.
    fn choose_together(
        &self,
        elements: &[Element],
        group: &[usize],
        choices: &mut [Option<Choice>],
        normals: &mut Normals,
    ) {
        if group.len() < 2 || group.iter().all(|&index| choices[index].is_some()) {
            return;
        }
        let points: Vec<Point3> = group.iter().flat_map(|&i| elements[i].controls()).collect();
        let Some(normal) = normals.find(&points, self.limit(&points) / 2.0) else {
            return self.choose_each(elements, group, choices, normals);
        };
        for &index in group {
            choices[index] = Some(Choice::Plane(normal));
        }
    }

    /// Settles those of `members` that are still open. A line lies in many planes, so it comes last
    /// and takes one that a curve has.
    fn choose_each(
        &self,
        elements: &[Element],
        members: &[usize],
        choices: &mut [Option<Choice>],
        normals: &mut Normals,
    ) {
        for takes_lines in [false, true] {
            for &index in members {
                let points = choices[index].is_none().then(|| elements[index].controls());
                if let Some(points) = points.filter(|points| takes_lines || !are_in_line(points)) {
                    choices[index] = Some(self.choose(&elements[index], &points, normals));
                }
            }
        }
    }

    fn choose(&self, element: &Element, points: &[Point3], normals: &mut Normals) -> Choice {
        let (settings, pieces) = (self.aim.settings, element.path.pieces());
        let needs_plane = self.gap.is_some() || settings.arcs;
        // What is not changed keeps its own numbers.
        let passes = !settings.refits()
            && !DRAWN_FLAT.contains(&element.kind)
            && pieces.iter().all(|piece| settings.admits(piece));
        if !needs_plane && (passes || self.keeps_heights()) {
            return Choice::Space;
        }
        match normals.find(points, self.limit(points)) {
            Some(normal) => Choice::Plane(normal),
            None if settings.arcs && pieces.iter().any(|piece| piece.degree() > 1) => {
                Choice::Skip(ARCS_ARE_FLAT)
            }
            None => Choice::Space,
        }
    }

    /// Settles them all for an output that shows one plane. It is the level one, unless another holds
    /// all that is level and more.
    fn choose_view(&self, elements: &[Element], choices: &mut [Option<Choice>]) {
        let limit = GREATEST_RISE * self.aim.settings.tolerance;
        let is_level = |index: usize| matches!(choices[index], Some(Choice::Level));
        let (mut normals, mut flat) = (Normals::default(), BTreeMap::new());
        for (index, element) in elements.iter().enumerate() {
            let points = element.controls();
            let is_open = choices[index].is_none();
            if is_level(index) || (is_open && normals.find(&points, limit).is_some()) {
                flat.insert(index, points);
            }
        }
        let all: Vec<Point3> = flat.values().flatten().copied().collect();
        let whole = Normals::default().find(&all, 2.0 * limit);
        let shows = |normal: Point3, points: &[Point3]| rise(points, normal) <= limit;
        let count = |normal: Point3| {
            flat.iter().try_fold(0_usize, |count, (&index, points)| {
                let is_shown = shows(normal, points);
                (is_shown || !is_level(index)).then_some(count + usize::from(is_shown))
            })
        };
        let mut best = (None, flat.keys().filter(|&&index| is_level(index)).count());
        for normal in whole.into_iter().chain(normals.0) {
            if let Some(count) = count(normal).filter(|&count| count > best.1) {
                best = (Some(normal), count);
            }
        }
        for (index, choice) in choices.iter_mut().enumerate() {
            *choice = match (best.0, flat.get(&index)) {
                (Some(normal), Some(points)) if shows(normal, points) => {
                    Some(Choice::Plane(normal))
                }
                (_, Some(_)) => choice.or(Some(Choice::Skip(OTHER_PLANE))),
                (_, None) => choice.or(Some(Choice::Skip(SVG_IS_FLAT))),
            };
        }
    }

    /// The upright frame that shows all of these elements at their true size, if they have one.
    pub(super) fn one_plane(&self, elements: &[Element]) -> Option<Frame> {
        let choices = self.choices(elements);
        let normal = |choice: &Choice| match choice {
            Choice::Plane(normal) => Some(*normal),
            _ => None,
        };
        let normals: Option<Vec<Point3>> = choices.iter().map(normal).collect();
        normals?.first().map(|&normal| self.frame(normal))
    }
}
