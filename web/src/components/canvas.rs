//! The canvas that shows the curves and takes the pointer.

use diskbez::Point;
use web_sys::HtmlElement;
use yew::prelude::*;

use super::context::use_page;
use crate::browser::{CanvasOwner, Painter, listen_to_canvas, popup, use_surface};
use crate::pictures::{self, FigureKey};
use crate::state::{Part, State, ViewAction};

const ID: &str = "canvas";

/// Gives the canvas the focus, and so the keys.
pub(super) fn focus_canvas() {
    popup::focus_on(ID);
}

#[component]
pub(crate) fn Canvas() -> Html {
    let page = use_page();
    let node = use_node_ref();
    let surface = use_surface(&node);
    let camera = page.view.camera;
    let figure = use_memo(FigureKey::of(&page), FigureKey::scene);

    let store = page.store.clone();
    use_effect_with(node.clone(), move |node| {
        let listeners = node
            .cast::<HtmlElement>()
            .map(|canvas| listen_to_canvas(canvas, CanvasOwner::Editor, store));
        move || drop(listeners)
    });
    use_effect_with(
        (node.clone(), page.clone(), surface),
        move |(node, page, surface)| {
            let Some(surface) = *surface else { return };
            if camera.size != surface.size {
                page.store.send(ViewAction::Resize(surface.size));
            } else if let Some(painter) = Painter::begin(node, surface, page.palette) {
                painter.draw_pixels(&pictures::underlay(page));
                if !page.is_blank() {
                    painter.draw(&figure, camera);
                }
                painter.draw_pixels(&pictures::overlay(page));
            }
        },
    );

    // The data attributes tell scripts, such as the browser tests, where things are drawn.
    let knobs = page.selection.only().map(|disk| page.knobs(disk));
    let pair = |point: Point| format!("{:?}", [point.x, point.y]);
    let laid_out = surface.is_some_and(|surface| surface.size == camera.size);
    html! {
        <canvas ref={node} id={ID} class="canvas" tabindex="0" role="application" aria-roledescription="curve editor" aria-describedby="spoken-selection" data-testid="canvas"
            aria-label={label(&page)}
            data-cursor={cursor(&page)}
            data-camera={laid_out.then(|| format!("{:?}", [camera.centre.x, camera.centre.y, camera.scale * crate::browser::magnification()]))}
            data-radius-knob={knobs.map(|knobs| pair(knobs.radius))}
            data-weight-knob={knobs.map(|knobs| pair(knobs.weight))} />
    }
}

fn label(state: &State) -> String {
    let (noun, degree) = (state.noun(), state.curve().degree());
    let orbit = if state.is_spatial() {
        " across the view, I, J, K and L orbit"
    } else {
        ""
    };
    format!(
        "A {noun} curve of degree {degree} and its reduction. N selects the next {noun}, arrows move it{orbit}, and question mark lists all keys."
    )
}

fn cursor(state: &State) -> &'static str {
    match state.pointer.active().map(|handle| handle.part) {
        Some(Part::Centre) => "move",
        Some(Part::Rim | Part::RadiusKnob) => "radius",
        Some(Part::WeightKnob) => "weight",
        None if state.draft.is_some() => "select",
        None if state.pointer.marquee().is_some() || state.selection.adding => "select",
        None if state.pointer.is_pressed() => "pan",
        None => "idle",
    }
}
