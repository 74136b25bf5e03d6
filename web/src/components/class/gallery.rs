//! The Examples button, and the gallery that it opens.

use diskbez::compare::Earlier;
use diskbez_io::space;
use diskbez_protocol::Timed;
use diskbez_protocol::lessons::Step;
use yew::prelude::*;

use super::guide::failure;
use super::prose::{fill, prose};
use crate::browser::{Painter, load_lessons, use_surface};
use crate::components::context::use_page;
use crate::components::dialog::Dialog;
use crate::facts::Facts;
use crate::pictures::{Same, thumbnail};
use crate::state::{GalleryAction, OpenLink};

#[component]
pub(crate) fn Gallery() -> Html {
    let page = use_page();
    let (gallery, store) = (&page.gallery, page.store.clone());
    let lesson = gallery.examples();
    use_effect_with(gallery.is_open && lesson.is_none(), move |&missing| {
        if missing {
            load_lessons("gallery.md", move |course| {
                store.send(GalleryAction::Course(Some(course)))
            });
        }
    });
    let card = |step: &Step, index| {
        let (reduction, earlier) = gallery.results(index);
        html! { <Card step={step.clone()} reduction={reduction.map(Same)} {earlier} /> }
    };
    html! {
        <>
            <button type="button" class="button quiet" aria-haspopup="dialog" onclick={page.sends(|_| GalleryAction::Show(true))}>{ "Examples" }</button>
            if gallery.is_open {
                <Dialog title="Examples" wide=true onclose={page.sends(|()| GalleryAction::Show(false))}>
                    { match lesson {
                        None => html! { <p role="status">{ "Loading the examples…" }</p> },
                        Some(Err(reason)) => failure(reason, page.sends(|_| GalleryAction::Course(None))),
                        Some(Ok(lesson)) => html! {
                            <>
                                <div class="prose gallery-note">{ prose(&lesson.summary) }</div>
                                <ul class="cards gallery">
                                    for (index, step) in lesson.steps.iter().enumerate() {
                                        { card(step, index) }
                                    }
                                </ul>
                            </>
                        },
                    } }
                </Dialog>
            }
        </>
    }
}

#[derive(Properties, PartialEq)]
struct CardProps {
    step: Step,
    reduction: Option<Same<Timed>>,
    earlier: Vec<(Earlier, f64)>,
}

#[component]
fn Card(
    CardProps {
        step,
        reduction,
        earlier,
    }: &CardProps,
) -> Html {
    let page = use_page();
    let (canvas, text) = (use_node_ref(), use_node_ref());
    let example = use_memo(step.link.clone(), |link| space::decode(link).ok());
    let surface = use_surface(&canvas);
    use_effect_with(
        (surface, page.palette, reduction.clone(), earlier.clone()),
        {
            let (canvas, text) = (canvas.clone(), text.clone());
            move |(surface, palette, reduction, earlier)| {
                let Some(example) = &*example else {
                    return;
                };
                let timed = reduction.as_ref().map(|Same(timed)| &**timed);
                let reduction = timed.and_then(|timed| timed.outcome.as_ref().ok());
                fill(
                    &text,
                    &Facts {
                        earlier,
                        ..Facts::new(&example.curve, &example.options, reduction)
                    },
                );
                if let Some(surface) = *surface
                    && let Some(painter) = Painter::begin(&canvas, surface, *palette)
                {
                    let (figure, camera) = thumbnail(example, timed, surface.size);
                    painter.draw(&figure, camera);
                }
            }
        },
    );
    let (link, store) = (step.link.clone(), page.store.clone());
    let onclick = page.sends(move |_| {
        store.send(GalleryAction::Show(false));
        OpenLink(link.clone())
    });
    html! {
        <li class="card">
            <canvas ref={canvas} aria-hidden="true" />
            <button type="button" {onclick}>{ &step.title }</button>
            <div class="prose" ref={text}>{ prose(&step.text) }</div>
        </li>
    }
}
