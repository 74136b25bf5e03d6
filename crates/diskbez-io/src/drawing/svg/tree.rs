//! Finding one's way about an SVG document.

use std::collections::BTreeMap;

use roxmltree::{Document, Node};

pub(super) const SVG: &str = "http://www.w3.org/2000/svg";
pub(super) const INKSCAPE: &str = "http://www.inkscape.org/namespaces/inkscape";
const XLINK: &str = "http://www.w3.org/1999/xlink";

/// Elements that draw nothing where they stand.
const UNDRAWN: &[&str] = &[
    "animate",
    "animateColor",
    "animateMotion",
    "animateTransform",
    "clipPath",
    "color-profile",
    "cursor",
    "defs",
    "desc",
    "filter",
    "font",
    "font-face",
    "linearGradient",
    "marker",
    "mask",
    "metadata",
    "pattern",
    "radialGradient",
    "script",
    "set",
    "style",
    "symbol",
    "title",
    "view",
];

pub(super) struct Tree<'a> {
    ids: BTreeMap<&'a str, Node<'a, 'a>>,
    newlines: Vec<u32>,
    first_line: usize,
}

impl<'a> Tree<'a> {
    pub(super) fn new(document: &'a Document<'a>, first_line: usize) -> Self {
        let named = document
            .descendants()
            .filter_map(|node| Some((node.attribute("id")?, node)));
        let text = document.input_text();
        let newline = if text.contains('\n') { '\n' } else { '\r' };
        Self {
            // Reversed, so that the first of a repeated id wins.
            ids: named.rev().collect(),
            newlines: text
                .match_indices(newline)
                .map(|(at, _)| at as u32)
                .collect(),
            first_line,
        }
    }

    pub(super) fn line(&self, node: Node<'_, '_>) -> Option<usize> {
        Some(
            self.first_line
                + self
                    .newlines
                    .partition_point(|&at| (at as usize) < node.range().start),
        )
    }

    pub(super) fn by_id(&self, id: &str) -> Option<Node<'a, 'a>> {
        self.ids.get(id).copied()
    }

    /// What the `href` of `node` points to, if that is in this file.
    pub(super) fn target(&self, node: Node<'_, '_>) -> Option<Node<'a, 'a>> {
        let id = href(node).strip_prefix('#')?;
        let decoded = || self.by_id(&percent_encoding::percent_decode_str(id).decode_utf8_lossy());
        self.by_id(id).or_else(decoded)
    }
}

pub(super) fn href<'a>(node: Node<'a, '_>) -> &'a str {
    node.attribute("href")
        .or(node.attribute((XLINK, "href")))
        .unwrap_or_default()
        .trim()
}

pub(super) fn name<'a>(node: Node<'a, 'a>) -> &'a str {
    node.tag_name().name()
}

/// The children that may draw something. Other namespaces hold editors' own notes.
pub(super) fn drawn_children<'a>(node: Node<'a, 'a>) -> impl Iterator<Item = Node<'a, 'a>> {
    node.children().filter(|child| {
        child.is_element()
            && matches!(child.tag_name().namespace(), None | Some(SVG | ""))
            && !UNDRAWN.contains(&name(*child))
    })
}

/// Whether a viewer set to English would choose this child of a `switch`.
pub(super) fn is_chosen(node: Node<'_, '_>) -> bool {
    let has_english = |list: &str| {
        list.split(',')
            .any(|tag| tag.trim().split('-').next() == Some("en"))
    };
    !node.has_attribute("requiredExtensions")
        && node.attribute("systemLanguage").is_none_or(has_english)
}

/// The name of the layer that a group opens: Inkscape marks its layers,
/// and other editors write theirs as named groups at the top.
pub(super) fn layer_name<'a>(group: Node<'a, 'a>) -> Option<&'a str> {
    let is_marked = group.attribute((INKSCAPE, "groupmode")) == Some("layer");
    let is_at_top = group.parent() == Some(group.document().root_element());
    let names = [
        group.attribute((INKSCAPE, "label")),
        group.attribute("data-name"),
        group.attribute("id"),
    ];
    names
        .into_iter()
        .flatten()
        .next()
        .filter(|_| is_marked || is_at_top)
}
