use alloc::vec;
use alloc::vec::Vec;
use core::array;

use super::balls::Balls;
use super::path::finite;
use super::piece::greatest;
use super::{Extent, Spline};
use crate::numeric::vector::Vector;
use crate::proof::Ball;
use crate::{Bounds, Error, Point};

/// Each row's diagonal is twice the rest, so each sweep at least halves the error.
const SWEEPS: usize = 56;

impl Spline {
    /// The cubic spline that CAD programs draw through fit points: curvature is continuous, and
    /// the knots are spaced by the distances between the points.
    ///
    /// `tangents` gives the direction of travel at the start and at the end; their lengths do not
    /// matter. An end without one, or with a zero one, has no curvature. A closed spline with no
    /// tangents is smooth all round. A point that repeats the one before it is left out.
    ///
    /// ```
    /// use diskbez::{Point, convert::Spline};
    ///
    /// let points = [[0.0, 0.0], [1.0, 1.0], [2.0, 0.0]].map(Point::from).to_vec();
    /// let paths = Spline::through(points, [None, None], false)?.paths();
    /// assert_eq!(paths[0].pieces()[1].points()[0], Point::new(1.0, 1.0));
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    pub fn through(
        points: Vec<Point>,
        tangents: [Option<Point>; 2],
        closed: bool,
    ) -> Result<Self, Error> {
        Self::from_fit_points(points, tangents, closed)
    }
}

impl<V: Vector> Spline<V> {
    /// [`Spline::through`] in any dimension.
    pub fn from_fit_points<const N: usize>(
        points: Vec<V>,
        tangents: [Option<V>; 2],
        closed: bool,
    ) -> Result<Self, Error>
    where
        [f64; N]: From<V>,
    {
        let points = points.into_iter().map(<[f64; N]>::from).collect();
        let tangents = tangents.map(|tangent| tangent.unwrap_or(V::ZERO).into());
        let (controls, knots) = fit_point_controls(points, tangents, closed)?;
        let controls = controls.iter().map(|p| Balls::<V>::from_fn(|axis| p[axis]));
        let (points, rounding) = controls.map(|p| (p.middle, p.spread())).unzip();
        let spline =
            Self::from_controls(3, points, Vec::new(), knots).map_err(|_| Error::OutOfRange)?;
        spline.with_rounding(rounding)
    }
}

/// The control points and knots of [`Spline::through`], in two dimensions or more. Each inner knot
/// stands three times, so their rounding changes no shape.
pub fn fit_point_controls<const N: usize>(
    mut points: Vec<[f64; N]>,
    tangents: [[f64; N]; 2],
    closed: bool,
) -> Result<(Vec<[Ball; N]>, Vec<f64>), Error> {
    let size = |vector: &[f64; N]| greatest(vector.iter().map(|part| part.abs()));
    finite("points", points.iter().map(size))?;
    finite("tangents", tangents.iter().map(size))?;
    let chord = |from: &[f64; N], to: &[f64; N]| -> [Ball; N] {
        array::from_fn(|axis| Ball::exact(to[axis]) - Ball::exact(from[axis]))
    };
    let plan = Bounds::around(points.iter().map(|point| Point::new(point[0], point[1])));
    let same = plan.map_or(0.0, |plan| Extent::from(plan).allowed_gap());
    let first = points.first().copied().filter(|_| closed);
    points.extend(first);
    points.dedup_by(|a, b| length(chord(a, b)).middle <= same);
    let count = points.len();
    if count < 2 {
        return Err(Error::FitPoints);
    }
    points[count - 1] = first.unwrap_or(points[count - 1]);

    let chords: Vec<[Ball; N]> = points.windows(2).map(|p| chord(&p[0], &p[1])).collect();
    let lengths: Vec<Ball> = chords.iter().copied().map(length).collect();
    let tangents = tangents.map(|t| (t != [0.0; N]).then(|| t.map(Ball::exact)));
    let velocities: [Vec<Ball>; N] = array::from_fn(|axis| {
        let slopes = chords
            .iter()
            .zip(&lengths)
            .map(|(chord, &length)| chord[axis] / length);
        let ends = tangents.map(|tangent| tangent.map(|t| t[axis] / length(t)));
        velocities(&equations(
            &slopes.collect::<Vec<_>>(),
            &lengths,
            ends,
            closed,
        ))
    });
    let (mut controls, mut knots) = (vec![points[0].map(Ball::exact)], vec![0.0; 4]);
    for (index, &length) in lengths.iter().enumerate() {
        let third = length / Ball::exact(3.0);
        let handle = |end: usize, step: Ball| {
            array::from_fn(|axis| Ball::exact(points[end][axis]) + velocities[axis][end] * step)
        };
        let to = points[index + 1].map(Ball::exact);
        controls.extend([handle(index, third), handle(index + 1, -third), to]);
        let last = knots[knots.len() - 1];
        knots.extend([(last + length.middle).max(last.next_up()); 3]);
    }
    knots.push(knots[knots.len() - 1]);
    Ok((controls, knots))
}

fn length<const N: usize>(vector: [Ball; N]) -> Ball {
    vector.into_iter().fold(Ball::ZERO, Ball::hypot)
}

/// A velocity is `constant` less these shares of two others. The exact shares add up to at most ½.
struct Equation {
    constant: Ball,
    neighbours: [(usize, Ball); 2],
}

/// One equation for each fit point, in one coordinate.
fn equations(
    slopes: &[Ball],
    lengths: &[Ball],
    ends: [Option<Ball>; 2],
    closed: bool,
) -> Vec<Equation> {
    let (last, periodic) = (slopes.len(), closed && ends == [None; 2]);
    let half = Ball::exact(0.5);
    let equation = |index: usize| {
        let (before, after) = ((index + last - 1) % last, index % last);
        let (given, [back, ahead]) = match index {
            0 if !periodic => (ends[0], [Ball::ZERO, half]),
            _ if index == last && !periodic => (ends[1], [half, Ball::ZERO]),
            _ => {
                let share = |side: usize| half * lengths[side] / (lengths[before] + lengths[after]);
                (None, [share(after), share(before)])
            }
        };
        let pull = (slopes[before] * back + slopes[after] * ahead) * Ball::exact(3.0);
        let share = |share: Ball| given.map_or(share, |_| Ball::ZERO);
        Equation {
            constant: given.unwrap_or(pull),
            neighbours: [(before, share(back)), (after + 1, share(ahead))],
        }
    };
    (0..=last).map(equation).collect()
}

/// Solves by Gauss–Seidel sweeps, which serve loops as they do open ends. The equations halve any
/// error, so a solution is off by at most twice its greatest residual.
fn velocities(equations: &[Equation]) -> Vec<Ball> {
    let mut middles = vec![0.0; equations.len()];
    for _ in 0..SWEEPS {
        for (
            index,
            Equation {
                constant,
                neighbours,
            },
        ) in equations.iter().enumerate()
        {
            let [a, b] = neighbours.map(|(other, share)| share.middle * middles[other]);
            middles[index] = constant.middle - a - b;
        }
    }
    let residual = |(
        Equation {
            constant,
            neighbours,
        },
        &own,
    ): (&Equation, &f64)| {
        let [a, b] = neighbours.map(|(other, share)| share * middles[other].into());
        (*constant - a - b - own.into()).abs().upper()
    };
    let radius = 2.0 * greatest(equations.iter().zip(&middles).map(residual));
    middles
        .into_iter()
        .map(|middle| Ball { middle, radius })
        .collect()
}
