//! A smooth stretch of the source, and its share of the tolerance.

use core::ops::Range;

use super::super::runs::{INWARD, NOISE_ULPS};
use super::super::settings::least_tolerance;
use super::super::{Settings, Trajectory};
use super::tip::Tip;
use crate::numeric::float::largest;
use crate::numeric::vector::Vector;
use crate::proof::source::Extent;
use crate::{Curve, Error};

/// The share of the least tolerance that is set aside for the rounding between the pieces and the spline.
const KNITTING_SHARE: f64 = 0.25;

/// What all runs of a source share.
pub(super) struct Job<'a, V> {
    pub(super) source: &'a Trajectory<V>,
    pub(super) settings: &'a Settings,
    /// The number of derivatives that are to be continuous.
    pub(super) order: usize,
    /// How far a control point may be from where it was meant to be. It is added to the bound of
    /// every new piece, and covers the step from a file's decimals to `f64`.
    pub(super) noise: f64,
    /// The least tolerance at the source's size: more than arithmetic alone moves a point.
    pub(super) least: f64,
}

impl<'a, V: Vector> Job<'a, V> {
    pub(super) fn new(source: &'a Trajectory<V>, settings: &'a Settings, order: usize) -> Self {
        let extent = Extent::of(source.path().pieces());
        Self {
            source,
            settings,
            order,
            noise: NOISE_ULPS * extent.ulp(),
            least: least_tolerance(extent),
        }
    }
}

/// Consecutive pieces that become one smooth spline.
pub(super) struct Run<'a, V> {
    pub(super) job: &'a Job<'a, V>,
    /// Their indices in the source.
    pub(super) indices: Range<usize>,
    /// What the result must do at its start and at its end.
    pub(super) tips: [Tip<V>; 2],
    /// The number of derivatives that it shares with the next run.
    pub(super) last_order: usize,
    /// Whether a jump is smoothed over, so that its pieces cannot stay.
    pub(super) is_mended: bool,
    /// What rounding and noise leave of the tolerance.
    pub(super) limit: f64,
}

impl<'a, V: Vector> Run<'a, V> {
    pub(super) fn new(
        job: &'a Job<'a, V>,
        indices: Range<usize>,
        tips: [Tip<V>; 2],
        last_order: usize,
        is_mended: bool,
    ) -> Self {
        let rounding = largest(
            job.source.path().rounding()[indices.clone()]
                .iter()
                .copied(),
        );
        let spent = rounding + job.noise + KNITTING_SHARE * job.least;
        Self {
            job,
            indices,
            tips,
            last_order,
            is_mended,
            limit: (job.settings.tolerance - spent) * INWARD,
        }
    }

    pub(super) fn pieces(&self) -> &'a [Curve<V>] {
        &self.job.source.path().pieces()[self.indices.clone()]
    }

    pub(super) fn breaks(&self) -> &'a [f64] {
        &self.job.source.breaks()[self.indices.start..=self.indices.end]
    }

    pub(super) fn range(&self) -> [f64; 2] {
        [self.indices.start, self.indices.end].map(|index| self.job.source.breaks()[index])
    }

    /// The refusal for finding no piece near a parameter.
    pub(super) fn unconverted(&self, at: f64) -> Error {
        Error::Unconverted {
            piece: self.job.source.overlaps([at; 2]).start,
        }
    }

    /// Has it fitted, with more room for rounding.
    pub(super) fn distrust(&mut self) {
        (self.is_mended, self.limit) = (true, 0.75 * self.limit);
    }
}
