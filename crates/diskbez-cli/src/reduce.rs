//! `diskbez reduce`.

use std::path::PathBuf;
use std::str::FromStr;

use anyhow::{Result, bail};
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::error::ErrorKind;
use diskbez::{Continuity, Curve, Envelope, Method, Options};
use diskbez_io::space::{AnyCurve, Dimension};
use diskbez_io::{Document, Reduced, json, report};

use crate::constraints::Constraints;
use crate::input::{Source, Tables};
use crate::output::Output;
use crate::streams;

const AFTER_HELP: &str = r#"A curve file is JSON. Weights default to 1 and radii to 0; points are not multiplied by weights:
  {"points": [[0, 0], [2, 2], [3, 0], [4, -2], [4, 0]], "weights": [1, 4, 2, 1, 1]}
With [x, y, z] for every point, the curve is in space, and its envelope is a tube.

Examples:
  diskbez reduce curve.json --degree 3
  diskbez reduce curve.json --degree 3 --continuity 1,1 --polynomial
  diskbez reduce curve.json --tolerance 0.01
  diskbez reduce curve.json --degree 3 --method shape
  diskbez reduce curve.json --degree 3 --json | diskbez reduce - --degree 2 --continuity -1,-1"#;

/// Reduce one curve to a lower degree, and report its errors and its envelope
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Reduce {
    /// A curve file or an earlier result in JSON, a CSV table, a scene SVG, a link, or a drawing of
    /// one piece; - reads standard input. Settings that come with it stand unless a flag replaces them
    file: PathBuf,

    /// The degree to reduce to
    #[arg(short = 'm', long, value_name = "M", allow_negative_numbers = true)]
    degree: Option<usize>,

    /// In place of a degree: the lowest at which the method comes within T of the original. Only
    /// minimax proves that no lower one can
    #[arg(
        short,
        long,
        value_name = "T",
        conflicts_with = "degree",
        allow_negative_numbers = true
    )]
    tolerance: Option<f64>,

    #[command(flatten)]
    constraints: Constraints,

    /// What to minimise [default: fit, or minimax with --tolerance]
    #[arg(long, ignore_case = true, value_parser = methods())]
    method: Option<Method>,

    /// How to choose the radii [default: proved]
    #[arg(long, ignore_case = true, value_parser = envelopes())]
    envelope: Option<Envelope>,

    /// Print the exact result as JSON, in place of the rounded table
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    output: Output,

    #[command(flatten)]
    tables: Tables,
}

impl Reduce {
    pub(crate) fn run(&self) -> Result<()> {
        let Source {
            mut document,
            has_settings,
            ..
        } = self.tables.read(&self.file)?;
        if self.degree.is_none() && self.tolerance.is_none() && !has_settings {
            let message = "this input names no degree to reduce to; give one with --degree <M>, or give --tolerance <T>\n";
            clap::Error::raw(ErrorKind::MissingRequiredArgument, message).exit();
        }
        if self.tolerance.is_some() && !has_settings {
            document.options.method = Method::Minimax;
        }
        document.options = self.options(document.options);
        self.output.apply(&mut document)?;
        if let Some(own) = document.pieces.take()
            && self.method.is_none()
        {
            self.ask_for_pieces(&mut document, self.tolerance.unwrap_or(own))?;
        } else if let Some(tolerance) = self.tolerance {
            document.set_tolerance(tolerance)?;
        } else if self.degree.is_some() {
            document.tolerance = None;
        }
        match document.any_curve()? {
            AnyCurve::Plane(curve) => self.solve(&document, &curve),
            AnyCurve::Space(curve) => self.solve(&document, &curve),
        }
    }

    fn ask_for_pieces(&self, document: &mut Document, tolerance: f64) -> Result<()> {
        if self.constraints.needs_one_curve() || self.envelope.is_some() {
            bail!(
                "this input asks for pieces, which take no --continuity, --weight-limit or --envelope; give --method for one curve"
            );
        }
        // The ends of a single curve must not rule out a degree for pieces.
        if document.options.continuity.lowest_degree() > document.options.degree {
            document.options.continuity = Continuity::default();
        }
        document.options.validate(&document.curve)?;
        Ok(document.set_pieces(tolerance)?)
    }

    /// Writes the files for the document's `curve`, and prints the link or else the result.
    fn solve<V: Dimension>(&self, document: &Document, curve: &Curve<V>) -> Result<()> {
        let reduced = match document.settings_for_pieces() {
            Some(settings) => Reduced::Pieces(&V::pieces(curve, &settings)?),
            None => Reduced::Curve(&V::reduce_to(curve, document.tolerance, &document.options)?),
        };
        let link = self.output.write(&self.file, document, curve, reduced)?;
        streams::print(link.unwrap_or_else(|| match (reduced, self.json) {
            (Reduced::Curve(result), true) => json::write_any_result(result, None),
            (Reduced::Curve(result), false) => {
                report::any_reduction(curve, &document.options, result)
            }
            (Reduced::Pieces(pieces), true) => json::write_pieces(pieces, None),
            (Reduced::Pieces(pieces), false) => report::pieces(curve, pieces),
        }))
    }

    /// The input's own options, with each flag that was given in its place.
    fn options(&self, mut options: Options) -> Options {
        options.degree = self.degree.unwrap_or(options.degree);
        options.method = self.method.unwrap_or(options.method);
        options.envelope = self.envelope.unwrap_or(options.envelope);
        self.constraints.over(options)
    }
}

fn methods() -> impl TypedValueParser<Value = Method> {
    one_of(
        Method::ALL.iter().map(|method| method.name()),
        |name| match name {
            "paper" => "the paper's linearised error",
            "fit" => "the true rms error",
            "tight" => "the mean radius of the envelope",
            "shape" => "the Hausdorff distance, with the parameter free",
            "minimax" => "the greatest distance: the best possible, with a proved floor",
            _ => "",
        },
    )
}

fn envelopes() -> impl TypedValueParser<Value = Envelope> {
    one_of(
        Envelope::ALL.iter().map(|envelope| envelope.name()),
        |name| match name {
            "proved" => "proved to contain the original for every t",
            "paper" => "as in the paper; the original often sticks out",
            _ => "",
        },
    )
}

/// Parses one of the core's named choices, and lists them in the help.
fn one_of<T>(
    names: impl Iterator<Item = &'static str>,
    help: fn(&str) -> &'static str,
) -> impl TypedValueParser<Value = T>
where
    T: FromStr<Err = diskbez::Error> + Clone + Send + Sync + 'static,
{
    PossibleValuesParser::new(names.map(|name| PossibleValue::new(name).help(help(name))))
        .try_map(|name| name.parse())
}
