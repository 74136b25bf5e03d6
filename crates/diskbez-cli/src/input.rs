//! What a command reads: a curve in any of its forms, with the answers that a table may need.

use std::path::Path;

use anyhow::{Context, Result, anyhow, bail};
use clap::Args;
use diskbez::{Options, Point};
use diskbez_io::drawing::{self, ReadOptions};
use diskbez_io::space::{self, AnyCurve, Opened};
use diskbez_io::table::{Answer, Columns, Decimal, Question, Table};
use diskbez_io::{Document, MAX_OPEN_BYTES, link};

use crate::streams;

#[derive(Args, Default)]
#[command(next_help_heading = "Tables")]
pub(crate) struct Tables {
    /// What a table's columns of numbers hold, such as x,y,w or x,y,z. Use r for the radius, wx, wy
    /// and wz for coordinates multiplied by the weight, and _ to pass one over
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
    /// How far the file's exact curve may lie from the one read. Its radii include this.
    pub(crate) rounding: f64,
    /// Whether it is read as planar, from a table whose z is all 0.
    pub(crate) has_zero_z: bool,
}

impl Source {
    pub(crate) fn bare(curve: AnyCurve) -> Self {
        Self {
            document: Document::of(curve, Options::new(1)),
            has_settings: false,
            rounding: 0.0,
            has_zero_z: false,
        }
    }
}

impl Tables {
    /// Reads one curve from whatever `path` stands for.
    pub(crate) fn read(&self, path: &Path) -> Result<Source> {
        streams::read_bytes(path, MAX_OPEN_BYTES)
            .and_then(|bytes| self.open(&bytes, path))
            .with_context(|| streams::name(path))
    }

    /// Reads one curve from the `bytes` of `path`.
    pub(crate) fn open(&self, bytes: &[u8], path: &Path) -> Result<Source> {
        Ok(match space::open(bytes, &self.answer())? {
            Opened::Document(document) => {
                if document.get(link::HEIGHTS).is_some() {
                    let note = "z means nothing in version 1, so the curve is planar; for heights, write v=2";
                    streams::remark("note", path, note);
                }
                Source {
                    document,
                    has_settings: true,
                    rounding: 0.0,
                    has_zero_z: false,
                }
            }
            Opened::Curve {
                curve,
                title,
                title_in_doubt,
                has_zero_z,
                ..
            } => {
                if title_in_doubt {
                    let note = "the file is not Unicode, so its title was read as Windows-1252";
                    streams::remark("note", path, note);
                }
                let mut source = Source::bare(curve);
                source.has_zero_z = has_zero_z;
                source.document.set_title(&title.unwrap_or_default());
                source
            }
            Opened::Question(question) => bail!(ask(&question)),
            Opened::Drawing => {
                let drawing = drawing::read_with(bytes, "", &ReadOptions::default())?;
                let one = drawing
                    .one_any_curve()
                    .map_err(|error| match drawing.piece_count() {
                        0 | 1 => anyhow!(error),
                        _ => anyhow!("{error}; use `diskbez convert`"),
                    })?;
                for warning in &one.warnings {
                    streams::remark("warning", path, warning);
                }
                Source {
                    rounding: one.rounding,
                    ..Source::bare(one.curve)
                }
            }
        })
    }

    /// The library's error for a table in these `bytes` can only hint at the answers, and the flags
    /// can give them.
    pub(crate) fn explain(&self, error: diskbez_io::Error, bytes: &[u8]) -> anyhow::Error {
        match space::open(bytes, &self.answer()) {
            Ok(Opened::Question(question)) if error == question.clone().into() => {
                anyhow!(ask(&question))
            }
            _ => error.into(),
        }
    }

    pub(crate) fn answer(&self) -> Answer {
        let mut answer = Answer::default();
        (answer.columns, answer.decimal) = (self.columns.clone(), self.decimal);
        answer
    }
}

/// Lists each reading with the flags that choose it, and a disk that shows what it does. Beside
/// planar readings, those in space are only named.
fn ask(question: &Question) -> String {
    let flags = |table: &Table| {
        let columns = (question.about_columns).then(|| format!("--columns {}", table.columns));
        let decimal = (question.about_decimal).then(|| format!("--decimal {}", table.decimal));
        columns
            .into_iter()
            .chain(decimal)
            .collect::<Vec<_>>()
            .join(" ")
    };
    let is_any_planar = question
        .readings
        .iter()
        .any(|table| table.heights.is_none());
    let (named, listed): (Vec<&Table>, Vec<&Table>) =
        (question.readings.iter()).partition(|table| is_any_planar && table.heights.is_some());
    let count = listed.iter().map(|table| table.curve.points().len()).min();
    let differing = |&index: &usize| {
        let disks: Vec<String> = listed.iter().map(|table| disk(table, index)).collect();
        (0..disks.len())
            .filter(|&at| !disks[..at].contains(&disks[at]))
            .count()
    };
    let index = (0..count.unwrap_or(0))
        .rev()
        .max_by_key(differing)
        .unwrap_or(0);
    let in_space: Vec<String> = named.into_iter().map(flags).collect();
    let choose = match in_space.is_empty() {
        true => "Choose".to_owned(),
        false => format!(
            "For a curve in space, give {}. Otherwise choose",
            in_space.join(" or ")
        ),
    };
    let mut message = format!("{} {choose} a reading with its flag:", question.prompt());
    for table in listed {
        let (flags, meaning) = (flags(table), question.describe(table));
        message += &format!("\n  {flags:<22} {meaning}: {}", disk(table, index));
    }
    message
}

fn disk(Table { curve, heights, .. }: &Table, index: usize) -> String {
    let Point { x, y } = curve.points()[index];
    let z =
        (heights.as_ref()).map_or_else(String::new, |heights| format!(", {:?}", heights[index]));
    let (radius, weight) = (curve.radii()[index], curve.weights()[index]);
    format!("disk {index} is at ({x:?}, {y:?}{z}) with radius {radius:?} and weight {weight:?}")
}
