//! What the user sees should the app ever panic: index.html's `#crash`, with a link to their work.

use std::cell::RefCell;
use std::rc::Rc;

use wasm_bindgen::JsValue;

use super::link_to;
use crate::state::State;

thread_local! {
    /// Kept apart from the store, which a panic may catch half way through an action.
    static LAST_SHOWN: RefCell<Option<Rc<State>>> = const { RefCell::new(None) };
}

/// Notes the state that a crash's link should lead back to.
pub(crate) fn remember(state: Rc<State>) {
    LAST_SHOWN.set(Some(state));
}

/// Puts the link in place. The trap that ends a panic then makes the loader show the message.
pub(crate) fn install_hook() {
    yew::set_custom_panic_hook(Box::new(|info| {
        web_sys::console::error_1(&JsValue::from(info.to_string()));
        if let Some((state, link)) = LAST_SHOWN
            .take()
            .zip(gloo_utils::document().get_element_by_id("crash-link"))
        {
            // Without it, the loader falls back on the address bar.
            let _ = link.set_attribute("href", &link_to(&state.fragment()));
        }
    }));
}
