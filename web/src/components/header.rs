//! The bar along the top: the name, the title, then the actions on the whole document.

use yew::prelude::*;

use super::class::{Gallery, Learn};
use super::converter::Converter;
use super::copy_link::CopyLink;
use super::embed_header::EmbedHeader;
use super::file_menu::FileMenu;
use super::title::Title;
use crate::browser::embed;

#[component]
pub(crate) fn Header() -> Html {
    if embed::is_embedded() {
        return html! { <EmbedHeader /> };
    }
    html! {
        <header class="header">
            <h1 class="brand">
                <img src="icon.svg" alt="" width="28" height="28" />
                <span class="brand-name">{ "diskbez" }</span>
            </h1>
            <Title />
            <div class="header-actions">
                <Learn />
                <Gallery />
                <Converter />
                <FileMenu />
                <CopyLink />
            </div>
        </header>
    }
}
