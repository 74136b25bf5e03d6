//! Curves that stray from their plane. They are flattened, and how far they strayed counts against
//! the tolerance.

use std::collections::BTreeSet;

use diskbez::convert::balls::Ball;

use super::affine::{BallVector, flat};
use super::fault::{Fault, NOT_FLAT};
use super::space::Site;
use super::{Drawing, Element, Skipped};
use crate::Error;

/// CAD programs leave noise in z. Up to this share of its size, a curve is flat whatever the tolerance.
pub(super) const NOISE: f64 = 1e-6;
/// The same for a small curve at a great height, as a share of that height.
const HEIGHT_NOISE: f64 = 1e-14;
/// The share of the tolerance that flattening may take. The converter wants over half for itself.
pub(super) const GREATEST_RISE: f64 = 0.45;

/// The level plane that a curve is laid in.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Level {
    pub(super) elevation: f64,
    /// No point of the curve is further than this from the plane.
    pub(super) rise: f64,
    /// Whether that is only noise.
    pub(super) is_flat: bool,
}

impl From<f64> for Level {
    fn from(elevation: f64) -> Self {
        Self {
            elevation,
            rise: 0.0,
            is_flat: true,
        }
    }
}

impl Level {
    /// That of the first of a curve's control points.
    pub(super) fn of(points: impl IntoIterator<Item = BallVector>) -> Result<Self, Fault> {
        let mut points = points.into_iter().peekable();
        let first = points.peek().copied().unwrap_or([Ball::ZERO; 3]);
        let elevation = Ball::exact(first[2].middle);
        let (mut spread, mut heights) = (0.0_f64, elevation);
        for point in points {
            spread = spread.max(flat(point).middle().distance(flat(first).middle()));
            heights = heights.covering(point[2]);
            if !heights.is_finite() {
                return Err(Fault::not_flat());
            }
        }
        Ok(Self {
            elevation: heights.middle,
            rise: heights.radius,
            is_flat: heights.radius <= NOISE * spread + HEIGHT_NOISE * heights.middle.abs(),
        })
    }

    /// The same plane, for a curve that may be further from it by `distance`.
    pub(super) fn raised(self, distance: Ball) -> Self {
        Self {
            rise: (distance + self.rise.into()).upper(),
            ..self
        }
    }

    /// Whether a curve is worth flattening at this tolerance.
    pub(super) fn suits(self, tolerance: f64) -> bool {
        self.is_flat || self.rise <= GREATEST_RISE * tolerance
    }
}

impl Element {
    /// Whether it is worth converting as seen from above. An upright line is then a point.
    pub(super) fn suits_level(&self, tolerance: f64) -> bool {
        let pieces = self.path.pieces();
        let mut points = pieces.iter().flat_map(|piece| piece.points());
        self.level.is_flat
            || (self.level.suits(tolerance) && points.any(|&at| at != pieces[0].points()[0]))
    }
}

impl Drawing {
    /// Keeps the curves that are level closely enough for `tolerance`, and leaves only the rest as
    /// [skipped](Self::skipped). A drawing with none left is an error, which lists them.
    pub fn flattened(mut self, tolerance: f64) -> Result<Self, Error> {
        self.elements.retain(|own| own.suits_level(tolerance));
        self.drop_empty_layers();
        self.forget_strays();
        for element in &mut self.elements {
            element.level.is_flat = true;
            element
                .spatial
                .take_if(|_| matches!(element.site, Site::Level));
        }
        self.check_not_empty()?;
        Ok(self)
    }

    pub(super) fn drop_empty_layers(&mut self) {
        let used: BTreeSet<&str> = self.elements.iter().map(|e| &*e.layer.name).collect();
        self.layers.retain(|layer| used.contains(&*layer.name));
    }

    /// No longer names as skipped the curves that it has, though they are not level.
    pub(super) fn forget_strays(&mut self) {
        for entry in self
            .skipped
            .iter_mut()
            .filter(|entry| entry.reason == NOT_FLAT)
        {
            let kept = self
                .elements
                .iter()
                .filter(|e| e.kind == entry.kind && !e.level.is_flat);
            entry.count = entry.count.saturating_sub(kept.count());
        }
        self.skipped.retain(|entry| entry.count > 0);
    }

    /// Names one of its elements as skipped.
    pub(super) fn skip(&mut self, element: &Element, reason: &str) {
        let mut entries = self.skipped.iter_mut().rev();
        match entries.find(|entry| entry.kind == element.kind && entry.reason == reason) {
            Some(entry) => entry.count += 1,
            None => self.skipped.push(Skipped {
                kind: element.kind.to_owned(),
                count: 1,
                reason: reason.to_owned(),
                line: element.line,
            }),
        }
    }
}
