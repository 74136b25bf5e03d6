//! One curve and its settings: JSON, links, tables and browser storage.

pub(crate) mod accept;
pub(crate) mod any;
pub(crate) mod dimension;
pub(crate) mod document;
pub mod json;
pub mod link;
pub(crate) mod open;
pub(crate) mod orbit;
pub(crate) mod pieces;
pub(crate) mod reduced;
pub mod storage;
pub mod table;
pub(crate) mod typed;
pub(crate) mod view;
