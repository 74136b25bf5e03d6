//! Several paths as one.

use alloc::vec::Vec;

use super::Path;
use super::piece::Piece;
use crate::Error;
use crate::numeric::vector::Vector;

#[doc(hidden)]
impl<V: Vector> Path<V> {
    /// One path through all of these, each with whether it is run backwards. Each piece keeps its
    /// rounding, and an end that must move to meet the next adds to that.
    pub fn chained(links: &[(Self, bool)], closed: bool) -> Result<Self, Error> {
        let mut pieces = Vec::new();
        for (path, is_reversed) in links {
            let first = pieces.len();
            let own = path.pieces().iter().zip(path.rounding());
            pieces.extend(own.map(|(curve, &rounding)| Piece {
                curve: match is_reversed {
                    true => curve.reversed(),
                    false => curve.clone(),
                },
                rounding,
            }));
            if *is_reversed {
                pieces[first..].reverse();
            }
        }
        Self::joined(pieces, closed)
    }
}
