//! The header of an embedded page: the title, a way back to the start, and a way out.

use yew::prelude::*;

use super::context::use_page;
use crate::browser::embed;
use crate::state::OpenLink;

#[component]
pub(crate) fn EmbedHeader() -> Html {
    let page = use_page();
    let start = use_memo((), |()| page.fragment());
    use_memo((), |()| embed::yield_wheel());
    html! {
        <header class="header embed-header">
            <img src="icon.svg" alt="" width="24" height="24" />
            <h1 class="embed-title">{ page.document().title().unwrap_or_else(|| "diskbez".into()) }</h1>
            <div class="header-actions">
                <button type="button" class="button quiet" onclick={page.sends(move |_| OpenLink(String::clone(&start)))}>{ "Reset" }</button>
                <a class="button" href={format!("{}#{}", embed::home(), page.fragment())} target="_blank" rel="noopener">{ "Open in diskbez" }</a>
            </div>
        </header>
    }
}
