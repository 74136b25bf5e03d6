//! One curve as a drawing, and a drawing as one curve, so that each reader serves every command.

use diskbez::Curve;

use super::builder::Builder;
use super::report::counted;
use super::{Drawing, Element, Format};
use crate::number::shortest;
use crate::space::{self, AnyCurve, Opened};
use crate::table::Answer;
use crate::{Error, ErrorKind, text};

/// The only piece of a drawing.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct OneCurve<C = Curve> {
    /// The piece, in the drawing's own coordinates. Its envelope holds the file's exact curve.
    pub curve: C,
    /// How far the exact curve may lie from it, at equal parameters. Its radii include this.
    pub rounding: f64,
    /// The drawing's warnings, and all in the file that the curve leaves out.
    pub warnings: Vec<String>,
}

impl Drawing {
    /// Its only piece, for [`diskbez::reduce`] or [`diskbez::verify`]. More than one is an error.
    ///
    /// ```
    /// let drawing = diskbez_io::drawing::read(br#"<svg><path d="M0 0Q1 2 3 0"/></svg>"#, "a.svg")?;
    /// assert_eq!(drawing.one_curve()?.curve.degree(), 2);
    /// # Ok::<(), diskbez_io::Error>(())
    /// ```
    pub fn one_curve(&self) -> Result<OneCurve, Error> {
        let element = self.only_piece()?;
        if !(element.is_level() && element.level.is_flat) {
            let message = "it is a curve in space, and a planar one is needed here";
            return Err(Error::new(ErrorKind::Invalid, message));
        }
        let mut one = self.with_warnings(element.path.pieces()[0].clone(), element.path.rounding());
        one.warnings.extend((element.elevation != 0.0).then(|| {
            format!(
                "the curve lies at z = {}, which is left out",
                shortest(element.elevation)
            )
        }));
        Ok(one)
    }

    /// The same for what [`read_with`](super::read_with) gives: a ball curve, if it is not level.
    pub fn one_any_curve(&self) -> Result<OneCurve<AnyCurve>, Error> {
        let is_level = |own: &Element| own.is_level() && own.level.is_flat && !own.has_z;
        if self.elements.is_empty() || self.elements.iter().any(is_level) {
            let one = self.clone().flattened(0.0)?.one_curve()?;
            return Ok(OneCurve {
                curve: AnyCurve::Plane(one.curve),
                rounding: one.rounding,
                warnings: one.warnings,
            });
        }
        let (path, mut rest) = (self.only_piece()?.path_in_space()?, self.clone());
        rest.forget_strays();
        Ok(rest.with_warnings(AnyCurve::Space(path.pieces()[0].clone()), path.rounding()))
    }

    fn only_piece(&self) -> Result<&Element, Error> {
        let ([element], 1) = (&self.elements[..], self.piece_count()) else {
            let message = format!(
                "it is a drawing of {}, not one curve",
                counted(self.piece_count(), "piece")
            );
            return Err(Error::new(ErrorKind::Invalid, message));
        };
        Ok(element)
    }

    fn with_warnings<C>(&self, curve: C, rounding: &[f64]) -> OneCurve<C> {
        let skipped = self.skipped.iter().map(|own| format!("skipped {own}"));
        OneCurve {
            curve,
            rounding: rounding[0],
            warnings: self.warnings.iter().cloned().chain(skipped).collect(),
        }
    }
}

/// Reads a table or a link, which is all that is left once a file is no DXF, SVG or JSON.
pub(super) fn read(bytes: &[u8], answer: &Answer) -> Result<Drawing, Error> {
    const NO_DRAWING: &str = "this is not DXF, SVG or spline JSON";
    let curve = match space::open(bytes, answer) {
        Ok(Opened::Document(document)) => document.any_curve()?,
        Ok(Opened::Curve { curve, .. }) => curve,
        Ok(Opened::Question(question)) => return Err(question.into()),
        Err(fault) if is_link(bytes) => return Err(fault),
        Err(fault) if !bytes.contains(&0) => {
            return Err(fault.after(&format!("{NO_DRAWING}, nor a table of one curve")));
        }
        Ok(Opened::Drawing) | Err(_) => {
            return Err(Error::malformed(format!(
                "{NO_DRAWING}; save the drawing in one of those formats"
            )));
        }
    };
    let mut builder = Builder::new(Format::Json);
    if is_bare_list(bytes) && *answer == Answer::default() {
        builder.warn(
            "the list has no header, degree or knots, so it is taken as the control points of one Bézier curve",
            None,
        );
    }
    builder.add_curve(curve)?;
    builder.finish()
}

fn is_link(bytes: &[u8]) -> bool {
    text::decode(bytes).is_ok_and(|text| crate::curve::open::find_link(text.trim_start()).is_some())
}

/// Whether it holds numbers and nothing that says what they are.
pub(super) fn is_bare_list(bytes: &[u8]) -> bool {
    let in_list =
        |byte: &u8| byte.is_ascii_whitespace() || b"0123456789+-.,;eE[](){}".contains(byte);
    bytes.iter().all(in_list)
}
