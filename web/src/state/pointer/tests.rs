use super::PointerAction::{Down, Move, Up};
use super::*;
use crate::state::{Knobs, Shortcut};

fn finger(id: i32, at: Point) -> Contact {
    Contact {
        id,
        at,
        coarse: true,
    }
}

fn start() -> (State, usize, Knobs) {
    let mut state = State::default();
    state.fit_view();
    let disk = state.selection.disk().unwrap();
    let knobs = state.knobs(disk);
    (state, disk, knobs)
}

fn drag(state: &mut State, from: Point, by: [f64; 2]) {
    let to = finger(1, from + by.into());
    for action in [Down(finger(1, from)), Move(to), Up(to)] {
        action.apply(state);
    }
}

#[test]
fn a_centre_follows_the_pointer_in_one_step() {
    let (mut state, disk, knobs) = start();
    drag(
        &mut state,
        knobs.centre + Point::new(5.0, 5.0),
        [40.0, -30.0],
    );
    assert!(
        state
            .knobs(disk)
            .centre
            .distance(knobs.centre + Point::new(40.0, -30.0))
            < 1.0
    );
    assert_eq!(state.editor.steps(), 1);
}

#[test]
fn a_click_edits_nothing() {
    let (mut state, _, knobs) = start();
    drag(&mut state, knobs.centre, [1.0, 1.0]);
    assert_eq!(state.document(), State::default().document());
}

#[test]
fn a_radius_stops_at_zero_and_a_weight_stays_positive() {
    let (mut state, disk, knobs) = start();
    drag(&mut state, knobs.radius, [-500.0, 0.0]);
    drag(
        &mut state,
        knobs.weight,
        [0.0, (knobs.centre.y - knobs.weight.y) * 10.0],
    );
    assert_eq!(state.curve().radii()[disk], 0.0);
    assert!(state.curve().weights()[disk] < 1e-3 && state.notice.is_none());
}

#[test]
fn two_fingers_pinch_even_if_the_first_landed_on_a_disk() {
    let (mut state, _, knobs) = start();
    let scale = state.view.camera.scale;
    let second = |x| finger(2, knobs.centre + Point::new(x, 0.0));
    for action in [
        Down(finger(1, knobs.centre)),
        Down(second(100.0)),
        Move(second(200.0)),
    ] {
        action.apply(&mut state);
    }
    assert!((state.view.camera.scale / scale - 2.0).abs() < 1e-9);
    assert_eq!(state.document(), State::default().document());
}

#[test]
fn escape_takes_a_drag_back() {
    let (mut state, _, knobs) = start();
    Down(finger(1, knobs.centre)).apply(&mut state);
    Move(finger(1, knobs.centre + Point::new(50.0, 0.0))).apply(&mut state);
    assert_ne!(state.document(), State::default().document());
    Shortcut::Escape.apply(&mut state);
    Move(finger(1, knobs.centre + Point::new(60.0, 0.0))).apply(&mut state);
    assert_eq!(
        (state.document(), state.editor.steps()),
        (State::default().document(), 0)
    );
}
