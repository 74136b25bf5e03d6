//! Splines as files really give them: the count of knots tells which convention was followed.

use std::iter::repeat_n;

use diskbez::convert::{Path, Spline};
use diskbez::{MAX_DEGREE, Point};

use super::fault::Fault;
use super::limits;

pub(super) struct RawSpline {
    pub(super) degree: usize,
    pub(super) points: Vec<Point>,
    /// None means all 1.
    pub(super) weights: Vec<f64>,
    pub(super) knots: Vec<f64>,
    /// Only a hint, used where the knots leave a doubt.
    pub(super) marked_closed: bool,
}

impl RawSpline {
    /// Its paths, by whichever convention fits its count of knots.
    pub(super) fn paths(mut self) -> Result<Vec<Path>, Fault> {
        self.check_size()?;
        let (degree, count, closed) = (self.degree, self.points.len(), self.marked_closed);
        if self.knots.is_empty() {
            self.knots = even_knots(degree, count, closed);
            self.check_size()?;
        }
        let knots = &mut self.knots;
        let is_clamped = degree > 1 && knots.get(degree - 1) == knots.first();
        // At degree 2, one period has as many knots as openNURBS gives.
        if knots.len() == count + 1 && closed && !(degree == 2 && is_clamped) {
            return Ok(Spline::periodic(degree, self.points, self.weights, self.knots)?.paths());
        }
        if knots.len() + 1 == count + degree && (degree == 1 || is_clamped || closed) {
            // openNURBS leaves out the first and last knots, which shape nothing.
            knots.insert(0, knots[0]);
            knots.push(knots[knots.len() - 1]);
        } else if closed && knots.len() == count + 2 * degree + 1 && count >= degree {
            // The knots are those of the loop unrolled, but the points are given once.
            self.points.extend_from_within(..degree);
            self.weights
                .extend_from_within(..degree.min(self.weights.len()));
        }
        self.exact_paths()
    }

    /// Its paths, if it has the standard count of knots.
    pub(super) fn exact_paths(self) -> Result<Vec<Path>, Fault> {
        self.check_size()?;
        Ok(Spline::new(self.degree, self.points, self.weights, self.knots)?.paths())
    }

    fn check_size(&self) -> Result<(), Fault> {
        if !(1..=MAX_DEGREE).contains(&self.degree) {
            return Err(Fault::skip(format!(
                "its degree is not from 1 to {MAX_DEGREE}"
            )));
        }
        let spans = self
            .knots
            .windows(2)
            .filter(|pair| pair[0] < pair[1])
            .count();
        Ok(limits::check_points(spans.saturating_mul(self.degree + 1))?)
    }
}

fn even_knots(degree: usize, count: usize, closed: bool) -> Vec<f64> {
    let (repeats, last) = if closed {
        (0, count)
    } else {
        (degree, count.saturating_sub(degree))
    };
    let knots = repeat_n(0, repeats)
        .chain(0..=last)
        .chain(repeat_n(last, repeats));
    knots.map(|knot| knot as f64).collect()
}
