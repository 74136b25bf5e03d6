//! The time of one reduction in space, beside one in the plane.

use anyhow::{Result, bail};
use diskbez::space::{self, BallCurve, Point3};
use diskbez::{Curve, Method, Point};
use diskbez_io::space::AnyCurve;
use serde_json::Value;

use crate::cases::{self, Case};
use crate::measure::{median, seconds};
use crate::section::{Section, Target, duration, figure};

/// Space may take this many times the plane's time.
const LIMIT: f64 = 2.0;

/// At right angles, and with no coordinate to spare.
const RIGHT: Point3 = Point3::new(2.0 / 7.0, 3.0 / 7.0, 6.0 / 7.0);
const UP: Point3 = Point3::new(3.0 / 7.0, -6.0 / 7.0, 2.0 / 7.0);

pub(super) fn run() -> Result<Section> {
    let (twisted, turned) = (twisted()?, turned()?);
    let (mut rows, mut worst) = (Vec::new(), 0.0f64);
    for &method in Method::ALL {
        let [(time, against_top), (_, against_own)] =
            [timed(&twisted, method)?, timed(&turned, method)?];
        worst = worst.max(against_top).max(against_own);
        rows.push([
            format!("`{method}`"),
            duration(time),
            figure(against_top),
            figure(against_own),
        ]);
    }
    let mut section = Section::default();
    section.table(
        [
            "measured and proved",
            "median in space",
            "÷ its view from above",
            "a planar case, turned ÷ itself",
        ],
        rows,
    );
    section.targets([Target::unitless(
        "space ÷ the plane, the greatest of those",
        worst,
        LIMIT,
    )]);
    Ok(section)
}

/// The median time in space, and the median of its ratio to the plane's.
fn timed(cases: &[(Case, BallCurve)], method: Method) -> Result<(f64, f64)> {
    let (mut times, mut ratios) = (Vec::new(), Vec::new());
    for (case, in_space) in cases {
        let options = case.options(method);
        // A failure is an error, not a quick answer.
        diskbez::reduce(&case.curve, &options)?;
        space::reduce(in_space, &options)?;
        let time = seconds(|| space::reduce(in_space, &options));
        times.push(time);
        ratios.push(time / seconds(|| diskbez::reduce(&case.curve, &options)));
    }
    Ok((median(times), median(ratios)))
}

/// The core's cases in space, each after its view from above.
fn twisted() -> Result<Vec<(Case, BallCurve)>> {
    const CASES: &str = include_str!("../../../diskbez/tests/data/space.json");
    let with_top_view = |mut case: Value| {
        let AnyCurve::Space(curve) = diskbez_io::space::read_curve(&case["curve"].to_string())?
        else {
            bail!("{} is planar", case["name"]);
        };
        case["curve"] = serde_json::to_value(curve.top_view())?;
        Ok((serde_json::from_value(case)?, curve))
    };
    let cases: Vec<Value> = serde_json::from_str(CASES)?;
    cases.into_iter().map(with_top_view).collect()
}

/// The planar cases, each with its curve in a slanted plane.
fn turned() -> Result<Vec<(Case, BallCurve)>> {
    let turn = |curve: &Curve| {
        let place = |point: &Point| RIGHT * point.x + UP * point.y;
        let points = curve.points().iter().map(place).collect();
        BallCurve::in_space(points, curve.weights().to_vec(), curve.radii().to_vec())
    };
    let with_turned = |case: Case| Ok(turn(&case.curve).map(|curve| (case, curve))?);
    cases::all()?.into_iter().map(with_turned).collect()
}
