//! Numerical tools that the methods and the converter share. They know nothing of curves.

pub(crate) mod bernstein;
pub(crate) mod bspline;
pub(crate) mod descent;
pub(crate) mod float;
pub(crate) mod lanes;
pub(crate) mod nearest;
pub(crate) mod quadrature;
pub(crate) mod solve;
pub(crate) mod vector;
