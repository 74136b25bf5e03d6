use alloc::vec::Vec;

use crate::proof::Difference;
use crate::{Curve, ParameterMap};

/// The ranges of t, in order, into which the prover halves [0, 1] when it judges whether `reduced`
/// encloses `original`. If it does, the Bernstein coefficients on each range show it.
///
/// ```
/// let [.., example] = diskbez::examples::paper();
/// let reduced = diskbez::reduce(&example.curve, &example.options)?.curve;
/// let intervals = diskbez::explain::proof_intervals(&example.curve, &reduced, None);
/// assert!(intervals.windows(2).all(|pair| pair[0][1] == pair[1][0]));
/// # Ok::<(), diskbez::Error>(())
/// ```
pub fn proof_intervals(
    original: &Curve,
    reduced: &Curve,
    map: Option<&ParameterMap>,
) -> Vec<[f64; 2]> {
    let mut intervals = Difference::new(original, reduced, map)
        .judge(reduced.radii())
        .1;
    intervals.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    intervals
}
