use alloc::vec;
use alloc::vec::Vec;

use super::Spline;
use super::path::{allowed_gap, finite};
use super::spline::finite_points;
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
        mut points: Vec<Point>,
        tangents: [Option<Point>; 2],
        closed: bool,
    ) -> Result<Self, Error> {
        finite_points(&points)?;
        let given = tangents.map(Option::unwrap_or_default);
        finite("tangents", given.iter().map(|t| t.x * 0.5 + t.y * 0.5))?;
        let tangents = given.map(|t| (t != Point::ZERO).then(|| t / t.length()));
        let same = Bounds::around(points.iter().copied()).map_or(0.0, allowed_gap);
        let first = points.first().copied().filter(|_| closed);
        points.extend(first);
        points.dedup_by(|a, b| a.distance(*b) <= same);
        let count = points.len();
        if count < 2 {
            return Err(Error::FitPoints);
        }
        points[count - 1] = first.unwrap_or(points[count - 1]);

        let chords: Vec<Point> = points.windows(2).map(|pair| pair[1] - pair[0]).collect();
        let velocities = velocities(&chords, tangents, closed && tangents == [None; 2]);
        let (mut controls, mut knots) = (vec![points[0]], vec![0.0; 4]);
        for (index, chord) in chords.iter().enumerate() {
            let (length, to) = (chord.length(), points[index + 1]);
            let handles = [index, index + 1].map(|end| velocities[end] * (length / 3.0));
            controls.extend([points[index] + handles[0], to - handles[1], to]);
            let last = knots[knots.len() - 1];
            knots.extend([(last + length).max(last.next_up()); 3]);
        }
        knots.push(knots[knots.len() - 1]);
        Self::new(3, controls, Vec::new(), knots).map_err(|_| Error::OutOfRange)
    }
}

/// The velocity at each fit point, by Gauss–Seidel sweeps, which serve loops as they do open ends.
fn velocities(chords: &[Point], tangents: [Option<Point>; 2], periodic: bool) -> Vec<Point> {
    let last = chords.len();
    let lengths: Vec<f64> = chords.iter().map(|chord| chord.length()).collect();
    let mut velocities = vec![Point::ZERO; last + 1];
    for _ in 0..SWEEPS {
        for index in 0..=last {
            let pull = |chord: usize, neighbour: usize| {
                (chords[chord] * (3.0 / lengths[chord]) - velocities[neighbour]) * 0.5
            };
            let (before, after) = ((index + last - 1) % last, index % last);
            let (back, ahead) = (pull(before, before), pull(after, after + 1));
            velocities[index] = match index {
                0 if !periodic => tangents[0].unwrap_or(ahead),
                _ if index == last && !periodic => tangents[1].unwrap_or(back),
                _ => back.lerp(ahead, lengths[before] / (lengths[before] + lengths[after])),
            };
        }
    }
    velocities
}
