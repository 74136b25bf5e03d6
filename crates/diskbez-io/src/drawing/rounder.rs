//! From converted paths to the numbers of a file, with a proved bound on what that costs.

use diskbez::convert::balls::Ball;
use diskbez::convert::{Path, Settings, convert, segments};
use diskbez::space::Point3;
use diskbez::{Curve, Point};

use super::affine::{Affine, as_read, furthest};
use super::contour::{Contour, Notation, Wording};
use super::digits::{self, Origin, SourcePoints};
use super::joined::Joined;
use super::space::Site;
use super::{Conversion, DxfVersion, Format};
use crate::number::shortest;
use crate::{Error, ErrorKind};

/// The share of the tolerance that dropped digits may take, if the pieces leave that much.
const DIGITS_SHARE: f64 = 0.1;

/// If arcs are past the tolerance as written, their numbers may move by this share as much.
const FINER: f64 = 0.01;
/// Scales of the two axes that differ by more than this share are no accident of rounding.
const EVEN_SCALE: f64 = 1e-12;

/// What a format needs of a path's pieces.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Layout {
    /// Each keeps its own degree.
    Pieces,
    /// All have one degree, at least this, and end weights of 1, as [`Joined`] needs.
    Spline { least_degree: usize },
}

/// What a format needs of a path.
#[derive(Clone, Copy, Debug)]
pub(super) enum Form {
    Pieces(Layout),
    Arcs {
        notation: Notation,
        keeps_extrema: bool,
    },
}

impl Form {
    /// The one for a path that was converted with `settings`.
    pub(super) fn new(settings: &Settings, layout: Layout, notation: Notation) -> Self {
        match settings.arcs {
            true => Self::Arcs {
                notation,
                keeps_extrema: settings.keep_extrema,
            },
            false => Self::Pieces(layout),
        }
    }
}

/// A path as it is to be written.
pub(super) enum Placed {
    Pieces(Path),
    /// It has an arc. Lines alone are pieces.
    Arcs(Contour),
}

/// A converted path, and what is known of it.
#[derive(Clone, Copy)]
pub(super) struct Proved<'a> {
    pub(super) path: &'a Path,
    pub(super) error: f64,
    pub(super) origins: &'a [Origin],
}

impl Proved<'_> {
    /// Each piece's radii bound its distance from the source too, and more closely.
    fn error_of(&self, piece: &Curve) -> f64 {
        piece
            .radii()
            .iter()
            .copied()
            .fold(0.0, f64::max)
            .min(self.error)
    }
}

/// The coordinates of a file, and how closely it is written.
#[derive(Clone, Copy)]
pub(super) struct Placing {
    /// From the drawing's coordinates. It scales the two axes and shifts.
    pub(super) map: Affine,
    pub(super) tolerance: f64,
    /// `None` writes every digit.
    pub(super) source_points: Option<SourcePoints>,
    /// Whether level and upright handles must stay exactly so.
    pub(super) keeps_extrema: bool,
}

impl Placing {
    /// The path as it is to be written, and a bound on its distance from the source, in the
    /// drawing's units.
    pub(super) fn place(&self, proved: Proved<'_>, layout: Layout) -> Result<(Path, f64), Error> {
        let mapped = self.map.path(&proved.path.centre()?)?;
        let Some(source_points) = self.source_points else {
            return self.finish(proved, &mapped, layout, false);
        };
        let places: Vec<i32> = proved
            .path
            .pieces()
            .iter()
            .map(|piece| self.places(proved, piece))
            .collect();
        let short = digits::shorten(
            &mapped,
            proved.origins,
            &places,
            source_points,
            self.keeps_extrema,
        )?;
        for (path, is_tidied) in [(&short, true), (&mapped, false)] {
            let (path, error) = self.finish(proved, path, layout, is_tidied)?;
            if error <= self.tolerance {
                return Ok((path, error));
            }
        }
        Err(self.too_fine())
    }

    /// As [`place`](Self::place), for a format that may hold arcs.
    pub(super) fn place_as(&self, proved: Proved<'_>, form: Form) -> Result<(Placed, f64), Error> {
        let is_straight = proved.path.pieces().iter().all(|piece| piece.degree() == 1);
        let layout = match form {
            Form::Pieces(layout) => layout,
            Form::Arcs { .. } if is_straight => Layout::Spline { least_degree: 1 },
            Form::Arcs {
                notation,
                keeps_extrema,
            } => {
                let settings = Settings::new(self.tolerance).with_keep_extrema(keeps_extrema);
                return self.place_arcs(proved, notation, &settings);
            }
        };
        let (path, error) = self.place(proved, layout)?;
        Ok((Placed::Pieces(path), error))
    }

    fn place_arcs(
        &self,
        proved: Proved<'_>,
        notation: Notation,
        settings: &Settings,
    ) -> Result<(Placed, f64), Error> {
        let invalid = |message| Error::new(ErrorKind::Invalid, message);
        let whole = segments(proved.path, settings).ok_or_else(|| {
            invalid("a path is not made of lines and circular arcs; convert it with the settings that it is written with")
        })?;
        let ranges: Vec<_> = whole.into_iter().map(|segment| segment.pieces).collect();
        let (pieces, mapped) = (proved.path.pieces(), self.map.path(&proved.path.centre()?)?);
        for share in [Some(1.0), Some(FINER), None] {
            let spare = share.map(|share| {
                let spare = |piece| share * self.spare(proved, piece);
                pieces.iter().map(spare).collect::<Vec<_>>()
            });
            let wording = Wording {
                pieces: mapped.pieces(),
                closed: mapped.closed(),
                origins: proved.origins,
                notation,
                source_points: self.source_points,
                spare: spare.as_deref(),
            };
            let (contour, distances) = wording.contour(&ranges);
            let moved = distances.iter().zip(mapped.rounding());
            let moved = moved.map(|(&distance, &rounding)| Ball::exact(distance) + rounding.into());
            let error = self.error(proved, moved);
            if error <= self.tolerance {
                return Ok((Placed::Arcs(contour), error));
            }
        }
        let [x, y] = [0, 1].map(|axis| self.map.0[axis][axis].middle.abs());
        Err(match (x - y).abs() > EVEN_SCALE * x {
            true => invalid(
                "the page stretches one axis more than the other, so its circular arcs are elliptical at their true size; write SVG, or convert it to DXF first and that to arcs",
            ),
            false => self.too_fine(),
        })
    }

    fn too_fine(&self) -> Error {
        let message = format!(
            "tolerance: {} is too small for 64-bit floating point in the output's coordinates; raise it, or write diskbez's JSON",
            shortest(self.tolerance)
        );
        Error::new(ErrorKind::Invalid, message)
    }

    /// The bound for a path whose pieces have each `moved` so far in the file's coordinates.
    fn error(&self, proved: Proved<'_>, moved: impl Iterator<Item = Ball>) -> f64 {
        let error = |(piece, moved): (&Curve, Ball)| match moved.is_finite() {
            true => (moved / self.least_scale() + proved.error_of(piece).into()).upper(),
            false => f64::INFINITY,
        };
        let pieces = proved.path.pieces().iter();
        pieces.zip(moved).map(error).fold(0.0, f64::max)
    }

    fn finish(
        &self,
        proved: Proved<'_>,
        path: &Path,
        layout: Layout,
        is_tidied: bool,
    ) -> Result<(Path, f64), Error> {
        let pieces = proved.path.pieces();
        let laid = match layout {
            Layout::Pieces => path.clone(),
            Layout::Spline { least_degree } => path.in_one_degree(least_degree)?,
        };
        let is_raised = |index: usize| laid.pieces()[index].degree() > pieces[index].degree();
        let mut written = digits::tidy(&laid, |index| is_tidied && is_raised(index))?;
        if self.keeps_extrema {
            written = digits::levelled_like(&written, path)?;
        }
        let error = self.error(proved, written.rounding().iter().copied().map(Ball::exact));
        Ok((written, error))
    }

    fn least_scale(&self) -> Ball {
        self.map.0[0][0].abs().min(self.map.0[1][1].abs())
    }

    /// The fewest decimal places that what this piece leaves of the tolerance allows.
    fn places(&self, proved: Proved<'_>, piece: &Curve) -> i32 {
        digits::places_within(self.spare(proved, piece))
    }

    /// How far digits may move it, in the file's units.
    fn spare(&self, proved: Proved<'_>, piece: &Curve) -> f64 {
        let spare = (self.tolerance - proved.error_of(piece)).min(DIGITS_SHARE * self.tolerance);
        spare * self.least_scale().middle
    }
}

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
        let (points, shift) = element.lift(points);
        if !element.is_level() {
            self.count_moved(index, self.placed_error, shift, &points)?;
        }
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
