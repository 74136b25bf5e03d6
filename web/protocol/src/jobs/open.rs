use std::rc::Rc;

use diskbez::Curve;
use serde::{Deserialize, Serialize};

use crate::Job;

/// Reads a file or pasted text, whatever it holds.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct ReadInput {
    /// The input.
    #[serde(skip)]
    pub bytes: Rc<Vec<u8>>,
}

/// What an input holds.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Contents {
    /// A curve with its settings, as a link.
    Link(String),
    /// A curve alone.
    Curve(Reading),
    /// What is in doubt about a table, and the ways to read it.
    Question(String, Vec<Reading>),
    /// Something to convert.
    Drawing,
}

/// One curve that an input may mean.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reading {
    /// The curve.
    pub curve: Curve,
    /// Its z, if it is in space.
    pub heights: Option<Vec<f64>>,
    /// Its title, if it has one.
    pub title: Option<String>,
    /// What sets it apart from other readings, or what to check in the only one.
    pub note: String,
}

impl Job for ReadInput {
    const KIND: &'static str = "open";
    type Progress = ();
    type Output = Result<Contents, String>;

    fn attachment(&self) -> &[u8] {
        &self.bytes
    }

    fn attach(&mut self, bytes: Vec<u8>) {
        self.bytes = Rc::new(bytes);
    }
}

impl ReadInput {
    /// The contents, or why they cannot be read.
    pub fn run(&self) -> Result<Contents, String> {
        use diskbez_io::space::{Opened, open};
        let opened = open(&self.bytes, &diskbez_io::table::Answer::default());
        Ok(match opened.map_err(|error| error.to_string())? {
            Opened::Document(document) => Contents::Link(diskbez_io::link::encode(&document)),
            Opened::Curve {
                curve,
                title,
                title_in_doubt,
                ..
            } => {
                let note = if title_in_doubt {
                    "Check its title: the file does not name its encoding."
                } else {
                    ""
                };
                let (curve, heights) = curve.into_parts();
                Contents::Curve(Reading {
                    curve,
                    heights,
                    title,
                    note: note.into(),
                })
            }
            Opened::Question(question) => {
                let readings = question.readings.iter().map(|table| Reading {
                    curve: table.curve.clone(),
                    heights: table.heights.clone(),
                    title: table.title.clone(),
                    note: question.describe(table),
                });
                Contents::Question(question.prompt().into(), readings.collect())
            }
            Opened::Drawing => Contents::Drawing,
        })
    }
}
