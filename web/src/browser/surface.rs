//! Follows a canvas's size on the page and the density of the screen.

use diskbez::Point;
use wasm_bindgen::JsCast;
use wasm_bindgen::closure::Closure;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use super::media;

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Surface {
    /// In CSS pixels, or in larger ones while presenting.
    pub(crate) size: Point,
    /// Device pixels to one CSS pixel.
    pub(crate) density: f64,
}

/// The surface of the element at `node`, once it is laid out and while it is shown.
#[hook]
pub(crate) fn use_surface(node: &NodeRef) -> Option<Surface> {
    let surface = use_state_eq(|| None::<Surface>);
    let density = surface.map(|surface| surface.density);
    let setter = surface.setter();
    use_effect_with((node.clone(), density), move |(node, _)| {
        let element = node
            .cast::<Element>()
            .expect("the surface's element is rendered");
        let measure = {
            let element = element.clone();
            move || setter.set(measure(&element))
        };
        let density = gloo_utils::window().device_pixel_ratio();
        let density_watch = media::watch(&format!("(resolution: {density}dppx)"), measure.clone());
        let on_resize = Closure::<dyn Fn()>::new(measure);
        let observer = ResizeObserver::new(on_resize.as_ref().unchecked_ref())
            .expect("the callback is a function");
        observer.observe(&element);
        move || {
            observer.disconnect();
            drop((on_resize, density_watch));
        }
    });
    *surface
}

fn measure(element: &Element) -> Option<Surface> {
    let rect = element.get_bounding_client_rect();
    (rect.width() > 0.0 && rect.height() > 0.0).then(|| Surface {
        size: Point::new(rect.width(), rect.height()) / super::magnification(),
        density: gloo_utils::window().device_pixel_ratio() * super::magnification(),
    })
}
