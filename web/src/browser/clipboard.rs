//! Writing to the clipboard.

use wasm_bindgen_futures::{JsFuture, spawn_local};

/// Copies `text`, then tells `done` whether the browser allowed it. Call it from a click.
pub(crate) fn copy_text(text: &str, done: impl FnOnce(bool) + 'static) {
    let clipboard = gloo_utils::window().navigator().clipboard();
    // Pages served over plain HTTP have no clipboard.
    if clipboard.is_undefined() {
        return done(false);
    }
    let writing = JsFuture::from(clipboard.write_text(text));
    spawn_local(async move { done(writing.await.is_ok()) });
}
