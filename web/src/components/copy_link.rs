//! The button that copies the link to what is on screen.

use yew::prelude::*;

use super::context::use_page;
use super::icon::{self, icon};
use crate::browser::{copy_text, link_to};
use crate::state::{Notice, Tone};

#[component]
pub(crate) fn CopyLink() -> Html {
    let store = use_page().store;
    let onclick = move |_| {
        let (store, link) = (store.clone(), link_to(&store.state().fragment()));
        copy_text(&link.clone(), move |copied| {
            store.send(if copied {
                Notice::new(Tone::Done, "Link copied", "")
            } else {
                Notice::new(
                    Tone::Error,
                    "The browser would not copy. Select this link and copy it",
                    link,
                )
            });
        });
    };
    html! { <button type="button" class="button primary" {onclick}>{ icon(icon::LINK) }{ "Copy link" }</button> }
}
