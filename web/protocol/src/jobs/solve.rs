use diskbez::convert::Settings;
use diskbez::space::BallCurve;
use diskbez::{Curve, Error, Options, Reduction};
use diskbez_io::space::Dimension;
use diskbez_io::{Pieces, Reduced};
use serde::{Deserialize, Serialize};

use crate::{Job, Spatial, in_words, size};

/// The most pieces that the page shows: more could neither be told apart nor follow a drag.
pub const MOST_PIECES: usize = 200;
/// Down to this share of the curve's size, a tolerance needs some hundreds of pieces at worst.
const QUICK_TOLERANCE: f64 = 1e-4;
/// A finer one is approached in steps of this factor, each of which about triples the pieces at
/// most, so that one far out of reach is given up quickly.
const TOLERANCE_STEP: f64 = 10.0;

/// Reduces one curve.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Solve {
    /// The curve to reduce.
    pub curve: Curve,
    /// Its z, if it is in space.
    pub heights: Option<Vec<f64>>,
    /// How to reduce it.
    pub options: Options,
    /// If set, the degree is the lowest that is proved to be this close.
    pub tolerance: Option<f64>,
    /// If set, the [answer](Self::answer) is pieces that are proved to be this close.
    pub pieces: Option<f64>,
}

/// What stands for the curve. Where no result is within the tolerance, it is the nearest found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Solved {
    /// One curve.
    Curve(Reduction),
    /// Several.
    Pieces(Pieces),
    /// The plan of either, with the errors that were found in space, and the rest of it.
    Space(Box<Solved>, Spatial),
}

impl From<Reduction> for Solved {
    fn from(reduction: Reduction) -> Self {
        Self::Curve(reduction)
    }
}

impl From<Reduced<'_>> for Solved {
    fn from(reduced: Reduced<'_>) -> Self {
        match reduced {
            Reduced::Curve(reduction) => Self::Curve(reduction.clone()),
            Reduced::Pieces(pieces) => Self::Pieces(pieces.clone()),
        }
    }
}

impl Solved {
    /// The same, borrowed. In space, that is its plan.
    pub fn reduced(&self) -> Reduced<'_> {
        match self {
            Self::Curve(reduction) => Reduced::Curve(reduction),
            Self::Pieces(pieces) => Reduced::Pieces(pieces),
            Self::Space(plan, _) => plan.reduced(),
        }
    }

    /// The curves of [`reduced`](Self::reduced), to put their shadows in their place.
    pub fn curves_mut(&mut self) -> &mut [Curve] {
        match self {
            Self::Curve(reduction) => std::slice::from_mut(&mut reduction.curve),
            Self::Pieces(pieces) => &mut pieces.curves,
            Self::Space(plan, _) => plan.curves_mut(),
        }
    }

    /// The one planar curve's result, or why there is none.
    pub fn into_reduction(self) -> Result<Reduction, String> {
        match self {
            Self::Curve(reduction) => Ok(reduction),
            _ => Err(in_words(&Error::NotOneCurve)),
        }
    }
}

impl Solve {
    /// The job of reducing `curve` to the degree in `options`.
    pub fn new(curve: Curve, options: Options) -> Self {
        Self {
            curve,
            heights: None,
            options,
            tolerance: None,
            pieces: None,
        }
    }

    /// The curve, if it is in space.
    pub fn ball_curve(&self) -> Result<Option<BallCurve>, String> {
        let lifted = (self.heights.as_ref()).map(|heights| self.curve.lifted(heights));
        lifted.transpose().map_err(|error| in_words(&error))
    }

    /// The reduction of a planar curve to one curve, or the nearest if none is within the tolerance.
    pub fn run(&self) -> Result<Reduction, String> {
        match self.heights {
            Some(_) => Err(in_words(&Error::InSpace)),
            None => self.reduce(&self.curve),
        }
    }

    /// The same for `curve`, which is this job's in its own dimension.
    pub fn reduce<V: Dimension>(&self, curve: &Curve<V>) -> Result<Reduction<V>, String> {
        let outcome = match V::reduce_to(curve, self.tolerance, &self.options) {
            Err(
                Error::ToleranceUnmet { degree, .. }
                | Error::ToleranceImpossible { degree, .. }
                | Error::ToleranceUndecided { degree, .. },
            ) => V::reduce_to(curve, None, &self.options.with_degree(degree)),
            outcome => outcome,
        };
        outcome.map_err(|error| in_words(&error))
    }

    /// What the page shows, or why there is nothing.
    pub fn answer(&self) -> Result<Solved, String> {
        Ok(match (self.ball_curve()?, self.pieces) {
            (None, None) => Solved::Curve(self.run()?),
            (None, Some(tolerance)) => Solved::Pieces(self.split(tolerance, &self.curve)?),
            (Some(curve), None) => Solved::curve_in_space(&self.reduce(&curve)?, &curve),
            (Some(curve), Some(tolerance)) => {
                Solved::pieces_in_space(&self.split(tolerance, &curve)?, &curve)
            }
        })
    }

    /// The pieces within `tolerance`, or else the closest found that number no more than the most.
    fn split<V: Dimension>(&self, tolerance: f64, curve: &Curve<V>) -> Result<Pieces<V>, String> {
        let within = |tolerance| {
            let settings = Settings::new(tolerance)
                .with_degree(self.options.degree)
                .with_rational(!self.options.polynomial);
            match V::pieces(curve, &settings) {
                Ok(pieces) if pieces.curves.len() <= MOST_PIECES => Ok(pieces),
                Ok(_) => Err(format!("that takes more than {MOST_PIECES} pieces")),
                Err(error) => Err(in_words(&error)),
            }
        };
        let size = size(&self.curve, self.heights.as_deref()).min(f64::MAX);
        let mut steps = vec![tolerance];
        while steps[steps.len() - 1] < size {
            steps.push(steps[steps.len() - 1] * TOLERANCE_STEP);
        }
        let first = steps.partition_point(|&step| step < QUICK_TOLERANCE * size);
        let (finer, coarser) = steps.split_at(first);
        match within(coarser[0]) {
            Ok(pieces) => {
                let finer = finer.iter().rev().map_while(|&step| within(step).ok());
                Ok(finer.last().unwrap_or(pieces))
            }
            // Far from the origin, or for a very winding curve, even that step is too fine.
            Err(reason) => (coarser[1..].iter().find_map(|&step| within(step).ok())).ok_or(reason),
        }
    }
}

impl Job for Solve {
    const KIND: &'static str = "solve";
    type Progress = ();
    type Output = Result<Solved, String>;
}

#[cfg(test)]
mod tests {
    use diskbez::Method;

    use super::*;

    fn example() -> Solve {
        let [.., example] = diskbez::examples::paper();
        Solve::new(example.curve, example.options)
    }

    #[test]
    fn an_unmet_tolerance_gives_the_nearest_curve() {
        for method in [Method::Paper, Method::Fit] {
            let mut job = example();
            (job.tolerance, job.options.method) = (Some(1e-9), method);
            let nearest = job.run().unwrap().error.max;
            let errors = (3..8).map(|degree| {
                let result = diskbez::reduce(&job.curve, &job.options.with_degree(degree));
                result.unwrap().error.max
            });
            assert_eq!(nearest, errors.fold(f64::MAX, f64::min));
        }
    }

    #[test]
    fn any_curve_gets_pieces_or_a_reason() {
        for (disks, has_pieces) in [
            ("1,1;1,1;1,1;1,1", true),
            ("0,0;2,2;0,2;2,0", true),
            ("0,0;3,0;-2,0;1,0", true),
            ("0,0,0,1;1,2,0,1e6;2,-1,0,1;3,0,0,1", true),
            (
                "1e12,0;1000000000001,2;1000000000002,-1;1000000000003,0",
                true,
            ),
            ("0,0;1e150,2e150;2e150,-1e150;3e150,0", true),
            ("-1e308,0;1e308,1e308;0,-1e308;1e308,0", false),
        ] {
            let curve = diskbez_io::link::decode_disks(disks).unwrap();
            let mut job = Solve::new(curve, Options::new(2));
            job.pieces = Some(1e-3);
            let answer = job.answer();
            assert_eq!(answer.is_ok(), has_pieces, "{disks}: {answer:?}");
            if let Ok(Solved::Pieces(pieces)) = answer {
                let profile = pieces.profile(&job.curve);
                assert!(pieces.rms <= pieces.max_error && pieces.spare_radius.is_finite());
                assert!(
                    profile
                        .iter()
                        .all(|gap| (gap.distance + gap.spare).is_finite())
                );
            }
        }
    }

    #[test]
    fn pieces_are_within_a_tolerance_or_else_the_nearest_that_can_be_shown() {
        for (degree, tolerance, is_within) in
            [(3, 1e-5, true), (1, 1e-9, false), (3, 1e-300, false)]
        {
            let mut job = example();
            job.options = Options::new(degree).with_polynomial(true);
            let pieces = job.split(tolerance, &job.curve).unwrap();
            assert_eq!(pieces.max_error <= tolerance, is_within);
            assert!((10..=MOST_PIECES).contains(&pieces.curves.len()));
        }
    }
}
