//! Splines and arcs into few pieces of low degree, within a proved tolerance.
//!
//! A [`Path`] is a chain of rational Bézier pieces, such as those of a [`Spline`] or an
//! [arc](Path::arc), and [`convert`] replaces them. [`convert_timed`] keeps their parameter too, in the
//! plane or in space.
//!
//! ```
//! use diskbez::Point;
//! use diskbez::convert::{Path, Settings, convert};
//!
//! let (u, v) = (Point::new(50.0, 0.0), Point::new(0.0, 50.0));
//! let circle = Path::arc(Point::ZERO, u, v, 0.0, std::f64::consts::TAU)?;
//! let cubics = convert(&circle, &Settings::new(0.01))?;
//! assert_eq!(cubics.path.pieces().len(), 4);
//! assert!(cubics.max_error <= 0.01);
//! # Ok::<(), diskbez::Error>(())
//! ```

mod arcs;
mod bracket;
mod certify;
mod chain;
mod cubic;
mod extrema;
mod fit;
mod foot;
mod general;
mod model;
mod radii;
mod reach;
mod runs;
mod settings;
mod simplify;
mod timed;
mod track;

use alloc::vec::Vec;

pub use crate::proof::source::{Path, Spline, Trajectory, elliptical_arc};
pub use crate::proof::{Converted, Match, Timed};
pub use arcs::{GREATEST_RADIUS, LEAST_CHORD, LEAST_SWEEP, Segment, segments};
pub use settings::{DEFAULT_CORNER, MAX_PIECES, Settings, default_tolerance};
pub use timed::{Joins, Position, convert_timed};

/// The arithmetic with which `diskbez-io` carries rounding from a file's numbers into a [`Path`].
#[doc(hidden)]
pub mod balls {
    pub use crate::numeric::vector::Vector;
    pub use crate::proof::Ball;
    pub use crate::proof::source::{BallPoint, ExactArc, Pen, fit_point_controls};
}

use crate::Error;
use crate::proof::ProvedPiece;
use runs::Run;

/// Replaces a path by few pieces of the chosen degree or lower, within a proved tolerance.
///
/// Pieces that already meet the target pass through unchanged. Elsewhere a new piece runs across
/// smooth joins as far as the tolerance allows, and from degree 2 up it leaves in the direction in
/// which the last one arrived. Ends, corners and cusps stay where they are.
///
/// With [`Settings::simplify`], polylines and other runs of such pieces are refitted too, wherever
/// that saves pieces. With [`Settings::keep_extrema`], there is a joint at each extremum of x or y.
///
/// The path's [rounding](Path::rounding) counts against the tolerance. The source's own radii come
/// on top of it, in the result's radii.
pub fn convert(path: &Path, settings: &Settings) -> Result<Converted, Error> {
    settings.validate()?;
    let (mut pieces, mut room) = (Vec::new(), MAX_PIECES);
    for run in &Run::all(path, settings)? {
        pieces.extend(replace(run, settings, &mut room)?);
    }
    Converted::new(path, pieces, settings.tolerance)
}

/// The pieces for one run. Those that are fitted are taken from `room`.
fn replace(run: &Run, settings: &Settings, room: &mut usize) -> Result<Vec<ProvedPiece>, Error> {
    if settings.simplify {
        return simplify::replace(run, settings, room);
    } else if run.kept && settings.keep_extrema && !settings.arcs {
        return extrema::divided(run).map_or_else(|| chain::fit_run(run, settings, *room), Ok);
    } else if run.kept && run.extrema.as_ref().is_none_or(Vec::is_empty) {
        let indices = run.first..run.first + run.pieces.len();
        return Ok(indices
            .map(|index| ProvedPiece::unchanged(run.path, index))
            .collect());
    }
    match (!settings.arcs)
        .then(|| certify::lowered(run, settings))
        .flatten()
    {
        Some(lowered) if lowered.len() == 1 => Ok(lowered),
        // Very short spans of any spline look elevated, so a fit may still do better.
        Some(lowered) => Ok(chain::fit_run(run, settings, lowered.len() - 1).unwrap_or(lowered)),
        None => {
            let fitted = chain::fit_run(run, settings, *room)?;
            *room -= fitted.len();
            Ok(fitted)
        }
    }
}
