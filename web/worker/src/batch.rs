//! Reductions, timed.

use std::time::Duration;

use diskbez::{Curve, Reduction};
use diskbez_io::space::Dimension;
use diskbez_protocol::{Batch, Timed, Trial, in_words};
use web_time::Instant;

/// Browsers blur their clocks by up to a millisecond, so a quicker solve than this is repeated.
const SHORTEST_TIMING: Duration = Duration::from_millis(4);
/// Ends the repeats where the clock is coarser still, or stands still.
const MAX_RUNS: u8 = 50;

pub(crate) fn run(Batch(trials): Batch, report: &mut dyn FnMut(Timed)) {
    for (index, trial) in trials.iter().enumerate() {
        let start = Instant::now();
        let (mut timed, mut runs) = (untimed(index, trial), 1);
        while start.elapsed() < SHORTEST_TIMING && runs < MAX_RUNS {
            drop(std::hint::black_box(untimed(index, trial)));
            runs += 1;
        }
        timed.seconds = start.elapsed().as_secs_f64() / f64::from(runs);
        report(timed);
    }
}

fn untimed(index: usize, trial: &Trial) -> Timed {
    let mut timed = Timed {
        index,
        options: trial.solve.options,
        earlier: trial.earlier,
        outcome: Err(String::new()),
        heights: None,
        spare_radius: None,
        remarks: Vec::new(),
        seconds: 0.0,
    };
    timed.outcome = trial.solve.ball_curve().and_then(|curve| match curve {
        Some(curve) => {
            let result = reduction(trial, &curve, &mut timed)?;
            timed.heights = Some(result.curve.heights());
            Ok(result.top_view())
        }
        None => reduction(trial, &trial.solve.curve, &mut timed),
    });
    timed
}

/// The result for `curve`, which is the trial's own. What else its row says goes in `timed`.
fn reduction<V: Dimension>(
    Trial { solve, earlier }: &Trial,
    curve: &Curve<V>,
    timed: &mut Timed,
) -> Result<Reduction<V>, String> {
    let mut options = solve.options;
    if solve.tolerance.is_some() {
        options.degree = solve.reduce(curve)?.curve.degree();
    }
    let row = match *earlier {
        Some(method) => V::earlier(curve, &options, method),
        None => V::ours(curve, &options),
    };
    let row = row.map_err(|error| in_words(&error))?;
    (timed.spare_radius, timed.remarks) = (row.spare_radius, row.remarks);
    row.result.ok_or(row.failure.unwrap_or_default())
}
