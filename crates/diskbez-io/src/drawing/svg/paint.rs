//! How a shape is filled and stroked. Only values that we parsed are written out again.

use svgtypes::{Color, Paint, PaintFallback};

use super::cascade::{Cascade, Declared};
use super::tree::{self, Tree};
use super::viewport::Ruler;
use crate::drawing::Colour;
use crate::drawing::affine::Affine;
use crate::drawing::model::Attributes;
use crate::number::shortest;

/// The inherited properties that are read.
const PROPERTIES: [&str; 17] = [
    "color",
    "fill",
    "fill-opacity",
    "fill-rule",
    "stroke",
    "stroke-opacity",
    "stroke-width",
    "stroke-linecap",
    "stroke-linejoin",
    "stroke-miterlimit",
    "stroke-dasharray",
    "stroke-dashoffset",
    "visibility",
    "marker",
    "marker-start",
    "marker-mid",
    "marker-end",
];

/// The properties in force at an element.
#[derive(Clone, Copy)]
pub(super) struct Style<'a> {
    values: [Option<&'a str>; PROPERTIES.len()],
    /// Its own, times that of every group around it.
    opacity: f64,
    stroke_scales: bool,
}

/// A shape's paint, ready to write.
pub(super) struct Painted {
    pub(super) attributes: Attributes,
    /// The stroke's, or else the fill's.
    pub(super) colour: Option<Colour>,
    pub(super) warnings: Vec<&'static str>,
}

impl<'a> Style<'a> {
    pub(super) const INITIAL: Self = Self {
        values: [None; PROPERTIES.len()],
        opacity: 1.0,
        stroke_scales: true,
    };

    pub(super) fn with(mut self, declared: &Declared<'a>) -> Self {
        for (value, name) in self.values.iter_mut().zip(PROPERTIES) {
            // No true value is this long, and each is parsed again for every shape below.
            *value = declared
                .get(name)
                .filter(|text| text.len() <= 1024)
                .or(*value);
        }
        self.opacity *= fraction(declared.get("opacity"));
        self.stroke_scales = declared.get("vector-effect") != Some("non-scaling-stroke");
        self
    }

    fn get(&self, name: &str) -> Option<&'a str> {
        self.values[PROPERTIES.iter().position(|&known| known == name)?]
    }

    pub(super) fn is_visible(&self) -> bool {
        !matches!(self.get("visibility"), Some("hidden" | "collapse"))
    }

    pub(super) fn has_markers(&self) -> bool {
        let mut names = PROPERTIES.iter().filter(|name| name.starts_with("marker"));
        names.any(|name| self.get(name).is_some_and(|value| value != "none"))
    }

    /// `map` is about to be applied to the shape, so stroke lengths take its scale.
    pub(super) fn paint(
        &self,
        map: Affine,
        ruler: Ruler,
        tree: &Tree<'a>,
        cascade: &Cascade<'a>,
    ) -> Painted {
        let mut painted = Painted {
            attributes: Vec::new(),
            colour: None,
            warnings: Vec::new(),
        };
        for (name, opacity, initial) in [
            ("fill", "fill-opacity", Some(Color::black())),
            ("stroke", "stroke-opacity", None),
        ] {
            let color = match self.get(name).map(Paint::from_str) {
                None => initial,
                Some(Ok(Paint::None)) => None,
                Some(Ok(Paint::Color(color))) => Some(color),
                Some(Ok(Paint::CurrentColor)) => Some(
                    self.get("color")
                        .and_then(|text| text.parse().ok())
                        .unwrap_or(Color::black()),
                ),
                Some(Ok(Paint::FuncIRI(id, fallback))) => {
                    painted
                        .warnings
                        .push("gradients and patterns become one flat colour");
                    stand_in(id, fallback, tree, cascade)
                }
                Some(_) => {
                    painted
                        .warnings
                        .push("a colour that cannot be read becomes black");
                    Some(Color::black())
                }
            };
            let Some(Color {
                red,
                green,
                blue,
                alpha,
            }) = color
            else {
                painted.attributes.push((name, "none".to_owned()));
                continue;
            };
            let colour = Colour::from_rgb([red, green, blue]);
            painted.colour = Some(colour);
            painted.attributes.push((name, colour.to_string()));
            painted.fraction(
                opacity,
                fraction(self.get(opacity)) * f64::from(alpha) / 255.0,
            );
            if name == "stroke" {
                self.stroke(map, ruler, &mut painted);
            }
        }
        self.keyword("fill-rule", &["evenodd"], &mut painted);
        painted.fraction("opacity", self.opacity);
        painted
    }

    fn stroke(&self, map: Affine, ruler: Ruler, painted: &mut Painted) {
        let [a, b, c, d, ..] = map.seen_from_above();
        let area = (a * d - b * c).abs();
        let scale = if self.stroke_scales { area.sqrt() } else { 1.0 };
        if !self.stroke_scales {
            painted
                .attributes
                .push(("vector-effect", "non-scaling-stroke".to_owned()));
        } else if a * a + b * b + c * c + d * d > 2.01 * area {
            painted
                .warnings
                .push("strokes that were stretched or skewed get an even width");
        }
        let length = |text: &str| {
            Some(ruler.measure(text, ruler.diagonal())? * scale)
                .filter(|length| length.is_finite())
                .map(shortest)
        };
        let width = self
            .get("stroke-width")
            .and_then(length)
            .or_else(|| length("1"));
        let dashes = self.get("stroke-dasharray").and_then(|text| {
            let lengths = text
                .split([',', ' '])
                .filter(|part| !part.is_empty())
                .map(length);
            Some(lengths.collect::<Option<Vec<_>>>()?.join(" "))
        });
        let limit = self
            .get("stroke-miterlimit")
            .and_then(|text| ruler.measure(text, 0.0));
        for (name, value) in [
            ("stroke-width", width),
            ("stroke-dasharray", dashes),
            (
                "stroke-dashoffset",
                self.get("stroke-dashoffset").and_then(length),
            ),
            ("stroke-miterlimit", limit.map(shortest)),
        ] {
            painted.attributes.extend(value.map(|value| (name, value)));
        }
        self.keyword("stroke-linecap", &["round", "square"], painted);
        self.keyword("stroke-linejoin", &["round", "bevel"], painted);
    }

    fn keyword(&self, name: &'static str, choices: &[&str], painted: &mut Painted) {
        let chosen = self.get(name).filter(|value| choices.contains(value));
        painted
            .attributes
            .extend(chosen.map(|value| (name, value.to_owned())));
    }
}

impl Painted {
    fn fraction(&mut self, name: &'static str, value: f64) {
        if value < 1.0 {
            self.attributes.push((name, shortest(value)));
        }
    }
}

fn fraction(text: Option<&str>) -> f64 {
    text.and_then(|text| Ruler::DEFAULT.measure(text, 1.0))
        .map_or(1.0, |value| value.clamp(0.0, 1.0))
}

/// A gradient's first colour, or grey for a pattern.
fn stand_in<'a>(
    id: &str,
    fallback: Option<PaintFallback>,
    tree: &Tree<'a>,
    cascade: &Cascade<'a>,
) -> Option<Color> {
    let Some(server) = tree.by_id(id) else {
        return match fallback {
            Some(PaintFallback::Color(color)) => Some(color),
            _ => None,
        };
    };
    // A gradient may borrow its stops from another.
    let lenders = std::iter::successors(Some(server), |&node| tree.target(node)).take(8);
    let stop = lenders
        .filter_map(|node| node.first_element_child())
        .find(|&node| tree::name(node) == "stop");
    let color = stop.and_then(|stop| cascade.declared(stop).ok()?.get("stop-color")?.parse().ok());
    Some(color.unwrap_or(Color::gray()))
}
