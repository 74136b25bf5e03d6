//! The canvas, and what floats over it.

use yew::prelude::*;

use super::canvas::Canvas;
use super::context::use_page;
use super::legend::Legend;
use super::notice::NoticeBar;
use super::tools::Tools;

/// The widths of the canvas, in pixels, below which the tools lose their captions and then the
/// zoom buttons. A guide may take room from the canvas, so the window's width does not tell.
const NARROW: (f64, f64) = (860.0, 560.0);

#[component]
pub(crate) fn Stage() -> Html {
    let width = use_page().view.camera.size.x;
    let class = classes!(
        "stage",
        (width < NARROW.0).then_some("narrow"),
        (width < NARROW.1).then_some("tiny")
    );
    html! {
        <section {class} aria-label="Curve editor">
            <Canvas />
            <div class="stage-top"><Tools /></div>
            <div class="stage-bottom">
                <Legend />
                <Hint />
            </div>
            <NoticeBar />
        </section>
    }
}

/// Says what to do, until the user has done something.
#[component]
fn Hint() -> Html {
    let page = use_page();
    html! {
        if !page.view.touched {
            <p class="hint">
                { "Drag a blue disk, its rim or its knobs." }
                <span class="hint-more">{ " Double-click to add one." }</span>
            </p>
        }
    }
}
