//! The pieces needed to keep the parameter, and the time to find them.

use anyhow::Result;
use diskbez::Point;
use diskbez::convert::{Joins, Position, Settings, Spline, convert_timed};
use diskbez::space::Point3;
use serde::{Deserialize, Serialize};

use crate::measure::{greatest, seconds};
use crate::programs;
use crate::section::{Section, Target, duration, figure};

/// OpenCascade gives C² joins only from degree 5.
const GOALS: [(Joins, usize, &str); 2] =
    [(Joins::C1, 3, "C¹ cubics"), (Joins::C2, 5, "C² quintics")];
/// The tolerances, as shares of the diagonal of the box around a source's control points. The long
/// sources have a like size, so these suit them too.
const SHARES: [(f64, &str); 2] = [(1e-3, "1e-3"), (1e-5, "1e-5")];
const LONG_SPANS: u32 = 200;

/// A spline in space, as OpenCascade is given it.
#[derive(Serialize)]
struct Nurbs {
    degree: usize,
    points: Vec<[f64; 3]>,
    weights: Vec<f64>,
    knots: Vec<f64>,
}

#[derive(Serialize)]
struct Job {
    source: Nurbs,
    ours: Nurbs,
    tolerance: f64,
    degree: usize,
    joins: Joins,
}

/// One tool's results, on one source or several.
#[derive(Clone, Copy, Default, Deserialize)]
struct Outcome {
    pieces: usize,
    seconds: f64,
    /// The greatest sampled distance at equal parameters, as a share of the tolerance.
    error: f64,
}

#[derive(Deserialize)]
struct Answer {
    opencascade: Outcome,
    our_error: f64,
}

pub(super) fn run() -> Result<Section> {
    let planar = beziers::<Point>(include_str!("../../../diskbez/tests/data/cases.json"))?;
    let spatial = beziers::<Point3>(include_str!("../../../diskbez/tests/data/space.json"))?;
    let mut rows = compared("plane", &planar)?;
    rows.extend(compared("space", &spatial)?);
    rows.extend(compared("long", &[helix()?, flight()?])?);

    let mut section = Section::default();
    let cells = |(name, pairs): &(String, Vec<[Outcome; 2]>)| {
        let [theirs, ours] = totals(pairs);
        let [pieces, own_pieces] = [theirs, ours].map(|own| own.pieces.to_string());
        let [time, own_time] = [theirs, ours].map(|own| duration(own.seconds));
        let [error, own_error] = [theirs, ours].map(|own| figure(own.error));
        [
            name.clone(),
            pieces,
            own_pieces,
            time,
            own_time,
            error,
            own_error,
        ]
    };
    section.table(
        [
            "",
            "OpenCascade's pieces",
            "ours",
            "its time",
            "ours",
            "its error",
            "ours",
        ],
        rows.iter().map(cells),
    );
    let share = |[theirs, ours]: [Outcome; 2]| ours.pieces as f64 / theirs.pieces as f64;
    let all: Vec<[Outcome; 2]> = rows.iter().flat_map(|(_, pairs)| pairs).copied().collect();
    let [theirs, ours] = totals(&all);
    let worst_row = greatest(rows.iter().map(|(_, pairs)| share(totals(pairs))));
    let worst_case = greatest(all.iter().copied().map(share));
    section.targets([
        Target::unitless("pieces ÷ OpenCascade's, worst row", worst_row, 0.75),
        Target::unitless("pieces ÷ OpenCascade's, worst case", worst_case, 1.0),
        Target::unitless(
            "time with the proof ÷ OpenCascade's",
            ours.seconds / theirs.seconds,
            2.0,
        ),
        Target::unitless("our error, as OpenCascade samples it", ours.error, 1.0),
    ]);
    Ok(section)
}

/// For each goal and tolerance: a name, and OpenCascade's outcome and ours on each source.
fn compared<V: Position>(
    name: &str,
    sources: &[Spline<V>],
) -> Result<Vec<(String, Vec<[Outcome; 2]>)>> {
    let mut rows = Vec::new();
    for (joins, degree, goal) in GOALS {
        for (share, shown) in SHARES {
            let (mut jobs, mut ours) = (Vec::new(), Vec::new());
            for spline in sources {
                let [min, max] = spline.paths()[0].extent();
                let settings = Settings::new(share * min.distance(max)).with_degree(degree);
                let convert = || convert_timed(&spline.trajectories()[0], &settings, joins);
                let timed = convert()?;
                ours.push((timed.trajectory.ranges().len(), seconds(convert)));
                jobs.push(Job {
                    source: spline.into(),
                    ours: (&timed.spline).into(),
                    tolerance: settings.tolerance,
                    degree,
                    joins,
                });
            }
            let answers: Vec<Answer> = programs::peers("timed.py", &jobs)?;
            let pair = |(answer, (pieces, seconds)): (Answer, (usize, f64))| {
                let error = answer.our_error;
                [
                    answer.opencascade,
                    Outcome {
                        pieces,
                        seconds,
                        error,
                    },
                ]
            };
            let pairs = answers.into_iter().zip(ours).map(pair);
            rows.push((format!("{name}, {goal}, {shown}"), pairs.collect()));
        }
    }
    Ok(rows)
}

fn totals(pairs: &[[Outcome; 2]]) -> [Outcome; 2] {
    [0, 1].map(|tool| {
        pairs.iter().fold(Outcome::default(), |sum, pair| Outcome {
            pieces: sum.pieces + pair[tool].pieces,
            seconds: sum.seconds + pair[tool].seconds,
            error: sum.error.max(pair[tool].error),
        })
    })
}

/// The centre curves of a file of cases, each as a spline of one span.
fn beziers<V: Position + for<'de> Deserialize<'de>>(cases: &str) -> Result<Vec<Spline<V>>> {
    let spline = |mut case: serde_json::Value| {
        let points: Vec<V> = serde_json::from_value(case["curve"]["points"].take())?;
        let weights = serde_json::from_value(case["curve"]["weights"].take())?;
        let knots = [0.0, 1.0].map(|knot| vec![knot; points.len()]).concat();
        Ok(Spline::from_controls(
            points.len() - 1,
            points,
            weights,
            knots,
        )?)
    };
    let cases: Vec<serde_json::Value> = serde_json::from_str(cases)?;
    cases.into_iter().map(spline).collect()
}

/// Sixteen turns.
fn helix() -> Result<Spline<Point3>> {
    long(|step| Point3::new((0.5 * step).cos(), (0.5 * step).sin(), 0.01 * step))
}

/// A wandering flight from rest to rest.
fn flight() -> Result<Spline<Point3>> {
    long(|step| {
        let step = step.clamp(3.0, f64::from(LONG_SPANS + 3));
        let wave = |slow: f64, quick: f64| (slow * step).sin() + 0.3 * (quick * step).sin();
        Point3::new(wave(0.11, 0.83), wave(0.17, 1.31), 0.5 * wave(0.07, 0.59))
    })
}

/// A clamped spline of degree 7 with simple knots, which is the form of a path of least snap.
fn long(point: impl Fn(f64) -> Point3) -> Result<Spline<Point3>> {
    const DEGREE: u32 = 7;
    let points = (0..LONG_SPANS + DEGREE).map(|index| point(index.into()));
    let knot = |index: u32| f64::from(index.saturating_sub(DEGREE).min(LONG_SPANS));
    let knots = (0..=LONG_SPANS + 2 * DEGREE).map(knot).collect();
    Ok(Spline::from_controls(
        DEGREE as usize,
        points.collect(),
        Vec::new(),
        knots,
    )?)
}

impl<V: Position> From<&Spline<V>> for Nurbs {
    fn from(spline: &Spline<V>) -> Self {
        let along = |point: V, axis| {
            if axis < V::DIMENSION {
                point.along(axis)
            } else {
                0.0
            }
        };
        let points = spline.points().iter();
        Self {
            degree: spline.degree(),
            points: points
                .map(|&point| [0, 1, 2].map(|axis| along(point, axis)))
                .collect(),
            weights: spline.weights().to_vec(),
            knots: spline.knots().to_vec(),
        }
    }
}
