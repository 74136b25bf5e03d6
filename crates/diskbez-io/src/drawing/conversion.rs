//! Converting a whole drawing, and writing the result.

use diskbez::convert::{Converted, Settings, convert};

use super::fault::at;
use super::{Drawing, Element, Format, dxf, json, svg};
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
}

/// A file's contents.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Written {
    /// The text, to be saved as UTF-8.
    pub text: String,
    /// What the format could not hold as it was.
    pub warnings: Vec<String>,
}

impl Element {
    /// Converts its path. An error names the element and its line.
    pub fn convert(&self, settings: &Settings) -> Result<Converted, Error> {
        convert(&self.path, settings).map_err(|error| {
            at(
                Error::new(ErrorKind::Invalid, format!("{}: {error}", self.kind)),
                self.line,
            )
        })
    }
}

impl Drawing {
    /// Converts every path, one after another.
    pub fn convert(&self, settings: &Settings) -> Result<Conversion, Error> {
        let results = self
            .elements
            .iter()
            .map(|element| element.convert(settings));
        self.clone()
            .assemble(settings, results.collect::<Result<_, _>>()?)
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
        mut self,
        settings: &Settings,
        results: Vec<Converted>,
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
        let errors = results.iter().map(|result| result.max_error).collect();
        for (element, result) in self.elements.iter_mut().zip(results) {
            element.path = result.path;
        }
        Ok(Conversion {
            drawing: self,
            settings: *settings,
            errors,
            original_pieces,
        })
    }
}

impl Conversion {
    /// A proved bound on the distance between any path and its original, both ways.
    pub fn max_error(&self) -> f64 {
        self.errors.iter().copied().fold(0.0, f64::max)
    }

    /// The result as a file, the right way up and at its true size.
    pub fn write(&self, format: Format) -> Result<Written, Error> {
        format.check(&self.settings)?;
        let mut warnings = Vec::new();
        let text = match format {
            Format::Dxf => dxf::write(&self.drawing, &mut warnings)?,
            Format::Svg => svg::write(&self.drawing, &mut warnings)?,
            Format::Geomdl => json::write_geomdl(&self.drawing)?,
            Format::Json => json::write_conversion(self)?,
        };
        Ok(Written { text, warnings })
    }
}
