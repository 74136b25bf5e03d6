//! All that a user can ask of a conversion, and which of it goes together.

use diskbez::convert::{Joins, Settings};

use super::route::Aim;
use super::{DxfVersion, Format, ReadOptions, Unit};
use crate::number::shortest;
use crate::{Error, ErrorKind};

/// The options of `diskbez convert`. [`run`](Self::run) takes a file through every step.
///
/// ```
/// use diskbez_io::drawing::{Format, Input, Request};
///
/// let file = br#"<svg fill="none" stroke="red"><path d="M0,0 H9 V9"/><path d="M0,0 V9 H9"/></svg>"#;
/// let mut request = Request::default();
/// (request.tolerance, request.join) = (Some(0.01), true);
/// let outcome = request.run(Input::new(file, "square.svg"), Format::Dxf)?;
/// assert!(outcome.conversion.drawing.elements[0].path.closed());
/// # Ok::<(), diskbez_io::Error>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq)]
#[non_exhaustive]
pub struct Request {
    /// In the drawing's units. `None` chooses one from its size, and no less than the `gap`.
    pub tolerance: Option<f64>,
    /// The highest degree of a piece. `None` is 3.
    pub degree: Option<usize>,
    /// Whether pieces may have weights.
    pub rational: bool,
    /// Whether the pieces are lines and circular arcs.
    pub arcs: bool,
    /// Whether what already meets the degree is refitted too.
    pub simplify: bool,
    /// The least turn, in degrees, that stays a corner when simplifying.
    pub corner: Option<f64>,
    /// Whether a joint stays wherever the tangent is level or upright.
    pub keep_extrema: bool,
    /// Whether the distance is proved at equal parameters, and the result has the source's parameter.
    /// A curve that lies in no plane is always converted so.
    pub keep_parameter: bool,
    /// The order to which such curves are smooth at their joins, and keep their derivatives at their
    /// ends: 1 or 2. `None` is 1.
    pub continuity: Option<usize>,
    /// Whether paths of one layer and style are chained where their ends meet.
    pub join: bool,
    /// How far apart ends may be and still meet. `None` is the tolerance, which it cannot exceed.
    pub gap: Option<f64>,
    /// Whether the output is the input, with only what must change replaced.
    pub preserve: bool,
    /// The release of DXF to write.
    pub dxf_version: DxfVersion,
    /// The unit of a drawing that states none.
    pub unit: Option<Unit>,
    /// What the reader is told.
    pub read: ReadOptions,
    /// How messages name these options.
    pub naming: Naming,
}

/// How a message names an option of a [`Request`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Naming {
    /// As `keep_extrema`, in backticks.
    #[default]
    Fields,
    /// As `--keep-extrema`.
    Flags,
    /// As `options.keep_extrema`.
    Options,
}

impl Request {
    /// The checks that need no file, for an output in this format, if it is known.
    pub fn check(&self, output: Option<Format>) -> Result<(), Error> {
        let settings = self.settings(self.tolerance.unwrap_or(1.0));
        settings.validate()?;
        self.read.validate()?;
        if self.corner.is_some() && !self.simplify {
            return Err(self.refusal(
                "{corner} says which corners {simplify} keeps; add that, or leave this out",
            ));
        }
        if self.arcs && self.degree == Some(1) {
            return Err(self.refusal(
                "{arcs} asks for arcs, and a {degree} of 1 for lines alone; leave out one of the two",
            ));
        }
        self.check_timing(&settings)?;
        if let Some(gap) = self.gap {
            self.check_gap(gap)?;
        }
        output.map_or(Ok(()), |format| {
            self.dxf_version.check(format)?;
            format.check(&settings)
        })
    }

    fn check_timing(&self, settings: &Settings) -> Result<(), Error> {
        let message = match self.continuity {
            Some(order) if !(1..=2).contains(&order) => {
                format!("{{continuity}}: joins are C¹ or C², so give 1 or 2, not {order}")
            }
            _ if self.keep_parameter && self.dxf_version == DxfVersion::R12 => {
                "{keep_parameter} needs splines, and {dxf_version} r12 has none; leave out one of the two".to_owned()
            }
            _ if self.keep_parameter && self.arcs => {
                "{keep_parameter} needs splines, and {arcs} gives none; leave out one of the two".to_owned()
            }
            Some(2) if settings.arcs || settings.degree < 3 => {
                "a {continuity} of 2 needs splines with a {degree} of 3 or more; give those, or leave this out".to_owned()
            }
            _ => return Ok(()),
        };
        Err(self.refusal(&message))
    }

    fn check_gap(&self, gap: f64) -> Result<(), Error> {
        let given = shortest(gap);
        let message = match self.tolerance {
            _ if !self.join => "a gap is only for {join}; add that, or leave this out".to_owned(),
            _ if !(gap >= 0.0 && gap.is_finite()) => {
                format!("{{join}}: {given} is no gap; give 0 or more, in the drawing's own units")
            }
            Some(tolerance) if gap > tolerance => format!(
                "{{join}} counts each gap that it closes against the tolerance, and {given} is more than {}; \
                 give a smaller gap, or a {{tolerance}} of {given} or more",
                shortest(tolerance)
            ),
            _ => return Ok(()),
        };
        Err(self.refusal(&message))
    }

    /// What it asks of each path.
    pub(super) fn aim(&self, tolerance: f64) -> Aim {
        Aim {
            settings: self.settings(tolerance),
            keeps_parameter: self.keep_parameter,
            joins: match self.continuity {
                Some(2) => Joins::C2,
                _ => Joins::C1,
            },
        }
    }

    fn settings(&self, tolerance: f64) -> Settings {
        let plain = Settings::new(tolerance);
        let settings = plain
            .with_degree(self.degree.unwrap_or(plain.degree))
            .with_rational(self.rational)
            .with_arcs(self.arcs)
            .with_simplify(self.simplify)
            .with_corner(self.corner.unwrap_or(plain.corner))
            .with_keep_extrema(self.keep_extrema);
        self.dxf_version.implied(settings)
    }

    /// A message of our own, with each `{option}` in it named as the user knows it.
    pub(super) fn worded(&self, message: &str) -> String {
        let word = |(index, part): (usize, &str)| match self.naming {
            _ if index % 2 == 0 => part.to_owned(),
            Naming::Fields => format!("`{part}`"),
            Naming::Flags => format!("--{}", part.replace('_', "-")),
            Naming::Options => format!("options.{part}"),
        };
        message.split(['{', '}']).enumerate().map(word).collect()
    }

    pub(super) fn refusal(&self, message: &str) -> Error {
        Error::new(ErrorKind::Invalid, self.worded(message))
    }
}
