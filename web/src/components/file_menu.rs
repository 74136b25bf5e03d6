//! The File menu: opening, saving, exporting and embedding.

use diskbez_io::export::{Format, Picture};
use diskbez_io::{Document, json, link};
use diskbez_worker::Export;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::context::use_page;
use super::menu::{Menu, MenuItem};
use super::paste::{PasteDialog, TableQuestion};
use super::recent::RecentDialog;
use super::title::edit_title;
use crate::browser::{copy, embed, files, keyboard};
use crate::state::{Notice, Tone};
use crate::store::Store;

const EXPORTS: [(Format, &str); 5] = [
    (Format::Svg, "Export SVG"),
    (Format::Png, "Export PNG"),
    (Format::Tikz, "Export TikZ"),
    (Format::Json, "Export result as JSON"),
    (Format::Csv, "Export result as CSV"),
];

#[derive(Clone, Copy, PartialEq)]
enum Shown {
    Nothing,
    Recent,
    Paste,
    DropTarget,
}

#[component]
pub(crate) fn FileMenu() -> Html {
    let page = use_page();
    let shown = use_state_eq(|| Shown::Nothing);
    let chooser = use_node_ref();
    let show = |what| {
        let setter = shown.setter();
        Callback::from(move |()| setter.set(what))
    };
    let with_store = |act: Box<dyn Fn(&Store)>| {
        let store = page.store.clone();
        Callback::from(move |()| act(&store))
    };
    let has_result = page.is_solved() && page.answer().is_some();
    let items = use_memo(has_result, |_| {
        let chooser = chooser.clone();
        let choose = move |()| {
            chooser
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(|input| input.click())
        };
        let mut items = vec![
            MenuItem::new("Open…", choose.into()),
            MenuItem::new("Paste rows or a link…", show(Shown::Paste)),
            MenuItem::new("Recent curves…", show(Shown::Recent)),
            MenuItem::new("Save", with_store(Box::new(save))),
            MenuItem::new("Rename", Callback::from(|()| edit_title())),
        ];
        items.extend(EXPORTS.map(|(format, label)| MenuItem {
            disabled: !has_result,
            starts_group: format == Format::Svg,
            ..MenuItem::new(
                label,
                with_store(Box::new(move |store| export(store, format))),
            )
        }));
        let embed = |store: &Store| copy(store, "Embed code", embed::embed_code(&store.state()));
        items.push(MenuItem {
            starts_group: true,
            ..MenuItem::new("Copy embed code", with_store(Box::new(embed)))
        });
        items
    });
    use_memo((), |()| {
        let setter = shown.setter();
        let show_target = move |on| {
            setter.set(if on {
                Shown::DropTarget
            } else {
                Shown::Nothing
            })
        };
        let keys = [
            ("o", items[0].onselect.clone()),
            ("s", items[3].onselect.clone()),
        ];
        (
            files::listen_for_input(&page.store, show_target),
            listen_for_keys(keys),
        )
    });
    let onchange = use_memo((), |()| {
        let store = page.store.clone();
        Callback::from(move |event: Event| {
            let input: HtmlInputElement = event.target_unchecked_into();
            input
                .files()
                .iter()
                .for_each(|chosen| files::open_files(chosen, &store));
            // Or choosing the same file again would be no change.
            input.set_value("");
        })
    });
    html! {
        <>
            <Menu label="File" items={Vec::clone(&items)} />
            <input ref={chooser} type="file" hidden=true onchange={&*onchange} />
            { match *shown {
                Shown::Nothing => Html::default(),
                Shown::Recent => html! { <RecentDialog onclose={show(Shown::Nothing)} /> },
                Shown::Paste => html! { <PasteDialog onclose={show(Shown::Nothing)} /> },
                Shown::DropTarget => html! { <p class="drop-target">{ "Drop the file to open it" }</p> },
            } }
            if page.question().is_some() { <TableQuestion /> }
        </>
    }
}

/// Runs each command on its letter with Ctrl or Command.
fn listen_for_keys(commands: [(&'static str, Callback<()>); 2]) -> EventListener {
    let options = EventListenerOptions::enable_prevent_default();
    EventListener::new_with_options(&gloo_utils::document(), "keydown", options, move |event| {
        let Some(event) = event.dyn_ref::<KeyboardEvent>() else {
            return;
        };
        let is_command =
            (event.ctrl_key() || event.meta_key()) && !event.alt_key() && !event.shift_key();
        if let Some((_, command)) = commands
            .iter()
            .find(|(key, _)| is_command && event.key() == *key)
        {
            event.prevent_default();
            keyboard::leave_field();
            command.emit(());
        }
    })
}

fn save(store: &Store) {
    let document = store.state().shared();
    let saved = files::download(
        &file_name(&document, ".json"),
        json::write_document(&document).as_bytes(),
    );
    report(store, saved.is_ok());
}

fn export(store: &Store, format: Format) {
    let state = store.state();
    let Some(answer) = state.answer().filter(|_| state.is_solved()) else {
        return;
    };
    let document = state.shared();
    let part = if matches!(format, Format::Json | Format::Csv) {
        "-reduced"
    } else {
        ""
    };
    let name = file_name(&document, &format!("{part}.{}", format.extension()));
    let store = store.clone();
    let done = move |worked| report(&store, worked);
    if format == Format::Png {
        return files::download_png(name, &Picture::new(&document, &answer.reduction), done);
    }
    let job = Export {
        link: link::encode(&document),
        result: answer.reduction.clone(),
        extension: format.extension().into(),
    };
    files::download_export(name, &job, done);
}

/// The browser shows a download itself, so only a failure needs words.
fn report(store: &Store, worked: bool) {
    if !worked {
        store.send(Notice::new(
            Tone::Error,
            "The browser would not save the file",
            "Copy the link to keep this curve.",
        ));
    }
}

/// The title's first words, in a form that every system and LaTeX's `\input` accept.
fn file_name(document: &Document, ending: &str) -> String {
    let title: String = document
        .title()
        .unwrap_or_default()
        .chars()
        .take(60)
        .collect();
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let stem = if words.is_empty() {
        "curve".to_owned()
    } else {
        words.join("-")
    };
    stem + ending
}
