//! Small dense solvers. All are exact active-set or direct methods, and all are `no_std`.

mod bounded;
mod cover;
mod householder;
mod inequality;

pub(crate) use bounded::bounded_least_squares;
pub(crate) use cover::Covering;
pub(crate) use householder::{
    Columns, add_multiple, back_substitute, dot, least_squares, triangularise, upper_triangle,
};
pub(crate) use inequality::constrained_least_squares;

pub(crate) type Matrix = nalgebra::DMatrix<f64>;
