//! Converting every file, on all cores.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result, bail, ensure};
use diskbez_io::drawing::{self, Conversion, Drawing, Format, limits};
use rayon::prelude::*;

use super::Convert;
use super::console::{Console, Outcome};
use super::targets::Target;
use crate::{atomic, streams};

/// Lines of skipped things in one file's report. The JSON has them all.
const MOST_SKIPPED: usize = 30;

struct Batch<'a> {
    command: &'a Convert,
    console: Console,
    /// Of each input. Only one of an output's size can be the same file, which saves comparing all pairs.
    sizes: Vec<Option<u64>>,
}

pub(super) fn run(command: &Convert, targets: Vec<Target>) -> Result<()> {
    let files = &command.files;
    let batch = Batch {
        command,
        console: Console::new(files.len()),
        sizes: files.iter().map(|file| size(file)).collect(),
    };
    // A bridge starts the files in order, so their reports are not held back for long.
    let work = files.iter().zip(targets).enumerate().par_bridge();
    let failures = work.filter_map(|(index, (file, target))| {
        let mut outcome = Outcome::new(streams::name(file));
        let error = batch
            .file(file, &target, &mut outcome)
            .with_context(|| streams::name(file))
            .err();
        if let Some(error) = error.as_ref().filter(|_| files.len() > 1) {
            outcome.messages += &format!("error: {error:#}\n");
        }
        batch.console.finish_file(index, outcome);
        error
    });
    let mut failures: Vec<_> = failures.collect();
    batch.console.finish()?;
    if files.len() == 1 {
        return failures.pop().map_or(Ok(()), Err);
    }
    ensure!(
        failures.is_empty(),
        "{} of {} files could not be converted",
        failures.len(),
        files.len()
    );
    Ok(())
}

impl Batch<'_> {
    fn file(&self, file: &Path, target: &Target, outcome: &mut Outcome) -> Result<()> {
        match target {
            Target::Taken(path, owner) => bail!(
                "{} is already the output of {}; rename one of the two",
                path.display(),
                owner.display()
            ),
            Target::File(path) | Target::InFolder(path) => {
                atomic::refuse_inputs(path, &self.inputs_like(path))?
            }
            Target::Nowhere | Target::StandardOutput => {}
        }
        let mut drawing = drawing::read(
            &streams::read_bytes(file, limits::MAX_BYTES)?,
            &streams::name(file),
        )?;
        match (drawing.unit, self.command.unit) {
            (None, given) => drawing.unit = given,
            (Some(own), Some(given)) if own != given => outcome.say(
                "warning",
                &format!("the drawing is in {own}, so --unit is not used"),
            ),
            _ => {}
        }
        let format = self.command.format.unwrap_or(target.format(drawing.format));
        for warning in &drawing.warnings {
            outcome.say("warning", warning);
        }
        let conversion = self.convert(drawing, outcome)?;
        let mut report = format!("{}: {}\n", outcome.name, conversion.summary());
        report += &skipped_lines(&conversion.drawing);
        if !matches!(target, Target::Nowhere) {
            let written = conversion.write(format)?;
            for warning in &written.warnings {
                outcome.say("warning", warning);
            }
            if let Target::File(path) | Target::InFolder(path) = target {
                if let (Target::InFolder(_), Some(folder)) = (target, path.parent()) {
                    fs::create_dir_all(folder)
                        .with_context(|| format!("cannot make the folder {}", folder.display()))?;
                }
                atomic::write(path, written.text.as_bytes(), &self.inputs_like(path))?;
                report += &format!("  wrote {} ({format})\n", path.display());
            } else {
                outcome.output = written.text;
            }
        } else if !self.command.json {
            report += "  nothing was written; add -o to save the result\n";
        }
        if self.command.json {
            outcome.output = conversion.write(Format::Json)?.text;
        }
        if outcome.output.is_empty() {
            outcome.output = report;
        } else if !conversion.drawing.skipped.is_empty() {
            outcome.messages += &report;
        }
        Ok(())
    }

    fn convert(&self, drawing: Drawing, outcome: &mut Outcome) -> Result<Conversion> {
        let tolerance = self.command.tolerance.unwrap_or_else(|| {
            let chosen = drawing.default_tolerance();
            outcome.say("note", &format!("chose a tolerance of {chosen:?} from the drawing's size; set another with --tolerance"));
            chosen
        });
        let settings = self.command.settings(tolerance);
        let progress = self.console.start_file(drawing.elements.len(), outcome);
        let results = drawing
            .elements
            .par_iter()
            .enumerate()
            .map(|(index, element)| {
                let result = element.convert(&settings);
                progress(index);
                result
            });
        // The first failure in the file's order, whichever core met it.
        let results = results
            .collect::<Vec<_>>()
            .into_iter()
            .collect::<Result<_, _>>()?;
        Ok(drawing.assemble(&settings, results)?)
    }

    /// The inputs that may be the file at `path`.
    fn inputs_like(&self, path: &Path) -> Vec<&Path> {
        let wanted = size(path);
        let inputs = self.command.files.iter().zip(&self.sizes);
        let alike =
            inputs.filter(|&(input, &size)| size == wanted || streams::is_standard_input(input));
        alike.map(|(input, _)| input.as_path()).collect()
    }
}

fn size(path: &Path) -> Option<u64> {
    fs::metadata(path).ok().map(|metadata| metadata.len())
}

fn skipped_lines(drawing: &Drawing) -> String {
    let listed = drawing.skipped.iter().take(MOST_SKIPPED);
    let mut lines: String = listed
        .map(|skipped| format!("  skipped {skipped}\n"))
        .collect();
    let rest: usize = drawing
        .skipped
        .iter()
        .skip(MOST_SKIPPED)
        .map(|skipped| skipped.count)
        .sum();
    if rest > 0 {
        lines += &format!("  skipped {rest} more, which --json lists\n");
    }
    lines
}
