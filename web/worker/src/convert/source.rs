//! What the page says of a drawing as it was read.

use diskbez::space::Point3;
use diskbez::{Bounds, Curve};
use diskbez_io::drawing::{self, Drawing, View};
use diskbez_protocol::{Format, Source};

/// The size is measured to this share of the diagonal, which is finer than its four figures.
const ACCURACY: f64 = 1e-6;

/// `picture` is the drawing in its `view`.
pub(super) fn describe(drawing: &Drawing, picture: &Drawing, view: &View) -> Source {
    let unit = match drawing.unit.map(|unit| unit.to_string()).as_deref() {
        None => "the drawing’s units",
        Some("in") => "inches",
        Some("ft") => "feet",
        Some(name) => name,
    }
    .to_owned();
    Source {
        format: match drawing.format {
            drawing::Format::Dxf => Format::Dxf,
            drawing::Format::Svg => Format::Svg,
            _ => Format::Json,
        },
        suggested_tolerance: drawing.default_tolerance(),
        size: match view.is_oblique {
            true => sides_in_space(drawing),
            false => sides(picture.elements.iter().flat_map(|own| own.path.pieces())),
        }
        .map_or_else(String::new, |sides| size(drawing, &sides, &unit)),
        unit,
        rests_on_pixels: drawing.rests_on_pixels(),
    }
}

fn size(drawing: &Drawing, sides: &[f64], unit: &str) -> String {
    let sides = |scale: f64| {
        let side = |&side: &f64| {
            let side: f64 = format!("{:.3e}", side * scale).parse().unwrap_or(side);
            format!("{side:?}").trim_end_matches(".0").to_owned()
        };
        sides.iter().map(side).collect::<Vec<_>>().join(" × ")
    };
    match drawing.unit {
        None => format!("{} units", sides(1.0)),
        Some(own) if own.name().is_some() => format!("{} {unit}", sides(1.0)),
        Some(own) => format!("{} units, or {} mm", sides(1.0), sides(own.millimetres())),
    }
}

/// Its width, depth and height.
fn sides_in_space(drawing: &Drawing) -> Option<Vec<f64>> {
    let paths = drawing.elements.iter().map(|own| own.path_in_space().ok());
    let paths: Vec<_> = paths.collect::<Option<_>>()?;
    let seen = |up: [f64; 3]| {
        let pieces = paths.iter().flat_map(|path| path.pieces());
        let shadows = pieces.map(|piece| piece.shadow(Point3::new(1.0, 0.0, 0.0), up.into()).ok());
        sides(shadows.collect::<Option<Vec<_>>>()?.iter())
    };
    let (top, front) = (seen([0.0, 1.0, 0.0])?, seen([0.0, 0.0, 1.0])?);
    Some(vec![top[0], top[1], front[1]])
}

/// The width and height of the curves themselves, which their control points may stand well outside.
fn sides<'a>(pieces: impl Iterator<Item = &'a Curve> + Clone) -> Option<Vec<f64>> {
    let ends = |piece: &Curve| [0, piece.degree()].map(|index| piece.points()[index]);
    let mut extent = Bounds::around(pieces.clone().flat_map(ends))?;
    let step = ACCURACY * Bounds::around(pieces.clone().map(Curve::bounds))?.diagonal();
    for piece in pieces {
        let hull = piece
            .points()
            .iter()
            .fold(extent, |all, &at| all.union(at.into()));
        if hull != extent {
            let points = piece.flatten(step).into_iter().map(|(_, disk)| disk.centre);
            extent = points.fold(extent, |all, at| all.union(at.into()));
        }
    }
    Some(vec![
        extent.max.x - extent.min.x,
        extent.max.y - extent.min.y,
    ])
}
