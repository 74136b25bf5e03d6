//! What a format hands its curves to, as a file is converted in place.

use std::sync::Arc;
use std::vec;

use diskbez::Curve;
use diskbez::convert::balls::Ball;
use diskbez::convert::{Path, Settings};

use super::affine::{Affine, length};
use super::builder::{Builder, Look};
use super::chaining::Reach;
use super::digits::{Origin, SourcePoints};
use super::fault::at;
use super::level::Level;
use super::placing::{Form, Layout, Placed, Placing, Proved};
use super::route::{Aim, Replacement, Route};
use super::space::{Frame, Site};
use super::{Conversion, Drawing, Element, Format, limits};
use crate::{Error, ErrorKind};

/// One path that misses the target.
#[derive(Clone, Debug)]
pub struct Miss {
    element: Element,
    /// What one of its own units measures in the drawing, where it is shown largest.
    scale: f64,
    aim: Aim,
}

impl Miss {
    /// Converts it, in its own coordinates. An error names the element and its line.
    pub fn convert(&self) -> Result<Replacement, Error> {
        self.element.replacement(self.aim, self.scale)
    }
}

pub(super) fn miscounted() -> Error {
    Error::new(
        ErrorKind::Invalid,
        "the results do not match the misses; convert each miss once",
    )
}

/// Why paths are handed over.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Need {
    /// They may miss the target.
    Target,
    /// They meet it, and are replaced only if refitting gains something.
    Gain,
    /// They stand for several, and are always replaced.
    Chain,
}

/// What a format hands its curves to. Both walks must hand it the same ones in the same order.
pub(super) struct Replacer {
    /// For the unit, for warnings, and for naming what still misses the target as skipped.
    pub(super) builder: Builder,
    /// For the paths in hand.
    pub(super) settings: Settings,
    /// For the file.
    pub(super) aim: Aim,
    pub(super) reach: Option<Reach>,
    /// Of those that chains have closed.
    pub(super) widest_gap: f64,
    pub(super) misses: Vec<Miss>,
    /// In the paths that were replaced.
    pub(super) original_pieces: usize,
    points: usize,
    /// `None` in the first walk.
    results: Option<vec::IntoIter<Replacement>>,
    pub(super) errors: Vec<f64>,
}

impl Replacer {
    /// For the first walk, or with its `results` for the second.
    pub(super) fn new(
        format: Format,
        aim: Aim,
        reach: Option<Reach>,
        results: Option<Vec<Replacement>>,
    ) -> Self {
        Self {
            builder: Builder::new(format),
            settings: aim.settings,
            aim,
            reach,
            widest_gap: 0.0,
            misses: Vec::new(),
            original_pieces: 0,
            points: 0,
            results: results.map(Vec::into_iter),
            errors: Vec::new(),
        }
    }

    pub(super) fn misses_target(&self, piece: &Curve) -> bool {
        !self.settings.admits(piece)
    }

    /// Why paths with these pieces are converted, if they are.
    fn need<'p>(
        &self,
        need: Need,
        is_wrong_kind: bool,
        mut pieces: impl Iterator<Item = &'p Curve>,
    ) -> Option<Need> {
        match need {
            Need::Target if is_wrong_kind || pieces.any(|own| self.misses_target(own)) => {
                Some(need)
            }
            Need::Target => self.settings.refits().then_some(Need::Gain),
            other => Some(other),
        }
    }

    /// Whether a curve is level closely enough where `map` places it.
    pub(super) fn suits(&self, level: Level, map: Affine) -> bool {
        let map = shown(map);
        let tolerance = self.aim.under(map.stretch()).settings.tolerance;
        level.raised(further(level, map)).suits(tolerance)
    }

    /// What to write for one entity's level `paths`, in its own coordinates; `None` leaves it as it is.
    ///
    /// `map` is its largest placement, and the paths' rounding already holds the rise from their
    /// `level`. Open ends, corners and unchanged pieces come back bit for bit.
    pub(super) fn replace(
        &mut self,
        need: Need,
        paths: &[Path],
        level: impl Into<Level>,
        map: Affine,
        look: &Look<'_>,
        form: Form,
    ) -> Result<Option<Vec<Placed>>, Error> {
        // A cutter cannot follow a spline or an ellipse, whatever its shape.
        let is_wrong_kind = matches!(form, Form::Arcs { .. }) && !paths.is_empty();
        let pieces = paths.iter().flat_map(Path::pieces);
        let Some(need) = self.need(need, is_wrong_kind, pieces) else {
            return Ok(None);
        };
        let (level, map): (Level, _) = (level.into(), shown(map));
        let (scale, aim) = (map.stretch(), Aim::plain(self.settings));
        let tolerance = aim.under(scale).settings.tolerance;
        if need == Need::Gain && self.drops_idle_results(paths.iter()) {
            return Ok(None);
        }
        let mut replaced = Vec::new();
        for path in paths {
            limits::count_points(&mut self.points, path)?;
            let Some(results) = &mut self.results else {
                let path = path.widened(further(level, map).upper())?;
                let element = Element::new(path, 0.0.into(), look);
                self.misses.push(Miss {
                    element,
                    scale,
                    aim,
                });
                continue;
            };
            let Some(Replacement(Route::Shape(result))) = results.next() else {
                return Err(miscounted());
            };
            self.original_pieces += path.pieces().len();
            let is_straight = result.path.pieces().iter().all(|piece| piece.degree() == 1);
            let form = match form {
                Form::Pieces(Layout::Spline { .. }) if is_straight && need != Need::Target => {
                    Form::Pieces(Layout::Spline { least_degree: 1 })
                }
                other => other,
            };
            let origins = &Origin::of_each(path, &result);
            let proved = Proved {
                path: &result.path,
                error: result.max_error,
                origins,
            };
            let source_points = Some(SourcePoints::Kept);
            let placing = Placing {
                map: Affine::IDENTITY,
                tolerance,
                source_points,
                keeps_extrema: self.settings.keep_extrema,
            };
            let (written, error) = placing
                .place_as(proved, form)
                .map_err(|error| at(error, look.line))?;
            let element = Element::new(result.path, level.elevation.into(), look);
            self.report(element, error, map, scale)?;
            replaced.push(written);
        }
        Ok(self.results.is_some().then_some(replaced))
    }

    /// The conversion of one entity that is not level, or keeps its parameter, as a drawing of its own
    /// in its own coordinates; `None` leaves it as it is. Its elements are sited, and no placement
    /// lengthens them by more than `scale`.
    pub(super) fn replace_whole(
        &mut self,
        need: Need,
        drawing: Drawing,
        aim: Aim,
        scale: f64,
    ) -> Result<Option<Conversion>, Error> {
        let paths = drawing.elements.iter().map(|element| &element.path);
        let is_wrong_kind = aim.settings.arcs && paths.len() > 0;
        let need = self.need(need, is_wrong_kind, paths.clone().flat_map(Path::pieces));
        if need.is_none() || (need == Some(Need::Gain) && self.drops_idle_results(paths.clone())) {
            return Ok(None);
        }
        for path in paths {
            limits::count_points(&mut self.points, path)?;
        }
        let Some(results) = &mut self.results else {
            let miss = |element| Miss {
                element,
                scale,
                aim,
            };
            self.misses.extend(drawing.elements.into_iter().map(miss));
            return Ok(None);
        };
        let results = results.take(drawing.elements.len()).collect();
        self.original_pieces += drawing.piece_count();
        drawing.replaced(aim.under(scale), results).map(Some)
    }

    /// Lists a new path where `map` shows it. It was written with this `error`, in units of `scale`.
    pub(super) fn report(
        &mut self,
        mut element: Element,
        error: f64,
        map: Affine,
        scale: f64,
    ) -> Result<(), Error> {
        // The error is within the tolerance over `scale`, which was rounded down.
        let error = (Ball::exact(error) * scale.into()).upper();
        self.errors.push(error.min(self.settings.tolerance));
        if element.is_level() && map.is_level() {
            let map = map * element.outward();
            (element.path, element.elevation) = (map.path(&element.path)?, map.0[3][2].middle);
        } else if map != Affine::IDENTITY {
            let placed = element.in_space()?.placed(map.rows())?;
            let plane = element.site.key().map(|_| map * element.outward());
            (element.site, element.spatial) = (Site::Space, Some(Arc::new(placed)));
            if let Some(frame) = plane.and_then(Frame::of_plane) {
                let placed = element.spatial.clone();
                element.lay_in(Arc::new(frame))?;
                element.spatial = placed;
            }
        }
        self.builder.push(element).map(drop)
    }

    /// Passes over the results for `paths`, if none is better than its path.
    fn drops_idle_results<'p>(&mut self, paths: impl ExactSizeIterator<Item = &'p Path>) -> bool {
        let Some(results) = &mut self.results else {
            return false;
        };
        let count = paths.len();
        let mut pairs = paths.zip(results.as_slice());
        let is_idle = !pairs.any(|(old, new)| new.gains(old, &self.settings));
        if is_idle {
            results.take(count).for_each(drop);
        }
        is_idle
    }
}

/// What is never shown is converted at its own size.
fn shown(map: Affine) -> Affine {
    match map.stretch() == 0.0 {
        true => Affine::IDENTITY,
        false => map,
    }
}

/// What a curve's rise costs beyond itself, where `map` stretches heights more than its plane.
fn further(level: Level, map: Affine) -> Ball {
    let excess = length(map.0[2]) / map.stretch().into() - Ball::ONE;
    Ball::exact(level.rise) * excess.max(Ball::ZERO)
}
