//! The list of keys.

use yew::prelude::*;

use super::context::use_page;
use super::dialog::Dialog;
use crate::browser::keyboard::is_apple;
use crate::state::{BINDINGS, SPACE_BINDINGS};

/// The keys that controls handle themselves, and the pointer's.
const ELSEWHERE: (&str, &[(&str, &str)]) = (
    "Plot, table and pointer",
    &[
        ("Move t along the plot", "← →"),
        ("Table: keep the value, go down", "Enter"),
        ("Table: drop what was typed", "Esc"),
        ("Select several disks", "Shift+click Shift+drag"),
    ],
);

#[derive(Properties, PartialEq)]
pub(crate) struct ShortcutSheetProps {
    pub(crate) onclose: Callback<()>,
}

#[component]
pub(crate) fn ShortcutSheet(props: &ShortcutSheetProps) -> Html {
    let command = if is_apple() { "⌘" } else { "Ctrl" };
    let in_space = use_page().is_spatial().then_some(SPACE_BINDINGS);
    html! {
        <Dialog title="Keyboard shortcuts" wide=true onclose={&props.onclose}>
            <p>{ "Tab to the canvas, or click it, to use its keys." }</p>
            <div class="shortcuts">
                for (heading, bindings) in in_space.into_iter().chain(BINDINGS).chain([ELSEWHERE]) {
                    <section>
                        <h3>{ heading }</h3>
                        <dl>
                            for (what, keys) in bindings {
                                <div>
                                    <dt>{ *what }</dt>
                                    <dd>for key in keys.split(' ') { <kbd>{ key.replace("Ctrl", command) }</kbd> }</dd>
                                </div>
                            }
                        </dl>
                    </section>
                }
            </div>
        </Dialog>
    }
}
