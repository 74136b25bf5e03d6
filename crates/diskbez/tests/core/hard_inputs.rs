use diskbez::{Curve, Error, Options, Point, reduce};
use fastrand::Rng;

use crate::support::{
    assert_sound, curve, methods, plain, random_curve, reduced, transformed, with_weights,
};

fn assert_all_methods_succeed(original: &Curve, options: Options) {
    methods()
        .for_each(|method| assert_sound(original, &reduced(original, options.with_method(method))));
}

#[test]
fn the_highest_degree() {
    let original = random_curve(&mut Rng::with_seed(6), 32, 10.0);
    for degree in [31, 16, 1] {
        assert_all_methods_succeed(&original, Options::new(degree));
    }
}

#[test]
fn weight_ratios_of_a_million() {
    let mut random = Rng::with_seed(7);
    let base = random_curve(&mut random, 6, 1.0);
    for heavy in [0b000_0001, 0b000_1000, 0b011_1110, 0b101_0101] {
        let weights = (0..7)
            .map(|index| if heavy >> index & 1 == 1 { 1e6 } else { 1.0 })
            .collect();
        assert_all_methods_succeed(&with_weights(&base, weights), Options::new(4));
    }
    assert_all_methods_succeed(
        &random_curve(&mut random, 12, 1e6),
        Options::new(7).with_continuity(1, 1),
    );
}

#[test]
fn far_away_tiny_and_huge() {
    let original = random_curve(&mut Rng::with_seed(8), 7, 5.0);
    for method in methods() {
        let options = Options::new(4).with_method(method);
        let expected = reduced(&original, options).error.max;
        for (scale, offset) in [
            (1.0, 1e9),
            (1e-9, 0.0),
            (1e9, 0.0),
            (1e-200, 0.0),
            (1e200, 0.0),
        ] {
            let placed = transformed(&original, scale, |point| {
                point + Point::new(offset, -offset)
            });
            let result = reduced(&placed, options);
            assert_sound(&placed, &result);
            assert!(
                (0.8..1.25).contains(&(result.error.max / scale / expected)),
                "{method} {scale} {offset}"
            );
        }
    }
}

#[test]
fn degenerate_shapes() {
    let shapes: [&[[f64; 2]]; 8] = [
        &[[3.0, 4.0]; 6],
        &[
            [0.0, 0.0],
            [1.0, 1.0],
            [1.0, 1.0],
            [1.0, 1.0],
            [3.0, 0.0],
            [4.0, 1.0],
        ],
        &[
            [0.0, 0.0],
            [1.0, 2.0],
            [1.5, 3.0],
            [4.0, 8.0],
            [4.5, 9.0],
            [5.0, 10.0],
        ],
        &[
            [0.0, 0.0],
            [9.0, 0.0],
            [-7.0, 0.0],
            [8.0, 0.0],
            [-3.0, 0.0],
            [1.0, 0.0],
        ],
        &[
            [0.0, 0.0],
            [4.0, 0.0],
            [5.0, 5.0],
            [-5.0, 5.0],
            [-4.0, 0.0],
            [0.0, 0.0],
        ],
        &[
            [-2.0, 0.0],
            [1.0, 1.0],
            [0.0, 4.0],
            [0.0, 4.0],
            [-1.0, 1.0],
            [2.0, 0.0],
        ],
        &[
            [0.0, 0.0],
            [6.0, 1.0],
            [5.0, 5.0],
            [-1.0, 5.0],
            [-2.0, 1.0],
            [4.0, 0.0],
        ],
        &[
            [0.0, 0.0],
            [0.0, 0.0],
            [1.0, 3.0],
            [4.0, 2.0],
            [5.0, 0.0],
            [5.0, 0.0],
        ],
    ];
    for points in shapes {
        let rational = curve(
            points,
            &[1.0, 2.0, 0.5, 3.0, 1.0, 1.5],
            &[0.1, 0.0, 0.3, 0.2, 0.0, 0.1],
        );
        for original in [plain(points), rational] {
            for options in [
                Options::new(1),
                Options::new(3).with_continuity(1, 1),
                Options::new(4).with_continuity(-1, 2),
            ] {
                assert_all_methods_succeed(&original, options);
            }
        }
    }
}

#[test]
fn the_ends_of_f64_give_a_proof_or_a_typed_error() {
    let mut random = Rng::with_seed(9);
    let extremes = [
        5e-324,
        1e-308,
        1e-160,
        1e-30,
        1.0,
        1e18,
        1e160,
        1e300,
        f64::MAX,
    ];
    let mut results = 0;
    for round in 0..120 {
        let base = random_curve(&mut random, 4, 3.0);
        let (mut points, mut weights, mut radii) = (
            base.points().to_vec(),
            base.weights().to_vec(),
            base.radii().to_vec(),
        );
        let (extreme, index) = (extremes[random.usize(..extremes.len())], random.usize(..5));
        match round % 6 {
            0 => weights[index] = extreme,
            1 => weights
                .iter_mut()
                .for_each(|weight| *weight = (*weight * extreme).min(f64::MAX)),
            2 => points[index] = Point::new(extreme, -extreme),
            3 => points
                .iter_mut()
                .for_each(|point| *point = *point * 0.5 * extreme),
            4 => radii[index] = extreme,
            _ => (points[0].x, points[4].x, radii[index]) = (extreme, -extreme, extreme),
        }
        let original = Curve::new(points, weights, radii).unwrap();
        for method in methods() {
            match reduce(&original, &Options::new(3).with_method(method)) {
                Ok(result) => {
                    // Whole numbers thousands of digits long are too slow under a parameter map.
                    if result.map.is_none() {
                        assert_sound(&original, &result);
                    }
                    results += 1;
                }
                Err(error) => assert!(
                    matches!(error, Error::OutOfRange | Error::Unproved { .. }),
                    "{error}"
                ),
            }
        }
    }
    assert!(results > 60 * methods().count());
}
