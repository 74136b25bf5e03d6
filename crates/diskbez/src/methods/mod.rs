//! The optimisers that choose a reduced centre curve. Nothing here has to be trusted: whatever
//! they return is measured and proved afterwards.

mod descent;
mod ends;
mod fit;
mod linear;
mod paper;
mod problem;

pub(crate) use fit::fit;
pub(crate) use paper::{PaperProblem, paper};
pub(crate) use problem::Problem;
