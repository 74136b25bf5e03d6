use diskbez::Options;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

use crate::values::{Subject, from_value, read, write};

/// Derivatives grow like the factorial of their order, and would soon overflow.
const MAX_ORDER: u8 = 64;

/// Reduces to a degree, or to a tolerance.
#[wasm_bindgen]
pub fn reduce(curve: &str, options: &str) -> Result<JsValue, JsError> {
    let curve = Subject::read("curve", curve)?.curve;
    let mut options: Map<String, Value> = read("options", options)?;
    let tolerance: Option<f64> = options
        .remove("tolerance")
        .map(|value| from_value("options.tolerance", value))
        .transpose()?;
    if tolerance.is_some() == options.contains_key("degree") {
        return Err(JsError::new("options: give either `degree` or `tolerance`"));
    }
    options.entry("degree").or_insert(1.into());
    let options: Options = from_value("options", options.into())?;
    write(&match tolerance {
        Some(tolerance) => diskbez::reduce_within(&curve, tolerance, &options)?,
        None => diskbez::reduce(&curve, &options)?,
    })
}

/// Judges an enclosure.
#[wasm_bindgen]
pub fn verify(original: &str, reduced: &str) -> Result<JsValue, JsError> {
    let (original, reduced) = (
        Subject::read("original", original)?,
        Subject::read("reduced", reduced)?,
    );
    write(&diskbez::verify(
        &original.curve,
        &reduced.curve,
        reduced.map.as_ref(),
    ))
}

/// The disk at `t`.
#[wasm_bindgen]
pub fn evaluate(curve: &str, t: &str) -> Result<JsValue, JsError> {
    write(&Subject::read("curve", curve)?.curve.eval(parameter(t)?))
}

/// The centre at `t` and its derivatives.
#[wasm_bindgen]
pub fn derivatives(curve: &str, t: &str, order: &str) -> Result<JsValue, JsError> {
    let order: u8 = read("order", order)?;
    let derivatives = Subject::read("curve", curve)?
        .curve
        .derivatives(parameter(t)?, order.min(MAX_ORDER).into());
    if order > MAX_ORDER || !derivatives.iter().all(|point| point.is_finite()) {
        return Err(JsError::new(&format!(
            "order: {order} is past {MAX_ORDER}, or its derivative overflows; ask for fewer"
        )));
    }
    write(&derivatives)
}

fn parameter(json: &str) -> Result<f64, JsError> {
    match read("t", json)? {
        t @ 0.0..=1.0 => Ok(t),
        t => Err(JsError::new(&format!(
            "t: {t} is outside the curve; give a number from 0 to 1"
        ))),
    }
}
