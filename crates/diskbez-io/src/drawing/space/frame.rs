//! Axes in a plane that is not level.

use diskbez::convert::Path;
use diskbez::convert::balls::Ball;
use diskbez::space::Point3;

use super::fit;
use crate::drawing::affine::{Affine, BallVector, as_read, balls, cross, with_length};
use crate::drawing::report::rounded;

pub(super) const UP: Point3 = Point3::new(0.0, 0.0, 1.0);
/// The normals that face the front view and the view from the right.
pub(super) const FRONT: Point3 = Point3::new(0.0, -1.0, 0.0);
pub(super) const SIDE: Point3 = Point3::new(1.0, 0.0, 0.0);

/// Three unit vectors at right angles, through the drawing's origin. The balls hold axes that are
/// exactly so, and so going between them and the drawing's changes no distance.
#[derive(Clone, Debug, PartialEq)]
pub(in crate::drawing) struct Frame {
    /// The third axis, as a file states it. It is a unit vector but for rounding.
    pub(in crate::drawing) normal: Point3,
    /// From its coordinates to the drawing's.
    pub(in crate::drawing) axes: Affine,
}

impl Frame {
    /// The object coordinate system that a DXF reader makes of this extrusion direction.
    pub(in crate::drawing) fn object(normal: Point3) -> Self {
        let axes = Affine::object_axes(unit(normal));
        Self { normal, axes }
    }

    /// The object coordinate system of the plane that `map` takes z = 0 to, unless that is no plane.
    pub(in crate::drawing) fn of_plane(map: Affine) -> Option<Self> {
        let normal = cross(map.0[0], map.0[1]).map(|part| part.middle);
        fit::unit(normal.into()).map(|normal| Self::object(fit::tidy(normal)))
    }

    /// The same plane the natural way up: a steep one has z upward, and any other x to the right.
    pub(super) fn upright(normal: Point3) -> Self {
        if is_steep(normal) {
            return Self::object(normal);
        }
        let z = unit(normal);
        let y = with_length(cross(z, balls([1.0, 0.0, 0.0])), Ball::ONE);
        let axes = Affine([cross(y, z), y, z, [Ball::ZERO; 3]]);
        Self { normal, axes }
    }

    /// From the drawing's coordinates to its own.
    pub(in crate::drawing) fn inward(&self) -> Affine {
        let [x, y, z, origin] = self.axes.0;
        let row = |index: usize| [x[index], y[index], z[index]];
        Affine([row(0), row(1), row(2), origin])
    }

    /// How an upright frame shows the drawing, in words.
    pub(in crate::drawing) fn view(&self) -> String {
        match self.normal {
            FRONT => "from the front, with x to the right and z up".to_owned(),
            SIDE => "from the right, with y to the right and z up".to_owned(),
            normal => {
                let [x, y, z] = <[f64; 3]>::from(normal).map(rounded);
                let way = match is_steep(normal) {
                    true => "z up",
                    false => "x to the right",
                };
                format!("from the direction ({x}, {y}, {z}), with {way}")
            }
        }
    }
}

/// The first two coordinates of `path` under the rigid map `inward`. Turning it before its heights
/// are dropped keeps the bound on the map's stretch sharp, and so its radii as they are.
pub(super) fn shadow(path: &Path<Point3>, inward: Affine) -> Result<Path, diskbez::Error> {
    path.placed::<Point3>(inward.rows())?
        .placed(Affine::IDENTITY.rows())
}

fn unit(normal: Point3) -> BallVector {
    with_length(<[f64; 3]>::from(normal).map(as_read), Ball::ONE)
}

fn is_steep(normal: Point3) -> bool {
    normal.z.abs() < normal.x.abs().max(normal.y.abs())
}

/// Of a plane's two normals, the one that faces the nearest of the top, front and right views. Seen
/// from there, lettering is not mirrored.
pub(super) fn facing(normal: Point3) -> Point3 {
    let view = match is_steep(normal) {
        false => UP,
        true if normal.y.abs() >= normal.x.abs() => FRONT,
        true => SIDE,
    };
    // Adding 0 turns -0 into 0.
    normal * normal.dot(view).signum() + Point3::ZERO
}
