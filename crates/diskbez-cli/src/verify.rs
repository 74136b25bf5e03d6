//! `diskbez verify`.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};
use clap::Args;
use clap::error::ErrorKind;
use diskbez::{Curve, ParameterMap, Verdict, convert};
use diskbez_io::space::{self, AnyCurve, Dimension, Pair};
use diskbez_io::{MAX_OPEN_BYTES, json, report, text};

use crate::input::{Source, Tables};
use crate::streams;

const AFTER_HELP: &str = "\
Each disk of ORIGINAL must lie within the disk of REDUCED at the same t, or at the t that a `shape`
result's own map gives. What a result file claims about itself counts for nothing.

Examples:
  diskbez verify curve.json result.json
  diskbez reduce curve.json --degree 3 --envelope paper --json | diskbez verify curve.json -

Exit status: 0 proved, 1 not proved or bad input, 2 bad usage.";

/// Prove or refute that one curve's envelope contains another's
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Verify {
    /// The curve to be contained: a file or a link, as `reduce` takes; - reads standard input
    original: PathBuf,

    /// The curve that should contain it, of any degree and of the same dimension
    reduced: PathBuf,

    /// Match equal parameters even if REDUCED has a parameter map
    #[arg(long)]
    ignore_map: bool,

    /// Print the verdict as JSON
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    tables: Tables,
}

impl Verify {
    pub(crate) fn run(&self) -> Result<()> {
        if streams::is_standard_input(&self.original) && streams::is_standard_input(&self.reduced) {
            let message = "only one of the two curves can come from standard input\n";
            clap::Error::raw(ErrorKind::ArgumentConflict, message).exit();
        }
        let (original, _) = self.read(&self.original, false)?;
        let (reduced, map) = self.read(&self.reduced, !self.ignore_map)?;
        if reduced.has_settings {
            let note = "its own curve is taken, and not the result of its settings";
            streams::remark("note", &self.reduced, note);
        }
        let pair = Pair::new(
            (
                &name("ORIGINAL", &self.original),
                curve(&original, &reduced)?,
            ),
            (&name("REDUCED", &self.reduced), curve(&reduced, &original)?),
        );
        let rounding = [original.rounding, reduced.rounding];
        let verdict = match pair? {
            Pair::Plane(inner, outer) => verdict([inner, outer], rounding, map.as_ref())?,
            Pair::Space(inner, outer) => verdict([inner, outer], rounding, map.as_ref())?,
        };
        streams::print(if self.json {
            json::write_verdict(&verdict)
        } else {
            report::verification(verdict, map.is_some())
        })?;
        ensure!(verdict == Verdict::Proved, "the enclosure is not proved");
        Ok(())
    }

    fn read(&self, path: &Path, with_map: bool) -> Result<(Source, Option<ParameterMap>)> {
        let read = || -> Result<_> {
            let bytes = streams::read_bytes(path, MAX_OPEN_BYTES)?;
            // A saved file's settings are of no use here, so a fault in them is no reason to refuse it.
            let text = text::decode(&bytes).unwrap_or_default();
            let Ok(curve) = space::read_curve(&text) else {
                return Ok((self.tables.open(&bytes, path)?, None));
            };
            let map = if with_map {
                space::read_map(&text)?
            } else {
                None
            };
            Ok((Source::bare(curve), map))
        };
        read().with_context(|| streams::name(path))
    }
}

/// With its `role`, as two links would have the same name.
fn name(role: &str, path: &Path) -> String {
    format!("{} ({role})", streams::name(path))
}

/// The curve of `source`. A table whose z is all 0 is in space if the `other` curve is.
fn curve(source: &Source, other: &Source) -> Result<AnyCurve> {
    let curve = &source.document.curve;
    Ok(
        match source.has_zero_z && other.document.heights.is_some() {
            true => AnyCurve::Space(curve.lifted(&vec![0.0; curve.points().len()])?),
            false => source.document.any_curve()?,
        },
    )
}

/// The verdict on the files' exact curves, given the rounding of each. A drawing's piece is read a
/// little too wide, which may not count for the outer curve in a proof, nor against the inner one
/// in a refutation.
fn verdict<V: Dimension>(
    [inner, outer]: [Curve<V>; 2],
    [inner_rounding, outer_rounding]: [f64; 2],
    map: Option<&ParameterMap>,
) -> Result<Verdict> {
    Ok(match V::verify(&inner, &outer, map) {
        Verdict::Proved if outer_rounding > 0.0 => Verdict::Undecided { t: 0.0 },
        refuted @ Verdict::Refuted { t, .. } if inner_rounding > 0.0 => {
            // The rounding moved the centre, and was added to the radius.
            let wider = convert::Path::from(outer).widened(2.0 * inner_rounding)?;
            match V::verify(&inner, &wider.pieces()[0], map) {
                Verdict::Refuted { .. } => refuted,
                _ => Verdict::Undecided { t },
            }
        }
        verdict => verdict,
    })
}
