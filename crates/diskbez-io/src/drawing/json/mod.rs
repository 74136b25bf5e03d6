//! The JSON formats: geomdl's, verb's, TinySpline's and our own.

mod geomdl;
mod nurbs;
mod own;
mod tinyspline;
mod values;
mod verb;

use super::builder::Builder;
use super::{Drawing, Format, limits};
use crate::Error;
use crate::curve::accept::Accept;
use crate::curve::json::{Node, Object};

pub(super) use geomdl::write as write_geomdl;
pub(super) use own::write as write_conversion;

pub(super) fn read(text: &str) -> Result<Drawing, Error> {
    // Each point is a list, so this bounds the memory before any is taken.
    limits::check_points(text.matches('[').count())?;
    limits::check(text.matches(',').count(), 4 * limits::MAX_POINTS, "numbers")?;
    let file = Node::parse(text)?;
    let mut builder = Builder::new(Format::Geomdl);
    if let Some(items) = file.items() {
        for item in items {
            add(&item.object(verb::A_CURVE)?, &mut builder)
                .map_err(|error| error.within(&item.field))?;
        }
        return builder.finish();
    }
    let file = file.object(verb::A_CURVE)?;
    if let Some(shape) = file.get("shape")? {
        geomdl::add(shape, &mut builder)?;
    } else if let Some(paths) = file.get("paths")? {
        own::add(&file, paths, &mut builder)?;
    } else {
        add(&file, &mut builder)?;
    }
    builder.finish()
}

/// Adds what may stand alone or in a list: a spline of verb or TinySpline, a curve or a result.
fn add(entry: &Object<'_>, builder: &mut Builder) -> Result<(), Error> {
    let has = |key| entry.get(key).map(|value| value.is_some());
    if has("controlPoints")? {
        verb::add(entry, builder)
    } else if has("points")? || has("curve")? {
        builder.drawing.format = Format::Json;
        builder.add_curve(entry.any_curve_or_result(Accept::Space)?)
    } else if has("_data")? {
        verb::add(entry, builder)
    } else if has("control_points")? {
        tinyspline::add(entry, builder)
    } else {
        Err(entry.node.blame(Error::malformed(
            "this JSON holds no curve; it needs `shape` (geomdl), `controlPoints` (verb), \
             `control_points` (TinySpline), or `points` or `paths` (diskbez)",
        )))
    }
}

fn to_text(value: &impl serde::Serialize) -> Result<String, Error> {
    let text = serde_json::to_string(value).map_err(|fault| Error::malformed(fault.to_string()))?;
    Ok(text + "\n")
}
