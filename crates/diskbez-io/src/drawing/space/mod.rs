//! Curves that are not level: flat in another plane, or in no plane at all.
//!
//! A reader gives each such curve as its shadow from above, and keeps the curve itself beside that.
//! [`siting`] then chooses where it is converted.

mod fit;
mod frame;
mod siting;
mod tilt;
mod view;

use std::sync::Arc;

use diskbez::Point;
use diskbez::convert::{Path, Trajectory};
use diskbez::space::Point3;

pub(super) use self::frame::Frame;
pub(super) use self::siting::Needs;
pub(super) use self::tilt::Tilt;
pub use self::view::View;
use super::affine::Affine;
use super::{Drawing, Element};
use crate::Error;

/// What an element's path and elevation are measured in.
#[derive(Clone, Debug, Default)]
pub(super) enum Site {
    /// The drawing's own axes.
    #[default]
    Level,
    /// The axes of another plane.
    Plane(Arc<Tilt>),
    /// The path is only a shadow, and the curve is converted in space.
    Space,
}

impl Site {
    pub(super) fn frame(&self) -> Option<&Frame> {
        match self {
            Self::Plane(tilt) => Some(&tilt.frame),
            _ => None,
        }
    }

    /// The normal of its plane in bits, to sort by. `None` in space.
    pub(super) fn key(&self) -> Option<[u64; 3]> {
        let normal = match self {
            Self::Level => frame::UP,
            Self::Plane(tilt) => tilt.frame.normal,
            Self::Space => return None,
        };
        Some(<[f64; 3]>::from(normal).map(f64::to_bits))
    }
}

impl Element {
    /// Whether [`path`](Self::path) and [`elevation`](Self::elevation) are in the drawing's own axes.
    /// That fails only in the result of a [`Request`](super::Request).
    pub fn is_level(&self) -> bool {
        matches!(self.site, Site::Level)
    }

    /// Its geometry in the drawing's three coordinates, wherever it lies.
    pub fn path_in_space(&self) -> Result<Path<Point3>, Error> {
        Ok(self.in_space()?.into_path())
    }

    pub(super) fn in_space(&self) -> Result<Trajectory<Point3>, diskbez::Error> {
        match &self.spatial {
            Some(own) => Ok(Trajectory::clone(own)),
            None => self.in_plane()?.placed(self.outward().rows()),
        }
    }

    /// From the coordinates of its path to the drawing's.
    pub(super) fn outward(&self) -> Affine {
        let axes = self.site.frame().map_or(Affine::IDENTITY, |own| own.axes);
        axes * Affine::shift_in_space([0.0, 0.0, self.elevation])
    }

    /// Finds where a point of its path is, but for rounding.
    pub(super) fn locator(&self) -> impl Fn(Point) -> Point3 {
        let [x, y, _, origin] = self
            .outward()
            .0
            .map(|own| Point3::from(own.map(|part| part.middle)));
        move |at| origin + x * at.x + y * at.y
    }

    /// Its control points in the drawing's coordinates, but for rounding.
    pub(super) fn controls(&self) -> Vec<Point3> {
        match &self.spatial {
            Some(own) => {
                let pieces = own.path().pieces().iter();
                pieces.flat_map(|piece| piece.points()).copied().collect()
            }
            None => {
                let points = self.path.pieces().iter().flat_map(|piece| piece.points());
                points.copied().map(self.locator()).collect()
            }
        }
    }

    /// No coordinate of its control points is much greater.
    pub(super) fn magnitude(&self) -> f64 {
        let (bounds, height) = (self.path.bounds(), self.elevation.abs() + self.level.rise);
        bounds.min.length().max(bounds.max.length()).max(height)
    }
}

impl Drawing {
    /// The least and the greatest corner of the box around all control points, in space.
    pub(super) fn corners(&self) -> [Point3; 2] {
        let mut points = self.elements.iter().flat_map(Element::controls);
        let first = points.next().unwrap_or_default();
        let each = |a: Point3, b: Point3, pick: fn(f64, f64) -> f64| {
            Point3::new(pick(a.x, b.x), pick(a.y, b.y), pick(a.z, b.z))
        };
        points.fold([first; 2], |[min, max], point| {
            [each(min, point, f64::min), each(max, point, f64::max)]
        })
    }
}
