//! Drawing a picture as SVG.

use super::{LINK_ATTRIBUTE, VERSION_ATTRIBUTE};
use crate::Document;
use crate::curve::accept::version;
use crate::curve::link;
use crate::figure::export::{Picture, Primitive, pixels};
use crate::figure::scene::{Anchor, Ink, Shape, Style};

pub(in crate::figure::export) fn write(picture: &Picture, document: &Document) -> String {
    let (width, height) = (picture.size.x, picture.size.y);
    let version = version(document.heights.is_some());
    let title = document
        .title()
        .unwrap_or_else(|| "A disk rational Bézier curve and its reduction".into());
    let mut svg = format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         role=\"img\" font-family=\"system-ui, sans-serif\" font-size=\"{}\"\n  \
         {VERSION_ATTRIBUTE}=\"{version}\" {LINK_ATTRIBUTE}=\"{}\">\n\
         <title>{}</title>\n<rect width=\"{width}\" height=\"{height}\" fill=\"{}\"/>\n",
        Shape::FONT_SIZE,
        escape_xml(&link::encode(document)),
        escape_xml(&title),
        Ink::Background.colour(),
    );
    for layer in &picture.scene.layers {
        svg += &format!("<g id=\"{}\">\n", layer.name);
        svg.extend(Picture::primitives(layer).map(|(primitive, style)| element(&primitive, style)));
        svg += "</g>\n";
    }
    svg + "</svg>\n"
}

fn element(primitive: &Primitive<'_>, style: Style) -> String {
    let paint = paint(style);
    match primitive {
        Primitive::Path { points, closed } => {
            let pairs: Vec<String> = points
                .iter()
                .map(|point| format!("{},{}", pixels(point.x), pixels(point.y)))
                .collect();
            let name = if *closed { "polygon" } else { "polyline" };
            format!("<{name}{paint} points=\"{}\"/>\n", pairs.join(" "))
        }
        Primitive::Circle(disk) => {
            let [x, y, radius] = [disk.centre.x, disk.centre.y, disk.radius].map(pixels);
            format!("<circle{paint} cx=\"{x}\" cy=\"{y}\" r=\"{radius}\"/>\n")
        }
        Primitive::Text { at, anchor, text } => {
            let anchor = match anchor {
                Anchor::Start => "start",
                Anchor::Middle => "middle",
                Anchor::End => "end",
            };
            // The baseline is placed by hand, as many programs ignore `dominant-baseline`.
            let [x, y] = [at.x, at.y + 0.35 * Shape::FONT_SIZE].map(pixels);
            let text = escape_xml(text);
            format!(
                "<text{paint} paint-order=\"stroke\" text-anchor=\"{anchor}\" x=\"{x}\" y=\"{y}\">{text}</text>\n"
            )
        }
    }
}

fn paint(style: Style) -> String {
    let ink = |name, ink: Ink, opacity: f64| {
        let colour = format!(" {name}=\"{}\"", ink.colour());
        if opacity < 1.0 {
            format!("{colour} {name}-opacity=\"{}\"", pixels(opacity))
        } else {
            colour
        }
    };
    let mut paint = style.fill.map_or_else(
        || " fill=\"none\"".to_owned(),
        |fill| ink("fill", fill.ink, fill.opacity),
    );
    if let Some(stroke) = style.stroke {
        paint += &ink("stroke", stroke.ink, stroke.opacity);
        paint += &format!(" stroke-width=\"{}\"", stroke.width);
        paint += if stroke.is_round() {
            " stroke-linecap=\"round\" stroke-linejoin=\"round\""
        } else {
            " stroke-linejoin=\"bevel\""
        };
        if let Some([dash, gap]) = stroke.pattern() {
            paint += &format!(" stroke-dasharray=\"{dash} {gap}\"");
        }
    }
    paint
}

/// `text` as it may stand in XML or HTML, between tags or in double quotes.
#[doc(hidden)]
pub fn escape_xml(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{FFFE}' | '\u{FFFF}');
    text.replace('&', "&amp;")
        .replace('<', "&lt;")
        .replace('>', "&gt;")
        .replace('"', "&quot;")
        .replace(is_forbidden, " ")
}
