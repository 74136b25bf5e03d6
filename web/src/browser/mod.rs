//! The platform, wrapped: the only code beside the components that touches the DOM.

mod address;
mod background;
mod clipboard;
mod input;
mod lane;
mod media;
mod painter;
pub(crate) mod popup;
mod surface;

pub(crate) use address::{AddressBar, current_fragment, link_to};
pub(crate) use background::Background;
pub(crate) use clipboard::copy_text;
pub(crate) use input::listen_to_canvas;
pub(crate) use media::{preferred_palette, watch_palette};
pub(crate) use painter::Painter;
pub(crate) use surface::use_surface;
