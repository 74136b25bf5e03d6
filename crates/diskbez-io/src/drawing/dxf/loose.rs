//! Entities in their own coordinates, and which of them chain, for converting a file in place.

use std::collections::BTreeMap;

use diskbez::convert::{Path, Settings};

use super::curves;
use super::layers::Appearance;
use super::reader::Reader;
use super::replace;
use super::scales::Scales;
use super::sections::{Entity, File};
use super::version::R12;
use crate::Error;
use crate::drawing::affine::Affine;
use crate::drawing::builder::Builder;
use crate::drawing::chaining::{self, Reach};
use crate::drawing::fault::Fault;
use crate::drawing::route::Aim;
use crate::drawing::space::Needs;
use crate::drawing::{Drawing, Element, Format};

/// The kinds that hold only lines and circular arcs.
const ROUND: [&str; 4] = ["LINE", "ARC", "LWPOLYLINE", "POLYLINE"];
/// The other kinds that can be open.
const CURVED: [&str; 2] = ["SPLINE", "ELLIPSE"];

/// What an entity, or a chain of them, draws in the coordinates of its block.
pub(super) struct Own {
    /// There is at least one.
    pub(super) elements: Vec<Element>,
    /// Holds what was guessed in reading it.
    pub(super) builder: Builder,
    /// Whether it chains circular arcs to curves of another kind.
    pub(super) loses_arcs: bool,
    is_round: bool,
}

/// Entities that become one.
pub(super) struct Contour {
    pub(super) own: Own,
    /// The indices of all but the first, whose place it takes.
    pub(super) absorbed: Vec<usize>,
    /// The widest gap that it closes, where it is shown largest.
    pub(super) widest: f64,
}

impl Own {
    pub(super) fn read(entity: &Entity<'_>, file: &File<'_>) -> Result<Self, Fault> {
        let (kind, read) = curves::kind(&entity.record.name()).ok_or_else(Fault::no_length)?;
        let fields = entity.record.fields()?;
        let appearance = Appearance::of(&fields, file, None)?;
        let mut builder = Builder::new(Format::Dxf);
        read(&mut Reader {
            fields: &fields,
            vertices: &entity.vertices,
            map: Affine::IDENTITY,
            builder: &mut builder,
            look: appearance.look(kind, entity.record.line()),
        })?;
        let elements = std::mem::take(&mut builder.drawing.elements);
        elements.first().ok_or_else(Fault::no_length)?;
        Ok(Self {
            elements,
            builder,
            loses_arcs: false,
            is_round: ROUND.contains(&kind),
        })
    }

    /// What to convert it to. A preserved file keeps its circular arcs, and R12 has no splines.
    pub(super) fn settings(&self, asked: Settings, file: &File<'_>) -> Settings {
        let is_old = file.version.is_none_or(|version| version <= R12);
        let needs_arcs = self.has_arcs() || (is_old && asked.degree > 1);
        match self.is_round && needs_arcs && !asked.arcs {
            // Whoever asks for lines gets no new arcs.
            true => asked
                .with_arcs(true)
                .with_simplify(asked.simplify && asked.degree > 1),
            false => asked,
        }
    }

    fn has_arcs(&self) -> bool {
        let mut pieces = self.elements.iter().flat_map(|own| own.path.pieces());
        pieces.any(|piece| !piece.is_polynomial())
    }
}

/// A drawing of these elements alone, each where it is to be converted. `aim` is in their own units.
pub(super) fn sited(elements: Vec<Element>, aim: Aim, gap: Option<f64>) -> Result<Drawing, Error> {
    let mut drawing = Builder::new(Format::Dxf).drawing;
    drawing.elements = elements;
    drawing.sited(Needs {
        aim,
        gap,
        is_flat: false,
    })
}

/// Whether it has a thickness or a width, which a new entity in its place would lose.
pub(super) fn has_body(entity: &Entity<'_>) -> Result<bool, Fault> {
    let is_polyline = entity.record.name().ends_with("POLYLINE");
    for record in [&entity.record].into_iter().chain(&entity.vertices) {
        let fields = record.fields()?;
        if fields.number_or(39, 0.0)? != 0.0 || (is_polyline && curves::has_width(&fields)?) {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The contours that `entities` make, by the index of the first in each. They chain only within one
/// block, and only if they say the same apart from their geometry.
pub(super) fn contours<'a>(
    entities: &[(&Entity<'_>, Option<&'a str>)],
    file: &File<'_>,
    scales: &mut Scales<'a>,
    reach: Reach,
    aim: Aim,
) -> Result<BTreeMap<usize, Contour>, Error> {
    let mut groups: BTreeMap<_, BTreeMap<usize, Own>> = BTreeMap::new();
    for (index, &(entity, block)) in entities.iter().enumerate() {
        if let Some(own) = edge(entity, file)
            && let Some(traits) = replace::traits(&entity.record)?
        {
            groups
                .entry((block, traits))
                .or_default()
                .insert(index, own);
        }
    }
    let mut contours = BTreeMap::new();
    for ((block, _), mut edges) in groups {
        let is_level = edges.values().all(|own| own.elements[0].level.is_flat);
        let (reach, scale) = match is_level {
            true => reach.under(scales.largest(block)?),
            false => reach.scaled(scales.in_space(block)?),
        };
        if !is_level {
            site(&mut edges, aim.under(scale), reach)?;
        }
        chain(edges, reach, scale, &mut contours)?;
    }
    Ok(contours)
}

/// It, if it is one open path.
fn edge(entity: &Entity<'_>, file: &File<'_>) -> Option<Own> {
    let is_kind = ROUND
        .iter()
        .chain(&CURVED)
        .any(|kind| entity.record.is(kind));
    if !is_kind || has_body(entity).ok()? {
        return None;
    }
    let is_open = |own: &Own| match &own.elements[..] {
        [only] if only.level.is_flat => !only.path.closed(),
        [only] => only
            .spatial
            .as_ref()
            .is_some_and(|own| !own.path().closed()),
        _ => false,
    };
    Own::read(entity, file).ok().filter(is_open)
}

/// Lays each edge in a plane, and forgets those that have none. One that is nearly level stays apart
/// from the level ones, as a block may stretch its heights.
fn site(edges: &mut BTreeMap<usize, Own>, mut aim: Aim, reach: Reach) -> Result<(), Error> {
    // Nothing is skipped, as it might be for arcs.
    aim.settings.arcs = false;
    let elements = edges.values().map(|own| own.elements[0].clone()).collect();
    let mut sited = sited(elements, aim, Some(reach.gap))?.elements.into_iter();
    edges.retain(|_, own| match sited.next() {
        Some(element) if element.is_level() => own.elements[0].level.is_flat,
        Some(element) if element.site.frame().is_some() => {
            own.elements = vec![element];
            true
        }
        _ => false,
    });
    Ok(())
}

fn chain(
    mut edges: BTreeMap<usize, Own>,
    reach: Reach,
    scale: f64,
    contours: &mut BTreeMap<usize, Contour>,
) -> Result<(), Error> {
    let element = |index: usize| &edges[&index].elements[0];
    let mut parallel: BTreeMap<_, Vec<usize>> = BTreeMap::new();
    for &index in edges.keys() {
        parallel
            .entry(element(index).site.key())
            .or_default()
            .push(index);
    }
    let planes = |all| chaining::planes(all, |index| element(index).elevation, reach);
    let mut welded = Vec::new();
    for members in parallel.into_values().flat_map(planes) {
        let paths: Vec<&Path> = members.iter().map(|&index| &element(index).path).collect();
        for chain in chaining::chains(&paths, reach)
            .iter()
            .filter(|own| own.is_new())
        {
            let links: Vec<usize> = chain.links.iter().map(|link| members[link.0]).collect();
            let whole = chain.element(|link| element(members[link]), &paths, reach)?;
            welded.push((whole, links, chain.widest * scale));
        }
    }
    for (whole, mut links, widest) in welded {
        links.sort_unstable();
        let parts: Vec<Own> = links.iter().filter_map(|link| edges.remove(link)).collect();
        let contour = Contour {
            own: merged(whole, parts),
            absorbed: links.split_off(1),
            widest,
        };
        contours.insert(links[0], contour);
    }
    Ok(())
}

/// The `whole` of a chain, with what its one or more `parts` have to say.
fn merged(whole: Element, parts: Vec<Own>) -> Own {
    let kind = parts[0].elements[0].kind;
    let mut own = Own {
        elements: vec![Element { kind, ..whole }],
        builder: Builder::new(Format::Dxf),
        loses_arcs: parts.iter().any(|part| part.is_round && part.has_arcs()),
        is_round: parts.iter().all(|part| part.is_round),
    };
    for part in parts {
        own.builder.take_warnings(part.builder);
    }
    own
}
