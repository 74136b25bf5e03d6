use diskbez::compare::{Earlier, Remark};
use diskbez::{Options, Reduction};
use serde::{Deserialize, Serialize};

use super::Solve;
use crate::Job;

/// Runs reductions in order, and reports each as it ends, with its time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch(pub Vec<Trial>);

/// One reduction of a [`Batch`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Trial {
    /// The problem.
    pub solve: Solve,
    /// The method to use in place of the problem's own.
    pub earlier: Option<Earlier>,
}

/// The outcome of a [`Trial`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timed {
    /// Its place in the batch.
    pub index: usize,
    /// The options that it was given.
    pub options: Options,
    /// The earlier method that it was given.
    pub earlier: Option<Earlier>,
    /// The reduction, or why there is none.
    pub outcome: Result<Reduction, String>,
    /// The reduced curve's z in space, where the outcome holds its plan.
    pub heights: Option<Vec<f64>>,
    /// The reduction's [`spare_radius`](Reduction::spare_radius).
    pub spare_radius: Option<f64>,
    /// Why its figures are not like other methods'.
    pub remarks: Vec<Remark>,
    /// How long it took, by the wall clock.
    pub seconds: f64,
}

impl Job for Batch {
    const KIND: &'static str = "batch";
    type Progress = Timed;
    type Output = ();
}
