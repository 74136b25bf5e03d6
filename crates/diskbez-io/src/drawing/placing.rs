//! From a converted path to the numbers of a file, with a proved bound on what that costs.

use diskbez::Curve;
use diskbez::convert::balls::Ball;
use diskbez::convert::{Path, Settings, segments};

use super::affine::Affine;
use super::contour::{Contour, Notation, Wording};
use super::digits::{self, Origin, SourcePoints};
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
    /// All have one degree, at least this, and end weights of 1, as [`Joined`](super::joined::Joined) needs.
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

    pub(super) fn too_fine(&self) -> Error {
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

    pub(super) fn least_scale(&self) -> Ball {
        self.map.0[0][0].abs().min(self.map.0[1][1].abs())
    }

    /// The fewest decimal places that what this piece leaves of the tolerance allows.
    pub(super) fn places(&self, proved: Proved<'_>, piece: &Curve) -> i32 {
        digits::places_within(self.spare(proved, piece))
    }

    /// How far digits may move it, in the file's units.
    fn spare(&self, proved: Proved<'_>, piece: &Curve) -> f64 {
        let spare = (self.tolerance - proved.error_of(piece)).min(DIGITS_SHARE * self.tolerance);
        spare * self.least_scale().middle
    }
}
