//! verb's `{degree, controlPoints, knots}`. Each point is multiplied by its weight, which comes last.

use serde::Deserialize;

use super::nurbs::Nurbs;
use crate::drawing::builder::Builder;
use crate::drawing::{Drawing, Format};
use crate::{Error, ErrorKind};

#[derive(Deserialize)]
#[serde(
    rename_all = "camelCase",
    expecting = "a curve with `degree`, `controlPoints` and `knots`"
)]
pub(super) struct Entry {
    #[serde(deserialize_with = "super::nurbs::degree")]
    degree: usize,
    control_points: Vec<Vec<f64>>,
    knots: Vec<f64>,
    /// Given apart, as to verb's `byKnotsControlPointsWeights`, they leave the points plain.
    weights: Option<Vec<f64>>,
}

pub(super) fn read(entries: Vec<Entry>) -> Result<Drawing, Error> {
    let mut builder = Builder::new(Format::Geomdl);
    let is_list = entries.len() > 1;
    for (index, entry) in entries.into_iter().enumerate() {
        let field = if is_list {
            format!("[{index}]")
        } else {
            String::new()
        };
        let mut points = entry.control_points;
        let weights = match entry.weights {
            Some(weights) => weights,
            None if points.iter().all(|point| point.len() == 2) => Vec::new(),
            None => divide_out_weights(&mut points).map_err(|error| error.in_field(&field))?,
        };
        Nurbs {
            degree: entry.degree,
            points,
            weights,
            knots: entry.knots,
        }
        .add_to(&mut builder, "0", &field)?;
    }
    builder.finish()
}

fn divide_out_weights(points: &mut [Vec<f64>]) -> Result<Vec<f64>, Error> {
    let divide = |(index, point): (usize, &mut Vec<f64>)| {
        let weight = point.pop().filter(|&weight| weight > 0.0).ok_or_else(|| {
            let message = format!(
                "controlPoints[{index}] does not end in a weight greater than 0; \
                 write each point as [x*w, y*w, w] or [x*w, y*w, z*w, w], or give `weights` apart"
            );
            Error::new(ErrorKind::Invalid, message)
        })?;
        point.iter_mut().for_each(|part| *part /= weight);
        Ok(weight)
    };
    points.iter_mut().enumerate().map(divide).collect()
}
