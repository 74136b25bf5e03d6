//! Gives the style sheets the palette, and remembers the user's choice of it.
//!
//! Where storage is off or full, the choice lasts only as long as the page.

use diskbez_io::scene::Palette;
use web_sys::Storage;

const KEY: &str = "diskbez.theme";

fn name(palette: Palette) -> &'static str {
    match palette {
        Palette::Light => "light",
        Palette::Dark => "dark",
    }
}

fn storage() -> Option<Storage> {
    gloo_utils::window().local_storage().ok()?
}

pub(crate) fn remembered() -> Option<Palette> {
    let stored = storage()?.get_item(KEY).ok()??;
    [Palette::Light, Palette::Dark]
        .into_iter()
        .find(|&palette| name(palette) == stored)
}

pub(crate) fn remember(chosen: Option<Palette>) {
    let _ = storage().map(|storage| match chosen {
        Some(palette) => storage.set_item(KEY, name(palette)),
        None => storage.remove_item(KEY),
    });
}

pub(crate) fn show(palette: Palette) {
    // Only a malformed attribute name is refused.
    let _ = gloo_utils::document_element().set_attribute("data-theme", name(palette));
}
