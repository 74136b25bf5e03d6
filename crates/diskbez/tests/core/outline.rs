use diskbez::{Curve, Disk, Point};
use fastrand::Rng;

use crate::support::{assert_near, curve, parameters, random_curve};

const TOLERANCE: f64 = 2e-3;

fn shapes() -> Vec<Curve> {
    let cusp = [[0.0, 0.0], [1.0, 1.0], [0.0, 1.0], [1.0, 0.0]];
    let knot = [[0.0, 0.0], [2.0, 1.5], [-1.0, 1.5], [1.0, 0.0]];
    let mut shapes = vec![
        curve(&cusp, &[1.0; 4], &[0.1; 4]),
        curve(&knot, &[1.0; 4], &[0.05, 0.1, 0.02, 0.08]),
        curve(&knot, &[1.0, 30.0, 0.1, 1.0], &[0.0, 0.5, 0.0, 0.3]),
        curve(
            &[[0.0, 0.0], [0.1, 0.1], [0.3, 0.0], [1.0, 0.0]],
            &[1.0; 4],
            &[0.05, 1.2, 0.0, 0.1],
        ),
        curve(&[[0.5, 0.5]; 3], &[1.0, 2.0, 1.0], &[0.1, 0.9, 0.2]),
        curve(
            &[[0.0, 0.0], [2.0, 0.0], [-1.0, 0.0], [0.5, 0.0]],
            &[1.0; 4],
            &[0.2, 0.1, 0.1, 0.0],
        ),
        curve(&[[0.0, 0.0], [1.0, 0.0]], &[1.0, 20.0], &[0.0, 0.3]),
    ];
    let mut random = Rng::with_seed(10);
    for degree in 2..10 {
        let radii = (0..=degree).map(|_| random.f64() * 0.3).collect();
        shapes.push(
            random_curve(&mut random, degree, 10.0)
                .with_radii(radii)
                .unwrap(),
        );
    }
    shapes
}

/// Negative inside the union of the disks.
fn clearance(disks: &[Disk], point: Point) -> f64 {
    let from_blend = |pair: &[Disk]| {
        let step = pair[1].centre - pair[0].centre;
        let along =
            ((point - pair[0].centre).dot(step) / step.dot(step).max(1e-300)).clamp(0.0, 1.0);
        let disk = pair[0] * (1.0 - along) + pair[1] * along;
        disk.centre.distance(point) - disk.radius
    };
    disks
        .windows(2)
        .map(from_blend)
        .fold(f64::INFINITY, f64::min)
}

fn winding(polygon: &[Point], point: Point) -> i32 {
    let crossing = |(a, b): (&Point, &Point)| match (
        a.y <= point.y,
        b.y <= point.y,
        (*b - *a).cross(point - *a) > 0.0,
    ) {
        (true, false, true) => 1,
        (false, true, false) => -1,
        _ => 0,
    };
    polygon
        .iter()
        .zip(polygon.iter().cycle().skip(1))
        .map(crossing)
        .sum()
}

fn distance_to_lines(lines: &[Vec<Point>], point: Point) -> f64 {
    let to_segment = |pair: &[Point]| {
        let step = pair[1] - pair[0];
        point.distance(pair[0].lerp(
            pair[1],
            ((point - pair[0]).dot(step) / step.dot(step)).clamp(0.0, 1.0),
        ))
    };
    lines
        .iter()
        .flat_map(|line| line.windows(2))
        .map(to_segment)
        .fold(f64::INFINITY, f64::min)
}

#[test]
fn the_region_is_the_union_of_the_disks_and_the_boundary_is_its_edge() {
    let mut random = Rng::with_seed(11);
    for shape in shapes() {
        let disks: Vec<Disk> = parameters(1500).map(|t| shape.eval(t)).collect();
        let outline = shape.outline(TOLERANCE);
        for &point in outline.boundary.iter().flatten() {
            assert_near(clearance(&disks, point), 0.0, 1.5 * TOLERANCE);
        }
        for _ in 0..200 {
            let (disk, angle) = (disks[random.usize(..disks.len())], random.f64() * 7.0);
            let point = disk.centre
                + Point::new(angle.cos(), angle.sin()) * (disk.radius + 0.1 * (random.f64() - 0.5));
            let clearance = clearance(&disks, point);
            if clearance.abs() > 1.5 * TOLERANCE {
                assert_eq!(
                    winding(&outline.region, point) != 0,
                    clearance < 0.0,
                    "{shape:?} at {point:?}"
                );
            }
            if clearance > TOLERANCE {
                assert_near(
                    distance_to_lines(&outline.boundary, point),
                    clearance,
                    1.5 * TOLERANCE,
                );
            }
        }
    }
}

#[test]
fn boundary_points_lie_on_the_edge_of_a_cone() {
    // The radius grows at 3/5 of the speed, so the edge's normal is (−3/5, ±4/5).
    let cone = curve(&[[0.0, 0.0], [5.0, 0.0]], &[1.0; 2], &[1.0, 4.0]);
    let [left, right] = cone.boundary_points(0.0).unwrap();
    assert!(
        left.distance(Point::new(-0.6, 0.8)) < 1e-15
            && right.distance(Point::new(-0.6, -0.8)) < 1e-15
    );
    assert_eq!(
        cone.with_radii(vec![1.0, 7.0])
            .unwrap()
            .boundary_points(0.5),
        None
    );
}

#[test]
fn extreme_curves_and_tolerances_give_bounded_outlines() {
    let arch = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]];
    for weights in [[1.0; 3], [1.0, 1e300, 1.0], [1e-300, 1.0, 1e300]] {
        for tolerance in [0.0, f64::NAN, 1e-3, f64::INFINITY] {
            let outline = curve(&arch, &weights, &[0.1, 0.3, 0.0]).outline(tolerance);
            assert!(
                (2..100_000).contains(&outline.region.len())
                    && outline.region.iter().all(|point| point.is_finite())
            );
        }
    }
}

#[test]
fn the_quick_ways_to_draw_agree_with_the_plain_ones() {
    for curve in shapes() {
        let (_, samples) = curve.outline_and_samples(TOLERANCE);
        assert_eq!(samples, curve.flatten(TOLERANCE));
        let evaluate = curve.evaluator();
        for (t, disk) in samples {
            let (centre, radius) = evaluate(t);
            assert!(centre.distance(disk.centre) + (radius - disk.radius).abs() < 1e-12);
        }
    }
}
