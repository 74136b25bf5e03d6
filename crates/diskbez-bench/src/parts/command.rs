//! How the whole of `diskbez convert`, from DXF to DXF, grows with the drawing.

use anyhow::Result;
use serde::Deserialize;

use crate::programs;
use crate::section::{Section, Target, figure};

const SPLINES: [usize; 3] = [1_000, 3_000, 10_000];

#[derive(Deserialize)]
struct Run {
    splines: f64,
    cubics: usize,
    seconds: f64,
    cpu_seconds: f64,
    megabytes: f64,
}

pub(super) fn run() -> Result<Section> {
    let runs: [Run; SPLINES.len()] = programs::peers("command.py", &SPLINES)?;
    let mut section = Section::default();
    section.table(
        ["splines", "cubics", "time", "CPU time", "peak memory"],
        runs.iter().map(|run| {
            [
                run.splines.to_string(),
                run.cubics.to_string(),
                format!("{} s", figure(run.seconds)),
                format!("{} s", figure(run.cpu_seconds)),
                format!("{} MB", figure(run.megabytes)),
            ]
        }),
    );
    let [small, .., large] = &runs;
    let growth = |name, of: fn(&Run) -> f64| Target {
        name,
        measured: (of(large) / large.splines) / (of(small) / small.splines),
        limit: 1.25,
        unit: "×",
    };
    section.targets([
        growth("CPU time per spline, largest ÷ smallest", |run| {
            run.cpu_seconds
        }),
        growth("memory per spline, largest ÷ smallest", |run| {
            run.megabytes
        }),
    ]);
    Ok(section)
}
