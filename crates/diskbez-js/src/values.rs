//! Plain values in and out.

use diskbez::ParameterMap;
use diskbez_io::space::{self, AnyCurve};
use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::Value;
use wasm_bindgen::JsValue;

use crate::Refusal;

/// Reads the argument called `name`. An error names the field within it.
pub(crate) fn read<T: DeserializeOwned>(name: &str, json: &str) -> Result<T, Refusal> {
    let value = serde_json::from_str(json)
        .map_err(|error| Refusal::malformed(format!("{name}: {error}")))?;
    from_value(name, value)
}

pub(crate) fn from_value<T: DeserializeOwned>(name: &str, value: Value) -> Result<T, Refusal> {
    serde_path_to_error::deserialize(value).map_err(|error| {
        Refusal::malformed(match error.path().to_string().as_str() {
            "." => format!("{name}: {}", error.inner()),
            path => format!("{name}.{path}: {}", error.inner()),
        })
    })
}

pub(crate) fn write(value: &impl Serialize) -> Result<JsValue, Refusal> {
    let serializer =
        serde_wasm_bindgen::Serializer::json_compatible().serialize_bytes_as_arrays(false);
    value
        .serialize(&serializer)
        .map_err(|error| Refusal::invalid(error.to_string()))
}

/// Through the file reader, so that a parsed curve file with its notes is a curve too.
pub(crate) fn curve(name: &str, json: &str) -> Result<AnyCurve, Refusal> {
    space::read_curve(json).map_err(|error| {
        let message = error.to_string();
        Refusal::of_kind(
            error.kind(),
            format!("{name}: {}", message.trim_start_matches("line 1: ")),
        )
    })
}

/// A curve, or the curve and the parameter map of a result.
pub(crate) struct Subject {
    pub(crate) curve: AnyCurve,
    pub(crate) map: Option<ParameterMap>,
}

impl Subject {
    pub(crate) fn read(name: &str, json: &str) -> Result<Self, Refusal> {
        let value: Value = read(name, json)?;
        Ok(match value.get("curve") {
            Some(inner) => Self {
                curve: curve(&format!("{name}.curve"), &inner.to_string())?,
                map: from_value(&format!("{name}.map"), value["map"].clone())?,
            },
            None => Self {
                curve: curve(name, json)?,
                map: None,
            },
        })
    }
}
