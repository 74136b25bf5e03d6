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

/// Compares the curves, not their control points, which the error pins down only loosely.
fn assert_same_result(actual: &Reduction, expected: &Curve, error: f64) {
    for t in parameters(16) {
        assert_near(
            actual
                .curve
                .eval(t)
                .centre
                .distance(expected.eval(t).centre),
            0.0,
            0.01 * error,
        );
    }
    let mean = |curve: &Curve| curve.radii().iter().sum::<f64>() / curve.radii().len() as f64;
    assert_near(
        mean(&actual.curve),
        mean(expected),
        0.02 * actual.enclosure.added_radius,
    );
}

#[test]
fn results_follow_their_input_when_it_is_moved_turned_scaled_reversed_or_reweighted() {
    for (curve, options) in problems(15, 60, 10) {
        for method in [Method::Paper, Method::Fit] {
            let options = options.with_method(method);
            let base = reduced(&curve, options);
            assert_same_result(
                &reduced(&transformed(&curve, 37.0, place), options),
                &transformed(&base.curve, 37.0, place),
                37.0 * base.error.max,
            );
            let Continuity { start, end } = options.continuity;
            assert_same_result(
                &reduced(&curve.reversed(), options.with_continuity(end, start)),
                &base.curve.reversed(),
                base.error.max,
            );
            let heavier = with_weights(
                &curve,
                curve
                    .weights()
                    .iter()
                    .map(|weight| weight * 1234.5)
                    .collect(),
            );
            assert_same_result(&reduced(&heavier, options), &base.curve, base.error.max);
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

/// These two optimise a maximum, which nearby curves can share, so their figures are compared.
#[test]
fn tight_and_shape_score_the_same_on_a_moved_turned_scaled_reversed_or_reweighted_input() {
    for (curve, options) in problems(21, 24, 7) {
        for method in crate::support::methods()
            .filter(|method| matches!(method, Method::Tight | Method::Shape))
        {
            let options = options.with_method(method);
            let score = |curve: &Curve, options| {
                let result = reduced(curve, options);
                if method == Method::Tight {
                    result.enclosure.added_radius
                } else {
                    result.error.hausdorff
                }
            };
            let Continuity { start, end } = options.continuity;
            let heavier = with_weights(
                &curve,
                curve
                    .weights()
                    .iter()
                    .map(|weight| weight * 1234.5)
                    .collect(),
            );
            let base = score(&curve, options);
            for other in [
                score(&transformed(&curve, 37.0, place), options) / 37.0,
                score(&curve.reversed(), options.with_continuity(end, start)),
                score(&heavier, options),
            ] {
                assert!(
                    (other / base - 1.0).abs() < 0.02,
                    "{options:?} {curve:?}: {other} against {base}"
                );
            }
        }
    }
}
