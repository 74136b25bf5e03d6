//! A curve in space travels as its plan, which is its x and y, and its heights. So the page needs
//! no second reader of results, and no solver for space.

use diskbez::space::{self, BallCurve, BallReduction, Point3};
use diskbez::{Curve, Gap, Point};
use diskbez_io::Pieces;
use serde::{Deserialize, Serialize};

use crate::Solved;

/// What a result in space has beyond its plan.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Spatial {
    /// Those of the reduced curve, or of each piece.
    pub heights: Vec<Vec<f64>>,
    /// The mean of the reduced radius less the original's, at matched parameters.
    pub spare_radius: f64,
    /// The t, the distance and the spare radius of each sample in turn.
    profile: Vec<f64>,
}

impl Spatial {
    fn new(curves: &[BallCurve], spare_radius: f64, profile: &[Gap]) -> Self {
        let numbers = |gap: &Gap| [gap.t, gap.distance, gap.spare];
        Self {
            heights: curves.iter().map(BallCurve::heights).collect(),
            spare_radius,
            profile: profile.iter().flat_map(numbers).collect(),
        }
    }

    /// The samples for its plot, with distances measured in space.
    pub fn profile(&self) -> Vec<Gap> {
        let gap = |numbers: &[f64]| Gap {
            t: numbers[0],
            distance: numbers[1],
            spare: numbers[2],
        };
        self.profile.chunks_exact(3).map(gap).collect()
    }
}

impl Solved {
    pub(super) fn curve_in_space(result: &BallReduction, original: &BallCurve) -> Self {
        let spatial = Spatial::new(
            std::slice::from_ref(&result.curve),
            result.spare_radius(original),
            &space::profile(result, original),
        );
        Self::Space(Box::new(Self::Curve(result.top_view())), spatial)
    }

    pub(super) fn pieces_in_space(pieces: &Pieces<Point3>, original: &BallCurve) -> Self {
        let profile = pieces.profile(original);
        let spatial = Spatial::new(&pieces.curves, pieces.spare_radius, &profile);
        Self::Space(Box::new(Self::Pieces(pieces.top_view())), spatial)
    }
}

/// The diagonal of the box around a curve's control disks, with the range of its heights if it has any.
pub fn size(plan: &Curve, heights: Option<&[f64]>) -> f64 {
    let diagonal = plan.bounds().diagonal();
    heights.map_or(diagonal, |heights| {
        let [low, high] = [f64::min, f64::max].map(|pick| heights.iter().copied().reduce(pick));
        Point::new(diagonal, high.unwrap_or(0.0) - low.unwrap_or(0.0)).length()
    })
}
