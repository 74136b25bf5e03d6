//! Drawings in and out.
#![cfg(feature = "drawing")]

mod dxf;
mod json;
mod limits;
mod support;
mod svg;
mod writing;
