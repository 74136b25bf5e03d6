//! `diskbez reduce`.

use std::path::PathBuf;
use std::str::FromStr;

use anyhow::Result;
use clap::Args;
use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use diskbez::{Continuity, Envelope, Method, Options};
use diskbez_io::{json, parse_continuity, report};

use crate::streams;

const AFTER_HELP: &str = r#"A curve file is JSON. Weights default to 1 and radii to 0; points are not multiplied by weights:
  {"points": [[0, 0], [2, 2], [3, 0], [4, -2], [4, 0]], "weights": [1, 4, 2, 1, 1]}

Examples:
  diskbez reduce curve.json --degree 3
  diskbez reduce curve.json --degree 3 --continuity 1,1 --polynomial
  diskbez reduce curve.json --degree 3 --json | diskbez reduce - --degree 2 --continuity -1,-1"#;

/// Reduce one curve to a lower degree, and report its errors and its envelope
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Reduce {
    /// A curve file or an earlier result, in JSON; - reads standard input
    file: PathBuf,

    /// The degree to reduce to
    #[arg(short = 'm', long, value_name = "M", allow_negative_numbers = true)]
    degree: usize,

    /// What to keep at the start and at the end: -1 nothing, 0 the point, 1 its first derivative
    /// too, and so on. U + V must be less than M
    #[arg(short, long, value_name = "U,V", default_value = "0,0")]
    #[arg(allow_hyphen_values = true, value_parser = parse_continuity)]
    continuity: Continuity,

    /// What to minimise
    #[arg(long, default_value_t, ignore_case = true, value_parser = methods())]
    method: Method,

    /// How to choose the radii
    #[arg(long, default_value_t, ignore_case = true, value_parser = envelopes())]
    envelope: Envelope,

    /// Make every weight 1, for programs that take only plain Bézier curves
    #[arg(long)]
    polynomial: bool,

    /// The greatest ratio of largest to smallest weight; the paper method has none
    /// [default: 100, or the input's own ratio if larger]
    #[arg(long, value_name = "RATIO", allow_negative_numbers = true)]
    weight_limit: Option<f64>,

    /// Print the exact result as JSON, in place of the rounded table
    #[arg(long)]
    json: bool,
}

impl Reduce {
    pub(crate) fn run(&self) -> Result<()> {
        let curve = streams::read_curve(&self.file)?;
        let options = self.options();
        let result = diskbez::reduce(&curve, &options)?;
        streams::print(&if self.json {
            json::write_result(&result)
        } else {
            report::reduction(&curve, &options, &result)
        })
    }

    fn options(&self) -> Options {
        let mut options = Options::new(self.degree);
        options.continuity = self.continuity;
        options.method = self.method;
        options.envelope = self.envelope;
        options.polynomial = self.polynomial;
        options.weight_limit = self.weight_limit;
        options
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
