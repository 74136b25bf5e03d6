//! Splines, arcs and paths against their definitions.

use diskbez::convert::{Path, Spline, elliptical_arc};
use diskbez::{Error, Point};
use fastrand::Rng;
use num_bigint::BigInt;
use num_traits::float::FloatCore;
use num_traits::{One, Zero};

use super::{circle, corners, directions, random_spline};
use crate::support::{assert_near, plain};

fn points(list: &[[f64; 2]]) -> Vec<Point> {
    list.iter().map(|&point| point.into()).collect()
}

/// The value times 2¹⁶⁰, for values with no lower bits.
fn whole(value: f64) -> BigInt {
    let (mantissa, exponent, sign) = FloatCore::integer_decode(value);
    if value == 0.0 {
        BigInt::zero()
    } else {
        (BigInt::from(mantissa) * sign) << (exponent + 160)
    }
}

/// Cox and de Boor's recursion in exact fractions, at `twice / 2` in the span after `knots[span]`.
fn basis(
    knots: &[BigInt],
    span: usize,
    twice: &BigInt,
    index: usize,
    degree: usize,
) -> [BigInt; 2] {
    let mut sum = [
        BigInt::from(u8::from(degree == 0 && index == span)),
        BigInt::one(),
    ];
    if degree > 0 && (index..=index + degree).contains(&span) {
        for (lower, rise) in [
            (index, twice - &knots[index] * 2),
            (index + 1, &knots[index + degree + 1] * 2 - twice),
        ] {
            let [above, below] = basis(knots, span, twice, lower, degree - 1);
            if !above.is_zero() {
                let below: BigInt = below * (&knots[lower + degree] - &knots[lower]) * 2;
                sum = [&sum[0] * &below + above * rise * &sum[1], &sum[1] * below];
            }
        }
    }
    sum
}

/// The sum of points with exact fractions for weights, as (x, y, w) on one scale.
fn blend(terms: impl Iterator<Item = ([BigInt; 2], f64, Point)>) -> [BigInt; 3] {
    let (mut sum, mut below) = ([0; 3].map(BigInt::from), BigInt::one());
    for ([above, own_below], weight, point) in terms {
        let share = above * whole(weight) * &below;
        for (sum, factor) in sum
            .iter_mut()
            .zip([whole(point.x), whole(point.y), BigInt::one()])
        {
            *sum = &*sum * &own_below + &share * factor;
        }
        below *= own_below;
    }
    sum
}

#[test]
fn each_piece_holds_the_exact_spline_within_a_radius_of_a_few_roundings() {
    let mut random = Rng::with_seed(1);
    for round in 0..24 {
        let degree = 1 + round % 4;
        let plan = random_spline(&mut random, degree, 4, [1.0, 3.0, 1e6][round % 3]);
        let mut knots = plan.knots().to_vec();
        for index in (1..knots.len()).filter(|&index| index != degree + 1) {
            let near = [
                knots[index - 1],
                knots[index - 1].next_up(),
                knots[index],
                knots[index],
            ];
            knots[index] = near[random.usize(..4)];
        }
        let spline = Spline::new(
            degree,
            plan.points().to_vec(),
            plan.weights().to_vec(),
            knots.clone(),
        )
        .unwrap();
        let pieces: Vec<_> = spline
            .paths()
            .into_iter()
            .flat_map(Path::into_pieces)
            .collect();
        let spans: Vec<_> = (degree..degree + 4)
            .filter(|&i| knots[i] < knots[i + 1])
            .collect();
        assert_eq!(pieces.len(), spans.len());
        let knots: Vec<BigInt> = knots.into_iter().map(whole).collect();
        for (piece, span) in pieces.iter().zip(spans) {
            let middle = &knots[span] + &knots[span + 1];
            let term = |i| {
                (
                    basis(&knots, span, &middle, i, degree),
                    spline.weights()[i],
                    spline.points()[i],
                )
            };
            let [x, y, w] = blend((span - degree..=span).map(term));
            let binomial = |i| (0..i).fold(1, |product, k| product * (degree - k) / (k + 1));
            let term = |i| {
                (
                    [binomial(i).into(), BigInt::one()],
                    piece.weights()[i],
                    piece.points()[i],
                )
            };
            let [x2, y2, w2] = blend((0..=degree).map(term));
            let (dx, dy) = (x * &w2 - x2 * &w, y * &w2 - y2 * &w);
            let reach = whole(piece.radii()[0]) * w * w2;
            assert!(&dx * &dx + &dy * &dy <= &reach * &reach, "{spline:?}");
            assert!(piece.radii()[0] < 1e-12);
        }
    }
}

#[test]
fn bezier_spans_are_copied_and_a_jump_starts_a_new_path() {
    let knots = vec![0.0, 0.0, 0.0, 1.0, 1.0, 1.0, 3.0, 3.0, 3.0];
    let first = [[0.0, 0.0], [1.0, 0.1], [2.0, 0.0]];
    for (start, count) in [([2.0, 0.0], 1), ([2.0, 0.001], 2)] {
        let second = [start, [3.0, 0.7], [4.0, 0.0]];
        let paths = Spline::new(2, points(&[first, second].concat()), vec![], knots.clone())
            .unwrap()
            .paths();
        assert_eq!(paths.len(), count);
        let pieces: Vec<_> = paths.into_iter().flat_map(Path::into_pieces).collect();
        assert_eq!(pieces, [plain(&first), plain(&second)]);
    }
}

#[test]
fn a_periodic_spline_is_closed_and_smooth() {
    let square = points(&[[0.0, 0.0], [6.0, 0.0], [6.0, 6.0], [0.0, 6.0]]);
    let even = Spline::periodic(3, square.clone(), vec![], vec![0.0, 1.0, 2.0, 3.0, 4.0]);
    assert!(
        even.unwrap().paths()[0].pieces()[0].points()[0].distance(Point::new(5.0, 1.0)) < 1e-14
    );
    for degree in [2, 3, 5] {
        let (weights, knots) = (vec![1.0, 2.0, 0.5, 3.0], vec![0.1, 0.4, 1.3, 1.7, 3.1]);
        let paths = Spline::periodic(degree, square.clone(), weights, knots)
            .unwrap()
            .paths();
        assert!(paths.len() == 1 && paths[0].closed() && paths[0].pieces().len() == 4);
        assert_eq!(corners(&paths[0], 1e-12), []);
    }
}

#[test]
fn a_spline_through_points_has_continuous_curvature_and_the_ends_asked_for() {
    let fit = points(&[
        [0.0, 0.0],
        [1.0, 2.0],
        [1.0, 2.0],
        [4.0, 3.0],
        [4.5, 1.0],
        [3.0, -2.0],
    ]);
    let up = Some(Point::new(0.0, 9.0));
    for (tangents, closed) in [([None; 2], false), ([up, None], false), ([None; 2], true)] {
        let path = Spline::through(fit.clone(), tangents, closed)
            .unwrap()
            .paths()
            .remove(0);
        let pieces = path.pieces();
        assert_eq!(
            (pieces.len(), path.closed()),
            (4 + usize::from(closed), closed)
        );
        assert_eq!(pieces[2].points()[0], fit[3]);
        let by_length = |index: usize, t: f64, order: usize| {
            let piece = &pieces[index % pieces.len()];
            let chord = piece.points()[0].distance(piece.points()[3]);
            piece.derivatives(t, 2)[order] / chord.powi(order as i32)
        };
        for (index, order) in
            (0..pieces.len() - usize::from(!closed)).flat_map(|i| [(i, 1), (i, 2)])
        {
            assert!(
                by_length(index, 1.0, order).distance(by_length(index + 1, 0.0, order)) < 1e-13
            );
        }
        assert_eq!(by_length(3, 1.0, 2).length() < 1e-13, !closed);
        assert_eq!(
            by_length(0, 0.0, 1).distance(Point::new(0.0, 1.0)) < 1e-14,
            tangents[0].is_some()
        );
    }
}

#[test]
fn arcs_lie_on_their_ellipse_and_run_the_way_asked() {
    let centre = Point::new(1.0, -2.0);
    let (u, v) = (Point::new(3.0, 1.0), Point::new(-0.5, 2.0));
    for (start, sweep, count) in [(0.3, 1.0, 1), (5.0, -4.0, 3), (1e6, 2.0, 2), (-1.0, 9.0, 4)] {
        let pieces = elliptical_arc(centre, u, v, start, sweep).unwrap();
        assert_eq!(pieces.len(), count);
        let (sine, cosine) = f64::sin_cos(start);
        assert!(
            pieces[0].points()[0].distance(centre + u * cosine + v * sine) <= pieces[0].radii()[0]
        );
        assert!(directions(&pieces[0])[0].dot(v * cosine - u * sine) * sweep > 0.0);
        assert_eq!(
            pieces[count - 1].points()[2] == pieces[0].points()[0],
            sweep > 7.0
        );
        for piece in &pieces {
            let offset = piece.eval(0.37).centre - centre;
            assert_near(offset.cross(v).hypot(u.cross(offset)), u.cross(v), 1e-14);
        }
    }
}

#[test]
fn a_transform_stretches_radii_and_states_its_rounding() {
    let thick = plain(&[[0.1, 0.2], [0.3, 0.7]])
        .with_radii(vec![1.0, 0.0])
        .unwrap();
    let path = Path::from(thick);
    assert_eq!(
        path.transformed([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]).unwrap(),
        path
    );
    let sheared = path.transformed([1.0, 0.0, 1.0, 1.0, 0.0, 0.0]).unwrap();
    assert_near(
        sheared.pieces()[0].radii()[0],
        (1.0 + 5_f64.sqrt()) / 2.0,
        1e-14,
    );
    let shift = |path: &Path, by| path.transformed([1.0, 0.0, 0.0, 1.0, by, 0.0]).unwrap();
    let end = shift(&shift(&path, 1e9), -1e9).pieces()[0].eval(1.0);
    assert!((1e-9..=end.radius).contains(&end.centre.distance(Point::new(0.3, 0.7))));
    assert!(
        circle(Point::ZERO, 1.0)
            .transformed([0.0, 2.0, 3.0, 0.0, 1.0, 1.0])
            .unwrap()
            .closed()
    );
}

#[test]
fn a_path_closes_gaps_of_rounding_and_refuses_others() {
    let chain = |gap: f64| {
        vec![
            plain(&[[0.0, 0.0], [1.0, 0.0]]),
            plain(&[[1.0, gap], [2.0, 1.0]]),
        ]
    };
    let joined = Path::new(chain(1e-12), false).unwrap();
    assert_eq!(joined.pieces()[1].points()[0], Point::new(1.0, 0.0));
    assert!(joined.pieces()[1].radii()[0] >= 1e-12);
    assert!(matches!(
        Path::new(chain(1e-6), false),
        Err(Error::Gap { after: 1, .. })
    ));
    assert!(matches!(
        Path::new(chain(0.0), true),
        Err(Error::Gap { after: 0, .. })
    ));
    assert_eq!(Path::new(vec![], false), Err(Error::EmptyPath));
}

#[test]
fn a_bad_spline_is_refused_by_name() {
    let three = points(&[[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]]);
    let knots = [0.0, 0.0, 0.0, 1.0, 1.0, 1.0];
    let cases: [(usize, &[f64], &[f64], &str); 8] = [
        (0, &[], &knots, "degree: 0"),
        (3, &[], &knots, "points: this spline needs at least 4"),
        (2, &[1.0], &knots, "weights: there are 1"),
        (2, &[1.0, -1.0, 1.0], &knots, "weights[1]"),
        (
            2,
            &[],
            &knots[1..],
            "knots: this spline's degree and points need 6",
        ),
        (2, &[], &[0.0, 0.0, 2.0, 1.0, 3.0, 3.0], "knots[3] is less"),
        (
            2,
            &[],
            &[0.0, f64::NAN, 0.0, 1.0, 1.0, 1.0],
            "knots[1] is not finite",
        ),
        (2, &[], &[0.0; 6], "knots: the spline starts and ends"),
    ];
    for (degree, weights, knots, message) in cases {
        let error =
            Spline::new(degree, three.clone(), weights.to_vec(), knots.to_vec()).unwrap_err();
        assert!(error.to_string().starts_with(message), "{error}");
    }
    assert_eq!(
        Spline::through(vec![three[0]; 2], [None; 2], true),
        Err(Error::FitPoints)
    );
}
