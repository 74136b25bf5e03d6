//! A curve whose dimension only its input knows.

use diskbez::Curve;
use diskbez::space::BallCurve;
use serde::Serialize;

use crate::{Error, ErrorKind};

/// A curve in the plane or in space. It serialises as a curve file.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[serde(untagged)]
pub enum AnyCurve {
    /// Its points have two coordinates.
    Plane(Curve),
    /// Its points have three.
    Space(BallCurve),
}

impl AnyCurve {
    /// `curve`, lifted to its `heights` if it has any.
    pub fn from_parts(curve: Curve, heights: Option<&[f64]>) -> Result<Self, diskbez::Error> {
        Ok(match heights {
            Some(heights) => Self::Space(curve.lifted(heights)?),
            None => Self::Plane(curve),
        })
    }

    /// Its x and y, and its heights if it is in space, as a [`Document`](crate::Document) holds them.
    pub fn into_parts(self) -> (Curve, Option<Vec<f64>>) {
        match self {
            Self::Plane(curve) => (curve, None),
            Self::Space(curve) => (curve.top_view(), Some(curve.heights())),
        }
    }

    /// The curve, which must be planar.
    pub fn into_planar(self) -> Result<Curve, diskbez::Error> {
        match self {
            Self::Plane(curve) => Ok(curve),
            Self::Space(_) => Err(diskbez::Error::InSpace),
        }
    }
}

/// Two curves of one dimension.
#[derive(Clone, Debug, PartialEq)]
pub enum Pair {
    /// Both are planar.
    Plane(Curve, Curve),
    /// Both are in space.
    Space(BallCurve, BallCurve),
}

impl Pair {
    /// Each curve comes after its name, for the error if they differ in dimension.
    pub fn new(first: (&str, AnyCurve), second: (&str, AnyCurve)) -> Result<Self, Error> {
        use AnyCurve::{Plane, Space};
        match (first, second) {
            ((_, Plane(first)), (_, Plane(second))) => Ok(Self::Plane(first, second)),
            ((_, Space(first)), (_, Space(second))) => Ok(Self::Space(first, second)),
            ((planar, Plane(_)), (other, _)) | ((other, _), (planar, _)) => Err(Error::new(
                ErrorKind::Invalid,
                format!(
                    "{planar}: its points have 2 coordinates, but those of {other} have 3; \
                     give both curves the same dimension, with a z in both or in neither"
                ),
            )),
        }
    }
}
