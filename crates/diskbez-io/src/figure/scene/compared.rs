//! The results of compared methods, drawn over the figure.

use diskbez::compare::Earlier;
use diskbez::{Curve, Method, Point};

use super::polygon::{fading_legs, frame};
use super::{Anchor, Dash, Fill, Ink, Item, Layer, Mark, Shape, Stroke, Style};
use super::{centre_curve, envelope};
use crate::Document;
use crate::space::Dimension;

/// From a curve to its name, in pixels right and down.
const NAME_OFFSET: [f64; 2] = [10.0, 14.0];
/// Half a marker's width, in pixels. A diamond needs more to look as large.
const MARKER_SIZE: f64 = 3.0;
const DIAMOND_SIZE: f64 = 4.5;

/// A compared method's name, and its curve.
pub type Overlay<V = Point> = (String, Curve<V>);

/// The results that a document's `compare` and `overlay` keys ask to see, at this degree. A method
/// that gives none is left out, and so is each for a curve [in space](crate::space::overlays).
pub fn overlays(document: &Document, degree: usize) -> Vec<Overlay> {
    match document.heights {
        Some(_) => Vec::new(),
        None => overlays_of(document, &document.curve, degree),
    }
}

/// [`scene::overlays`](overlays), given the document's `curve` in the plane or in space.
pub fn overlays_of<V: Dimension>(
    document: &Document,
    curve: &Curve<V>,
    degree: usize,
) -> Vec<Overlay<V>> {
    let is_open = document.get("compare") == Some("1");
    let names = document.get("overlay").filter(|_| is_open);
    let is_named = |name| names.is_some_and(|names| names.split(',').any(|own| own == name));
    let options = document.options.with_degree(degree);
    let ours = (Method::ALL.iter().filter(|method| is_named(method.name())))
        .map(|&method| V::ours(curve, &options.with_method(method)));
    let earlier = (Earlier::ALL.iter().filter(|method| is_named(method.name())))
        .map(|&method| V::earlier(curve, &options, method));
    let rows = ours.chain(earlier).flatten();
    rows.filter_map(|row| Some((row.method, row.result?.curve)))
        .collect()
}

/// How the method of this name is drawn. The page's `compare.css` draws the same beside the name.
#[doc(hidden)]
pub fn look(method: &str) -> (Ink, Dash, Mark) {
    match method {
        "paper" => (Ink::Muted, Dash::Solid, Mark::Square),
        "fit" => (Ink::Text, Dash::Dotted, Mark::Dot),
        "tight" => (Ink::Accent, Dash::Dashed, Mark::Diamond),
        "shape" => (Ink::Contrast, Dash::Solid, Mark::Dot),
        "minimax" => (Ink::Reduced, Dash::Solid, Mark::Diamond),
        // Their names tell the earlier ones apart.
        _ => (Ink::Muted, Dash::Dashed, Mark::Dot),
    }
}

/// The marker of the method of this name.
#[doc(hidden)]
pub fn method_marker(method: &str, at: Point) -> Item {
    let (ink, _, mark) = look(method);
    let size = match mark {
        Mark::Diamond => DIAMOND_SIZE,
        _ => MARKER_SIZE,
    };
    Shape::Marker { at, mark, size }.styled(Style::filled(ink, 1.0))
}

/// Good results lie close together, so their control points are what tell them apart.
pub(super) fn layers(original: &Curve, overlays: &[Overlay], tolerance: f64) -> [Layer; 3] {
    let (mut edges, mut polygons, mut curves) = (Vec::new(), Vec::new(), Vec::new());
    for (method, curve) in overlays {
        let (ink, dash, _) = look(method);
        let stroke = |width| Stroke::new(ink, width).dashed(dash);
        let mut edge = envelope(curve, tolerance, Fill { ink, opacity: 0.0 }, stroke(1.0));
        edge.retain(|item| item.style.stroke.is_some());
        edges.extend(edge);
        let frame = frame(original, std::slice::from_ref(curve));
        polygons.extend(fading_legs(curve, frame, stroke(1.0).faded(0.5)));
        polygons.extend(curve.points().iter().map(|&at| method_marker(method, at)));
        let place = curve.eval(name_parameter(method)).centre;
        curves.extend([
            centre_curve(curve, tolerance, stroke(2.0)),
            Item::label(place, NAME_OFFSET, Anchor::Start, method.clone(), ink),
        ]);
    }
    [
        Layer::new("compared-envelope", edges),
        Layer::new("compared-polygon", polygons),
        Layer::new("compared-curve", curves),
    ]
}

/// Each method names itself at another place, to keep the names apart.
fn name_parameter(method: &str) -> f64 {
    let ours = Method::ALL.iter().map(|method| method.name());
    let names = ours.chain(Earlier::ALL.iter().map(|method| method.name()));
    let rank = names.take_while(|&name| name != method).count();
    (rank + 1) as f64 / (Method::ALL.len() + Earlier::ALL.len() + 1) as f64
}
