//! The classroom: the guide and its board, the challenge, presenting, and the gallery.

mod board;
mod challenge;
mod contents;
mod dial;
mod gallery;
mod guide;
mod matrix;
mod methods;
mod presenter;
mod prose;

pub(super) use contents::Learn;
pub(super) use gallery::Gallery;
pub(super) use guide::Classroom;
