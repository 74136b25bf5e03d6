//! The distance between matched parts of two curves.

use super::Match;
use super::chart::Chart;
use super::cone::Separation;
use super::counted::Counted;
use super::polynomial::Substitution;
use super::search::{Bound, BranchAndBound};
use crate::numeric::vector::Vector;
use crate::{Curve, Point};

/// One source piece and one result piece, ready for proofs on any matched parts of them.
pub(crate) struct Pairing<'a, V = Point> {
    source: &'a Curve<V>,
    piece: Curve<V>,
    chart: Chart<V>,
    counted: Option<(Counted<V>, Counted<V>)>,
}

impl<'a, V: Vector> Pairing<'a, V> {
    /// Any `size` gives a valid proof; that of the two curves gives a sharp one.
    pub(crate) fn new(source: &'a Curve<V>, piece: &Curve<V>, size: f64) -> Self {
        let chart = Chart::new(piece.points()[0], size);
        Self {
            source,
            piece: piece.clone(),
            chart,
            counted: Counted::new(&chart, source).zip(Counted::new(&chart, piece)),
        }
    }

    /// A proved bound on the distance between the centres on `part`, or with `radii` for the
    /// result, on how far the source sticks out. The search stops at a bound of `enough(found)`,
    /// given the greatest distance that it has found.
    pub(crate) fn bound(
        &self,
        part: &Match,
        radii: Option<&[f64]>,
        enough: impl Fn(f64) -> f64,
    ) -> f64 {
        let radius = |radii, inner| Substitution::of(&self.chart.radius(radii, 0.0), inner);
        let spare = radii.map(|radii| {
            &radius(radii, &part.values[..]) - &radius(self.source.radii(), &part.range[..])
        });
        let cone = self.separation(part).cone(spare.as_ref());
        let mut search = BranchAndBound::<V>::new(&[cone], self.chart.scale());
        search.run(&enough).upper
    }

    /// As [`bound`](Self::bound), at equal values of one parameter. The source and the piece are run
    /// through on these `ranges` of it, and the bound holds where those overlap.
    pub(super) fn bound_in_step(
        &self,
        ranges: [[f64; 2]; 2],
        radii: Option<&[f64]>,
        enough: &dyn Fn(f64) -> f64,
    ) -> Bound {
        let [own, other] = ranges;
        let part = [own[0].max(other[0]), own[1].min(other[1])];
        assert!(part[0] < part[1], "the ranges overlap");
        let curves = [self.source, &self.piece];
        let onto = |i: usize| Substitution::onto(ranges[i], part, curves[i].degree());
        let separation = match &self.counted {
            Some((source, piece)) => {
                let source = source.restricted(own, part);
                source.separation(&piece.restricted(other, part), part)
            }
            None => {
                let within = |i: usize| self.chart.homogeneous(curves[i]).substituted(&onto(i));
                Separation::new(part, &within(0), &within(1))
            }
        };
        let radius = |radii, i: usize| onto(i).apply(&self.chart.radius(radii, 0.0));
        let spare = radii.map(|radii| &radius(radii, 1) - &radius(self.source.radii(), 0));
        let cone = separation.cone(spare.as_ref());
        BranchAndBound::<V>::new(&[cone], self.chart.scale()).run(enough)
    }

    fn separation(&self, part: &Match) -> Separation {
        let counted = self.counted.as_ref().and_then(|(source, piece)| {
            let (source, piece) = (source.composed(&part.range)?, piece.composed(&part.values)?);
            Some(source.separation(&piece, part.range))
        });
        counted.unwrap_or_else(|| {
            let [source, piece] =
                [self.source, &self.piece].map(|curve| self.chart.homogeneous(curve));
            let (source, piece) = (source.composed(&part.range), piece.composed(&part.values));
            Separation::new(part.range, &source, &piece)
        })
    }
}
