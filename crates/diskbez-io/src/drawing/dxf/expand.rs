//! Drawing the model space, through every block reference.

use super::curves::{self, Reader};
use super::fields::Fields;
use super::layers::Appearance;
use super::placement::Grid;
use super::sections::{Entity, File, key};
use super::size;
use crate::drawing::affine::Affine;
use crate::drawing::builder::{Builder, Look};
use crate::drawing::fault::Fault;
use crate::drawing::{Drawing, Format};
use crate::error::{Error, quote};

const PAPER_SPACE: &str = "it is in paper space";

pub(in crate::drawing) fn read(bytes: &[u8]) -> Result<Drawing, Error> {
    let mut file = File::read(bytes)?;
    // A few programs put the model in its block, not in the ENTITIES section.
    if let Some(model) = file.blocks.remove("*model_space") {
        file.entities.extend(model.entities);
    }
    size::check(&file)?;
    let mut builder = Builder::new(Format::Dxf);
    builder.drawing.unit = file.unit;
    if file.clips_blocks {
        builder.warn("clipped blocks are converted whole", None);
    }
    let mut walk = Walk {
        file: &file,
        builder,
    };
    walk.entities(&file.entities, Affine::IDENTITY, None)?;
    let layouts = file
        .blocks
        .iter()
        .filter(|(name, _)| name.starts_with("*paper_space"));
    for Entity { record, .. } in layouts.flat_map(|(_, block)| &block.entities) {
        walk.builder
            .skip(&record.name(), PAPER_SPACE.to_owned(), record.line());
    }
    walk.builder.finish()
}

struct Walk<'a> {
    file: &'a File<'a>,
    builder: Builder,
}

impl Walk<'_> {
    fn entities(
        &mut self,
        entities: &[Entity<'_>],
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
        if insert.is_none() && fields.integer_or(67, 0)? == 1 {
            return Err(Fault::skip(PAPER_SPACE));
        }
        let curve = curves::KINDS.iter().find(|(kind, _)| *kind == name);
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
        let Some(&(kind, read)) = curve else {
            return self.insert(&fields, map, &appearance);
        };
        let mut reader = Reader {
            fields: &fields,
            vertices: &entity.vertices,
            map,
            builder: &mut self.builder,
            look: Look {
                kind,
                line: entity.record.line(),
                layer: &layer.name,
                layer_colour: layer.colour,
                colour: appearance.colour,
                paint: None,
            },
        };
        read(&mut reader)?;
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
        "RAY" | "XLINE" => "it has no end",
        "HELIX" | "3DFACE" | "3DSOLID" | "BODY" | "MESH" | "SURFACE" => {
            "3D objects are not converted"
        }
        _ => "this kind of entity is not converted",
    }
}
