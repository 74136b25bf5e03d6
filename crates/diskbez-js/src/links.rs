use diskbez::Options;
use diskbez_io::{Document, link, space};
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

use crate::Refusal;
use crate::values::{self, from_value, read, write};

#[derive(Deserialize, Serialize)]
#[serde(deny_unknown_fields)]
struct Link<C, O> {
    curve: C,
    options: O,
    #[serde(skip_serializing_if = "Option::is_none")]
    tolerance: Option<f64>,
    #[serde(default)]
    extra: Vec<(String, String)>,
}

/// `pieces` stands among the options, so that `reduce` refuses them, and a program that knows
/// nothing of pieces cannot take one curve for what the link shows.
#[derive(Serialize)]
struct LinkOptions {
    #[serde(flatten)]
    options: Options,
    #[serde(skip_serializing_if = "Option::is_none")]
    pieces: Option<f64>,
}

/// A link's fragment.
#[wasm_bindgen(js_name = encodeLink)]
pub fn encode_link(contents: &str) -> Result<String, Refusal> {
    let Link {
        curve,
        mut options,
        tolerance,
        extra,
    } = read::<Link<Value, Map<String, Value>>>("link", contents)?;
    let curve = values::curve("link.curve", &curve.to_string())?;
    let pieces = options.remove("pieces").unwrap_or_default();
    let pieces: Option<f64> = from_value("link.options.pieces", pieces)?;
    let options: Options = from_value("link.options", options.into())?;
    let mut document = Document::of(curve, options);
    options.validate(&document.curve)?;
    if let Some((key, _)) = extra
        .iter()
        .find(|(key, _)| link::is_defined(key, document.heights.is_some()))
    {
        return Err(Refusal::invalid(format!(
            "link.extra: `{key}` is one of the link's own keys; set it in `curve`, `options` or `tolerance`"
        )));
    }
    document.extra = extra;
    match (tolerance, pieces) {
        (Some(_), Some(_)) => {
            let message = "link: give either `tolerance` or `options.pieces`";
            return Err(Refusal::malformed(message.to_owned()));
        }
        (Some(tolerance), None) => document.set_tolerance(tolerance)?,
        (None, Some(tolerance)) => document.set_pieces(tolerance)?,
        (None, None) => {}
    }
    Ok(link::encode(&document))
}

/// A link's contents.
#[wasm_bindgen(js_name = decodeLink)]
pub fn decode_link(text: &str) -> Result<JsValue, Refusal> {
    let document = space::decode(&read::<String>("link", text)?)?;
    let curve = document.any_curve()?;
    let Document {
        options,
        tolerance,
        pieces,
        extra,
        ..
    } = document;
    write(&Link {
        curve,
        options: LinkOptions { options, pieces },
        tolerance,
        extra,
    })
}
