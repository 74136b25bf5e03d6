use alloc::string::String;

use crate::{Continuity, MAX_DEGREE, Method};

/// Why a curve could not be made or reduced. Each message names the field and the remedy.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs, reason = "each variant's message explains its fields")]
pub enum Error {
    #[error("points: a curve needs 2 to {} points (degree 1 to {MAX_DEGREE}), but there are {count}", MAX_DEGREE + 1)]
    PointCount { count: usize },

    #[error("{field}: there are {count} for {points} points; give one for each point")]
    UnequalLists {
        field: &'static str,
        count: usize,
        points: usize,
    },

    #[error("{field}[{index}] is not finite; give an ordinary number")]
    NotFinite { field: &'static str, index: usize },

    #[error("weights[{index}] is {value:?}; give a weight greater than 0")]
    Weight { index: usize, value: f64 },

    #[error("radii[{index}] is {value:?}; give a radius of 0 or more")]
    Radius { index: usize, value: f64 },

    #[error(
        "degree: the curve is a straight segment, of degree 1, and has no lower degree; add a point"
    )]
    AlreadyLowest,

    #[error("degree: a curve of degree {from} cannot be reduced to degree {to}; choose {}", span(1, from - 1))]
    Degree { from: usize, to: usize },

    #[error(
        "degree: a curve of degree {from} cannot be elevated to degree {to}; choose {}", span(*from, MAX_DEGREE)
    )]
    Elevation { from: usize, to: usize },

    #[error(
        "continuity: {continuity} has an order below -1; use -1 for a free end, 0 to keep the end point, 1 to keep its tangent too"
    )]
    ContinuityOrder { continuity: Continuity },

    #[error("continuity: {continuity} needs degree {} or more, not {degree}; lower the continuity or raise the degree", continuity.lowest_degree())]
    Continuity {
        continuity: Continuity,
        degree: usize,
    },

    #[error("weight limit: {value:?} is not a finite ratio of 1 or more; try 100")]
    WeightLimit { value: f64 },

    #[error("{field}: {name:?} is not known; choose {choices}")]
    UnknownName {
        field: &'static str,
        name: String,
        choices: String,
    },

    #[error(
        "method: `{method}` is not in this build; turn on the `{method}` feature, or choose `fit`"
    )]
    MethodUnavailable { method: Method },

    #[error(
        "tolerance: {value:?} is not a finite number greater than 0; give a distance in the curve's own units"
    )]
    Tolerance { value: f64 },

    #[error(
        "tolerance: this method found no lower degree within {tolerance:?}; the nearest is degree {degree}, at {distance:.3e}; try `minimax`, raise the tolerance, or convert the curve into several pieces"
    )]
    ToleranceUnmet {
        tolerance: f64,
        degree: usize,
        distance: f64,
    },

    #[error(
        "method: pieces are asked for, and they are no single curve; split the curve, or choose a method"
    )]
    NotOneCurve,

    #[error("points: the curve is in space, and this is for the plane; reduce it in space")]
    InSpace,

    #[error("map: {fault}; take the map unchanged from a `shape` result")]
    Map { fault: &'static str },

    #[error(
        "points: the result does not fit in 64-bit floating point; scale the curve nearer to unit size, or lower the continuity"
    )]
    OutOfRange,

    #[error(
        "weights: at a ratio of {weight_ratio:.1e} between the greatest and the least, no bound could be proved in 64-bit floating point; bring the weights closer together, or lower the continuity"
    )]
    Unproved { weight_ratio: f64 },

    #[error("pieces: a path needs at least one")]
    EmptyPath,

    #[error(
        "pieces[{after}] starts {gap:.3e} from the end of pieces[{before}]; join them with a line, or start a new path"
    )]
    Gap {
        before: usize,
        after: usize,
        gap: f64,
    },

    #[error("degree: {degree} is out of range; choose 1 to {MAX_DEGREE}")]
    DegreeRange { degree: usize },

    #[error("points: this spline needs at least {needed}, but there are {count}")]
    SplinePoints { count: usize, needed: usize },

    #[error("points: a spline needs at least 2 distinct fit points")]
    FitPoints,

    #[error("knots: this spline's degree and points need {needed}, but there are {count}")]
    KnotCount { count: usize, needed: usize },

    #[error("knots[{index}] is less than the one before it; give knots that never fall")]
    KnotOrder { index: usize },

    #[error("knots: the spline starts and ends at the same knot, so it has no curve")]
    EmptySpline,

    #[error(
        "tolerance: {tolerance:?} is too small for 64-bit floating point at these coordinates; give {:.1e} or more",
        least * 1.1
    )]
    ToleranceTooSmall { tolerance: f64, least: f64 },

    #[error(
        "tolerance: {tolerance:?} needs more than {} pieces for one path; raise the tolerance or the degree",
        crate::convert::MAX_PIECES
    )]
    TooManyPieces { tolerance: f64 },

    #[error(
        "pieces[{piece}]: no bound could be proved in 64-bit floating point; raise the tolerance, or bring the weights closer together"
    )]
    Unconverted { piece: usize },

    #[error(
        "degree: this curve of degree {degree} is not a polynomial of degree 3 or less; convert it to cubics first"
    )]
    NotCubic { degree: usize },

    #[error("rounding[{piece}]: give each piece one bound, from 0 to its least radius")]
    Rounding { piece: usize },

    #[error(
        "tolerance: no lower degree is within {tolerance:?}: with these ends and weights, degree {degree} cannot come closer than {}; the nearest is degree {degree}, at {}; raise the tolerance, or convert the curve into several pieces",
        figure(*lower_bound, false), figure(*distance, true)
    )]
    ToleranceImpossible {
        tolerance: f64,
        degree: usize,
        lower_bound: f64,
        distance: f64,
    },

    #[error(
        "tolerance: {tolerance:?} falls between the two bounds of degree {degree}: none can come closer than {}, and the nearest is degree {degree}, at {}; raise the tolerance, or convert the curve into several pieces",
        figure(*lower_bound, false), figure(*distance, true)
    )]
    ToleranceUndecided {
        tolerance: f64,
        degree: usize,
        lower_bound: f64,
        distance: f64,
    },

    #[error("corner: {degrees:?} is out of range; choose 0 to 180 degrees")]
    CornerRange { degrees: f64 },

    #[error("ranges: these pieces need {needed} values of the parameter, but there are {count}")]
    BreakCount { count: usize, needed: usize },

    #[error("pieces[{}]: its range does not rise; give it an end greater than its start", index - 1)]
    BreakOrder { index: usize },

    #[error(
        "ranges: value {index} of the parameter is beyond ±1e150; scale the parameter nearer to unit size"
    )]
    BreakRange { index: usize },

    #[error(
        "knots: near {at:?}, 64-bit floating point has too few values of the parameter for the pieces that this tolerance needs; raise the tolerance, or shift the knots nearer to 0"
    )]
    TooFewParameters { at: f64 },

    #[error(
        "degree: C² joins need degree 3 or more, not {degree}; raise the degree, or lower the continuity"
    )]
    JoinsDegree { degree: usize },

    #[error(
        "arcs: lines and arcs run at an even speed, so they cannot keep the parameter; choose one or the other"
    )]
    TimedArcs,
}

impl Error {
    pub(crate) fn check_tolerance(value: f64) -> Result<(), Self> {
        if value > 0.0 && value.is_finite() {
            Ok(())
        } else {
            Err(Self::Tolerance { value })
        }
    }

    pub(crate) fn unproved<V: crate::numeric::vector::Vector>(curve: &crate::Curve<V>) -> Self {
        Self::Unproved {
            weight_ratio: crate::numeric::float::ratio(curve.weights()).min(f64::MAX),
        }
    }
}

/// The whole numbers from `low` to `high`, in words.
fn span(low: usize, high: usize) -> String {
    if low == high {
        alloc::format!("{low}")
    } else {
        alloc::format!("{low} to {high}")
    }
}

/// A bound to four figures, rounded up or down so that it is still one.
fn figure(bound: f64, is_upper: bool) -> String {
    // Half a unit of the fourth figure is at most this share of a number.
    const HALF_UNIT: f64 = 5.01e-4;
    alloc::format!(
        "{:.3e}",
        bound
            * if is_upper {
                1.0 + HALF_UNIT
            } else {
                1.0 - HALF_UNIT
            }
    )
}
