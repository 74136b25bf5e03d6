//! Affine maps of space. DXF needs the third dimension to tell what stays in the plane.

use std::array;
use std::ops::Mul;

use diskbez::Point;

pub(super) type Vector = [f64; 3];

/// The images of the three axes, then of the origin.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Affine(pub(super) [Vector; 4]);

impl Affine {
    pub(super) const IDENTITY: Self = Self::plane([1.0, 0.0, 0.0, 1.0, 0.0, 0.0]);

    /// From the six numbers of SVG's `matrix`.
    pub(super) const fn plane([a, b, c, d, e, f]: [f64; 6]) -> Self {
        Self([[a, b, 0.0], [c, d, 0.0], [0.0, 0.0, 1.0], [e, f, 0.0]])
    }

    pub(super) fn scale(x: f64, y: f64) -> Self {
        Self::plane([x, 0.0, 0.0, y, 0.0, 0.0])
    }

    pub(super) fn shift(by: Point) -> Self {
        Self::shift_in_space([by.x, by.y, 0.0])
    }

    pub(super) fn shift_in_space(by: Vector) -> Self {
        let mut map = Self::IDENTITY;
        map.0[3] = by;
        map
    }

    /// A turn from x toward y, exact at right angles.
    pub(super) fn turn(degrees: f64) -> Self {
        let (sin, cos) = match degrees.rem_euclid(360.0) {
            90.0 => (1.0, 0.0),
            180.0 => (0.0, -1.0),
            270.0 => (-1.0, 0.0),
            other => libm::sincos(other.to_radians()),
        };
        Self::plane([cos, sin, -sin, cos, 0.0, 0.0])
    }

    /// The six numbers of its action on the plane z = 0, seen from above.
    pub(super) fn seen_from_above(self) -> [f64; 6] {
        let [x, y, _, origin] = self.0;
        [x[0], x[1], y[0], y[1], origin[0], origin[1]]
    }

    pub(super) fn direction(self, [x, y, z]: Vector) -> Vector {
        array::from_fn(|i| self.0[0][i] * x + self.0[1][i] * y + self.0[2][i] * z)
    }

    pub(super) fn position(self, point: Vector) -> Vector {
        let moved = self.direction(point);
        array::from_fn(|i| moved[i] + self.0[3][i])
    }

    pub(super) fn point(self, point: Point) -> Point {
        flat(self.position([point.x, point.y, 0.0]))
    }
}

impl Mul for Affine {
    type Output = Self;

    /// `inner` first, then `self`.
    fn mul(self, inner: Self) -> Self {
        let [x, y, z, origin] = inner.0;
        Self([
            self.direction(x),
            self.direction(y),
            self.direction(z),
            self.position(origin),
        ])
    }
}

pub(super) fn flat([x, y, _]: Vector) -> Point {
    Point::new(x, y)
}

pub(super) fn cross(a: Vector, b: Vector) -> Vector {
    [
        a[1] * b[2] - a[2] * b[1],
        a[2] * b[0] - a[0] * b[2],
        a[0] * b[1] - a[1] * b[0],
    ]
}

pub(super) fn length([x, y, z]: Vector) -> f64 {
    libm::hypot(libm::hypot(x, y), z)
}

pub(super) fn with_length(vector: Vector, wanted: f64) -> Vector {
    let own = length(vector);
    vector.map(|part| part / own * wanted)
}

/// The z that all the points share, if they do. CAD programs leave noise in z,
/// so a millionth of the points' spread is let pass.
pub(super) fn common_elevation(points: impl IntoIterator<Item = Vector>) -> Option<f64> {
    let mut points = points.into_iter();
    let first = points.next().unwrap_or_default();
    let (mut spread, mut rise) = (0.0_f64, 0.0_f64);
    for point in points {
        spread = spread.max(flat(point).distance(flat(first)));
        rise = rise.max((point[2] - first[2]).abs());
    }
    (first[2].is_finite() && rise <= 1e-6 * spread + 1e-14 * first[2].abs()).then_some(first[2])
}
