//! Converting one file's contents, and wording its report.

use anyhow::Result;
use diskbez_io::drawing::{self, Format, Input, Plan, Replacement};
use rayon::prelude::*;

use super::Convert;
use super::console::{Console, Outcome};
use super::targets::Target;

/// Lines of skipped things, and of open contours, in one file's report. The JSON has them all.
const MOST_LISTED: usize = 30;

const PRESERVE_HINT: &str =
    "--preserve keeps the whole file, and replaces only the curves that miss the target";

pub(super) struct Job<'a> {
    pub(super) command: &'a Convert,
    pub(super) console: &'a Console,
    pub(super) target: &'a Target,
    pub(super) outcome: &'a mut Outcome,
}

pub(super) struct Finished {
    pub(super) report: String,
    /// What goes to the target, if there is one.
    pub(super) file: Option<(Vec<u8>, Format)>,
    /// What `--json` prints.
    pub(super) json: Option<String>,
    /// Whether the report must be seen even where the result takes its place.
    pub(super) has_omissions: bool,
}

impl Job<'_> {
    pub(super) fn run(mut self, bytes: &[u8]) -> Result<Finished> {
        let (request, name) = (self.command.request(), self.outcome.name.clone());
        let plan = request
            .plan(Input::new(bytes, &name), |input| self.format(input))
            .map_err(|error| self.command.tables.explain(error, bytes))?;
        self.warn(&plan.remarks);
        if request.tolerance.is_none() {
            let tolerance = plan.settings.tolerance;
            let basis = match request.gap == Some(tolerance) {
                true => "the gap",
                false => "the drawing's size",
            };
            let note = format!(
                "chose a tolerance of {tolerance:?} from {basis}; set another with --tolerance"
            );
            self.outcome.say("note", &note);
        }
        let results = self.convert_each(&plan)?;
        let done = plan.finish(results)?;
        self.warn(&done.warnings);
        for note in &done.notes {
            self.outcome.say("note", note);
        }
        let drawing = &done.conversion.drawing;
        let stays_open = drawing.joining.iter().any(|own| !own.open.is_empty());
        let json = self
            .command
            .json
            .then(|| done.conversion.write(Format::Json));
        Ok(Finished {
            report: format!("{name}: {}", report(&done)),
            json: json.transpose()?.map(|written| written.text),
            has_omissions: done.reports_a_loss || stays_open || !drawing.skipped.is_empty(),
            file: done.file,
        })
    }

    /// What to write from this format, if anything.
    fn format(&self, input: Format) -> Option<Format> {
        let format = self.command.format.unwrap_or(self.target.format(input));
        (!matches!(self.target, Target::Nowhere)).then_some(format)
    }

    fn convert_each(&mut self, plan: &Plan<'_>) -> Result<Vec<Replacement>> {
        let progress = self.console.start_file(plan.paths(), self.outcome);
        let results = (0..plan.paths()).into_par_iter().map(|index| {
            let result = plan.convert(index);
            progress(index);
            result
        });
        // The first failure in the file's order, whichever core met it.
        Ok(results
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Result<_, _>>()?)
    }

    fn warn(&mut self, warnings: &[String]) {
        for warning in warnings {
            self.outcome.say("warning", warning);
        }
    }
}

/// The summary, and a line for each thing that was not converted or stays open.
fn report(done: &drawing::Outcome) -> String {
    let (drawing, mut lines) = (&done.conversion.drawing, vec![done.summary()]);
    let more =
        |verb, count| (count > 0).then(|| format!("{verb} {count} more, which --json lists"));
    if let Some(joining) = &drawing.joining {
        lines.push(joining.to_string());
        let listed = joining.open.iter().take(MOST_LISTED);
        lines.extend(listed.map(|contour| format!("open {contour}")));
        lines.extend(more(
            "open:",
            joining.open.len().saturating_sub(MOST_LISTED),
        ));
    }
    let verb = if done.is_preserved() {
        "kept"
    } else {
        "skipped"
    };
    let (listed, rest) = drawing
        .skipped
        .split_at(drawing.skipped.len().min(MOST_LISTED));
    lines.extend(listed.iter().map(|skipped| format!("{verb} {skipped}")));
    lines.extend(more(verb, rest.iter().map(|skipped| skipped.count).sum()));
    lines.extend(done.reports_a_loss.then(|| PRESERVE_HINT.to_owned()));
    lines.join("\n  ") + "\n"
}
