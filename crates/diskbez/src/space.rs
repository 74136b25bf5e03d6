//! Ball curves: curves in space, whose envelope is a tube.
//!
//! Each function is its planar namesake with a third coordinate: the same code, methods and proofs.
//!
//! ```
//! use diskbez::space::{self, BallCurve};
//! use diskbez::{Options, Verdict};
//!
//! let points = [[0.0, 0.0, 0.0], [1.0, 2.0, 0.0], [3.0, 2.0, 1.0], [4.0, 0.0, 3.0], [6.0, 0.0, 3.0]];
//! let path = BallCurve::in_space(points.map(Into::into).into(), vec![1.0; 5], vec![0.1; 5])?;
//! let cubic = space::reduce(&path, &Options::new(3))?;
//! assert_eq!(space::verify(&path, &cubic.curve, None), Verdict::Proved);
//! # Ok::<(), diskbez::Error>(())
//! ```

use alloc::vec::Vec;

use crate::compare::{Earlier, Row, rows};
pub use crate::geometry::point3::Point3;
#[doc(hidden)]
pub use crate::numeric::vector::Vector;
use crate::proof::Difference;
use crate::reduce::any;
use crate::{Curve, Error, Gap, Options, ParameterMap, Point, Reduction, Verdict};

/// A [`Curve`] whose control disks are balls.
pub type BallCurve = Curve<Point3>;

/// The [`Reduction`] of a ball curve.
pub type BallReduction = Reduction<Point3>;

/// A point in space known only to within a radius.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Ball {
    /// The centre.
    pub centre: Point3,
    /// The radius.
    pub radius: f64,
}

impl BallCurve {
    /// [`Curve::new`] in space.
    pub fn in_space(
        points: Vec<Point3>,
        weights: Vec<f64>,
        radii: Vec<f64>,
    ) -> Result<Self, Error> {
        Self::checked(points, weights, radii)
    }

    /// The ball at `t`.
    #[must_use]
    pub fn ball(&self, t: f64) -> Ball {
        let (centre, radius) = self.centre_and_radius(t);
        Ball { centre, radius }
    }

    /// The disk curve that is seen along the normal of `right` and `up`. If those are unit vectors at
    /// right angles, its envelope is the shadow of this curve's.
    pub fn shadow(&self, right: Point3, up: Point3) -> Result<Curve, Error> {
        // A curve that fills the range of `f64` may have a shadow that passes it.
        let along = |point: &Point3, axis| point.dot(axis).clamp(f64::MIN, f64::MAX);
        let seen = |point| Point::new(along(point, right), along(point, up));
        let points = self.points().iter().map(seen).collect();
        Curve::new(points, self.weights().to_vec(), self.radii().to_vec())
    }

    /// Its x and y alone, bit for bit. [`Curve::lifted`] puts the [`heights`](Self::heights) back.
    #[must_use]
    pub fn top_view(&self) -> Curve {
        let points = self.points().iter().map(|at| Point::new(at.x, at.y));
        Curve::new(
            points.collect(),
            self.weights().to_vec(),
            self.radii().to_vec(),
        )
        .unwrap_or_else(|_| unreachable!("a valid curve stays valid without its heights"))
    }

    /// The z of each control point.
    #[must_use]
    pub fn heights(&self) -> Vec<f64> {
        self.points().iter().map(|point| point.z).collect()
    }
}

impl Curve {
    /// The ball curve whose control points stand at these `heights` above this one's.
    pub fn lifted(&self, heights: &[f64]) -> Result<BallCurve, Error> {
        if heights.len() != self.points().len() {
            return Err(Error::UnequalLists {
                field: "heights",
                count: heights.len(),
                points: self.points().len(),
            });
        }
        let points = self.points().iter().zip(heights);
        let points = points.map(|(at, &z)| Point3::new(at.x, at.y, z));
        BallCurve::in_space(
            points.collect(),
            self.weights().to_vec(),
            self.radii().to_vec(),
        )
    }
}

// These carry a result in space to where it is drawn, and back. Its figures and its verdict stay
// those of the curves in space: nothing is claimed of a shadow.
#[doc(hidden)]
impl<V> Reduction<V> {
    pub fn with_curve<W>(&self, curve: Curve<W>) -> Reduction<W> {
        Reduction {
            curve,
            error: self.error,
            enclosure: self.enclosure.clone(),
            map: self.map.clone(),
            optimality: self.optimality,
        }
    }
}

#[doc(hidden)]
impl BallReduction {
    pub fn shadow(&self, right: Point3, up: Point3) -> Result<Reduction, Error> {
        Ok(self.with_curve(self.curve.shadow(right, up)?))
    }

    pub fn top_view(&self) -> Reduction {
        self.with_curve(self.curve.top_view())
    }
}

#[doc(hidden)]
impl Reduction {
    pub fn lifted(&self, heights: &[f64]) -> Result<BallReduction, Error> {
        Ok(self.with_curve(self.curve.lifted(heights)?))
    }
}

/// [`crate::reduce()`] in space.
pub fn reduce(curve: &BallCurve, options: &Options) -> Result<BallReduction, Error> {
    any::reduce(curve, options)
}

/// [`crate::reduce_within`] in space.
pub fn reduce_within(
    curve: &BallCurve,
    tolerance: f64,
    options: &Options,
) -> Result<BallReduction, Error> {
    any::reduce_within(curve, tolerance, options)
}

/// [`crate::reduce_to`] in space.
pub fn reduce_to(
    curve: &BallCurve,
    tolerance: Option<f64>,
    options: &Options,
) -> Result<BallReduction, Error> {
    any::reduce_to(curve, tolerance, options)
}

/// [`crate::assess`] in space.
pub fn assess(
    original: &BallCurve,
    reduced: &BallCurve,
    map: Option<&ParameterMap>,
) -> Result<BallReduction, Error> {
    any::assess(original, reduced, map)
}

/// [`crate::verify`] in space.
pub fn verify(original: &BallCurve, reduced: &BallCurve, map: Option<&ParameterMap>) -> Verdict {
    Difference::new(original, reduced, map).verdict(reduced.radii())
}

/// [`Reduction::profile`] in space.
#[must_use]
pub fn profile(result: &BallReduction, original: &BallCurve) -> Vec<Gap> {
    result.gaps(original)
}

/// [`crate::compare::compare`] in space.
pub fn compare(curve: &BallCurve, options: &Options) -> Result<Vec<Row<Point3>>, Error> {
    rows(curve, options)
}

/// [`Row::ours`] in space.
pub fn ours(curve: &BallCurve, options: &Options) -> Result<Row<Point3>, Error> {
    Row::of_ours(curve, options)
}

/// [`Row::earlier`] in space.
pub fn earlier(
    curve: &BallCurve,
    options: &Options,
    method: Earlier,
) -> Result<Row<Point3>, Error> {
    Row::of_earlier(curve, options, method)
}
