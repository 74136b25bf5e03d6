//! The errors of each tool, as multiples of the least known, on the cases that keep only the end
//! points: the one end condition that every peer has.

use std::collections::BTreeMap;

use anyhow::Result;
use diskbez::{Continuity, Method, Reduction, reduce};
use serde::Deserialize;

use crate::measure::{geometric_mean, greatest};
use crate::section::{Section, Target, figure};
use crate::{cases, programs};

#[derive(Deserialize)]
struct Outcome {
    rms: f64,
    positive: bool,
}

pub(super) fn run() -> Result<Section> {
    let mut cases = cases::all()?;
    cases.retain(|case| case.continuity == Continuity::new(0, 0));
    let solve = |method, polynomial| -> Result<Vec<Reduction>> {
        let each = |case: &cases::Case| {
            Ok(reduce(
                &case.curve,
                &case.options(method).with_polynomial(polynomial),
            )?)
        };
        cases.iter().map(each).collect()
    };

    let mut tools: Vec<(String, Vec<Outcome>)> = Vec::new();
    for (name, method, polynomial) in [
        ("diskbez `fit`", Method::Fit, false),
        ("diskbez `paper`", Method::Paper, false),
        ("diskbez `fit`, polynomial", Method::Fit, true),
    ] {
        let outcome = |result: Reduction| Outcome {
            rms: result.error.rms,
            positive: result.curve.weights().iter().all(|&weight| weight > 0.0),
        };
        tools.push((
            name.into(),
            solve(method, polynomial)?
                .into_iter()
                .map(outcome)
                .collect(),
        ));
    }
    let own = tools.len();
    tools.extend(programs::peers::<BTreeMap<_, _>>("accuracy.py", &cases)?);

    let least = |index: usize| {
        let found = tools.iter().map(|(_, outcomes)| outcomes[index].rms);
        found.fold(cases[index].reference["fit_rms"], f64::min)
    };
    let (mut rows, mut means) = (Vec::new(), Vec::new());
    for (name, outcomes) in &tools {
        let ratios: Vec<f64> = (0..cases.len())
            .map(|index| outcomes[index].rms / least(index))
            .collect();
        let invalid = outcomes.iter().filter(|outcome| !outcome.positive).count();
        means.push(geometric_mean(&ratios));
        rows.push([
            name.clone(),
            figure(geometric_mean(&ratios)),
            figure(greatest(ratios)),
            format!("{invalid} of {}", cases.len()),
        ]);
    }
    let mut section = Section::default();
    section.table(
        [
            "rms error ÷ least known",
            "geometric mean",
            "worst",
            "a weight ≤ 0",
        ],
        rows,
    );

    let paper = solve(Method::Paper, false)?;
    let mut rows = Vec::new();
    for &method in &Method::ALL[1..] {
        let results = solve(method, false)?;
        let share = |read: fn(&Reduction) -> f64| {
            let ratios: Vec<f64> = results
                .iter()
                .zip(&paper)
                .map(|(ours, paper)| read(ours) / read(paper))
                .collect();
            // Under a map the mean radius can fall, and a geometric mean has no value then.
            if ratios.iter().all(|&ratio| ratio > 0.0) {
                figure(geometric_mean(&ratios))
            } else {
                "–".into()
            }
        };
        rows.push([
            format!("`{method}`"),
            share(|result| result.error.rms),
            share(|result| result.error.max),
            share(|result| result.error.hausdorff),
            share(|result| result.enclosure.added_radius),
        ]);
    }
    section.table(
        [
            "÷ `paper`, geometric mean",
            "rms",
            "max",
            "Hausdorff",
            "added radius",
        ],
        rows,
    );
    section.targets([Target {
        name: "rms error of `fit` ÷ the best peer's",
        measured: greatest(means[own..].iter().map(|peer| means[0] / peer)),
        limit: 1.0,
        unit: "",
    }]);
    Ok(section)
}
