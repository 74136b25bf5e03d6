use alloc::vec::Vec;

use crate::bernstein::{self, collocation};
use crate::exact::lower_radii;
use crate::float::{largest, mean, power_of_two};
use crate::measure::{Pair, Sample};
use crate::proof::Difference;
use crate::solve::least_cover;

/// The share of the added radius that may go to covering what lies between the samples.
const LIFT_SHARE: f64 = 0.01;
/// Distances below this share of the curve's size, or of its radii, are rounding.
const NOISE: f64 = 1e-13;
const MAX_ROUNDS: usize = 6;

/// Radii of `degree` that are proved to enclose the original, and whose mean is within about 1% of
/// the least possible. `None` if no proof could be had.
///
/// Samples choose the radii. The prover then bounds what sticks out between them, all radii grow
/// by that much, and the prover has the last word on the result.
pub(crate) fn proved_radii(
    pair: &Pair,
    difference: &Difference,
    degree: usize,
) -> Option<Vec<f64>> {
    let source = pair.original.radii();
    let noise = NOISE * largest(source.iter().copied()).max(pair.frame.scale);
    // Solving for the change from radii that are already near keeps small changes accurate.
    let base = pair
        .map
        .is_none()
        .then(|| lower_radii(source, degree))
        .flatten();
    let base = base.unwrap_or_else(|| alloc::vec![0.0; degree + 1]);

    let mut samples = pair.samples.clone();
    let mut best: Option<(f64, Vec<f64>, f64)> = None;
    for _ in 0..MAX_ROUNDS {
        let (radii, touching, added) = cover(pair, &samples, &base, noise);
        let allowed = (LIFT_SHARE * added).max(noise);
        let bound = difference.excess(&radii, |reached| reached * 1.1 + allowed / 8.0);
        let total = mean(&radii) + bound.upper;
        if best.as_ref().is_none_or(|(least, ..)| total < *least) {
            best = Some((total, radii, bound.upper + added * 1e-3));
        }
        if bound.upper <= allowed || !bound.settled {
            break;
        }
        refine(pair, &mut samples, touching, bound.t);
    }

    let (_, radii, mut lift) = best?;
    for _ in 0..MAX_ROUNDS {
        let lifted: Vec<f64> = radii.iter().map(|radius| radius + lift).collect();
        if !lifted.iter().all(|radius| radius.is_finite()) {
            break;
        }
        if difference.verdict(&lifted) == crate::Verdict::Proved {
            return Some(lifted);
        }
        lift += lift
            .min(noise)
            .max(lift / 64.0)
            .max(largest(lifted) * f64::EPSILON)
            .max(noise / 1024.0)
            .max(f64::from_bits(1))
            * 2.0;
    }
    None
}

/// The radii of least mean that enclose the original at `samples`, the samples that they touch,
/// and how much they add.
fn cover(pair: &Pair, samples: &[Sample], base: &[f64], noise: f64) -> (Vec<f64>, Vec<usize>, f64) {
    let source = pair.original.radii();
    let need = |sample: &Sample| {
        sample.distance + (bernstein::eval(source, sample.t) - bernstein::eval(base, sample.s))
    };
    let mut needs: Vec<f64> = samples.iter().map(need).collect();
    let greatest = largest(needs.iter().copied());
    if greatest <= noise {
        return (base.to_vec(), Vec::new(), 0.0);
    }
    let unit = power_of_two(greatest);
    needs.iter_mut().for_each(|need| *need /= unit);
    let floors: Vec<f64> = base.iter().map(|radius| -radius / unit).collect();
    let parameters: Vec<f64> = samples.iter().map(|sample| sample.s).collect();
    let slack = 1e-4 * pair.rms.max(noise) / unit;
    let cover = least_cover(
        &collocation(base.len() - 1, &parameters),
        &needs,
        &floors,
        slack,
    );
    let radii: Vec<f64> = base
        .iter()
        .zip(&cover.x)
        .map(|(radius, change)| (radius + change * unit).max(0.0))
        .collect();
    // Under a map the means are over different parameters, and their difference can be anything.
    let added = (mean(&radii) - mean(source)).max(pair.rms / 4.0);
    (radii, cover.touching, added)
}

/// Adds samples around those that the radii touch, and at the prover's `worst` parameter.
fn refine(pair: &Pair, samples: &mut Vec<Sample>, touching: Vec<usize>, worst: f64) {
    let count = samples.len();
    for index in touching {
        for neighbour in [index.wrapping_sub(1), index + 1]
            .into_iter()
            .filter(|&other| other < count)
        {
            let (from, to) = (samples[index].t, samples[neighbour].t);
            samples.extend(
                [1.0 / 3.0, 2.0 / 3.0].map(|share| pair.sample(from + (to - from) * share)),
            );
        }
    }
    samples.push(pair.sample(worst));
    samples.sort_unstable_by(|a, b| a.t.total_cmp(&b.t));
    samples.dedup_by(|a, b| (a.t - b.t).abs() <= 4.0 * f64::EPSILON * a.t);
}
