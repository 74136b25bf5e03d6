//! Timing, and summaries of many figures.

use std::hint::black_box;
use std::time::Instant;

/// The seconds that one call takes: the best of several short batches, as other work on the machine
/// only ever adds to a time. `peers/harness.py` and `browser/wasm.bench.ts` do the same.
pub(crate) fn seconds<T>(mut work: impl FnMut() -> T) -> f64 {
    const BATCH_SECONDS: f64 = 0.001;
    const BATCHES: usize = 9;
    let mut batch = |calls: u32| {
        let start = Instant::now();
        (0..calls).for_each(|_| drop(black_box(work())));
        start.elapsed().as_secs_f64() / f64::from(calls)
    };
    let first = batch(1);
    let calls = (BATCH_SECONDS / first).clamp(1.0, 1e4) as u32;
    let batches = if first > 0.01 { 1 } else { BATCHES };
    (0..batches).map(|_| batch(calls)).fold(first, f64::min)
}

pub(crate) fn median(values: impl IntoIterator<Item = f64>) -> f64 {
    let mut values: Vec<f64> = values.into_iter().collect();
    values.sort_by(f64::total_cmp);
    (values[(values.len() - 1) / 2] + values[values.len() / 2]) / 2.0
}

pub(crate) fn greatest(values: impl IntoIterator<Item = f64>) -> f64 {
    values.into_iter().fold(f64::NEG_INFINITY, f64::max)
}

pub(crate) fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn summaries_of_known_figures() {
        assert_eq!(median([9.0, 1.0, 2.0]), 2.0);
        assert_eq!(median([9.0, 1.0, 2.0, 4.0]), 3.0);
        assert!((geometric_mean(&[2.0, 8.0]) - 4.0).abs() < 1e-12);
    }
}
