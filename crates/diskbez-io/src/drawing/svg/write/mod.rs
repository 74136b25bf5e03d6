//! Writing a drawing as SVG: plain paths with no transforms, at the true size.

mod markup;
mod root;

use std::sync::Arc;

use diskbez::convert::Settings;
use diskbez::{Curve, Point};

use self::markup::{Definitions, Entry, listed};
use super::look::ShapeLook;
use super::page::twelve_figures;
use super::tree::{INKSCAPE, SVG};
use crate::drawing::contour::{Bend, Edge, Notation};
use crate::drawing::placing::{Form, Layout, Placed};
use crate::drawing::rounder::Rounder;
use crate::drawing::{Drawing, Element};
use crate::number::shortest;
use crate::{Error, ErrorKind};

pub(in crate::drawing) fn write(
    drawing: &Drawing,
    rounder: &mut Rounder<'_>,
    warnings: &mut Vec<String>,
) -> Result<String, Error> {
    let mut planes = drawing.elements.iter().map(|element| element.site.key());
    let first = planes.clone().next().flatten();
    if !planes.all(|plane| plane.is_some() && plane == first) {
        let message =
            "the paths do not lie in one plane; convert the drawing for SVG, or write DXF or JSON";
        return Err(Error::new(ErrorKind::Invalid, message));
    }
    let hairline = root::hairline(drawing);
    let page = listed(&root::attributes(drawing, hairline, warnings));
    let mut elements: Vec<(usize, &Element)> = drawing.elements.iter().enumerate().collect();
    if drawing.page.is_none() {
        // Only filled shapes need their order; these can be gathered by layer.
        elements.sort_by_key(|(_, element)| &element.layer.name);
    }
    let dots = drawing.page.iter().flat_map(|page| &page.extras.dots);
    let mut dots = dots.peekable();
    let mut entries = Vec::new();
    for shape in elements.chunk_by(|a, b| is_one_shape(a.1, b.1)) {
        let first = shape[0].1;
        let look = first.paint.as_ref().map(|paint| &*paint.shape);
        let order = look.map_or(0, |look| look.order);
        while let Some((look, layer)) = dots.next_if(|(dot, _)| dot.order < order) {
            entries.push(Entry::new(Some(layer), look, Vec::new()));
        }
        let subpaths = shape.iter().map(|&(index, element)| {
            let is_unjoined = element
                .paint
                .as_ref()
                .is_some_and(|paint| paint.is_unjoined);
            subpath(
                &rounder.place_as(index, form(rounder.settings()))?,
                is_unjoined,
            )
        });
        let subpaths = subpaths.collect::<Result<Vec<_>, _>>()?;
        let layer = Some(&*first.layer.name);
        entries.push(match look {
            Some(look) => Entry::new(layer, look, subpaths),
            None => Entry {
                layer,
                groups: &None,
                attributes: format!(
                    r#" fill="none" stroke="{}" stroke-width="{}""#,
                    first.shown_colour(),
                    shortest(hairline)
                ),
                data: subpaths.join(" "),
            },
        });
    }
    entries.extend(dots.map(|(look, layer)| Entry::new(Some(layer), look, Vec::new())));
    let mut definitions = Definitions::new(rounder);
    let body = definitions.nest(entries, 1)?;
    Ok(format!(
        "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<svg xmlns=\"{SVG}\" xmlns:inkscape=\"{INKSCAPE}\"{page}>\n{}{body}</svg>\n",
        definitions.finish()
    ))
}

fn is_one_shape(a: &Element, b: &Element) -> bool {
    let is_shared =
        matches!((&a.paint, &b.paint), (Some(a), Some(b)) if Arc::ptr_eq(&a.shape, &b.shape));
    is_shared && a.layer.name == b.layer.name
}

impl<'d> Entry<'d> {
    fn new(layer: Option<&'d str>, look: &'d ShapeLook, mut subpaths: Vec<String>) -> Self {
        subpaths.extend(look.dots.iter().map(|dot| {
            let at = pair(Point::new(twelve_figures(dot.x), twelve_figures(dot.y)));
            format!("M {at} L {at}")
        }));
        Self {
            layer,
            groups: &look.group,
            attributes: listed(&look.attributes),
            data: subpaths.join(" "),
        }
    }
}

/// What path data needs of a path that was converted with `settings`.
pub(super) fn form(settings: &Settings) -> Form {
    Form::new(settings, Layout::Pieces, Notation::Svg)
}

pub(super) fn subpath(placed: &Placed, is_unjoined: bool) -> Result<String, Error> {
    let (start, closed) = match placed {
        Placed::Pieces(path) => (path.pieces()[0].points()[0], path.closed()),
        Placed::Arcs(contour) => (contour.start, contour.closed),
    };
    let end = if closed && !is_unjoined { " Z" } else { "" };
    Ok(format!("M {} {}{end}", pair(start), commands(placed)?))
}

/// The absolute commands that draw a path from its start.
pub(super) fn commands(placed: &Placed) -> Result<String, Error> {
    match placed {
        Placed::Pieces(path) => curves(path.pieces()),
        Placed::Arcs(contour) => Ok(contour.edges.iter().map(edge).collect::<Vec<_>>().join(" ")),
    }
}

fn edge(edge: &Edge) -> String {
    let Bend::Radius {
        radius,
        large,
        sweep,
    } = edge.bend
    else {
        return format!("L {}", pair(edge.to));
    };
    let (radii, [large, sweep]) = (
        pair(Point::new(radius, radius)),
        [large, sweep].map(u8::from),
    );
    format!("A {radii} 0 {large} {sweep} {}", pair(edge.to))
}

fn curves(pieces: &[Curve]) -> Result<String, Error> {
    let mut words = Vec::new();
    for piece in pieces {
        let command = match piece.degree() {
            1 => "L",
            2 if piece.is_polynomial() => "Q",
            3 if piece.is_polynomial() => "C",
            _ => {
                return Err(Error::new(
                    ErrorKind::Invalid,
                    "SVG cannot hold this curve; convert it to polynomial cubics first",
                ));
            }
        };
        words.push(command.to_owned());
        words.extend(piece.points()[1..].iter().copied().map(pair));
    }
    Ok(words.join(" "))
}

pub(super) fn pair(point: Point) -> String {
    // Adding 0 turns -0 into 0.
    format!("{},{}", shortest(point.x + 0.0), shortest(point.y + 0.0))
}
