//! One file for each kind of job.

mod batch;
mod convert;
mod course;
#[cfg(feature = "run")]
mod dispatch;
mod export;
mod open;
mod qr;
mod solve;

pub use batch::{Batch, Timed};
pub use convert::{Ask, Convert, Preview, Target, Told, Window};
pub use course::ReadLessons;
#[cfg(feature = "run")]
pub use dispatch::run;
pub use export::Export;
pub use open::{Contents, ReadInput, Reading};
pub use qr::DrawQr;
pub use solve::Solve;
