//! Least squares whose rows come in blocks, each a few unknowns further on, by QR in linear time.
//! Normal equations would lose every digit at a high degree.

use alloc::vec;
use alloc::vec::Vec;

use super::{Columns, Matrix, triangularise};
use crate::numeric::vector::Vector;

/// The triangle so far, for unknowns that are vectors.
pub(crate) struct Staircase<V> {
    /// How many unknowns a block involves, and how many of them the next one leaves behind.
    width: usize,
    step: usize,
    /// For each unknown, `width` numbers of its row, from the diagonal on.
    rows: Vec<f64>,
    right: Vec<V>,
    /// The first unknown of the next block.
    first: usize,
}

impl<V: Vector> Staircase<V> {
    pub(crate) fn new(blocks: usize, width: usize, step: usize) -> Self {
        let unknowns = (blocks - 1) * step + width;
        Self {
            width,
            step,
            rows: vec![0.0; unknowns * width],
            right: vec![V::ZERO; unknowns],
            first: 0,
        }
    }

    /// Zeros for a block of so many rows: a column for each unknown, then one for each coordinate
    /// of the right side. The rows below those are for [`add`](Self::add).
    pub(crate) fn block(&self, rows: usize) -> Matrix {
        Matrix::zeros(rows + self.width - self.step, self.width + V::DIMENSION)
    }

    /// Takes in the next block. A row that is far heavier than the others must be its first.
    pub(crate) fn add(&mut self, mut block: Matrix) {
        let (width, shared) = (self.width, self.width - self.step);
        let (rows, right) = (
            &mut self.rows[self.first * width..],
            &mut self.right[self.first..],
        );
        let below = block.nrows() - shared;
        for row in 0..shared {
            for column in row..shared {
                block.col_mut(column)[below + row] = rows[row * width + column - row];
            }
            for axis in 0..V::DIMENSION {
                block.col_mut(width + axis)[below + row] = right[row].along(axis);
            }
        }
        triangularise(&mut block, 0..width);
        for row in 0..width {
            for column in row..width {
                rows[row * width + column - row] = block.col(column)[row];
            }
            right[row] = V::from_fn(|axis| block.col(width + axis)[row]);
        }
        self.first += self.step;
    }

    /// The unknowns. One that the rows leave open is not finite.
    pub(crate) fn solve(self) -> Vec<V> {
        let mut unknowns = self.right;
        for (index, row) in self.rows.chunks_exact(self.width).enumerate().rev() {
            let known = unknowns[index + 1..].iter().zip(&row[1..]);
            unknowns[index] = known.fold(unknowns[index], |rest, (&x, &a)| rest - x * a) / row[0];
        }
        unknowns
    }
}
