use alloc::vec::Vec;

use super::peak::{around, peak};
use super::{Pair, Sample};
use crate::Leak;
use crate::float::bisect;

/// The stretches where the original sticks out of the reduced curve with these `radii`.
/// The prover's `witness` is always in one, however narrow it is.
pub(crate) fn leaks(pair: &Pair, radii: &[f64], witness: Leak) -> Vec<Leak> {
    let excess = |sample: &Sample| {
        let gap = pair.gap(sample, radii);
        gap.distance - gap.spare
    };
    let excess_at = |t: f64| excess(&pair.sample(t));
    let mut heights: Vec<(f64, f64)> = pair
        .samples
        .iter()
        .map(|sample| (sample.t, excess(sample)))
        .collect();
    heights.retain(|&(t, _)| t != witness.start);
    heights.insert(
        heights.partition_point(|&(t, _)| t < witness.start),
        (witness.start, witness.depth),
    );

    let mut leaks: Vec<Leak> = Vec::new();
    for (index, &(t, height)) in heights
        .iter()
        .enumerate()
        .filter(|(_, (_, height))| *height > 0.0)
    {
        let [before, _, after] = around(index, heights.len()).map(|index| heights[index]);
        let edge = |(outside, height): (f64, f64)| {
            if height > 0.0 {
                t
            } else {
                bisect(t, outside, |t| excess_at(t) > 0.0)
            }
        };
        let is_peak = height >= before.1.max(after.1);
        let depth = if is_peak {
            peak([before.0, t, after.0], height, 24, excess_at)
        } else {
            height
        };
        match leaks.last_mut() {
            Some(leak) if before.1 > 0.0 => {
                (leak.end, leak.depth) = (edge(after), leak.depth.max(depth))
            }
            _ => leaks.push(Leak {
                start: edge(before),
                end: edge(after),
                depth,
            }),
        }
    }
    leaks
}
