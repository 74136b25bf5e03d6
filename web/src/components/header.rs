//! The bar along the top: the name, then the actions on the whole document.

use yew::prelude::*;

use super::class::{Gallery, Learn};
use super::copy_link::CopyLink;

#[component]
pub(crate) fn Header() -> Html {
    html! {
        <header class="header">
            <h1 class="brand">
                <img src="icon.svg" alt="" width="28" height="28" />
                <span class="brand-name">{ "diskbez" }</span>
            </h1>
            <p class="tagline">{ "Lower a curve’s degree, with proof" }</p>
            <div class="header-actions">
                <Learn />
                <Gallery />
                <CopyLink />
            </div>
        </header>
    }
}
