//! The workings behind a reduction, for teaching and for checking against the paper.

mod attempt;
mod boxes;
mod geometry;
mod homogeneous;
mod landscape;
mod paper;
mod proof;

pub use attempt::{Hint, first_attempt, hint, keeps_ends, score};
pub use boxes::Turned;
pub use geometry::{casteljau, curvature, denominator, shares, tangent_circle};
pub use homogeneous::HomogeneousFit;
pub use landscape::Landscape;
pub use paper::{PaperSteps, paper_radii, rho};
pub use proof::{margins, proof_intervals};
