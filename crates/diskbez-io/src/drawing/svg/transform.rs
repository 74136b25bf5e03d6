//! An element's `transform`, as an attribute or in CSS.

use diskbez::Point;
use svgtypes::{Angle, TransformListParser, TransformListToken, TransformOrigin};

use super::cascade::Declared;
use super::viewport::{Ruler, unreadable};
use crate::drawing::affine::Affine;
use crate::drawing::fault::Fault;

pub(super) fn of(declared: &Declared<'_>, ruler: Ruler) -> Result<Affine, Fault> {
    let Some(text) = declared.get("transform").filter(|&text| text != "none") else {
        return Ok(Affine::IDENTITY);
    };
    let map = list(text).or_else(|| list(&without_units(text, ruler)?));
    let map = map.ok_or_else(|| unreadable("transform", text))?;
    if declared
        .get("transform-box")
        .is_some_and(|name| name != "view-box")
    {
        return Err(Fault::skip("its `transform-box` is not supported"));
    }
    let Some(text) = declared.get("transform-origin") else {
        return Ok(map);
    };
    let origin = text.parse().ok().and_then(|origin: TransformOrigin| {
        let x = ruler.resolve(origin.x_offset, ruler.viewport.x)?;
        Some(Point::new(
            x,
            ruler.resolve(origin.y_offset, ruler.viewport.y)?,
        ))
    });
    let origin = origin.ok_or_else(|| unreadable("transform-origin", text))?;
    Ok(Affine::shift(origin) * map * Affine::shift(-origin))
}

/// svgtypes would multiply these too, but with the platform's sine, whose last bit varies.
fn list(text: &str) -> Option<Affine> {
    let slope = |degrees: f64| libm::tan(degrees.to_radians());
    TransformListParser::from(text).try_fold(Affine::IDENTITY, |outer, token| {
        let inner = match token.ok()? {
            TransformListToken::Matrix { a, b, c, d, e, f } => Affine::plane([a, b, c, d, e, f]),
            TransformListToken::Translate { tx, ty } => Affine::shift(Point::new(tx, ty)),
            TransformListToken::Scale { sx, sy } => Affine::scale(sx, sy),
            TransformListToken::Rotate { angle } => Affine::turn(angle),
            TransformListToken::SkewX { angle } => {
                Affine::plane([1.0, 0.0, slope(angle), 1.0, 0.0, 0.0])
            }
            TransformListToken::SkewY { angle } => {
                Affine::plane([1.0, slope(angle), 0.0, 1.0, 0.0, 0.0])
            }
        };
        Some(outer * inner)
    })
}

/// CSS's `translateX(1cm) rotate(0.5turn)` in the attribute's plain numbers.
fn without_units(text: &str, ruler: Ruler) -> Option<String> {
    let mut plain = String::new();
    for call in text.split_terminator(')') {
        let (name, arguments) = call.split_once('(')?;
        let (name, before, after) = match name.trim() {
            "translateX" => ("translate", "", "0"),
            "translateY" => ("translate", "0 ", ""),
            "scaleX" => ("scale", "", "1"),
            "scaleY" => ("scale", "1 ", ""),
            other => (other, "", ""),
        };
        plain += &format!("{name}({before}");
        for (index, argument) in arguments.split(',').map(str::trim).enumerate() {
            let is_vertical = index == 1 || !before.is_empty();
            let number = match name {
                "translate" => ruler.measure(
                    argument,
                    if is_vertical {
                        ruler.viewport.y
                    } else {
                        ruler.viewport.x
                    },
                )?,
                "rotate" | "skewX" | "skewY" => argument.parse::<Angle>().ok()?.to_degrees(),
                _ => ruler.measure(argument, 1.0)?,
            };
            plain += &format!("{number} ");
        }
        plain += &format!("{after})");
    }
    Some(plain)
}
