//! The column beside the canvas. On a phone it is a sheet that shows only the results until opened.

use yew::prelude::*;

use super::icon::{self, icon};
use super::results::Results;
use super::settings::Settings;

#[component]
pub(crate) fn Inspector() -> Html {
    let open = use_state(|| false);
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <section class={classes!("inspector", open.then_some("open"))} aria-label="Results and settings">
            <Results />
            <button type="button" class="sheet-toggle" aria-expanded={open.to_string()} aria-controls="panels" onclick={toggle}>
                { "Settings" }{ icon(icon::CHEVRON) }
            </button>
            <div class="panels" id="panels">
                <Settings />
            </div>
        </section>
    }
}
