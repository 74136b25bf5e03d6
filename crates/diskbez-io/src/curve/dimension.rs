//! One name for each of the core's planar functions and its twin in space.

use diskbez::compare::{self, Earlier, Row};
use diskbez::convert::Settings;
use diskbez::space::{self, Point3, Vector};
use diskbez::{Curve, Error, Options, ParameterMap, Point, Reduction, Verdict};
use serde::Serialize;

use super::orbit::Orbit;
use super::pieces::Pieces;

/// [`Point`] or [`Point3`], for code that serves curves of both.
///
/// ```
/// use diskbez::{Curve, Error, Options};
/// use diskbez_io::space::Dimension;
///
/// fn chord_error<V: Dimension>(curve: &Curve<V>) -> Result<f64, Error> {
///     Ok(V::reduce_to(curve, None, &Options::new(1))?.error.max)
/// }
/// let arch = diskbez_io::link::decode_disks("0,0;1,2;2,0")?;
/// assert!(chord_error(&arch.lifted(&[0.0, 2.0, 0.0])?)? > chord_error(&arch)?);
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub trait Dimension: Vector + Serialize {
    /// Whether points have a z.
    const HAS_Z: bool = Self::DIMENSION == 3;

    /// [`diskbez::reduce_to`].
    fn reduce_to(
        curve: &Curve<Self>,
        tolerance: Option<f64>,
        options: &Options,
    ) -> Result<Reduction<Self>, Error>;

    /// [`diskbez::verify`].
    fn verify(original: &Curve<Self>, reduced: &Curve<Self>, map: Option<&ParameterMap>)
    -> Verdict;

    /// [`compare::compare`].
    fn compare(curve: &Curve<Self>, options: &Options) -> Result<Vec<Row<Self>>, Error>;

    /// [`Row::ours`].
    fn ours(curve: &Curve<Self>, options: &Options) -> Result<Row<Self>, Error>;

    /// [`Row::earlier`].
    fn earlier(curve: &Curve<Self>, options: &Options, method: Earlier)
    -> Result<Row<Self>, Error>;

    /// [`Pieces::new`], or [`Pieces::in_space`].
    fn pieces(curve: &Curve<Self>, settings: &Settings) -> Result<Pieces<Self>, Error>;

    /// The centre and the radius at `t`.
    fn eval(curve: &Curve<Self>, t: f64) -> (Self, f64);

    /// What a picture shows of `curve`: its shadow, or a planar curve itself.
    fn seen(curve: &Curve<Self>, orbit: Orbit) -> Curve;
}

impl Dimension for Point {
    fn reduce_to(
        curve: &Curve,
        tolerance: Option<f64>,
        options: &Options,
    ) -> Result<Reduction, Error> {
        diskbez::reduce_to(curve, tolerance, options)
    }

    fn verify(original: &Curve, reduced: &Curve, map: Option<&ParameterMap>) -> Verdict {
        diskbez::verify(original, reduced, map)
    }

    fn compare(curve: &Curve, options: &Options) -> Result<Vec<Row>, Error> {
        compare::compare(curve, options)
    }

    fn ours(curve: &Curve, options: &Options) -> Result<Row, Error> {
        Row::ours(curve, options)
    }

    fn earlier(curve: &Curve, options: &Options, method: Earlier) -> Result<Row, Error> {
        Row::earlier(curve, options, method)
    }

    fn pieces(curve: &Curve, settings: &Settings) -> Result<Pieces, Error> {
        Pieces::new(curve, settings)
    }

    fn eval(curve: &Curve, t: f64) -> (Self, f64) {
        let disk = curve.eval(t);
        (disk.centre, disk.radius)
    }

    fn seen(curve: &Curve, _: Orbit) -> Curve {
        curve.clone()
    }
}

impl Dimension for Point3 {
    fn reduce_to(
        curve: &Curve<Self>,
        tolerance: Option<f64>,
        options: &Options,
    ) -> Result<Reduction<Self>, Error> {
        space::reduce_to(curve, tolerance, options)
    }

    fn verify(
        original: &Curve<Self>,
        reduced: &Curve<Self>,
        map: Option<&ParameterMap>,
    ) -> Verdict {
        space::verify(original, reduced, map)
    }

    fn compare(curve: &Curve<Self>, options: &Options) -> Result<Vec<Row<Self>>, Error> {
        space::compare(curve, options)
    }

    fn ours(curve: &Curve<Self>, options: &Options) -> Result<Row<Self>, Error> {
        space::ours(curve, options)
    }

    fn earlier(
        curve: &Curve<Self>,
        options: &Options,
        method: Earlier,
    ) -> Result<Row<Self>, Error> {
        space::earlier(curve, options, method)
    }

    fn pieces(curve: &Curve<Self>, settings: &Settings) -> Result<Pieces<Self>, Error> {
        Pieces::in_space(curve, settings)
    }

    fn eval(curve: &Curve<Self>, t: f64) -> (Self, f64) {
        let ball = curve.ball(t);
        (ball.centre, ball.radius)
    }

    fn seen(curve: &Curve<Self>, orbit: Orbit) -> Curve {
        orbit.shadow(curve)
    }
}
