//! One step towards the least sum of powers of some distances.

use alloc::vec;
use alloc::vec::Vec;

use super::model::Unknown;
use crate::float::largest;

/// The diagonal of a row that holds its unknown fixed. No other diagonal is negative.
const HELD: f64 = -1.0;

/// The values after one damped Newton step on the sum of `power`-th powers, within range.
/// Each of `rows` holds a distance, and then its slope by each unknown.
pub(super) fn step(
    unknowns: &[Unknown],
    values: &[f64],
    rows: &[f64],
    power: i32,
    damping: f64,
) -> Vec<f64> {
    let (count, width) = (values.len(), values.len() + 1);
    let unit = 1.0 / largest(rows.chunks_exact(width).map(|row| row[0])).max(f64::MIN_POSITIVE);
    // Each row of the system holds its right side first, as the samples' rows do.
    let mut system = vec![0.0; count * width];
    for row in rows.chunks_exact(width) {
        let weight = raised(row[0] * unit, power - 2);
        for (sums, slope) in system.chunks_exact_mut(width).zip(&row[1..]) {
            for (sum, term) in sums.iter_mut().zip(row) {
                *sum += weight * slope * term;
            }
        }
    }
    for (index, row) in system.chunks_exact_mut(width).enumerate() {
        row[0] /= f64::from(1 - power);
        row[index + 1] = row[index + 1] * (1.0 + damping) + 1e-100;
    }
    loop {
        let mut next = solve(system.clone(), count);
        let mut overshoot = (0.0, 0);
        for (index, (next, unknown)) in next.iter_mut().zip(unknowns).enumerate() {
            let ([low, high], free) = (unknown.range, *next + values[index]);
            *next = free.max(low).min(high);
            let share = (free - *next).abs() / (high - low);
            if share > overshoot.0 && system[index * width + index + 1] != HELD {
                overshoot = (share, index);
            }
        }
        if overshoot.0 == 0.0 {
            return next;
        }
        // Hold the unknown that is furthest out at its bound, and let the others make up for it.
        let index = overshoot.1;
        let row = &mut system[index * width..][..width];
        row.fill(0.0);
        (row[0], row[index + 1]) = (HELD * (next[index] - values[index]), HELD);
    }
}

/// A whole power by squaring, which unlike `powi` gives the same bits everywhere.
#[inline]
pub(super) fn raised(mut base: f64, mut power: i32) -> f64 {
    let mut result = 1.0;
    while power > 0 {
        result *= if power % 2 == 1 { base } else { 1.0 };
        (base, power) = (base * base, power / 2);
    }
    result
}

/// Gauss–Jordan elimination on rows that hold their right side first. The system is positive
/// definite, apart from rows that hold an unknown, so it needs no pivoting.
fn solve(mut system: Vec<f64>, count: usize) -> Vec<f64> {
    let width = count + 1;
    for pivot in 0..count {
        for row in (0..count).filter(|&row| row != pivot) {
            let factor = system[row * width + pivot + 1] / system[pivot * width + pivot + 1];
            for column in 0..width {
                system[row * width + column] -= factor * system[pivot * width + column];
            }
        }
    }
    (0..count)
        .map(|row| system[row * width] / system[row * width + row + 1])
        .collect()
}
