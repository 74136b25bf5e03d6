//! The root: makes the store and connects it to the browser.

use yew::prelude::*;

use super::context::Page;
use super::shell::Shell;
use crate::browser::{AddressBar, Background, current_fragment, preferred_palette, watch_palette};
use crate::state::{Action, OpenLink, State, Theme};
use crate::store::Store;

#[component]
pub(crate) fn App() -> Html {
    let render = use_force_update();
    let store = use_memo((), |()| {
        let mut state = State::default();
        Theme {
            system: preferred_palette(),
            chosen: crate::browser::theme::remembered(),
        }
        .apply(&mut state);
        OpenLink(current_fragment()).apply(&mut state);
        Store::new(state, Background::default(), move || render.force_update())
    });
    let page = Page::new(&store);

    let address = use_memo((), |()| AddressBar::new(page.store.clone()));
    use_effect(move || address.refresh());
    use_memo((), |()| watch_palette(move |palette| store.send(palette)));

    html! {
        <ContextProvider<Page> context={page}>
            <Shell />
        </ContextProvider<Page>>
    }
}
