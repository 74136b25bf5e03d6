//! Small solvers. All but the cone solver are exact active-set or direct methods, and `no_std`.

mod banded;
mod bounded;
#[cfg(feature = "minimax")]
mod cone;
mod cover;
mod householder;
mod inequality;
#[cfg(feature = "minimax")]
mod orthonormal;
mod staircase;
mod vector;

pub(crate) use banded::Banded;
pub(crate) use bounded::bounded_least_squares;
#[cfg(feature = "minimax")]
pub(crate) use cone::{Accuracy, ConeProgramme};
pub(crate) use cover::Covering;
pub(crate) use householder::{
    Columns, back_substitute, least_squares, triangularise, upper_triangle,
};
pub(crate) use inequality::constrained_least_squares;
#[cfg(feature = "minimax")]
pub(crate) use orthonormal::orthonormalise;
pub(crate) use staircase::Staircase;
pub(crate) use vector::{add_multiple, dot};

pub(crate) type Matrix = nalgebra::DMatrix<f64>;
