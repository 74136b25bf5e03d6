//! The list of recent curves.

use diskbez_io::ErrorKind;
use diskbez_io::storage::Entry;
use gloo_events::EventListener;
use js_sys::{Date, JSON};
use yew::prelude::*;

use super::context::use_page;
use super::controls::IconButton;
use super::dialog::Dialog;
use super::icon;
use super::sketch::sketch;
use crate::browser::recent;
use crate::state::Open;

#[derive(Properties, PartialEq)]
pub(crate) struct RecentProps {
    pub(crate) onclose: Callback<()>,
}

#[component]
pub(crate) fn RecentDialog(props: &RecentProps) -> Html {
    let store = use_page().store;
    let render = use_force_update();
    // Removing takes a second press, as it cannot be undone.
    let doomed = use_state(|| None::<String>);
    use_memo((), move |()| {
        recent::ask_to_persist();
        // Other tabs' changes.
        EventListener::new(&gloo_utils::window(), "storage", move |_| {
            render.force_update()
        })
    });

    let row = |key: &String, entry: &Entry| {
        let document = entry.document.clone();
        let title = document.title().unwrap_or_else(|| "Untitled curve".into());
        let kind = document.heights.as_ref().map_or("", |_| ", in space");
        let about = format!(
            "Degree {}{kind} · {}",
            document.curve.degree(),
            when(entry.saved)
        );
        let (store, onclose) = (store.clone(), props.onclose.clone());
        let open = move |_| {
            onclose.emit(());
            store.send(Open(document.clone()));
        };
        let is_doomed = doomed.as_ref() == Some(key);
        let (doomed, key) = (doomed.clone(), key.clone());
        let remove = Callback::from(move |_| {
            if is_doomed {
                recent::remove(&key);
            }
            doomed.set(Some(key.clone()));
        });
        html! {
            <li>
                <button type="button" class="recent-open" onclick={open}>
                    { sketch(&entry.document.curve, entry.document.heights.as_deref(), entry.document.orbit()) }
                    <span><strong>{ &title }</strong>{ about }</span>
                </button>
                <IconButton label={if is_doomed { "Remove?".into() } else { format!("Remove {title}") }}
                    icon={icon::CLOSE} captioned={is_doomed} onclick={remove} />
            </li>
        }
    };
    let stored = recent::list();
    let entries = || stored.iter().flatten();
    let rows: Vec<Html> = entries()
        .filter_map(|(key, entry)| Some(row(key, entry.as_ref().ok()?)))
        .collect();
    let faults = || entries().filter_map(|(_, entry)| entry.as_ref().err());
    let newer = faults()
        .filter(|fault| fault.kind() == ErrorKind::NewerVersion)
        .count();
    let damaged = faults().count() - newer;
    let summary = match (&stored, rows.is_empty()) {
        (None, _) => {
            "This browser’s storage is turned off, so no curves are kept. Copy the link, or save a file."
        }
        (_, true) => "Curves that you edit, paste or open from a file will be listed here.",
        (_, false) => {
            "Kept in this browser only, and Safari may clear them after a week without a visit. Save a file or copy the link to keep one for good."
        }
    };
    html! {
        <Dialog title="Recent curves" onclose={&props.onclose}>
            <p class="recent-note">{ summary }</p>
            if !rows.is_empty() { <ul class="recent">{ for rows }</ul> }
            if newer > 0 {
                <p class="recent-note">{ format!("Kept by a newer diskbez, and left untouched: {newer}. Reload the page to update it.") }</p>
            }
            if damaged > 0 { <p class="recent-note">{ format!("Unreadable, and left untouched: {damaged}.") }</p> }
        </Dialog>
    }
}

fn when(time: f64) -> String {
    let style = JSON::parse(r#"{"dateStyle": "medium", "timeStyle": "short"}"#).unwrap_or_default();
    Date::new(&time.into())
        .to_locale_string("default", &style)
        .into()
}
