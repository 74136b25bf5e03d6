//! What the curves of geomdl, verb and TinySpline share.

use diskbez::MAX_DEGREE;
use diskbez::convert::balls::Ball;

use crate::Error;
use crate::curve::json::{Node, Object};
use crate::drawing::affine::BallVector;
use crate::drawing::builder::{Builder, Look};
use crate::drawing::fault::Fault;
use crate::drawing::level::Level;
use crate::drawing::splines::RawSpline;

/// Control points that are not multiplied by their weights.
pub(super) struct Controls<'a> {
    points: Vec<Vec<Ball>>,
    /// None means all 1.
    pub(super) weights: Vec<f64>,
    /// Where the file has the weights, if they stand apart from the points.
    weight_list: Option<&'a Node<'a>>,
}

impl<'a> Controls<'a> {
    pub(super) fn plain(
        rows: Vec<Vec<f64>>,
        weight_list: Option<&'a Node<'a>>,
    ) -> Result<Self, Error> {
        let exact = |row: Vec<f64>| row.into_iter().map(Ball::exact).collect();
        Ok(Self {
            points: rows.into_iter().map(exact).collect(),
            weights: weight_list
                .map(Node::numbers)
                .transpose()?
                .unwrap_or_default(),
            weight_list,
        })
    }

    /// From points that are multiplied by their weights and end in them. The error is the index of
    /// a point whose weight is missing, 0, or of another sign than the others.
    pub(super) fn weighted(rows: Vec<Vec<f64>>) -> Result<Self, usize> {
        let all_negative = rows
            .iter()
            .all(|row| row.last().is_some_and(|&weight| weight < 0.0));
        let divide = |(index, row): (usize, Vec<f64>)| match row.split_last() {
            Some((&weight, parts)) if weight > 0.0 || all_negative => {
                let point = parts.iter().map(|&part| Ball::exact(part) / weight.into());
                Ok((point.collect::<Vec<_>>(), weight))
            }
            _ => Err(index),
        };
        let (points, weights) = rows
            .into_iter()
            .enumerate()
            .map(divide)
            .collect::<Result<_, _>>()?;
        Ok(Self {
            points,
            weights,
            weight_list: None,
        })
    }
}

/// Whether the first and the last of `rows` end in 1, as weights mostly do and a z hardly ever.
pub(super) fn ends_in_unit_weights(rows: &[Vec<f64>]) -> bool {
    [rows.first(), rows.last()]
        .iter()
        .flatten()
        .all(|row| row.last() == Some(&1.0))
}

pub(super) struct Nurbs<'a> {
    /// The object that holds its `degree` and its knots.
    pub(super) entry: &'a Object<'a>,
    pub(super) knots_key: &'static str,
    /// Where the file has the control points.
    pub(super) points: &'a Node<'a>,
    pub(super) controls: Controls<'a>,
}

impl Nurbs<'_> {
    /// Programs write these files, so a faulty curve is an error, and is not merely skipped.
    pub(super) fn add_to(self, builder: &mut Builder, layer: &str) -> Result<(), Error> {
        let a_degree = format!("a whole number from 1 to {MAX_DEGREE}");
        let degree = self
            .entry
            .require("degree", &a_degree)?
            .whole(1..=MAX_DEGREE, &a_degree)?;
        let knot_list = self
            .entry
            .require(self.knots_key, "the whole knot vector")?;
        let knots = knot_list.numbers()?;
        let points = self.points_in_space()?;
        if let Err(fault) = Level::of(points.iter().copied()) {
            return builder.settle(Err(fault), "spline", None);
        }
        let spline = RawSpline {
            degree,
            points,
            weights: self.controls.weights,
            knots,
            marked_closed: false,
        };
        // Each of the core's messages opens with the name of the list at fault.
        let list_of = |reason: &str| match self.controls.weight_list {
            Some(weight_list) if reason.starts_with("weights") => weight_list,
            _ if reason.starts_with("knots") => knot_list,
            _ => self.points,
        };
        let spline = spline.standard().map_err(|fault| match fault {
            Fault::Skip(reason) => list_of(&reason).blame_invalid(reason),
            Fault::Refuse(error) => error,
        })?;
        let look = Look {
            layer,
            ..Look::plain("spline")
        };
        builder.add_spline(spline, &look).map(drop)
    }

    fn points_in_space(&self) -> Result<Vec<BallVector>, Error> {
        let points = &self.controls.points;
        let dimension = points.first().map_or(2, Vec::len);
        let in_space = |(index, point): (usize, &Vec<Ball>)| match (&point[..], dimension) {
            (&[x, y], 2) => Ok([x, y, Ball::ZERO]),
            (&[x, y, z], 3) => Ok([x, y, z]),
            _ => Err(self.points.item(index).blame_invalid(format!(
                "control point {index} has {} coordinates; give every point 2, or every point 3",
                point.len()
            ))),
        };
        points.iter().enumerate().map(in_space).collect()
    }
}
