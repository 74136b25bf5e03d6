use diskbez_io::drawing::{self, ReadOptions};
use diskbez_io::space::{self, AnyCurve, Opened};
use diskbez_io::table::Answer;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;

use crate::Refusal;
use crate::values::{read, write};

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Request {
    columns: Option<String>,
    decimal: Option<String>,
}

#[derive(Serialize)]
struct FileCurve {
    curve: AnyCurve,
    warnings: Vec<String>,
}

/// The one curve of a file in any format.
#[wasm_bindgen(js_name = readCurve)]
pub fn read_curve(file: &[u8], options: &str) -> Result<JsValue, Refusal> {
    let Request { columns, decimal } = read("options", options)?;
    let answer = answer(columns.as_deref(), decimal.as_deref())?;
    let (curve, warnings) = match space::open(file, &answer)? {
        Opened::Document(document) => (document.any_curve()?, Vec::new()),
        Opened::Curve { curve, .. } => (curve, Vec::new()),
        Opened::Question(question) => return Err(diskbez_io::Error::from(question).into()),
        Opened::Drawing => {
            let one = drawing::read_with(file, "", &ReadOptions::default())?.one_any_curve()?;
            (one.curve, one.warnings)
        }
    };
    write(&FileCurve { curve, warnings })
}

/// What the options of these names say of a table.
pub(crate) fn answer(
    columns: Option<&str>,
    decimal: Option<&str>,
) -> Result<Answer, diskbez_io::Error> {
    let mut answer = Answer::default();
    answer.columns = columns.map(str::parse).transpose()?;
    answer.decimal = decimal.map(str::parse).transpose()?;
    Ok(answer)
}
