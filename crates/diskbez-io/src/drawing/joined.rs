//! A path as one B-spline, the form that DXF and geomdl take.

use std::iter::repeat_n;

use diskbez::convert::Path;
use diskbez::{Curve, Point};

use super::affine::Affine;
use crate::Error;

pub(super) struct Joined {
    pub(super) degree: usize,
    pub(super) points: Vec<Point>,
    pub(super) weights: Vec<f64>,
    /// Whole numbers, each repeated so that the pieces' control points are the spline's.
    pub(super) knots: Vec<f64>,
}

impl Joined {
    pub(super) fn new(path: &Path, map: Affine) -> Result<Self, Error> {
        let pieces = path.pieces();
        let degree = pieces.iter().map(Curve::degree).max().unwrap_or(1);
        let mut joined = Self {
            degree,
            points: Vec::new(),
            weights: Vec::new(),
            knots: vec![0.0; degree + 1],
        };
        for (index, piece) in pieces.iter().enumerate() {
            let raised = piece.elevate(degree)?;
            let shared = usize::from(index > 0);
            let mut points = raised.points().to_vec();
            (points[0], points[degree]) = (piece.points()[0], piece.points()[piece.degree()]);
            joined
                .points
                .extend(points[shared..].iter().map(|&point| map.point(point)));
            if piece.is_polynomial() {
                joined.weights.extend(repeat_n(1.0, degree + 1 - shared));
            } else {
                joined
                    .weights
                    .extend(with_unit_ends(raised.weights()).skip(shared));
            }
            joined.knots.extend(repeat_n((index + 1) as f64, degree));
        }
        joined.knots.push(pieces.len() as f64);
        if joined.points.iter().all(|point| point.is_finite()) {
            Ok(joined)
        } else {
            Err(diskbez::Error::OutOfRange.into())
        }
    }

    pub(super) fn is_rational(&self) -> bool {
        self.weights.iter().any(|&weight| weight != 1.0)
    }
}

/// Neighbours share a control point, and so a weight. Dividing by a geometric
/// sequence changes only the speed along the piece, not its shape.
fn with_unit_ends(weights: &[f64]) -> impl Iterator<Item = f64> {
    let degree = weights.len() - 1;
    let (first, last) = (weights[0], weights[degree]);
    weights.iter().enumerate().map(move |(index, weight)| {
        if index == 0 || index == degree {
            return 1.0;
        }
        let share = index as f64 / degree as f64;
        weight / (libm::pow(first, 1.0 - share) * libm::pow(last, share))
    })
}
