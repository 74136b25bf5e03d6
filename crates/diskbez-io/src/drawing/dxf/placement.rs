//! Where an entity lies: its object coordinate system, and the copies that an `INSERT` makes.

use diskbez::Point;
use diskbez::convert::balls::{Ball, BallPoint};

use super::fields::Fields;
use crate::Error;
use crate::drawing::affine::{Affine, BallVector, Vector, balls, with_length};

const UP: Vector = [0.0, 0.0, 1.0];

/// The unit normal of an entity's plane. Some programs write zeros for the default.
pub(super) fn normal(fields: &Fields<'_>) -> Result<BallVector, Error> {
    Ok(match fields.point_or(210, UP)? {
        UP | [0.0, 0.0, 0.0] => balls(UP),
        normal => with_length(balls(normal), Ball::ONE),
    })
}

/// The object coordinate system.
pub(super) fn object_axes(fields: &Fields<'_>) -> Result<Affine, Error> {
    Ok(Affine::object_axes(normal(fields)?))
}

/// The grid of copies that an `INSERT` makes; most have one cell.
pub(super) struct Grid {
    columns: usize,
    rows: usize,
    spacing: Point,
}

impl Grid {
    pub(super) fn read(fields: &Fields<'_>) -> Result<Self, Error> {
        let spacing = Point::new(fields.number_or(44, 0.0)?, fields.number_or(45, 0.0)?);
        // Copies with no spacing would be cut twice.
        let count = |code, step: f64| -> Result<usize, Error> {
            Ok(if step == 0.0 {
                1
            } else {
                (fields.number_or(code, 1.0)? as usize).max(1)
            })
        };
        Ok(Self {
            columns: count(70, spacing.x)?,
            rows: count(71, spacing.y)?,
            spacing,
        })
    }

    pub(super) fn copies(&self) -> usize {
        self.columns.saturating_mul(self.rows)
    }

    /// For each copy, the map from the block's coordinates to those around the `INSERT`.
    pub(super) fn maps(
        self,
        fields: &Fields<'_>,
        base: Vector,
    ) -> Result<impl Iterator<Item = Affine> + use<>, Error> {
        let outer = object_axes(fields)?
            * Affine::shift_in_space(fields.point_or(10, [0.0; 3])?)
            * Affine::turn(fields.number_or(50, 0.0)?);
        let mut scale = Affine::IDENTITY;
        for (axis, code) in (41..=43).enumerate() {
            // No CAD program allows a scale of 0; those that meet one read it as 1.
            scale.0[axis][axis] = fields
                .number(code)?
                .filter(|&factor| factor != 0.0)
                .map_or(Ball::ONE, Ball::exact);
        }
        let inner = scale * Affine::shift_in_space(base.map(|part| -part));
        Ok((0..self.copies()).map(move |cell| {
            let [column, row] =
                [cell % self.columns, cell / self.columns].map(|n| Ball::exact(n as f64));
            let offset =
                BallPoint::new(column * self.spacing.x.into(), row * self.spacing.y.into());
            outer * Affine::shift(offset) * inner
        }))
    }
}
