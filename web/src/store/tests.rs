use std::any::Any;
use std::cell::Cell;
use std::rc::Weak;

use diskbez::{Method, Point};
use diskbez_protocol::{Encoded, EncodedEvent, Solve, wire};

use super::pace::{COLD_FACTOR, COLD_SOLVES, HERE_MS, PROMPT_MS, RETRY_AFTER, SLOW_DRAWING_MS};
use super::scheduler::{DEBOUNCE_MS, GRACE_MS};
use super::*;
use crate::state::{
    CompareAction, Contact, ConverterAction, Edit, OpenLink, PointerAction, Setting, Travel,
    Verdict, ViewAction,
};

type Timer = Cell<Option<Box<dyn FnOnce()>>>;
/// Each with the time at which it is due.
type Timers = Vec<(u32, Weak<Timer>)>;

/// A job's fields, and who hears of it.
type Started = (Vec<u8>, Listener);

/// Workers that answer, and a clock that moves, only when the test says so.
#[derive(Clone, Default)]
struct Fake {
    workers: Rc<RefCell<Vec<FakeWorker>>>,
    now: Rc<Cell<u32>>,
    timers: Rc<RefCell<Timers>>,
    /// What any work seems to take: each reading of the clock moves it on by so much.
    work_ms: Rc<Cell<f64>>,
    clock: Rc<Cell<f64>>,
    /// How often the page has been drawn.
    shown: Rc<Cell<usize>>,
}

#[derive(Clone, Default)]
struct FakeWorker {
    job: Rc<RefCell<Option<Started>>>,
    starts: Rc<Cell<usize>>,
    is_open: Rc<Cell<bool>>,
    is_ready: Rc<Cell<bool>>,
}

impl Platform for Fake {
    fn worker(&self) -> Box<dyn Worker> {
        let worker = FakeWorker::default();
        self.workers.borrow_mut().push(worker.clone());
        Box::new(worker)
    }

    fn timer(&self, milliseconds: u32, callback: Box<dyn FnOnce()>) -> Box<dyn Any> {
        let (timer, due) = (
            Rc::new(Cell::new(Some(callback))),
            self.now.get() + milliseconds,
        );
        self.timers.borrow_mut().push((due, Rc::downgrade(&timer)));
        Box::new(timer)
    }

    fn now(&self) -> f64 {
        self.clock.update(|time| time + self.work_ms.get());
        self.clock.get()
    }
}

impl Worker for FakeWorker {
    fn load(&self) {
        self.is_open.set(true);
    }

    fn is_ready(&self) -> bool {
        self.is_ready.get()
    }

    fn start(&self, job: Encoded<'_>, listener: Listener) {
        self.job.replace(Some((job.fields, listener)));
        self.starts.update(|starts| starts + 1);
        self.is_open.set(true);
    }

    fn cancel(&self) {
        self.job.take();
    }

    fn close(&self) {
        self.cancel();
        self.is_open.set(false);
    }

    fn is_running(&self) -> bool {
        self.job.borrow().is_some()
    }
}

impl Fake {
    fn wait(&self, milliseconds: u32) {
        self.now.update(|now| now + milliseconds);
        let timers = self.timers.borrow().clone();
        for (_, timer) in timers.iter().filter(|(due, _)| *due <= self.now.get()) {
            if let Some(callback) = timer.upgrade().and_then(|timer| timer.take()) {
                callback();
            }
        }
    }

    /// The one worker that has been given any job.
    fn used(&self) -> FakeWorker {
        let workers = self.workers.borrow();
        let mut used = workers.iter().filter(|worker| worker.starts.get() > 0);
        let worker = used.next().unwrap().clone();
        assert!(used.next().is_none());
        worker
    }

    fn starts(&self) -> usize {
        let workers = self.workers.borrow();
        workers.iter().map(|worker| worker.starts.get()).sum()
    }

    fn finish_loading(&self) {
        for worker in self.workers.borrow().iter() {
            worker.is_ready.set(worker.is_open.get());
        }
    }

    fn finish_solve(&self) {
        let (job, listener) = self.used().job.take().unwrap();
        let outcome = wire::decode::<Solve>(&job).unwrap().answer();
        let output = wire::encode(&outcome).unwrap();
        listener(EncodedEvent::Done(&output, Vec::new()));
    }
}

fn store(state: State) -> (Store, Fake) {
    let fake = Fake::default();
    let shown = fake.shown.clone();
    let show = move || shown.update(|count| count + 1);
    (Store::new(state, fake.clone(), show), fake)
}

/// A store whose curve has weights too far apart for the main thread.
fn slow() -> (Store, Fake) {
    let mut state = State::default();
    OpenLink("p=0,0,0,1;1,2,0,1e5;2,-1,0,1;3,0,0,1&m=2".into()).apply(&mut state);
    store(state)
}

fn nudge(y: f64) -> Edit {
    Edit::Centre(2, Point::new(2.0, y))
}

fn make_quick() -> Edit {
    Edit::Weight(1, 2.0)
}

const FINGER: Contact = Contact {
    id: 1,
    at: Point::new(0.0, 0.0),
    coarse: true,
    pressure: None,
};

/// A store one move into a drag, on a device where a solve takes so long.
fn dragged(solve_ms: f64) -> (Store, Fake) {
    let (store, fake) = store(State::default());
    for step in 0..COLD_SOLVES {
        store.send(nudge(-f64::from(step)));
    }
    fake.work_ms.set(solve_ms);
    store.send(Edit::Set(Setting::Method(Method::Paper)));
    store.send(PointerAction::Grab(FINGER));
    store.send(nudge(0.0));
    (store, fake)
}

#[test]
fn code_that_is_still_cold_is_not_taken_for_a_slow_device() {
    let (store, fake) = store(State::default());
    fake.work_ms.set(HERE_MS * COLD_FACTOR * 0.9);
    store.send(PointerAction::Grab(FINGER));
    for step in 0..COLD_SOLVES {
        store.send(nudge(f64::from(step)));
        fake.finish_loading();
    }
    assert_eq!(fake.starts(), 0);
}

#[test]
fn a_drag_leaves_the_main_thread_if_its_solves_are_slow_and_the_worker_has_loaded() {
    for (solve_ms, starts) in [(HERE_MS / 2.0, 0), (HERE_MS * 2.0, 1)] {
        let (store, fake) = dragged(solve_ms);
        store.send(nudge(1.0));
        assert_eq!(store.state().verdict(), Verdict::Proved);
        fake.finish_loading();
        store.send(nudge(2.0));
        assert_eq!(fake.starts(), starts);
    }
}

#[test]
fn one_slow_solve_among_quick_ones_moves_nothing_and_nor_does_a_single_edit() {
    let (store, fake) = dragged(HERE_MS / 2.0);
    fake.work_ms.set(HERE_MS * 20.0);
    store.send(nudge(1.0));
    fake.finish_loading();
    store.send(nudge(2.0));
    store.send(PointerAction::Up(FINGER));
    for step in 3..9 {
        store.send(nudge(f64::from(step)));
        fake.finish_loading();
    }
    assert_eq!(fake.starts(), 0);
}

#[test]
fn a_drag_comes_back_once_the_main_thread_is_quick_again() {
    let (store, fake) = dragged(HERE_MS * 2.0);
    fake.finish_loading();
    fake.work_ms.set(HERE_MS / 2.0);
    for step in 1..RETRY_AFTER + 9 {
        store.send(nudge(f64::from(step) / 8.0));
        if step <= RETRY_AFTER {
            fake.finish_solve();
        }
        assert_eq!(store.state().verdict(), Verdict::Proved);
    }
    assert_eq!(fake.starts(), RETRY_AFTER as usize);
}

#[test]
fn a_move_is_drawn_once_and_waits_only_for_a_prompt_result() {
    for (solve_ms, drawn_at_once) in [(PROMPT_MS / 2.0, 0), (PROMPT_MS * 2.0, 1)] {
        let (store, fake) = dragged(solve_ms);
        fake.finish_loading();
        fake.shown.take();
        store.send(nudge(1.0));
        assert_eq!(fake.shown.get(), drawn_at_once);
        fake.finish_solve();
        assert_eq!(fake.shown.get(), 1);
        // With no further move, a result that came late is drawn by itself.
        fake.wait(SHOW_WITHIN_MS);
        assert_eq!(fake.shown.get(), 1 + drawn_at_once);
    }
}

#[test]
fn a_move_is_drawn_even_if_its_result_never_comes() {
    let (store, fake) = dragged(PROMPT_MS / 2.0);
    fake.finish_loading();
    fake.shown.take();
    store.send(nudge(1.0));
    fake.wait(SHOW_WITHIN_MS);
    assert_eq!(fake.shown.get(), 1);
}

#[test]
fn only_a_slow_device_draws_a_pointers_actions_in_a_task_of_their_own() {
    let [quick, slow, stall] = [0.5, 3.0, 100.0].map(|share| share * SLOW_DRAWING_MS);
    let one_stall = [vec![quick; 20], vec![stall]].concat();
    let bursts = [slow, slow, quick, quick].repeat(5);
    for (times, drawn_at_once, drawn_in_all) in [(one_stall, 2, 2), (bursts, 0, 1)] {
        let (store, fake) = store(State::default());
        for time in times {
            fake.work_ms.set(time);
            store.time_drawing()();
        }
        fake.shown.take();
        store.send_from_pointer(PointerAction::Grab(FINGER));
        store.send_from_pointer(PointerAction::Up(FINGER));
        assert_eq!(fake.shown.get(), drawn_at_once);
        fake.wait(0);
        assert_eq!(fake.shown.get(), drawn_in_all);
        // Keys and fields must find the page up to date.
        store.send(ViewAction::Zoom(2.0));
        assert_eq!(fake.shown.get(), drawn_in_all + 1);
    }
}

#[test]
fn the_page_opens_already_reduced_with_no_worker() {
    let (store, fake) = store(State::default());
    assert_eq!(
        (store.state().verdict(), fake.starts()),
        (Verdict::Proved, 0)
    );
}

#[test]
fn a_stale_result_is_never_proved() {
    let (store, fake) = slow();
    store.send(nudge(1.0));
    fake.finish_solve();
    assert!(store.state().answer().is_some());
    assert_eq!(store.state().verdict(), Verdict::Pending);
    fake.finish_solve();
    assert_eq!(store.state().verdict(), Verdict::Proved);
}

#[test]
fn a_late_result_does_not_replace_the_current_one() {
    let (store, fake) = slow();
    store.send(make_quick());
    fake.finish_solve();
    assert_eq!(store.state().verdict(), Verdict::Proved);
}

#[test]
fn moving_the_view_solves_nothing() {
    let (store, fake) = slow();
    fake.finish_solve();
    store.send(ViewAction::Zoom(2.0));
    assert_eq!(fake.starts(), 1);
}

#[test]
fn a_drag_lets_the_running_solve_be_until_it_pauses() {
    let (store, fake) = slow();
    for step in 1..5 {
        store.send(nudge(f64::from(step)));
        fake.wait(GRACE_MS - 1);
    }
    assert_eq!(fake.starts(), 1);
    fake.wait(1);
    fake.finish_solve();
    assert_eq!(
        (store.state().verdict(), fake.starts()),
        (Verdict::Proved, 2)
    );
}

#[test]
fn new_settings_do_not_prolong_an_obsolete_solve() {
    let (store, fake) = slow();
    for setting in [Setting::Degree(1), Setting::Method(Method::Paper)] {
        store.send(Edit::Set(setting));
        fake.wait(GRACE_MS / 2);
    }
    assert_eq!(fake.starts(), 2);
}

#[test]
fn an_obsolete_solve_is_stopped_unless_an_undo_wants_it_again() {
    for undoes in [false, true] {
        let (store, fake) = slow();
        store.send(make_quick());
        if undoes {
            store.send(Travel::Undo);
        }
        fake.wait(GRACE_MS);
        assert_eq!((fake.used().is_running(), fake.starts()), (undoes, 1));
    }
}

#[test]
fn a_comparison_waits_for_a_pause_and_its_worker_goes_with_it() {
    let (store, fake) = store(State::default());
    store.send(CompareAction::Open(true));
    fake.wait(DEBOUNCE_MS);
    assert!(fake.used().is_running());
    for step in 1..4 {
        store.send(nudge(f64::from(step)));
        fake.wait(DEBOUNCE_MS - 1);
        assert!(!fake.used().is_running());
    }
    fake.wait(1);
    assert_eq!(fake.starts(), 2);
    store.send(CompareAction::Open(false));
    assert!(!fake.used().is_open.get());
}

#[test]
fn a_conversion_that_fails_keeps_its_worker() {
    let (store, fake) = store(State::default());
    store.send(ConverterAction::Load("a.svg".into(), Rc::default()));
    let (_, listener) = fake.used().job.take().unwrap();
    let refusal = wire::encode(&Err::<(), _>("too fine")).unwrap();
    listener(EncodedEvent::Done(&refusal, Vec::new()));
    assert!(store.state().converter.current().is_none());
    assert!(fake.used().is_open.get() && !fake.used().is_running());
}
