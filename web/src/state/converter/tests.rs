use super::ConverterAction::{Lift, Lose, Move, Press, Show};
use super::*;

fn loaded() -> State {
    let mut state = State::default();
    ConverterAction::Load("a.svg".into(), Rc::default()).apply(&mut state);
    state
}

fn answer(state: &mut State, edition: u64) {
    ConverterAction::Answer(edition, Ok(Told::Preview(Preview::default()))).apply(state);
}

#[test]
fn an_answer_for_an_earlier_tolerance_is_never_shown_as_current() {
    let mut state = loaded();
    let (first, _) = state.converter.question().unwrap();
    answer(&mut state, first);
    assert!(state.converter.current().is_some());
    ConverterAction::Aim(Target {
        tolerance: Some(0.5),
        ..state.converter.target
    })
    .apply(&mut state);
    answer(&mut state, first);
    assert!(state.converter.current().is_none());
    ConverterAction::Save("dxf").apply(&mut state);
    assert_eq!(
        state.converter.question(),
        Some((first + 1, Ask::Look(None)))
    );
}

#[test]
fn cancelling_asks_nothing_until_the_next_try() {
    let mut state = loaded();
    let (edition, _) = state.converter.question().unwrap();
    ConverterAction::Cancel.apply(&mut state);
    ConverterAction::Progress(edition, [1, 2]).apply(&mut state);
    assert_eq!(state.converter.question(), None);
    ConverterAction::Aim(state.converter.target).apply(&mut state);
    assert!(state.converter.question().is_some());
}

/// A picture in which a pixel is one unit long.
fn shown() -> State {
    let mut state = loaded();
    let preview = Preview {
        corners: [Point::new(-372.0, -1.0), Point::new(372.0, 1.0)],
        ..Preview::default()
    };
    ConverterAction::Answer(1, Ok(Told::Preview(preview))).apply(&mut state);
    state
}

/// The pixel that is `x` to the right of the canvas's middle.
fn pixel(x: f64) -> Point {
    Point::new(400.0 + x, 300.0)
}

fn picked(state: &State) -> Option<Point> {
    match state.converter.question()? {
        (_, Ask::Pick(window)) => Some(window.centre),
        _ => None,
    }
}

#[test]
fn a_shaky_click_picks_and_a_cancelled_one_does_not() {
    for (end, pick) in [(Lift(1), Some(Point::new(50.0, 0.0))), (Lose(1), None)] {
        let mut state = shown();
        for action in [Press(1, pixel(50.0)), Move(1, pixel(53.0)), end] {
            action.apply(&mut state);
        }
        assert_eq!(picked(&state), pick);
        assert_eq!(state.converter.camera, shown().converter.camera);
    }
}

#[test]
fn a_pan_keeps_the_held_point_under_the_pointer() {
    let mut state = shown();
    for action in [
        Press(1, pixel(0.0)),
        Move(1, pixel(4.0)),
        Move(1, pixel(40.0)),
        Lift(1),
        Move(1, pixel(90.0)),
    ] {
        action.apply(&mut state);
    }
    assert_eq!(state.converter.camera.centre, Point::new(-40.0, 0.0));
    assert_eq!(picked(&state), None);
}

#[test]
fn two_fingers_zoom_about_the_one_that_is_still() {
    let mut state = shown();
    for action in [
        Press(1, pixel(0.0)),
        Press(2, pixel(50.0)),
        Move(2, pixel(100.0)),
        Lift(2),
        Lift(1),
    ] {
        action.apply(&mut state);
    }
    let Camera { centre, scale, .. } = state.converter.camera;
    assert_eq!(
        (centre, scale, picked(&state)),
        (Point::new(0.0, 0.0), 2.0, None)
    );
}

#[test]
fn a_lost_release_does_not_spoil_the_next_click() {
    for lost in [
        vec![Press(1, pixel(9.0))],
        vec![Press(2, pixel(9.0)), Show(false), Show(true)],
    ] {
        let mut state = shown();
        for action in lost.into_iter().chain([Press(1, pixel(0.0)), Lift(1)]) {
            action.apply(&mut state);
        }
        assert_eq!(picked(&state), Some(Point::new(0.0, 0.0)));
    }
}

#[test]
fn the_first_picture_is_fitted_whatever_the_wheel_did_before_it() {
    let mut state = loaded();
    ConverterAction::View(ViewAction::Zoom(2.0)).apply(&mut state);
    assert_eq!(state.converter.question(), Some((1, Ask::Look(None))));
}
