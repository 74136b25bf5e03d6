//! The list of keys.

use yew::prelude::*;

use super::dialog::Dialog;
use super::icon;
use super::menu::{Menu, MenuItem};

#[component]
pub(crate) fn Help() -> Html {
    let open = use_state(|| false);
    let set = |to| {
        let open = open.clone();
        Callback::from(move |()| open.set(to))
    };
    html! {
        <>
            <Menu label="More" icon={icon::MORE} items={vec![MenuItem::new("Keyboard shortcuts", set(true))]} />
            if *open {
                <Dialog title="Keyboard shortcuts" onclose={set(false)}>
                    <p>{ "+ and − zoom, 0 fits the view, Delete removes the selected disk, and Escape takes a drag back." }</p>
                </Dialog>
            }
        </>
    }
}
