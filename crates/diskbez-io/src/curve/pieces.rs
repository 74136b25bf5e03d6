//! One curve as a chain of pieces of low degree.

use diskbez::convert::{Joins, Path, Settings, Trajectory, convert, convert_timed};
use diskbez::space::{BallCurve, Point3};
use diskbez::{Curve, Disk, Gap, Point};
use serde::{Deserialize, Serialize};

use crate::space::{Dimension, Orbit};

/// Steps of Simpson's rule on each matched part, on which the distance swings a few times at most.
const SIMPSON_STEPS: u16 = 64;
/// About one for every other pixel of a plot.
const PLOT_SAMPLES: f64 = 320.0;
/// The distance swings a few times along each piece, however short it is.
const PLOT_SAMPLES_PER_PIECE: f64 = 16.0;

/// The pieces that stand for one curve. Each is proved to enclose its stretch of the original, at
/// [matched](Self::matching) parameters.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
#[serde(bound(deserialize = "Curve<V>: Deserialize<'de>"))]
pub struct Pieces<V = Point> {
    /// In order, each starting exactly where the last one ended. Their radii are their envelopes.
    pub curves: Vec<Curve<V>>,
    /// A proved upper bound on the distance between the centres.
    pub max_error: f64,
    /// The root mean square of that distance over t. It is measured.
    pub rms: f64,
    /// The mean over t of a piece's radius less the original's. It is measured.
    pub spare_radius: f64,
    /// The parts that run through the original from t = 0 to 1.
    pub matching: Vec<MatchedPart>,
}

/// A stretch of the original, and the part of one piece that stands for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct MatchedPart {
    /// The index of the piece.
    pub piece: usize,
    /// The range of the original's t.
    pub range: [f64; 2],
    /// The piece's parameter over that range, as the Bernstein coefficients of a polynomial.
    pub values: Vec<f64>,
}

impl Pieces {
    /// Replaces `original` by few pieces that meet `settings`.
    ///
    /// ```
    /// use diskbez::{convert::Settings, examples};
    ///
    /// let [.., example] = examples::paper();
    /// let cubics = diskbez_io::Pieces::new(&example.curve, &Settings::new(0.01))?;
    /// assert!(cubics.curves.len() > 1 && cubics.max_error <= 0.01);
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    pub fn new(original: &Curve, settings: &Settings) -> Result<Self, diskbez::Error> {
        let converted = convert(&Path::from(original.clone()), settings)?;
        let matching = converted.matching.into_iter().map(|part| MatchedPart {
            piece: part.piece,
            range: part.range,
            values: part.values,
        });
        let curves = converted.path.into_pieces();
        Ok(Self::measured(
            original,
            curves,
            converted.max_error,
            matching.collect(),
        ))
    }

    /// The disk that is matched to the original's `t`.
    pub fn disk_at(&self, t: f64) -> Disk {
        let index = self.matching.partition_point(|part| part.range[1] < t);
        let part = &self.matching[index.min(self.matching.len() - 1)];
        let [start, end] = part.range;
        // `max` also replaces the NaN of a part with no length.
        self.curves[part.piece].eval(part.parameter(((t - start) / (end - start)).max(0.0)))
    }

    /// Undoes [`top_view`](Pieces::top_view), given the heights of each piece.
    #[doc(hidden)]
    pub fn lifted(&self, heights: &[Vec<f64>]) -> Result<Pieces<Point3>, diskbez::Error> {
        let lift = |(index, curve): (usize, &Curve)| {
            curve.lifted(heights.get(index).map_or(&[], Vec::as_slice))
        };
        let curves = self.curves.iter().enumerate().map(lift);
        Ok(self.with_curves(curves.collect::<Result<_, _>>()?))
    }
}

impl Pieces<Point3> {
    /// [`Pieces::new`] in space. These pieces keep the original's parameter, and join with C¹
    /// continuity from degree 2 up.
    pub fn in_space(original: &BallCurve, settings: &Settings) -> Result<Self, diskbez::Error> {
        let timed = convert_timed(&Trajectory::from(original.clone()), settings, Joins::C1)?;
        let part = |(piece, range)| MatchedPart {
            piece,
            range,
            values: vec![0.0, 1.0],
        };
        let matching = timed.trajectory.ranges().enumerate().map(part).collect();
        let curves = timed.trajectory.into_path().into_pieces();
        Ok(Self::measured(original, curves, timed.max_error, matching))
    }

    /// Their x and y alone. The figures stay those of the curves in space.
    #[doc(hidden)]
    pub fn top_view(&self) -> Pieces {
        self.with_curves(self.curves.iter().map(BallCurve::top_view).collect())
    }
}

impl<V: Dimension> Pieces<V> {
    /// What a picture shows. The figures stay those of the curves themselves.
    #[doc(hidden)]
    pub fn shadow(&self, orbit: Orbit) -> Pieces {
        self.with_curves(
            self.curves
                .iter()
                .map(|curve| V::seen(curve, orbit))
                .collect(),
        )
    }

    fn with_curves<W>(&self, curves: Vec<Curve<W>>) -> Pieces<W> {
        Pieces {
            curves,
            max_error: self.max_error,
            rms: self.rms,
            spare_radius: self.spare_radius,
            matching: self.matching.clone(),
        }
    }

    fn measured(
        original: &Curve<V>,
        curves: Vec<Curve<V>>,
        max_error: f64,
        matching: Vec<MatchedPart>,
    ) -> Self {
        let mut pieces = Self {
            curves,
            max_error,
            rms: 0.0,
            spare_radius: 0.0,
            matching,
        };
        pieces.measure(original);
        pieces
    }

    fn measure(&mut self, original: &Curve<V>) {
        // Distances are squared in this unit, so that none overflows.
        let unit = self.max_error.max(f64::MIN_POSITIVE);
        let (mut squares, mut spare) = (0.0, 0.0);
        for part in &self.matching {
            let third = (part.range[1] - part.range[0]) / f64::from(3 * SIMPSON_STEPS);
            for step in 0..=SIMPSON_STEPS {
                let weight = match step {
                    0 | SIMPSON_STEPS => third,
                    _ if step % 2 == 1 => 4.0 * third,
                    _ => 2.0 * third,
                };
                let gap = part.gap(
                    f64::from(step) / f64::from(SIMPSON_STEPS),
                    |t| V::eval(original, t),
                    |t| V::eval(&self.curves[part.piece], t),
                );
                let distance = (gap.distance / unit).min(1.0);
                squares += weight * distance * distance;
                spare += weight * gap.spare;
            }
        }
        (self.rms, self.spare_radius) = (squares.sqrt().min(1.0) * self.max_error, spare);
    }

    /// The highest degree of a piece.
    pub fn degree(&self) -> usize {
        self.curves.iter().map(Curve::degree).max().unwrap_or(0)
    }

    /// The original's t at the start of each piece, and last 1.
    pub fn knots(&self) -> Vec<f64> {
        let mut knots = Vec::new();
        for part in &self.matching {
            if part.piece == knots.len() {
                knots.push(part.range[0]);
            }
        }
        knots.push(1.0);
        knots
    }

    /// The distance and the spare radius, close enough together to plot. A joint comes twice, as
    /// each piece has its own radius there.
    pub fn profile(&self, original: &Curve<V>) -> Vec<Gap> {
        let (mut profile, original) = (Vec::new(), original.evaluator());
        for part in &self.matching {
            let piece = self.curves[part.piece].evaluator();
            let of_piece = part.values[part.values.len() - 1] - part.values[0];
            let steps = (PLOT_SAMPLES * (part.range[1] - part.range[0]))
                .max(PLOT_SAMPLES_PER_PIECE * of_piece) as u16
                + 1;
            for step in 0..=steps {
                profile.push(part.gap(f64::from(step) / f64::from(steps), &original, &piece));
            }
        }
        profile
    }
}

impl MatchedPart {
    /// How the curves stand at this `share` of the range, given each one's centre and radius.
    fn gap<V: Dimension>(
        &self,
        share: f64,
        original: impl Fn(f64) -> (V, f64),
        piece: impl Fn(f64) -> (V, f64),
    ) -> Gap {
        let t = (1.0 - share) * self.range[0] + share * self.range[1];
        let ((own_centre, own_radius), (centre, radius)) =
            (original(t), piece(self.parameter(share)));
        Gap {
            t,
            distance: own_centre.distance(centre),
            spare: radius - own_radius,
        }
    }

    /// The piece's parameter at this `share` of the range, by de Casteljau's algorithm.
    fn parameter(&self, share: f64) -> f64 {
        let mut values = self.values.clone();
        for last in (1..values.len()).rev() {
            for index in 0..last {
                values[index] += share * (values[index + 1] - values[index]);
            }
        }
        values[0]
    }
}
