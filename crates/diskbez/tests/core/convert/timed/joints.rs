//! Sources that are less smooth than the result is to be.

use diskbez::convert::{Joins, Path, Settings, Spline, Trajectory};
use diskbez::{Curve, Point};
use fastrand::Rng;

use super::super::{circle, polyline, random_spline};
use super::{BOTH, assert_agree, count, derivative, only, smooth, sound, sound_spline};
use crate::support::plain;

/// A quintic spline whose one inner knot, at 2, stands so many times.
fn quintic(repeats: usize) -> Spline {
    let points = random_spline(&mut Rng::with_seed(6), 5, 1 + repeats, 1.0)
        .points()
        .to_vec();
    let knots = [vec![0.0; 6], vec![2.0; repeats], vec![3.0; 6]].concat();
    Spline::new(5, points, vec![], knots).unwrap()
}

#[test]
fn a_jump_stays_with_the_derivatives_of_both_its_sides() {
    for (repeats, joins, stays) in [
        (5, Joins::C1, true),
        (5, Joins::C2, true),
        (4, Joins::C2, true),
        (4, Joins::C1, false),
        (3, Joins::C2, false),
    ] {
        let spline = quintic(repeats);
        let result = sound_spline(&spline, Settings::new(0.01), joins);
        assert_eq!(result.corners, [2.0][..usize::from(stays)]);
        if stays {
            let (source, new) = (only(&spline), &result.trajectory);
            let joint = new.breaks().iter().position(|&at| at == 2.0).unwrap();
            for order in 0..=result.continuity {
                assert_agree(
                    derivative(new, joint - 1, 1.0, order),
                    derivative(&source, 0, 1.0, order),
                );
                assert_agree(
                    derivative(new, joint, 0.0, order),
                    derivative(&source, 1, 0.0, order),
                );
            }
            // It is as smooth as the source is.
            let knots = result.spline.knots().iter();
            assert_eq!(knots.filter(|&&knot| knot == 2.0).count(), repeats - 2);
        }
    }
}

#[test]
fn simplifying_smooths_jumps_of_acceleration_and_if_asked_all_corners() {
    let settings = Settings::new(1e-3).with_simplify(true);
    assert!(
        sound_spline(&quintic(4), settings, Joins::C2)
            .corners
            .is_empty()
    );
    let bend = polyline(
        &[[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]].map(Point::from),
        false,
    )
    .into();
    for joins in BOTH {
        assert_eq!(sound(&bend, settings, joins).corners, [1.0]);
        assert!(
            sound(&bend, settings.with_corner(180.0), joins)
                .corners
                .is_empty()
        );
    }
}

#[test]
fn jumps_from_dropped_digits_are_smoothed_at_no_cost_in_pieces() {
    let own = only(&random_spline(&mut Rng::with_seed(7), 3, 30, 1.0));
    let short = |value: f64| (value * 1e6).round() / 1e6;
    let shorten = |piece: &Curve| {
        let points = piece
            .points()
            .iter()
            .map(|p| Point::new(short(p.x), short(p.y)));
        Curve::polynomial(points.collect()).unwrap()
    };
    let path = Path::new(own.path().pieces().iter().map(shorten).collect(), false).unwrap();
    let source = Trajectory::new(path, own.breaks().to_vec()).unwrap();
    for joins in BOTH {
        let result = smooth(&source, Settings::new(1e-4), joins);
        assert!(result.corners.is_empty() && count(&result) <= 30);
    }
}

#[test]
fn a_polyline_keeps_its_vertices_unless_it_is_simplified() {
    let sample = |step: u32| Point::new(f64::from(step) / 100.0, (f64::from(step) / 100.0).sin());
    let path = polyline(&(0..=600).map(sample).collect::<Vec<_>>(), false);
    let source = Trajectory::from(path.clone());
    let kept = smooth(&source, Settings::new(0.01), Joins::C1);
    assert!(kept.corners.len() > 550 && count(&kept) <= 600);
    let fitted = smooth(&source, Settings::new(0.01).with_simplify(true), Joins::C2);
    assert!(fitted.corners.is_empty() && count(&fitted) <= 7);
    let lines = smooth(&source, Settings::new(0.01).with_degree(1), Joins::C1);
    assert_eq!(lines.trajectory.path().pieces(), path.pieces());
}

#[test]
fn a_circle_of_conics_has_a_continuous_velocity_only() {
    let source = Trajectory::from(circle(Point::new(3.0, 4.0), 10.0));
    assert!(
        sound(&source, Settings::new(0.02), Joins::C1)
            .corners
            .is_empty()
    );
    assert_eq!(
        smooth(&source, Settings::new(0.02), Joins::C2).corners,
        [0.0, 1.0, 2.0, 3.0]
    );
    let kept = sound(&source, Settings::new(0.02).with_rational(true), Joins::C1);
    assert_eq!(kept.trajectory.path().pieces(), source.path().pieces());
}

#[test]
fn a_piece_too_short_to_show_its_direction_hides_no_error() {
    let [a, b, c] = [[0.0, 0.0], [1.0, 0.0], [1.0, 1.0]];
    let path = Path::new(vec![plain(&[a, b]), plain(&[b, b]), plain(&[b, c])], false).unwrap();
    let source = Trajectory::new(path, vec![0.0, 1.0, 1.0_f64.next_up(), 2.0]).unwrap();
    for joins in BOTH {
        sound(&source, Settings::new(1e-3), joins);
    }
}
