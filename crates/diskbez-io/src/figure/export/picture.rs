//! The standard figure, laid out on a sheet.

use diskbez::space::BallCurve;
use diskbez::{Bounds, Curve, Disk, Point, Reduction};

use super::{Subject, caption, clip};
use crate::figure::scene::{
    self, Anchor, Depth, Display, Feature, Ink, Item, Layer, Scene, Shape, Style,
};
use crate::{Document, Reduced, View};

const WIDTH: f64 = 640.0;
const HEIGHTS: (f64, f64) = (160.0, 560.0);
const MARGIN: f64 = 28.0;
/// How far a segment may stray from its curve, in pixels: little, as a print may be enlarged.
const FLATNESS: f64 = 0.05;
/// It is never below this share of the curve's size, which keeps a deep zoom quick.
const FINEST_SHARE: f64 = 2e-7;

/// A scene on a white sheet, in pixels right and down from its top left corner.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Picture {
    /// The sheet's width and height, in whole pixels.
    pub size: Point,
    /// What is drawn. It may run a little past the sheet's edge.
    pub scene: Scene,
}

/// A shape as a file format draws it.
#[derive(Clone, Debug, PartialEq)]
pub enum Primitive<'a> {
    /// A chain of segments. Only a closed one is filled, by the nonzero rule.
    Path {
        /// Its corners.
        points: Vec<Point>,
        /// Whether the last joins the first.
        closed: bool,
    },
    /// A circle.
    Circle(Disk),
    /// A line of plain text, [`Shape::FONT_SIZE`] high.
    Text {
        /// Where its anchor is, at the text's mid-height.
        at: Point,
        /// Which part of it stands there.
        anchor: Anchor,
        /// The text, never markup.
        text: &'a str,
    },
}

impl Picture {
    /// The pixels of a PNG to one of the sheet's.
    pub const PNG_DENSITY: f64 = 3.0;

    /// Shows the document's view, or else the whole figure, above its title and a key.
    pub fn new(document: &Document, result: &Reduction) -> Self {
        Self::of(Subject::new(document, Reduced::Curve(result)))
    }

    /// As [`new`](Self::new), for pieces too, and with overlays. If the document is in space, those
    /// must be shadows at its orbit, as [`Subject::picture`] makes them.
    pub fn of(subject: Subject<'_>) -> Self {
        Self::of_shadows(subject, &[])
    }

    /// As [`of`](Self::of), given the curves in space that cast the result's shadows. It draws
    /// their nearer parts more strongly.
    #[doc(hidden)]
    pub fn of_shadows(subject: Subject<'_>, casting: &[BallCurve]) -> Self {
        let Subject {
            document,
            reduced,
            overlays,
        } = subject;
        let (in_space, orbit) = (document.ball_curve(), document.orbit());
        let shadow = in_space.as_ref().map(|curve| orbit.shadow(curve));
        let depth = in_space.as_ref().map(|curve| Depth::new(curve, orbit));
        let original = shadow.as_ref().unwrap_or(&document.curve);
        let display = Display::of(document);
        let (view, margin) = match document.view() {
            Some(view) => (view, 0.0),
            None => (whole(original, reduced, display, depth.as_ref()), MARGIN),
        };
        let scale =
            ((WIDTH - 2.0 * margin) / view.size.x).min((HEIGHTS.1 - 2.0 * margin) / view.size.y);
        let height = (view.size.y * scale + 2.0 * margin)
            .clamp(HEIGHTS.0, HEIGHTS.1)
            .round();
        let frame = Point::new(WIDTH, height);
        let project = |point: Point| {
            let offset = (point - view.centre) * scale;
            frame * 0.5 + Point::new(offset.x, -offset.y)
        };

        let tolerance = (FLATNESS / scale).max(FINEST_SHARE * original.bounds().diagonal());
        let mut scene = display.scene(original, Some((original, reduced)), overlays, tolerance);
        if let Some(depth) = depth {
            depth.add_to(&mut scene, casting, display, tolerance);
        }
        for layer in &mut scene.layers {
            let items = std::mem::take(&mut layer.items).into_iter();
            layer.items = items
                .filter_map(|item| clip::to_frame(projected(item, &project, scale), frame))
                .collect();
        }
        scene.layers.retain(|layer| !layer.items.is_empty());

        let (words, bottom) = caption::caption(document, reduced, frame);
        let corners = [
            [0.0, height],
            [WIDTH, height],
            [WIDTH, bottom],
            [0.0, bottom],
        ];
        let ground = Shape::Polygon(corners.map(Point::from).into())
            .styled(Style::filled(Ink::Background, 1.0));
        scene
            .layers
            .push(Layer::new("caption", [vec![ground], words].concat()));
        Self {
            size: Point::new(WIDTH, bottom),
            scene,
        }
    }

    /// A layer's shapes from the bottom up, with the layer's opacity worked into their styles.
    pub fn primitives(layer: &Layer) -> impl Iterator<Item = (Primitive<'_>, Style)> {
        layer.items.iter().map(|item| {
            let mut style = item.style;
            style
                .fill
                .iter_mut()
                .for_each(|fill| fill.opacity *= layer.opacity);
            style
                .stroke
                .iter_mut()
                .for_each(|stroke| stroke.opacity *= layer.opacity);
            style
                .fill
                .take_if(|_| matches!(item.shape, Shape::Polyline(_)));
            (primitive(&item.shape), style)
        })
    }
}

fn primitive(shape: &Shape) -> Primitive<'_> {
    let path = |points, closed| Primitive::Path { points, closed };
    match *shape {
        Shape::Polyline(ref points) => path(points.clone(), false),
        Shape::Polygon(ref points) => path(points.clone(), true),
        Shape::Circle(disk) => Primitive::Circle(disk),
        Shape::Marker { at, mark, size } => match mark.corners() {
            Some(corners) => path(corners.map(|corner| at + corner * size).into(), true),
            None => Primitive::Circle(Disk::new(at, size)),
        },
        Shape::Label {
            at,
            offset,
            anchor,
            ref text,
        } => Primitive::Text {
            at: at + offset,
            anchor,
            text,
        },
    }
}

fn projected(mut item: Item, project: &dyn Fn(Point) -> Point, scale: f64) -> Item {
    match &mut item.shape {
        Shape::Polyline(points) | Shape::Polygon(points) => {
            points.iter_mut().for_each(|point| *point = project(*point))
        }
        Shape::Circle(disk) => *disk = Disk::new(project(disk.centre), disk.radius * scale),
        // Nothing is dragged here, so a dot need not be so large as to hide a small disk.
        Shape::Marker { at, size, .. } => (*at, *size) = (project(*at), size.min(4.0)),
        Shape::Label {
            at,
            offset,
            anchor,
            text,
        } => {
            *at = project(*at);
            *offset += onto_sheet(at.x + offset.x, *anchor, text);
        }
    }
    item
}

/// The step that brings a label back from past the sheet's side, and below what it would then cover.
fn onto_sheet(x: f64, anchor: Anchor, text: &str) -> Point {
    let width = 0.55 * Shape::FONT_SIZE * text.chars().count() as f64;
    let left = x - anchor.share() * width;
    let across = left.min(WIDTH - width).max(0.0) - left;
    Point::new(across, across.abs().min(2.0 * Shape::FONT_SIZE))
}

/// The view that holds all of the figure.
fn whole(
    original: &Curve,
    reduced: Reduced<'_>,
    display: Display,
    depth: Option<&Depth<'_>>,
) -> View {
    let own = original.bounds();
    let mut extent = match display.shows(Feature::Reduced) {
        true => scene::extent_of_all(original, reduced.curves()),
        false => own,
    };
    if let Some(factor) = display.factor(original, reduced) {
        for [_, tip] in scene::offsets(original, reduced, factor) {
            if scene::is_near(tip, own) {
                extent = extent.union(tip.into());
            }
        }
    }
    let Bounds { min, max } = depth.map_or(extent, |depth| depth.around(extent, display));
    // Halves, which cannot overflow.
    let (centre, half) = (min * 0.5 + max * 0.5, max * 0.5 - min * 0.5);
    let longest = half.x.max(half.y);
    let least = if longest > 1e-300 {
        1e-3 * longest
    } else {
        centre.x.abs().max(centre.y.abs()).max(1.0)
    };
    let side = |half: f64| (2.0 * half.max(least)).min(f64::MAX);
    View {
        centre,
        size: Point::new(side(half.x), side(half.y)),
    }
}
