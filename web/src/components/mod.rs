//! Components show the state and send actions. Each has a style sheet of its name in `styles/`.

mod announcer;
mod app;
mod canvas;
mod cell;
mod class;
mod context;
mod controls;
mod copy_link;
mod dialog;
mod header;
mod icon;
mod inspector;
mod legend;
mod menu;
mod notice;
mod plot;
mod results;
mod settings;
mod shell;
mod shortcut_sheet;
mod stage;
mod tables;
mod tools;

pub(crate) use app::App;
