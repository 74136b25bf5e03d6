//! Keeps a worker answering the converter's newest question.

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use diskbez_worker::{Convert, Told};
use gloo_timers::callback::Timeout;

use super::lane::{Lane, News};
use super::saving::download;
use crate::state::{ConverterAction, Question};
use crate::store::Store;

/// Cancelling loses the worker and the drawing that it has read, so a job gets this long to end.
const PATIENCE_MS: u32 = 250;

#[derive(Default)]
pub(crate) struct Conversion {
    lane: Lane,
    asked: RefCell<Option<Question>>,
    is_busy: Cell<bool>,
    impatience: RefCell<Option<Timeout>>,
}

impl Conversion {
    /// Call whenever the converter's question may have changed.
    pub(crate) fn follow(self: &Rc<Self>, store: &Store) {
        let question = store.state().converter.question();
        let asked = self.asked.borrow().clone();
        if question == asked {
            return;
        }
        match (question, asked) {
            (Some((edition, _)), Some((running, _))) if self.is_busy.get() => {
                if edition != running && self.impatience.borrow().is_none() {
                    let (this, store) = (self.clone(), store.clone());
                    self.impatience
                        .replace(Some(Timeout::new(PATIENCE_MS, move || this.start(&store))));
                }
            }
            _ => self.start(store),
        }
    }

    fn start(self: &Rc<Self>, store: &Store) {
        let converter = store.state().converter.clone();
        let question = converter.question();
        self.impatience.take();
        self.asked.replace(question.clone());
        let job = question.and_then(|(edition, ask)| Some((edition, converter.job(ask)?)));
        self.is_busy.set(job.is_some());
        let Some((edition, job)) = job else {
            return self.lane.cancel();
        };
        let (this, store) = (Rc::downgrade(self), store.clone());
        self.lane.start(&job, move |news: News<Convert>| {
            let outcome = match news {
                News::Progress(progress) => {
                    return store.send(ConverterAction::Progress(edition, progress));
                }
                News::Done(outcome) => outcome.and_then(saved),
                News::Failed(reason) => Err(reason),
            };
            store.send(ConverterAction::Answer(edition, outcome));
            if let Some(this) = this.upgrade() {
                this.is_busy.set(false);
                this.follow(&store);
            }
        });
    }
}

/// Hands a file to the browser, if that is what was told.
fn saved(told: Told) -> Result<Told, String> {
    if let Told::File { name, text, .. } = &told {
        download(name, text).map_err(|_| "The browser refused the download.")?;
    }
    Ok(told)
}
