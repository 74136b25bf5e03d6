use alloc::vec;
use alloc::vec::Vec;

use super::balls::Balls;
use super::path::{finite, finite_points};
use super::piece::{Piece, greatest, range};
use super::{Extent, Path, insertion};
use crate::numeric::vector::Vector;
use crate::proof::Ball;
use crate::{Curve, Error, MAX_DEGREE, Point};

/// Coordinates, knots and ratios of weights stay below this, so that extraction cannot overflow.
pub(super) const LIMIT: f64 = 1e150;

/// A rational B-spline (NURBS), valid by construction. It is planar unless `V` says otherwise.
///
/// ```
/// use diskbez::{Point, convert::Spline};
///
/// let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]].map(Point::from).to_vec();
/// let spline = Spline::new(2, points, vec![1.0; 4], vec![0.0, 0.0, 0.0, 1.0, 2.0, 2.0, 2.0])?;
/// assert_eq!(spline.paths()[0].pieces()[1].points()[0], Point::new(2.0, 2.0));
/// # Ok::<(), diskbez::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Spline<V = Point> {
    degree: usize,
    points: Vec<V>,
    weights: Vec<f64>,
    knots: Vec<f64>,
    /// How far each point may be from the exact one; empty if all are exact.
    rounding: Vec<f64>,
    /// Whether the knots outside the curve's range only repeat the steps of those inside.
    periodic: bool,
}

// These are for the plane alone, so that they need no type to be named.
impl Spline {
    /// A spline from its control points, which are not multiplied by their weights. No weights
    /// means all 1.
    ///
    /// There are `points.len() + degree + 1` knots, clamped or not, and the curve runs from
    /// `knots[degree]` to `knots[points.len()]`.
    pub fn new(
        degree: usize,
        points: Vec<Point>,
        weights: Vec<f64>,
        knots: Vec<f64>,
    ) -> Result<Self, Error> {
        Self::from_controls(degree, points, weights, knots)
    }

    /// A closed spline from one period: each control point once, and `points.len() + 1` knots, of
    /// which the last is the first again, a period later. The span after `knots[i]` is shaped by
    /// `points[i..=i + degree]`, counted round the loop.
    ///
    /// A spline whose first points are already repeated at its end goes to [`Spline::new`].
    pub fn periodic(
        degree: usize,
        points: Vec<Point>,
        weights: Vec<f64>,
        knots: Vec<f64>,
    ) -> Result<Self, Error> {
        Self::from_period(degree, points, weights, knots)
    }
}

impl<V: Vector> Spline<V> {
    /// [`Spline::new`] in any dimension.
    pub fn from_controls(
        degree: usize,
        points: Vec<V>,
        weights: Vec<f64>,
        knots: Vec<f64>,
    ) -> Result<Self, Error> {
        let weights = checked_weights(degree, &points, weights, degree.saturating_add(1))?;
        check_knots(&knots, points.len() + degree + 1)?;
        if knots[degree] == knots[points.len()] {
            return Err(Error::EmptySpline);
        }
        let coordinates = points
            .iter()
            .flat_map(|p| (0..V::DIMENSION).map(|axis| p.along(axis)));
        let size = greatest(coordinates.chain(knots.iter().copied()).map(f64::abs));
        let (lightest, heaviest) = range(&weights);
        if size.max(heaviest / lightest) > LIMIT {
            return Err(Error::OutOfRange);
        }
        Ok(Self {
            degree,
            points,
            weights,
            knots,
            rounding: Vec::new(),
            periodic: false,
        })
    }

    /// [`Spline::periodic`] in any dimension.
    pub fn from_period(
        degree: usize,
        points: Vec<V>,
        weights: Vec<f64>,
        knots: Vec<f64>,
    ) -> Result<Self, Error> {
        let weights = checked_weights(degree, &points, weights, 2)?;
        let count = points.len();
        check_knots(&knots, count + 1)?;
        // Steps are copied, not shifted knots, so that repeated knots stay exactly repeated.
        let step = |index: usize| knots[index % count + 1] - knots[index % count];
        let mut unrolled = knots.clone();
        for index in 0..degree {
            unrolled.push(unrolled[unrolled.len() - 1] + step(index));
            unrolled.insert(0, unrolled[0] - step(count - 1 - index % count));
        }
        let wrapped = (0..count + degree).map(|index| index % count);
        let (points, weights) = wrapped.map(|i| (points[i], weights[i])).unzip();
        Ok(Self {
            periodic: true,
            ..Self::from_controls(degree, points, weights, unrolled)?
        })
    }

    /// The same spline, where each point only stands for one within its `rounding`. The list is
    /// counted round, as a periodic spline's points are.
    #[doc(hidden)]
    pub fn with_rounding(self, rounding: Vec<f64>) -> Result<Self, Error> {
        if !rounding.iter().all(|bound| (0.0..LIMIT).contains(bound)) {
            return Err(Error::OutOfRange);
        }
        Ok(Self { rounding, ..self })
    }

    /// How far the spline of [`points`](Self::points), [`weights`](Self::weights) and
    /// [`knots`](Self::knots) may be from the exact one. `None` if its knots were rounded.
    #[doc(hidden)]
    pub fn rounding(&self) -> Option<f64> {
        (!self.periodic).then(|| greatest(self.rounding.iter().copied()))
    }

    /// The degree.
    pub fn degree(&self) -> usize {
        self.degree
    }

    /// The control points.
    pub fn points(&self) -> &[V] {
        &self.points
    }

    /// The weights of the control points.
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The knots: `degree + 1` more than there are points. Those that unroll a periodic spline are
    /// rounded, but [`paths`](Self::paths) works from the exact ones.
    pub fn knots(&self) -> &[f64] {
        &self.knots
    }

    /// The same curve as Bézier pieces, one for each span between distinct knots, with their
    /// [rounding](Path::rounding).
    ///
    /// There is one path, unless the curve jumps at a knot repeated `degree + 1` times. A path that
    /// ends where it starts is closed.
    pub fn paths(&self) -> Vec<Path<V>> {
        let pieces: Vec<(usize, Piece<V>)> = self
            .filled_spans()
            .map(|span| (span, insertion::extract(self, span)))
            .collect();
        let meet =
            |(before, a): &(usize, Piece<V>), (after, b): &(usize, Piece<V>), allowed: f64| {
                // Round a loop, the knots at its two ends are one.
                let period = self.points.len() - self.degree;
                let repeats = match after.checked_sub(before + 1) {
                    Some(between) => between + 1,
                    None if self.periodic => after + period - before,
                    None => usize::MAX,
                };
                repeats <= self.degree || a.end().distance(b.start()) <= allowed
            };
        let mut paths = Vec::new();
        let mut pending = vec![&pieces[..]];
        // What counts as a jump depends on a path's size, so each part is looked at again.
        while let Some(chain) = pending.pop() {
            let allowed = Extent::of(chain.iter().map(|(_, piece)| &piece.curve)).allowed_gap();
            let parts: Vec<_> = chain.chunk_by(|a, b| meet(a, b, allowed)).collect();
            if parts.len() > 1 {
                pending.extend(parts.into_iter().rev());
                continue;
            }
            let closed = meet(&chain[chain.len() - 1], &chain[0], allowed);
            let chain = chain.iter().map(|(_, piece)| piece.clone()).collect();
            paths.push(
                Path::joined(chain, closed).expect("a spline's numbers are far from overflow"),
            );
        }
        paths
    }

    /// Each span between distinct knots: its range, its Bézier piece, and that piece's rounding.
    pub(in crate::proof) fn spans(&self) -> impl Iterator<Item = ([f64; 2], Curve<V>, f64)> + '_ {
        self.filled_spans().map(|span| {
            let Piece { curve, rounding } = insertion::extract(self, span);
            ([self.knots[span], self.knots[span + 1]], curve, rounding)
        })
    }

    fn filled_spans(&self) -> impl Iterator<Item = usize> + '_ {
        (self.degree..self.points.len()).filter(|&i| self.knots[i] < self.knots[i + 1])
    }

    pub(super) fn point(&self, index: usize) -> Balls<V> {
        let rounding = index.checked_rem(self.rounding.len());
        Balls::around(
            self.points[index],
            rounding.map_or(0.0, |i| self.rounding[i]),
        )
    }

    /// From `knots[index]` to the next.
    pub(super) fn knot_step(&self, index: usize) -> Ball {
        let period = self.points.len() - self.degree;
        let index = match self.periodic {
            true => self.degree + (index + period * self.degree - self.degree) % period,
            false => index,
        };
        Ball::exact(self.knots[index + 1]) - Ball::exact(self.knots[index])
    }
}

fn checked_weights<V: Vector>(
    degree: usize,
    points: &[V],
    weights: Vec<f64>,
    needed: usize,
) -> Result<Vec<f64>, Error> {
    let count = points.len();
    if !(1..=MAX_DEGREE).contains(&degree) {
        return Err(Error::DegreeRange { degree });
    }
    if count < needed {
        return Err(Error::SplinePoints { count, needed });
    }
    finite_points("points", points)?;
    if weights.is_empty() {
        return Ok(vec![1.0; count]);
    }
    if weights.len() != count {
        return Err(Error::UnequalLists {
            field: "weights",
            count: weights.len(),
            points: count,
        });
    }
    finite("weights", weights.iter().copied())?;
    match weights.iter().position(|&weight| weight <= 0.0) {
        Some(index) => Err(Error::Weight {
            index,
            value: weights[index],
        }),
        None => Ok(weights),
    }
}

fn check_knots(knots: &[f64], needed: usize) -> Result<(), Error> {
    let count = knots.len();
    if count != needed {
        return Err(Error::KnotCount { count, needed });
    }
    finite("knots", knots.iter().copied())?;
    let falls = knots.windows(2).position(|pair| pair[1] < pair[0]);
    falls.map_or(Ok(()), |index| Err(Error::KnotOrder { index: index + 1 }))
}
