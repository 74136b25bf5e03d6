use diskbez::space::{self as core, BallCurve};
use diskbez::{Method, Options};
use diskbez_io::space;

use super::*;
use crate::state::PointerAction::{DoubleClick, Down, Grab, Move, Up};
use crate::state::{
    ChallengeAction, ChooseGoal, Column, Contact, DraftAction, Entry, OpenLink, Pick, Request,
    Scrub, Shortcut, Travel, Verdict, ViewAction,
};

const TWIST: &str =
    "v=2&p=0,0,0.2,1;4,1,0.3,2;6,6,0.2,1;1,8,0.4,3;-2,4,0.2,1;3,2,0.1,1&z=0;3.14159265;1;7;4;9&m=3";
/// A spot of the canvas with no handle near it.
const GROUND: Point = Point::new(20.0, 300.0);

fn opened(link: &str) -> State {
    let mut state = State::arriving(link.into());
    state.solve();
    state
}

fn balls(state: &State) -> BallCurve {
    state.document().ball_curve().unwrap()
}

fn pointer(id: i32, at: Point) -> Contact {
    Contact {
        id,
        at,
        coarse: false,
        pressure: None,
    }
}

fn drag(state: &mut State, from: Point, by: [f64; 2]) {
    let to = pointer(1, from + by.into());
    for action in [Down(pointer(1, from)), Move(to), Up(to)] {
        action.apply(state);
    }
}

#[test]
fn a_drag_follows_the_pointer_and_keeps_the_depth() {
    for orbit in ["30,25", "-140,-50", "top", "front", "side"] {
        let mut state = opened(&format!("{TWIST}&orbit={orbit}"));
        let (before, from) = (balls(&state), state.knobs(1).centre);
        drag(&mut state, from, [40.0, -30.0]);
        let moved = balls(&state).points()[1] - before.points()[1];
        let depth = moved.dot(state.direction().toward()).abs();
        let is_square_on = !orbit.contains(',');
        assert!(
            depth <= f64::from(!is_square_on) * state.view.camera.pixel(),
            "{orbit}"
        );
        assert!(
            state
                .knobs(1)
                .centre
                .distance(from + Point::new(40.0, -30.0))
                < 1.0
        );
        Travel::Undo.apply(&mut state);
        assert_eq!(balls(&state), before);
        assert_eq!(state.selection.only(), Some(1));
    }
}

#[test]
fn nudges_cross_the_view_and_come_back_exactly() {
    let mut state = opened(TWIST);
    Pick::Only(3).apply(&mut state);
    let (before, from) = (balls(&state), state.knobs(3).centre);
    (0..20).for_each(|_| Shortcut::Nudge(0, 1).apply(&mut state));
    let (moved, seen) = (
        balls(&state).points()[3] - before.points()[3],
        state.knobs(3).centre - from,
    );
    assert!(moved.dot(Orbit::OBLIQUE.toward()).abs() < 0.01 * moved.length());
    assert!(seen.y < -19.0 && seen.x.abs() < 0.5, "{seen:?}");
    (0..20).for_each(|_| Shortcut::Nudge(0, -1).apply(&mut state));
    assert_eq!(balls(&state), before);
}

#[test]
fn snapping_is_not_pulled_by_a_ball_that_only_seems_near() {
    let mut state = opened("v=2&p=0,0;0,10;10,10;10,0&z=0;0;0;5&m=2&snap=1&orbit=0,30");
    let (from, to) = (state.knobs(0).centre, state.knobs(1).centre);
    drag(&mut state, from, (to - from).into());
    let points = balls(&state).points().to_vec();
    assert!(points[0].distance(points[1]) > 8.0, "{points:?}");
}

#[test]
fn orbiting_solves_nothing_and_is_no_step_but_the_link_has_it() {
    let mut state = opened(TWIST);
    let (problem, scale) = (
        crate::solver::Problem::wanted(&state),
        state.view.camera.scale,
    );
    drag(&mut state, GROUND, [100.0, 20.0]);
    assert_eq!(state.orbit(), Some(Orbit::new(-15.0, 34.0)));
    assert_eq!(crate::solver::Problem::wanted(&state), problem);
    assert!(!state.editor.can(Travel::Undo) && !state.is_own_work());
    assert_eq!(state.view.camera.scale, scale);
    let again = opened(&state.fragment());
    assert_eq!(
        (again.orbit(), again.document()),
        (state.orbit(), state.document())
    );
    drag(&mut state, GROUND, [0.0, 900.0]);
    assert_eq!(state.orbit(), Some(Orbit::new(-15.0, 90.0)));
}

#[test]
fn escape_takes_an_orbit_back() {
    let mut state = opened(TWIST);
    let centre = state.view.camera.centre;
    Down(pointer(1, GROUND)).apply(&mut state);
    Move(pointer(1, GROUND + Point::new(80.0, 9.0))).apply(&mut state);
    Shortcut::Escape.apply(&mut state);
    assert_eq!(state.orbit(), Some(Orbit::OBLIQUE));
    assert!(state.view.camera.centre.distance(centre) < 1e-12);
}

#[test]
fn a_close_view_orbits_about_what_it_shows() {
    let mut state = opened(TWIST);
    let end = state.knobs(5).centre;
    let (from, to) = (end, state.view.camera.size * 0.5);
    ViewAction::Carry {
        from,
        to,
        factor: 50.0,
    }
    .apply(&mut state);
    Shortcut::Orbit(1, 1).apply(&mut state);
    assert!(state.knobs(5).centre.distance(to) < 1.0);
}

#[test]
fn the_other_buttons_two_fingers_and_shifted_arrows_pan() {
    let far = pointer(1, GROUND + Point::new(60.0, 0.0));
    let other = pointer(2, GROUND + Point::new(0.0, 99.0));
    let gestures = [
        vec![Grab(pointer(1, GROUND)), Move(far), Up(far)],
        vec![
            Down(pointer(1, GROUND)),
            Down(other),
            Up(other),
            Move(far),
            Up(far),
        ],
    ];
    for gesture in gestures {
        let mut state = opened(TWIST);
        let before = state.knobs(0).centre;
        gesture
            .into_iter()
            .for_each(|action| action.apply(&mut state));
        assert!((state.knobs(0).centre - before).distance(Point::new(60.0, 0.0)) < 1e-9);
        Shortcut::Escape.apply(&mut state);
        Shortcut::Nudge(10, 0).apply(&mut state);
        assert!((state.knobs(0).centre - before).distance(Point::new(40.0, 0.0)) < 1e-9);
        assert_eq!(state.orbit(), Some(Orbit::OBLIQUE));
        Shortcut::Nudge(1, 0).apply(&mut state);
        assert_eq!(state.orbit(), Some(Orbit::new(25.0, 25.0)));
    }
}

#[test]
fn the_errors_are_those_in_space_from_any_side() {
    // Its plan is a line that is run at an even speed, so from the top there is no error to see.
    let mut state = opened("v=2&p=0,0;1,0;2,0;3,0&z=0;3;-3;0&m=2&polynomial=1&orbit=top");
    let original = balls(&state);
    let expected = core::reduce(&original, &state.document().options).unwrap();
    let solution = state.solution.clone().unwrap();
    assert_eq!(
        solution.ball_curves(),
        std::slice::from_ref(&expected.curve)
    );
    assert_eq!(state.answer().unwrap().reduction.error, expected.error);
    assert_eq!(solution.profile(), core::profile(&expected, &original));
    Scrub(Some(0.2)).apply(&mut state);
    let distance = (original.ball(0.2).centre).distance(expected.curve.ball(0.2).centre);
    let probe = state.probe().unwrap();
    assert!(probe.original.centre.distance(probe.reduced.centre) < 1e-9 && distance > 0.8);
    for viewpoint in Viewpoint::ALL {
        viewpoint.apply(&mut state);
        assert!((state.probe().unwrap().distance() - distance).abs() < 1e-12);
    }
}

#[test]
fn only_the_worker_solves_in_space() {
    assert!(opened(TWIST).problem().run_here().is_none());
}

#[test]
fn every_goal_is_met_in_space() {
    let mut state = opened(TWIST);
    for goal in [
        ChooseGoal::Tolerance,
        ChooseGoal::Pieces,
        ChooseGoal::Degree,
    ] {
        goal.apply(&mut state);
        state.solve();
        assert_eq!(state.verdict(), Verdict::Proved);
        let chain = state.solution.as_ref().unwrap().ball_curves();
        assert_eq!(chain.last().unwrap().ball(1.0).centre.z, 9.0);
    }
}

#[test]
fn whole_curve_edits_carry_the_heights() {
    let mut state = opened(TWIST);
    let before = balls(&state);
    let options = Options::new(3).with_method(Method::Fit);
    let result = core::reduce(&before, &options).unwrap().curve;
    for (command, expected) in [
        (Shortcut::Elevate, before.elevate(6).unwrap()),
        (Shortcut::Reverse, before.reversed()),
        (Shortcut::UseResult, result),
    ] {
        command.apply(&mut state);
        assert_eq!(balls(&state), expected);
        Travel::Undo.apply(&mut state);
    }
}

#[test]
fn balls_are_added_between_their_neighbours_and_removed_with_their_heights() {
    let mut state = opened(TWIST);
    let before = balls(&state);
    Pick::Only(2).apply(&mut state);
    Shortcut::Add.apply(&mut state);
    assert_eq!(balls(&state).points()[3], Point3::new(3.5, 7.0, 4.0));
    Shortcut::Remove.apply(&mut state);
    assert_eq!(balls(&state), before);

    let at = state.knobs(2).centre.lerp(state.knobs(3).centre, 0.5) + Point::new(4.0, 0.0);
    Shortcut::Escape.apply(&mut state);
    DoubleClick(pointer(0, at)).apply(&mut state);
    assert!(state.knobs(3).centre.distance(at) < 1.0);
    let offset = balls(&state).points()[3] - Point3::new(3.5, 7.0, 4.0);
    assert!(offset.dot(Orbit::OBLIQUE.toward()).abs() < state.view.camera.pixel());
}

#[test]
fn a_cell_changes_its_own_coordinate_alone() {
    let mut state = opened(TWIST);
    for (column, text) in [(Column::Z, "1/4"), (Column::X, "-7")] {
        let (disk, text) = (2, text.into());
        let edit = Entry { disk, column, text }.edit(state.document());
        edit.unwrap().apply(&mut state);
    }
    assert_eq!(balls(&state).points()[2], Point3::new(-7.0, 6.0, 0.25));
}

#[test]
fn lifting_and_flattening_are_steps_and_say_what_is_lost() {
    let mut state = opened("p=0,0;1,2;3,2;4,0&m=2");
    let (planar, camera) = (state.fragment(), state.view.camera);
    Shortcut::Orbit(1, 0).apply(&mut state);
    Viewpoint::Side.apply(&mut state);
    assert_eq!(
        (state.fragment(), state.view.camera),
        (planar.clone(), camera)
    );
    Shortcut::Lift.apply(&mut state);
    assert_eq!(state.heights(), Some(&[0.0; 4][..]));
    Shortcut::Flatten.apply(&mut state);
    assert_eq!(
        (state.fragment(), state.view.camera),
        (planar.clone(), camera)
    );
    assert_eq!(state.notice, None);
    Travel::Undo.apply(&mut state);
    Edit::Height(1, 5.0).apply(&mut state);
    Shortcut::Flatten.apply(&mut state);
    assert_eq!(state.notice.as_ref().unwrap().title, "Dropped 1 height");
    assert_eq!(state.fragment(), planar);
    Travel::Undo.apply(&mut state);
    assert_eq!(state.heights(), Some(&[0.0, 5.0, 0.0, 0.0][..]));
}

#[test]
fn a_new_curve_is_planar_and_cancelling_it_returns_to_space() {
    let mut state = opened(&format!("{TWIST}&orbit=-70,10"));
    let link = state.fragment();
    DraftAction::Begin.apply(&mut state);
    assert_eq!(state.orbit(), None);
    for x in [100.0, 200.0, 300.0] {
        state.place_disk(Point::new(x, 200.0));
    }
    assert_eq!(state.heights(), None);
    DraftAction::Cancel.apply(&mut state);
    assert_eq!(state.fragment(), link);
}

#[test]
fn lessons_and_challenges_stay_in_the_plane() {
    for keys in ["attempt=start", "lesson=disks.first"] {
        let state = opened(&format!("{TWIST}&{keys}"));
        assert_eq!(**state.document(), space::decode(TWIST).unwrap());
        assert_eq!(state.notice.unwrap().tone, Tone::Error);
    }
    let mut state = opened(TWIST);
    ChallengeAction::Start.apply(&mut state);
    assert!(!state.is_challenge());
    let remedy = state.notice.clone().unwrap().remedies.remove(0);
    remedy.step.apply(&mut state);
    ChallengeAction::Start.apply(&mut state);
    Shortcut::Lift.apply(&mut state);
    assert!(state.is_challenge() && !state.is_spatial());
}

#[test]
fn a_link_with_faulty_settings_offers_its_curve_with_the_heights() {
    let mut state = State::default();
    OpenLink(TWIST.replace("m=3", "m=9")).apply(&mut state);
    let remedy = state.notice.clone().unwrap().remedies.remove(0);
    remedy.step.apply(&mut state);
    assert_eq!(balls(&state), balls(&opened(TWIST)));
}

#[test]
fn extreme_curves_can_be_seen_and_orbited() {
    for curve in [
        "p=1,1;1,1;1,1&z=1;1;1",
        "p=0,0;0,0;0,0&z=0;1;5",
        "p=1.7e308,1.7e308;-1.7e308,0;0,-1.7e308&z=1.7e308;0;-1.7e308",
        "p=0,0;1e-320,0;0,1e-320&z=0;0;1e-320",
        "p=1e15,0;1e15,1;1e15,2&z=-1e18;-1e18;-1e18",
    ] {
        let mut state = opened(&format!("v=2&{curve}&m=1"));
        assert!(state.is_spatial());
        for viewpoint in Viewpoint::ALL {
            viewpoint.apply(&mut state);
            Shortcut::Orbit(1, -1).apply(&mut state);
            let camera = state.view.camera;
            assert!(camera.centre.is_finite() && camera.scale > 0.0, "{curve}");
        }
    }
}
