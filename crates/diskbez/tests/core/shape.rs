use diskbez::{Curve, Method, Options, Point, Verdict, verify};
use fastrand::Rng;

use crate::support::{assert_near, assert_sound, parameters, plain, random_curve, reduced};

fn shape(degree: usize, start: i32, end: i32) -> Options {
    Options::new(degree)
        .with_continuity(start, end)
        .with_method(Method::Shape)
}

/// The point, the unit tangent and the curvature.
fn geometry(curve: &Curve, t: f64) -> (Point, Point, f64) {
    let [point, velocity, acceleration] = curve.derivatives(t, 2)[..] else {
        unreachable!()
    };
    let speed = velocity.length();
    (
        point,
        velocity / speed,
        velocity.cross(acceleration) / speed.powi(3),
    )
}

#[test]
fn ends_keep_their_point_tangent_and_curvature() {
    let mut random = Rng::with_seed(22);
    for (degree, start, end) in [
        (3, 1, 1),
        (4, 1, 2),
        (5, 2, 2),
        (3, 2, 0),
        (4, -1, 1),
        (6, 3, 1),
    ] {
        for polynomial in [false, true] {
            let original = random_curve(&mut random, 8, 4.0);
            let options = shape(degree, start, end).with_polynomial(polynomial);
            let result = reduced(&original, options);
            assert_sound(&original, &result);
            assert_eq!(
                verify(&original, &result.curve, result.map.as_ref()),
                Verdict::Proved
            );
            assert!(
                result.error.hausdorff
                    <= reduced(&original, options.with_method(Method::Fit))
                        .error
                        .hausdorff
            );
            assert!(!polynomial || result.curve.weights().iter().all(|&weight| weight == 1.0));
            for (t, order) in [(0.0, start), (1.0, end)] {
                let (kept, wanted) = (geometry(&result.curve, t), geometry(&original, t));
                assert!(order < 0 || kept.0 == wanted.0);
                assert!(order < 1 || kept.1.distance(wanted.1) < 1e-10);
                assert!(order < 2 || (kept.2 - wanted.2).abs() < 1e-7 * (1.0 + wanted.2.abs()));
            }
        }
    }
}

#[test]
fn a_curve_run_at_another_pace_is_recognised() {
    // The parabola (u, u²) with u = (t + t²) / 2.
    let quartic = plain(&[
        [0.0, 0.0],
        [0.125, 0.0],
        [1.0 / 3.0, 1.0 / 24.0],
        [0.625, 0.25],
        [1.0, 1.0],
    ]);
    let result = reduced(&quartic, shape(2, 0, 0));
    assert!(result.error.max < 1e-9, "{:?}", result.error);
    for point in parameters(10).map(|t| result.curve.eval(t).centre) {
        assert_near(point.y, point.x * point.x, 1e-9);
    }
    assert!(reduced(&quartic, Options::new(2)).error.max > 1e-3);
}

#[test]
fn an_end_at_rest_keeps_its_direction() {
    let original = plain(&[
        [0.0, 0.0],
        [0.0, 0.0],
        [1.0, 2.0],
        [3.0, 3.0],
        [5.0, 1.0],
        [6.0, -1.0],
    ]);
    let (_, tangent, _) = geometry(&reduced(&original, shape(3, 1, 1)).curve, 0.0);
    assert!(tangent.distance(Point::new(1.0, 2.0) / 5.0_f64.sqrt()) < 1e-12);
}
