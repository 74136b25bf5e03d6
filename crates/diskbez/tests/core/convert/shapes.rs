use diskbez::convert::{Path, Settings, Spline};
use diskbez::{Curve, Point};

use super::{circle, converted, corners, directions, proved};
use crate::support::{assert_near, curve, plain};

fn cubic() -> Curve {
    plain(&[[0.0, 0.0], [1.0, 2.0], [3.0, 2.5], [4.0, 0.0]])
}

#[test]
fn a_circle_becomes_equal_smooth_pieces() {
    let result = proved(&circle(Point::new(3.0, 4.0), 50.0), Settings::new(0.03));
    assert_eq!(result.path.pieces().len(), 4);
    assert_eq!(corners(&result.path, 1e-14), []);
    for piece in result.path.pieces() {
        assert_near(
            piece.points()[0].distance(piece.points()[3]),
            50.0 * 2_f64.sqrt(),
            1e-6,
        );
    }
    // The best quarter circle with its ends on the circle is 1.96e-4 of the radius off.
    assert!(
        (0.0098..0.013).contains(&result.max_error),
        "{}",
        result.max_error
    );
}

#[test]
fn a_polygon_for_a_circle_uses_both_sides_of_it() {
    let result = proved(
        &circle(Point::ZERO, 1.0),
        Settings::new(1e-3).with_degree(1),
    );
    // With its corners on the circle it would need 71 sides, and 50 is the least possible.
    assert!((50..=54).contains(&result.path.pieces().len()));
}

#[test]
fn what_meets_the_target_is_unchanged() {
    let line = curve(&[[4.0, 0.0], [6.0, 0.1]], &[1.0; 2], &[0.5, 0.25]);
    let back = plain(&[[6.0, 0.1], [3.0, -4.0], [0.0, 0.0]]);
    let path = Path::new(vec![cubic(), line, back], true).unwrap();
    let result = proved(&path, Settings::new(0.1));
    assert_eq!((result.path, result.max_error), (path, 0.0));

    let round = circle(Point::ZERO, 1.0);
    assert_eq!(
        proved(&round, Settings::new(0.1).with_rational(true)).path,
        round
    );
}

#[test]
fn elevated_pieces_come_back_down() {
    let line = plain(&[[4.0, 0.0], [5.0, 3.0]]);
    let originals = [cubic(), line];
    let raised = originals.iter().map(|piece| piece.elevate(7).unwrap());
    let result = proved(
        &Path::new(raised.collect(), false).unwrap(),
        Settings::new(0.1),
    );
    assert!(result.max_error < 1e-12);
    assert_eq!(result.path.pieces().len(), 2);
    for (piece, original) in result.path.pieces().iter().zip(&originals) {
        assert_eq!(piece.degree(), original.degree());
        let mut pairs = piece.points().iter().zip(original.points());
        assert!(pairs.all(|(a, b)| a.distance(*b) < 1e-13));
    }
}

#[test]
fn a_corner_stays_however_slight_and_a_smooth_join_with_a_line_stays_smooth() {
    let arc = |points: &[[f64; 2]]| curve(points, &[1.0, 0.6, 1.0], &[0.0; 3]);
    let pieces = vec![
        plain(&[[-3.0, -3.0], [0.0, 0.0]]),
        arc(&[[0.0, 0.0], [1.0, 1.0], [2.0, 1.0]]),
        arc(&[[2.0, 1.0], [3.0, 1.002], [4.0, 0.0]]),
    ];
    let path = Path::new(pieces, false).unwrap();
    for degree in [2, 3, 5] {
        let result = proved(&path, Settings::new(0.05).with_degree(degree));
        assert_eq!(corners(&result.path, 1e-13), [Point::new(2.0, 1.0)]);
        assert_eq!(corners(&result.path, 0.0019).len(), 1);
        assert_eq!(result.path.pieces()[0], path.pieces()[0]);
    }
}

#[test]
fn a_cusp_inside_a_piece_stays_a_cusp() {
    let whole = plain(&[[0.0, 0.0], [2.0, 2.0], [0.0, 2.0], [2.0, 0.0]]);
    for part in [whole.clone(), whole.split(0.13).1] {
        // Weights that only change the parameter, so that no piece passes through.
        let weights = vec![1.0, 2.0, 4.0, 8.0];
        let source = Curve::new(part.points().to_vec(), weights, vec![0.0; 4]).unwrap();
        for degree in [2, 3] {
            let result = proved(
                &source.clone().into(),
                Settings::new(1e-3).with_degree(degree),
            );
            let tips = corners(&result.path, 1e-9);
            assert_eq!((tips.len(), corners(&result.path, 1.99).len()), (1, 1));
            assert!(tips[0].distance(Point::new(1.0, 1.5)) < 1e-7);
        }
    }
}

#[test]
fn one_piece_runs_across_a_thousand_knots() {
    let point = |index: i32| {
        let x = f64::from(index) / 1000.0;
        Point::new(x, x.sin())
    };
    let knots = (0..1011).map(f64::from).collect();
    let spline = Spline::new(5, (0..1005).map(point).collect(), vec![], knots).unwrap();
    let path = spline.paths().remove(0);
    let result = converted(&path, Settings::new(1e-3));
    assert_eq!(result.path.pieces().len(), 1);
    let [ours, theirs] = [&result.path, &path].map(|path| directions(&path.pieces()[0])[0]);
    assert!(ours.distance(theirs) < 1e-12);
}
