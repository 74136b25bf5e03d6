//! Building a path one piece at a time, with every join exact.

use diskbez::convert::Path;
use diskbez::{Curve, Point};

use super::fault::Fault;
use super::limits;

/// The bulge of a quarter circle, tan(90° / 4).
pub(super) const QUARTER: f64 = std::f64::consts::SQRT_2 - 1.0;

pub(super) struct Pen {
    start: Point,
    at: Point,
    pieces: Vec<Curve>,
    points: usize,
}

impl Pen {
    pub(super) fn new(start: Point) -> Self {
        Self {
            start,
            at: start,
            pieces: Vec::new(),
            points: 0,
        }
    }

    pub(super) fn at(&self) -> Point {
        self.at
    }

    pub(super) fn start(&self) -> Point {
        self.start
    }

    pub(super) fn is_blank(&self) -> bool {
        self.pieces.is_empty()
    }

    /// A line or a polynomial curve from here through the rest of its control points.
    pub(super) fn draw(&mut self, rest: &[Point]) -> Result<(), Fault> {
        if rest.iter().all(|&point| point == self.at) {
            return Ok(());
        }
        self.push(Curve::polynomial([&[self.at], rest].concat())?)
    }

    /// An arc of a circle. `bulge` is tan(sweep / 4), positive from x toward y.
    pub(super) fn arc(&mut self, to: Point, bulge: f64) -> Result<(), Fault> {
        self.elliptical_arc(to, bulge, &|chord| Point::new(-chord.y, chord.x))
    }

    /// An arc of an ellipse, as rational quadratics. `conjugate` is a quarter turn in the frame
    /// where the ellipse is a circle. Working from the chord needs no centre, which for a
    /// nearly straight arc would lie so far off that its rounding bent the result.
    pub(super) fn elliptical_arc(
        &mut self,
        to: Point,
        bulge: f64,
        conjugate: &dyn Fn(Point) -> Point,
    ) -> Result<(), Fault> {
        if bulge == 0.0 || to == self.at {
            return self.draw(&[to]);
        }
        let middle = self.at.lerp(to, 0.5);
        let outward = conjugate(self.at - to) * 0.5;
        if bulge.abs() > QUARTER * 1.001 {
            let half = bulge / (1.0 + libm::hypot(1.0, bulge));
            self.elliptical_arc(middle + outward * bulge, half, conjugate)?;
            return self.elliptical_arc(to, half, conjugate);
        }
        let square = bulge * bulge;
        let corner = middle + outward * (2.0 * bulge / (1.0 - square));
        let weights = vec![1.0, (1.0 - square) / (1.0 + square), 1.0];
        self.push(Curve::new(
            vec![self.at, corner, to],
            weights,
            vec![0.0; 3],
        )?)
    }

    /// The path so far, closed with a line if `close`. Ends that already meet close it too.
    pub(super) fn finish(mut self, close: bool) -> Result<Path, Fault> {
        if close && !self.snap_shut()? {
            self.draw(&[self.start])?;
        }
        if self.pieces.is_empty() {
            return Err(Fault::no_length());
        }
        Ok(Path::new(self.pieces, self.at == self.start)?)
    }

    /// Relative coordinates come home only to within rounding; that gap is no edge.
    fn snap_shut(&mut self) -> Result<bool, Fault> {
        let Some(last) = self.pieces.last() else {
            return Ok(false);
        };
        let mut points = last.points().to_vec();
        let scale = self.start.length().max(points[0].length());
        if self.at.distance(self.start) > 64.0 * f64::EPSILON * scale {
            return Ok(false);
        }
        points[last.degree()] = self.start;
        let shut = Curve::new(points, last.weights().to_vec(), last.radii().to_vec())?;
        self.pieces.pop();
        self.push(shut).map(|()| true)
    }

    fn push(&mut self, piece: Curve) -> Result<(), Fault> {
        self.points += piece.points().len();
        limits::check_points(self.points)?;
        self.at = piece.points()[piece.degree()];
        self.pieces.push(piece);
        Ok(())
    }
}
