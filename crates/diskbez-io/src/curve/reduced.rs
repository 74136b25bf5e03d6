//! What stands for a curve: one of lower degree, or several pieces.

use diskbez::{Curve, Disk, Point, Reduction};

use crate::Pieces;
use crate::space::Dimension;

/// Either kind of result, for what shows or writes both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Reduced<'a, V = Point> {
    /// One curve.
    Curve(&'a Reduction<V>),
    /// A chain of pieces.
    Pieces(&'a Pieces<V>),
}

impl<'a, V: Dimension> Reduced<'a, V> {
    /// The one curve's result, unless there are pieces.
    pub fn reduction(self) -> Option<&'a Reduction<V>> {
        match self {
            Self::Curve(result) => Some(result),
            Self::Pieces(_) => None,
        }
    }

    /// The pieces, unless there is one curve.
    pub fn pieces(self) -> Option<&'a Pieces<V>> {
        match self {
            Self::Curve(_) => None,
            Self::Pieces(pieces) => Some(pieces),
        }
    }

    /// The one curve, or each piece.
    pub fn curves(self) -> &'a [Curve<V>] {
        match self {
            Self::Curve(result) => std::slice::from_ref(&result.curve),
            Self::Pieces(pieces) => &pieces.curves,
        }
    }

    /// The proved bound on the distance between the centres.
    pub fn max_error(self) -> f64 {
        match self {
            Self::Curve(result) => result.error.max,
            Self::Pieces(pieces) => pieces.max_error,
        }
    }

    /// The root mean square of that distance.
    pub fn rms(self) -> f64 {
        match self {
            Self::Curve(result) => result.error.rms,
            Self::Pieces(pieces) => pieces.rms,
        }
    }

    /// What a legend calls it, such as `Reduced, degree 5` or `4 pieces of degree 3`.
    #[doc(hidden)]
    pub fn name(self) -> String {
        match self {
            Self::Curve(result) => format!("Reduced, degree {}", result.curve.degree()),
            Self::Pieces(pieces) => {
                let count = pieces.curves.len();
                let plural = if count == 1 { "" } else { "s" };
                format!("{count} piece{plural} of degree {}", pieces.degree())
            }
        }
    }
}

impl Reduced<'_> {
    /// The disk that is matched to the original's `t`.
    pub fn disk_at(self, t: f64) -> Disk {
        match self {
            Self::Curve(result) => result.curve.eval(result.matched(t)),
            Self::Pieces(pieces) => pieces.disk_at(t),
        }
    }
}
