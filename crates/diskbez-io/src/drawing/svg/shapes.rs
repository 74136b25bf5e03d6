//! The outlines of SVG's shapes, in their own coordinates.

use diskbez::Point;
use diskbez::convert::Path;
use svgtypes::NumberListParser;

use super::cascade::Declared;
use super::path_data::{self, finish};
use super::viewport::{Ruler, unreadable};
use crate::drawing::fault::Fault;
use crate::drawing::limits;
use crate::drawing::pen::{Pen, QUARTER};

pub(super) const KINDS: [&str; 7] = [
    "path", "rect", "circle", "ellipse", "line", "polyline", "polygon",
];

/// Each subpath of a shape of one of [`KINDS`]; `None` for one that has no length.
pub(super) fn outline(
    kind: &str,
    declared: &Declared<'_>,
    ruler: Ruler,
) -> Result<Vec<Option<Path>>, Fault> {
    let point = |names| ruler.point(declared, names);
    let path = match kind {
        "path" => return path_data::subpaths(path_text(declared.get("d").unwrap_or_default())),
        "rect" => rectangle(
            point(["x", "y"])?,
            point(["width", "height"])?,
            radii(declared, ruler)?,
        )?,
        "circle" => ellipse(point(["cx", "cy"])?, point(["r", "r"])?)?,
        "ellipse" => ellipse(point(["cx", "cy"])?, radii(declared, ruler)?)?,
        "line" => straight(&[point(["x1", "y1"])?, point(["x2", "y2"])?], false)?,
        _ => straight(
            &corners(declared.get("points").unwrap_or_default())?,
            kind == "polygon",
        )?,
    };
    Ok(vec![path])
}

/// CSS wraps the data in `path("…")`.
fn path_text(value: &str) -> &str {
    match value.strip_prefix("path(") {
        Some(quoted) => quoted.trim_matches(['"', '\'', ')', ' ']),
        None if value == "none" => "",
        None => value,
    }
}

/// One radius stands for both.
fn radii(declared: &Declared<'_>, ruler: Ruler) -> Result<Point, Fault> {
    let radius = |name| {
        ruler
            .length(declared, name)
            .map(|length| length.filter(|&length| length >= 0.0))
    };
    let (x, y) = (radius("rx")?, radius("ry")?);
    Ok(Point::new(x.or(y).unwrap_or(0.0), y.or(x).unwrap_or(0.0)))
}

fn corners(text: &str) -> Result<Vec<Point>, Fault> {
    let numbers = NumberListParser::from(text).take(limits::MAX_POINTS + 1);
    let numbers: Vec<f64> = numbers
        .collect::<Result<_, _>>()
        .map_err(|_| unreadable("points", text))?;
    limits::check_points(numbers.len())?;
    match numbers.as_chunks() {
        (pairs, []) => Ok(pairs.iter().copied().map(Point::from).collect()),
        _ => Err(unreadable("points", text).into()),
    }
}

fn straight(corners: &[Point], close: bool) -> Result<Option<Path>, Fault> {
    let mut pen = Pen::new(corners.first().copied().unwrap_or(Point::ZERO));
    for &corner in corners {
        pen.draw(&[corner])?;
    }
    finish(pen, close)
}

fn ellipse(centre: Point, radii: Point) -> Result<Option<Path>, Fault> {
    if radii.x <= 0.0 || radii.y <= 0.0 {
        return Ok(None);
    }
    let (across, down) = (Point::new(radii.x, 0.0), Point::new(0.0, radii.y));
    let mut pen = Pen::new(centre + across);
    for step in [down, -across, -down, across] {
        quarter(&mut pen, centre + step, radii)?;
    }
    finish(pen, true)
}

fn rectangle(min: Point, size: Point, radii: Point) -> Result<Option<Path>, Fault> {
    if size.x <= 0.0 || size.y <= 0.0 {
        return Ok(None);
    }
    let max = min + size;
    if radii.x == 0.0 || radii.y == 0.0 {
        return straight(
            &[min, Point::new(max.x, min.y), max, Point::new(min.x, max.y)],
            true,
        );
    }
    let radii = Point::new(radii.x.min(size.x / 2.0), radii.y.min(size.y / 2.0));
    // Where the corners meet, rounding must leave no sliver of an edge between them.
    let edge = |from: f64, to: f64, radius: f64, side: f64| {
        (
            from + radius,
            if 2.0 * radius < side {
                to - radius
            } else {
                from + radius
            },
        )
    };
    let (left, right) = edge(min.x, max.x, radii.x, size.x);
    let (top, bottom) = edge(min.y, max.y, radii.y, size.y);
    let mut pen = Pen::new(Point::new(left, min.y));
    for (edge_end, corner_end) in [
        ([right, min.y], [max.x, top]),
        ([max.x, bottom], [right, max.y]),
        ([left, max.y], [min.x, bottom]),
        ([min.x, top], [left, min.y]),
    ] {
        pen.draw(&[edge_end.into()])?;
        quarter(&mut pen, corner_end.into(), radii)?;
    }
    finish(pen, true)
}

fn quarter(pen: &mut Pen, to: Point, radii: Point) -> Result<(), Fault> {
    pen.elliptical_arc(to, QUARTER, &|chord| {
        Point::new(-chord.y / radii.y * radii.x, chord.x / radii.x * radii.y)
    })
}
