//! The button that copies the link to what is on screen.

use yew::prelude::*;

use super::context::use_page;
use super::icon::{self, icon};
use crate::browser::{copy_text, link_to};
use crate::state::{Notice, Tone};
use crate::store::Store;

#[component]
pub(crate) fn CopyLink() -> Html {
    let store = use_page().store;
    let onclick = move |_| copy(&store, "Link", link_to(&store.state().fragment()));
    html! {
        <button type="button" class="button primary copy-link" {onclick}>
            { icon(icon::LINK) }<span class="copy-link-words">{ "Copy link" }</span>
        </button>
    }
}

/// Copies `text` and says so, or else shows it to be copied by hand. `what` names it.
pub(super) fn copy(store: &Store, what: &'static str, text: String) {
    let store = store.clone();
    copy_text(&text.clone(), move |copied| {
        store.send(if copied {
            Notice::new(Tone::Done, format!("{what} copied"), "")
        } else {
            Notice::new(
                Tone::Error,
                "The browser would not copy. Select this and copy it",
                text,
            )
        });
    });
}
