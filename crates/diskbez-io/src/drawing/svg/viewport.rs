//! Lengths, viewports and the page.

use diskbez::Point;
use roxmltree::Node;
use svgtypes::{Align, AspectRatio, Length, LengthUnit, ViewBox};

use super::cascade::Declared;
use crate::drawing::Unit;
use crate::drawing::affine::Affine;
use crate::drawing::fault::Fault;
use crate::drawing::model::Page;
use crate::error::{Error, quote};

const PIXELS_PER_INCH: f64 = 96.0;

/// What relative lengths are measured against.
#[derive(Clone, Copy)]
pub(super) struct Ruler {
    /// The size of the nearest viewport.
    pub(super) viewport: Point,
    pub(super) font_size: f64,
}

impl Ruler {
    /// A browser's, for a picture that states no size.
    pub(super) const DEFAULT: Self = Self {
        viewport: Point::new(300.0, 150.0),
        font_size: 16.0,
    };

    /// The length that the element declares as `name`, in user units; `None` if it has none.
    pub(super) fn length(self, declared: &Declared<'_>, name: &str) -> Result<Option<f64>, Fault> {
        let whole = match name {
            "x" | "x1" | "x2" | "cx" | "rx" | "width" => self.viewport.x,
            "y" | "y1" | "y2" | "cy" | "ry" | "height" => self.viewport.y,
            _ => self.diagonal(),
        };
        let written = declared.get(name).filter(|&text| text != "auto");
        written
            .map(|text| {
                self.measure(text, whole)
                    .ok_or_else(|| unreadable(name, text).into())
            })
            .transpose()
    }

    /// The point that the element declares under two names; each is 0 if left out.
    pub(super) fn point(self, declared: &Declared<'_>, [x, y]: [&str; 2]) -> Result<Point, Fault> {
        Ok(Point::new(
            self.length(declared, x)?.unwrap_or(0.0),
            self.length(declared, y)?.unwrap_or(0.0),
        ))
    }

    /// What 100% is for a length in no one direction.
    pub(super) fn diagonal(self) -> f64 {
        self.viewport.length() / std::f64::consts::SQRT_2
    }

    pub(super) fn measure(self, text: &str, whole: f64) -> Option<f64> {
        let text = text.to_ascii_lowercase();
        match text.strip_suffix("rem") {
            // svgtypes does not know this unit, which icons for the web are often sized in.
            Some(number) => Self::DEFAULT.resolve(format!("{number}em").parse().ok()?, whole),
            None => self.resolve(text.parse().ok()?, whole),
        }
    }

    pub(super) fn resolve(self, Length { number, unit }: Length, whole: f64) -> Option<f64> {
        let length = match unit {
            LengthUnit::None | LengthUnit::Px => number,
            LengthUnit::Em => number * self.font_size,
            LengthUnit::Ex => number * self.font_size / 2.0,
            LengthUnit::In => number * PIXELS_PER_INCH,
            LengthUnit::Cm => number * PIXELS_PER_INCH / 2.54,
            LengthUnit::Mm => number * PIXELS_PER_INCH / 25.4,
            LengthUnit::Pt => number * PIXELS_PER_INCH / 72.0,
            LengthUnit::Pc => number * PIXELS_PER_INCH / 6.0,
            LengthUnit::Percent => number * whole / 100.0,
        };
        length.is_finite().then_some(length)
    }
}

pub(super) fn unreadable(name: &str, text: &str) -> Error {
    Error::malformed(format!(
        "cannot read {} as a value of `{name}`; correct it, or export the file again",
        quote(text)
    ))
}

/// The map from inside an `svg` or `symbol` of the given size, and that size as seen from inside.
pub(super) fn enter(node: Node<'_, '_>, size: Point) -> Result<(Affine, Point), Error> {
    let Some(view) = view_box(node)? else {
        return Ok((Affine::IDENTITY, size));
    };
    let ratio = node
        .attribute("preserveAspectRatio")
        .and_then(|text| text.parse().ok());
    let AspectRatio { align, slice, .. } = ratio.unwrap_or_default();
    let (x, y) = (size.x / view.w, size.y / view.h);
    let (x, y) = match (align, slice) {
        (Align::None, _) => (x, y),
        (_, true) => (x.max(y), x.max(y)),
        (_, false) => (x.min(y), x.min(y)),
    };
    let (across, down) = match align {
        Align::None | Align::XMinYMin => (0.0, 0.0),
        Align::XMidYMin => (0.5, 0.0),
        Align::XMaxYMin => (1.0, 0.0),
        Align::XMinYMid => (0.0, 0.5),
        Align::XMidYMid => (0.5, 0.5),
        Align::XMaxYMid => (1.0, 0.5),
        Align::XMinYMax => (0.0, 1.0),
        Align::XMidYMax => (0.5, 1.0),
        Align::XMaxYMax => (1.0, 1.0),
    };
    let left = (size.x - view.w * x) * across - view.x * x;
    let top = (size.y - view.h * y) * down - view.y * y;
    Ok((
        Affine::plane([x, 0.0, 0.0, y, left, top]),
        Point::new(view.w, view.h),
    ))
}

fn view_box(node: Node<'_, '_>) -> Result<Option<ViewBox>, Error> {
    let read = |text: &str| text.parse().map_err(|_| unreadable("viewBox", text));
    node.attribute("viewBox")
        .filter(|text| !text.trim().is_empty())
        .map(read)
        .transpose()
}

/// The page that the root describes, the true length of its unit, and its size in that unit.
pub(super) fn page(
    root: Node<'_, '_>,
    declared: &Declared<'_>,
) -> Result<(Page, Option<Unit>, Point), Error> {
    let mut attributes = Vec::new();
    let mut side = |name: &'static str| {
        // What a window or a page around the picture decides, as in `calc(…)`, is no physical size.
        let is_relative = |text: &str| {
            let endings = ["%", "vw", "vh", "vmin", "vmax", "-content", ")"];
            matches!(text, "" | "auto") || endings.iter().any(|end| text.ends_with(end))
        };
        let written = [declared.get(name), root.attribute(name)];
        let Some(text) = written
            .into_iter()
            .flatten()
            .map(str::trim)
            .find(|text| !is_relative(text))
        else {
            return Ok(None);
        };
        attributes.push((name, text.to_owned()));
        let pixels = Ruler::DEFAULT
            .measure(text, 0.0)
            .filter(|&pixels| pixels > 0.0);
        pixels.map(Some).ok_or_else(|| unreadable(name, text))
    };
    let (width, height) = (side("width")?, side("height")?);
    for name in ["viewBox", "preserveAspectRatio"] {
        attributes.extend(root.attribute(name).map(|text| (name, text.to_owned())));
    }
    let view = view_box(root)?;
    let has_true_size = view.is_none() || width.or(height).is_some();
    let size = match (width, height, view) {
        (Some(width), Some(height), _) => Point::new(width, height),
        (Some(width), None, Some(view)) => Point::new(width, width * view.h / view.w),
        (None, Some(height), Some(view)) => Point::new(height * view.w / view.h, height),
        (None, None, Some(view)) => Point::new(view.w, view.h),
        (_, _, None) => Point::new(
            width.unwrap_or(Ruler::DEFAULT.viewport.x),
            height.unwrap_or(Ruler::DEFAULT.viewport.y),
        ),
    };
    let (map, inside) = enter(root, size)?;
    let [x, _, _, y, left, top] = map.seen_from_above();
    let page = Page {
        attributes,
        bottom_left: Point::new(-left / x, (size.y - top) / y),
        stretch: y / x,
        unitless_size: (!has_true_size).then_some(size),
    };
    // Twelve figures undo the rounding of the trip through pixels, so that 1 mm is 1.
    let millimetres = format!("{:.11e}", x * 25.4 / PIXELS_PER_INCH).parse().ok();
    Ok((
        page,
        millimetres.and_then(Unit::new).filter(|_| has_true_size),
        inside,
    ))
}
