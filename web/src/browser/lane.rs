//! A web worker that runs one job at a time. Its side is `web/static/worker.js`.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use diskbez_worker::{BUILD, Job};
use gloo_events::EventListener;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker, WorkerOptions, WorkerType};

const NOT_LOADED: &str =
    "The solver could not be loaded. Check the connection, then try again or reload the page.";
const OUTDATED: &str =
    "diskbez has been updated. Reload the page to go on; the link keeps your work.";
const DIED: &str =
    "The solver stopped unexpectedly. Change the input or reload the page to try again.";

thread_local! {
    /// The worker's compiled module, which spares each later worker the download.
    static MODULE: RefCell<JsValue> = const { RefCell::new(JsValue::UNDEFINED) };
}

/// News of a job. `Done` or `Failed` comes last.
pub(crate) enum News<J: Job> {
    Progress(J::Progress),
    Done(J::Output),
    /// The worker could not be loaded, or died. Holds a message for the user.
    Failed(String),
}

/// Runs jobs off the main thread. Nothing is loaded until the first; dropping it ends the worker.
#[derive(Default)]
pub(crate) struct Lane(Rc<Inner>);

#[derive(Default)]
struct Inner {
    thread: RefCell<Option<Thread>>,
    is_ready: Cell<bool>,
    /// The job's message, for as long as the worker is still loading.
    unsent: Cell<Option<Array>>,
    listener: RefCell<Option<Listener>>,
}

/// Takes news as it travels.
type Listener = Rc<dyn Fn(Wire<'_>)>;

enum Wire<'a> {
    Progress(&'a str),
    Done(&'a str),
    Failed(&'a str),
}

struct Thread {
    worker: Worker,
    _events: [EventListener; 3],
}

impl Drop for Thread {
    fn drop(&mut self) {
        self.worker.terminate();
    }
}

impl Lane {
    /// Starts `job`, and cancels any that is running.
    pub(crate) fn start<J: Job>(&self, job: &J, listen: impl Fn(News<J>) + 'static) {
        let listener = move |wire: Wire<'_>| {
            let news = match wire {
                Wire::Progress(text) => serde_json::from_str(text).map(News::Progress),
                Wire::Done(text) => serde_json::from_str(text).map(News::Done),
                Wire::Failed(reason) => Ok(News::Failed(reason.into())),
            };
            listen(news.unwrap_or_else(|error| {
                News::Failed(format!("The solver’s answer could not be read: {error}."))
            }));
        };
        let text = serde_json::to_string(job).unwrap_or_default();
        let attachment = Uint8Array::from(job.attachment());
        let message = Array::of3(&J::KIND.into(), &text.into(), &attachment);
        self.cancel();
        self.0.begin(message, Rc::new(listener));
    }

    /// Runs `job` in a worker of its own, so that no other job cancels it.
    pub(crate) fn run_alone<J: Job>(job: &J, listen: impl Fn(News<J>) + 'static) {
        let lane = Self::default();
        // The listener keeps the worker alive, and goes when the job ends.
        let kept = Self(lane.0.clone());
        lane.start(job, move |news| {
            let _alive = &kept;
            listen(news);
        });
    }

    /// Stops the job at once; no more news of it arrives.
    pub(crate) fn cancel(&self) {
        // Running WebAssembly cannot be interrupted, so its worker has to go.
        if self.0.listener.take().is_some() && self.0.unsent.take().is_none() {
            self.0.stop();
        }
    }

    /// Whether a job has been handed to the worker and has not ended.
    pub(crate) fn is_running(&self) -> bool {
        self.0.is_ready.get() && self.0.listener.borrow().is_some()
    }
}

impl Inner {
    fn begin(self: &Rc<Self>, message: Array, listener: Listener) {
        self.listener.replace(Some(listener));
        self.unsent.set(Some(message));
        if self.is_ready.get() {
            self.send();
        } else if self.thread.borrow().is_none() {
            match self.spawn() {
                Ok(thread) => drop(self.thread.replace(Some(thread))),
                Err(_) => self.fail(NOT_LOADED),
            }
        }
    }

    fn spawn(self: &Rc<Self>) -> Result<Thread, JsValue> {
        let options = WorkerOptions::new();
        options.set_type(WorkerType::Module);
        let worker = Worker::new_with_options(&format!("worker.js?build={BUILD}"), &options)?;
        MODULE.with_borrow(|module| worker.post_message(module))?;
        let events = ["message", "messageerror", "error"].map(|name| {
            let inner = Rc::downgrade(self);
            EventListener::new(&worker, name, move |event| match inner.upgrade() {
                Some(inner) if name == "message" => {
                    inner.receive(event.unchecked_ref::<MessageEvent>().data().unchecked_ref());
                }
                Some(inner) => inner.crash(),
                None => {}
            })
        });
        Ok(Thread {
            worker,
            _events: events,
        })
    }

    fn send(&self) {
        let Some(message) = self.unsent.take() else {
            return;
        };
        let posted =
            (self.thread.borrow().as_ref()).map(|thread| thread.worker.post_message(&message));
        if !matches!(posted, Some(Ok(()))) {
            self.crash();
        }
    }

    fn receive(&self, message: &Array) {
        let [tag, text] = [0, 1].map(|index| message.get(index).as_string().unwrap_or_default());
        // No borrow is held while a listener runs, as it may start or cancel a job.
        let listener = self.listener.borrow().clone();
        match (tag.as_str(), listener) {
            ("ready", _) if text != BUILD => self.fail(OUTDATED),
            ("ready", _) => {
                MODULE.set(message.get(2));
                self.is_ready.set(true);
                self.send();
            }
            ("progress", Some(listen)) => listen(Wire::Progress(&text)),
            ("done", Some(listen)) => {
                self.listener.take();
                listen(Wire::Done(&text));
            }
            _ => self.crash(),
        }
    }

    fn crash(&self) {
        self.fail(if self.is_ready.get() {
            DIED
        } else {
            NOT_LOADED
        });
    }

    /// The next job starts a fresh worker.
    fn fail(&self, reason: &str) {
        self.stop();
        if let Some(listen) = self.listener.take() {
            listen(Wire::Failed(reason));
        }
    }

    fn stop(&self) {
        self.thread.take();
        self.unsent.take();
        self.is_ready.set(false);
    }
}
