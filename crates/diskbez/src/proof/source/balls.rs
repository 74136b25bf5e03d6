//! A point of any dimension whose coordinates are known to lie in balls.

use core::ops::{Add, Div, Mul, Sub};

use super::BallPoint;
use crate::Point;
use crate::numeric::vector::Vector;
use crate::proof::Ball;

/// One ball for each axis.
#[derive(Clone, Copy, Debug)]
pub(super) struct Balls<V> {
    pub(super) middle: V,
    radii: V,
}

impl<V: Vector> Balls<V> {
    /// Holds every point within `radius` of this one.
    pub(super) fn around(middle: V, radius: f64) -> Self {
        Self {
            middle,
            radii: V::from_fn(|_| radius),
        }
    }

    pub(super) fn exact(middle: V) -> Self {
        Self::around(middle, 0.0)
    }

    #[inline]
    pub(super) fn from_fn(ball: impl FnMut(usize) -> Ball) -> Self {
        let balls = V::axes(ball);
        Self {
            middle: V::from_fn(|axis| balls[axis].middle),
            radii: V::from_fn(|axis| balls[axis].radius),
        }
    }

    #[inline]
    pub(super) fn along(self, axis: usize) -> Ball {
        Ball {
            middle: self.middle.along(axis),
            radius: self.radii.along(axis),
        }
    }

    /// No point that it holds is further than this from `other`.
    pub(super) fn furthest_from(self, other: V) -> f64 {
        let offset = self - Self::exact(other);
        let side = |axis: usize| Ball::exact(offset.along(axis).abs().upper());
        let sides = (1..V::DIMENSION).map(side);
        sides.fold(side(0), Ball::hypot).upper()
    }

    /// No point that it holds is further than this from its middle.
    pub(super) fn spread(self) -> f64 {
        self.furthest_from(self.middle)
    }
}

/// The distance between two points, never rounded down.
pub(in crate::proof) fn distance_up<V: Vector>(a: V, b: V) -> f64 {
    Balls::exact(a).furthest_from(b)
}

impl From<BallPoint> for Balls<Point> {
    fn from(point: BallPoint) -> Self {
        Self::from_fn(|axis| [point.x, point.y][axis])
    }
}

impl<V: Vector> Add for Balls<V> {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_fn(|axis| self.along(axis) + other.along(axis))
    }
}

impl<V: Vector> Sub for Balls<V> {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        Self::from_fn(|axis| self.along(axis) - other.along(axis))
    }
}

impl<V: Vector> Mul<Ball> for Balls<V> {
    type Output = Self;

    #[inline]
    fn mul(self, factor: Ball) -> Self {
        Self::from_fn(|axis| self.along(axis) * factor)
    }
}

impl<V: Vector> Div<Ball> for Balls<V> {
    type Output = Self;

    #[inline]
    fn div(self, divisor: Ball) -> Self {
        Self::from_fn(|axis| self.along(axis) / divisor)
    }
}
