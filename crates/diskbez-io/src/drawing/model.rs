//! A drawing, whatever format it came in.

use std::sync::Arc;

use diskbez::convert::balls::{Ball, BallPoint};
use diskbez::convert::{Path, Spline, Trajectory, default_tolerance};
use diskbez::space::{BallCurve, Point3};
use diskbez::{Bounds, Point};

use super::affine::Affine;
use super::level::Level;
use super::route::TimedResult;
use super::space::Site;
use super::timing::Timing;
use super::{Colour, Format, Joining, Unit, svg};
use crate::{Error, ErrorKind};

/// The paths of a file in its own coordinates, with every transform applied.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawing {
    /// The name given to [`read`](super::read).
    pub name: String,
    /// The format that it was read from.
    pub format: Format,
    /// The paths, in the order of the file.
    pub elements: Vec<Element>,
    /// The layers that hold any path.
    pub layers: Vec<Arc<Layer>>,
    /// The true length of one unit, if the file states it.
    pub unit: Option<Unit>,
    /// Whether y grows downward, as in SVG.
    pub y_down: bool,
    /// All that the file draws and [`elements`](Self::elements) does not hold.
    pub skipped: Vec<Skipped>,
    /// What was guessed, or will look different.
    pub warnings: Vec<String>,
    /// What joining did, if it was asked for.
    pub joining: Option<Joining>,
    pub(super) page: Option<Page>,
    pub(super) dxf: Option<super::dxf::Properties>,
}

/// One path and how it is drawn.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Element {
    /// Its geometry, if it [is level](Self::is_level), as all that [`read`](super::read) gives are.
    /// Otherwise see [`path_in_space`](Self::path_in_space).
    pub path: Path,
    /// What the file calls it, such as `SPLINE` or `circle`.
    pub kind: &'static str,
    /// The line of the file where it starts, if known.
    pub line: Option<usize>,
    /// Its layer.
    pub layer: Arc<Layer>,
    /// Its own colour; `None` takes the layer's.
    pub colour: Option<Colour>,
    /// DXF's, in hundredths of a millimetre; `None` takes the layer's.
    pub(super) line_weight: Option<i16>,
    /// Whether its DXF line type has gaps.
    pub(super) is_dashed: bool,
    /// The z of its plane.
    pub elevation: f64,
    /// How far it strays from that plane, which its path's rounding holds.
    pub(super) level: Level,
    /// The file's own spline, if the path is all of one.
    pub(super) spline: Option<Arc<Spline>>,
    pub(super) site: Site,
    /// The curve in the drawing's three coordinates, unless its path says all of that.
    pub(super) spatial: Option<Arc<Trajectory<Point3>>>,
    /// Whether it came as a ball curve, and so is written as one even if it is level.
    pub(super) has_z: bool,
    pub(super) timing: Timing,
    /// If it was converted at equal parameters.
    pub(super) timed: Option<Arc<TimedResult>>,
    /// How an SVG paints it.
    pub(super) paint: Option<svg::Paint>,
}

/// A DXF layer, or an SVG layer or top-level group.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Layer {
    /// Its name, which may be any text. The default layer is `0`.
    pub name: String,
    /// The colour of its paths that have none of their own.
    pub colour: Colour,
}

/// Things of one kind that were left out for one reason.
#[derive(Clone, Debug, PartialEq, serde::Serialize)]
#[non_exhaustive]
pub struct Skipped {
    /// What the file calls them, such as `MTEXT`.
    pub kind: String,
    /// How many there are, counting every copy.
    pub count: usize,
    /// Why they were left out.
    pub reason: String,
    /// The line of the first, if known.
    pub line: Option<usize>,
}

/// SVG attributes, not yet escaped.
pub(super) type Attributes = Vec<(&'static str, String)>;

/// The page of an SVG file.
#[derive(Clone, Debug)]
pub(super) struct Page {
    /// Those of the root that set its size.
    pub(super) attributes: Attributes,
    pub(super) bottom_left: BallPoint,
    /// The length of a unit of y over that of a unit of x.
    pub(super) stretch: Ball,
    /// Its width and height, if the attributes give it no physical size.
    pub(super) unitless_size: Option<Point>,
    pub(super) extras: svg::Extras,
}

impl Drawing {
    /// A box around every path.
    pub fn bounds(&self) -> Bounds {
        Bounds::around(self.elements.iter().map(|element| element.path.bounds()))
            .unwrap_or(Point::ZERO.into())
    }

    /// A tolerance that suits the drawing's size.
    pub fn default_tolerance(&self) -> f64 {
        let flat = self.elements.iter().filter(|element| element.level.is_flat);
        let bounds = Bounds::around(flat.map(|element| element.path.bounds()));
        let level = default_tolerance(bounds.unwrap_or_else(|| self.bounds()));
        let is_level = |own: &Element| own.is_level() && own.suits_level(level);
        if self.elements.iter().all(is_level) {
            return level;
        }
        let diagonal = BallCurve::in_space(self.corners().into(), vec![1.0; 2], vec![0.0; 2]);
        diagonal.map_or(level, |line| Path::from(line).default_tolerance())
    }

    pub(super) fn check_not_empty(&self) -> Result<(), Error> {
        if !self.elements.is_empty() {
            return Ok(());
        }
        let mut message = String::from("the drawing has no curve to convert");
        for skipped in self.skipped.iter().take(10) {
            message += &format!("; skipped {skipped}");
        }
        Err(Error::new(ErrorKind::Invalid, message))
    }

    /// The number of pieces in all paths.
    pub fn piece_count(&self) -> usize {
        self.elements
            .iter()
            .map(|element| element.path.pieces().len())
            .sum()
    }

    /// The map into a format whose y is up, and the unit after it. An SVG's own unit
    /// can be any length, so it becomes the millimetre.
    pub(super) fn upright(&self) -> (Affine, Option<Unit>) {
        if !self.y_down {
            return (Affine::IDENTITY, self.unit);
        }
        let scale = self.unit.map_or(1.0, Unit::millimetres);
        let (origin, stretch) = match &self.page {
            Some(page) => (page.bottom_left, page.stretch),
            None => (BallPoint::ZERO, Ball::ONE),
        };
        let map = Affine::scale(scale, -stretch * scale.into()) * Affine::shift(-origin);
        (map, self.unit.map(|_| Unit::MILLIMETRE))
    }
}

impl Element {
    /// The colour to show it in on white. CAD programs draw white lines black on paper.
    pub fn shown_colour(&self) -> Colour {
        let colour = self.colour.unwrap_or(self.layer.colour);
        if self.paint.is_none() && colour.rgb() == [255; 3] {
            Colour::INK
        } else {
            colour
        }
    }
}
