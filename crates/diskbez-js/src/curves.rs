use diskbez::space::{self, Vector};
use diskbez::{Curve, Method, Options, ParameterMap, Point};
use diskbez_io::space::AnyCurve::{Plane, Space};
use diskbez_io::space::Pair;
use serde::Serialize;
use serde_json::{Map, Value};
use wasm_bindgen::prelude::*;

use crate::Refusal;
use crate::values::{Subject, from_value, read, write};

/// Derivatives grow like the factorial of their order, and would soon overflow.
const MAX_ORDER: u8 = 64;

/// Reduces to a degree, or to a tolerance.
#[wasm_bindgen]
pub fn reduce(curve: &str, options: &str) -> Result<JsValue, Refusal> {
    let curve = Subject::read("curve", curve)?.curve;
    let mut options: Map<String, Value> = read("options", options)?;
    if options.contains_key("pieces") {
        let message = "options.pieces: `reduce` gives one curve; for pieces, call `convert` with this as its `tolerance`";
        return Err(Refusal::malformed(message.to_owned()));
    }
    let tolerance: Option<f64> = options
        .remove("tolerance")
        .map(|value| from_value("options.tolerance", value))
        .transpose()?;
    if tolerance.is_some() == options.contains_key("degree") {
        return Err(Refusal::malformed(
            "options: give either `degree` or `tolerance`".to_owned(),
        ));
    }
    if tolerance.is_some() {
        options.insert("degree".to_owned(), 1.into());
        options
            .entry("method")
            .or_insert(Method::Minimax.name().into());
    }
    let options: Options = from_value("options", options.into())?;
    match curve {
        Plane(curve) => write(&diskbez::reduce_to(&curve, tolerance, &options)?),
        Space(curve) => write(&space::reduce_to(&curve, tolerance, &options)?),
    }
}

/// Every method's result, the earlier ones included.
#[wasm_bindgen]
pub fn compare(curve: &str, options: &str) -> Result<JsValue, Refusal> {
    let curve = Subject::read("curve", curve)?.curve;
    let options = read("options", options)?;
    match curve {
        Plane(curve) => write(&diskbez::compare::compare(&curve, &options)?),
        Space(curve) => write(&space::compare(&curve, &options)?),
    }
}

/// Judges an enclosure.
#[wasm_bindgen]
pub fn verify(original: &str, reduced: &str) -> Result<JsValue, Refusal> {
    let (pair, map) = pair(original, reduced)?;
    write(&match pair {
        Pair::Plane(original, reduced) => diskbez::verify(&original, &reduced, map.as_ref()),
        Pair::Space(original, reduced) => space::verify(&original, &reduced, map.as_ref()),
    })
}

/// Measures and judges anyone's reduced curve.
#[wasm_bindgen]
pub fn assess(original: &str, reduced: &str) -> Result<JsValue, Refusal> {
    let (pair, map) = pair(original, reduced)?;
    match pair {
        Pair::Plane(original, reduced) => {
            write(&diskbez::assess(&original, &reduced, map.as_ref())?)
        }
        Pair::Space(original, reduced) => write(&space::assess(&original, &reduced, map.as_ref())?),
    }
}

/// The two curves, and the reduced one's parameter map.
fn pair(original: &str, reduced: &str) -> Result<(Pair, Option<ParameterMap>), Refusal> {
    let original = Subject::read("original", original)?.curve;
    let Subject { curve, map } = Subject::read("reduced", reduced)?;
    Ok((Pair::new(("original", original), ("reduced", curve))?, map))
}

/// A result's parameter for the original's `t`.
#[wasm_bindgen]
pub fn matched(result: &str, t: &str) -> Result<f64, Refusal> {
    let (map, t) = (Subject::read("result", result)?.map, parameter(t)?);
    Ok(map.map_or(t, |map| map.eval(t)))
}

/// The parts before and after `t`.
#[wasm_bindgen]
pub fn split(curve: &str, t: &str) -> Result<JsValue, Refusal> {
    match Subject::read("curve", curve)?.curve {
        Plane(curve) => write(&curve.split(parameter(t)?)),
        Space(curve) => write(&curve.split(parameter(t)?)),
    }
}

/// The envelope, ready to draw.
#[wasm_bindgen]
pub fn outline(curve: &str, tolerance: &str) -> Result<JsValue, Refusal> {
    #[derive(Serialize)]
    struct Polygons<'a> {
        region: &'a [Point],
        boundary: &'a [Vec<Point>],
    }
    let tolerance: f64 = read("tolerance", tolerance)?;
    if tolerance <= 0.0 {
        return Err(diskbez::Error::Tolerance { value: tolerance }.into());
    }
    let Plane(curve) = Subject::read("curve", curve)?.curve else {
        let message = "curve: it is in space, and an outline is planar; give two coordinates of each point for the outline of its shadow";
        return Err(Refusal::invalid(message.to_owned()));
    };
    let outline = curve.outline(tolerance);
    write(&Polygons {
        region: &outline.region,
        boundary: &outline.boundary,
    })
}

/// The disk or the ball at `t`.
#[wasm_bindgen]
pub fn evaluate(curve: &str, t: &str) -> Result<JsValue, Refusal> {
    match Subject::read("curve", curve)?.curve {
        Plane(curve) => write(&curve.eval(parameter(t)?)),
        Space(curve) => write(&curve.ball(parameter(t)?)),
    }
}

/// The centre at `t` and its derivatives.
#[wasm_bindgen]
pub fn derivatives(curve: &str, t: &str, order: &str) -> Result<JsValue, Refusal> {
    let order: u8 = read("order", order)?;
    match Subject::read("curve", curve)?.curve {
        Plane(curve) => write_derivatives(&curve, parameter(t)?, order),
        Space(curve) => write_derivatives(&curve, parameter(t)?, order),
    }
}

fn write_derivatives<V: Vector + Serialize>(
    curve: &Curve<V>,
    t: f64,
    order: u8,
) -> Result<JsValue, Refusal> {
    let derivatives = curve.derivatives(t, order.min(MAX_ORDER).into());
    if order > MAX_ORDER || !derivatives.iter().all(|point| point.is_finite()) {
        return Err(Refusal::invalid(format!(
            "order: {order} is past {MAX_ORDER}, or its derivative overflows; ask for fewer"
        )));
    }
    write(&derivatives)
}

fn parameter(json: &str) -> Result<f64, Refusal> {
    match read("t", json)? {
        t @ 0.0..=1.0 => Ok(t),
        t => Err(Refusal::invalid(format!(
            "t: {t} is outside the curve; give a number from 0 to 1"
        ))),
    }
}
