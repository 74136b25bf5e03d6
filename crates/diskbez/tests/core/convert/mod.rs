//! Conversion, with every promise checked by code that shares nothing with it.

mod arcs;
mod extrema;
mod hard_inputs;
mod properties;
mod shapes;
mod simplify;
mod sources;
#[cfg(feature = "space")]
mod timed;

use std::f64::consts::TAU;

use diskbez::convert::{Converted, Path, Settings, Spline, convert, elliptical_arc};
use diskbez::{Curve, Point};
use fastrand::Rng;

use crate::support::{part_is_enclosed, random_curve};

fn bare(curve: &Curve) -> Curve {
    with_radius(curve, 0.0)
}

fn with_radius(curve: &Curve, radius: f64) -> Curve {
    curve
        .clone()
        .with_radii(vec![radius; curve.degree() + 1])
        .unwrap()
}

fn circle(centre: Point, radius: f64) -> Path {
    let (u, v) = (Point::new(radius, 0.0), Point::new(0.0, radius));
    Path::new(elliptical_arc(centre, u, v, 0.0, TAU).unwrap(), true).unwrap()
}

/// A wandering spline with uneven, unclamped knots.
fn random_spline(random: &mut Rng, degree: usize, spans: usize, ratio: f64) -> Spline {
    let (mut point, mut heading, mut knot) = (Point::ZERO, 0.0, 0.0);
    let count = spans + degree;
    let step = |_| {
        heading += (random.f64() - 0.5) * 2.0;
        point += Point::new(f64::cos(heading), f64::sin(heading)) * (0.3 + random.f64());
        point
    };
    let points = (0..count).map(step).collect();
    let weights = (0..count).map(|_| ratio.powf(random.f64())).collect();
    let next_knot = |_| {
        knot += 0.2 + random.f64();
        knot
    };
    let knots = (0..=count + degree).map(next_knot).collect();
    Spline::new(degree, points, weights, knots).unwrap()
}

fn random_path(random: &mut Rng, degree: usize, ratio: f64) -> Path {
    bare(&random_curve(random, degree, ratio)).into()
}

fn polyline(points: &[Point], closed: bool) -> Path {
    let ends = points.iter().zip(points.iter().cycle().skip(1));
    let lines = ends.map(|(&from, &to)| Curve::polynomial(vec![from, to]).unwrap());
    Path::new(
        lines.take(points.len() - usize::from(!closed)).collect(),
        closed,
    )
    .unwrap()
}

/// Five petals, 80 across. The tightest radius is 7.
fn flower(angle: f64) -> Point {
    Point::new(angle.cos(), angle.sin()) * (35.0 + 6.0 * (5.0 * angle).cos())
}

/// Each point moved at random, by up to `noise`.
fn shaken(points: impl IntoIterator<Item = Point>, noise: f64, random: &mut Rng) -> Vec<Point> {
    let shake = |point: Point| {
        let (angle, distance) = (TAU * random.f64(), noise * random.f64().sqrt());
        point + Point::new(angle.cos(), angle.sin()) * distance
    };
    points.into_iter().map(shake).collect()
}

/// Pieces of degree 1 to 4 on a small grid, where they coincide, line up and turn back.
fn grid_path(random: &mut Rng) -> Path {
    let (size, degrees, ratio) = (random.u8(2..6), random.usize(1..5), random.u8(1..3));
    let (count, closed) = (random.usize(1..12), random.bool());
    let mut at = Point::ZERO;
    let piece = |index: usize| {
        let (degree, mut points) = (random.usize(1..=degrees), vec![at]);
        points.extend(
            (0..degree).map(|_| Point::from([(); 2].map(|()| f64::from(random.u8(..size))))),
        );
        if closed && index + 1 == count {
            points[degree] = Point::ZERO;
        }
        at = points[degree];
        let weights = (0..=degree)
            .map(|_| f64::from(random.u8(1..=ratio)))
            .collect();
        Curve::new(points, weights, vec![0.0; degree + 1]).unwrap()
    };
    Path::new((0..count).map(piece).collect(), closed).unwrap()
}

/// The unit directions at the start and at the end.
fn directions(piece: &Curve) -> [Point; 2] {
    let points = piece.points();
    let (first, last) = (points[0], points[piece.degree()]);
    let leaving = points
        .iter()
        .map(|&p| p - first)
        .find(|&v| v != Point::ZERO);
    let arriving = points
        .iter()
        .rev()
        .map(|&p| last - p)
        .find(|&v| v != Point::ZERO);
    [leaving, arriving].map(|v| v.map_or(Point::ZERO, |v| v / v.length()))
}

/// The points where a path turns by more than `angle`.
fn corners(path: &Path, angle: f64) -> Vec<Point> {
    let pieces = path.pieces();
    let joins = pieces.iter().zip(pieces.iter().cycle().skip(1));
    joins
        .take(pieces.len() - usize::from(!path.closed()))
        .filter(|(a, b)| directions(a)[1].distance(directions(b)[0]) > angle)
        .map(|(_, b)| b.points()[0])
        .collect()
}

/// Converts, and checks the form of the result and that its matching leaves nothing out.
#[track_caller]
fn converted(path: &Path, settings: Settings) -> Converted {
    let result = convert(path, &settings).unwrap_or_else(|e| panic!("{e}\n{settings:?}\n{path:?}"));
    let (sources, pieces) = (path.pieces(), result.path.pieces());
    assert!((0.0..=settings.tolerance).contains(&result.max_error));
    assert_eq!(result.path.closed(), path.closed());
    let last = |piece: &Curve| piece.points()[piece.degree()];
    assert_eq!(pieces[0].points()[0], sources[0].points()[0]);
    assert_eq!(pieces.last().map(last), sources.last().map(last));
    assert!(
        pieces
            .windows(2)
            .all(|pair| last(&pair[0]) == pair[1].points()[0])
    );
    for piece in pieces {
        assert!(piece.degree() <= settings.degree);
        assert!(settings.rational || piece.weights().iter().all(|&w| w == piece.weights()[0]));
    }

    let place = |index: usize, t: f64| {
        if t == 1.0 {
            (index + 1, 0.0)
        } else {
            (index, t)
        }
    };
    let mut at = [(0, 0.0); 2];
    for part in &result.matching {
        let sides = [
            (part.source, &part.range[..]),
            (part.piece, &part.values[..]),
        ];
        for (at, (index, values)) in at.iter_mut().zip(sides) {
            assert!(values.is_sorted());
            assert_eq!(*at, place(index, values[0]));
            *at = place(index, *values.last().unwrap());
        }
    }
    assert_eq!(at, [(sources.len(), 0.0), (pieces.len(), 0.0)]);
    result
}

/// As [`converted`], and checks the envelopes and the stated error in whole numbers.
#[track_caller]
fn proved(path: &Path, settings: Settings) -> Converted {
    let result = converted(path, settings);
    for part in &result.matching {
        let (source, piece) = (
            &path.pieces()[part.source],
            &result.path.pieces()[part.piece],
        );
        let holds = |a: &Curve, b: &Curve| part_is_enclosed(a, &part.range, b, &part.values);
        assert!(
            holds(source, piece),
            "{source:?} leaks from {piece:?} on {part:?}"
        );
        // An envelope no wider than the stated error has just proved that too.
        if piece
            .radii()
            .iter()
            .any(|&radius| radius > result.max_error)
        {
            assert!(holds(&bare(source), &with_radius(piece, result.max_error)));
        }
    }
    result
}
