use super::Path;
use crate::numeric::vector::Vector;
use crate::proof::source::Extent;
use crate::{Bounds, Curve, Error, MAX_DEGREE};

/// The most pieces that are fitted to one path. Those that pass through do not count.
pub const MAX_PIECES: usize = 100_000;

/// The default [`Settings::corner`], in degrees. Drawing programs flatten a circle to 12 sides or more.
pub const DEFAULT_CORNER: f64 = 30.0;

/// The default tolerance as a share of a drawing's diagonal: finer than a screen or a cutter shows.
const DEFAULT_SHARE: f64 = 1e-4;
/// It is at least so many ulps, which a power of ten below still leaves far above the least.
const DEFAULT_ULPS: f64 = 1e4;
/// It stays within this and its reciprocal, so that it is a normal number.
const DEFAULT_RANGE: f64 = 1e305;
/// Keeps the logarithm of an exact power of ten from falling just short of a whole number.
const LOGARITHM_SLACK: f64 = 1e-9;
/// The least tolerance has room for control points rounded by so many ulps, and for a proof that
/// rounds so many times at the path's own size.
const LEAST_ULPS: f64 = 32.0;
const PROOF_ROUNDINGS: f64 = 4096.0;

/// What [`convert`](super::convert) aims for.
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[non_exhaustive]
pub struct Settings {
    /// The greatest distance between the source and the result, in the path's own units.
    pub tolerance: f64,
    /// The highest degree of a piece: 1 for polylines, 2 for fonts. The default is 3.
    #[cfg_attr(feature = "serde", serde(default = "cubic"))]
    pub degree: usize,
    /// Whether pieces may have weights. By default they are polynomial.
    #[cfg_attr(feature = "serde", serde(default))]
    pub rational: bool,
    /// Whether to refit what already meets the degree, polylines included.
    #[cfg_attr(feature = "serde", serde(default))]
    pub simplify: bool,
    /// When simplifying, a joint that turns by more than this stays a corner. It is in degrees,
    /// from 0 to 180.
    #[cfg_attr(feature = "serde", serde(default = "default_corner"))]
    pub corner: f64,
    /// Whether to put a joint wherever the tangent is level or upright, as font tools require.
    #[cfg_attr(feature = "serde", serde(default))]
    pub keep_extrema: bool,
    /// Whether to give lines and circular arcs, tangent wherever the source is smooth. The degree
    /// and `rational` are then not read, and [`segments`](super::segments) lists the result.
    #[cfg_attr(feature = "serde", serde(default))]
    pub arcs: bool,
}

const fn cubic() -> usize {
    3
}

const fn default_corner() -> f64 {
    DEFAULT_CORNER
}

impl Settings {
    /// Polynomial cubics within `tolerance`.
    pub const fn new(tolerance: f64) -> Self {
        Self {
            tolerance,
            degree: cubic(),
            rational: false,
            simplify: false,
            corner: default_corner(),
            keep_extrema: false,
            arcs: false,
        }
    }

    /// The same settings with another degree.
    #[must_use]
    pub const fn with_degree(self, degree: usize) -> Self {
        Self { degree, ..self }
    }

    /// The same settings, with weights allowed or not.
    #[must_use]
    pub const fn with_rational(self, rational: bool) -> Self {
        Self { rational, ..self }
    }

    /// The same settings, refitting what already meets the degree or not.
    #[must_use]
    pub const fn with_simplify(self, simplify: bool) -> Self {
        Self { simplify, ..self }
    }

    /// The same settings, with another least turn of a corner, in degrees.
    #[must_use]
    pub const fn with_corner(self, corner: f64) -> Self {
        Self { corner, ..self }
    }

    /// The same settings, with joints at the extrema or not.
    #[must_use]
    pub const fn with_keep_extrema(self, keep_extrema: bool) -> Self {
        Self {
            keep_extrema,
            ..self
        }
    }

    /// The same settings, with lines and circular arcs for the target or not.
    #[must_use]
    pub const fn with_arcs(self, arcs: bool) -> Self {
        Self { arcs, ..self }
    }

    /// Whether pieces that already meet the target may change too.
    pub const fn refits(&self) -> bool {
        self.simplify || self.keep_extrema
    }

    /// Whether a piece already meets the target. It then passes through unchanged, unless these
    /// settings [refit](Self::refits).
    pub fn admits(&self, piece: &Curve) -> bool {
        if self.arcs {
            return super::arcs::admits(piece, self.tolerance);
        }
        self.has_form(piece)
    }

    /// Whether a piece has the degree and the weights that are asked for.
    pub(super) fn has_form<V: Vector>(&self, piece: &Curve<V>) -> bool {
        piece.degree() <= self.degree && (self.rational || piece.is_polynomial())
    }

    /// The checks that need no path, which [`convert`](super::convert) makes first.
    pub fn validate(&self) -> Result<(), Error> {
        let Self {
            tolerance, degree, ..
        } = *self;
        Error::check_tolerance(tolerance)?;
        if !(1..=MAX_DEGREE).contains(&degree) {
            Err(Error::DegreeRange { degree })
        } else if !(0.0..=180.0).contains(&self.corner) {
            Err(Error::CornerRange {
                degrees: self.corner,
            })
        } else {
            Ok(())
        }
    }
}

/// A tolerance for a drawing with these bounds: the greatest power of ten that is at most 1e-4 of
/// their diagonal, or a greater one if `f64` could not honour that.
///
/// ```
/// use diskbez::{Bounds, Point, convert::default_tolerance};
///
/// let a4 = Bounds { min: Point::ZERO, max: Point::new(210.0, 297.0) };
/// assert_eq!(default_tolerance(a4), 0.01);
/// ```
pub fn default_tolerance(bounds: Bounds) -> f64 {
    tolerance_for(bounds.into())
}

impl<V: Vector> Path<V> {
    /// The [`default_tolerance`] for the box around the control points.
    pub fn default_tolerance(&self) -> f64 {
        tolerance_for(Extent::of(self.pieces()))
    }
}

fn tolerance_for<V: Vector>(extent: Extent<V>) -> f64 {
    let size = Some(extent.diagonal()).filter(|&size| size > 0.0);
    let wanted = (DEFAULT_SHARE * size.unwrap_or(1.0)).max(DEFAULT_ULPS * extent.ulp());
    let exponent = libm::floor(
        libm::log10(wanted.clamp(1.0 / DEFAULT_RANGE, DEFAULT_RANGE)) + LOGARITHM_SLACK,
    );
    // Powers up to 1e22 are exact, so their reciprocals print as short decimals.
    let power = libm::pow(10.0, exponent.abs());
    if exponent < 0.0 { 1.0 / power } else { power }
}

/// The least tolerance for a path of this extent.
pub(super) fn least_tolerance<V: Vector>(extent: Extent<V>) -> f64 {
    LEAST_ULPS * extent.ulp() + PROOF_ROUNDINGS * f64::EPSILON * extent.diagonal()
}
