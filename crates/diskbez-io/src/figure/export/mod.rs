//! Exports: one [`Picture`] for every picture format, and the result as JSON or CSV.

mod caption;
mod clip;
mod picture;
mod subject;
mod svg;
mod tikz;

use diskbez::Reduction;

pub use picture::{Picture, Primitive};
pub use subject::Subject;
pub(crate) use svg::read_svg_as;
pub use svg::{SVG_VERSION, escape_xml, read_svg};

use crate::curve::json;
use crate::curve::table;
use crate::space::Dimension;
use crate::{Document, Reduced};

/// A kind of file that a reduction can be written as.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// The picture, which also opens again as its document.
    Svg,
    /// The picture in pixels. Each front end paints it from the [`Picture`].
    Png,
    /// The picture as a `tikzpicture`, for LaTeX's `\input`.
    Tikz,
    /// The result file.
    Json,
    /// The reduced curve's control disks.
    Csv,
}

impl Format {
    /// Every format.
    pub const ALL: &[Self] = &[Self::Svg, Self::Png, Self::Tikz, Self::Json, Self::Csv];

    /// The usual end of a file's name, without the dot.
    pub fn extension(self) -> &'static str {
        match self {
            Self::Svg => "svg",
            Self::Png => "png",
            Self::Tikz => "tex",
            Self::Json => "json",
            Self::Csv => "csv",
        }
    }

    /// The format of a file whose name ends so, in any case.
    pub fn from_extension(extension: &str) -> Option<Self> {
        let extension = extension.to_ascii_lowercase();
        let usual = if extension == "tikz" {
            "tex"
        } else {
            &extension
        };
        Self::ALL
            .iter()
            .copied()
            .find(|format| format.extension() == usual)
    }

    /// The file's text, or `None` for PNG. `result` must be the reduction of `document`.
    ///
    /// ```
    /// use diskbez_io::export::{Format, read_svg};
    ///
    /// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2")?;
    /// let svg = Format::Svg.write(&document, &document.reduce()?).expect("SVG is text");
    /// assert_eq!(read_svg(&svg)?, Some(document));
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn write(self, document: &Document, result: &Reduction) -> Option<String> {
        self.write_subject(Subject::new(document, Reduced::Curve(result)))
    }

    /// As [`write`](Self::write), for pieces too, with overlays, and in space. It is also `None`
    /// if the result and the document differ in dimension.
    pub fn write_subject<V: Dimension>(self, subject: Subject<'_, V>) -> Option<String> {
        if subject.document.heights.is_some() != V::HAS_Z {
            return None;
        }
        let title = subject.document.title();
        let title = title.as_deref();
        Some(match (self, subject.reduced) {
            (Self::Png, _) => return None,
            (Self::Svg, _) => svg::write(&subject.picture(), subject.document),
            (Self::Tikz, _) => tikz::write(&subject.picture()),
            (Self::Json, Reduced::Curve(result)) => json::write_any_result(result, title),
            (Self::Json, Reduced::Pieces(pieces)) => json::write_pieces(pieces, title),
            (Self::Csv, Reduced::Curve(result)) => table::write_any_csv(&result.curve, title),
            (Self::Csv, Reduced::Pieces(pieces)) => table::write_pieces_csv(pieces, title),
        })
    }
}

/// A length in pixels, to a hundredth.
fn pixels(value: f64) -> f64 {
    // Adding 0 clears −0.
    (value * 100.0).round() / 100.0 + 0.0
}
