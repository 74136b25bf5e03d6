//! Pasting without a keyboard, and the question about a table that can be read in several ways.

use diskbez_io::space::Orbit;
use diskbez_protocol::Reading;
use web_sys::HtmlTextAreaElement;
use yew::prelude::*;

use super::context::use_page;
use super::dialog::Dialog;
use super::sketch::sketch;
use crate::numbers::{exact, figure};
use crate::state::{ChooseReading, Column, Input, rows};

const ROWS_PREVIEWED: usize = 3;

#[derive(Properties, PartialEq)]
pub(crate) struct PasteProps {
    pub(crate) onclose: Callback<()>,
}

#[component]
pub(crate) fn PasteDialog(props: &PasteProps) -> Html {
    let store = use_page().store;
    let (field, fault) = (use_node_ref(), use_state(|| None));
    let onclick = {
        let (field, fault, onclose) = (field.clone(), fault.clone(), props.onclose.clone());
        move |_| {
            let input = Input::pasted(
                field
                    .cast::<HtmlTextAreaElement>()
                    .map(|field| field.value())
                    .unwrap_or_default(),
            );
            let (store, fault, onclose) = (store.clone(), fault.clone(), onclose.clone());
            // Text that is refused stays here, to be mended.
            crate::browser::files::read(input, move |arrival| {
                match store.state().fault_in(&arrival) {
                    Some(reason) => fault.set(Some(reason)),
                    None => {
                        onclose.emit(());
                        store.send(arrival);
                    }
                }
            });
        }
    };
    html! {
        <Dialog title="Paste rows or a link" onclose={&props.onclose}>
            <p>{ "Give one row for each disk, from a spreadsheet or a paper. With a keyboard, you can paste anywhere on the page." }</p>
            <textarea ref={field} class="paste-field" aria-label="Rows or a link" rows="8" spellcheck="false" autofocus=true
                placeholder={"x  y  r    w\n0  0  0.1  1\n1  2  0.2  3\n3  0  0.1  1"} />
            if let Some(reason) = &*fault { <p class="paste-fault" role="alert">{ reason }</p> }
            <div class="dialog-actions">
                <button type="button" class="button primary" {onclick}>{ "Open" }</button>
            </div>
        </Dialog>
    }
}

#[component]
pub(crate) fn TableQuestion() -> Html {
    let page = use_page();
    let Some(question) = page.question() else {
        return Html::default();
    };
    let choice = |(index, table): (usize, &Reading)| {
        html! {
            <button type="button" class="reading" onclick={page.sends(move |_| ChooseReading(Some(index)))}>
                <strong>{ &table.note }</strong>
                { sketch(&table.curve, table.heights.as_deref(), Orbit::default()) }
                { preview(table) }
            </button>
        }
    };
    html! {
        <Dialog title="How should this table be read?" onclose={page.sends(|()| ChooseReading(None))}>
            <p>{ &question.prompt }{ " Choose the curve that you mean." }</p>
            <div class="readings">{ for question.readings.iter().enumerate().map(choice) }</div>
        </Dialog>
    }
}

/// The first disks as they would be loaded.
fn preview(Reading { curve, heights, .. }: &Reading) -> Html {
    let short = |value: f64| {
        Some(exact(value))
            .filter(|text| text.len() <= 7)
            .unwrap_or_else(|| figure(value, 4))
    };
    let columns = Column::all(heights.is_some());
    let mut cells: Vec<String> = columns
        .iter()
        .map(|column| column.letter().into())
        .collect();
    for row in rows(curve, heights.as_deref()).take(ROWS_PREVIEWED) {
        cells.extend(columns.iter().map(|column| short(column.of(row))));
    }
    let class = classes!("reading-rows", heights.as_ref().map(|_| "spatial"));
    html! { <span {class}>{ for cells.into_iter().map(|cell| html! { <span>{ cell }</span> }) }</span> }
}
