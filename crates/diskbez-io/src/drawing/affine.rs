//! Affine maps of space, in balls, so that they carry their rounding into the paths that they place.
//! DXF needs the third dimension to tell what stays in the plane.

use std::array;
use std::ops::Mul;

use diskbez::Point;
use diskbez::convert::Path;
use diskbez::convert::balls::{Ball, BallPoint};

/// Three numbers as a file gives them.
pub(super) type Vector = [f64; 3];
/// Three numbers that have been worked out.
pub(super) type BallVector = [Ball; 3];

/// A normal with both its x and its y below this is near the pole, for DXF's arbitrary axis algorithm.
pub(super) const NEAR_POLE: f64 = 1.0 / 64.0;

/// The images of the three axes, then of the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Affine(pub(super) [BallVector; 4]);

impl Affine {
    pub(super) const IDENTITY: Self = {
        let (zero, one) = (Ball::ZERO, Ball::ONE);
        Self([
            [one, zero, zero],
            [zero, one, zero],
            [zero, zero, one],
            [zero; 3],
        ])
    };

    /// From the six numbers of SVG's `matrix`.
    pub(super) fn plane(matrix: [impl Into<Ball>; 6]) -> Self {
        let ([a, b, c, d, e, f], zero) = (matrix.map(Into::into), Ball::ZERO);
        Self([
            [a, b, zero],
            [c, d, zero],
            Self::IDENTITY.0[2],
            [e, f, zero],
        ])
    }

    pub(super) fn scale(x: impl Into<Ball>, y: impl Into<Ball>) -> Self {
        let mut map = Self::IDENTITY;
        (map.0[0][0], map.0[1][1]) = (x.into(), y.into());
        map
    }

    pub(super) fn shift(by: impl Into<BallPoint>) -> Self {
        let BallPoint { x, y } = by.into();
        Self::shift_in_space([x, y, Ball::ZERO])
    }

    pub(super) fn shift_in_space(by: [impl Into<Ball>; 3]) -> Self {
        let mut map = Self::IDENTITY;
        map.0[3] = balls(by);
        map
    }

    /// A turn from x toward y, exact at right angles.
    pub(super) fn turn(degrees: impl Into<Ball>) -> Self {
        let (sin, cos) = degrees.into().sin_cos_degrees();
        Self::plane([cos, sin, -sin, cos, Ball::ZERO, Ball::ZERO])
    }

    /// The object coordinate system for a unit normal, by the DXF reference's arbitrary axis algorithm.
    pub(super) fn object_axes(z: BallVector) -> Self {
        let [_, north, up, origin] = Self::IDENTITY.0;
        if z == up {
            return Self::IDENTITY;
        }
        let near_pole = z[..2].iter().all(|part| part.middle.abs() < NEAR_POLE);
        let x = with_length(cross(if near_pole { north } else { up }, z), Ball::ONE);
        Self([x, cross(z, x), z, origin])
    }

    /// As the core takes it: for each coordinate, its factors of x, y and z, and its shift.
    pub(super) fn rows(self) -> [[Ball; 4]; 3] {
        array::from_fn(|row| self.0.map(|column| column[row]))
    }

    /// Whether it keeps level planes level.
    pub(super) fn is_level(self) -> bool {
        [self.0[0][2], self.0[1][2]] == [Ball::ZERO; 2]
    }

    /// It lengthens nothing in space by more than this: no eigenvalue of AᵀA is more than the
    /// greatest sum of a row's magnitudes.
    pub(super) fn stretch_in_space(self) -> f64 {
        let axes = &self.0[..3];
        let dot = |a: &BallVector, b: &BallVector| a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
        let sum = |a| axes.iter().fold(Ball::ZERO, |sum, b| sum + dot(a, b).abs());
        axes.iter()
            .map(sum)
            .fold(Ball::ZERO, Ball::max)
            .sqrt()
            .upper()
    }

    /// The image of a path in the plane z = 0, seen from above, with all rounding added to its own.
    pub(super) fn path(self, path: &Path) -> Result<Path, diskbez::Error> {
        if self == Self::IDENTITY {
            return Ok(path.clone());
        }
        path.mapped(self.in_plane())
    }

    /// The six numbers of its action on the plane z = 0, seen from above. They are rounded, so they
    /// serve for paint and decisions, and never for placing a path.
    pub(super) fn seen_from_above(self) -> [f64; 6] {
        self.in_plane().map(|ball| ball.middle)
    }

    /// It lengthens nothing in the plane z = 0 by more than this.
    pub(super) fn stretch(self) -> f64 {
        let [x, y, ..] = self.0;
        let level = Path::stretch([flat(x), flat(y)]);
        Ball::exact(level).hypot(x[2].hypot(y[2])).upper()
    }

    fn in_plane(self) -> [Ball; 6] {
        let [x, y, _, origin] = self.0;
        [x[0], x[1], y[0], y[1], origin[0], origin[1]]
    }

    pub(super) fn direction(self, vector: [impl Into<Ball>; 3]) -> BallVector {
        let [x, y, z] = balls(vector);
        array::from_fn(|i| self.0[0][i] * x + self.0[1][i] * y + self.0[2][i] * z)
    }

    pub(super) fn position(self, point: [impl Into<Ball>; 3]) -> BallVector {
        let moved = self.direction(point);
        array::from_fn(|i| moved[i] + self.0[3][i])
    }

    /// The image of a point, rounded as [`seen_from_above`](Self::seen_from_above) is.
    pub(super) fn point(self, point: Point) -> Point {
        flat(self.position([point.x, point.y, 0.0])).middle()
    }
}

impl Mul for Affine {
    type Output = Self;

    /// `inner` first, then `self`.
    fn mul(self, inner: Self) -> Self {
        if self == Self::IDENTITY || inner == Self::IDENTITY {
            return if inner == Self::IDENTITY { self } else { inner };
        }
        let [x, y, z, origin] = inner.0;
        Self([
            self.direction(x),
            self.direction(y),
            self.direction(z),
            self.position(origin),
        ])
    }
}

pub(super) fn balls(vector: [impl Into<Ball>; 3]) -> BallVector {
    vector.map(Into::into)
}

pub(super) fn flat([x, y, _]: BallVector) -> BallPoint {
    BallPoint { x, y }
}

pub(super) fn cross(a: BallVector, b: BallVector) -> BallVector {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}

pub(super) fn length([x, y, z]: BallVector) -> Ball {
    x.hypot(y).hypot(z)
}

/// No point that the first coordinates of `vector` hold is further than this from `point`.
pub(super) fn furthest<const N: usize>(vector: BallVector, point: [f64; N]) -> f64 {
    let offset = |axis: usize| Ball::exact((vector[axis] - point[axis].into()).abs().upper());
    (0..N).map(offset).fold(Ball::ZERO, Ball::hypot).upper()
}

/// Holds the decimal that is written for a number, and the number too.
pub(super) fn as_read(value: f64) -> Ball {
    let is_whole = value == f64::from(value as i32);
    Ball {
        middle: value,
        radius: if is_whole {
            0.0
        } else {
            f64::EPSILON * value.abs()
        },
    }
}

pub(super) fn with_length(vector: BallVector, wanted: Ball) -> BallVector {
    let own = length(vector);
    vector.map(|part| part / own * wanted)
}
