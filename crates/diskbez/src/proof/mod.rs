//! The prover: the only code that has to be trusted. It calls no optimiser and takes no samples.
//!
//! With p = x / w and p̌ = x̌ / w̌, where x and x̌ have any number of coordinates, put
//!
//! ```text
//! X = x w̌ − x̌ w,   W = w w̌,   S = (ř − r) W.
//! ```
//!
//! The *excess* ‖p − p̌‖ − (ř − r) is then (‖X‖ − S) / W. A norm is convex and W is positive, so
//! the excess is nowhere more than its greatest value over the Bernstein coefficients of these
//! polynomials, and halving the range of t closes that bound in on the truth.
//!
//! Read [`ball`] and [`polynomial`] first, which carry rounding errors along. [`chart`] turns
//! curves into polynomials, [`cone`] forms X, S and W, and [`search`] does the halving.
//! [`difference`] puts these together for two whole curves, and [`pairing`] for matched parts, by
//! way of [`counted`]. [`reduction`], [`conversion`] and [`timed`] alone make the results that claim
//! a proof, and [`source`] carries rounding from a spline's or an arc's numbers to its pieces.
//!
//! From the rest of the crate this folder takes only value types, for their fields and their
//! coordinatewise arithmetic, and it checks again what it assumes of them. A test holds it to that.

mod ball;
mod chart;
mod cone;
mod conversion;
mod counted;
mod difference;
mod elementary;
mod lowest;
mod matching;
#[cfg_attr(not(feature = "minimax"), allow(dead_code))]
mod optimality;
mod pairing;
mod polynomial;
mod reduction;
mod search;
pub(crate) mod source;
mod timed;

pub use ball::Ball;
pub(crate) use ball::sum_up;
pub use conversion::Converted;
pub(crate) use conversion::{PieceProof, ProvedPiece};
pub(crate) use difference::Difference;
pub(crate) use lowest::lowest_within;
pub use lowest::{Bracket, Lowest, Optimality};
pub use matching::Match;
pub(crate) use optimality::Floor;
#[cfg(feature = "minimax")]
pub(crate) use optimality::{Admissible, Witness};
pub(crate) use pairing::Pairing;
pub use reduction::{Enclosure, Errors, Leak, Reduction};
pub(crate) use reduction::{Judgement, Measures, Prover, first_within};
pub(crate) use search::Coefficient;
pub use timed::Timed;
pub(crate) use timed::TimedPiece;

use crate::{Curve, ParameterMap};

/// The answer of [`verify`].
#[derive(Clone, Copy, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
#[cfg_attr(feature = "serde", serde(tag = "verdict", rename_all = "lowercase"))]
#[must_use]
pub enum Verdict {
    /// The reduced curve encloses the original at every t.
    Proved,
    /// The original is proved to stick out.
    Refuted {
        /// A parameter where it does, and by nearly the most.
        t: f64,
        /// By how much, up to rounding.
        depth: f64,
    },
    /// The two envelopes come within rounding of each other, or the numbers are too extreme for
    /// `f64`, and neither answer could be proved.
    Undecided {
        /// Where the proof failed.
        t: f64,
    },
}

/// Proves or refutes that `reduced` encloses `original`: ř(φ(t)) ≥ r(t) + ‖p(t) − p̌(φ(t))‖ for
/// every t, rounding included. Without a `map`, φ(t) = t. The curves may have any degrees.
///
/// ```
/// use diskbez::{Curve, Verdict, verify};
///
/// let arch = Curve::polynomial(vec![[0.0, 0.0].into(), [1.0, 2.0].into(), [2.0, 0.0].into()])?;
/// let chord = Curve::polynomial(vec![[0.0, 0.0].into(), [2.0, 0.0].into()])?;
/// assert_eq!(verify(&arch, &chord.clone().with_radii(vec![1.01; 2])?, None), Verdict::Proved);
/// let thin = verify(&arch, &chord.with_radii(vec![0.99; 2])?, None);
/// assert!(matches!(thin, Verdict::Refuted { t: 0.5, .. }));
/// # Ok::<(), diskbez::Error>(())
/// ```
pub fn verify(original: &Curve, reduced: &Curve, map: Option<&ParameterMap>) -> Verdict {
    Difference::new(original, reduced, map).verdict(reduced.radii())
}
