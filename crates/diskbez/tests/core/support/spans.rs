//! Enclosure at equal parameters of two splines, decided in whole numbers from their own knots.

use diskbez::Curve;
use diskbez::convert::{Position, Spline, Trajectory};

use super::integers::{Exact, is_within};

/// One span of a spline, with a radius that is a spline on the same knots.
pub(crate) struct Span {
    /// The knots that shape it. It lies between the middle two.
    knots: Vec<f64>,
    /// For each control point: its weighted coordinates, its weight, its radius, and 1.
    controls: Vec<Vec<Exact>>,
}

fn control<V: Position>(point: V, weight: f64, radius: f64) -> Vec<Exact> {
    let weighted = (0..V::DIMENSION).map(|axis| [point.along(axis), weight]);
    let factors = weighted.chain([weight, radius, 1.0].map(|value| [value, 1.0]));
    factors
        .map(|two| Exact::bernstein([two].into_iter()))
        .collect()
}

impl Span {
    /// The spans of a spline, with one radius.
    pub(crate) fn of_spline<V: Position>(spline: &Spline<V>, radius: f64) -> Vec<Self> {
        let (degree, knots) = (spline.degree(), spline.knots());
        let span = |last: usize| Self {
            knots: knots[last + 1 - degree..=last + degree].to_vec(),
            controls: (last - degree..=last)
                .map(|i| control(spline.points()[i], spline.weights()[i], radius))
                .collect(),
        };
        let filled = (degree..spline.points().len()).filter(|&i| knots[i] < knots[i + 1]);
        filled.map(span).collect()
    }

    /// The pieces of a trajectory, with one radius or else their own.
    pub(crate) fn of_pieces<V: Position>(pieces: &Trajectory<V>, radius: Option<f64>) -> Vec<Self> {
        let span = |(piece, range): (&Curve<V>, [f64; 2])| Self {
            knots: range.map(|knot| vec![knot; piece.degree()]).concat(),
            controls: (0..=piece.degree())
                .map(|i| {
                    control(
                        piece.points()[i],
                        piece.weights()[i],
                        radius.unwrap_or(piece.radii()[i]),
                    )
                })
                .collect(),
        };
        pieces
            .path()
            .pieces()
            .iter()
            .zip(pieces.ranges())
            .map(span)
            .collect()
    }

    fn range(&self) -> [f64; 2] {
        [1, 0].map(|back| self.knots[self.knots.len() / 2 - back])
    }

    /// De Boor's construction as the parameter runs through `part`, times all that it would divide by.
    fn on(&self, part: [f64; 2]) -> Vec<Exact> {
        let (degree, t) = (self.knots.len() / 2, Exact::plain(&part));
        let number = |value: f64| Exact::plain(&[value]);
        let mut row = self.controls.clone();
        for level in 0..degree {
            let ends = |i: usize| [self.knots[i + level], self.knots[i + degree]];
            let mut all: Vec<[f64; 2]> = (0..degree - level).map(ends).collect();
            all.dedup();
            let mix = |(i, two): (usize, &[Vec<Exact>])| {
                let others = all.iter().filter(|&&other| other != ends(i));
                let widths = others.map(|&[a, b]| number(b).plus(-1, &number(a)));
                let scale = widths.fold(number(1.0), |product, width| product.times(&width));
                let [from, to] = ends(i).map(number);
                let [falling, rising] =
                    [to.plus(-1, &t), t.plus(-1, &from)].map(|own| own.times(&scale));
                let parts = two[0].iter().zip(&two[1]);
                parts
                    .map(|(a, b)| a.times(&falling).plus(1, &b.times(&rising)))
                    .collect()
            };
            row = row.windows(2).enumerate().map(mix).collect();
        }
        row.remove(0)
    }
}

/// Whether the two have one range, and `outer` holds `inner` at every parameter in it.
pub(crate) fn is_enclosed_in_step(inner: &[Span], outer: &[Span]) -> bool {
    let ends = |spans: &[Span]| [spans[0].range()[0], spans[spans.len() - 1].range()[1]];
    let holds = |own: &Span, other: &Span| {
        let ([a, b], [c, d]) = (own.range(), other.range());
        let part = [a.max(c), b.min(d)];
        part[0] >= part[1] || {
            let (own, other) = (own.on(part), other.on(part));
            let ([axes @ .., w, r, one], [axes2 @ .., w2, r2, one2]) = (&own[..], &other[..])
            else {
                unreachable!()
            };
            // Each `one` is a constant, so its first coefficient will do.
            let (one, one2) = (one.first(), one2.first());
            let cross = |(x, x2): (&Exact, &Exact)| {
                x.times(w2).plus(-1, &x2.times(w)).times(&one.times(&one2))
            };
            let reach = r2.times(&one).plus(-1, &r.times(&one2)).times(&w.times(w2));
            is_within(axes.iter().zip(axes2).map(cross), reach)
        }
    };
    ends(inner) == ends(outer)
        && inner
            .iter()
            .all(|own| outer.iter().all(|other| holds(own, other)))
}
