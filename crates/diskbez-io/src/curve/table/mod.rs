//! Tables of control disks: CSV files, and rows pasted from a spreadsheet or a paper.
//!
//! Where a table can be read in several ways, [`read`] returns a [`Question`] and never guesses.
//!
//! ```
//! use diskbez_io::table::{self, Answer, Outcome};
//!
//! let rows = "0 0 1\n1 2 4\n2 0 1";
//! assert!(matches!(table::read(rows, &Answer::default())?, Outcome::Question(_)));
//!
//! let answer = Answer::default().with_columns("x,y,w".parse()?);
//! let Outcome::Table(table) = table::read(rows, &answer)? else { unreachable!() };
//! assert_eq!(table.curve.weights(), [1.0, 4.0, 1.0]);
//! # Ok::<(), diskbez_io::Error>(())
//! ```

mod brackets;
mod cell;
mod columns;
mod grid;
mod header;
mod layout;
mod lines;
mod meaning;
mod write;

use diskbez::Curve;

pub use cell::Decimal;
pub use columns::Columns;
pub use write::{write_any_csv, write_csv, write_pieces_csv};

use crate::curve::accept::Accept;
use crate::{Error, ErrorKind};
use grid::Grid;

/// The largest table that can be read, in bytes.
pub const MAX_BYTES: usize = 1 << 20;

/// What the user has said of a table. It settles a [`Question`], and overrides a header.
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Answer {
    /// What each column of numbers holds.
    pub columns: Option<Columns>,
    /// The mark before a number's fraction.
    pub decimal: Option<Decimal>,
}

impl Answer {
    /// Sets [`columns`](Self::columns).
    pub fn with_columns(self, columns: Columns) -> Self {
        Self {
            columns: Some(columns),
            ..self
        }
    }

    /// Sets [`decimal`](Self::decimal).
    pub fn with_decimal(self, decimal: Decimal) -> Self {
        Self {
            decimal: Some(decimal),
            ..self
        }
    }
}

/// One reading of a table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Table {
    /// The curve, with its points not multiplied by their weights.
    pub curve: Curve,
    /// The z of each point, unless all are 0. Only [`space::read_table`](crate::space::read_table)
    /// gives any.
    pub heights: Option<Vec<f64>>,
    /// The first line of text above the rows.
    pub title: Option<String>,
    /// What the columns of numbers were taken to hold.
    pub columns: Columns,
    /// The mark that was taken to stand before a fraction.
    pub decimal: Decimal,
}

/// The ways to read a table that does not say what it means.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Question {
    /// The readings that give a valid curve, the likeliest first. No two give the same curve.
    pub readings: Vec<Table>,
    /// Whether the meaning of the columns is in doubt.
    pub about_columns: bool,
    /// Whether the decimal mark is in doubt.
    pub about_decimal: bool,
}

impl Question {
    /// What is in doubt, as a sentence for the user.
    pub fn prompt(&self) -> &'static str {
        match (self.about_columns, self.about_decimal) {
            (true, false) => "The table does not say what its columns hold.",
            (false, _) => {
                "The table’s numbers can be read with a decimal point or a decimal comma."
            }
            (true, true) => {
                "The table does not say what its columns hold, or which its decimal mark is."
            }
        }
    }

    /// What sets `reading` apart, in a few words.
    pub fn describe(&self, reading: &Table) -> String {
        let columns = self.about_columns.then(|| reading.columns.describe());
        let decimal = self
            .about_decimal
            .then(|| format!("decimal {}", reading.decimal));
        let parts: Vec<String> = columns.into_iter().chain(decimal).collect();
        parts.join("; ")
    }
}

impl From<Question> for Error {
    /// For a caller that cannot ask: the question, with the answers that it could be given.
    fn from(question: Question) -> Self {
        let mut message = question.prompt().to_owned();
        if question.about_columns {
            let likeliest = question
                .readings
                .first()
                .map(|table| table.columns.to_string());
            let likeliest = likeliest.unwrap_or_default();
            message += &format!(" Add a header such as {likeliest}, or give that as `columns`.");
        }
        if question.about_decimal {
            message += " Write the numbers with no grouping, or give `decimal` as point or comma.";
        }
        Self::malformed(message)
    }
}

/// A table that was read, or the question that must be answered first.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// The only reading.
    Table(Table),
    /// The possible readings.
    Question(Question),
}

/// Reads rows of two or more numbers, one row for each control disk.
///
/// For a file's bytes, call [`open`](crate::open), which also decodes them.
pub fn read(text: &str, answer: &Answer) -> Result<Outcome, Error> {
    read_as(Accept::Plane, text, answer)
}

pub(crate) fn read_as(accept: Accept, text: &str, answer: &Answer) -> Result<Outcome, Error> {
    if text.len() > MAX_BYTES {
        let message =
            format!("the table is over the limit of {MAX_BYTES} bytes; a table holds one curve");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let grids = Grid::candidates(&lines::split(text)?, answer.decimal)?;
    match outcome(Accept::Plane, &grids, answer) {
        // A table that is beyond doubt in the plane keeps its meaning.
        Err(_) | Ok(Outcome::Question(_)) if accept == Accept::Space => {
            outcome(accept, &grids, answer)
        }
        planar => planar,
    }
}

fn outcome(accept: Accept, grids: &[Grid], answer: &Answer) -> Result<Outcome, Error> {
    let mut question = Question {
        readings: Vec::new(),
        about_columns: false,
        about_decimal: false,
    };
    let mut first_fault = None;
    for grid in grids {
        match meaning::readings(accept, grid, answer.columns.as_ref()) {
            Ok((readings, certain)) => {
                question.about_columns |= !certain;
                for reading in readings {
                    if question
                        .readings
                        .iter()
                        .all(|seen| seen.curve != reading.curve || seen.heights != reading.heights)
                    {
                        question.readings.push(reading);
                    }
                }
            }
            Err(fault) => drop(first_fault.get_or_insert(fault)),
        }
    }
    let Some(first) = question.readings.first() else {
        return Err(first_fault.unwrap_or_else(grid::no_rows));
    };
    question.about_decimal = question
        .readings
        .iter()
        .any(|other| other.decimal != first.decimal);
    Ok(if question.about_columns || question.about_decimal {
        Outcome::Question(question)
    } else {
        Outcome::Table(first.clone())
    })
}
