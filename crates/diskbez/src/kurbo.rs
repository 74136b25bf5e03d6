//! Conversions to and from kurbo's types. kurbo has no radii, so they are 0 on the way in and are
//! dropped on the way out.

use alloc::vec::Vec;

use kurbo::{BezPath, CubicBez, Line, ParamCurve, PathEl, PathSeg, QuadBez};

use crate::convert::Path;
use crate::{Curve, Error, Point};

impl From<kurbo::Point> for Point {
    fn from(point: kurbo::Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl From<Point> for kurbo::Point {
    fn from(point: Point) -> Self {
        Self::new(point.x, point.y)
    }
}

impl TryFrom<PathSeg> for Curve {
    type Error = Error;

    fn try_from(segment: PathSeg) -> Result<Self, Error> {
        let points: &[kurbo::Point] = match segment {
            PathSeg::Line(line) => &[line.p0, line.p1],
            PathSeg::Quad(quad) => &[quad.p0, quad.p1, quad.p2],
            PathSeg::Cubic(cubic) => &[cubic.p0, cubic.p1, cubic.p2, cubic.p3],
        };
        Self::polynomial(points.iter().map(|&point| point.into()).collect())
    }
}

/// Only a polynomial curve of degree 3 or less has such a form.
impl TryFrom<&Curve> for PathSeg {
    type Error = Error;

    fn try_from(curve: &Curve) -> Result<Self, Error> {
        let polynomial = curve.is_polynomial();
        match *curve.points() {
            [a, b] if polynomial => Ok(Line::new(a, b).into()),
            [a, b, c] if polynomial => Ok(QuadBez::new(a, b, c).into()),
            [a, b, c, d] if polynomial => Ok(CubicBez::new(a, b, c, d).into()),
            _ => Err(Error::NotCubic {
                degree: curve.degree(),
            }),
        }
    }
}

impl TryFrom<&Path> for BezPath {
    type Error = Error;

    fn try_from(path: &Path) -> Result<Self, Error> {
        let segments: Vec<PathSeg> = path
            .pieces()
            .iter()
            .map(PathSeg::try_from)
            .collect::<Result<_, _>>()?;
        let start = segments
            .first()
            .map(|segment| PathEl::MoveTo(segment.start()));
        let close = path.closed().then_some(PathEl::ClosePath);
        Ok(start
            .into_iter()
            .chain(segments.iter().map(PathSeg::as_path_el))
            .chain(close)
            .collect())
    }
}

impl Path {
    /// One path for each subpath of a kurbo path that draws anything.
    ///
    /// ```
    /// use diskbez::convert::{Path, Settings, convert};
    /// use kurbo::{BezPath, Circle, Shape};
    ///
    /// let circle = Circle::new((0.0, 0.0), 10.0).to_path(1e-6);
    /// let paths = Path::from_kurbo(&circle)?;
    /// let quadratics = convert(&paths[0], &Settings::new(0.01).with_degree(2))?;
    /// let outline = BezPath::try_from(&quadratics.path)?;
    /// assert!((outline.area() / circle.area() - 1.0).abs() < 0.002);
    /// assert!(Path::from_kurbo(&outline)?[0].closed());
    /// # Ok::<(), diskbez::Error>(())
    /// ```
    pub fn from_kurbo(path: &BezPath) -> Result<Vec<Self>, Error> {
        let (mut paths, mut pieces) = (Vec::new(), Vec::new());
        let mut finish = |pieces: &mut Vec<Curve>, closed: bool| {
            if !pieces.is_empty() {
                paths.push(Self::new(core::mem::take(pieces), closed)?);
            }
            Ok::<(), Error>(())
        };
        let (mut start, mut pen) = (kurbo::Point::ZERO, kurbo::Point::ZERO);
        for element in path {
            let segment: Option<PathSeg> = match element {
                PathEl::MoveTo(to) => {
                    finish(&mut pieces, false)?;
                    start = to;
                    None
                }
                PathEl::LineTo(to) => Some(Line::new(pen, to).into()),
                PathEl::QuadTo(via, to) => Some(QuadBez::new(pen, via, to).into()),
                PathEl::CurveTo(first, second, to) => {
                    Some(CubicBez::new(pen, first, second, to).into())
                }
                PathEl::ClosePath => (pen != start).then(|| Line::new(pen, start).into()),
            };
            pieces.extend(segment.map(Curve::try_from).transpose()?);
            pen = element.end_point().unwrap_or(start);
            if element == PathEl::ClosePath {
                finish(&mut pieces, true)?;
            }
        }
        finish(&mut pieces, false)?;
        Ok(paths)
    }
}
