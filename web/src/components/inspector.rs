//! The column beside the canvas. On a small screen it is a sheet that shows only the results
//! until one of its tabs is opened.

use yew::prelude::*;

use super::results::Results;
use super::settings::Settings;
use super::tables::{DiskTable, ReducedTable};
use crate::browser::use_media;

/// The same query as in the style sheets.
const SHEET: &str = "(max-width: 900px) and (orientation: portrait), (max-height: 480px)";

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Settings,
    Disks,
    Reduced,
}

#[component]
pub(crate) fn Inspector() -> Html {
    let is_sheet = use_media(SHEET);
    let chosen = use_state(|| None);
    let shown = chosen.or((!is_sheet).then_some(Tab::Settings));
    let button = |tab, name: &'static str| {
        let (chosen, open) = (chosen.clone(), shown == Some(tab));
        let onclick = move |_| chosen.set((!(open && is_sheet)).then_some(tab));
        html! { <button type="button" aria-expanded={open.to_string()} aria-controls="panels" {onclick}>{ name }</button> }
    };
    html! {
        <section class={classes!("inspector", shown.map(|_| "open"))} aria-label="Results and settings">
            <Results />
            <div class="tabs">
                { button(Tab::Settings, "Settings") }
                { button(Tab::Disks, "Disks") }
                { button(Tab::Reduced, "Reduced disks") }
            </div>
            <div class="panels" id="panels">
                if shown == Some(Tab::Disks) { <DiskTable /> }
                if shown == Some(Tab::Reduced) { <ReducedTable /> }
                <div hidden={shown != Some(Tab::Settings)}>
                    <Settings />
                </div>
            </div>
        </section>
    }
}
