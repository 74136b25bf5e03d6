//! The page's slow jobs. The page links their types; the web worker, a WebAssembly module of its
//! own, links the code that runs them too (feature `run`).
//!
//! To add a job, give it a file in `jobs/` with a type that implements [`Job`], and an arm in `run`.

mod jobs;
pub mod lessons;

use serde::Serialize;
use serde::de::DeserializeOwned;

pub use jobs::*;

/// Names this build. The page and the worker work together only if they agree on it.
pub const BUILD: &str = env!("DISKBEZ_BUILD");

/// A request to the worker. It travels as JSON, as do its answers; finite numbers keep every bit.
pub trait Job: Serialize + DeserializeOwned + 'static {
    /// A name that no other job has.
    const KIND: &'static str;
    /// What it reports, any number of times, while it runs.
    type Progress: Serialize + DeserializeOwned;
    /// What it ends with.
    type Output: Serialize + DeserializeOwned;

    /// Bytes that travel beside the JSON, such as a file in a `#[serde(skip)]` field.
    fn attachment(&self) -> &[u8] {
        &[]
    }

    /// Takes the [`attachment`](Job::attachment) back on arrival.
    fn attach(&mut self, _bytes: Vec<u8>) {}
}
