//! `diskbez compare`.

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use clap::error::ErrorKind;
use diskbez::Curve;
use diskbez_io::space::{AnyCurve, Dimension};
use diskbez_io::{Document, json, report};

use crate::constraints::Constraints;
use crate::input::{Source, Tables};
use crate::streams;

const AFTER_HELP: &str = "\
The earlier methods are reconstructions from the paper's brief accounts. They may break the end
conditions or give a weight of 0 or less; their rows then say so.

Example:
  diskbez compare curve.json --degree 3 --continuity 1,1";

/// Reduce one curve by each of our methods and by four earlier ones, and list their errors
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Compare {
    /// One curve, in any form that `reduce` reads; - reads standard input
    file: PathBuf,

    /// The degree to reduce to
    #[arg(short = 'm', long, value_name = "M", allow_negative_numbers = true)]
    degree: Option<usize>,

    #[command(flatten)]
    constraints: Constraints,

    /// Print the exact results as JSON, in place of the rounded table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    tables: Tables,
}

impl Compare {
    pub(crate) fn run(&self) -> Result<()> {
        let Source {
            mut document,
            has_settings,
            ..
        } = self.tables.read(&self.file)?;
        document.options = self.constraints.over(document.options);
        if self.degree.is_none() && !has_settings {
            let message = "this input names no degree to reduce to; give one with --degree <M>\n";
            clap::Error::raw(ErrorKind::MissingRequiredArgument, message).exit()
        }
        match document.any_curve()? {
            AnyCurve::Plane(curve) => self.compare(&document, &curve),
            AnyCurve::Space(curve) => self.compare(&document, &curve),
        }
    }

    fn compare<V: Dimension>(&self, document: &Document, curve: &Curve<V>) -> Result<()> {
        let degree = match (self.degree, document.tolerance) {
            (Some(degree), _) => degree,
            (None, None) => document.options.degree,
            (None, tolerance) => V::reduce_to(curve, tolerance, &document.options)?
                .curve
                .degree(),
        };
        let options = document.options.with_degree(degree);
        let rows = V::compare(curve, &options)?;
        streams::print(match self.json {
            true => json::write_comparison(&rows),
            false => report::comparison(curve, &options, &rows),
        })
    }
}
