//! Holds the state, applies actions to it, and keeps the solver at work on the newest problem.

use std::cell::RefCell;
use std::rc::Rc;

use crate::solver::{Problem, Solver};
use crate::state::{Action, State};

/// A shared handle to the page's state.
#[derive(Clone)]
pub(crate) struct Store(Rc<Inner>);

struct Inner {
    state: RefCell<Rc<State>>,
    solver: Box<dyn Solver>,
    requested: RefCell<Option<Problem>>,
    on_change: Box<dyn Fn()>,
}

impl Store {
    pub(crate) fn new(
        state: State,
        solver: impl Solver + 'static,
        on_change: impl Fn() + 'static,
    ) -> Self {
        let store = Self(Rc::new(Inner {
            state: RefCell::new(Rc::new(state)),
            solver: Box::new(solver),
            requested: RefCell::new(None),
            on_change: Box::new(on_change),
        }));
        store.request_solution();
        store
    }

    /// The state as it is now. Later actions leave this copy alone.
    pub(crate) fn state(&self) -> Rc<State> {
        self.0.state.borrow().clone()
    }

    pub(crate) fn send(&self, action: impl Action) {
        action.apply(Rc::make_mut(&mut self.0.state.borrow_mut()));
        self.request_solution();
        (self.0.on_change)();
    }

    fn request_solution(&self) {
        let problem = Problem::of(self.state().document());
        if self.0.requested.borrow().as_ref() == Some(&problem) {
            return;
        }
        self.0.requested.replace(Some(problem.clone()));
        let store = Rc::downgrade(&self.0);
        let reply = move |solution| {
            if let Some(store) = store.upgrade() {
                Self(store).send(solution);
            }
        };
        self.0.solver.request(problem, Box::new(reply));
    }
}

#[cfg(test)]
mod tests {
    use diskbez::Point;

    use super::*;
    use crate::solver::{Immediate, Reply};
    use crate::state::{Edit, Verdict, ViewAction};

    /// Answers only when told to.
    #[derive(Clone, Default)]
    struct Slow(Rc<RefCell<Vec<(Problem, Reply)>>>);

    impl Solver for Slow {
        fn request(&self, problem: Problem, reply: Reply) {
            self.0.borrow_mut().push((problem, reply));
        }
    }

    impl Slow {
        fn answer(&self, index: usize) {
            let (problem, reply) = self.0.borrow_mut().remove(index);
            reply(problem.solve());
        }
    }

    fn nudge() -> Edit {
        Edit::Centre(3, Point::new(30.0, 33.0))
    }

    #[test]
    fn the_page_opens_already_reduced() {
        assert_eq!(
            Store::new(State::default(), Immediate, || ())
                .state()
                .verdict(),
            Verdict::Proved
        );
    }

    #[test]
    fn a_stale_result_is_never_proved() {
        let solver = Slow::default();
        let store = Store::new(State::default(), solver.clone(), || ());
        store.send(nudge());
        solver.answer(0);
        assert!(store.state().answer().is_some());
        assert_eq!(store.state().verdict(), Verdict::Pending);
        solver.answer(0);
        assert_eq!(store.state().verdict(), Verdict::Proved);
    }

    #[test]
    fn a_late_result_does_not_replace_the_current_one() {
        let solver = Slow::default();
        let store = Store::new(State::default(), solver.clone(), || ());
        store.send(nudge());
        solver.answer(1);
        solver.answer(0);
        assert_eq!(store.state().verdict(), Verdict::Proved);
    }

    #[test]
    fn moving_the_view_solves_nothing() {
        let solver = Slow::default();
        Store::new(State::default(), solver.clone(), || ()).send(ViewAction::Zoom(2.0));
        assert_eq!(solver.0.borrow().len(), 1);
    }
}
