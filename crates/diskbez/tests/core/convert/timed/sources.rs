//! Each kind of source, with its own parameter.

use std::f64::consts::TAU;

use diskbez::Point;
use diskbez::convert::balls::Ball;
use diskbez::convert::{Joins, Settings, Spline, Trajectory};
use diskbez::space::Point3;
use fastrand::Rng;

use super::super::random_spline;
use super::{BOTH, assert_agree, count, derivative, flight, lifted, only, smooth};
use crate::support::plain;

#[test]
fn an_arc_has_its_angle_for_its_parameter() {
    let [centre, u, v] = [[5.0, -2.0, 1.0], [3.0, 0.0, 4.0], [0.0, 2.0, 0.5]].map(Point3::from);
    for (angles, closed) in [
        ([-1.0, 1.5], false),
        ([100.0, 100.001], false),
        ([1.0, 1.0 + TAU], true),
    ] {
        let arc = Trajectory::arc(centre, u, v, angles).unwrap();
        assert!(arc.path().closed() == closed && arc.path().rounding().iter().all(|&r| r < 1e-13));
        let result = smooth(&arc, Settings::new(1e-5), Joins::C2);
        assert!(result.corners.is_empty());
        for (own, limit) in [(&arc, 1e-13), (&result.trajectory, 1e-5)] {
            assert_eq!([own.breaks()[0], own.breaks()[own.ranges().len()]], angles);
            for (piece, [from, to]) in own.path().pieces().iter().zip(own.ranges()) {
                let angle = 0.5 * (from + to);
                let exact = centre + u * angle.cos() + v * angle.sin();
                assert!(piece.ball(0.5).centre.distance(exact) < limit);
            }
        }
    }
}

#[test]
fn a_smooth_loop_stays_closed_and_smooth() {
    let mut random = Rng::with_seed(8);
    let points = lifted(&random_spline(&mut random, 5, 2, 1.0), &mut random)
        .points()
        .to_vec();
    let knots = vec![2.0, 2.5, 4.0, 4.2, 5.0, 6.0, 7.5, 8.0];
    let periodic = Spline::from_period(5, points.clone(), vec![], knots.clone()).unwrap();
    assert_eq!(only(&periodic).breaks(), knots);
    let through = Spline::from_fit_points(points, [None; 2], true).unwrap();
    for (spline, joins) in [&periodic, &through]
        .into_iter()
        .flat_map(|s| BOTH.map(|j| (s, j)))
    {
        let result = smooth(&only(spline), Settings::new(1e-3), joins);
        let (new, last) = (&result.trajectory, count(&result) - 1);
        assert!(new.path().closed() && result.corners.is_empty());
        for order in 0..=result.continuity {
            assert_agree(
                derivative(new, last, 1.0, order),
                derivative(new, 0, 0.0, order),
            );
        }
        if spline.degree() == 3 {
            assert_eq!(new.path().pieces(), spline.paths()[0].pieces());
        }
    }
}

#[test]
fn each_part_of_a_spline_that_jumps_has_its_own_range() {
    let points = [[0.0, 0.0], [1.0, 0.0], [5.0, 5.0], [6.0, 5.0], [6.0, 6.0]].map(Point::from);
    let knots = vec![1.0, 1.0, 2.0, 2.0, 4.0, 7.0, 7.0];
    let parts = Spline::new(1, points.to_vec(), vec![], knots)
        .unwrap()
        .trajectories();
    let breaks: Vec<&[f64]> = parts.iter().map(Trajectory::breaks).collect();
    assert_eq!(breaks, [&[1.0, 2.0][..], &[2.0, 4.0, 7.0]]);
}

#[test]
fn the_links_of_a_chain_follow_on_and_keep_their_pace() {
    let link = |points: &[[f64; 2]], breaks: &[f64]| {
        let pieces = points.windows(2).map(plain).collect();
        let path = diskbez::convert::Path::new(pieces, false).unwrap();
        Trajectory::new(path, breaks.to_vec()).unwrap()
    };
    let first = link(&[[0.0, 0.0], [1.0, 0.0]], &[5.0, 6.0]);
    let back = link(&[[3.0, 3.0], [3.0, 0.0], [1.0, 0.0]], &[0.0, 3.0, 5.0]);
    let chain = Trajectory::chained(&[(first, false), (back, true)], false).unwrap();
    assert_eq!(chain.breaks(), [5.0, 6.0, 8.0, 11.0]);
    assert_eq!(smooth(&chain, Settings::new(0.1), Joins::C1).corners, [8.0]);
}

#[test]
fn a_placement_counts_its_rounding_and_stretches_the_radii() {
    let third = Ball::ONE / Ball::exact(3.0);
    let turn = [
        [2.0, -1.0, 2.0, 30.0],
        [2.0, 2.0, -1.0, 0.0],
        [-1.0, 2.0, 2.0, 0.0],
    ];
    let source = Trajectory::from(flight());
    let placed: Trajectory<Point3> = source
        .placed(turn.map(|row| row.map(|x| third * (2.0 * x).into())))
        .unwrap();
    let (piece, rounding) = (&placed.path().pieces()[0], placed.path().rounding()[0]);
    let exact = Point3::new(74.0, 14.0, 2.0) / 3.0;
    assert!(rounding < 1e-13 && piece.points()[7].distance(exact) <= rounding);
    assert!(
        piece
            .radii()
            .iter()
            .all(|r| (0.2 + 0.5 * rounding..0.2 + 1e-12).contains(r))
    );
    let side: Trajectory = source
        .placed(
            [[1.0, 0.0, 0.0, 0.0], [0.0, 0.0, 1.0, 0.0], [0.0; 4]].map(|row| row.map(Ball::exact)),
        )
        .unwrap();
    assert_eq!(side.path().pieces()[0].points()[4], Point::new(2.0, 1.5));
}
