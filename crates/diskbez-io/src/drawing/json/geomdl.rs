//! The JSON of geomdl's `exchange.export_json`. Its points are not multiplied by their weights.

use serde::Serialize;

use super::nurbs::{Controls, Nurbs};
use crate::curve::json::{Node, Object};
use crate::drawing::builder::Builder;
use crate::drawing::joined::Joined;
use crate::drawing::placing::Layout;
use crate::drawing::rounder::Rounder;
use crate::drawing::{Drawing, Element};
use crate::error::{Error, quote};

/// Adds each curve of a file's `shape`.
pub(super) fn add(shape: &Node<'_>, builder: &mut Builder) -> Result<(), Error> {
    const CURVES: &str = "a list of curves";
    let shape = shape.object("an object with `type` and `data`")?;
    let kind = shape.require("type", r#""curve""#)?;
    if !kind.string()?.trim().eq_ignore_ascii_case("curve") {
        return Err(kind.blame(Error::malformed(format!(
            "the shape is {}, and only `curve` is converted; export curves",
            quote(&kind.string()?)
        ))));
    }
    let data = shape.require("data", CURVES)?;
    for item in data.items().ok_or_else(|| data.is_not(CURVES))? {
        let entry = item.object("a curve with `degree`, `knotvector` and `control_points`")?;
        add_curve(&entry, builder).map_err(|error| error.within(&item.field))?;
    }
    Ok(())
}

fn add_curve(entry: &Object<'_>, builder: &mut Builder) -> Result<(), Error> {
    const CONTROLS: &str = "an object with `points`, and any `weights`";
    const POINTS: &str = "a list of points";
    let controls = entry
        .require("control_points", CONTROLS)?
        .object(CONTROLS)?;
    controls.allow_only(
        &["points", "weights"],
        "there is no such key here; use `points` and `weights`",
    )?;
    let points = controls.require("points", POINTS)?;
    let controls = Controls::plain(
        points.list(POINTS, Node::numbers)?,
        controls.get("weights")?,
    )?;
    if entry.optional("rational", Node::truth)? == Some(true) && controls.weights.is_empty() {
        builder.warn(
            "a curve is marked rational but has no weights, so all are taken as 1",
            None,
        );
    }
    let nurbs = Nurbs {
        entry,
        knots_key: "knotvector",
        points,
        controls,
    };
    nurbs.add_to(
        builder,
        entry
            .optional("name", Node::string)?
            .as_deref()
            .unwrap_or("0"),
    )
}

#[derive(Serialize)]
struct File {
    shape: Shape,
}

#[derive(Serialize)]
struct Shape {
    #[serde(rename = "type")]
    kind: String,
    count: usize,
    data: Vec<Entry>,
}

#[derive(Serialize)]
struct Entry {
    #[serde(rename = "type")]
    kind: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    rational: bool,
    dimension: usize,
    degree: usize,
    knotvector: Vec<f64>,
    control_points: ControlPoints,
}

#[derive(Serialize)]
struct ControlPoints {
    points: Vec<Vec<f64>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weights: Option<Vec<f64>>,
}

/// The spline of an element that was converted by its shape.
fn in_plane(index: usize, rounder: &mut Rounder<'_>) -> Result<Joined, Error> {
    if let Some(own) = rounder.own_spline(index).filter(Joined::is_clamped) {
        return Ok(own);
    }
    let path = rounder.place(index, Layout::Spline { least_degree: 1 })?;
    let mut joined = Joined::new(path.pieces());
    // Each knot is a joint of Bézier pieces, so its rounding changes no shape.
    for knot in &mut joined.knots {
        *knot /= path.pieces().len() as f64;
    }
    Ok(joined)
}

pub(in crate::drawing) fn write(
    drawing: &Drawing,
    rounder: &mut Rounder<'_>,
) -> Result<String, Error> {
    // One geomdl container takes curves of one dimension.
    let is_raised = drawing
        .elements
        .iter()
        .any(|element| element.elevation != 0.0 || element.has_z || !element.is_level());
    let dimension = 2 + usize::from(is_raised);
    let entry = |(index, element): (usize, &Element)| {
        let spline = match rounder.timed_spline(index)? {
            Some(timed) => timed,
            None => {
                let flat = in_plane(index, rounder)?;
                flat.with_points(rounder.lift(index, &flat.points)?)
            }
        };
        let rational = spline.is_rational();
        let points = spline
            .points
            .iter()
            .map(|point| [point.x, point.y, point.z][..dimension].to_vec());
        Ok(Entry {
            kind: "spline",
            name: Some(element.layer.name.clone()).filter(|name| name != "0"),
            rational,
            dimension,
            degree: spline.degree,
            knotvector: spline.knots,
            control_points: ControlPoints {
                points: points.collect(),
                weights: rational.then_some(spline.weights),
            },
        })
    };
    let data: Vec<Entry> = drawing
        .elements
        .iter()
        .enumerate()
        .map(entry)
        .collect::<Result<_, Error>>()?;
    super::to_text(&File {
        shape: Shape {
            kind: "curve".to_owned(),
            count: data.len(),
            data,
        },
    })
}
