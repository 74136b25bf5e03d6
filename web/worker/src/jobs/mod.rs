//! One file for each kind of job.

mod batch;
#[cfg(feature = "run")]
mod dispatch;
mod solve;

pub use batch::{Batch, Timed};
#[cfg(feature = "run")]
pub use dispatch::run;
pub use solve::Solve;
