//! The lessons' graphs.

use diskbez::Point;
use diskbez::explain::{self, Turned};
use diskbez_io::scene::{Anchor, Dash, Ink, Mark, Scene, Stroke};

use super::chart::Chart;
use crate::facts::{Facts, extremes, parameters, short};

const UNIT: [f64; 2] = [0.0, 1.0];

pub(super) fn basis(facts: &Facts, size: Point) -> Option<Scene> {
    let mut chart = Chart::new(size, UNIT, [0.0, 1.05])?.numbered("");
    let rows: Vec<_> = parameters()
        .map(|t| (t, explain::shares(facts.curve, t)))
        .collect();
    let t = facts.t();
    chart.line(&[[t, 0.0], [t, 1.05]], Stroke::new(Ink::Accent, 1.5));
    for (index, share) in explain::shares(facts.curve, t).into_iter().enumerate() {
        let graph: Vec<[f64; 2]> = rows.iter().map(|(t, shares)| [*t, shares[index]]).collect();
        let peak @ [at, _] = *graph.iter().max_by(|a, b| a[1].total_cmp(&b[1]))?;
        chart.line(&graph, Stroke::new(Ink::Original, 2.0));
        chart.mark([t, share], Mark::Dot, 4.5, Ink::Accent);
        let (offset, anchor) = match at {
            0.0 => ([18.0, 2.0], Anchor::Start),
            1.0 => ([-18.0, 2.0], Anchor::End),
            _ => ([0.0, -10.0], Anchor::Middle),
        };
        chart.label(
            peak,
            offset,
            anchor,
            format!("point {index}"),
            Ink::Original,
        );
    }
    chart.scene()
}

pub(super) fn growth(facts: &Facts, size: Point) -> Option<Scene> {
    let growth = |angle: f64| Turned::growth(angle.to_radians(), facts.turn.to_radians());
    let top = 1.15 * growth(45.0).max(growth(90.0));
    let mut chart = Chart::new(size, [0.0, 90.0], [0.0, top])?.numbered("°");
    chart.graph(&growth, Stroke::new(Ink::Leak, 2.0));
    chart.graph(&|_| 1.0, Stroke::new(Ink::Accent, 2.0));
    chart.mark(
        [facts.dial, growth(facts.dial)],
        Mark::Square,
        5.0,
        Ink::Leak,
    );
    chart.mark([facts.dial, 1.0], Mark::Dot, 5.0, Ink::Accent);
    chart.label(
        [60.0, growth(60.0)],
        [0.0, -12.0],
        Anchor::Middle,
        "box".into(),
        Ink::Leak,
    );
    chart.label(
        [60.0, 1.0],
        [0.0, 12.0],
        Anchor::Middle,
        "disk".into(),
        Ink::Accent,
    );
    chart.scene()
}

pub(super) fn denominators(facts: &Facts, size: Point) -> Option<Scene> {
    let fit = facts.homogeneous()?;
    let own = |t| explain::denominator(facts.curve, t);
    let [low, high] = extremes(
        parameters()
            .map(own)
            .chain(fit.weights.iter().copied())
            .chain([0.0]),
    );
    let margin = 0.1 * (high - low);
    let mut chart = Chart::new(size, UNIT, [low - margin, high + margin])?.numbered("");
    chart.block(UNIT, [low - margin, 0.0], Ink::Leak, 0.1);
    chart.graph(&own, Stroke::new(Ink::Original, 2.5));
    chart.graph(
        &|t| fit.denominator(t),
        Stroke::new(Ink::Accent, 2.0).dashed(Dash::Dashed),
    );
    let last = (fit.weights.len() - 1) as f64;
    let polygon: Vec<[f64; 2]> = fit
        .weights
        .iter()
        .enumerate()
        .map(|(index, &w)| [index as f64 / last, w])
        .collect();
    chart.line(&polygon, Stroke::new(Ink::Accent, 1.0).dashed(Dash::Dotted));
    for at @ [t, weight] in polygon {
        let ink = if weight > 0.0 { Ink::Accent } else { Ink::Leak };
        chart.mark(at, Mark::Square, 4.5, ink);
        if 0.0 < t && t < 1.0 {
            chart.label(at, [10.0, 0.0], Anchor::Start, short(weight), ink);
        }
    }
    chart.scene()
}

pub(super) fn rho(facts: &Facts, size: Point) -> Option<Scene> {
    let reduction = facts.reduction?;
    let mut chart = Chart::new(size, UNIT, [0.0, 1.2])?.numbered("");
    let rho = parameters().map(|t| [t, explain::rho(facts.curve, &reduction.curve, t)]);
    let distance = reduction
        .profile(facts.curve)
        .into_iter()
        .map(|gap| [gap.t, gap.distance]);
    let graphs: [(Vec<_>, _, _); 2] = [
        (rho.collect(), "ρ", Ink::Accent),
        (distance.collect(), "distance", Ink::Text),
    ];
    for (mut graph, name, ink) in graphs {
        let [at, peak] = *graph.iter().max_by(|a, b| a[1].total_cmp(&b[1]))?;
        graph
            .iter_mut()
            .for_each(|place| place[1] /= peak.max(f64::MIN_POSITIVE));
        if ink == Ink::Accent {
            chart.area(&[&graph[..], &[[1.0, 0.0], [0.0, 0.0]]].concat(), ink, 0.15);
        }
        chart.line(&graph, Stroke::new(ink, 2.0));
        chart.label(
            [at.clamp(0.05, 0.95), 1.0],
            [0.0, -11.0],
            Anchor::Middle,
            name.into(),
            ink,
        );
    }
    chart.scene()
}

pub(super) fn weights(facts: &Facts, size: Point) -> Option<Scene> {
    let steps = facts.paper()?;
    let (active, across) = (steps.active(), [0.0, steps.weights.len() as f64]);
    let mut chart = Chart::new(
        size,
        across,
        [0.0, 1.2 * extremes(steps.weights.iter().copied())[1]],
    )?;
    for (index, &weight) in steps.weights.iter().enumerate() {
        let middle = index as f64 + 0.5;
        let (ink, text) = if active.contains(&index) {
            (Ink::Accent, "1, active".into())
        } else {
            (Ink::Reduced, short(weight))
        };
        chart.block([middle - 0.25, middle + 0.25], [0.0, weight], ink, 0.7);
        chart.label([middle, weight], [0.0, -10.0], Anchor::Middle, text, ink);
        chart.label(
            [middle, 0.0],
            [0.0, 13.0],
            Anchor::Middle,
            format!("weight {index}"),
            Ink::Text,
        );
    }
    chart.line(
        &across.map(|x| [x, 1.0]),
        Stroke::new(Ink::Leak, 1.5).dashed(Dash::Dashed),
    );
    chart.label(
        [across[1], 1.0],
        [0.0, -9.0],
        Anchor::End,
        "floor".into(),
        Ink::Leak,
    );
    chart.scene()
}
