//! A picture as plain data, for the page's canvas and for every picture export.
//!
//! Positions are in the curve's own coordinates, with y up. Stroke widths, dashes, markers and
//! text are in pixels, so they keep their size at any zoom.

// What serves only our page is `#[doc(hidden)]`. It is released, so it keeps working.

mod compared;
mod curves;
mod depth;
mod deviation;
mod display;
mod figure;
mod polygon;
mod style;

pub use compared::{Overlay, look, method_marker, overlays, overlays_of};
pub use curves::{centre_curve, control_polygon, envelope};
pub use depth::Depth;
pub use deviation::deviation;
pub(crate) use deviation::offsets;
pub use display::{Display, Feature, GREATEST_FACTOR, Magnify};
pub use figure::{extent, extent_of_all, figure};
pub(crate) use polygon::is_near;
pub use style::{Dash, Fill, Ink, Palette, Stroke, Style};

use diskbez::{Disk, Point};

/// Layers, drawn first to last.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// The layers, from the bottom up.
    pub layers: Vec<Layer>,
}

/// A named group of items, drawn first to last.
#[derive(Clone, Debug, PartialEq)]
pub struct Layer {
    /// What the layer shows, such as `reduced-envelope`.
    pub name: &'static str,
    /// Multiplies the opacity of each item.
    pub opacity: f64,
    /// The items, from the bottom up.
    pub items: Vec<Item>,
}

impl Layer {
    /// An opaque layer.
    pub fn new(name: &'static str, items: Vec<Item>) -> Self {
        Self {
            name,
            opacity: 1.0,
            items,
        }
    }
}

/// A shape and how to draw it.
#[derive(Clone, Debug, PartialEq)]
pub struct Item {
    /// The geometry.
    pub shape: Shape,
    /// Its fill and stroke.
    pub style: Style,
}

/// The geometry of an [`Item`].
#[derive(Clone, Debug, PartialEq)]
pub enum Shape {
    /// An open chain of segments. It is never filled.
    Polyline(Vec<Point>),
    /// A closed chain of segments, filled by the nonzero rule.
    Polygon(Vec<Point>),
    /// A circle that grows with the zoom.
    Circle(Disk),
    /// A symbol of fixed size.
    Marker {
        /// Its centre.
        at: Point,
        /// Its outline.
        mark: Mark,
        /// Half its width, in pixels.
        size: f64,
    },
    /// One line of plain text in the fill's ink. A stroke is drawn behind it, as a halo.
    Label {
        /// The point that it names.
        at: Point,
        /// From there to the anchor at the text's mid-height, in pixels right and down.
        offset: Point,
        /// Which part of the text stands at that place.
        anchor: Anchor,
        /// The text, never markup.
        text: String,
    },
}

impl Shape {
    /// The height of a label's font, in pixels.
    pub const FONT_SIZE: f64 = 12.0;

    /// Pairs the shape with a style.
    #[must_use]
    pub fn styled(self, style: Style) -> Item {
        Item { shape: self, style }
    }
}

impl Item {
    /// A label with a halo, so that it reads over lines.
    pub fn label(at: Point, offset: [f64; 2], anchor: Anchor, text: String, ink: Ink) -> Self {
        Shape::Label {
            at,
            offset: offset.into(),
            anchor,
            text,
        }
        .styled(Style::filled(ink, 1.0).with_stroke(Stroke::new(Ink::Background, 3.0).faded(0.8)))
    }
}

/// The outline of a marker.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// A circle.
    Dot,
    /// An upright square.
    Square,
    /// A square on its corner.
    Diamond,
}

impl Mark {
    /// The corners of a marker of size 1 at the origin, unless it is round.
    pub fn corners(self) -> Option<[Point; 4]> {
        let corners = match self {
            Self::Dot => return None,
            Self::Square => [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]],
            Self::Diamond => [[0.0, -1.0], [1.0, 0.0], [0.0, 1.0], [-1.0, 0.0]],
        };
        Some(corners.map(Point::from))
    }
}

/// The part of a label that stands at its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Anchor {
    /// Its left end.
    Start,
    /// Its middle.
    Middle,
    /// Its right end.
    End,
}

impl Anchor {
    /// The share of a label's width that lies to the left of its position.
    pub fn share(self) -> f64 {
        match self {
            Self::Start => 0.0,
            Self::Middle => 0.5,
            Self::End => 1.0,
        }
    }
}
