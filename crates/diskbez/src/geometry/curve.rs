use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use crate::geometry::frame::Frame;
use crate::numeric::bernstein::{self, split_with};
use crate::numeric::float::between;
use crate::numeric::vector::Vector;
use crate::{Bounds, Disk, Error, Point};

/// The highest degree of a [`Curve`].
pub const MAX_DEGREE: usize = bernstein::MAX_DEGREE;

/// A disk rational Bézier curve: a rational centre curve p(t) and a polynomial radius r(t), for t
/// from 0 to 1.
///
/// ```text
///        Σ wᵢ pᵢ Bᵢ(t)                        . - ~ - . _ . - .
/// p(t) = -------------   r(t) = Σ rᵢ Bᵢ(t)   (  o-------o------o )
///         Σ wᵢ Bᵢ(t)                          ` - . _ . - ~ - '
/// ```
///
/// The weights play no part in r(t). So unless they are equal, moving each control point within its
/// disk can move p(t) by more than r(t): by up to Σ wᵢ rᵢ Bᵢ(t) / Σ wᵢ Bᵢ(t).
///
/// A curve is valid by construction: finite numbers, weights > 0, radii ≥ 0, and a degree from 1
/// to [`MAX_DEGREE`]. Methods that take a parameter clamp it to [0, 1]. `V` is the type of the
/// centres, which is [`Point`] unless the curve is in space.
///
/// ```
/// use diskbez::{Curve, Point};
///
/// let points = vec![Point::new(1.0, 0.0), Point::new(1.0, 1.0), Point::new(0.0, 1.0)];
/// let arc = Curve::new(points, vec![1.0, 0.5_f64.sqrt(), 1.0], vec![0.1; 3])?;
/// assert!((arc.eval(0.3).centre.length() - 1.0).abs() < 1e-15);
/// # Ok::<(), diskbez::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Curve<V = Point> {
    points: Vec<V>,
    weights: Vec<f64>,
    radii: Vec<f64>,
}

// These are for the plane alone, so that `Curve::new` needs no type to be named.
impl Curve {
    /// A curve from its control points, which are not multiplied by their weights.
    pub fn new(points: Vec<Point>, weights: Vec<f64>, radii: Vec<f64>) -> Result<Self, Error> {
        Self::checked(points, weights, radii)
    }

    /// An ordinary Bézier curve: all weights 1 and all radii 0.
    pub fn polynomial(points: Vec<Point>) -> Result<Self, Error> {
        let count = points.len();
        Self::new(points, vec![1.0; count], vec![0.0; count])
    }

    /// The control disks.
    pub fn disks(&self) -> impl DoubleEndedIterator<Item = Disk> + ExactSizeIterator + Clone + '_ {
        self.points
            .iter()
            .zip(&self.radii)
            .map(|(&centre, &radius)| Disk::new(centre, radius))
    }

    /// The box around the control disks. It holds the centre curve; uneven weights can carry the
    /// envelope outside it, by no more than the greatest radius.
    #[must_use]
    pub fn bounds(&self) -> Bounds {
        self.disks()
            .map(Bounds::from)
            .fold(self.points[0].into(), Bounds::union)
    }

    /// The disk at `t`.
    #[must_use]
    pub fn eval(&self, t: f64) -> Disk {
        let (centre, radius) = self.centre_and_radius(t);
        Disk::new(centre, radius)
    }
}

impl<V: Vector> Curve<V> {
    /// [`Curve::new`] in any dimension.
    pub(crate) fn checked(
        points: Vec<V>,
        weights: Vec<f64>,
        radii: Vec<f64>,
    ) -> Result<Self, Error> {
        if !(2..=MAX_DEGREE + 1).contains(&points.len()) {
            return Err(Error::PointCount {
                count: points.len(),
            });
        }
        if let Some(index) = points.iter().position(|point| !point.is_finite()) {
            return Err(Error::NotFinite {
                field: "points",
                index,
            });
        }
        for (field, values) in [("weights", &weights), ("radii", &radii)] {
            if values.len() != points.len() {
                return Err(Error::UnequalLists {
                    field,
                    count: values.len(),
                    points: points.len(),
                });
            }
            if let Some(index) = values.iter().position(|value| !value.is_finite()) {
                return Err(Error::NotFinite { field, index });
            }
        }
        if let Some(index) = weights.iter().position(|&weight| weight <= 0.0) {
            return Err(Error::Weight {
                index,
                value: weights[index],
            });
        }
        if let Some(index) = radii.iter().position(|&radius| radius < 0.0) {
            return Err(Error::Radius {
                index,
                value: radii[index],
            });
        }
        Ok(Self {
            points,
            weights,
            radii,
        })
    }

    /// The same centre curve with other radii.
    pub fn with_radii(self, radii: Vec<f64>) -> Result<Self, Error> {
        Self::checked(self.points, self.weights, radii)
    }

    /// One less than the number of control disks.
    #[must_use]
    pub fn degree(&self) -> usize {
        self.points.len() - 1
    }

    /// The centres of the control disks.
    #[must_use]
    pub fn points(&self) -> &[V] {
        &self.points
    }

    /// The weights of the control disks.
    #[must_use]
    pub fn weights(&self) -> &[f64] {
        &self.weights
    }

    /// The radii of the control disks.
    #[must_use]
    pub fn radii(&self) -> &[f64] {
        &self.radii
    }

    /// Whether all weights are equal, so that they cancel.
    #[must_use]
    pub fn is_polynomial(&self) -> bool {
        self.weights.iter().all(|&weight| weight == self.weights[0])
    }

    /// The least and the greatest corner of the box around the control points.
    pub(crate) fn corners(&self) -> [V; 2] {
        let widen = |[min, max]: [V; 2], &point: &V| {
            [min.zip_with(point, f64::min), max.zip_with(point, f64::max)]
        };
        self.points.iter().fold([self.points[0]; 2], widen)
    }

    /// The centre and the radius at `t`.
    pub(crate) fn centre_and_radius(&self, t: f64) -> (V, f64) {
        let (_, after) = self.split_controls(t);
        (after[0].centre, after[0].radius)
    }

    /// Gives the centre and the radius at a t from 0 to 1, for plots. Its time is linear in the
    /// degree, where that of `eval` is quadratic, and its last bits differ.
    #[doc(hidden)]
    pub fn evaluator(&self) -> impl Fn(f64) -> (V, f64) {
        let frame = Frame::of(self);
        let sampler = frame.sampler(self);
        move |t| {
            (
                frame.world(sampler.point(t)),
                crate::numeric::bernstein::eval(&self.radii, t),
            )
        }
    }

    /// The centre p(t) and its derivatives up to `order`, in that order.
    ///
    /// ```
    /// let arch = diskbez::Curve::polynomial(vec![[0.0, 0.0].into(), [1.0, 2.0].into(), [2.0, 0.0].into()])?;
    /// assert_eq!(arch.derivatives(0.5, 1), [[1.0, 1.0].into(), [2.0, 0.0].into()]);
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    #[must_use]
    pub fn derivatives(&self, t: f64, order: usize) -> Vec<V> {
        let frame = Frame::of(self);
        let mut derivatives = frame.centre(self).derivatives(unit(t), order);
        derivatives
            .iter_mut()
            .for_each(|derivative| *derivative = *derivative * frame.scale);
        derivatives[0] = self.centre_and_radius(t).0;
        derivatives
    }

    /// The parts before and after `t`, each with its own parameter from 0 to 1.
    ///
    /// ```
    /// let [example, ..] = diskbez::examples::paper();
    /// let (_, after) = example.curve.split(0.5);
    /// assert!(after.eval(0.5).centre.distance(example.curve.eval(0.75).centre) < 1e-14);
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    #[must_use]
    pub fn split(&self, t: f64) -> (Self, Self) {
        let (before, after) = self.split_controls(t);
        (Self::from_controls(&before), Self::from_controls(&after))
    }

    /// The part over a `range` of t, with its own parameter from 0 to 1. A range that falls gives
    /// it reversed. Its end disks are exactly those of [`eval`](Curve::eval), so neighbours meet.
    ///
    /// ```
    /// let [example, ..] = diskbez::examples::paper();
    /// let middle = example.curve.subsegment(0.25..0.75);
    /// assert_eq!(middle.eval(0.0), example.curve.eval(0.25));
    /// assert!(middle.eval(0.5).centre.distance(example.curve.eval(0.5).centre) < 1e-14);
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    #[must_use]
    pub fn subsegment(&self, range: Range<f64>) -> Self {
        let (start, end) = (unit(range.start), unit(range.end));
        if start > end {
            return self.subsegment(end..start).reversed();
        }
        let (up_to_end, _) = self.split_controls(end);
        let (_, mut part) = cut(&up_to_end, start / end);
        part[0] = self.split_controls(start).1[0];
        Self::from_controls(&part)
    }

    /// The same curve, written in a higher degree.
    pub fn elevate(&self, degree: usize) -> Result<Self, Error> {
        if !(self.degree()..=MAX_DEGREE).contains(&degree) {
            return Err(Error::Elevation {
                from: self.degree(),
                to: degree,
            });
        }
        let mut controls = self.controls();
        for raised in self.degree() + 1..=degree {
            controls.push(controls[raised - 1]);
            for index in (1..raised).rev() {
                controls[index] =
                    controls[index].mix(controls[index - 1], index as f64 / raised as f64);
            }
        }
        Ok(Self::from_controls(&controls))
    }

    /// The same curve, run from its end to its start.
    #[must_use]
    pub fn reversed(&self) -> Self {
        let mut controls = self.controls();
        controls.reverse();
        Self::from_controls(&controls)
    }

    fn split_controls(&self, t: f64) -> (Vec<Control<V>>, Vec<Control<V>>) {
        cut(&self.controls(), t)
    }

    fn controls(&self) -> Vec<Control<V>> {
        let disks = self.points.iter().zip(&self.radii);
        disks
            .zip(&self.weights)
            .map(|((&centre, &radius), &weight)| Control {
                centre,
                radius,
                weight,
            })
            .collect()
    }

    fn from_controls(controls: &[Control<V>]) -> Self {
        Self {
            points: controls.iter().map(|control| control.centre).collect(),
            weights: controls.iter().map(|control| control.weight).collect(),
            radii: controls.iter().map(|control| control.radius).collect(),
        }
    }
}

/// `t` clamped to [0, 1], with NaN taken as 0.
pub(crate) fn unit(t: f64) -> f64 {
    if t > 0.0 { t.min(1.0) } else { 0.0 }
}

/// The controls of the parts before and after `t`.
fn cut<V: Vector>(controls: &[Control<V>], t: f64) -> (Vec<Control<V>>, Vec<Control<V>>) {
    let t = unit(t);
    split_with(controls, |a, b| a.mix(b, t))
}

#[derive(Clone, Copy)]
struct Control<V> {
    centre: V,
    radius: f64,
    weight: f64,
}

impl<V: Vector> Control<V> {
    /// One step of de Casteljau's construction. Points are never multiplied by weights, so a mix
    /// of valid controls is valid, however extreme they are.
    fn mix(self, other: Self, t: f64) -> Self {
        let weight = between(self.weight, other.weight, t);
        let share = unit(t * other.weight / weight);
        Self {
            centre: self
                .centre
                .zip_with(other.centre, |a, b| between(a, b, share)),
            radius: between(self.radius, other.radius, t),
            weight,
        }
    }
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
#[serde(deny_unknown_fields)]
struct Unchecked {
    points: Vec<Point>,
    weights: Option<Vec<f64>>,
    radii: Option<Vec<f64>>,
}

// For the plane alone: a second implementation would leave `Curve::deserialize` without a type.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Curve {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let Unchecked {
            points,
            weights,
            radii,
        } = Unchecked::deserialize(deserializer)?;
        let count = points.len();
        let weights = weights.unwrap_or_else(|| vec![1.0; count]);
        let radii = radii.unwrap_or_else(|| vec![0.0; count]);
        Self::new(points, weights, radii).map_err(serde::de::Error::custom)
    }
}
