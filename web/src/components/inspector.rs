//! The column beside the canvas. On a small screen it is a sheet that shows only the results
//! until one of its tabs is opened.

use yew::prelude::*;

use super::compare::Compare;
use super::context::use_page;
use super::results::Results;
use super::settings::Settings;
use super::tables::{DiskTable, ReducedTable};
use crate::browser::use_media;
use crate::state::CompareAction;

/// The same query as in the style sheets.
const SHEET: &str = "(max-width: 900px) and (orientation: portrait), (max-height: 480px)";

#[derive(Clone, Copy, PartialEq)]
enum Tab {
    Settings,
    Disks,
    Reduced,
    /// The document says whether this one is open, so that its link does.
    Compare,
}

#[component]
pub(crate) fn Inspector() -> Html {
    let is_sheet = use_media(SHEET);
    let chosen = use_state(|| None);
    let page = use_page();
    let shown = if page.is_comparing() {
        Some(Tab::Compare)
    } else {
        chosen.or((!is_sheet).then_some(Tab::Settings))
    };
    let button = |tab, name: &'static str| {
        let (chosen, open) = (chosen.clone(), shown == Some(tab));
        let store = page.store.clone();
        let onclick = move |_| {
            let next = (!(open && is_sheet)).then_some(tab);
            chosen.set(next.filter(|&tab| tab != Tab::Compare));
            store.send(CompareAction::Open(next == Some(Tab::Compare)));
        };
        html! { <button type="button" aria-expanded={open.to_string()} aria-controls="panels" {onclick}>{ name }</button> }
    };
    let [own, reduced] = if page.is_spatial() {
        ["Balls", "Reduced balls"]
    } else {
        ["Disks", "Reduced disks"]
    };
    html! {
        <section class={classes!("inspector", shown.map(|_| "open"))} aria-label="Results and settings">
            <Results />
            <div class="tabs">
                { button(Tab::Settings, "Settings") }
                { button(Tab::Disks, own) }
                { button(Tab::Reduced, reduced) }
                { button(Tab::Compare, "Compare") }
            </div>
            <div class="panels" id="panels">
                if shown == Some(Tab::Disks) { <DiskTable /> }
                if shown == Some(Tab::Reduced) { <ReducedTable /> }
                if shown == Some(Tab::Compare) { <Compare /> }
                <div hidden={shown != Some(Tab::Settings)}>
                    <Settings />
                </div>
            </div>
        </section>
    }
}
