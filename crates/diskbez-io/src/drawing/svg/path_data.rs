//! The `d` of a `path`.

use std::mem;

use diskbez::Point;
use diskbez::convert::Path;
use svgtypes::{PathParser, PathSegment};

use crate::Error;
use crate::drawing::affine::Affine;
use crate::drawing::fault::Fault;
use crate::drawing::limits;
use crate::drawing::pen::Pen;

/// Each subpath; `None` for one that has no length.
pub(super) fn subpaths(data: &str) -> Result<Vec<Option<Path>>, Fault> {
    let mut paths = Vec::new();
    let mut pen = Pen::new(Point::ZERO);
    let mut has_drawn = false;
    // The degree and last inner control point of the curve before, for `S` and `T` to mirror.
    let mut handle = None;
    let mut points = 0;
    for segment in PathParser::from(data) {
        limits::check_points(points)?;
        // An arc is up to four quadratics.
        points += match segment {
            Ok(PathSegment::EllipticalArc {
                large_arc: true, ..
            }) => 12,
            _ => 2,
        };
        let segment = segment.map_err(|fault| {
            let fault = fault.to_string().replace(char::is_control, " ");
            Error::malformed(format!(
                "cannot read the `d` of this path: {fault}; correct it, or export the file again"
            ))
        })?;
        let at = pen.at();
        let origin = if segment.is_abs() { Point::ZERO } else { at };
        let point = |x, y| origin + Point::new(x, y);
        let before = handle.take();
        let mirrored = |degree| match before {
            Some((same, control)) if same == degree => at + (at - control),
            _ => at,
        };
        let controls = match segment {
            PathSegment::MoveTo { x, y, .. } => {
                let done = mem::replace(&mut pen, Pen::new(point(x, y)));
                if mem::take(&mut has_drawn) {
                    paths.push(finish(done, false)?);
                }
                continue;
            }
            PathSegment::ClosePath { .. } => {
                let next = Pen::new(pen.start());
                paths.push(finish(mem::replace(&mut pen, next), true)?);
                has_drawn = false;
                continue;
            }
            PathSegment::EllipticalArc {
                rx,
                ry,
                x_axis_rotation,
                large_arc,
                sweep,
                x,
                y,
                ..
            } => {
                let radii = Point::new(rx.abs(), ry.abs());
                arc(
                    &mut pen,
                    point(x, y),
                    radii,
                    x_axis_rotation,
                    large_arc,
                    sweep,
                )?;
                Vec::new()
            }
            PathSegment::LineTo { x, y, .. } => vec![point(x, y)],
            PathSegment::HorizontalLineTo { x, .. } => vec![Point::new(origin.x + x, at.y)],
            PathSegment::VerticalLineTo { y, .. } => vec![Point::new(at.x, origin.y + y)],
            PathSegment::Quadratic { x1, y1, x, y, .. } => vec![point(x1, y1), point(x, y)],
            PathSegment::SmoothQuadratic { x, y, .. } => vec![mirrored(2), point(x, y)],
            PathSegment::CurveTo {
                x1,
                y1,
                x2,
                y2,
                x,
                y,
                ..
            } => vec![point(x1, y1), point(x2, y2), point(x, y)],
            PathSegment::SmoothCurveTo { x2, y2, x, y, .. } => {
                vec![mirrored(3), point(x2, y2), point(x, y)]
            }
        };
        if let [.., control, _] = controls[..] {
            handle = Some((controls.len(), control));
        }
        pen.draw(&controls)?;
        has_drawn = true;
    }
    if has_drawn {
        paths.push(finish(pen, false)?);
    }
    Ok(paths)
}

pub(super) fn finish(pen: Pen, close: bool) -> Result<Option<Path>, Fault> {
    (!pen.is_blank()).then(|| pen.finish(close)).transpose()
}

/// An arc given by its ends. As SVG lays down, a radius of 0 makes it a line,
/// and radii too small to reach grow until they do.
pub(super) fn arc(
    pen: &mut Pen,
    to: Point,
    radii: Point,
    degrees: f64,
    large: bool,
    sweep: bool,
) -> Result<(), Fault> {
    if radii.x == 0.0 || radii.y == 0.0 || to == pen.at() {
        return pen.draw(&[to]);
    }
    let (to_axes, from_axes) = (Affine::turn(-degrees), Affine::turn(degrees));
    let chord = to_axes.point(to - pen.at());
    // Of half the sweep. Near a half turn the root would blow rounding up to 1e-8.
    let sine = Point::new(chord.x / radii.x, chord.y / radii.y).length() / 2.0;
    let sine = if sine > 1.0 - 4.0 * f64::EPSILON {
        1.0
    } else {
        sine
    };
    let cosine = ((1.0 - sine) * (1.0 + sine)).sqrt();
    let bulge = if large {
        (1.0 + cosine) / sine
    } else {
        sine / (1.0 + cosine)
    };
    let quarter_turn = Affine::plane([0.0, radii.y / radii.x, -radii.x / radii.y, 0.0, 0.0, 0.0]);
    let conjugate = from_axes * quarter_turn * to_axes;
    pen.elliptical_arc(to, if sweep { bulge } else { -bulge }, &|chord| {
        conjugate.point(chord)
    })
}
