//! Holds the state, applies actions to it, and keeps workers on the jobs that it wants.

mod pace;
mod platform;
mod scheduler;

use std::any::Any;
use std::cell::{Cell, RefCell};
use std::rc::Rc;

use self::pace::Drawings;
pub(crate) use self::platform::{Listener, Platform, Worker};
use self::scheduler::{Follower, scheduler};
use crate::solver::Problem;
use crate::state::{
    Action, CompareRequest, ConverterRequest, GalleryRequest, IllustrationRequest, MethodsRequest,
    QrRequest, RivalRequest, State, StrokeRequest,
};

/// The longest that a change waits to be shown together with the next: a frame and a half.
const SHOW_WITHIN_MS: u32 = 25;

/// A shared handle to the page's state.
#[derive(Clone)]
pub(crate) struct Store(Rc<Inner>);

struct Inner {
    state: RefCell<Rc<State>>,
    platform: Box<dyn Platform>,
    schedulers: Vec<Rc<dyn Follower>>,
    on_change: Box<dyn Fn()>,
    /// Shows a change that is waiting, should no other come.
    timer: RefCell<Option<Box<dyn Any>>>,
    /// Whether that change is a move of a drag, which waits for its result.
    is_move_held: Cell<bool>,
    drawings: Drawings,
    /// Starts a task that only draws. Until then, nothing is shown.
    drawing_task: RefCell<Option<Box<dyn Any>>>,
}

impl Store {
    pub(crate) fn new(
        state: State,
        platform: impl Platform + 'static,
        on_change: impl Fn() + 'static,
    ) -> Self {
        // The reduction comes first, as the others may depend on its result.
        let schedulers = vec![
            scheduler::<Problem>(&platform),
            scheduler::<CompareRequest>(&platform),
            scheduler::<ConverterRequest>(&platform),
            scheduler::<GalleryRequest>(&platform),
            scheduler::<IllustrationRequest>(&platform),
            scheduler::<MethodsRequest>(&platform),
            scheduler::<QrRequest>(&platform),
            scheduler::<RivalRequest>(&platform),
            scheduler::<StrokeRequest>(&platform),
        ];
        let store = Self(Rc::new(Inner {
            state: RefCell::new(Rc::new(state)),
            platform: Box::new(platform),
            schedulers,
            on_change: Box::new(on_change),
            timer: RefCell::default(),
            is_move_held: Cell::default(),
            drawings: Drawings::default(),
            drawing_task: RefCell::default(),
        }));
        store.schedule();
        store
    }

    /// The state as it is now. Later actions leave this copy alone.
    pub(crate) fn state(&self) -> Rc<State> {
        self.0.state.borrow().clone()
    }

    pub(crate) fn send(&self, action: impl Action) {
        self.apply(action);
        self.show_action();
    }

    /// Sends what a pointer did. That comes in the same task as the browser's layout and painting,
    /// so on a slow device the drawing has a task of its own, and input can come between the two.
    pub(crate) fn send_from_pointer(&self, action: impl Action) {
        if self.0.drawings.are_slow() && self.0.drawing_task.borrow().is_none() {
            let task = self.after(0, |store| {
                store.0.drawing_task.take();
                if !store.0.is_move_held.get() {
                    store.show();
                }
            });
            self.0.drawing_task.replace(Some(task));
        }
        self.send(action);
    }

    /// Starts to time a drawing of the page. Call what it returns when that is done.
    pub(crate) fn time_drawing(&self) -> impl FnOnce() + 'static {
        let (inner, start) = (self.0.clone(), self.0.platform.now());
        move || inner.drawings.note(inner.platform.now() - start)
    }

    /// Takes what a worker has sent.
    fn deliver(&self, delivery: impl Action) {
        self.apply(delivery);
        if self.is_dragging() && !self.0.is_move_held.get() {
            self.show_later();
        } else {
            self.show();
        }
    }

    fn apply(&self, action: impl Action) {
        action.apply(Rc::make_mut(&mut self.0.state.borrow_mut()));
        self.schedule();
    }

    fn is_dragging(&self) -> bool {
        self.0.state.borrow().pointer.is_pressed()
    }

    /// A drag is drawn once in a frame: a move with its own result if that is about to come, or
    /// else with the last that came.
    fn show_action(&self) {
        if self.is_dragging() && self.0.schedulers.iter().any(|each| each.is_about_to_end()) {
            self.0.is_move_held.set(true);
            self.show_later();
        } else {
            self.show();
        }
    }

    fn show_later(&self) {
        if self.0.timer.borrow().is_none() {
            let timer = self.after(SHOW_WITHIN_MS, Self::show);
            self.0.timer.replace(Some(timer));
        }
    }

    fn show(&self) {
        self.0.timer.take();
        self.0.is_move_held.set(false);
        if self.0.drawing_task.borrow().is_none() {
            (self.0.on_change)();
        }
    }

    fn after(&self, milliseconds: u32, act: fn(&Self)) -> Box<dyn Any> {
        let inner = Rc::downgrade(&self.0);
        let act = Box::new(move || inner.upgrade().map(Self).iter().for_each(act));
        self.0.platform.timer(milliseconds, act)
    }

    fn schedule(&self) {
        for scheduler in &self.0.schedulers {
            scheduler.clone().follow(self);
        }
    }
}

#[cfg(test)]
mod tests;
