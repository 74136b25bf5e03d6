//! Writing to the clipboard.

use wasm_bindgen_futures::{JsFuture, spawn_local};

use crate::state::{Notice, Tone};
use crate::store::Store;

/// Copies `text` and says so, or else shows it to be copied by hand. `what` names it. Call it from
/// a click.
pub(crate) fn copy(store: &Store, what: &'static str, text: String) {
    let (clipboard, store) = (gloo_utils::window().navigator().clipboard(), store.clone());
    // Pages served over plain HTTP have no clipboard.
    let writing = (!clipboard.is_undefined()).then(|| JsFuture::from(clipboard.write_text(&text)));
    spawn_local(async move {
        if let Some(writing) = writing
            && writing.await.is_ok()
        {
            store.send(Notice::new(Tone::Done, format!("{what} copied"), ""));
        } else {
            let title = "The browser would not copy. Select this and copy it";
            store.send(Notice::new(Tone::Error, title, text));
        }
    });
}
