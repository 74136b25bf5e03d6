//! The root: makes the store and connects it to the browser.

use yew::prelude::*;

use super::context::Page;
use super::shell::Shell;
use crate::browser::{
    AddressBar, Browser, Keeper, arrival, crash, embed, link_to, preferred_palette, watch_palette,
};
use crate::state::{Action, Theme};
use crate::store::Store;

#[component]
pub(crate) fn App() -> Html {
    let render = use_force_update();
    let mut resumed = None;
    let store = use_memo((), |()| {
        let mut state = arrival();
        state.qr.address = link_to("").into();
        Theme {
            system: preferred_palette(),
            chosen: crate::browser::theme::remembered(),
        }
        .apply(&mut state);
        resumed = Keeper::resume(&mut state);
        Store::new(state, Browser, move || render.force_update())
    });
    let (page, drawn) = (Page::new(&store), store.time_drawing());

    let address = use_memo((), |()| AddressBar::new(page.store.clone()));
    let keeper = use_memo((), |()| {
        (!embed::is_embedded()).then(|| Keeper::new(page.store.clone(), resumed))
    });
    crash::remember(store.state());
    // This effect comes after those of all other components, which paint the canvases.
    use_effect(move || {
        drawn();
        address.refresh();
        keeper.iter().for_each(Keeper::refresh);
    });
    use_memo((), |()| watch_palette(move |palette| store.send(palette)));

    html! {
        <ContextProvider<Page> context={page}>
            <Shell />
        </ContextProvider<Page>>
    }
}
