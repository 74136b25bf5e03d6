//! Curves and results as the canvas shows them: as they are in the plane, and as shadows in space.
//!
//! The page holds a curve in space as its plan, which is its x and y, and its heights.

use diskbez::space::{BallCurve, Point3};
use diskbez::{Curve, Point};
use diskbez_io::Reduced;
use diskbez_io::space::Orbit;
use diskbez_protocol::Solved;

use super::Solution;

/// The centre of a control disk. Without heights, it lies in the plane z = 0.
pub(crate) fn centre(plan: &Curve, heights: Option<&[f64]>, disk: usize) -> Point3 {
    let Point { x, y } = plan.points()[disk];
    Point3::new(x, y, heights.map_or(0.0, |heights| heights[disk]))
}

pub(crate) fn centres(plan: &Curve, heights: Option<&[f64]>) -> Vec<Point3> {
    (0..=plan.degree())
        .map(|disk| centre(plan, heights, disk))
        .collect()
}

pub(crate) fn ball_curve(plan: &Curve, heights: Option<&[f64]>) -> Option<BallCurve> {
    let level = vec![0.0; plan.points().len()];
    plan.lifted(heights.unwrap_or(&level)).ok()
}

/// The curve as it is seen from `orbit`.
pub(crate) fn shadow(plan: &Curve, heights: Option<&[f64]>, orbit: Orbit) -> Curve {
    projected(plan, heights, [orbit.right(), orbit.up()])
}

/// Heights always fit their plan, so the plan itself is never the answer.
fn projected(plan: &Curve, heights: Option<&[f64]>, [right, up]: [Point3; 2]) -> Curve {
    let shadow = ball_curve(plan, heights).and_then(|curve| curve.shadow(right, up).ok());
    shadow.unwrap_or_else(|| plan.clone())
}

/// A result and the curve that it was made for. A shadow keeps the errors that were found in space.
pub(crate) enum Seen<'a> {
    Plane(&'a Curve, Reduced<'a>),
    Shadow(Curve, Box<Solved>),
}

impl Seen<'_> {
    pub(crate) fn original(&self) -> &Curve {
        match self {
            Self::Plane(original, _) => original,
            Self::Shadow(original, _) => original,
        }
    }

    pub(crate) fn reduced(&self) -> Reduced<'_> {
        match self {
            Self::Plane(_, reduced) => *reduced,
            Self::Shadow(_, solved) => solved.reduced(),
        }
    }
}

impl Solution {
    /// The heights of the reduced curve, or of this piece, if the problem is in space.
    pub(crate) fn heights(&self, piece: usize) -> Option<&[f64]> {
        Some(self.spatial.as_ref()?.heights.get(piece)?)
    }

    /// The reduced curve, or each piece.
    pub(crate) fn ball_curves(&self) -> Vec<BallCurve> {
        let curves = self.reduced().map_or(&[][..], Reduced::curves);
        (curves.iter().enumerate())
            .filter_map(|(piece, plan)| ball_curve(plan, self.heights(piece)))
            .collect()
    }

    /// The result from `orbit`, or else in the plane.
    pub(crate) fn seen(&self, orbit: Option<Orbit>) -> Option<Seen<'_>> {
        match orbit {
            Some(orbit) => self.projected([orbit.right(), orbit.up()]),
            None => Some(Seen::Plane(&self.problem.curve, self.reduced()?)),
        }
    }

    /// How much nearer the eye the reduced centre is than the original's at `t`, which a shadow hides.
    pub(crate) fn depth_gap(&self, orbit: Orbit, t: f64) -> Option<f64> {
        let depths = self.projected([orbit.toward(), Point3::ZERO])?;
        Some(depths.reduced().disk_at(t).centre.x - depths.original().eval(t).centre.x)
    }

    fn projected(&self, axes: [Point3; 2]) -> Option<Seen<'_>> {
        let mut solved = Solved::from(self.reduced()?);
        for (piece, curve) in solved.curves_mut().iter_mut().enumerate() {
            *curve = projected(curve, self.heights(piece), axes);
        }
        let original = projected(&self.problem.curve, self.problem.heights.as_deref(), axes);
        Some(Seen::Shadow(original, Box::new(solved)))
    }
}
