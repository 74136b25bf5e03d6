//! The largest scale at which each block is shown, found without expanding any.

use std::collections::BTreeMap;

use diskbez::convert::balls::Ball;

use super::placement::Grid;
use super::sections::{Block, Entity, File, key};
use super::size::inside_itself;
use crate::Error;
use crate::drawing::affine::{Affine, balls, length, with_length};
use crate::drawing::fault::at;
use crate::drawing::limits;

/// Which placement of a block stretches a block inside it most depends on how that one is turned,
/// so several are kept. Past this many, one stands for them all, and time stays linear.
const MOST_PLACEMENTS: usize = 8;

pub(super) struct Scales<'a> {
    file: &'a File<'a>,
    /// For each block, what shows it, and the block that that is in. Blocks go by [`key`].
    references: BTreeMap<String, Vec<(&'a Entity<'a>, Option<&'a str>)>>,
    /// `None` while a block is being placed.
    placed: BTreeMap<&'a str, Option<Placements>>,
}

#[derive(Clone)]
struct Placements {
    /// Every placement lengthens every vector by no more than one of these does.
    bounds: Vec<Affine>,
    /// The one that stretches the block's own plane most.
    largest: Affine,
}

impl<'a> Scales<'a> {
    pub(super) fn new(file: &'a File<'a>) -> Result<Self, Error> {
        let mut references = BTreeMap::<_, Vec<_>>::new();
        for (entity, owner) in file.all_entities() {
            if ["INSERT", "DIMENSION", "ACAD_TABLE"]
                .iter()
                .any(|kind| entity.record.is(kind))
            {
                let name = key(&file.text(entity.record.fields()?.text(2)));
                references.entry(name).or_default().push((entity, owner));
            }
        }
        Ok(Self {
            file,
            references,
            placed: BTreeMap::new(),
        })
    }

    /// The placement of `block` that stretches its plane most, with the greatest height of any.
    /// A block that nothing shows is at its own size.
    pub(super) fn largest(&mut self, block: Option<&'a str>) -> Result<Affine, Error> {
        let Placements {
            bounds,
            mut largest,
        } = self.place(block, 0)?;
        let height = greatest(&bounds, height);
        if height > self::height(largest) {
            largest.0[2] = with_length(largest.0[2], height.into());
        }
        Ok(largest)
    }

    /// No placement of `block` lengthens anything, in any direction, by more than this.
    pub(super) fn in_space(&mut self, block: Option<&'a str>) -> Result<f64, Error> {
        Ok(greatest(
            &self.place(block, 0)?.bounds,
            Affine::stretch_in_space,
        ))
    }

    fn place(&mut self, block: Option<&'a str>, depth: usize) -> Result<Placements, Error> {
        let Some(name) = block.filter(|name| self.references.contains_key(*name)) else {
            return Ok(Placements::only(Affine::IDENTITY));
        };
        let block = &self.file.blocks[name];
        if let Some(known) = self.placed.get(name) {
            return known.clone().ok_or_else(|| inside_itself(block));
        }
        limits::check_nesting(depth + 1)?;
        self.placed.insert(name, None);
        let mut all: Option<Placements> = None;
        for (entity, owner) in self.references[name].clone() {
            let line = entity.record.line();
            let outer = self
                .place(owner, depth + 1)
                .map_err(|error| at(error, line))?;
            let inner = own_map(entity, block)?;
            for map in outer.bounds.into_iter().map(|outer| outer * inner) {
                all.get_or_insert_with(|| Placements::only(map)).add(map);
            }
        }
        self.placed.insert(name, all.clone());
        Ok(all.unwrap_or_else(|| Placements::only(Affine::IDENTITY)))
    }
}

/// The copies of a grid differ only by a shift. Dimensions and tables are not scaled.
fn own_map(entity: &Entity<'_>, block: &Block<'_>) -> Result<Affine, Error> {
    if !entity.record.is("INSERT") {
        return Ok(Affine::IDENTITY);
    }
    let fields = entity.record.fields()?;
    let first = Grid::read(&fields)?.maps(&fields, block.base)?.next();
    Ok(first.unwrap_or(Affine::IDENTITY))
}

impl Placements {
    fn only(map: Affine) -> Self {
        Self {
            bounds: vec![map],
            largest: map,
        }
    }

    fn add(&mut self, map: Affine) {
        if self.bounds.iter().any(|known| known.0[..3] == map.0[..3]) {
            return;
        }
        if greatest(&[map], Affine::stretch) > self.largest.stretch() {
            self.largest = map;
        }
        self.bounds.push(map);
        if self.bounds.len() > MOST_PLACEMENTS {
            self.bounds = vec![self.even_bound()];
        }
    }

    /// A map that stretches all directions alike, and each as much as any placement does. It is
    /// turned and shifted as the largest is.
    fn even_bound(&self) -> Affine {
        let mut across = Ball::exact(greatest(&self.bounds, Affine::stretch));
        let mut up = Ball::exact(greatest(&self.bounds, height));
        let is_level = |&Affine([x, y, z, _]): &Affine| [x[2], y[2], z[0], z[1]] == [Ball::ZERO; 4];
        if !self.bounds.iter().all(is_level) {
            across = across.hypot(up);
            up = across;
        }
        let [a, b, c, d, e, f] = self.largest.seen_from_above();
        let mirror = if a * d < b * c { -across } else { across };
        let mut size = Affine::scale(across, mirror);
        size.0[2][2] = up;
        Affine::shift_in_space(balls([e, f, 0.0]))
            * Affine::turn(libm::atan2(b, a).to_degrees())
            * size
    }
}

fn height(map: Affine) -> f64 {
    length(map.0[2]).upper()
}

/// A measure that has overflowed counts as infinite.
fn greatest(maps: &[Affine], measure: fn(Affine) -> f64) -> f64 {
    let measures = maps.iter().map(|&map| measure(map).min(f64::INFINITY));
    measures.fold(0.0, f64::max)
}
