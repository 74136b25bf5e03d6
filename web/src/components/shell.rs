//! The page's layout. `styles/shell.css` places its areas: header, guide, stage, plot and inspector.

use yew::prelude::*;

use super::header::Header;
use super::inspector::Inspector;
use super::plot::Plot;
use super::stage::Stage;

#[component]
pub(crate) fn Shell() -> Html {
    html! {
        <div class="shell">
            <Header />
            <main class="workspace">
                <Stage />
                <Plot />
                <Inspector />
            </main>
        </div>
    }
}
