use super::*;
use crate::state::{Edit, OpenLink, Setting, Travel};

fn course() -> GuideAction {
    let step = |id: &str, link: &str| Step {
        id: id.into(),
        link: link.into(),
        show: vec!["disk".into()],
        ..Step::default()
    };
    let chapter = |id: &str, steps| Chapter {
        id: id.into(),
        lesson: Ok(Lesson {
            steps,
            ..Lesson::default()
        }),
    };
    let chapters = [
        chapter(
            "arc",
            vec![step("one", "p=0,0;1,1;2,0"), step("two", "p=0,0;1,2;2,0")],
        ),
        Chapter {
            id: "broken".into(),
            lesson: Err("a mistake".into()),
        },
        chapter("arch", vec![step("one", "p=0,0;1,3;2,0&dial=NaN")]),
    ];
    GuideAction::Course(Some(Ok(chapters.into())))
}

#[test]
fn a_short_link_is_kept_until_its_lesson_arrives() {
    let mut state = State::default();
    OpenLink("lesson=arch".into()).apply(&mut state);
    assert_eq!(state.fragment(), "lesson=arch");
    course().apply(&mut state);
    assert_eq!(
        (state.curve().points()[1].y, state.facts().dial),
        (3.0, 0.4)
    );
    assert_eq!(state.short_fragment().unwrap(), "lesson=arch.one");
}

#[test]
fn steps_pass_over_a_broken_lesson_stop_at_the_end_and_can_be_undone() {
    let mut state = State::default();
    course().apply(&mut state);
    GuideAction::GoTo("arc.two".into()).apply(&mut state);
    GuideAction::Advance(1).apply(&mut state);
    GuideAction::Advance(1).apply(&mut state);
    assert_eq!(state.place_name(), Some("arch.one"));
    Travel::Undo.apply(&mut state);
    assert_eq!(state.place_name(), Some("arc.two"));
}

#[test]
fn a_full_link_keeps_its_own_curve_and_slider() {
    let mut state = State::default();
    OpenLink("p=0,0;1,9;2,0&lesson=arc.one&dial=7".into()).apply(&mut state);
    course().apply(&mut state);
    assert_eq!(
        (state.curve().points()[1].y, state.facts().dial),
        (9.0, 1.0)
    );
    assert_eq!(state.short_fragment(), None);
}

#[test]
fn a_tolerance_needs_the_full_link_and_gives_way_to_a_buttons_degree() {
    let mut state = State::default();
    course().apply(&mut state);
    GuideAction::GoTo("arc.one".into()).apply(&mut state);
    Edit::Set(Setting::Tolerance(0.5)).apply(&mut state);
    assert_eq!(state.short_fragment(), None);
    GuideAction::Change("method=fit".into()).apply(&mut state);
    assert_eq!(state.document().tolerance, Some(0.5));
    GuideAction::Change("m=1".into()).apply(&mut state);
    assert_eq!(state.short_fragment().unwrap(), "lesson=arc.one");
}
