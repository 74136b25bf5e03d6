//! One file for each kind of job.

mod batch;
mod convert;
mod export;
mod illustrate;
mod lessons;
mod open;
mod qr;
mod solve;
mod space;
mod stroke;

pub use batch::{Batch, Timed, Trial};
pub use convert::{Convert, File, Format, Preview, Progress, Query, Reply, Source, Target, Window};
pub use export::{Compared, Export};
pub use illustrate::Illustrate;
pub use lessons::ReadLessons;
pub use open::{Contents, ReadInput, Reading};
pub use qr::{DrawQr, QrCode};
pub use solve::{MOST_PIECES, Solve, Solved};
pub use space::{Spatial, size};
pub use stroke::FitStroke;
