//! The map between the curve's plane (y up) and the canvas (CSS pixels, y down).

use diskbez::{Bounds, Point};

/// The scale for a lone point, at which a few units around it show.
const POINT_SCALE: f64 = 50.0;
/// Far from the origin those units grow to this share of its coordinates, to stay above rounding.
const POINT_RESOLUTION: f64 = 1e-9;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Camera {
    /// The point of the plane at the middle of the canvas.
    pub(crate) centre: Point,
    /// Pixels to one unit of the plane.
    pub(crate) scale: f64,
    /// The canvas's width and height.
    pub(crate) size: Point,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            centre: Point::new(0.0, 0.0),
            scale: 1.0,
            size: Point::new(800.0, 600.0),
        }
    }
}

impl Camera {
    /// Shows all of `bounds` on a canvas of `size`, clear of `margin` pixels at each side.
    pub(crate) fn framing(bounds: Bounds, size: Point, margin: Point) -> Self {
        // Halves, which cannot overflow. The box itself may have, round a disk at the end of the range.
        let halved = |value: f64| 0.5 * value.clamp(f64::MIN, f64::MAX);
        let [min, max] = [bounds.min, bounds.max].map(|at| Point::new(halved(at.x), halved(at.y)));
        let (centre, half) = (min + max, max - min);
        let room = |size: f64, margin: f64| (size / 2.0 - margin).max(size / 4.0).max(1.0);
        let scale = (room(size.x, margin.x) / half.x).min(room(size.y, margin.y) / half.y);
        // A single point has no size to fit.
        let fallback =
            POINT_SCALE / (POINT_RESOLUTION * centre.x.abs().max(centre.y.abs())).max(1.0);
        Self {
            centre,
            scale: if scale.is_normal() { scale } else { fallback },
            size,
        }
    }

    pub(crate) fn to_screen(self, point: Point) -> Point {
        self.size * 0.5 + flip(point - self.centre) * self.scale
    }

    pub(crate) fn to_plane(self, pixel: Point) -> Point {
        self.centre + flip(pixel - self.size * 0.5) / self.scale
    }

    /// The length of one pixel in the plane.
    pub(crate) fn pixel(self) -> f64 {
        1.0 / self.scale
    }

    /// Changes to `scale`, and brings what was under the pixel `from` to the pixel `to`.
    pub(crate) fn carry(&mut self, from: Point, to: Point, scale: f64) {
        let held = self.to_plane(from);
        let centre = held - flip(to - self.size * 0.5) / scale;
        if scale.is_normal() && centre.x.is_finite() && centre.y.is_finite() {
            (self.centre, self.scale) = (centre, scale);
        }
    }
}

fn flip(vector: Point) -> Point {
    Point::new(vector.x, -vector.y)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn carrying_keeps_the_held_point_under_the_pointer() {
        let (mut camera, from, to) = (
            Camera::default(),
            Point::new(100.0, 50.0),
            Point::new(130.0, 20.0),
        );
        let held = camera.to_plane(from);
        camera.carry(from, to, 3.0);
        assert!(camera.to_screen(held).distance(to) < 1e-9);
    }

    #[test]
    fn bounds_of_any_size_land_on_the_canvas() {
        for (low, high) in [
            (0.0, 0.0),
            (1e9, 1e9 + 1.0),
            (0.0, 1e-9),
            (-f64::MAX, f64::MAX),
            (1e300, 1e300),
        ] {
            let bounds = Bounds {
                min: Point::new(low, low),
                max: Point::new(high, high),
            };
            let camera = Camera::framing(bounds, Point::new(800.0, 600.0), Point::new(40.0, 40.0));
            let corner = camera.to_screen(bounds.max);
            assert!(
                (0.0..800.0).contains(&corner.x) && (0.0..600.0).contains(&corner.y),
                "{low} to {high}"
            );
        }
    }
}
