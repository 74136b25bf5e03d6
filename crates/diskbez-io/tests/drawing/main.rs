//! Drawings in and out.
#![cfg(feature = "drawing")]

mod arcs;
mod dxf;
mod extrema;
mod joining;
mod json;
mod limits;
mod space;
mod support;
mod svg;
mod writing;
