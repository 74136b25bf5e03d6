//! Turns a canvas's DOM events into actions, with at most one move for each pointer in a frame.

use std::cell::RefCell;
use std::rc::Rc;

use diskbez::Point;
use gloo_events::{EventListener, EventListenerOptions};
use gloo_render::{AnimationFrame, request_animation_frame};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, KeyboardEvent, MouseEvent, PointerEvent, WheelEvent};

use super::keyboard;
use crate::state::{Contact, ConverterAction, PointerAction};
use crate::store::Store;

/// The pixels that a wheel's line counts for, where a browser reports lines: three make a notch.
const WHEEL_LINE: f64 = 32.0;
/// The zoom's logarithm for each pixel of the wheel. A notch of 100 zooms by about a fifth.
const WHEEL_RATE: f64 = 0.002;
/// The same for a pinch on a trackpad, which arrives as small turns with Control held.
const TRACKPAD_RATE: f64 = 0.01;
/// The most of that logarithm in one event, so that a flick does not lose the picture.
const MAX_WHEEL_STEP: f64 = 0.5;

/// Whose canvas it is.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum CanvasOwner {
    Editor,
    Converter,
}

/// Sends the canvas's input to the store for as long as the listeners are kept.
pub(crate) fn listen_to_canvas(
    canvas: HtmlElement,
    owner: CanvasOwner,
    store: Store,
) -> Vec<EventListener> {
    let input = Rc::new(Input {
        canvas,
        owner,
        store,
        moves: RefCell::default(),
        frame: RefCell::default(),
    });
    vec![
        input.on("pointerdown", Input::press),
        input.on("pointermove", Input::queue_move),
        input.on("pointerup", Input::lift),
        input.on("pointercancel", Input::cancel),
        input.on("lostpointercapture", Input::cancel),
        input.on("pointerleave", |input, event: &PointerEvent| {
            // A finger leaves as it is lifted, and what it tapped should stay marked.
            if !input.contact(event).coarse {
                input.send(PointerAction::Leave);
            }
        }),
        input.on("dblclick", |input, event: &MouseEvent| {
            input.send(PointerAction::DoubleClick(Contact {
                id: 0,
                at: input.place(event),
                coarse: false,
                pressure: None,
            }));
        }),
        input.on("contextmenu", |input, event: &MouseEvent| {
            if input.orbits() {
                event.prevent_default();
            }
        }),
        input.on("wheel", Input::wheel),
        input.on("keydown", Input::key),
    ]
}

struct Input {
    canvas: HtmlElement,
    owner: CanvasOwner,
    store: Store,
    /// The latest move of each pointer since the last frame. Its place on the canvas is found only
    /// in the frame, as asking sooner can make the browser lay out the page one more time.
    moves: RefCell<Vec<PointerEvent>>,
    frame: RefCell<Option<AnimationFrame>>,
}

impl Input {
    fn on<E: JsCast + 'static>(
        self: &Rc<Self>,
        name: &'static str,
        handle: fn(&Rc<Self>, &E),
    ) -> EventListener {
        let input = self.clone();
        let options = EventListenerOptions::enable_prevent_default();
        EventListener::new_with_options(&self.canvas, name, options, move |event| {
            handle(&input, event.unchecked_ref())
        })
    }

    fn place(&self, event: &MouseEvent) -> Point {
        let rect = self.canvas.get_bounding_client_rect();
        Point::new(
            f64::from(event.client_x()) - rect.left(),
            f64::from(event.client_y()) - rect.top(),
        ) / super::magnification()
    }

    fn contact(&self, event: &PointerEvent) -> Contact {
        let device = event.pointer_type();
        Contact {
            id: event.pointer_id(),
            at: self.place(event),
            coarse: device == "touch",
            pressure: (device == "pen").then(|| event.pressure().into()),
        }
    }

    /// Whether a plain drag of the ground orbits, so that panning needs other buttons.
    fn orbits(&self) -> bool {
        self.owner == CanvasOwner::Editor && self.store.state().is_spatial()
    }

    fn press(self: &Rc<Self>, event: &PointerEvent) {
        let action = match event.button() {
            0 if (event.ctrl_key() || event.meta_key()) && self.orbits() => PointerAction::Grab,
            2 if self.orbits() => PointerAction::Grab,
            0 if event.shift_key() => PointerAction::Extend,
            0 => PointerAction::Down,
            1 => PointerAction::Grab,
            _ => return,
        };
        keyboard::leave_field();
        // Capture keeps a fast drag on its handle. It fails only if the pointer is already gone.
        let _ = self.canvas.set_pointer_capture(event.pointer_id());
        self.send(action(self.contact(event)));
    }

    fn lift(self: &Rc<Self>, event: &PointerEvent) {
        self.send(PointerAction::Up(self.contact(event)));
    }

    fn cancel(self: &Rc<Self>, event: &PointerEvent) {
        self.send(PointerAction::Cancel(self.contact(event)));
    }

    fn queue_move(self: &Rc<Self>, event: &PointerEvent) {
        // Each action renders the page, and only the editor shows what is hovered.
        if event.buttons() == 0 && self.owner != CanvasOwner::Editor {
            return;
        }
        let mut moves = self.moves.borrow_mut();
        if moves.is_empty() {
            let input = Rc::downgrade(self);
            self.frame.replace(Some(request_animation_frame(move |_| {
                if let Some(input) = input.upgrade() {
                    input.flush_moves();
                }
            })));
        }
        moves.retain(|earlier| earlier.pointer_id() != event.pointer_id());
        moves.push(event.clone());
    }

    fn flush_moves(&self) {
        for event in self.moves.take() {
            self.deliver(PointerAction::Move(self.contact(&event)));
        }
    }

    /// Sends the waiting moves first, to keep the order of events.
    fn send(&self, action: PointerAction) {
        self.flush_moves();
        self.deliver(action);
    }

    fn deliver(&self, action: PointerAction) {
        match self.owner {
            CanvasOwner::Editor => self.store.send_from_pointer(action),
            CanvasOwner::Converter => self
                .store
                .send_from_pointer(ConverterAction::Pointer(action)),
        }
    }

    fn wheel(self: &Rc<Self>, event: &WheelEvent) {
        event.prevent_default();
        self.deliver(PointerAction::Wheel(self.place(event), wheel_zoom(event)));
    }

    fn key(self: &Rc<Self>, event: &KeyboardEvent) {
        let stroke = keyboard::keystroke(event);
        if self.owner == CanvasOwner::Editor && stroke.shortcut().is_some() {
            event.prevent_default();
            self.flush_moves();
            self.store.send(stroke);
        }
    }
}

/// The factor by which a turn of the wheel zooms.
fn wheel_zoom(event: &WheelEvent) -> f64 {
    let pixels = event.delta_y()
        * if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL {
            1.0
        } else {
            WHEEL_LINE
        };
    let rate = if event.ctrl_key() {
        TRACKPAD_RATE
    } else {
        WHEEL_RATE
    };
    (-pixels * rate)
        .clamp(-MAX_WHEEL_STEP, MAX_WHEEL_STEP)
        .exp()
}
