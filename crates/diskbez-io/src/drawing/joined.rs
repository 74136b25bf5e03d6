//! A path as one B-spline, the form that DXF and geomdl take. Numbers are only copied here.

use std::iter::repeat_n;

use diskbez::convert::Spline;
use diskbez::convert::balls::Vector;
use diskbez::{Curve, Point};

#[derive(Clone, Debug)]
pub(super) struct Joined<V = Point> {
    pub(super) degree: usize,
    pub(super) points: Vec<V>,
    pub(super) weights: Vec<f64>,
    pub(super) knots: Vec<f64>,
}

impl Joined {
    /// From one or more pieces in the [spline layout](super::placing::Layout::Spline). The knots are
    /// whole numbers, each repeated so that the pieces' control points are the spline's.
    pub(super) fn new(pieces: &[Curve]) -> Self {
        let degree = pieces[0].degree();
        let mut joined = Self {
            degree,
            points: vec![pieces[0].points()[0]],
            weights: vec![1.0],
            knots: vec![0.0; degree + 1],
        };
        for (index, piece) in pieces.iter().enumerate() {
            joined.points.extend(&piece.points()[1..]);
            joined.weights.extend(&piece.weights()[1..]);
            joined.knots.extend(repeat_n((index + 1) as f64, degree));
        }
        joined.knots.push(pieces.len() as f64);
        joined
    }
}

impl<V> Joined<V> {
    /// The same with other control points, as many.
    pub(super) fn with_points<W>(&self, points: Vec<W>) -> Joined<W> {
        Joined {
            degree: self.degree,
            points,
            weights: self.weights.clone(),
            knots: self.knots.clone(),
        }
    }

    pub(super) fn map<W>(&self, place: impl Fn(V) -> W) -> Joined<W>
    where
        V: Copy,
    {
        self.with_points(self.points.iter().copied().map(place).collect())
    }

    pub(super) fn is_rational(&self) -> bool {
        self.weights.iter().any(|&weight| weight != 1.0)
    }

    /// Whether it starts and ends at its outer control points.
    pub(super) fn is_clamped(&self) -> bool {
        let (knots, last) = (&self.knots, self.knots.len() - 1);
        knots[0] == knots[self.degree] && knots[last] == knots[last - self.degree]
    }
}

impl<V: Vector> From<&Spline<V>> for Joined<V> {
    fn from(spline: &Spline<V>) -> Self {
        let mut weights = spline.weights().to_vec();
        if weights.iter().all(|&weight| weight == weights[0]) {
            weights.fill(1.0);
        }
        Self {
            degree: spline.degree(),
            points: spline.points().to_vec(),
            weights,
            knots: spline.knots().to_vec(),
        }
    }
}
