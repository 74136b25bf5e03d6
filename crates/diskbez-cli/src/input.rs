//! What a command reads: a curve in any of its forms, with the answers that a table may need.

use std::io::{self, Write};
use std::path::Path;

use anyhow::{Context, Result, bail};
use clap::Args;
use diskbez::{Curve, Options};
use diskbez_io::table::{Answer, Columns, Decimal, Question};
use diskbez_io::{Document, MAX_OPEN_BYTES, Opened};

use crate::streams;

#[derive(Args, Default)]
#[command(next_help_heading = "Tables")]
pub(crate) struct Tables {
    /// What a table's columns of numbers hold, such as x,y,w. Use r for the radius, wx and wy for
    /// coordinates multiplied by the weight, z for a column of zeros, and _ to pass one over
    #[arg(long, value_name = "NAMES")]
    columns: Option<Columns>,

    /// A table's decimal mark, where its numbers leave that open: point or comma
    #[arg(long, value_name = "MARK")]
    decimal: Option<Decimal>,
}

/// A curve, and whatever came with it.
pub(crate) struct Source {
    /// Its options count only if `has_settings`.
    pub(crate) document: Document,
    pub(crate) has_settings: bool,
}

impl Tables {
    /// Reads a file, `-` for standard input, or a link given in a file's place.
    pub(crate) fn read(&self, path: &Path) -> Result<Source> {
        match as_link(path) {
            Some(link) => self.open(link.as_bytes()).context("the link"),
            None => streams::read_bytes(path, MAX_OPEN_BYTES)
                .and_then(|bytes| self.open(&bytes))
                .with_context(|| streams::name(path)),
        }
    }

    fn open(&self, bytes: &[u8]) -> Result<Source> {
        let mut answer = Answer::default();
        (answer.columns, answer.decimal) = (self.columns.clone(), self.decimal);
        let (document, has_settings) = match diskbez_io::open(bytes, &answer)? {
            Opened::Document(document) => (document, true),
            Opened::Curve {
                curve,
                title,
                title_in_doubt,
            } => {
                if title_in_doubt {
                    let _ = writeln!(
                        io::stderr(),
                        "note: the file is not Unicode, so its title was read as Windows-1252"
                    );
                }
                let mut document = Document::new(curve, Options::new(1));
                document.set_title(&title.unwrap_or_default());
                (document, false)
            }
            Opened::Question(question) => bail!(ask(&question)),
            Opened::Drawing => bail!("it is a drawing, not one curve; use `diskbez convert`"),
        };
        Ok(Source {
            document,
            has_settings,
        })
    }
}

/// The link that stands in a file's place, if it is one.
pub(crate) fn as_link(path: &Path) -> Option<&str> {
    path.to_str()
        .filter(|text| diskbez_io::is_link(text) && !path.exists())
}

/// Lists each reading with the flags that choose it, and a disk that shows what it does.
fn ask(question: &Question) -> String {
    let disk = |curve: &Curve, index: usize| {
        (
            curve.points()[index],
            curve.radii()[index],
            curve.weights()[index],
        )
    };
    let count = question
        .readings
        .iter()
        .map(|table| table.curve.points().len())
        .min()
        .unwrap_or(0);
    let differing = |&index: &usize| {
        let disks: Vec<_> = question
            .readings
            .iter()
            .map(|table| disk(&table.curve, index))
            .collect();
        (0..disks.len())
            .filter(|&at| !disks[..at].contains(&disks[at]))
            .count()
    };
    let index = (0..count).rev().max_by_key(differing).unwrap_or(0);
    let mut message = format!("{} Choose a reading with its flag:", question.prompt());
    for table in &question.readings {
        let columns = question
            .about_columns
            .then(|| format!("--columns {}", table.columns));
        let decimal = question
            .about_decimal
            .then(|| format!("--decimal {}", table.decimal));
        let flags = columns
            .into_iter()
            .chain(decimal)
            .collect::<Vec<_>>()
            .join(" ");
        let (centre, radius, weight) = disk(&table.curve, index);
        message += &format!(
            "\n  {flags:<22} {}: disk {index} is at ({:?}, {:?}) with radius {radius:?} and weight {weight:?}",
            question.describe(table),
            centre.x,
            centre.y,
        );
    }
    message
}
