use diskbez::{Continuity, Curve, Method, Options, Point, Reduction};
use fastrand::Rng;

use crate::support::{
    assert_near, assert_sound, parameters, random_curve, random_options, reduced, size,
    transformed, weight_ratio, with_weights,
};

fn problems(seed: u64, count: usize, highest: usize) -> impl Iterator<Item = (Curve, Options)> {
    let mut random = Rng::with_seed(seed);
    (0..count).map(move |_| {
        let (degree, ratio) = (
            random.usize(2..=highest),
            [1.0, 3.0, 40.0][random.usize(..3)],
        );
        let curve = random_curve(&mut random, degree, ratio);
        let options = random_options(&mut random, &curve).with_polynomial(random.u8(..5) == 0);
        (curve, options)
    })
}

/// A turn and a move.
fn place(point: Point) -> Point {
    Point::new(
        0.6 * point.x - 0.8 * point.y + 500.0,
        0.8 * point.x + 0.6 * point.y - 70.0,
    )
}

/// The results for the input moved, turned and scaled, then reversed, then reweighted. Each comes
/// with the `result` changed in the same way, and the scale.
fn variations(curve: &Curve, options: Options, result: &Curve) -> [(Reduction, Curve, f64); 3] {
    let Continuity { start, end } = options.continuity;
    let heavier = curve.weights().iter().map(|weight| weight * 1234.5);
    [
        (
            reduced(&transformed(curve, 37.0, place), options),
            transformed(result, 37.0, place),
            37.0,
        ),
        (
            reduced(&curve.reversed(), options.with_continuity(end, start)),
            result.reversed(),
            1.0,
        ),
        (
            reduced(&with_weights(curve, heavier.collect()), options),
            result.clone(),
            1.0,
        ),
    ]
}

/// Compares the curves, not their control points, which the error pins down only loosely.
fn apart(a: &Curve, b: &Curve) -> f64 {
    let distance = |t| a.eval(t).centre.distance(b.eval(t).centre);
    parameters(16).map(distance).fold(0.0, f64::max)
}

/// The same where the parameter is free: how far `a` comes from any point of `b`.
fn strays(a: &Curve, b: &Curve) -> f64 {
    let line = b.flatten(1e-6 * size(a));
    let distance = |t| {
        let point = a.eval(t).centre;
        let sides = line
            .windows(2)
            .map(|side| point.distance_to_segment(side[0].1.centre, side[1].1.centre));
        sides.fold(f64::INFINITY, f64::min)
    };
    parameters(16).map(distance).fold(0.0, f64::max)
}

#[test]
fn results_follow_their_input_when_it_is_moved_turned_scaled_reversed_or_reweighted() {
    let mean = |curve: &Curve| curve.radii().iter().sum::<f64>() / curve.radii().len() as f64;
    for (curve, options) in problems(15, 60, 10) {
        for method in [Method::Paper, Method::Fit] {
            let options = options.with_method(method);
            let base = reduced(&curve, options);
            for (actual, expected, scale) in variations(&curve, options, &base.curve) {
                assert_near(
                    apart(&actual.curve, &expected),
                    0.0,
                    0.01 * scale * base.error.max,
                );
                assert_near(
                    mean(&actual.curve),
                    mean(&expected),
                    0.02 * actual.enclosure.added_radius,
                );
            }
        }
    }
}

#[test]
fn fit_is_never_worse_than_paper_within_the_weight_limit() {
    for (curve, options) in problems(16, 300, 16) {
        let (paper, fit) = (
            reduced(&curve, options.with_method(Method::Paper)),
            reduced(&curve, options),
        );
        assert!(weight_ratio(&fit.curve) <= 100.0);
        if weight_ratio(&paper.curve) <= 100.0 {
            assert!(
                fit.error.rms <= paper.error.rms * (1.0 + 1e-9) + 1e-15,
                "{curve:?} {options:?}: {} {}",
                fit.error.rms,
                paper.error.rms
            );
        }
    }
}

#[test]
fn enclosure_holds_in_whole_numbers_and_the_ends_are_kept() {
    for (curve, options) in problems(17, 80, 12) {
        for method in crate::support::methods().filter(|&method| method != Method::Shape) {
            let result = reduced(&curve, options.with_method(method));
            assert_sound(&curve, &result);
            for (t, order) in [
                (0.0, options.continuity.start),
                (1.0, options.continuity.end),
            ] {
                let Ok(order) = usize::try_from(order) else {
                    continue;
                };
                for (kept, wanted) in result
                    .curve
                    .derivatives(t, order)
                    .into_iter()
                    .zip(curve.derivatives(t, order))
                {
                    assert_near(
                        kept.distance(wanted),
                        0.0,
                        1e-8 * (size(&curve) + wanted.length()),
                    );
                }
            }
        }
    }
}

/// These two search for the least maximum, which pins the curve down less firmly than a mean does.
#[test]
fn tight_and_shape_follow_their_input_too() {
    for (curve, options) in problems(21, 40, 7) {
        for method in crate::support::methods()
            .filter(|method| matches!(method, Method::Tight | Method::Shape))
        {
            let options = options.with_method(method);
            let base = reduced(&curve, options);
            let score = |result: &Reduction| match method {
                Method::Tight => result.enclosure.added_radius,
                _ => result.error.hausdorff,
            };
            let allowed = (0.1 * base.error.max).max(1e-5 * size(&curve));
            for (actual, expected, scale) in variations(&curve, options, &base.curve) {
                assert_near(score(&actual) / (scale * score(&base)), 1.0, 0.02);
                let measure = if method == Method::Shape {
                    strays
                } else {
                    apart
                };
                assert_near(measure(&actual.curve, &expected), 0.0, scale * allowed);
            }
        }
    }
}
