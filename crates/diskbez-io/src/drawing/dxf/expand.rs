//! Drawing the model space, through every block reference.

use std::collections::BTreeMap;

use super::curves;
use super::fields::Fields;
use super::layers::Appearance;
use super::placement::Grid;
use super::properties::Properties;
use super::reader::Reader;
use super::sections::{Entity, File, key};
use super::size;
use crate::drawing::affine::Affine;
use crate::drawing::builder::Builder;
use crate::drawing::fault::Fault;
use crate::drawing::{Drawing, Format};
use crate::error::{Error, quote};

/// The model, or a layout by the [`key`] of its block.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Space<'a> {
    Model,
    Paper(&'a str),
}

/// The layout that a file opens on. Its entities usually stand among the model's.
const ACTIVE_LAYOUT: &str = "*paper_space";

/// Reads the curves of the model. If it has none, it reads the outlines of its hatches, and
/// failing those too, the first layout that has either.
pub(in crate::drawing) fn read(bytes: &[u8]) -> Result<Drawing, Error> {
    let file = File::read(bytes)?;
    let all = outermost(&file);
    let mut spaces = BTreeMap::<_, Vec<_>>::from([(Space::Model, Vec::new())]);
    for &(space, entity) in &all {
        spaces.entry(space).or_default().push(entity);
    }
    size::check(&file, spaces[&Space::Model].iter().copied())?;
    let model = Walk::new(&file, false).sheet(&all, Space::Model)?;
    if !model.elements.is_empty() {
        return Ok(model);
    }
    size::check(&file, all.iter().map(|&(_, entity)| entity))?;
    for (&space, entities) in &spaces {
        for reads_hatches in [false, true] {
            let mut trial = Walk::new(&file, reads_hatches);
            trial.entities(entities.iter().copied(), Affine::IDENTITY, None)?;
            if !trial.builder.drawing.elements.is_empty() {
                return Walk::new(&file, reads_hatches).sheet(&all, space);
            }
        }
    }
    Ok(model)
}

/// The entities that are in a space, and not in a block that is inserted.
fn outermost<'a>(file: &'a File<'a>) -> Vec<(Space<'a>, &'a Entity<'a>)> {
    // A few programs put the model in its block, not in the ENTITIES section.
    let in_block = file
        .blocks
        .get("*model_space")
        .map_or(&[][..], |block| &block.entities);
    let space = |entity: &Entity<'_>| match entity.record.is_in_paper_space {
        true => Space::Paper(ACTIVE_LAYOUT),
        false => Space::Model,
    };
    let listed = file.entities.iter().chain(in_block);
    let mut all: Vec<_> = listed.map(|entity| (space(entity), entity)).collect();
    for (name, block) in &file.blocks {
        if name.starts_with(ACTIVE_LAYOUT) {
            all.extend(
                block
                    .entities
                    .iter()
                    .map(|entity| (Space::Paper(name), entity)),
            );
        }
    }
    all
}

struct Walk<'a> {
    file: &'a File<'a>,
    builder: Builder,
    /// Beside other curves, a hatch's outline would be cut a second time.
    reads_hatches: bool,
}

impl<'a> Walk<'a> {
    fn new(file: &'a File<'a>, reads_hatches: bool) -> Self {
        Self {
            file,
            builder: Builder::new(Format::Dxf),
            reads_hatches,
        }
    }

    /// The drawing in one space, with all else named as skipped.
    fn sheet(
        mut self,
        all: &[(Space<'_>, &'a Entity<'a>)],
        chosen: Space<'_>,
    ) -> Result<Drawing, Error> {
        self.builder.drawing.unit = self.file.unit;
        self.builder.drawing.dxf = Some(Properties::of(self.file));
        if self.file.clips_blocks {
            self.builder
                .warn("clipped blocks are converted whole", None);
        }
        let mut elsewhere = "it is in paper space";
        if chosen != Space::Model {
            self.builder
                .warn("the model has no curve, so paper space is converted", None);
            elsewhere = "it is in another layout";
        }
        for &(space, entity) in all {
            // Beside a layout the model gives no curve, but each of its entities has its own reason.
            if space == chosen || space == Space::Model {
                self.entities([entity], Affine::IDENTITY, None)?;
            } else {
                let record = &entity.record;
                self.builder
                    .skip(&record.name(), elsewhere.to_owned(), record.line());
            }
        }
        self.builder.finish()
    }

    fn entities(
        &mut self,
        entities: impl IntoIterator<Item = &'a Entity<'a>>,
        map: Affine,
        insert: Option<&Appearance>,
    ) -> Result<(), Error> {
        for entity in entities {
            let name = entity.record.name();
            let outcome = self.entity(entity, &name, map, insert);
            self.builder.settle(outcome, &name, entity.record.line())?;
        }
        Ok(())
    }

    fn entity(
        &mut self,
        entity: &Entity<'_>,
        name: &str,
        map: Affine,
        insert: Option<&Appearance>,
    ) -> Result<(), Fault> {
        let fields = entity.record.fields()?;
        let curve = curves::kind(name).filter(|_| name != "HATCH" || self.reads_hatches);
        if curve.is_none() && name != "INSERT" {
            return Err(Fault::skip(why_not(name)));
        }
        let appearance = Appearance::of(&fields, self.file, insert)?;
        let layer = &appearance.layer;
        if layer.is_frozen || (layer.is_off && curve.is_some()) {
            let state = if layer.is_frozen { "frozen" } else { "off" };
            return Err(Fault::skip(format!(
                "layer {} is {state}",
                quote(&layer.name)
            )));
        }
        if fields.integer_or(60, 0)? == 1 {
            return Err(Fault::skip("it is invisible"));
        }
        let Some((kind, read)) = curve else {
            return self.insert(&fields, map, &appearance);
        };
        let first = self.builder.drawing.elements.len();
        let mut reader = Reader {
            fields: &fields,
            vertices: &entity.vertices,
            map,
            builder: &mut self.builder,
            look: appearance.look(kind, entity.record.line()),
        };
        read(&mut reader)?;
        for element in &mut reader.builder.drawing.elements[first..] {
            element.line_weight = appearance.line_weight;
            element.is_dashed = appearance.is_dashed;
        }
        if appearance.is_dashed {
            reader.warn("dashed line types become continuous");
        }
        Ok(())
    }

    fn insert(
        &mut self,
        fields: &Fields<'_>,
        map: Affine,
        appearance: &Appearance,
    ) -> Result<(), Fault> {
        let name = self.file.text(fields.text(2));
        let Some(block) = self.file.blocks.get(&key(&name)) else {
            return Err(Fault::skip(format!(
                "block {} is not in the file",
                quote(&name)
            )));
        };
        if block.is_external && block.entities.is_empty() {
            return Err(Fault::skip(format!(
                "block {} is in another file; bind it first",
                quote(&name)
            )));
        }
        for copy in Grid::read(fields)?.maps(fields, block.base)? {
            self.entities(&block.entities, map * copy, Some(appearance))?;
        }
        Ok(())
    }
}

fn why_not(kind: &str) -> &'static str {
    match kind {
        "TEXT" | "MTEXT" | "ATTRIB" | "ATTDEF" => "text is not converted",
        "HATCH" | "MPOLYGON" | "SOLID" | "TRACE" | "WIPEOUT" => "fills are not converted",
        "DIMENSION" | "ARC_DIMENSION" | "LEADER" | "MLEADER" | "MULTILEADER" | "TOLERANCE" => {
            "annotations are not converted"
        }
        "POINT" => "a point is not a curve",
        "VIEWPORT" => "a viewport only shows the model",
        "RAY" | "XLINE" => "it has no end",
        "3DFACE" | "3DSOLID" | "BODY" | "MESH" | "SURFACE" => "3D objects are not converted",
        _ => "this kind of entity is not converted",
    }
}
