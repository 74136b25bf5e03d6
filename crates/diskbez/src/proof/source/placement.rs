//! Affine maps between any dimensions.

use super::Path;
use super::balls::Balls;
use super::piece::greatest;
use crate::Error;
use crate::numeric::vector::Vector;
use crate::proof::Ball;

/// A row for each coordinate of the image: its factors of x, y and z, and then its shift.
pub(super) type Placement = [[Ball; 4]; 3];

impl<V: Vector> Path<V> {
    /// The image under an affine map that is known to lie in these balls. Each row gives one
    /// coordinate: its factors of x, y and z, and then its shift. Rows and columns for coordinates
    /// that `W` and `V` lack are not read.
    #[doc(hidden)]
    pub fn placed<W: Vector>(&self, matrix: [[Ball; 4]; 3]) -> Result<Path<W>, Error> {
        let stretch = stretch(&matrix[..W::DIMENSION], V::DIMENSION);
        self.changed(|piece| piece.mapped(|point| place(&matrix, point), stretch))
    }
}

pub(super) fn place<V: Vector, W: Vector>(matrix: &Placement, point: V) -> Balls<W> {
    Balls::from_fn(|row| {
        let term = |axis: usize| matrix[row][axis] * point.along(axis).into();
        (0..V::DIMENSION).fold(Ball::ZERO, |sum, axis| sum + term(axis)) + matrix[row][3]
    })
}

/// A lengthens nothing by more than the root of the greatest eigenvalue of AᵀA, and no eigenvalue
/// is more than the greatest sum of a row's magnitudes. That is sharp for turns and even scales.
fn stretch(rows: &[[Ball; 4]], columns: usize) -> f64 {
    let product = |a: usize, b: usize| {
        rows.iter()
            .fold(Ball::ZERO, |sum, row| sum + row[a] * row[b])
    };
    let sum = |a: usize| (0..columns).fold(Ball::ZERO, |sum, b| sum + product(a, b).abs());
    let square = greatest((0..columns).map(|a| sum(a).upper()));
    Ball::exact(square).sqrt().upper()
}
