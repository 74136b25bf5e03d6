//! Proposes radii for a new piece that follow the source's own.

use alloc::vec;
use alloc::vec::Vec;

use super::{Match, Path};
use crate::numeric::bernstein::{collocation, eval};
use crate::numeric::float::{between, largest, range};
use crate::numeric::solve::Covering;
use crate::numeric::vector::Vector;

/// Source radii that vary by less than this share of the tolerance get an even envelope.
const EVEN_SHARE: f64 = 1.0 / 16.0;
/// Samples for each degree of the piece, and at least for each part. The prover mends what they miss.
const SAMPLES_PER_DEGREE: usize = 8;
const SAMPLES_PER_PART: usize = 4;
/// How far the samples may be left uncovered, as a share of the widest need.
const COVER_SLACK: f64 = 1e-6;

/// The radii of least mean that are wide enough at samples; `None` if even ones will do.
///
/// The piece is within `distance` of the `path` on these `matches`. The path has so much rounding
/// there, which leaves a limit on that distance.
pub(super) fn following<V: Vector>(
    path: &Path<V>,
    matches: &[Match],
    degree: usize,
    distance: f64,
    [rounding, limit]: [f64; 2],
) -> Option<Vec<f64>> {
    let sources = &path.pieces()[matches.first()?.source..=matches.last()?.source];
    let all: Vec<f64> = sources
        .iter()
        .flat_map(|piece| piece.radii())
        .copied()
        .collect();
    let (narrowest, widest) = range(&all);
    if widest - narrowest <= rounding + EVEN_SHARE * limit {
        return None;
    }
    let unit = widest + distance;
    let steps = (SAMPLES_PER_DEGREE * degree)
        .div_ceil(matches.len())
        .max(SAMPLES_PER_PART);
    let sample = |part: &Match, share: f64| {
        let t = between(part.range[0], part.range[1], share);
        let need = eval(path.pieces()[part.source].radii(), t) + distance;
        (eval(&part.values, share), need / unit)
    };
    let (parameters, needs): (Vec<f64>, Vec<f64>) = matches
        .iter()
        .flat_map(|part| (0..=steps).map(move |step| sample(part, step as f64 / steps as f64)))
        .unzip();
    let covering = Covering {
        rows: &collocation(degree, &parameters),
        needs: &needs,
        floors: &vec![0.0; degree + 1],
    };
    let floors = (needs.len()..=needs.len() + degree).collect();
    let cover = covering.solve(floors, COVER_SLACK * largest(needs.iter().copied()));
    Some(cover.x.iter().map(|x| x.max(0.0) * unit).collect())
}
