//! The last word on a conversion. The converter proposes pieces, matched parts and radii, and only
//! what is proved of them here can become a [`Converted`].

use alloc::vec;
use alloc::vec::Vec;

use super::source::{Path, greatest};
use super::{Match, Pairing, sum_up};
use crate::{Curve, Error};

/// How closely the excess over proposed radii is bounded, as a share of the widest source radius.
const RADIUS_SLACK: f64 = 1e-3;

/// The result of [`convert`](crate::convert::convert).
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Converted {
    /// The new path. Each piece's radii are its envelope, which holds the source's own.
    pub path: Path,
    /// Proved: no point of either centre curve is further than this from the other, with the
    /// source's [rounding](Path::rounding) counted in. It is at most the tolerance.
    pub max_error: f64,
    /// Which part of the source each part of the new path stands for, in order along both. The
    /// proof holds at these matched parameters. It is not serialised.
    #[cfg_attr(feature = "serde", serde(skip))]
    pub matching: Vec<Match>,
}

/// A new piece, and the parts of the source that it is proved to be near so far.
pub(crate) struct PieceProof<'a> {
    source: &'a Path,
    curve: Curve,
    size: f64,
    /// With the source piece of the last part that was tried.
    pairing: Option<(usize, Pairing<'a>)>,
    parts: Vec<Match>,
    distance: f64,
}

/// A new piece with its envelope, and its proved distance from the exact source.
pub(crate) struct ProvedPiece {
    curve: Curve,
    error: f64,
    parts: Vec<Match>,
}

impl<'a> PieceProof<'a> {
    /// Any `size` gives a valid proof; that of the two curves gives a sharp one.
    pub(crate) fn new(source: &'a Path, curve: Curve, size: f64) -> Self {
        Self {
            source,
            curve,
            size,
            pairing: None,
            parts: Vec::new(),
            distance: 0.0,
        }
    }

    pub(crate) fn degree(&self) -> usize {
        self.curve.degree()
    }

    pub(crate) fn parts(&self) -> &[Match] {
        &self.parts
    }

    /// The greatest distance between the centres on those parts.
    pub(crate) fn distance(&self) -> f64 {
        self.distance
    }

    /// Adds `part` if the centres are proved to be within `limit` on it. The search stops at a bound
    /// of `enough(found)`.
    pub(crate) fn admit(&mut self, part: Match, limit: f64, enough: impl Fn(f64) -> f64) -> bool {
        let distance = self.pairing(part.source).bound(&part, None, enough);
        let is_within = distance <= limit;
        if is_within {
            self.distance = self.distance.max(distance);
            self.parts.push(part);
        }
        is_within
    }

    /// Gives the piece its envelope: even radii, or the `proposed` ones widened until they hold the
    /// source's, if those are narrower. `margin` is added to the distance.
    pub(crate) fn finish(mut self, margin: f64, proposed: Option<Vec<f64>>) -> Option<ProvedPiece> {
        let (parts, source) = (core::mem::take(&mut self.parts), self.source);
        let radii = parts
            .iter()
            .flat_map(|part| source.pieces()[part.source].radii());
        let widest = greatest(radii.copied());
        let distance = sum_up(self.distance, margin.abs());
        let degree = self.degree();
        let excess = |radii: &[f64], enough: &dyn Fn(f64) -> f64| {
            let own = |part: &Match| self.pairing(part.source).bound(part, Some(radii), enough);
            greatest(parts.iter().map(own))
        };
        let radii = envelope(degree, widest, distance, proposed, excess);
        let rounding = greatest(parts.iter().map(|part| source.rounding()[part.source]));
        Some(ProvedPiece {
            curve: self.curve.with_radii(radii).ok()?,
            error: sum_up(distance, rounding),
            parts,
        })
    }

    fn pairing(&mut self, index: usize) -> &Pairing<'a> {
        self.pairing.take_if(|(own, _)| *own != index);
        let new = || {
            (
                index,
                Pairing::new(&self.source.pieces()[index], &self.curve, self.size),
            )
        };
        &self.pairing.get_or_insert_with(new).1
    }
}

/// Radii for a piece that is within `distance` of a source no wider than `widest`: even ones, or the
/// `proposed` ones widened by their `excess`, if those are narrower.
pub(super) fn envelope(
    degree: usize,
    widest: f64,
    distance: f64,
    proposed: Option<Vec<f64>>,
    excess: impl FnOnce(&[f64], &dyn Fn(f64) -> f64) -> f64,
) -> Vec<f64> {
    let even = vec![sum_up(widest, distance); degree + 1];
    let widened = proposed.map(|radii| -> Vec<f64> {
        let excess = excess(&radii, &|found| found + RADIUS_SLACK * widest);
        radii.iter().map(|&radius| sum_up(radius, excess)).collect()
    });
    let is_narrower = |radii: &Vec<f64>| radii.iter().sum::<f64>() < even.iter().sum();
    widened.filter(is_narrower).unwrap_or(even)
}

impl ProvedPiece {
    pub(crate) fn unchanged(source: &Path, index: usize) -> Self {
        Self {
            curve: source.pieces()[index].clone(),
            error: source.rounding()[index],
            parts: vec![Match::whole(index)],
        }
    }

    pub(crate) fn curve(&self) -> &Curve {
        &self.curve
    }
}

impl Match {
    /// All of one source piece, at equal parameters.
    pub(crate) fn whole(source: usize) -> Self {
        Self {
            source,
            range: [0.0, 1.0],
            piece: 0,
            values: vec![0.0, 1.0],
        }
    }
}

impl Converted {
    /// The pieces as a path, if they join exactly, stand for all of `source`, and are within `tolerance`.
    pub(crate) fn new(
        source: &Path,
        pieces: Vec<ProvedPiece>,
        tolerance: f64,
    ) -> Result<Self, Error> {
        let max_error = greatest(pieces.iter().map(|piece| piece.error));
        let (mut curves, mut matching) = (Vec::new(), Vec::new());
        for (piece, ProvedPiece { curve, parts, .. }) in pieces.into_iter().enumerate() {
            curves.push(curve);
            matching.extend(parts.into_iter().map(|part| Match { piece, ..part }));
        }
        let path = Path::new(curves, source.closed())?;
        let is_proved = path.rounding().iter().all(|&moved| moved == 0.0)
            && Match::cover(&matching, source.pieces().len(), path.pieces().len())
            && max_error <= tolerance;
        match is_proved {
            true => Ok(Self {
                path,
                max_error,
                matching,
            }),
            false => Err(Error::Unconverted { piece: 0 }),
        }
    }
}
