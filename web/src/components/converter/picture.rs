//! The original and the result on a canvas that pans, zooms and picks.

use diskbez::Point;
use gloo_events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use crate::browser::{Painter, use_surface, wheel_zoom};
use crate::components::context::use_page;
use crate::components::controls::IconButton;
use crate::components::icon;
use crate::components::legend::key;
use crate::pictures::drawing;
use crate::state::ConverterAction;

/// A press that has travelled fewer pixels than this is a click.
const CLICK_TRAVEL: f64 = 6.0;

/// The pointers that are down.
#[derive(Default)]
struct Contacts {
    places: Vec<(i32, Point)>,
    travel: f64,
}

impl Contacts {
    /// One pointer pans. With two, the other one stays put while the view zooms about it.
    fn moved(&mut self, id: i32, to: Point) -> Option<ConverterAction> {
        let index = self.places.iter().position(|&(own, _)| own == id)?;
        let from = std::mem::replace(&mut self.places[index].1, to);
        self.travel += from.distance(to);
        Some(match self.places.iter().find(|&&(own, _)| own != id) {
            None if self.travel < CLICK_TRAVEL => return None,
            None => ConverterAction::Carry {
                from,
                to,
                factor: 1.0,
            },
            Some(&(_, other)) => ConverterAction::Carry {
                from: from.lerp(other, 0.5),
                to: to.lerp(other, 0.5),
                factor: to.distance(other) / from.distance(other),
            },
        })
    }
}

#[component]
pub(super) fn Picture() -> Html {
    let page = use_page();
    let (node, contacts) = (use_node_ref(), use_mut_ref(Contacts::default));
    let surface = use_surface(&node);
    let converter = &page.converter;
    let (camera, is_current) = (converter.camera, converter.current().is_some());
    let preview = converter.preview.clone();
    let picture = (preview.as_ref().map(std::rc::Rc::as_ptr), is_current);
    let scene = use_memo(picture, |_| {
        preview
            .clone()
            .map(|preview| (drawing(&preview, is_current), preview))
    });

    let (store, canvas) = (page.store.clone(), node.clone());
    use_effect_with(
        (picture, camera, surface, page.palette),
        move |&(_, camera, surface, palette)| match surface {
            Some(surface) if surface.size != camera.size => {
                store.send(ConverterAction::Resize(surface.size))
            }
            Some(surface) => {
                if let Some((painter, (scene, _))) =
                    Painter::begin(&canvas, surface, palette).zip(scene.as_ref().as_ref())
                {
                    painter.draw(scene, camera);
                }
            }
            None => {}
        },
    );
    // Yew's wheel listeners are passive, and could not keep the dialog from scrolling.
    let store = page.store.clone();
    use_effect_with(node.clone(), move |node| {
        let listener = node.get().map(|canvas| {
            EventListener::new_with_options(
                &canvas,
                "wheel",
                EventListenerOptions::enable_prevent_default(),
                move |event| {
                    event.prevent_default();
                    let at = place(event.unchecked_ref());
                    store.send(ConverterAction::Carry {
                        from: at,
                        to: at,
                        factor: wheel_zoom(event.unchecked_ref()),
                    });
                },
            )
        });
        move || drop(listener)
    });

    let pointer = |react: fn(&mut Contacts, &PointerEvent) -> Option<ConverterAction>| {
        let (store, contacts) = (page.store.clone(), contacts.clone());
        Callback::from(move |event: PointerEvent| {
            let action = react(&mut contacts.borrow_mut(), &event);
            action.into_iter().for_each(|action| store.send(action));
        })
    };
    let middle = camera.size * 0.5;
    let carry = move |by: [f64; 2], factor: f64| ConverterAction::Carry {
        from: middle,
        to: middle + by.into(),
        factor,
    };
    let store = page.store.clone();
    let onkeydown = move |event: KeyboardEvent| {
        let action = match event.key().as_str() {
            "ArrowLeft" => carry([24.0, 0.0], 1.0),
            "ArrowRight" => carry([-24.0, 0.0], 1.0),
            "ArrowUp" => carry([0.0, 24.0], 1.0),
            "ArrowDown" => carry([0.0, -24.0], 1.0),
            "Enter" => ConverterAction::Pick(middle),
            _ => return,
        };
        event.prevent_default();
        store.send(action);
    };
    let hint = if preview.is_some_and(|preview| preview.partial) {
        "Too much to draw at once: zoom in to see it all."
    } else {
        "Click a piece to edit it."
    };
    html! {
        <div class="converter-picture">
            <canvas ref={node} tabindex="0" role="application" data-testid="drawing"
                aria-label="The drawing and its conversion. Arrows move the view, and Enter opens the piece at its middle in the editor."
                data-camera={format!("{:?}", [camera.centre.x, camera.centre.y, camera.scale])} {onkeydown}
                onpointerdown={pointer(press)} onpointerup={pointer(lift)} onpointercancel={pointer(lift)}
                onpointermove={pointer(|contacts, event| contacts.moved(event.pointer_id(), place(event)))} />
            <span class="converter-sight" />
            <div class="island converter-zoom">
                <IconButton label="Zoom out" icon={icon::MINUS} onclick={page.sends(move |_| carry([0.0; 2], 0.5))} />
                <IconButton label="Zoom in" icon={icon::PLUS} onclick={page.sends(move |_| carry([0.0; 2], 2.0))} />
                <IconButton label="Fit to view" icon={icon::FIT} onclick={page.sends(|_| ConverterAction::Fit)} />
            </div>
            <ul class="legend">{ key("source", "Original") }{ key("converted", "Result") }<li class="field-note">{ hint }</li></ul>
        </div>
    }
}

fn press(contacts: &mut Contacts, event: &PointerEvent) -> Option<ConverterAction> {
    if event.button() == 0 {
        // It fails only if the pointer is already gone.
        let _ = event
            .target_unchecked_into::<Element>()
            .set_pointer_capture(event.pointer_id());
        contacts.travel = if contacts.places.is_empty() {
            0.0
        } else {
            CLICK_TRAVEL
        };
        contacts.places.push((event.pointer_id(), place(event)));
    }
    None
}

fn lift(contacts: &mut Contacts, event: &PointerEvent) -> Option<ConverterAction> {
    let index = contacts
        .places
        .iter()
        .position(|&(id, _)| id == event.pointer_id())?;
    let (_, at) = contacts.places.remove(index);
    (contacts.travel < CLICK_TRAVEL && event.type_() == "pointerup")
        .then_some(ConverterAction::Pick(at))
}

fn place(event: &MouseEvent) -> Point {
    Point::new(event.offset_x().into(), event.offset_y().into())
}
