//! How a component reaches the state.

use std::ops::Deref;
use std::rc::Rc;

use yew::prelude::*;

use crate::state::{Action, State};
use crate::store::Store;

/// The state as of this render, and the store that takes actions.
#[derive(Clone)]
pub(crate) struct Page {
    state: Rc<State>,
    pub(crate) store: Store,
}

impl Page {
    pub(crate) fn new(store: &Store) -> Self {
        Self {
            state: store.state(),
            store: store.clone(),
        }
    }

    /// A callback that sends the action made from its argument.
    pub(crate) fn sends<T, A: Action>(&self, action: impl Fn(T) -> A + 'static) -> Callback<T> {
        let store = self.store.clone();
        Callback::from(move |input| store.send(action(input)))
    }
}

impl Deref for Page {
    type Target = State;

    fn deref(&self) -> &State {
        &self.state
    }
}

impl PartialEq for Page {
    fn eq(&self, other: &Self) -> bool {
        Rc::ptr_eq(&self.state, &other.state)
    }
}

/// Renders the component again after every action, so on each frame of a drag. Put anything
/// large in a child whose properties change seldom, or behind `use_memo`.
#[hook]
pub(crate) fn use_page() -> Page {
    use_context().expect("every component is inside App")
}
