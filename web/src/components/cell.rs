//! One editable number of the table. Typing changes nothing until Enter is pressed or the cell is
//! left, so a half-typed number never reaches the curve.

use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlInputElement};
use yew::prelude::*;

use crate::browser::popup::focus;
use crate::numbers::{brief, exact};
use crate::state::{Column, Entry, Notice, Pick, Tone};
use crate::store::Store;

/// What the cells of one table share. It never changes, so any two are equal.
#[derive(Clone)]
pub(crate) struct CellHost {
    pub(crate) store: Store,
    /// Shows why the text in a cell was refused.
    pub(crate) fault: UseStateSetter<Option<String>>,
}

impl PartialEq for CellHost {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

#[derive(Properties, PartialEq, Clone)]
pub(crate) struct CellProps {
    pub(crate) noun: &'static str,
    pub(crate) disk: usize,
    pub(crate) column: Column,
    pub(crate) value: f64,
    pub(crate) host: CellHost,
}

/// Marks a field whose text is the curve's own value. The page's undo works in such a field.
const SETTLED: &str = "data-settled";

#[component]
pub(crate) fn Cell(props: &CellProps) -> Html {
    let node = use_node_ref();
    // Set here, as a `value` attribute would wipe half-typed text on every render.
    use_effect_with((node.clone(), props.clone()), |(node, cell)| {
        node.cast().iter().for_each(|field| cell.settle(field));
    });
    let on = |handle: fn(&CellProps, &HtmlInputElement, &Event)| {
        let cell = props.clone();
        Callback::from(move |event: Event| handle(&cell, &event.target_unchecked_into(), &event))
    };
    html! {
        <input ref={node} type="text" autocomplete="off" autocapitalize="off" spellcheck="false" enterkeyhint="next"
            aria-label={format!("{} of {} {}", props.column.name(), props.noun, props.disk)} data-column={props.column.letter()}
            onfocus={on(CellProps::enter).reform(plain)} onblur={on(CellProps::leave).reform(plain)}
            oninput={on(CellProps::unsettle).reform(plain)} onkeydown={on(CellProps::key).reform(plain)} />
    }
}

fn plain(event: impl JsCast) -> Event {
    event.unchecked_into()
}

// Setting an attribute fails only for a malformed name.
impl CellProps {
    /// Shows the value: every digit while the cell has the focus, and else as many as fit.
    fn settle(&self, field: &HtmlInputElement) {
        let focused = field.matches(":focus").unwrap_or(false);
        field.set_value(&if focused { exact } else { brief }(self.value));
        let _ = field.set_attribute(SETTLED, "");
        self.clear_fault(field);
    }

    fn unsettle(&self, field: &HtmlInputElement, _: &Event) {
        let _ = field.remove_attribute(SETTLED);
        self.clear_fault(field);
    }

    fn clear_fault(&self, field: &HtmlInputElement) {
        if field.has_attribute("aria-invalid") {
            let _ = field.remove_attribute("aria-invalid");
            self.host.fault.set(None);
        }
    }

    fn enter(&self, field: &HtmlInputElement, _: &Event) {
        self.settle(field);
        field.select();
        self.host.store.send(Pick::Only(self.disk));
    }

    /// Gives the curve what was typed, if anything was.
    fn commit(&self, field: &HtmlInputElement) -> Result<(), String> {
        if field.has_attribute(SETTLED) {
            return Ok(());
        }
        let entry = Entry {
            disk: self.disk,
            column: self.column,
            text: field.value(),
        };
        let edit = entry.edit(self.host.store.state().document())?;
        self.settle(field);
        self.host.store.send(edit);
        Ok(())
    }

    fn leave(&self, field: &HtmlInputElement, _: &Event) {
        if field.has_attribute(SETTLED) {
            self.settle(field);
        } else if let Err(reason) = self.commit(field) {
            self.settle(field);
            self.host
                .store
                .send(Notice::new(Tone::Error, "The old value was kept", reason));
        }
    }

    fn key(&self, field: &HtmlInputElement, event: &Event) {
        let Some(event) = event
            .dyn_ref::<KeyboardEvent>()
            .filter(|event| !event.is_composing())
        else {
            return;
        };
        let down = match event.key().as_str() {
            "Escape" => {
                self.settle(field);
                return field.select();
            }
            "Enter" => !event.shift_key(),
            "ArrowDown" => true,
            "ArrowUp" => false,
            _ => return,
        };
        event.prevent_default();
        match self.commit(field) {
            Ok(()) => self.neighbour(field, down).iter().for_each(focus),
            Err(reason) => {
                let _ = field.set_attribute("aria-invalid", "true");
                self.host.fault.set(Some(reason));
            }
        }
    }

    fn neighbour(&self, field: &HtmlInputElement, down: bool) -> Option<HtmlElement> {
        let row = field.closest("tr").ok()??;
        let next = if down {
            row.next_element_sibling()
        } else {
            row.previous_element_sibling()
        }?;
        let selector = format!("[data-column={}]", self.column.letter());
        next.query_selector(&selector).ok()??.dyn_into().ok()
    }
}
