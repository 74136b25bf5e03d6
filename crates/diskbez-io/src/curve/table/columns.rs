//! What columns hold, and the names that people give them.

use std::fmt;
use std::str::FromStr;

use crate::Error;
use crate::error::quote;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Role {
    X,
    Y,
    /// x multiplied by the weight.
    WeightedX,
    WeightedY,
    Z,
    WeightedZ,
    Radius,
    Weight,
    Skip,
}

/// Each role's short name, its name for people, and the other headers that mean it.
const NAMES: [(Role, &str, &str, &str); 9] = [
    (Role::X, "x", "x", "px cx centrex centerx pointx"),
    (Role::Y, "y", "y", "py cy centrey centery pointy"),
    (Role::WeightedX, "wx", "x × weight", "xw ωx xω"),
    (Role::WeightedY, "wy", "y × weight", "yw ωy yω"),
    (Role::Z, "z", "z", "pz cz centrez centerz pointz"),
    (Role::WeightedZ, "wz", "z × weight", "zw ωz zω"),
    (
        Role::Radius,
        "r",
        "radius",
        "radius radii rad rayon radio raggio",
    ),
    (
        Role::Weight,
        "w",
        "weight",
        "weight weights wt ω omega gewicht poids peso",
    ),
    (
        Role::Skip,
        "_",
        "unused",
        "# i k n no nr id index disk point name label",
    ),
];

impl Role {
    /// The role of the column under `header`, whatever its case, unit or subscript.
    pub(super) fn named(header: &str) -> Option<Self> {
        let header = header.trim_start_matches(['(', '[', '{', ' ']);
        let name = header
            .split(['(', '[', '/'])
            .next()
            .unwrap_or_default()
            .trim();
        if name == "_" || name == "#" {
            return Some(Self::Skip);
        }
        let name = name.to_ascii_lowercase();
        let is_padding = |word: &str| {
            ["", "i", "coord", "coordinate", "value", "in", "mm", "cm"].contains(&word)
        };
        let mut words = name
            .split(|c: char| !c.is_alphanumeric())
            .filter(|word| !word.is_empty());
        let name: String = words
            .next()
            .into_iter()
            .chain(words.filter(|word| !is_padding(word)))
            .collect();
        let is_called = |name: &str| {
            let mut entries = NAMES.iter();
            entries.find(|(_, short, _, others)| {
                name == *short || others.split(' ').any(|other| other == name)
            })
        };
        let entry = is_called(&name).or_else(|| is_called(name.strip_suffix(['i', 'ᵢ'])?));
        entry.map(|entry| entry.0)
    }

    pub(super) fn short(self) -> &'static str {
        NAMES[self as usize].1
    }

    pub(super) fn long(self) -> &'static str {
        NAMES[self as usize].2
    }
}

/// What each column of numbers holds, written as `x,y,r,w`.
///
/// `wx`, `wy` and `wz` are coordinates multiplied by the weight, and `_` is passed over. A planar
/// curve's `z` is all 0.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Columns(pub(super) Vec<Role>);

impl Columns {
    pub(super) fn new(roles: Vec<Role>) -> Result<Self, Error> {
        let count = |wanted: &[Role]| roles.iter().filter(|role| wanted.contains(role)).count();
        let fault = if count(&[Role::X, Role::WeightedX]) != 1
            || count(&[Role::Y, Role::WeightedY]) != 1
        {
            "must have one x and one y"
        } else if count(&[Role::Radius]) > 1 || count(&[Role::Weight]) > 1 {
            "may have only one r and one w"
        } else if count(&[Role::WeightedX, Role::WeightedY]) > 0 && count(&[Role::Weight]) == 0 {
            "need a w to divide wx and wy by"
        } else {
            return Ok(Self(roles));
        };
        let columns = Self(roles).to_string();
        Err(Error::malformed(format!(
            "the columns {} {fault}",
            quote(&columns)
        )))
    }

    pub(crate) fn has_z(&self) -> bool {
        self.0.contains(&Role::Z) || self.0.contains(&Role::WeightedZ)
    }

    /// The columns in words, such as `x, y, weight`.
    pub fn describe(&self) -> String {
        self.0
            .iter()
            .map(|role| role.long())
            .collect::<Vec<_>>()
            .join(", ")
    }
}

impl fmt::Display for Columns {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(
            &self
                .0
                .iter()
                .map(|role| role.short())
                .collect::<Vec<_>>()
                .join(","),
        )
    }
}

impl FromStr for Columns {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let role = |name| {
            Role::named(name).ok_or_else(|| {
                Error::malformed(format!(
                    "{} is not a column; use x, y, z, r, w, wx, wy or wz, and _ for one to pass over",
                    quote(name)
                ))
            })
        };
        Self::new(text.split(',').map(role).collect::<Result<_, _>>()?)
    }
}
