//! The plot under the canvas.

use yew::prelude::*;

use super::context::use_page;
use super::legend::key;
use crate::browser::{Painter, use_surface};
use crate::pictures::{self, Same};
use crate::state::Verdict;

#[component]
pub(crate) fn Plot() -> Html {
    let page = use_page();
    let node = use_node_ref();
    let surface = use_surface(&node);
    let inputs = (
        node.clone(),
        surface,
        page.palette,
        page.solution.clone().map(Same),
        page.is_solved(),
    );
    use_effect_with(inputs, |(node, surface, palette, solution, solved)| {
        if let Some(surface) = *surface
            && let Some(painter) = Painter::begin(node, surface, *palette)
            && let Some(Ok(answer)) = solution.as_ref().map(|solution| &solution.0.outcome)
        {
            painter.draw_pixels(&pictures::plot(answer, *solved, surface.size));
        }
    });
    html! {
        <section class="plot" aria-labelledby="plot-title">
            <div class="plot-head">
                <h2 id="plot-title">{ "Error along the curve" }</h2>
                <ul class="legend">
                    { key("distance", "Distance") }
                    { key("reduced", "Spare radius ř − r") }
                    if matches!(page.verdict(), Verdict::Leaks { .. }) { { key("leak", "Sticks out") } }
                </ul>
            </div>
            <div class="plot-body">
                <canvas ref={node} role="img" data-testid="plot"
                    aria-label="The distance between the centre curves and the spare radius, over t. The original is enclosed where the spare radius is the greater." />
            </div>
        </section>
    }
}
