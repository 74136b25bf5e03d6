//! Keeps this tab's work among the recent curves.
//!
//! Work on each loaded document goes to a new entry, and no tab writes to another's. So no link and
//! no other tab can overwrite anything.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_utils::{document, window};

use super::address::current_fragment;
use super::recent;
use crate::state::{Action, Notice, Open, State, Tone};
use crate::store::Store;

const PAUSE_MS: u32 = 300;

/// In the tab's own storage, only from leaving the page to loading it again: `key#fragment`.
const HANDOVER: &str = "diskbez.reload";

pub(crate) struct Keeper {
    inner: Rc<Inner>,
    _leaving: [EventListener; 2],
}

struct Inner {
    store: Store,
    /// The state last looked at, and whether it has yet to be written.
    seen: RefCell<Rc<State>>,
    behind: Cell<bool>,
    key: RefCell<Option<String>>,
    timer: RefCell<Option<Timeout>>,
    has_warned: Cell<bool>,
}

impl Keeper {
    /// After a reload, takes up the tab's last work, which may be newer than its address.
    /// Returns the key to go on writing to.
    pub(crate) fn resume(state: &mut State) -> Option<String> {
        let session = window().session_storage().ok()??;
        let handover = session.get_item(HANDOVER).ok()??;
        // Removed, so that a duplicate of this tab gets an entry of its own.
        session.remove_item(HANDOVER).ok()?;
        let (key, _) = handover
            .split_once('#')
            .filter(|(_, fragment)| *fragment == current_fragment())?;
        Open(recent::read(key)?.ok()?.document).apply(state);
        Some(key.to_owned())
    }

    pub(crate) fn new(store: Store, key: Option<String>) -> Self {
        let inner = Rc::new(Inner {
            seen: RefCell::new(store.state()),
            store,
            behind: Cell::new(false),
            key: RefCell::new(key),
            timer: RefCell::new(None),
            has_warned: Cell::new(false),
        });
        let (hidden, left) = (inner.clone(), inner.clone());
        // A phone may end a hidden tab with no further word.
        let leaving = [
            EventListener::new(&document(), "visibilitychange", move |_| hidden.write()),
            EventListener::new(&window(), "pagehide", move |_| {
                left.hand_over().unwrap_or_default()
            }),
        ];
        Self {
            inner,
            _leaving: leaving,
        }
    }

    /// Notes any change, to be written after a pause.
    pub(crate) fn refresh(&self) {
        self.inner.refresh();
    }
}

impl Inner {
    fn refresh(self: &Rc<Self>) {
        let (state, seen) = (self.store.state(), self.seen.borrow().clone());
        if state.link.loads() != seen.link.loads() {
            self.write();
            self.key.take();
        } else if Rc::ptr_eq(state.document(), seen.document())
            && (state.view.camera, state.orbit()) == (seen.view.camera, seen.orbit())
            // A first drag counts as work only when it ends, with the document already in place.
            && state.is_own_work() == seen.is_own_work()
        {
            return;
        }
        let is_kept = self.key.borrow().is_some() || state.is_own_work();
        self.seen.replace(state);
        if is_kept {
            self.write_soon();
        }
    }

    fn write_soon(self: &Rc<Self>) {
        if !self.behind.replace(true) {
            let inner = Rc::downgrade(self);
            let write = move || inner.upgrade().iter().for_each(Self::write_unless_dragging);
            self.timer.replace(Some(Timeout::new(PAUSE_MS, write)));
        }
    }

    /// Storage is slow enough to show in a frame, and leaving the page writes in any case.
    fn write_unless_dragging(self: &Rc<Self>) {
        if !self.store.state().pointer.is_pressed() {
            self.write();
        } else if self.behind.take() {
            self.write_soon();
        }
    }

    fn write(self: &Rc<Self>) {
        if !self.behind.take() {
            return;
        }
        let (key, document) = (self.key.borrow().clone(), self.seen.borrow().shared());
        match recent::write(key, &document) {
            Some(key) => {
                self.key.replace(Some(key));
                self.has_warned.set(false);
            }
            // Said between gestures, as each edit clears the notice.
            None if self.store.state().pointer.is_pressed() => self.write_soon(),
            None if !self.has_warned.replace(true) => self.store.send(Notice::new(
                Tone::Error,
                "This curve is not being kept",
                "The browser’s storage is full or turned off. Copy the link, or save a file.",
            )),
            None => {}
        }
    }

    fn hand_over(self: &Rc<Self>) -> Option<()> {
        self.refresh();
        self.write();
        let key = self
            .key
            .borrow()
            .clone()
            .filter(|_| !self.has_warned.get() && !self.store.state().keeps_bad_link())?;
        let session = window().session_storage().ok()??;
        session
            .set_item(HANDOVER, &format!("{key}#{}", current_fragment()))
            .ok()
    }
}
