//! What joining did, and what it left open.

use std::fmt;

use diskbez::Point;
use serde::Serialize;

use crate::drawing::Element;
use crate::drawing::report::{counted, rounded};
use crate::error::quote;
use crate::number::shortest;

/// The outcome of [joining](crate::drawing::Request::join). It displays as one line.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Joining {
    /// How far apart ends could be.
    pub gap: f64,
    /// The widest gap that was closed.
    pub widest_gap: f64,
    /// The number of paths that the drawing had.
    pub paths_before: usize,
    /// The number that it has now.
    pub paths_after: usize,
    /// Those that are still open, in the order of the file.
    pub open: Vec<OpenContour>,
}

/// A path that joining left open. It displays as one line.
#[derive(Clone, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OpenContour {
    /// Its index among the result's paths; `None` in a preserved file.
    pub path: Option<usize>,
    /// The name of its layer.
    pub layer: String,
    /// Its start and its end.
    pub ends: [OpenEnd; 2],
}

/// One end of an [`OpenContour`].
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[non_exhaustive]
pub struct OpenEnd {
    /// Where it is, in the drawing's own coordinates.
    pub at: Point,
    /// Its third coordinate, if its path is not level.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub z: Option<f64>,
    /// Why it is open.
    pub reason: Reason,
    /// For a gap that is too wide: how far it is to the nearest open end that it could join.
    pub nearest: Option<f64>,
}

/// Why an end stays open.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Reason {
    /// No end of its layer and style is within the gap.
    Loose,
    /// Three or more ends meet there.
    Fork,
    /// Its path is a copy of another.
    Duplicate,
    /// Its path is filled, and the SVG would look different.
    Fill,
    /// Closing the gap would take more of the tolerance than its paths have left.
    Tolerance,
    /// It meets another end, but the two cannot be made one in a preserved file.
    Kept,
    /// Its path lies in no plane, or meets one in another plane.
    Plane,
}

impl Joining {
    pub(super) fn new(gap: f64, paths: usize) -> Self {
        Self {
            gap,
            widest_gap: 0.0,
            paths_before: paths,
            paths_after: paths,
            open: Vec::new(),
        }
    }
}

impl OpenContour {
    pub(super) fn new(path: Option<usize>, element: &Element, mut ends: [OpenEnd; 2]) -> Self {
        for end in ends.iter_mut().filter(|_| element.site.frame().is_some()) {
            let place = element.locator()(end.at);
            (end.at, end.z) = (Point::new(place.x, place.y), Some(place.z));
        }
        Self {
            path,
            layer: element.layer.name.clone(),
            ends,
        }
    }
}

impl fmt::Display for Joining {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        /// A gap below this share of the one allowed is the noise of computed ends.
        const WORTH_NAMING: f64 = 1e-6;
        let before = counted(self.paths_before, "path");
        match self.paths_before == self.paths_after {
            true => write!(f, "joined no path to another")?,
            false => write!(f, "joined {before} into {}", self.paths_after)?,
        }
        if self.widest_gap > WORTH_NAMING * self.gap {
            write!(f, ", closing gaps of up to {}", rounded(self.widest_gap))?;
        }
        match self.open.len() {
            0 => write!(f, "; every contour is closed"),
            1 => write!(f, "; 1 contour stays open"),
            count => write!(f, "; {count} contours stay open"),
        }
    }
}

impl fmt::Display for OpenContour {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let size = |end: &OpenEnd| end.at.length().max(end.z.unwrap_or(0.0).abs());
        let size = size(&self.ends[0]).max(size(&self.ends[1]));
        let [from, to] = self.ends.map(|end| place(end, size));
        let [first, second] = self.ends.map(why);
        write!(f, "from {from} to {to}")?;
        if self.layer != "0" {
            write!(f, " on layer {}", quote(&self.layer))?;
        }
        match first == second {
            true => write!(f, ": {first}"),
            false => write!(f, ": at its start {first}, and at its end {second}"),
        }
    }
}

fn why(end: OpenEnd) -> String {
    match (end.reason, end.nearest) {
        (Reason::Loose, Some(gap)) => format!("the nearest open end is {} away", rounded(gap)),
        (Reason::Loose, None) if end.z.is_some() => {
            "no other open end has its plane, layer and style".into()
        }
        (Reason::Loose, None) => "no other open end has its layer and style".into(),
        (Reason::Fork, _) => "three or more ends meet".into(),
        (Reason::Duplicate, _) => "it is a copy of another path".into(),
        (Reason::Fill, _) => "joining would change its fill".into(),
        (Reason::Tolerance, _) => "closing the gap needs a greater tolerance".into(),
        (Reason::Kept, _) => "it meets a path that cannot be joined in place".into(),
        (Reason::Plane, _) => "only paths that lie in one plane are joined".into(),
    }
}

/// To eight figures of `size`, which hides the noise of computed ends.
fn place(end: OpenEnd, size: f64) -> String {
    let places = (7.0 - libm::floor(libm::log10(size))).clamp(0.0, 300.0) as usize;
    let short = |x: f64| shortest(format!("{x:.places$}").parse().unwrap_or(x) + 0.0);
    let parts = [end.at.x, end.at.y].into_iter().chain(end.z).map(short);
    format!("({})", parts.collect::<Vec<_>>().join(", "))
}
