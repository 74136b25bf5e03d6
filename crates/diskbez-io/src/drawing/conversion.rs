//! Converting a whole drawing, and writing the result.

use diskbez::convert::{Converted, Settings};

use super::digits::Origin;
use super::report::rounded;
use super::rounder::Rounder;
use super::route::{Aim, Replacement, Route};
use super::{Drawing, DxfVersion, Element, Format, dxf, json, svg};
use crate::{Error, ErrorKind};

/// A drawing whose paths are all within a tolerance of the original's.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Conversion {
    /// The result. Its elements match the original's, one for one.
    pub drawing: Drawing,
    /// What was asked for.
    pub settings: Settings,
    /// The proved error of each element.
    pub errors: Vec<f64>,
    /// The number of Bézier pieces in the original.
    pub original_pieces: usize,
    /// The version that DXF is written in.
    pub dxf_version: DxfVersion,
    /// Of each piece of each element.
    pub(super) origins: Vec<Vec<Origin>>,
    /// The greatest radius that the original's curves had of their own.
    pub(super) own_radius: Option<f64>,
}

/// A file's contents.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Written {
    /// The text, to be saved as UTF-8.
    pub text: String,
    /// What the format could not hold as it was.
    pub warnings: Vec<String>,
    /// The proved error of each element as it is written, in the original's units.
    pub errors: Vec<f64>,
    /// Whether any warning is of something lost, and not only advice on other programs.
    has_losses: bool,
}

impl Written {
    /// A proved bound on the distance between any path in the file and its original, both ways.
    pub fn max_error(&self) -> f64 {
        self.errors.iter().copied().fold(0.0, f64::max)
    }
}

impl Drawing {
    /// Converts every path, one after another.
    pub fn convert(&self, settings: &Settings) -> Result<Conversion, Error> {
        let aim = Aim::plain(*settings);
        let results = self.elements.iter().map(|own| own.replacement(aim, 1.0));
        self.clone()
            .replaced(aim, results.collect::<Result<_, _>>()?)
    }

    /// Puts the results of [`Element::convert`], one for each element and in order, in place of the paths.
    ///
    /// ```
    /// let drawing = diskbez_io::drawing::read(br#"<svg><circle r="5"/><circle r="9"/></svg>"#, "a.svg")?;
    /// let settings = diskbez::convert::Settings::new(0.01);
    /// let mut results = Vec::new();
    /// for element in &drawing.elements {
    ///     results.push(element.convert(&settings)?);
    ///     println!("{} of {}", results.len(), drawing.elements.len());
    /// }
    /// assert!(drawing.assemble(&settings, results)?.max_error() <= 0.01);
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn assemble(
        self,
        settings: &Settings,
        results: Vec<Converted>,
    ) -> Result<Conversion, Error> {
        let results = results.into_iter().map(Route::Shape).map(Replacement);
        self.replaced(Aim::plain(*settings), results.collect())
    }

    pub(super) fn replaced(
        mut self,
        aim: Aim,
        results: Vec<Replacement>,
    ) -> Result<Conversion, Error> {
        if results.len() != self.elements.len() {
            return Err(Error::new(
                ErrorKind::Invalid,
                format!(
                    "there are {} results for {} paths; convert each path once",
                    results.len(),
                    self.elements.len()
                ),
            ));
        }
        let original_pieces = self.piece_count();
        let own_radius = |element: &Element| match &element.spatial {
            Some(own) => own.path().own_radius(),
            None => element.path.own_radius(),
        };
        let own_radius = self.elements.iter().filter_map(own_radius).reduce(f64::max);
        let adopted = self.elements.iter_mut().zip(results);
        let adopted = adopted.map(|(element, result)| element.adopt(result, aim));
        let (errors, origins) = adopted.collect::<Result<_, _>>()?;
        Ok(Conversion {
            drawing: self,
            settings: aim.settings,
            errors,
            original_pieces,
            dxf_version: DxfVersion::Auto,
            origins,
            own_radius,
        })
    }
}

impl Conversion {
    /// A proved bound on the distance between any path and its original, both ways.
    pub fn max_error(&self) -> f64 {
        self.errors.iter().copied().fold(0.0, f64::max)
    }

    /// The result as a file, the right way up and at its true size, with every digit.
    ///
    /// Scaling it, or raising its pieces to one degree, rounds in the last bits; the file's own
    /// [`errors`](Written::errors) count that. For a smaller file, use [`write_rounded`](Self::write_rounded).
    pub fn write(&self, format: Format) -> Result<Written, Error> {
        self.write_with(format, false)
    }

    /// As [`write`](Self::write), with as few digits as the tolerance needs. Joints stay shared and
    /// smooth, and the file's [`errors`](Written::errors) count the rounding and stay within the
    /// tolerance. diskbez's own JSON is never rounded.
    ///
    /// ```
    /// use diskbez_io::drawing::{self, Format};
    ///
    /// let drawing = drawing::read(br#"<svg><circle r="50"/></svg>"#, "a.svg")?;
    /// let conversion = drawing.convert(&diskbez::convert::Settings::new(0.1))?;
    /// let file = conversion.write_rounded(Format::Svg)?;
    /// assert!(file.text.len() < conversion.write(Format::Svg)?.text.len());
    /// assert!(file.max_error() <= 0.1);
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn write_rounded(&self, format: Format) -> Result<Written, Error> {
        self.write_with(format, true)
    }

    /// Whether [`preserve`](super::preserve()) would keep something that this conversion, or a `file`
    /// written from it, reports as left out or changed.
    pub fn reports_a_loss(&self, file: Option<&Written>) -> bool {
        let Drawing {
            format,
            skipped,
            warnings,
            ..
        } = &self.drawing;
        let is_noted =
            !skipped.is_empty() || !warnings.is_empty() || file.is_some_and(|file| file.has_losses);
        matches!(format, Format::Dxf | Format::Svg) && is_noted
    }

    /// Raises the [`errors`](Self::errors) to hold for a file that was written from it too.
    pub fn cover(&mut self, file: &Written) {
        for (own, &written) in self.errors.iter_mut().zip(&file.errors) {
            *own = own.max(written);
        }
    }

    fn write_with(&self, format: Format, shortens: bool) -> Result<Written, Error> {
        format.check(&self.settings)?;
        let mut rounder = Rounder::new(self, format, shortens);
        let (mut warnings, mut advice) = (Vec::new(), Vec::new());
        if let Some(radius) = self.own_radius.filter(|_| format != Format::Json) {
            warnings.push(format!(
                "the curves have radii of up to {}, and only their centres are written; diskbez's own JSON keeps the radii",
                rounded(radius)
            ));
        }
        if format != Format::Svg {
            warnings.extend_from_slice(svg::outline_warnings(&self.drawing));
        }
        if matches!(format, Format::Svg | Format::Geomdl) {
            warnings.extend(dxf::lost_properties(&self.drawing));
        }
        let text = match format {
            Format::Dxf => dxf::write(&self.drawing, &mut rounder, &mut warnings, &mut advice)?,
            Format::Svg => svg::write(&self.drawing, &mut rounder, &mut warnings)?,
            Format::Geomdl => json::write_geomdl(&self.drawing, &mut rounder)?,
            Format::Json => json::write_conversion(self)?,
        };
        Ok(Written {
            text,
            has_losses: !warnings.is_empty(),
            warnings: [advice, warnings].concat(),
            errors: rounder.errors,
        })
    }
}
