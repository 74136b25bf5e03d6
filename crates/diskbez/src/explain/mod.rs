//! The workings behind a reduction, for teaching and for checking against the paper.

mod paper;
mod proof;

pub use paper::{PaperSteps, paper_radii};
pub use proof::proof_intervals;
