//! Converting a file in place: the splines that miss the target are replaced, wherever they lie.

use std::collections::{BTreeMap, BTreeSet};

use diskbez::convert::{Path, Settings};

use super::boundary::{EdgeKind, Loop, loops};
use super::fields::Fields;
use super::layers::Appearance;
use super::loose::{self, Contour, Own};
use super::scales::Scales;
use super::sections::{Entity, File};
use super::shape::{CURVED, Plane, SPLINE_SEGMENTS, STRAIGHT, Shape};
use super::splice::Splicer;
use super::{hatch, replace, spline};
use crate::Error;
use crate::drawing::affine::Affine;
use crate::drawing::builder::{Builder, Look};
use crate::drawing::contour::Notation;
use crate::drawing::fault::Fault;
use crate::drawing::level::Level;
use crate::drawing::placing::Form;
use crate::drawing::replacer::{Need, Replacer};
use crate::drawing::rounder::Rounder;
use crate::drawing::route::Aim;
use crate::drawing::{Element, Format, narrow};

pub(in crate::drawing) fn preserve(
    bytes: &[u8],
    replacer: &mut Replacer,
) -> Result<Vec<u8>, Error> {
    narrow::edit(bytes, |bytes| splice(bytes, replacer))
}

fn splice(bytes: &[u8], replacer: &mut Replacer) -> Result<Vec<u8>, Error> {
    let file = File::read(bytes)?;
    replacer.builder.drawing.unit = file.unit;
    let mut editor = Editor {
        file: &file,
        scales: Scales::new(&file)?,
        splicer: Splicer::new(bytes, &file),
        replacer,
    };
    let entities = file.all_entities();
    let mut contours = match editor.replacer.reach {
        Some(reach) => loose::contours(
            &entities,
            &file,
            &mut editor.scales,
            reach,
            editor.replacer.aim,
        )?,
        None => BTreeMap::new(),
    };
    let absorbed = contours.values().flat_map(|contour| &contour.absorbed);
    let absorbed: BTreeSet<usize> = absorbed.copied().collect();
    for (index, &(entity, block)) in entities.iter().enumerate() {
        let name = entity.record.name();
        let outcome = match contours.remove(&index) {
            Some(contour) => editor.contour(contour, (entity, block), &entities),
            None if absorbed.contains(&index) => Ok(()),
            None => editor.entity(entity, &name, block),
        };
        editor
            .replacer
            .builder
            .settle(outcome, &name, entity.record.line())?;
    }
    Ok(editor.splicer.finish())
}

struct Editor<'a> {
    file: &'a File<'a>,
    scales: Scales<'a>,
    splicer: Splicer<'a>,
    replacer: &'a mut Replacer,
}

impl<'a> Editor<'a> {
    /// A skip names an entity that misses the target and stays as it is.
    fn entity(
        &mut self,
        entity: &Entity<'_>,
        name: &str,
        block: Option<&'a str>,
    ) -> Result<(), Fault> {
        let settings = self.replacer.settings;
        let fields = || entity.record.fields();
        match name {
            "SPLINE" | "HELIX" if spline::may_miss(&fields()?, &settings)? => {
                self.curve(entity, block, Need::Target)
            }
            "SPLINE" if settings.refits() => self.curve(entity, block, Need::Target),
            "ELLIPSE" if settings.degree == 1 || settings.arcs => {
                self.curve(entity, block, Need::Target)
            }
            "LWPOLYLINE" | "POLYLINE" if settings.simplify => match loose::has_body(entity)? {
                true => Err(Fault::skip(
                    "a new entity would lose its width or thickness",
                )),
                false => self.curve(entity, block, Need::Gain),
            },
            "HATCH" => self.hatch(entity, block),
            _ => match unreached(name, &fields, &settings)? {
                Some(reason) => Err(Fault::skip(reason)),
                None => Ok(()),
            },
        }
    }

    fn curve(
        &mut self,
        entity: &Entity<'_>,
        block: Option<&'a str>,
        need: Need,
    ) -> Result<(), Fault> {
        self.put(Own::read(entity, self.file)?, (entity, block), need)
            .map(drop)
    }

    /// Puts a chain in the `place` of its first entity, and takes the others out of `entities`.
    fn contour(
        &mut self,
        contour: Contour,
        place: (&Entity<'_>, Option<&'a str>),
        entities: &[(&Entity<'_>, Option<&str>)],
    ) -> Result<(), Fault> {
        if self.put(contour.own, place, Need::Chain)? {
            self.replacer.widest_gap = self.replacer.widest_gap.max(contour.widest);
            for index in contour.absorbed {
                replace::remove(&mut self.splicer, entities[index].0)?;
            }
        }
        Ok(())
    }

    /// Returns whether the entity was replaced.
    fn put(
        &mut self,
        own: Own,
        (entity, block): (&Entity<'_>, Option<&'a str>),
        need: Need,
    ) -> Result<bool, Fault> {
        let appearance = Appearance::of(&entity.record.fields()?, self.file, None)?;
        let look = appearance.look(own.elements[0].kind, entity.record.line());
        let asked = self.replacer.settings;
        self.replacer.settings = own.settings(asked, self.file);
        let shapes = self.entities(need, own.elements, block, &look);
        self.replacer.settings = asked;
        let Some(shapes) = shapes? else {
            return Ok(false);
        };
        if own.loses_arcs && shapes.iter().any(|(shape, _)| shape.is_spline()) {
            let warning = "arcs that are joined to a spline become part of it";
            self.replacer.builder.warn(warning, look.line);
        }
        // What was guessed in reading it is now written down.
        self.replacer.builder.take_warnings(own.builder);
        replace::entity(&mut self.splicer, entity, &shapes, self.file.version)?;
        Ok(true)
    }

    /// What to write in place of an entity with these `elements`, if anything.
    fn entities(
        &mut self,
        need: Need,
        elements: Vec<Element>,
        block: Option<&'a str>,
        look: &Look<'_>,
    ) -> Result<Option<Vec<(Shape, Plane)>>, Fault> {
        let (map, level) = (self.scales.largest(block)?, elements[0].level);
        let tolerance = self.replacer.aim.under(map.stretch()).settings.tolerance;
        let is_level = |own: &Element| {
            own.is_level() && own.level == level && (level.is_flat || own.suits_level(tolerance))
        };
        let is_level = elements.iter().all(is_level) && self.replacer.suits(level, map);
        if !is_level || self.aim().keeps_parameter {
            let scale = match is_level && level.rise == 0.0 {
                true => map.stretch(),
                false => self.scales.in_space(block)?,
            };
            return self.whole(need, elements, map, scale, look);
        }
        let paths: Vec<Path> = elements.into_iter().map(|own| own.path).collect();
        let plane = Plane {
            elevation: level.elevation,
            extrusion: None,
        };
        let shapes = self.shapes(need, &paths, level, map, look, Notation::Entity)?;
        Ok(shapes.map(|all| all.into_iter().map(|shape| (shape, plane)).collect()))
    }

    /// For the entity in hand. One that stays lines and arcs has no parameter to keep.
    fn aim(&self) -> Aim {
        let (settings, aim) = (self.replacer.settings, self.replacer.aim);
        Aim {
            settings,
            keeps_parameter: aim.keeps_parameter && !settings.arcs,
            ..aim
        }
    }

    /// The same by way of a drawing of their own, which `map` shows largest and nothing stretches by
    /// more than `scale`.
    fn whole(
        &mut self,
        need: Need,
        elements: Vec<Element>,
        map: Affine,
        scale: f64,
        look: &Look<'_>,
    ) -> Result<Option<Vec<(Shape, Plane)>>, Fault> {
        // What is never shown is converted at its own size.
        let (aim, scale) = (self.aim(), if scale == 0.0 { 1.0 } else { scale });
        let mut drawing = Builder::new(Format::Dxf).drawing;
        match need {
            Need::Chain => drawing.elements = elements,
            _ => drawing = loose::sited(elements, aim.under(scale), None)?,
        }
        if let Some(skipped) = drawing.skipped.pop() {
            return Err(Fault::Skip(skipped.reason));
        }
        let Some(conversion) = self.replacer.replace_whole(need, drawing, aim, scale)? else {
            return Ok(None);
        };
        let (mut rounder, mut shapes) = (Rounder::new(&conversion, Format::Dxf, true), Vec::new());
        for (index, element) in conversion.drawing.elements.iter().enumerate() {
            let own = Shape::of_element(element, index, &mut rounder, self.spline_segments())?;
            self.advise(&own, look);
            let plane = Plane::of(element)?;
            shapes.extend(own.into_iter().map(|shape| (shape, plane)));
            let error = rounder.errors[index];
            self.replacer.report(element.clone(), error, map, scale)?;
        }
        Ok(Some(shapes))
    }

    fn hatch(&mut self, entity: &Entity<'_>, block: Option<&'a str>) -> Result<(), Fault> {
        let fields = entity.record.fields()?;
        let appearance = Appearance::of(&fields, self.file, None)?;
        let look = appearance.look("HATCH", entity.record.line());
        for boundary in loops(&fields)? {
            let Loop::Edges { count, edges } = boundary else {
                continue;
            };
            let mut total = 0;
            for edge in &edges {
                let outcome = self.edge(edge, &fields, block, &look);
                total += *outcome.as_ref().unwrap_or(&1);
                self.replacer
                    .builder
                    .settle(outcome.map(drop), look.kind, look.line)?;
            }
            if let Some(count) = count.filter(|_| total != edges.len()) {
                let mut patch = self.splicer.patch(&count);
                patch.numbers([(count.code, total as f64)]);
                self.splicer.replace(&count, &count, patch);
            }
        }
        Ok(())
    }

    /// Returns the number of edges that now stand in its place.
    fn edge(
        &mut self,
        edge: &Fields<'_>,
        hatch: &Fields<'_>,
        block: Option<&'a str>,
        look: &Look<'_>,
    ) -> Result<usize, Fault> {
        if !may_miss(edge, &self.replacer.settings)? {
            return Ok(1);
        }
        let map = self.scales.largest(block)? * hatch::plane(hatch)?;
        let is_spline = EdgeKind::of(edge)? == Some(EdgeKind::Spline);
        let shapes = if is_spline && self.aim().keeps_parameter {
            let mut builder = Builder::new(Format::Dxf);
            let elements = builder
                .add_spline(spline::of_hatch_edge(edge)?, look)?
                .to_vec();
            let shapes = self.whole(Need::Target, elements, map, map.stretch(), look)?;
            shapes.map(|all| all.into_iter().map(|(shape, _)| shape).collect())
        } else {
            let (paths, level) = (hatch::edge(edge)?, 0.0.into());
            self.shapes(Need::Target, &paths, level, map, look, Notation::HatchEdge)?
        };
        Ok(shapes.map_or(1, |shapes| {
            replace::edge(&mut self.splicer, edge, &shapes, self.file.version)
        }))
    }

    /// What to write in place of level `paths`, if anything.
    fn shapes(
        &mut self,
        need: Need,
        paths: &[Path],
        level: Level,
        map: Affine,
        look: &Look<'_>,
        notation: Notation,
    ) -> Result<Option<Vec<Shape>>, Error> {
        let settings = self.replacer.settings;
        let layout = if settings.degree == 1 {
            STRAIGHT
        } else {
            CURVED
        };
        let form = Form::new(&settings, layout, notation);
        let Some(paths) = self.replacer.replace(need, paths, level, map, look, form)? else {
            return Ok(None);
        };
        let shapes: Vec<Shape> = paths
            .iter()
            .flat_map(|path| Shape::of(path, self.spline_segments()))
            .collect();
        self.advise(&shapes, look);
        Ok(Some(shapes))
    }

    fn spline_segments(&self) -> usize {
        let segments = self.file.spline_segments;
        let segments = segments.filter(|count| (1.0..=f64::from(i16::MAX)).contains(count));
        segments.map_or(SPLINE_SEGMENTS, |count| count as usize)
    }

    fn advise(&mut self, shapes: &[Shape], look: &Look<'_>) {
        let settings = self.replacer.settings;
        for warning in shapes.iter().flat_map(|shape| shape.warnings(&settings)) {
            self.replacer.builder.warn(warning, look.line);
        }
    }
}

/// Whether an edge of a boundary says that it is beyond the target. As among entities, an arc
/// always stays, and an ellipse does unless lines or arcs are asked for.
fn may_miss(edge: &Fields<'_>, settings: &Settings) -> Result<bool, Fault> {
    Ok(match EdgeKind::of(edge)? {
        Some(EdgeKind::Spline) => spline::edge_may_miss(edge, settings)?,
        Some(EdgeKind::Ellipse) => settings.degree == 1 || settings.arcs,
        _ => false,
    })
}

/// Why an entity of another kind, which holds a curve that may miss the target, cannot be changed.
fn unreached<'a>(
    name: &str,
    fields: &dyn Fn() -> Result<Fields<'a>, Error>,
    settings: &Settings,
) -> Result<Option<&'static str>, Error> {
    const SPLINED: i64 = 1;
    Ok(match name {
        "LEADER"
            if (settings.degree < 3 || settings.arcs)
                && fields()?.integer_or(72, 0)? == SPLINED =>
        {
            Some("its line is a cubic spline, which each program draws for itself")
        }
        "REGION" | "BODY" | "3DSOLID" | "SURFACE" | "PLANESURFACE" | "NURBSURFACE" => {
            Some("any splines in it are ACIS data, which is not read")
        }
        _ => None,
    })
}
