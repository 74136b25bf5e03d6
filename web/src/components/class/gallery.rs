//! The Examples button, and the gallery that it opens. Its entries are in `lessons/gallery.md`.

use diskbez::{Point, Reduction};
use diskbez_io::{link, scene};
use diskbez_worker::Solve;
use diskbez_worker::lessons::Step;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::guide::failure;
use super::prose::{fill, prose};
use crate::browser::{Lane, News, Painter, load_lessons, use_surface};
use crate::components::context::use_page;
use crate::components::dialog::Dialog;
use crate::facts::Facts;
use crate::solver::Problem;
use crate::state::{Camera, Course, OpenLink};

#[component]
pub(crate) fn Gallery() -> Html {
    let (open, course) = (use_state(|| false), use_state(|| None::<Course>));
    let setter = course.setter();
    use_effect_with(*open && course.is_none(), move |&missing| {
        if missing {
            load_lessons("gallery.md", move |course| setter.set(Some(course)));
        }
    });
    let (opener, closer, forget) = (open.setter(), open.setter(), course.setter());
    let onclose = Callback::from(move |()| closer.set(false));
    let lesson = course
        .as_ref()
        .map(|course| course.as_ref().and_then(|files| files[0].lesson.as_ref()));
    html! {
        <>
            <button type="button" class="button quiet" aria-haspopup="dialog" onclick={move |_| opener.set(true)}>{ "Examples" }</button>
            if *open {
                <Dialog title="Examples" wide=true onclose={&onclose}>
                    { match lesson {
                        None => html! { <p role="status">{ "Loading the examples…" }</p> },
                        Some(Err(reason)) => failure(reason, Callback::from(move |_| forget.set(None))),
                        Some(Ok(lesson)) => html! {
                            <>
                                <div class="prose gallery-note">{ prose(&lesson.summary) }</div>
                                <ul class="cards gallery">
                                    for step in &lesson.steps { <Card step={step.clone()} onclose={&onclose} /> }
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
    onclose: Callback<()>,
}

#[component]
fn Card(CardProps { step, onclose }: &CardProps) -> Html {
    let page = use_page();
    let (canvas, text) = (use_node_ref(), use_node_ref());
    let problem = use_memo(step.link.clone(), |link| {
        link::decode(link).ok().map(|scene| Problem::of(&scene))
    });
    let reduction = use_reduction(Option::clone(&problem));
    let surface = use_surface(&canvas);
    use_effect_with((surface, page.palette, reduction), {
        let (canvas, text) = (canvas.clone(), text.clone());
        move |(surface, palette, reduction)| {
            let Some(Problem { curve, options, .. }) = &*problem else {
                return;
            };
            fill(&text, &Facts::new(curve, options, reduction.as_ref()));
            if let Some(surface) = *surface
                && let Some(painter) = Painter::begin(&canvas, surface, *palette)
            {
                let drawn = reduction
                    .as_ref()
                    .map_or(curve, |reduction| &reduction.curve);
                let disks = curve
                    .flatten(curve.bounds().diagonal() / 200.0)
                    .into_iter()
                    .flat_map(|(t, disk)| [disk, drawn.eval(t)]);
                let bounds = diskbez::Bounds::around(disks).unwrap_or(curve.bounds());
                let camera = Camera::framing(bounds, surface.size, Point::new(14.0, 12.0));
                let mut figure = scene::figure(curve, reduction.as_ref(), 0.25 * camera.pixel());
                figure.layers.retain(|layer| {
                    layer.name.ends_with("curve") || layer.name.contains("envelope")
                });
                painter.draw(&figure, camera);
            }
        }
    });
    let (link, onclose) = (step.link.clone(), onclose.clone());
    let onclick = page.sends(move |_| {
        onclose.emit(());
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

/// Solves a quick problem in a task of its own, and a slow one in a worker.
#[hook]
fn use_reduction(problem: Option<Problem>) -> Option<Reduction> {
    let reduction = use_state(|| None);
    let setter = reduction.setter();
    use_effect_with(problem, move |problem| {
        let (lane, mut timer) = (Lane::default(), None);
        if let Some(problem) = problem {
            let job: Solve = problem.job();
            if problem.is_quick() {
                timer = Some(Timeout::new(0, move || setter.set(job.run().ok())));
            } else {
                lane.start(&job, move |news| {
                    if let News::Done(outcome) = news {
                        setter.set(outcome.ok());
                    }
                });
            }
        }
        move || drop((lane, timer))
    });
    Option::clone(&reduction)
}
