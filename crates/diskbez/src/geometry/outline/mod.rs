//! Polygons and polylines that picture a curve and its envelope.

mod clip;
mod contour;
mod flatten;

use alloc::vec::Vec;

use self::flatten::Samples;
use crate::geometry::frame::Frame;
use crate::{Curve, Disk, Point};

/// The finest tolerance, as a share of the curve's size. It bounds the number of points.
const FINEST: f64 = 1e-7;
/// Nor is it finer than so many ulps of the coordinates, which a few roundings would blur.
const FINEST_ULPS: f64 = 16.0;

/// A curve's envelope, the union of all its disks, ready to draw.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Outline {
    /// One closed polygon. It may cross itself; filled by the nonzero rule, it is the envelope.
    pub region: Vec<Point>,
    /// The edge of the envelope, holes included, as polylines to stroke.
    pub boundary: Vec<Vec<Point>>,
}

impl Curve {
    /// Parameters and their disks, from t = 0 to 1, so close together that the line through the
    /// centres, and the hulls of neighbouring disks, follow the curve within about `tolerance`.
    ///
    /// Tolerances below 1e-7 of the curve's size are raised to that.
    ///
    /// ```
    /// let [.., example] = diskbez::examples::paper();
    /// for (t, disk) in example.curve.flatten(0.01) {
    ///     assert!(disk.centre.distance(example.curve.eval(t).centre) < 1e-12);
    /// }
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    #[must_use]
    pub fn flatten(&self, tolerance: f64) -> Vec<(f64, Disk)> {
        let (frame, tolerance) = self.drawing_frame(tolerance);
        self.placed(
            flatten::flatten(self, &frame, &[tolerance]).remove(0),
            &frame,
        )
    }

    /// Takes this curve's `samples` out of `frame`.
    fn placed(&self, mut samples: Samples, frame: &Frame) -> Samples {
        for (_, disk) in &mut samples {
            *disk = Disk::new(frame.world(disk.centre), disk.radius * frame.scale);
        }
        // The ends are exact, so that curves which meet are drawn to meet.
        for (sample, control) in [(0, 0), (samples.len() - 1, self.degree())] {
            samples[sample].1 = Disk::new(self.points()[control], self.radii()[control]);
        }
        samples
    }

    /// The envelope, within about `tolerance`. It is right at cusps and loops, and where the
    /// radius changes faster than the centre moves.
    ///
    /// ```
    /// let line = diskbez::Curve::polynomial(vec![[0.0, 0.0].into(), [4.0, 0.0].into()])?;
    /// for point in line.with_radii(vec![1.0; 2])?.outline(0.01).region {
    ///     let distance = point.distance_to_segment([0.0, 0.0].into(), [4.0, 0.0].into());
    ///     assert!((distance - 1.0).abs() < 0.01);
    /// }
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    #[must_use]
    pub fn outline(&self, tolerance: f64) -> Outline {
        self.outline_and_samples(tolerance).0
    }

    /// [`outline`](Self::outline) and [`flatten`](Self::flatten), in about the time of the first.
    #[doc(hidden)]
    #[must_use]
    pub fn outline_and_samples(&self, tolerance: f64) -> (Outline, Vec<(f64, Disk)>) {
        let (frame, tolerance) = self.drawing_frame(tolerance);
        let mut lists = flatten::flatten(self, &frame, &[tolerance, tolerance / 2.0]);
        let disks: Vec<Disk> = lists[1].iter().map(|&(_, disk)| disk).collect();
        let contour = contour::contour(&disks, tolerance / 4.0);
        let boundary = clip::uncovered(&contour, &disks, tolerance / 2.0);
        let world = |line: &Vec<Point>| line.iter().map(|&point| frame.world(point)).collect();
        let outline = Outline {
            region: world(&contour),
            boundary: boundary.iter().map(world).collect(),
        };
        (outline, self.placed(lists.remove(0), &frame))
    }

    /// The two points, left and right of the direction of travel, where the disk at `t` touches
    /// the disks just before and after it.
    ///
    /// There are none where the radius changes faster than the centre moves. Other parts of the
    /// curve may cover them; [`outline`](Self::outline) gives the visible edge.
    #[must_use]
    pub fn boundary_points(&self, t: f64) -> Option<[Point; 2]> {
        let disk = self.eval(t);
        let velocity = self.derivatives(t, 1)[1];
        let steps: Vec<f64> = self
            .radii()
            .windows(2)
            .map(|pair| pair[1] - pair[0])
            .collect();
        let growth = self.degree() as f64
            * crate::numeric::bernstein::eval(&steps, crate::geometry::curve::unit(t));
        let speed = velocity.length();
        (speed > 0.0 && speed >= growth.abs()).then(|| {
            contour::tangent_normals(velocity / speed, -growth / speed)
                .map(|normal| disk.centre + normal * disk.radius)
        })
    }

    /// A frame sized to the disks, and the tolerance in its units.
    fn drawing_frame(&self, tolerance: f64) -> (Frame, f64) {
        let frame = Frame::new(Frame::of(self).origin, self.bounds().diagonal());
        // Far from the origin, no subdivision can get below the spacing of the coordinates.
        let spacing = FINEST_ULPS * f64::EPSILON * (frame.origin / frame.scale).length();
        (frame, (tolerance / frame.scale).max(FINEST).max(spacing))
    }
}
