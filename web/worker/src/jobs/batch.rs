use diskbez::Reduction;
use serde::{Deserialize, Serialize};

use super::Solve;
use crate::Job;

/// Runs reductions in order, and reports each as it ends, with its time.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Batch(pub Vec<Solve>);

/// The outcome of one reduction of a [`Batch`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Timed {
    /// Its place in the batch.
    pub index: usize,
    /// The reduction, or why there is none.
    pub outcome: Result<Reduction, String>,
    /// How long it took, by the wall clock.
    pub seconds: f64,
}

impl Job for Batch {
    const KIND: &'static str = "batch";
    type Progress = Timed;
    type Output = ();
}

#[cfg(feature = "run")]
impl Batch {
    pub(super) fn run(self, report: &mut dyn FnMut(Timed)) {
        /// Browsers blur their clocks by up to a millisecond, so a quicker solve is repeated.
        const SHORTEST_SECONDS: f64 = 0.004;
        for (index, solve) in self.0.iter().enumerate() {
            let start = web_time::Instant::now();
            let (outcome, mut runs) = (solve.run(), 1u8);
            while start.elapsed().as_secs_f64() < SHORTEST_SECONDS && runs < 50 {
                drop(std::hint::black_box(solve.run()));
                runs += 1;
            }
            report(Timed {
                index,
                outcome,
                seconds: start.elapsed().as_secs_f64() / f64::from(runs),
            });
        }
    }
}
