//! The direction that a curve in space is seen from.

use std::fmt;
use std::str::FromStr;

use diskbez::Curve;
use diskbez::space::{BallCurve, Point3};

use crate::Error;
use crate::error::quote;
use crate::number::{parse_finite, shortest};

/// A direction of view with z up, written `azimuth,elevation` in degrees, or as `top`, `front` or `side`.
///
/// At an azimuth of 0 the viewer looks along y, and as it grows the viewer goes round toward x.
///
/// ```
/// use diskbez_io::space::Orbit;
///
/// assert_eq!("450,0".parse::<Orbit>()?, Orbit::SIDE);
/// assert_eq!(Orbit::SIDE.toward(), [1.0, 0.0, 0.0].into());
/// # Ok::<(), diskbez_io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Orbit {
    azimuth: f64,
    elevation: f64,
}

impl Orbit {
    /// x to the right and y up.
    pub const TOP: Self = Self::exactly(0.0, 90.0);
    /// x to the right and z up.
    pub const FRONT: Self = Self::exactly(0.0, 0.0);
    /// y to the right and z up.
    pub const SIDE: Self = Self::exactly(90.0, 0.0);
    /// The default, from which no two axes line up.
    pub const OBLIQUE: Self = Self::exactly(30.0, 25.0);

    const NAMED: [(&str, Self); 3] = [
        ("top", Self::TOP),
        ("front", Self::FRONT),
        ("side", Self::SIDE),
    ];

    const fn exactly(azimuth: f64, elevation: f64) -> Self {
        Self { azimuth, elevation }
    }

    /// The azimuth is brought into (−180, 180] by whole turns, and the elevation is held to
    /// [−90, 90]. An angle that is not finite counts as 0.
    pub fn new(azimuth: f64, elevation: f64) -> Self {
        let finite = |angle: f64| if angle.is_finite() { angle } else { 0.0 };
        let azimuth = match finite(azimuth) % 360.0 {
            past if past > 180.0 => past - 360.0,
            short if short <= -180.0 => short + 360.0,
            within => within,
        };
        // Adding 0 clears −0.
        Self::exactly(azimuth + 0.0, finite(elevation).clamp(-90.0, 90.0) + 0.0)
    }

    /// The turn about z, in degrees.
    pub fn azimuth(self) -> f64 {
        self.azimuth
    }

    /// The viewer's angle above the plane z = 0, in degrees.
    pub fn elevation(self) -> f64 {
        self.elevation
    }

    /// The unit vector that points to the right of the picture.
    pub fn right(self) -> Point3 {
        let (sin, cos) = sin_cos(self.azimuth);
        Point3::new(cos, sin, 0.0)
    }

    /// The unit vector that points up the picture.
    pub fn up(self) -> Point3 {
        self.toward().cross(self.right())
    }

    /// The unit vector that points at the viewer.
    pub fn toward(self) -> Point3 {
        let (right, (rise, run)) = (self.right(), sin_cos(self.elevation));
        Point3::new(run * right.y, -run * right.x, rise)
    }

    /// The disk curve that is seen. Its envelope is the shadow of the tube.
    pub fn shadow(self, curve: &BallCurve) -> Curve {
        let shadow = curve.shadow(self.right(), self.up());
        // `expect` would bring the error's `Debug` into the page's first paint.
        shadow.unwrap_or_else(|_| unreachable!("an orbit's directions are finite"))
    }
}

/// Exact at each right angle, so that a named view drops one coordinate and keeps the others.
fn sin_cos(degrees: f64) -> (f64, f64) {
    let quarters = (degrees / 90.0).round();
    let rest = (degrees - 90.0 * quarters).to_radians();
    let (sin, cos) = (libm::sin(rest), libm::cos(rest));
    match quarters as i8 {
        0 => (sin, cos),
        1 => (cos, -sin),
        -1 => (-cos, sin),
        _ => (-sin, -cos),
    }
}

impl Default for Orbit {
    fn default() -> Self {
        Self::OBLIQUE
    }
}

impl fmt::Display for Orbit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{},{}", shortest(self.azimuth), shortest(self.elevation))
    }
}

impl FromStr for Orbit {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self, Error> {
        let is_called = |(name, _): &(&str, Self)| name.eq_ignore_ascii_case(text.trim());
        let named = Self::NAMED.into_iter().find(is_called);
        let angles = || {
            let (azimuth, elevation) = text.split_once(',')?;
            let elevation = parse_finite(elevation).filter(|angle| angle.abs() <= 90.0)?;
            Some(Self::new(parse_finite(azimuth)?, elevation))
        };
        named
            .map(|(_, orbit)| orbit)
            .or_else(angles)
            .ok_or_else(|| {
                Error::malformed(format!(
                    "{} is not a direction of view; write top, front, side, or azimuth,elevation \
                 in degrees with an elevation from -90 to 90",
                    quote(text)
                ))
            })
    }
}
