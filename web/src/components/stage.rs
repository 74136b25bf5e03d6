//! The canvas, and what floats over it.

use yew::prelude::*;

use super::canvas::Canvas;
use super::context::use_page;
use super::draft_bar::DraftBar;
use super::glossary;
use super::legend::Legend;
use super::notice::NoticeBar;
use super::pins::Pins;
use super::tools::Tools;
use crate::state::Feature;

/// The widths of the canvas, in pixels, below which the tools lose their captions and then the
/// zoom buttons. A guide may take room from the canvas, so the window's width does not tell.
const NARROW: (f64, f64) = (860.0, 560.0);
/// The width that the row of views takes from them, in space.
const VIEWPOINTS: f64 = 200.0;

#[component]
pub(crate) fn Stage() -> Html {
    let page = use_page();
    let width = page.view.camera.size.x - page.orbit().map_or(0.0, |_| VIEWPOINTS);
    let class = classes!(
        "stage",
        page.is_blank().then_some("blank"),
        (width < NARROW.0).then_some("narrow"),
        (width < NARROW.1).then_some("tiny")
    );
    html! {
        <section {class} aria-label="Curve editor">
            <Canvas />
            <Pins />
            <div class="stage-top">if page.draft.is_some() { <DraftBar /> } else { <Tools /> }</div>
            <div class="stage-bottom">
                <Legend />
                <Hint />
            </div>
            <NoticeBar />
        </section>
    }
}

/// Says what the band is while it is pointed at, or else what to do until the user has done something.
#[component]
fn Hint() -> Html {
    let page = use_page();
    let (text, more) = if page.scrub.is_some() && page.display().shows(Feature::Envelopes) {
        (glossary::band(page.is_spatial()), "")
    } else if !page.view.touched && page.is_spatial() {
        (
            "Drag the ground to orbit, or a ball to move it.",
            " Right-drag pans.",
        )
    } else if !page.view.touched {
        (
            "Drag a blue disk, its rim or its knobs.",
            " Double-click to add one.",
        )
    } else {
        return Html::default();
    };
    html! { <p class="hint">{ text }<span class="hint-more">{ more }</span></p> }
}
