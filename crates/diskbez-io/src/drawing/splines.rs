//! Splines as files really give them: the count of knots tells which convention was followed.

use std::iter::repeat_n;

use diskbez::MAX_DEGREE;
use diskbez::convert::Spline;
use diskbez::convert::balls::Vector;
use diskbez::space::Point3;

use super::affine::{BallVector, furthest};
use super::fault::Fault;
use super::level::Level;
use super::limits;

/// A spline of a file.
pub(super) struct FileSpline {
    /// As seen from above.
    pub(super) shadow: Spline,
    pub(super) level: Level,
    /// The spline itself, unless it is exactly level, or its heights are out of range.
    pub(super) in_space: Option<Spline<Point3>>,
}

pub(super) struct RawSpline {
    pub(super) degree: usize,
    pub(super) points: Vec<BallVector>,
    /// None means all 1.
    pub(super) weights: Vec<f64>,
    pub(super) knots: Vec<f64>,
    /// Only a hint, used where the knots leave a doubt.
    pub(super) marked_closed: bool,
}

impl RawSpline {
    /// The spline, by whichever convention fits its count of knots.
    pub(super) fn by_any_convention(mut self) -> Result<FileSpline, Fault> {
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
            return self.build(true);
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
        self.standard()
    }

    /// The spline, if it has the standard count of knots.
    pub(super) fn standard(self) -> Result<FileSpline, Fault> {
        self.check_size()?;
        self.build(false)
    }

    fn build(mut self, is_periodic: bool) -> Result<FileSpline, Fault> {
        // Weights of one sign cancel.
        if self.weights.iter().all(|&weight| weight < 0.0) {
            self.weights
                .iter_mut()
                .for_each(|weight| *weight = -*weight);
        }
        let level = Level::of(self.points.iter().copied())?;
        let in_space = (level.rise != 0.0).then(|| self.spline::<Point3, 3>(is_periodic).ok());
        Ok(FileSpline {
            shadow: self.spline::<_, 2>(is_periodic)?,
            level,
            in_space: in_space.flatten(),
        })
    }

    /// The spline of the first `N` coordinates.
    fn spline<V: Vector + From<[f64; N]>, const N: usize>(
        &self,
        is_periodic: bool,
    ) -> Result<Spline<V>, diskbez::Error> {
        let split = |&point: &BallVector| {
            let middle = std::array::from_fn(|axis| point[axis].middle);
            (V::from(middle), furthest(point, middle))
        };
        let (points, mut rounding): (_, Vec<f64>) = self.points.iter().map(split).unzip();
        if rounding.iter().all(|&bound| bound == 0.0) {
            rounding = Vec::new();
        }
        let new = match is_periodic {
            true => Spline::from_period,
            false => Spline::from_controls,
        };
        new(
            self.degree,
            points,
            self.weights.clone(),
            self.knots.clone(),
        )?
        .with_rounding(rounding)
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
