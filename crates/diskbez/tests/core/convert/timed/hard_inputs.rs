//! Sources and tolerances at the edges of what `f64` can hold.

use std::f64::consts::TAU;

use diskbez::convert::{Joins, Settings, Spline, Trajectory, convert_timed};
use diskbez::space::Point3;
use diskbez::{Error, Point};
use fastrand::Rng;

use super::super::random_spline;
use super::{BOTH, count, flight, only, smooth, sound, sound_spline};
use crate::support::{plain, random_curve, transformed, with_weights};

fn with_knots(spline: &Spline, change: impl Fn(f64) -> f64) -> Spline {
    let knots = spline.knots().iter().map(|&knot| change(knot)).collect();
    let (points, weights) = (spline.points().to_vec(), spline.weights().to_vec());
    Spline::new(spline.degree(), points, weights, knots).unwrap()
}

#[test]
fn the_range_of_the_parameter_changes_nothing() {
    let spline = random_spline(&mut Rng::with_seed(1), 5, 3, 1.0);
    for joins in BOTH {
        let plain = count(&smooth(&only(&spline), Settings::new(0.005), joins));
        for (start, scale) in [(1e9, 0.1), (0.0, 1e-10), (-3e100, 1e99), (0.0, 1e-120)] {
            let moved = with_knots(&spline, |knot| start + knot * scale);
            let result = sound_spline(&moved, Settings::new(0.005), joins);
            assert!(count(&result).abs_diff(plain) <= 1 && result.corners.is_empty());
        }
    }
}

#[test]
fn a_range_with_too_few_numbers_in_it_is_refused() {
    let source = Trajectory::new(flight().into(), vec![1.0, 1.0_f64.next_up()]).unwrap();
    let refusal = convert_timed(&source, &Settings::new(1e-3), Joins::C1);
    assert_eq!(refusal.unwrap_err(), Error::TooFewParameters { at: 1.0 });
}

#[test]
fn tiny_spans_are_no_corners() {
    let plan = random_spline(&mut Rng::with_seed(2), 5, 5, 1.0);
    for (tiny, joins) in [1e-5, 1e-9, 1e-15]
        .into_iter()
        .flat_map(|tiny| BOTH.map(|j| (tiny, j)))
    {
        for inner in [[1.0, 1.0 + tiny, 2.0, 2.5], [tiny, 1.0, 2.0, 3.0 - 1e-5]] {
            let knots = [&[0.0; 6][..], &inner, &[3.0; 6]].concat();
            let spline = Spline::new(5, plan.points().to_vec(), vec![], knots).unwrap();
            let result = smooth(&only(&spline), Settings::new(1e-3), joins);
            assert!(
                result.corners.is_empty() && count(&result) < 80,
                "{tiny}: {}",
                count(&result)
            );
        }
    }
}

#[test]
fn weights_a_million_apart_take_few_pieces() {
    let curve = random_curve(&mut Rng::with_seed(3), 4, 1.0);
    for weights in [
        [1.0, 1e6, 1.0, 1e6, 1.0],
        [1e6, 1.0, 1.0, 1.0, 1.0],
        [1.0, 1.0, 1e6, 1.0, 1e-3],
    ] {
        let source = with_weights(&curve, weights.to_vec()).into();
        for joins in BOTH {
            assert!(count(&smooth(&source, Settings::new(1e-7), joins)) < 600);
        }
        assert!(count(&sound(&source, Settings::new(0.01), Joins::C1)) < 25);
    }
}

#[test]
fn any_size_and_place_will_do() {
    let curve = random_curve(&mut Rng::with_seed(4), 7, 2.0);
    let plain = count(&smooth(
        &curve.clone().into(),
        Settings::new(1e-3),
        Joins::C2,
    ));
    for (scale, shift) in [(1e-100, 0.0), (1e100, 0.0), (1.0, 1e9)] {
        let moved = transformed(&curve, scale, |p| p + Point::new(shift, -shift));
        let result = smooth(&moved.into(), Settings::new(1e-3 * scale), Joins::C2);
        assert!(count(&result).abs_diff(plain) <= 1);
    }
}

#[test]
fn a_curve_that_stands_still_is_one_piece() {
    let still = Spline::new(
        5,
        vec![Point::new(0.1, 7.0); 9],
        vec![],
        (0..15).map(f64::from).collect(),
    );
    for source in [plain(&[[0.0; 2]; 6]).into(), only(&still.unwrap())] {
        for joins in BOTH {
            let result = sound(&source, Settings::new(1e-6).with_keep_extrema(true), joins);
            assert!(count(&result) == 1 && result.corners.is_empty());
        }
    }
}

#[test]
fn every_degree_will_do_and_its_control_points_stay_near() {
    let source = random_curve(&mut Rng::with_seed(5), 32, 20.0).into();
    for degree in 3..=32 {
        let result = smooth(
            &source,
            Settings::new(1e-8).with_degree(degree),
            BOTH[degree % 2],
        );
        assert!(
            degree < 16 || count(&result) <= 8,
            "{degree}: {}",
            count(&result)
        );
        assert!(
            result
                .spline
                .points()
                .iter()
                .all(|point| point.length() < 100.0)
        );
    }
}

#[test]
fn a_helix_of_many_turns_takes_as_few_pieces_as_theory_allows() {
    let (spans, step) = (2000, 0.25);
    let point = |index: u32| {
        let angle = step * f64::from(index);
        Point3::new(angle.cos(), angle.sin(), 0.1 * angle)
    };
    let knots = (0..spans + 15)
        .map(|index| step * f64::from(index))
        .collect();
    let helix = Spline::from_controls(7, (0..spans + 7).map(point).collect(), vec![], knots);
    // A C² cubic spline of even step h follows a circle with ripples of the frequencies 1 + 2πk / h,
    // each weaker by the fourth power of that. Scaling it cannot lessen those of odd k.
    let radius = ((step / 2.0).sin() / (step / 2.0)).powi(8);
    let ripple = |h: f64| -> f64 {
        let odd = (-9..=9).step_by(2).map(f64::from);
        odd.map(|k| radius * (1.0 + TAU * k / h).powi(-4)).sum()
    };
    let length = f64::from(spans) * step;
    let least = (1..)
        .map(f64::from)
        .find(|count| ripple(length / count) <= 1e-4)
        .unwrap();
    for joins in BOTH {
        let result = smooth(&only(helix.as_ref().unwrap()), Settings::new(1e-4), joins);
        assert!(
            (count(&result) as f64) < 1.04 * least,
            "{} for {least}",
            count(&result)
        );
    }
}

#[test]
fn a_tolerance_near_rounding_is_refused_with_one_that_works() {
    let curve = random_curve(&mut Rng::with_seed(6), 12, 3.0);
    for shift in [0.0, 1e6] {
        let source = transformed(&curve, 1.0, |p| p + Point::new(shift, 0.0)).into();
        let refusal = convert_timed(&source, &Settings::new(1e-15), Joins::C1);
        let Err(Error::ToleranceTooSmall { least, .. }) = refusal else {
            panic!("{refusal:?}");
        };
        for (degree, joins) in [
            (3, Joins::C2),
            (7, Joins::C1),
            (11, Joins::C2),
            (32, Joins::C2),
        ] {
            smooth(&source, Settings::new(least).with_degree(degree), joins);
        }
    }
    let lines = convert_timed(
        &flight().into(),
        &Settings::new(1e-11).with_degree(1),
        Joins::C1,
    );
    assert_eq!(
        lines.unwrap_err(),
        Error::TooManyPieces { tolerance: 1e-11 }
    );
}
