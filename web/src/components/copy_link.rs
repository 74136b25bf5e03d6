//! The button that copies the link to what is on screen.

use yew::prelude::*;

use super::context::use_page;
use super::icon::{self, icon};
use crate::browser::{copy, link_to};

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
