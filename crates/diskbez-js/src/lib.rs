//! The WebAssembly inside the npm package. `package/src` gives these functions their types.
//!
//! Arguments arrive as JSON, because only a reader of every key can refuse a misspelt one.

mod curves;
mod drawings;
mod links;
mod values;

pub use curves::{derivatives, evaluate, reduce, verify};
pub use drawings::convert;
pub use links::{decode_link, encode_link};
