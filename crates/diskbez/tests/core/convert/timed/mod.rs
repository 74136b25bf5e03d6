//! Conversion that keeps the parameter, in the plane and in space.

mod hard_inputs;
mod joints;
mod sources;

use diskbez::convert::{Joins, Path, Position, Settings, Spline, Timed, Trajectory, convert_timed};
use diskbez::space::{BallCurve, Point3};
use diskbez::{Curve, Error, Point};
use fastrand::Rng;

use super::random_spline;
use crate::support::{Span, is_enclosed_in_step, plain, random_curve};

const BOTH: [Joins; 2] = [Joins::C1, Joins::C2];

/// From rest to rest.
fn flight() -> BallCurve {
    let [a, b, c, d] =
        [[0.0; 3], [1.0, 0.0, 0.5], [2.0, 2.0, 1.5], [3.0, 1.0, 1.0]].map(Point3::from);
    BallCurve::in_space(vec![a, a, a, b, c, d, d, d], vec![1.0; 8], vec![0.1; 8]).unwrap()
}

fn only<V: Position>(spline: &Spline<V>) -> Trajectory<V> {
    let [trajectory] = spline.trajectories().try_into().unwrap();
    trajectory
}

fn count<V: Position>(result: &Timed<V>) -> usize {
    result.trajectory.ranges().len()
}

/// The same spline with heights that wander too.
fn lifted(spline: &Spline, random: &mut Rng) -> Spline<Point3> {
    let points = spline
        .points()
        .iter()
        .map(|p| Point3::new(p.x, p.y, random.f64()));
    let (weights, knots) = (spline.weights().to_vec(), spline.knots().to_vec());
    Spline::from_controls(spline.degree(), points.collect(), weights, knots).unwrap()
}

/// The derivative of an order at a share of one piece, and what rounding could change it by.
fn derivative<V: Position>(of: &Trajectory<V>, piece: usize, share: f64, order: usize) -> (V, f64) {
    let (curve, width) = (
        &of.path().pieces()[piece],
        of.breaks()[piece + 1] - of.breaks()[piece],
    );
    let [min, max] = of.path().extent();
    let reach = 64.0 * f64::EPSILON * (min.length() + max.length());
    let own = curve.derivatives(share, order)[order];
    let noise = reach * (4.0 * curve.degree() as f64).powi(order as i32) + 1e-9 * own.length();
    let scale = width.powi(order as i32);
    (own / scale, noise / scale)
}

#[track_caller]
fn assert_agree<V: Position>((a, noise): (V, f64), (b, other_noise): (V, f64)) {
    assert!(a.distance(b) <= noise + other_noise, "{a:?} and {b:?}");
}

/// Converts, and checks every promise but the distance, which is only sampled.
#[track_caller]
fn smooth<V: Position>(source: &Trajectory<V>, settings: Settings, joins: Joins) -> Timed<V> {
    let result = convert_timed(source, &settings, joins).unwrap();
    let (new, order) = (&result.trajectory, result.continuity);
    assert_eq!(
        order,
        if joins == Joins::C2 {
            2
        } else {
            1.min(settings.degree - 1)
        }
    );
    assert!(result.max_error <= settings.tolerance && result.spline.degree() <= settings.degree);
    assert_eq!(new.path().closed(), source.path().closed());
    let pieces = new.path().pieces();
    assert!(settings.rational || pieces.iter().all(Curve::is_polynomial));
    let (last, own_last) = (pieces.len() - 1, source.ranges().len() - 1);
    assert_eq!(pieces[0].points()[0], source.path().pieces()[0].points()[0]);
    assert_eq!(
        pieces[last].points().last(),
        source.path().pieces()[own_last].points().last()
    );
    for order in 1..=order {
        assert_agree(
            derivative(new, 0, 0.0, order),
            derivative(source, 0, 0.0, order),
        );
        assert_agree(
            derivative(new, last, 1.0, order),
            derivative(source, own_last, 1.0, order),
        );
    }
    for (index, at) in new.breaks().iter().enumerate().take(last + 1).skip(1) {
        if result.corners.contains(at) {
            continue;
        }
        for order in 1..=order {
            assert_agree(
                derivative(new, index - 1, 1.0, order),
                derivative(new, index, 0.0, order),
            );
        }
        let knots = result.spline.knots();
        let repeats = knots.partition_point(|k| k <= at) - knots.partition_point(|k| k < at);
        assert!(settings.rational || repeats + order <= result.spline.degree());
    }
    for (index, [from, to]) in new.ranges().enumerate() {
        let at = from + 0.4 * (to - from);
        let own = source.breaks()[1..=own_last].partition_point(|&start| start <= at);
        let point = |of: &Trajectory<V>, piece: usize| {
            let share = (at - of.breaks()[piece]) / (of.breaks()[piece + 1] - of.breaks()[piece]);
            derivative(of, piece, share, 0)
        };
        let ((a, noise), (b, _)) = (point(new, index), point(source, own));
        assert!(a.distance(b) <= result.max_error + noise);
    }
    result
}

/// The same, with the bound of both forms and the envelope checked in whole numbers.
#[track_caller]
fn sound<V: Position>(source: &Trajectory<V>, settings: Settings, joins: Joins) -> Timed<V> {
    let result = smooth(source, settings, joins);
    assert_bounded(&Span::of_pieces(source, Some(0.0)), &result);
    let tubes = [source, &result.trajectory].map(|own| Span::of_pieces(own, None));
    assert!(is_enclosed_in_step(&tubes[0], &tubes[1]));
    result
}

/// As [`smooth`], with the bound checked in whole numbers against the spline's own knots.
#[track_caller]
fn sound_spline<V: Position>(spline: &Spline<V>, settings: Settings, joins: Joins) -> Timed<V> {
    let result = smooth(&only(spline), settings, joins);
    assert_bounded(&Span::of_spline(spline, 0.0), &result);
    result
}

#[track_caller]
fn assert_bounded<V: Position>(centre: &[Span], result: &Timed<V>) {
    let pieces = Span::of_pieces(&result.trajectory, Some(result.max_error));
    assert!(is_enclosed_in_step(centre, &pieces));
    assert!(is_enclosed_in_step(
        centre,
        &Span::of_spline(&result.spline, result.max_error)
    ));
}

#[test]
fn a_flight_from_rest_to_rest_keeps_its_timing_and_its_rest() {
    let source = Trajectory::from(flight());
    let [start, end] = [0, 7].map(|index| flight().points()[index]);
    for (joins, degree, most) in [
        (Joins::C1, 2, 10),
        (Joins::C1, 3, 5),
        (Joins::C2, 3, 8),
        (Joins::C2, 5, 3),
    ] {
        let result = sound(&source, Settings::new(0.01).with_degree(degree), joins);
        assert!(
            count(&result) <= most,
            "{} of degree {degree}",
            count(&result)
        );
        let (pieces, still) = (result.trajectory.path().pieces(), result.continuity + 1);
        let ends = [pieces[0].points(), pieces[pieces.len() - 1].points()];
        for [first, last] in [ends, [result.spline.points(); 2]] {
            assert_eq!(first[..still], vec![start; still]);
            assert_eq!(last[last.len() - still..], vec![end; still]);
        }
        assert!(result.corners.is_empty());
        assert!(
            pieces
                .iter()
                .flat_map(Curve::radii)
                .all(|r| (0.1..=0.11).contains(r))
        );
    }
}

#[test]
fn the_bound_is_sharp_and_the_whole_number_check_can_fail() {
    let source = Trajectory::from(flight());
    let result = sound(&source, Settings::new(0.01), Joins::C1);
    let thin = Span::of_spline(&result.spline, 0.98 * result.max_error);
    assert!(!is_enclosed_in_step(
        &Span::of_pieces(&source, Some(0.0)),
        &thin
    ));
}

#[test]
fn random_splines_keep_every_promise() {
    let mut random = Rng::with_seed(11);
    for round in 0..30 {
        let (degree, spans) = (random.usize(1..7), random.usize(1..4));
        let spline = random_spline(&mut random, degree, spans, [1.0, 4.0][round % 2]);
        let target = random.usize(1..6);
        let settings = Settings::new(if target < 3 { 0.02 } else { 0.002 })
            .with_degree(target)
            .with_rational(round % 5 == 1)
            .with_simplify(round % 4 == 2)
            .with_keep_extrema(round % 7 == 3);
        let joins = BOTH[usize::from(target > 2 && random.bool())];
        match round % 3 {
            0 => drop(sound_spline(&lifted(&spline, &mut random), settings, joins)),
            _ => drop(sound_spline(&spline, settings, joins)),
        }
    }
}

#[test]
fn many_more_sources_and_settings_are_smooth_and_never_refused() {
    let mut random = Rng::with_seed(12);
    for round in 0..400 {
        let (degree, spans) = (random.usize(1..10), random.usize(1..12));
        let spline = random_spline(&mut random, degree, spans, [1.0, 1.0, 30.0][round % 3]);
        let target = random.usize(1..9);
        let digits = random.f64() * (1.0 + target as f64).min(7.0);
        let settings = Settings::new(0.1_f64.powf(digits))
            .with_degree(target)
            .with_rational(random.u8(..4) == 0)
            .with_simplify(random.u8(..3) == 0)
            .with_corner([30.0, 180.0][random.usize(..2)])
            .with_keep_extrema(random.u8(..3) == 0);
        let joins = BOTH[usize::from(target > 2 && random.bool())];
        println!("{round}: {degree}, {spans}, {settings:?}, {joins:?}");
        smooth(&only(&lifted(&spline, &mut random)), settings, joins);
    }
}

#[test]
fn uneven_radii_get_an_envelope_that_follows_them() {
    let curve = random_curve(&mut Rng::with_seed(2), 5, 3.0);
    let cone = curve
        .with_radii(vec![0.0, 0.1, 0.2, 0.3, 0.4, 0.5])
        .unwrap();
    let result = sound(&cone.into(), Settings::new(0.003), Joins::C1);
    let pieces = result.trajectory.path().pieces();
    assert!(pieces[0].radii()[0] < 0.01 && pieces[pieces.len() - 1].radii()[3] < 0.51);
}

#[test]
fn a_planar_curve_turned_into_space_gives_the_planar_result() {
    let curve = random_curve(&mut Rng::with_seed(3), 8, 3.0);
    let ball = curve.lifted(&[7.0; 9]).unwrap();
    for joins in BOTH {
        let flat = smooth(&curve.clone().into(), Settings::new(1e-4), joins);
        let raised = smooth(&ball.clone().into(), Settings::new(1e-4), joins);
        assert_eq!(count(&flat), count(&raised));
        for (a, b) in flat.spline.points().iter().zip(raised.spline.points()) {
            assert!(a.distance(Point::new(b.x, b.y)) < 1e-8 && b.z == 7.0);
        }
    }
}

#[test]
fn what_meets_the_target_is_unchanged_unless_it_is_simplified() {
    let spline = random_spline(&mut Rng::with_seed(4), 3, 12, 1.0);
    let weighted = random_spline(&mut Rng::with_seed(4), 3, 12, 3.0);
    for (spline, rational) in [(&spline, false), (&weighted, true)] {
        let settings = Settings::new(0.5).with_degree(4).with_rational(rational);
        let result = smooth(&only(spline), settings, Joins::C2);
        assert_eq!(
            result.trajectory.path().pieces(),
            spline.paths()[0].pieces()
        );
        assert!(result.spline == *spline && result.max_error < 1e-12);
        assert!(
            count(&smooth(
                &only(spline),
                settings.with_simplify(true),
                Joins::C2
            )) < 8
        );
    }
    // Its pieces alone give the spline back, with simple knots.
    let own = only(&spline);
    let pieces = Trajectory::new(own.path().clone(), own.breaks().to_vec()).unwrap();
    let result = sound(&pieces, Settings::new(1e-9), Joins::C2);
    assert_eq!(result.trajectory.path().pieces(), own.path().pieces());
    assert_eq!(result.spline.points().len(), 15);
}

#[test]
fn an_elevated_source_comes_back_down() {
    let own = only(&random_spline(&mut Rng::with_seed(5), 3, 5, 1.0));
    let raised = own
        .path()
        .pieces()
        .iter()
        .map(|piece| piece.elevate(7).unwrap());
    let path = Path::new(raised.collect(), false).unwrap();
    let source = Trajectory::new(path, own.breaks().to_vec()).unwrap();
    for joins in BOTH {
        let result = sound(&source, Settings::new(1e-6), joins);
        assert!(result.trajectory.breaks() == own.breaks() && result.max_error < 1e-11);
    }
    let arch = plain(&[[0.0, 0.0], [1.0, 2.0], [2.0, 0.0]])
        .elevate(9)
        .unwrap();
    let result = sound(&arch.into(), Settings::new(1e-3), Joins::C2);
    assert_eq!((count(&result), result.spline.degree()), (1, 2));
}

#[test]
fn a_joint_with_no_speed_along_an_axis_stands_at_each_extremum() {
    let oval = Trajectory::arc(
        Point3::ZERO,
        Point3::new(3.0, 1.0, 2.0),
        Point3::new(-1.0, 2.0, 1.0),
        [0.0, std::f64::consts::TAU],
    );
    let extrema = [(-1.0_f64, 3.0), (2.0, 1.0), (1.0, 2.0)].map(|(v, u)| (v / u).atan());
    for (degree, joins) in [
        (1, Joins::C1),
        (2, Joins::C1),
        (3, Joins::C1),
        (3, Joins::C2),
        (16, Joins::C2),
    ] {
        let settings = Settings::new(0.01)
            .with_degree(degree)
            .with_keep_extrema(true);
        let new = smooth(oval.as_ref().unwrap(), settings, joins).trajectory;
        for (axis, angle) in extrema.into_iter().enumerate() {
            let is_extremum = |at: f64| (at - angle).sin().abs() < 1e-9;
            let joints = (1..new.ranges().len()).filter(|&i| is_extremum(new.breaks()[i]));
            assert_eq!(joints.clone().count(), 2);
            for joint in joints.filter(|_| degree > 1) {
                let [before, after] = [joint - 1, joint].map(|i| new.path().pieces()[i].points());
                let [a, b, c] =
                    [before[degree - 1], after[0], after[1]].map(|p| <[f64; 3]>::from(p)[axis]);
                assert_eq!([a, c], [b; 2]);
            }
        }
    }
}

#[test]
fn what_cannot_be_is_refused() {
    let refusal =
        |settings: Settings, joins| convert_timed(&flight().into(), &settings, joins).unwrap_err();
    let settings = Settings::new(0.01);
    assert_eq!(
        refusal(settings.with_degree(2), Joins::C2),
        Error::JoinsDegree { degree: 2 }
    );
    assert_eq!(
        refusal(settings.with_arcs(true), Joins::C1),
        Error::TimedArcs
    );
    assert_eq!(
        refusal(settings.with_degree(0), Joins::C1),
        Error::DegreeRange { degree: 0 }
    );
    let with = |breaks: &[f64]| Trajectory::new(flight().into(), breaks.to_vec()).unwrap_err();
    assert_eq!(
        with(&[0.0]),
        Error::BreakCount {
            count: 1,
            needed: 2
        }
    );
    assert_eq!(with(&[1.0, 1.0]), Error::BreakOrder { index: 1 });
    assert!(matches!(
        with(&[0.0, f64::NAN]),
        Error::NotFinite { index: 1, .. }
    ));
    assert_eq!(with(&[-1e308, 1e308]), Error::BreakRange { index: 0 });
}
