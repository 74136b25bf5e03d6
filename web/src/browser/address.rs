//! Keeps the address bar and the document in step.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use gloo_events::EventListener;
use gloo_timers::callback::Timeout;
use gloo_utils::{history, window};
use wasm_bindgen::JsValue;

use crate::state::OpenLink;
use crate::store::Store;

/// The least time between history calls. Safari has the tightest limit, 100 calls in 30 seconds.
const WRITE_GAP_MS: u32 = 350;

/// The address's fragment, without its `#`.
pub(crate) fn current_fragment() -> String {
    let hash = window().location().hash().unwrap_or_default();
    hash.strip_prefix('#').unwrap_or_default().to_owned()
}

/// This page's address with another fragment.
pub(crate) fn link_to(fragment: &str) -> String {
    let address = window().location().href().unwrap_or_default();
    format!(
        "{}#{fragment}",
        address.split('#').next().unwrap_or_default()
    )
}

/// Opens the links that arrive in the address bar, and writes the document's own link there.
pub(crate) struct AddressBar {
    writer: Rc<Writer>,
    _arrivals: EventListener,
}

struct Writer {
    store: Store,
    /// The fragment last read or written. Any other is a link that has yet to be opened.
    known: RefCell<String>,
    resting: Cell<bool>,
    behind: Cell<bool>,
    timer: RefCell<Option<Timeout>>,
}

impl AddressBar {
    /// The store must already have opened the link that the address bar holds.
    pub(crate) fn new(store: Store) -> Self {
        let writer = Rc::new(Writer {
            store,
            known: RefCell::new(current_fragment()),
            resting: Cell::new(false),
            behind: Cell::new(false),
            timer: RefCell::new(None),
        });
        let arrivals = EventListener::new(&window(), "hashchange", {
            let writer = writer.clone();
            move |_| {
                writer.known.replace(current_fragment());
                writer.store.send(OpenLink(current_fragment()));
            }
        });
        Self {
            writer,
            _arrivals: arrivals,
        }
    }

    /// Brings the address up to date: at once if it has had its rest, or else as soon as it has.
    pub(crate) fn refresh(&self) {
        self.writer.refresh();
    }
}

impl Writer {
    fn refresh(self: &Rc<Self>) {
        self.behind.set(self.resting.get());
        // A history call costs half a frame, so a gesture puts it off until the pointer pauses.
        let rests_anew = if self.resting.get() {
            self.store.state().pointer.is_pressed()
        } else {
            self.write()
        };
        if !rests_anew {
            return;
        }
        self.resting.set(true);
        let writer = Rc::downgrade(self);
        self.timer.replace(Some(Timeout::new(WRITE_GAP_MS, move || {
            if let Some(writer) = writer.upgrade() {
                writer.resting.set(false);
                if writer.behind.get() {
                    writer.refresh();
                }
            }
        })));
    }

    /// Returns whether a history call was made.
    fn write(&self) -> bool {
        let (state, shown) = (self.store.state(), current_fragment());
        if state.keeps_bad_link() || shown != *self.known.borrow() {
            return false;
        }
        let fragment = state.fragment();
        if fragment == shown {
            return false;
        }
        // A sandboxed frame may refuse. The page works on, and Copy link does not rely on this.
        let _ = history().replace_state_with_url(&JsValue::NULL, "", Some(&link_to(&fragment)));
        self.known.replace(current_fragment());
        true
    }
}
