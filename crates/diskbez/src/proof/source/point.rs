use core::ops::{Add, Div, Mul, Neg, Sub};

use super::balls::Balls;
use crate::Point;
use crate::proof::Ball;

/// A point whose coordinates are known to lie in two balls.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct BallPoint {
    /// The first coordinate.
    pub x: Ball,
    /// The second.
    pub y: Ball,
}

impl BallPoint {
    /// Exactly the origin.
    pub const ZERO: Self = Self::around(Point::ZERO, 0.0);

    /// From two balls or exact numbers.
    pub fn new(x: impl Into<Ball>, y: impl Into<Ball>) -> Self {
        Self {
            x: x.into(),
            y: y.into(),
        }
    }

    /// Holds every point within `radius` of this one.
    pub const fn around(Point { x, y }: Point, radius: f64) -> Self {
        Self {
            x: Ball { middle: x, radius },
            y: Ball { middle: y, radius },
        }
    }

    /// The point that stands for it.
    pub fn middle(self) -> Point {
        Point::new(self.x.middle, self.y.middle)
    }

    /// The distance from the origin.
    pub fn length(self) -> Ball {
        self.x.hypot(self.y)
    }

    /// No point that it holds is further than this from `other`.
    pub fn furthest_from(self, other: Point) -> f64 {
        Balls::from(self).furthest_from(other)
    }

    /// The vector `u` x + `v` y.
    #[must_use]
    pub fn along(self, [u, v]: [Self; 2]) -> Self {
        u * self.x + v * self.y
    }
}

impl From<Point> for BallPoint {
    fn from(point: Point) -> Self {
        Self::around(point, 0.0)
    }
}

impl Add for BallPoint {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self::new(self.x + other.x, self.y + other.y)
    }
}

impl Sub for BallPoint {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self::new(self.x - other.x, self.y - other.y)
    }
}

impl Neg for BallPoint {
    type Output = Self;

    fn neg(self) -> Self {
        Self::new(-self.x, -self.y)
    }
}

impl Mul<Ball> for BallPoint {
    type Output = Self;

    fn mul(self, factor: Ball) -> Self {
        Self::new(self.x * factor, self.y * factor)
    }
}

impl Div<Ball> for BallPoint {
    type Output = Self;

    fn div(self, divisor: Ball) -> Self {
        Self::new(self.x / divisor, self.y / divisor)
    }
}
