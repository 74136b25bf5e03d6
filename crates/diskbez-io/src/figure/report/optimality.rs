//! What a floor proves, in words.

use diskbez::{Bracket, Lowest, Reduction};

use super::{DIGITS, figure, lower_bound, upper_bound};
use crate::space::Dimension;

/// How near a result is to the best possible, if it has a floor and an error.
///
/// ```
/// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2&method=minimax")?;
/// let words = diskbez_io::report::closeness(&document.reduce()?);
/// assert!(words.is_some_and(|words| words.starts_with("within 0.")));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn closeness<V: Dimension>(result: &Reduction<V>) -> Option<String> {
    let (floor, max) = (result.optimality?.lower_bound, result.error.max);
    // Each figure is rounded up, in tenths.
    let tenths = |value: f64| (value * 10.0).floor() / 10.0 + 0.1;
    match max / floor {
        _ if floor == 0.0 => None,
        ratio if ratio < 2.0 => Some(format!(
            "within {:.1}% of the best possible",
            tenths(100.0 * (ratio - 1.0))
        )),
        ratio => Some(format!(
            "within {:.1} times the best possible",
            tenths(ratio)
        )),
    }
}

/// Why a degree that a tolerance chose is no lower: one sentence, if the result says.
pub fn lowest_degree<V: Dimension>(result: &Reduction<V>) -> Option<String> {
    let Lowest { proved, below, .. } = result.optimality?.lowest?;
    let own = result.curve.degree();
    Some(match (proved, below) {
        (true, None) if own == 1 => "Degree 1 is the lowest there is.".to_owned(),
        (true, None) => format!("Degree {own} is the lowest that the end conditions allow."),
        (false, None) => format!(
            "Degree {own} is the lowest found; degree {} gave no result.",
            own - 1
        ),
        (
            true,
            Some(Bracket {
                degree,
                lower_bound: floor,
                ..
            }),
        ) => format!(
            "Degree {own} is proved the lowest: degree {degree} cannot come closer than {}.",
            lower_bound(floor, DIGITS)
        ),
        (
            false,
            Some(Bracket {
                degree,
                lower_bound: floor,
                max,
                ..
            }),
        ) => format!(
            "Degree {own} is the lowest found, not proved the lowest: the tolerance falls between the two bounds of degree {degree}, {} and {}.",
            lower_bound(floor, DIGITS),
            upper_bound(max)
        ),
    })
}

/// The lines of a report; none without a floor.
pub(super) fn paragraph<V: Dimension>(result: &Reduction<V>) -> String {
    let Some(optimality) = result.optimality else {
        return String::new();
    };
    let weights = match optimality.weight_limit {
        1.0 => "equal weights".to_owned(),
        limit => format!("weights within a ratio of {}", figure(limit)),
    };
    let floor = match closeness(result) {
        Some(closeness) => format!(
            "Proved: no curve of degree {} with these ends and {weights}\nhas a max error below {}, so this one is {closeness}.\n",
            result.curve.degree(),
            lower_bound(optimality.lower_bound, DIGITS),
        ),
        None if result.error.max == 0.0 => String::new(),
        None => "No floor above 0 is proved: at this error, rounding leaves none.\n".to_owned(),
    };
    floor + &lowest_degree(result).map_or_else(String::new, |sentence| sentence + "\n")
}
