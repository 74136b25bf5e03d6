//! The box around some points, in any dimension, and the sizes that follow from it.

use super::piece::greatest;
use crate::numeric::vector::Vector;
use crate::{Bounds, Curve, Point};

/// The widest gap that is closed, as a share of the path's size: numbers written with ten digits.
const GAP: f64 = 1e-9;
/// A gap of so many ulps is closed too, for a small path far from the origin.
const GAP_ULPS: f64 = 256.0;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Extent<V> {
    pub(crate) min: V,
    pub(crate) max: V,
}

impl<V: Vector> Extent<V> {
    /// Around the control points; the origin if there are none.
    pub(crate) fn of<'a>(pieces: impl IntoIterator<Item = &'a Curve<V>>) -> Self {
        let mut points = pieces.into_iter().flat_map(Curve::points).copied();
        let first = points.next().unwrap_or(V::ZERO);
        let widen = |(min, max): (V, V), point| {
            (min.zip_with(point, f64::min), max.zip_with(point, f64::max))
        };
        let (min, max) = points.fold((first, first), widen);
        Self { min, max }
    }

    pub(crate) fn diagonal(self) -> f64 {
        self.min.distance(self.max)
    }

    /// The step between neighbouring numbers, at most, anywhere in the box.
    pub(crate) fn ulp(self) -> f64 {
        let reach = |axis| self.min.along(axis).abs().max(self.max.along(axis).abs());
        (f64::EPSILON * greatest((0..V::DIMENSION).map(reach))).max(f64::MIN_POSITIVE)
    }

    /// The widest gap that is closed in a path of this extent.
    pub(super) fn allowed_gap(self) -> f64 {
        GAP * self.diagonal() + GAP_ULPS * self.ulp()
    }
}

impl From<Bounds> for Extent<Point> {
    fn from(Bounds { min, max }: Bounds) -> Self {
        Self { min, max }
    }
}
