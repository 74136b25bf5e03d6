use diskbez::convert::{Path, Settings};
use diskbez::{Bounds, Curve, Point};
use fastrand::Rng;
use serde_json::Value;

use super::{converted, corners, proved, random_path, random_spline, with_radius};
use crate::support::{curve, parameters, part_is_enclosed, random_curve};

#[test]
fn random_curves_are_enclosed_at_every_degree() {
    let mut random = Rng::with_seed(1);
    for round in 0..24 {
        let degree = [1, 2, 3, 3, 4, 6][round % 6];
        let source_degree = degree + random.usize(1..4);
        let path = random_path(&mut random, source_degree, 20.0);
        let settings = Settings::new([1e-2, 1e-3, 1e-4, 1e-5][(degree - 1).min(round % 4)]);
        let result = proved(
            &path,
            settings.with_degree(degree).with_rational(round >= 12),
        );
        assert!(degree == 1 || corners(&result.path, 1e-10).is_empty());
    }
}

#[test]
fn random_splines_stay_smooth_across_their_knots() {
    let mut random = Rng::with_seed(2);
    for degree in [2, 3, 4, 5, 7] {
        let path = random_spline(&mut random, degree, 8, 3.0).paths().remove(0);
        for target in [2, 3] {
            let result = proved(&path, Settings::new(0.02).with_degree(target));
            assert_eq!(corners(&result.path, 1e-10), []);
        }
    }
}

#[test]
fn the_stated_error_is_nearly_reached() {
    let mut random = Rng::with_seed(3);
    for _ in 0..6 {
        let path = random_path(&mut random, 6, 5.0);
        let result = converted(&path, Settings::new(1e-4));
        let leaks = result.matching.iter().any(|part| {
            let thin = with_radius(&result.path.pieces()[part.piece], result.max_error * 0.75);
            !part_is_enclosed(&path.pieces()[0], &part.range, &thin, &part.values)
        });
        assert!(leaks);
    }
}

#[test]
fn envelopes_follow_the_radii_of_the_source() {
    let mut random = Rng::with_seed(4);
    for degree in [1, 2, 3] {
        let source = random_curve(&mut random, 5, 4.0);
        let radii = (0..6).map(|index| 0.1 * f64::from(index)).collect();
        let path = Path::from(source.with_radii(radii).unwrap());
        let result = proved(&path, Settings::new(1e-3).with_degree(degree));
        let pieces = result.path.pieces();
        assert!(pieces[0].radii()[0] < 0.04, "{:?}", pieces[0].radii());
        assert!(pieces[pieces.len() - 1].eval(1.0).radius < 0.54);
    }
}

/// kurbo 0.13's `fit_to_bezpath_opt` needs 154 and 303; `cargo xtask bench convert` measures it.
#[test]
fn the_reference_curves_need_fewer_cubics_than_the_best_peer() {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../../data/cases.json")).unwrap();
    let centre = |case: &Value| -> Curve {
        let points: Vec<_> = serde_json::from_value(case["curve"]["points"].clone()).unwrap();
        let weights: Vec<_> = serde_json::from_value(case["curve"]["weights"].clone()).unwrap();
        curve(&points, &weights, &vec![0.0; points.len()])
    };
    for (share, most) in [(1e-3, 142), (1e-5, 292)] {
        let count = |source: Curve| {
            let points: Vec<Point> = parameters(200).map(|t| source.eval(t).centre).collect();
            let tolerance = share * Bounds::around(points).unwrap().diagonal();
            let result = converted(&source.into(), Settings::new(tolerance));
            assert_eq!(corners(&result.path, 1e-10), []);
            result.path.pieces().len()
        };
        let total: usize = cases.iter().map(centre).map(count).sum();
        assert!(total <= most, "{total} cubics at {share}");
    }
}
