//! The layer and the colour that an entity ends up with.

use super::fields::Fields;
use super::sections::{File, key};
use crate::Error;
use crate::drawing::Colour;

const BY_BLOCK: i64 = 0;
const BY_LAYER: i64 = 256;

#[derive(Clone)]
pub(super) struct LayerEntry {
    pub(super) name: String,
    pub(super) colour: Colour,
    /// Hides the entities on the layer.
    pub(super) is_off: bool,
    /// Hides them, and all that is in blocks inserted on it.
    pub(super) is_frozen: bool,
    is_dashed: bool,
}

impl LayerEntry {
    pub(super) fn read(name: String, fields: &Fields<'_>) -> Result<Self, Error> {
        Ok(Self {
            name,
            colour: own_colour(fields)?.unwrap_or(Colour::INK),
            is_off: fields.integer_or(62, 7)? < 0,
            is_frozen: fields.has_flag(1)?,
            is_dashed: names_dashes(fields.text(6)),
        })
    }

    fn undeclared(name: String) -> Self {
        Self {
            name,
            colour: Colour::INK,
            is_off: false,
            is_frozen: false,
            is_dashed: false,
        }
    }
}

pub(super) struct Appearance {
    pub(super) layer: LayerEntry,
    /// `None` takes the layer's.
    pub(super) colour: Option<Colour>,
    pub(super) is_dashed: bool,
}

impl Appearance {
    /// `insert` is that of the block reference that the entity is drawn through.
    pub(super) fn of(
        fields: &Fields<'_>,
        file: &File<'_>,
        insert: Option<&Self>,
    ) -> Result<Self, Error> {
        let name = Some(file.text(fields.text(8))).filter(|name| !name.is_empty());
        let name = name.unwrap_or_else(|| "0".to_owned());
        let layer = match (insert, file.layers.get(&key(&name))) {
            (Some(insert), _) if name == "0" => insert.layer.clone(),
            (_, Some(declared)) => declared.clone(),
            (_, None) => LayerEntry::undeclared(name),
        };
        let inherited = match insert {
            _ if fields.integer_or(62, BY_LAYER)? != BY_BLOCK => None,
            Some(insert) if insert.layer.name == layer.name => insert.colour,
            Some(insert) => Some(insert.colour.unwrap_or(insert.layer.colour)),
            None => Some(Colour::INK),
        };
        let is_dashed = match fields.text(6).to_ascii_uppercase().as_slice() {
            b"" | b"BYLAYER" => layer.is_dashed,
            b"BYBLOCK" => insert.is_some_and(|insert| insert.is_dashed),
            own => names_dashes(own),
        };
        Ok(Self {
            layer,
            colour: own_colour(fields)?.or(inherited),
            is_dashed,
        })
    }
}

fn own_colour(fields: &Fields<'_>) -> Result<Option<Colour>, Error> {
    if let Some(packed) = fields.number(420)?.filter(|&packed| packed != -1.0) {
        let [.., red, green, blue] = (packed as i64).to_be_bytes();
        return Ok(Some(Colour::true_colour([red, green, blue])));
    }
    let index = u8::try_from(fields.integer_or(62, BY_LAYER)?.unsigned_abs());
    Ok(index
        .ok()
        .filter(|&index| index != 0)
        .map(Colour::from_index))
}

fn names_dashes(line_type: &[u8]) -> bool {
    let solid: [&[u8]; 5] = [b"", b"CONTINUOUS", b"SOLID", b"BYLAYER", b"BYBLOCK"];
    !solid
        .iter()
        .any(|name| name.eq_ignore_ascii_case(line_type))
}
