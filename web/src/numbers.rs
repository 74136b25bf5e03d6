//! Numbers for people: short figures and round steps.

pub(crate) use diskbez_protocol::numbers::{figure, rounded_down, rounded_up};

/// A proved `error` that is within `limit`, as a short figure that is a bound and within it too.
pub(crate) fn bound(error: f64, limit: f64) -> String {
    /// Four digits are off by this factor at most.
    const ROUNDING: f64 = 1.0005;
    let above = figure(error * ROUNDING, 4);
    if above.parse().is_ok_and(|above: f64| above <= limit) {
        above
    } else {
        exact(limit)
    }
}

/// The fewest digits that read back as `value`.
pub(crate) fn exact(value: f64) -> String {
    if value == 0.0 || (1e-5..1e15).contains(&value.abs()) {
        value.to_string()
    } else {
        format!("{value:e}")
    }
}

/// All of the digits if they fit a table's cell, or else as many as do.
pub(crate) fn brief(value: f64) -> String {
    const WIDTH: usize = 7;
    let shorter = (2..=5).rev().map(|digits| figure(value, digits));
    std::iter::once(exact(value))
        .chain(shorter)
        .find(|text| text.len() <= WIDTH)
        .unwrap_or_else(|| figure(value, 2))
}

/// Rounds to the last decimal place that is no coarser than `precision`, so that it prints short.
pub(crate) fn round_to(value: f64, precision: f64) -> f64 {
    let place = precision.log10().floor();
    // Going through the decimal text gives the nearest `f64` at any magnitude. Adding 0 clears −0.
    let count = (value / libm::pow(10.0, place)).round() + 0.0;
    format!("{count}e{place}")
        .parse()
        .ok()
        .filter(|rounded: &f64| rounded.is_finite())
        .unwrap_or(value)
}

/// To three significant digits, which is as finely as a weight can be pointed at.
pub(crate) fn three_digits(value: f64) -> f64 {
    round_to(value, value / 100.0)
}

/// `value` plus `change`, without the stray last digits that binary addition leaves.
pub(crate) fn tidy_sum(value: f64, change: f64) -> f64 {
    /// Digits below this share of the terms are rounding's: an `f64` holds about 16.
    const NOISE: f64 = 1e-14;
    /// Tidying may take no more than this share of the change, or a tiny step would be lost.
    const MAX_LOSS: f64 = 1e-3;
    let sum = value + change;
    let tidy = round_to(sum, NOISE * value.abs().max(change.abs()));
    if (tidy - sum).abs() < MAX_LOSS * change.abs() {
        tidy
    } else {
        sum
    }
}

/// The least of 1, 2 or 5 times a power of ten that is at least `gap`.
pub(crate) fn round_step(gap: f64) -> f64 {
    let power = libm::pow(10.0, gap.log10().floor());
    let step = [1.0, 2.0, 5.0]
        .into_iter()
        .map(|k| k * power)
        .find(|&step| step >= gap);
    round_to(step.unwrap_or(10.0 * power), power / 2.0)
}

/// The round numbers from `low` to `high`: multiples of 1, 2 or 5 times a power of ten, at least `gap` apart.
pub(crate) fn ticks(low: f64, high: f64, gap: f64) -> Vec<f64> {
    const MOST: u16 = 600;
    let step = round_step(gap);
    let first = (low / step).ceil();
    let mut ticks: Vec<f64> = (0..MOST)
        .map(|i| round_to((first + f64::from(i)) * step, step / 2.0))
        .take_while(|&tick| tick <= high)
        .collect();
    ticks.dedup();
    ticks
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_rounded_up_but_never_past_its_limit() {
        let shown = [0.0, 0.001_234_01, 0.009_999_9].map(|error| bound(error, 0.01));
        assert_eq!(shown, ["0", "0.001235", "0.01000"]);
        assert_eq!(bound(0.001_234_5, 0.001_234_56), "0.00123456");
    }

    #[test]
    fn figures_keep_their_significant_digits() {
        let shown = [0.0, 0.00733312, 9.99996, 1234.56, 1.5e-9, 2e12].map(|value| figure(value, 4));
        assert_eq!(
            shown,
            ["0", "0.007333", "10.00", "1235", "1.500e-9", "2.000e12"]
        );
    }

    #[test]
    fn a_lower_bound_is_never_rounded_up() {
        let shown =
            [0.0, 0.25, 0.073_999, 0.999_99, 123.9, 1.999_9e-9].map(|floor| rounded_down(floor, 3));
        assert_eq!(shown, ["0", "0.250", "0.0739", "0.999", "123", "1.99e-9"]);
    }

    #[test]
    fn an_upper_bound_is_never_rounded_down() {
        let shown =
            [0.0, 0.25, 0.073_901, 0.999_01, 123.1, 1.000_1e-9].map(|max| rounded_up(max, 3));
        assert_eq!(shown, ["0", "0.250", "0.0740", "1.00", "124", "1.01e-9"]);
    }

    #[test]
    fn rounded_values_print_short() {
        assert_eq!(exact(round_to(0.1 + 0.2, 0.03)), "0.3");
        assert_eq!(exact(round_to(-0.0001, 0.03)), "0");
        assert_eq!(exact(round_to(1.23456e-30, 1e-32 * 1.5)), "1.23e-30");
        assert_eq!(round_to(7.25, 0.0), 7.25);
    }

    #[test]
    fn sums_stay_short_and_keep_typed_digits() {
        assert_eq!(tidy_sum(0.1, 0.2), 0.3);
        assert_eq!(tidy_sum(0.123456789, 10.1), 10.223456789);
        assert_eq!(tidy_sum(1.0 / 3.0, 0.0), 1.0 / 3.0);
        assert!(tidy_sum(1e9, 1e-6) > 1e9);
    }

    #[test]
    fn ticks_are_round_and_always_end() {
        assert_eq!(ticks(-0.25, 0.65, 0.15), [-0.2, 0.0, 0.2, 0.4, 0.6]);
        assert!(ticks(0.0, 1.0, f64::NAN).is_empty());
        assert!(ticks(1e300, 1e300, 1e-300).len() <= 1);
    }
}
