//! A result as plain text for people. Its numbers are rounded, so only the JSON carries the proof.

mod comparison;
mod optimality;
mod pieces;

pub use comparison::comparison;
pub use optimality::{closeness, lowest_degree};
pub use pieces::pieces;

use diskbez::{Curve, Enclosure, Method, Options, Reduction, Verdict};

use crate::Reduced;
use crate::number::shortest;
use crate::space::Dimension;

/// Significant digits in a figure, and across the curve in a coordinate.
const DIGITS: usize = 6;

const PROVED: &str = "Proved: the envelope contains the original for every t.\n\
                      The table is rounded; the proof is about the exact numbers in the JSON.\n";

/// What was asked, the reduced control disks, the errors and the verdict.
///
/// ```
/// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2")?;
/// let text = diskbez_io::report::reduction(&document.curve, &document.options, &document.reduce()?);
/// assert!(text.starts_with("Degree 3 to 2"));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn reduction(original: &Curve, options: &Options, result: &Reduction) -> String {
    any_reduction(original, options, result)
}

/// [`reduction`], for a curve in space too.
pub fn any_reduction<V: Dimension>(
    original: &Curve<V>,
    options: &Options,
    result: &Reduction<V>,
) -> String {
    let Reduction {
        curve,
        error,
        enclosure,
        ..
    } = result;
    let figures = figure_lines(&[
        ["rms error", &figure(error.rms), ""],
        ["max error", &upper_bound(error.max), "proved upper bound"],
        [
            "Hausdorff",
            &figure(error.hausdorff),
            "measured between the centre curves",
        ],
        [
            "added radius",
            &figure(enclosure.added_radius),
            "mean over the curve",
        ],
    ]);
    format!(
        "Degree {} to {}, method {}, ends {} and {}, {} envelope{}\n\n{}\n{}\n\n{}{}",
        original.degree(),
        curve.degree(),
        options.method,
        end_condition(options.continuity.start, options.method),
        end_condition(options.continuity.end, options.method),
        options.envelope,
        if options.polynomial {
            ", polynomial"
        } else {
            ""
        },
        disk_table(curve),
        figures,
        optimality::paragraph(result),
        verdict(enclosure),
    )
}

/// A line for each figure's name, value and note.
fn figure_lines(figures: &[[&str; 3]]) -> String {
    let line = |[name, value, note]: &[&str; 3]| {
        format!("{name:<14}{value:<13}{note}").trim_end().to_owned()
    };
    figures.iter().map(line).collect::<Vec<_>>().join("\n")
}

/// The errors and the verdict on one line, for a caption.
pub(crate) fn summary(reduced: Reduced<'_>) -> String {
    let enclosure = reduced.reduction().map(|result| &result.enclosure);
    let verdict = match enclosure.map_or((true, true), |own| (own.proved, own.leaks.is_empty())) {
        (true, _) => "enclosure proved",
        (false, true) => "enclosure not proved",
        (false, false) => "the original sticks out",
    };
    let (rms, max) = (figure(reduced.rms()), upper_bound(reduced.max_error()));
    format!("rms error {rms}, max error at most {max}, {verdict}")
}

/// `free`, or an order such as `C1`. With `shape` it is geometric: `G1`.
#[doc(hidden)]
pub fn end_condition(order: i32, method: Method) -> String {
    match (order, method) {
        (..0, _) => "free".into(),
        (_, Method::Shape) => format!("G{order}"),
        _ => format!("C{order}"),
    }
}

/// The answer of [`diskbez::verify`]. `mapped` is whether that was given a parameter map.
pub fn verification(verdict: Verdict, mapped: bool) -> String {
    let matching = if mapped {
        "under the result's parameter map"
    } else {
        "at equal parameters"
    };
    match verdict {
        Verdict::Proved => {
            format!("Proved: the envelope contains the original for every t, {matching}.\n")
        }
        Verdict::Refuted { t, depth } => format!(
            "Refuted: the original sticks out by {} at t = {}, {matching}.\n",
            figure(depth),
            shortest(t)
        ),
        Verdict::Undecided { t } => format!(
            "Undecided: near t = {}, {matching}, 64-bit floating point can prove neither answer.\n\
             The envelopes may touch there; widen the radii a little.\n",
            shortest(t)
        ),
    }
}

fn disk_table<V: Dimension>(curve: &Curve<V>) -> String {
    let (radii, weights) = (
        curve.radii().iter().copied(),
        curve.weights().iter().copied(),
    );
    let along = |axis| curve.points().iter().map(move |point| point.along(axis));
    // The diagonal of the box around the control disks.
    let size = V::from_fn(|axis| {
        let reach = |sign: f64| {
            (along(axis).zip(radii.clone()))
                .fold(f64::MIN, |most, (at, radius)| most.max(sign * at + radius))
        };
        reach(1.0) + reach(-1.0)
    })
    .length();
    let indices = (0..=curve.degree()).map(|index| index.to_string());
    let mut columns = vec![(if V::HAS_Z { "ball" } else { "disk" }, indices.collect())];
    columns
        .extend((0..V::DIMENSION).map(|axis| (["x", "y", "z"][axis], column(along(axis), size))));
    columns.extend([
        (
            "radius",
            column(radii.clone(), radii.fold(size * 1e-3, f64::max)),
        ),
        (
            "weight",
            column(weights.clone(), weights.fold(f64::MAX, f64::min)),
        ),
    ]);
    let mut lines = vec![Vec::new(); curve.degree() + 2];
    for (title, mut cells) in columns {
        cells.insert(0, title.to_owned());
        let width = cells.iter().map(String::len).max().unwrap_or_default();
        for (line, cell) in lines.iter_mut().zip(cells) {
            line.push(format!("{cell:>width$}"));
        }
    }
    lines.iter().map(|cells| cells.join("   ") + "\n").collect()
}

/// Values with their points aligned, and with enough decimals to tell `scale` to [`DIGITS`].
///
/// Going by the curve's size keeps a small curve that lies far from the origin readable.
fn column(values: impl Iterator<Item = f64>, scale: f64) -> Vec<String> {
    let decimals = (DIGITS as f64 - 1.0 - scale.log10().floor()).max(0.0);
    let cell = |value: f64| {
        if decimals > 12.0 || value.abs() >= 1e15 {
            return shortest(value);
        }
        let text = format!("{value:.0$}", decimals as usize);
        // Rounding noise would show as -0.000.
        if text.parse() == Ok(0.0) {
            text.replace('-', "")
        } else {
            text
        }
    };
    values.map(cell).collect()
}

fn figure(value: f64) -> String {
    shortest(rounded(value))
}

/// Rounds up, so that the figure shown is still a bound.
fn upper_bound(value: f64) -> String {
    let nearest = rounded(value);
    let last_place = libm::pow(10.0, value.log10().floor() + 1.0 - DIGITS as f64);
    figure(if nearest < value {
        nearest + last_place
    } else {
        nearest
    })
}

/// Rounds down to so many digits, so that the figure shown is still a bound.
fn lower_bound(value: f64, digits: usize) -> String {
    let round = |value: f64| format!("{value:.0$e}", digits - 1).parse().unwrap_or(value);
    let last_place = libm::pow(10.0, value.log10().floor() + 1.0 - digits as f64);
    shortest(if round(value) > value {
        round(round(value) - last_place)
    } else {
        round(value)
    })
}

fn rounded(value: f64) -> f64 {
    format!("{value:.0$e}", DIGITS - 1).parse().unwrap_or(value)
}

fn verdict(enclosure: &Enclosure) -> String {
    if enclosure.proved {
        return PROVED.to_owned();
    }
    if enclosure.leaks.is_empty() {
        return "Not proved: the envelope may not contain the original.\n".to_owned();
    }
    let leaks = enclosure.leaks.iter().map(|leak| {
        format!(
            "  by {} for t from {:.4} to {:.4}\n",
            figure(leak.depth),
            leak.start,
            leak.end
        )
    });
    "Not enclosed: the original sticks out of the envelope\n".to_owned()
        + &leaks.collect::<String>()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_bound_is_never_rounded_down() {
        assert_eq!(upper_bound(0.123_456_1), "0.123457");
        assert_eq!(upper_bound(0.123_456_9), "0.123457");
        assert_eq!(upper_bound(9.999_991e-20), "1e-19");
        assert_eq!(upper_bound(0.25), "0.25");
        assert_eq!(upper_bound(0.0), "0");
    }

    #[test]
    fn a_floor_is_never_rounded_up() {
        assert_eq!(lower_bound(0.123_456_9, 6), "0.123456");
        assert_eq!(lower_bound(0.999_9, 3), "0.999");
        assert_eq!(lower_bound(0.25, 3), "0.25");
        assert_eq!(lower_bound(0.0, 3), "0");
    }

    #[test]
    fn columns_resolve_the_curve_wherever_it_lies() {
        assert_eq!(
            column([1e9 + 0.25, -1e-17].into_iter(), 1.0),
            ["1000000000.25000", "0.00000"]
        );
        assert_eq!(column([1.5e-30, 0.0].into_iter(), 1e-30), ["1.5e-30", "0"]);
        assert_eq!(column([2.5].into_iter(), 0.0), ["2.5"]);
        assert_eq!(column([1e300].into_iter(), f64::INFINITY), ["1e300"]);
    }
}
