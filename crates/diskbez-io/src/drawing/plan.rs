//! The one way from a file to its conversion: read, choose the tolerance and each curve's plane, join, convert, write.

use diskbez::convert::Settings;

use super::chaining::Reach;
use super::route::Aim;
use super::space::{Needs, Site};
use super::{Conversion, Drawing, Element, Format, Original, Replacement, Request, read_with};
use crate::Error;

/// A file to convert.
#[derive(Clone, Copy, Debug)]
pub struct Input<'a> {
    bytes: &'a [u8],
    name: &'a str,
    drawing: Option<&'a Drawing>,
}

impl<'a> Input<'a> {
    /// The content tells the format, and `name` labels the drawing.
    pub fn new(bytes: &'a [u8], name: &'a str) -> Self {
        Self {
            bytes,
            name,
            drawing: None,
        }
    }

    /// Spares reading it again: `drawing` is what [`read_with`] gave, with the request's options.
    #[must_use]
    pub fn with_drawing(self, drawing: &'a Drawing) -> Self {
        Self {
            drawing: Some(drawing),
            ..self
        }
    }
}

/// [`Request::run`] in steps, for progress, cancelling or threads: [`convert`](Self::convert) each
/// of its [`paths`](Self::paths), and [`finish`](Self::finish) with the results.
#[derive(Debug)]
#[non_exhaustive]
pub struct Plan<'a> {
    /// What is asked of each path, with the tolerance that was given or chosen.
    pub settings: Settings,
    /// About the options that this file has no use for.
    pub remarks: Vec<String>,
    request: &'a Request,
    output: Option<Format>,
    work: Work<'a>,
    /// Whether the output's format had no say in the paths to convert.
    suits_any_format: bool,
}

#[derive(Debug)]
enum Work<'a> {
    Curves(Box<Drawing>),
    InPlace(Original<'a>),
}

/// A finished conversion.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// The paths, with errors that cover the file. Of a preserved file it has only the new ones.
    pub conversion: Conversion,
    /// The output and its format, if one was asked for.
    pub file: Option<(Vec<u8>, Format)>,
    /// What was guessed or will look different, and what the format could not hold.
    pub warnings: Vec<String>,
    /// What is worth knowing, though nothing is wrong: how a drawing was laid flat, for one.
    pub notes: Vec<String>,
    /// Whether [preserving](Request::preserve) the file would keep something that is reported lost.
    pub reports_a_loss: bool,
    /// The conversion's errors before any file was written; `None` if the file is preserved.
    unwritten: Option<Vec<f64>>,
    suits_any_format: bool,
    keeps_parameter: bool,
}

impl Request {
    /// Converts a file into one in the format `output`, one path after another.
    pub fn run(&self, input: Input<'_>, output: Format) -> Result<Outcome, Error> {
        self.plan(input, |_| Some(output))?.run()
    }

    /// Does all that comes before converting the paths. `output` is told the input's format, and
    /// chooses the one to write, if any.
    pub fn plan<'a>(
        &'a self,
        input: Input<'a>,
        output: impl FnOnce(Format) -> Option<Format>,
    ) -> Result<Plan<'a>, Error> {
        self.check(None)?;
        match self.preserve {
            true => self.plan_in_place(input, output),
            false => self.plan_curves(input, output),
        }
    }

    fn plan_curves<'a>(
        &'a self,
        input: Input<'a>,
        output: impl FnOnce(Format) -> Option<Format>,
    ) -> Result<Plan<'a>, Error> {
        let (mut drawing, mut remarks) = (self.drawing(input)?, Vec::new());
        let output = output(drawing.format);
        self.check(output)?;
        match (drawing.unit, self.unit) {
            (None, given) => drawing.unit = given,
            (Some(own), Some(given)) if own != given => remarks
                .push(self.worded(&format!("the drawing is in {own}, so {{unit}} is not used"))),
            _ => {}
        }
        if self.read.dpi.is_some() && drawing.format != Format::Svg {
            remarks.push(self.worded("only SVG has pixels, so {dpi} is not used"));
        }
        let tolerance = self.tolerance_for(&drawing);
        let reach = self.reach(tolerance);
        // What may be joined, and what becomes of heights, depends on the format.
        let suits_any_format =
            !self.join && drawing.elements.iter().all(|own| own.spatial.is_none());
        drawing = drawing.sited(Needs {
            aim: self.aim(tolerance),
            gap: reach.map(|reach| reach.gap),
            is_flat: output == Some(Format::Svg),
        })?;
        drawing.check_not_empty()?;
        if let Some(reach) = reach {
            drawing = drawing.joined(reach, output)?;
        }
        let is_timed = |own: &Element| self.keep_parameter || matches!(own.site, Site::Space);
        if self.continuity.is_some() && !drawing.elements.iter().any(is_timed) {
            remarks.push(self.worded(
                "without {keep_parameter}, only curves that lie in no plane have a parameter, so {continuity} is not used",
            ));
        }
        Ok(Plan {
            settings: self.aim(tolerance).settings,
            remarks,
            request: self,
            output,
            work: Work::Curves(Box::new(drawing)),
            suits_any_format,
        })
    }

    fn plan_in_place<'a>(
        &'a self,
        input: Input<'a>,
        output: impl FnOnce(Format) -> Option<Format>,
    ) -> Result<Plan<'a>, Error> {
        let tolerance = match (self.tolerance, input.drawing) {
            (Some(given), _) => given,
            (None, Some(drawing)) => self.tolerance_for(drawing),
            (None, None) => self.tolerance_for(&self.drawing(input)?),
        };
        let aim = self.aim(tolerance);
        let original = Original::read_for(input.bytes, input.name, aim, self.reach(tolerance))?;
        let (own, output) = (original.format(), output(original.format()));
        if let Some(other) = output.filter(|&format| format != own) {
            return Err(self.refusal(&format!(
                "{{preserve}} keeps this file as {own}, so it cannot write {other}; leave out one of the two"
            )));
        }
        if self.keep_parameter && own == Format::Svg {
            return Err(self.refusal(
                "{preserve} keeps this file as SVG, which has no place for a parameter; leave out that or {keep_parameter}",
            ));
        }
        self.dxf_version.check_preserved(&original)?;
        let unused = [
            ("unit", self.unit.is_some()),
            ("dpi", self.read.dpi.is_some()),
        ];
        let remark = |(option, _)| {
            self.worded(&format!(
                "{{preserve}} keeps the file's size, so {{{option}}} is not used"
            ))
        };
        Ok(Plan {
            settings: aim.settings,
            remarks: unused.into_iter().filter(|own| own.1).map(remark).collect(),
            request: self,
            output,
            work: Work::InPlace(original),
            suits_any_format: false,
        })
    }

    fn drawing(&self, input: Input<'_>) -> Result<Drawing, Error> {
        let read = || read_with(input.bytes, input.name, &self.read);
        input.drawing.cloned().map_or_else(read, Ok)
    }

    fn tolerance_for(&self, drawing: &Drawing) -> f64 {
        let suited = || drawing.default_tolerance().max(self.gap.unwrap_or(0.0));
        self.tolerance.unwrap_or_else(suited)
    }

    fn reach(&self, tolerance: f64) -> Option<Reach> {
        let gap = self.gap.unwrap_or(tolerance);
        self.join.then_some(Reach { gap, tolerance })
    }
}

impl Plan<'_> {
    fn aim(&self) -> Aim {
        Aim {
            settings: self.settings,
            ..self.request.aim(self.settings.tolerance)
        }
    }

    /// The number of paths to convert.
    pub fn paths(&self) -> usize {
        match &self.work {
            Work::Curves(drawing) => drawing.elements.len(),
            Work::InPlace(original) => original.misses.len(),
        }
    }

    /// Converts one of them. An error names the element and its line.
    ///
    /// # Panics
    ///
    /// If `index` is not less than [`paths`](Self::paths).
    pub fn convert(&self, index: usize) -> Result<Replacement, Error> {
        match &self.work {
            Work::Curves(drawing) => drawing.elements[index].replacement(self.aim(), 1.0),
            Work::InPlace(original) => original.misses[index].convert(),
        }
    }

    /// Converts them one after another, and finishes.
    pub fn run(self) -> Result<Outcome, Error> {
        let results = (0..self.paths()).map(|index| self.convert(index));
        let results = results.collect::<Result<_, _>>()?;
        self.finish(results)
    }

    /// Takes one result for each path, in order, and writes the file.
    pub fn finish(self, results: Vec<Replacement>) -> Result<Outcome, Error> {
        let aim = self.aim();
        match self.work {
            Work::Curves(drawing) => {
                let mut conversion = drawing.replaced(aim, results)?;
                conversion.dxf_version = self.request.dxf_version;
                let outcome = Outcome::written(conversion, self.output, aim.keeps_parameter)?;
                Ok(Outcome {
                    suits_any_format: self.suits_any_format,
                    ..outcome
                })
            }
            Work::InPlace(original) => {
                let preserved = original.assemble(results)?;
                Ok(Outcome {
                    warnings: preserved.replaced.drawing.warnings.clone(),
                    notes: preserved.replaced.notes(None, aim.keeps_parameter),
                    conversion: preserved.replaced,
                    file: Some(preserved.bytes).zip(self.output),
                    reports_a_loss: false,
                    unwritten: None,
                    suits_any_format: false,
                    keeps_parameter: aim.keeps_parameter,
                })
            }
        }
    }
}

impl Outcome {
    fn written(
        mut conversion: Conversion,
        output: Option<Format>,
        keeps_parameter: bool,
    ) -> Result<Self, Error> {
        let unwritten = Some(conversion.errors.clone());
        let written = output.map(|format| conversion.write_rounded(format));
        let written = written.transpose()?;
        let mut warnings = conversion.drawing.warnings.clone();
        if let Some(written) = &written {
            warnings.extend_from_slice(&written.warnings);
            conversion.cover(written);
        }
        Ok(Self {
            reports_a_loss: conversion.reports_a_loss(written.as_ref()),
            file: written.map(|file| file.text.into_bytes()).zip(output),
            notes: conversion.notes(output, keeps_parameter),
            conversion,
            warnings,
            unwritten,
            suits_any_format: true,
            keeps_parameter,
        })
    }

    /// Whether the file is the input, changed in place.
    pub fn is_preserved(&self) -> bool {
        self.unwritten.is_none()
    }

    /// What the same request gives in another format, if that needs no new conversion.
    pub fn rewritten(self, output: Format) -> Option<Result<Self, Error>> {
        let mut conversion = self.conversion;
        conversion.errors = self.unwritten?;
        let written = || Self::written(conversion, Some(output), self.keeps_parameter);
        self.suits_any_format.then(written)
    }

    /// One line for people: what went in, what came out, and the proved error.
    pub fn summary(&self) -> String {
        match self.is_preserved() {
            true => self.conversion.summary_in_place(),
            false => self.conversion.summary(),
        }
    }
}
