//! Where every reader puts what it finds, and where the limits are kept.

use std::collections::BTreeMap;
use std::sync::Arc;

use diskbez::Curve;
use diskbez::convert::{Path, Trajectory};
use diskbez::space::Point3;

use super::affine::{Affine, balls};
use super::fault::{Fault, NOT_FLAT, at};
use super::level::Level;
use super::space::Site;
use super::splines::FileSpline;
use super::timing::{Timing, trajectories};
use super::{Colour, Drawing, Element, Format, Layer, Skipped, limits, report, svg};
use crate::error::{Error, shorten};
use crate::space::AnyCurve;

pub(super) struct Builder {
    pub(super) drawing: Drawing,
    layers: BTreeMap<String, Arc<Layer>>,
    /// Indices into the drawing's list, by kind and reason.
    skipped: BTreeMap<(String, String), usize>,
    /// The first line and the count of each warning.
    warnings: BTreeMap<&'static str, (Option<usize>, usize)>,
    points: usize,
}

/// All of an [`Element`] but its geometry.
#[derive(Clone)]
pub(super) struct Look<'a> {
    pub(super) kind: &'static str,
    pub(super) line: Option<usize>,
    pub(super) layer: &'a str,
    pub(super) layer_colour: Colour,
    pub(super) colour: Option<Colour>,
    pub(super) paint: Option<svg::Paint>,
}

impl Look<'_> {
    pub(super) fn plain(kind: &'static str) -> Self {
        Self {
            kind,
            line: None,
            layer: "0",
            layer_colour: Colour::INK,
            colour: None,
            paint: None,
        }
    }
}

impl Element {
    /// A level one, whose path's rounding already holds its rise.
    pub(super) fn new(path: Path, level: Level, look: &Look<'_>) -> Self {
        Self {
            path,
            kind: look.kind,
            line: look.line,
            layer: Arc::new(Layer {
                name: look.layer.to_owned(),
                colour: look.layer_colour,
            }),
            colour: look.colour,
            line_weight: None,
            is_dashed: false,
            elevation: level.elevation,
            level,
            spline: None,
            site: Site::Level,
            spatial: None,
            has_z: false,
            timing: Timing::Pieces,
            timed: None,
            paint: look.paint.clone(),
        }
    }
}

impl Builder {
    pub(super) fn new(format: Format) -> Self {
        Self {
            drawing: Drawing {
                name: String::new(),
                format,
                elements: Vec::new(),
                layers: Vec::new(),
                unit: None,
                y_down: false,
                skipped: Vec::new(),
                warnings: Vec::new(),
                joining: None,
                page: None,
                dxf: None,
            },
            layers: BTreeMap::new(),
            skipped: BTreeMap::new(),
            warnings: BTreeMap::new(),
            points: 0,
        }
    }

    /// Adds a spline's paths, and keeps the spline itself if it is one path.
    pub(super) fn add_spline(
        &mut self,
        spline: FileSpline,
        look: &Look<'_>,
    ) -> Result<&mut [Element], Error> {
        let first = self.drawing.elements.len();
        let shadows = spline.shadow.trajectories();
        let in_space = spline.in_space.as_ref().map(trajectories).transpose()?;
        let mut in_space = in_space.unwrap_or_default().into_iter();
        let breaks = in_space.as_slice().iter().map(Trajectory::breaks);
        if breaks.len() > 0 && breaks.ne(shadows.iter().map(Trajectory::breaks)) {
            // It jumps where its shadow does not.
            for own in in_space {
                self.add_in_space(own, look)?;
            }
            return Ok(&mut self.drawing.elements[first..]);
        }
        for shadow in shadows {
            let timing = Timing::of(&shadow);
            let element = self.add(shadow.into_path(), spline.level, look)?;
            (element.timing, element.spatial) = (timing, in_space.next().map(Arc::new));
        }
        if let [only] = &mut self.drawing.elements[first..] {
            only.spline = Some(Arc::new(spline.shadow));
        }
        Ok(&mut self.drawing.elements[first..])
    }

    /// Adds the curve of a curve file, a table or a link.
    pub(super) fn add_curve(&mut self, curve: AnyCurve) -> Result<(), Error> {
        let look = &Look::plain("curve");
        match curve {
            AnyCurve::Plane(curve) => self.add(curve.into(), 0.0, look).map(drop),
            AnyCurve::Space(curve) => {
                self.add_in_space(curve.into(), look)?.has_z = true;
                Ok(())
            }
        }
    }

    /// Adds a curve that may have any heights.
    pub(super) fn add_in_space(
        &mut self,
        curve: Trajectory<Point3>,
        look: &Look<'_>,
    ) -> Result<&mut Element, Error> {
        let points = curve.path().pieces().iter().flat_map(Curve::points);
        let level = Level::of(points.map(|&at| balls(at.into())))
            .map_err(|_| Error::from(diskbez::Error::OutOfRange))?;
        let element = self.add(curve.path().placed(Affine::IDENTITY.rows())?, level, look)?;
        element.timing = Timing::of(&curve);
        element.spatial = (level.rise != 0.0).then(|| Arc::new(curve));
        Ok(element)
    }

    /// Adds a path at a `level`, or at an exact elevation. Its rise is added to its rounding.
    pub(super) fn add(
        &mut self,
        mut path: Path,
        level: impl Into<Level>,
        look: &Look<'_>,
    ) -> Result<&mut Element, Error> {
        let level = level.into();
        if !level.is_flat {
            // Until the drawing is flattened or sited.
            self.skip(look.kind, NOT_FLAT.to_owned(), look.line);
        }
        if level.rise != 0.0 {
            path = path.widened(level.rise)?;
        }
        self.push(Element::new(path, level, look))
    }

    /// Adds an element as it is, on the drawing's own layer of that name.
    pub(super) fn push(&mut self, mut element: Element) -> Result<&mut Element, Error> {
        limits::count_points(&mut self.points, &element.path)?;
        let index = self.drawing.elements.len();
        limits::check_entities(index + 1)?;
        element.layer = self.layer(element.layer)?;
        self.drawing.elements.push(element);
        Ok(&mut self.drawing.elements[index])
    }

    fn layer(&mut self, layer: Arc<Layer>) -> Result<Arc<Layer>, Error> {
        if let Some(known) = self.layers.get(&layer.name) {
            return Ok(known.clone());
        }
        // Some formats repeat the name with every path.
        limits::check(layer.name.len(), 1024, "bytes in a layer's name")?;
        self.layers.insert(layer.name.clone(), layer.clone());
        self.drawing.layers.push(layer.clone());
        Ok(layer)
    }

    /// Counts an entity that is left out, or passes on the error that stops the file.
    pub(super) fn settle(
        &mut self,
        outcome: Result<(), Fault>,
        kind: &str,
        line: Option<usize>,
    ) -> Result<(), Error> {
        match outcome {
            Ok(()) => {}
            Err(Fault::Refuse(error)) => return Err(at(error, line)),
            Err(Fault::Skip(reason)) => self.skip(kind, reason, line),
        }
        Ok(())
    }

    pub(super) fn skip(&mut self, kind: &str, reason: String, line: Option<usize>) {
        let list = &mut self.drawing.skipped;
        let index = self
            .skipped
            .entry((shorten(kind), reason))
            .or_insert_with_key(|key| {
                let (kind, reason) = key.clone();
                list.push(Skipped {
                    kind,
                    count: 0,
                    reason,
                    line,
                });
                list.len() - 1
            });
        list[*index].count += 1;
    }

    pub(super) fn warn(&mut self, warning: &'static str, line: Option<usize>) {
        self.warnings.entry(warning).or_insert((line, 0)).1 += 1;
    }

    pub(super) fn take_warnings(&mut self, other: Self) {
        for (warning, (line, count)) in other.warnings {
            self.warnings.entry(warning).or_insert((line, 0)).1 += count;
        }
    }

    pub(super) fn finish(mut self) -> Result<Drawing, Error> {
        let worded = |(text, (line, count))| format!("{text}{}", report::places(count, line));
        self.drawing
            .warnings
            .extend(self.warnings.into_iter().map(worded));
        Ok(self.drawing)
    }
}
