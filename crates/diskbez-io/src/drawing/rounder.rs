//! The paths of a conversion in the numbers of a file, and the bounds that then hold.

use diskbez::convert::balls::Ball;
use diskbez::convert::{Path, Settings, convert};
use diskbez::space::Point3;
use diskbez::{Curve, Point};

use super::affine::{Affine, as_read, furthest};
use super::digits::{self, Origin, SourcePoints};
use super::joined::Joined;
use super::placing::{Form, Layout, Placed, Placing, Proved};
use super::space::Site;
use super::{Conversion, DxfVersion, Format};
use crate::Error;

/// Hands a writer each path as it is to be written, and keeps the bounds that then hold.
pub(super) struct Rounder<'a> {
    conversion: &'a Conversion,
    placing: Placing,
    /// For each element.
    pub(super) errors: Vec<f64>,
    /// That of the path that was placed last, in its plane.
    placed_error: f64,
}

impl<'a> Rounder<'a> {
    pub(super) fn new(conversion: &'a Conversion, format: Format, shortens: bool) -> Self {
        let drawing = &conversion.drawing;
        let map = match format {
            Format::Svg => Affine::scale(1.0, if drawing.y_down { 1.0 } else { -1.0 }),
            _ => drawing.upright().0,
        };
        let mut rounder = Self {
            conversion,
            placing: Placing {
                map,
                tolerance: conversion.settings.tolerance,
                source_points: None,
                keeps_extrema: conversion.settings.keep_extrema,
            },
            errors: conversion.errors.clone(),
            placed_error: 0.0,
        };
        // Between CAD formats the file's own numbers can stay; to or from SVG they are new anyway.
        let is_cad = format != Format::Svg && !drawing.y_down;
        rounder.placing.source_points = shortens.then(|| match is_cad {
            true => SourcePoints::Kept,
            false => rounder.shared_digits(),
        });
        rounder
    }

    /// The path of element `index`, piece for piece, in the file's coordinates.
    pub(super) fn place(&mut self, index: usize, layout: Layout) -> Result<Path, Error> {
        let (path, error) = self.placing_of(index).place(self.proved(index), layout)?;
        self.placed_error = error;
        self.count(index, error);
        Ok(path)
    }

    /// The same for a format that may hold arcs.
    pub(super) fn place_as(&mut self, index: usize, form: Form) -> Result<Placed, Error> {
        let (placed, error) = self.placing_of(index).place_as(self.proved(index), form)?;
        self.placed_error = error;
        self.count(index, error);
        Ok(placed)
    }

    /// It leaves room for taking a path out of its plane.
    fn placing_of(&self, index: usize) -> Placing {
        let (element, mut placing) = (&self.conversion.drawing.elements[index], self.placing);
        if !element.is_level() {
            placing.tolerance -= element.reserve(placing.tolerance) / 2.0;
        }
        placing
    }

    /// Points of the path that was placed last, which is element `index`, in the file's three coordinates.
    pub(super) fn lift(&mut self, index: usize, points: &[Point]) -> Result<Vec<Point3>, Error> {
        let element = &self.conversion.drawing.elements[index];
        if element.is_level() {
            let raised = |at: &Point| Point3::new(at.x, at.y, element.elevation);
            return Ok(points.iter().map(raised).collect());
        }
        let (points, shift) = element.lift(points);
        self.count_moved(index, self.placed_error, shift, &points)?;
        Ok(points)
    }

    /// The spline of element `index` in the file's three coordinates, if it was converted at equal
    /// parameters. It has every digit, as fewer would change its derivatives.
    pub(super) fn timed_spline(&mut self, index: usize) -> Result<Option<Joined<Point3>>, Error> {
        let element = &self.conversion.drawing.elements[index];
        let Some(spline) = element.timed.as_ref().map(|timed| &timed.spline) else {
            return Ok(None);
        };
        let (points, shift) = match element.site {
            Site::Space => (spline.points.clone(), 0.0),
            Site::Plane(_) => element.lift(&spline.map(|at| Point::new(at.x, at.y)).points),
            Site::Level => {
                let (map, mut shift) = (self.placing.map * element.outward(), Ball::ZERO);
                let place = |&at: &Point3| {
                    let exact = map.position(<[f64; 3]>::from(at));
                    let middle = exact.map(|part| part.middle);
                    shift = shift.max(furthest(exact, middle).into());
                    Point3::from(middle)
                };
                let points = spline.points.iter().map(place).collect();
                (points, shift.upper())
            }
        };
        self.count_moved(index, self.proved(index).error, shift, &points)?;
        Ok(Some(spline.with_points(points)))
    }

    /// Counts control `points` that are within `shift` of those of a curve with this `error`. Unless
    /// they are the source's own, they also pay for the step from a decimal to its `f64`.
    fn count_moved(
        &mut self,
        index: usize,
        error: f64,
        shift: f64,
        points: &[Point3],
    ) -> Result<(), Error> {
        if error == 0.0 && shift == 0.0 {
            return Ok(());
        }
        let step = |&at: &Point3| furthest(<[f64; 3]>::from(at).map(as_read), at.into());
        let moved = Ball::exact(shift) + points.iter().map(step).fold(0.0, f64::max).into();
        let error = (moved / self.placing.least_scale() + error.into()).upper();
        self.count(index, error);
        match error <= self.placing.tolerance {
            true => Ok(()),
            false => Err(self.placing.too_fine()),
        }
    }

    /// The same for an outline that is no element and is not yet converted, such as a clip's.
    pub(super) fn place_outline(&self, source: &Path, form: Form) -> Result<Placed, Error> {
        let result = convert(source, self.settings())?;
        let origins = &Origin::of_each(source, &result);
        let proved = Proved {
            path: &result.path,
            error: result.max_error,
            origins,
        };
        Ok(self.placing.place_as(proved, form)?.0)
    }

    /// The source's own control points and knots for element `index`, if it is one spline that
    /// passed through unchanged, and the file has the drawing's coordinates.
    pub(super) fn own_spline(&mut self, index: usize) -> Option<Joined> {
        let proved = self.proved(index);
        let spline = self.conversion.drawing.elements[index].spline.as_deref()?;
        let error = spline
            .rounding()
            .filter(|&error| error <= self.placing.tolerance)?;
        let is_same = |own: &Path| {
            let controls = |piece: &Curve| (piece.points().to_vec(), piece.weights().to_vec());
            own.pieces()
                .iter()
                .map(controls)
                .eq(proved.path.pieces().iter().map(controls))
        };
        let is_unchanged = proved
            .origins
            .iter()
            .all(|&origin| origin == Origin::Unchanged)
            && self.placing.map == Affine::IDENTITY
            && matches!(&spline.paths()[..], [own] if is_same(own));
        let rise = self.conversion.drawing.elements[index].level.rise;
        is_unchanged.then(|| {
            self.count(index, (Ball::exact(error) + rise.into()).upper());
            Joined::from(spline)
        })
    }

    pub(super) fn settings(&self) -> &'a Settings {
        &self.conversion.settings
    }

    pub(super) fn dxf_version(&self) -> DxfVersion {
        self.conversion.dxf_version
    }

    fn count(&mut self, index: usize, error: f64) {
        if let Some(own) = self.errors.get_mut(index) {
            *own = own.max(error);
        }
    }

    fn proved(&self, index: usize) -> Proved<'a> {
        let conversion = self.conversion;
        Proved {
            path: &conversion.drawing.elements[index].path,
            error: conversion.errors.get(index).copied().unwrap_or(0.0),
            origins: conversion.origins.get(index).map_or(&[], Vec::as_slice),
        }
    }

    fn shared_digits(&self) -> SourcePoints {
        let bounds = self.conversion.drawing.bounds();
        let corners = [bounds.min, bounds.max].map(|corner| self.placing.map.point(corner));
        let magnitude = corners
            .iter()
            .map(|c| c.x.abs().max(c.y.abs()))
            .fold(0.0, f64::max);
        let scale = self.placing.least_scale().middle;
        let all = (0..self.conversion.drawing.elements.len()).map(|index| self.proved(index));
        let end_places = all
            .filter(|proved| !proved.path.closed())
            .flat_map(|proved| {
                let pieces = proved.path.pieces();
                [&pieces[0], &pieces[pieces.len() - 1]].map(|piece| {
                    self.placing
                        .places(proved, piece)
                        .max(digits::places_for_ends(piece, scale))
                })
            });
        SourcePoints::Rounded {
            magnitude,
            // The ends of an `ARC` are not written, so those that meet it must stay where they are.
            end_places: match self.settings().arcs {
                true => digits::places_of_source(magnitude),
                false => end_places.max().unwrap_or(0),
            },
        }
    }
}
