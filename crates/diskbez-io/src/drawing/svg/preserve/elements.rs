//! Rewriting whole elements in place: those that are joined, and polylines that are simplified.

use std::collections::{BTreeMap, BTreeSet};

use diskbez::convert::Path;
use roxmltree::{Document, Node};

use super::bytes::Edit;
use crate::Error;
use crate::drawing::affine::Affine;
use crate::drawing::builder::Look;
use crate::drawing::chaining::{self, Reach};
use crate::drawing::replacer::{Need, Replacer};
use crate::drawing::svg::paint::is_straight;
use crate::drawing::svg::scene::{Content, Item, Scene, Shape};
use crate::drawing::svg::shapes::Subpath;
use crate::drawing::svg::tree::{self, Tree};
use crate::drawing::svg::write;

const KINDS: [&str; 4] = ["path", "line", "polyline", "polygon"];
const GEOMETRY: [&str; 6] = ["d", "points", "x1", "y1", "x2", "y2"];
/// What a style sheet holds if it may tell elements by their place or their attributes.
const STRUCTURAL: [&str; 5] = ["-child", "-of-type", "+", "~", "["];

/// An element that is drawn once, at rest, and that nothing refers to.
struct Plain<'s, 'a> {
    item: &'s Item<'a>,
    shape: &'s Shape,
    map: Affine,
}

/// What an element is to draw instead.
struct Rewrite {
    subpaths: Vec<Subpath>,
    need: Need,
}

/// The edits, and the elements that they are of.
pub(super) fn rewrite(
    document: &Document<'_>,
    scene: &Scene<'_>,
    tree: &Tree<'_>,
    replacer: &mut Replacer,
) -> Result<(Vec<Edit>, BTreeSet<u32>), Error> {
    let (mut edits, mut rewritten) = (Vec::new(), BTreeSet::new());
    if replacer.reach.is_none() && !replacer.settings.simplify {
        return Ok((edits, rewritten));
    }
    let is_fragile = tells_elements_apart(document);
    let mut plain = plain(document, scene);
    plain.retain(|own| !is_fragile || own.shape.kind == "path");
    let mut rewrites = match replacer.reach {
        Some(reach) => joined(&plain, is_fragile, reach, replacer)?,
        None => BTreeMap::new(),
    };
    for (index, own) in plain.iter().enumerate() {
        let is_polyline = replacer.settings.simplify && own.shape.kind.starts_with("poly");
        let simplified = || Rewrite {
            subpaths: own.shape.outline.subpaths.clone(),
            need: Need::Gain,
        };
        if let Some(rewrite) = rewrites.remove(&index).or(is_polyline.then(simplified)) {
            rewritten.insert(own.item.node.id().get());
            edits.extend(own.edits(rewrite, tree, replacer)?);
        }
    }
    Ok((edits, rewritten))
}

/// Whether renaming or removing an element may change what a style sheet matches.
fn tells_elements_apart(document: &Document<'_>) -> bool {
    let sheets = document
        .descendants()
        .filter(|&node| tree::name(node) == "style");
    let mut texts = sheets
        .flat_map(|sheet| sheet.children())
        .filter_map(|node| node.text());
    texts.any(|text| {
        let mut words = text.split(|letter: char| !(is_name(letter) || letter == '.'));
        let is_kind = |word: &str| KINDS.contains(&word.split('.').next().unwrap_or_default());
        STRUCTURAL.iter().any(|sign| text.contains(sign)) || words.any(is_kind)
    })
}

fn is_name(letter: char) -> bool {
    letter.is_alphanumeric() || matches!(letter, '-' | '_')
}

/// In the order of the file.
fn plain<'s, 'a>(document: &Document<'_>, scene: &'s Scene<'a>) -> Vec<Plain<'s, 'a>> {
    let mut found = BTreeMap::new();
    gather(&scene.root, Some(Affine::IDENTITY), &mut found);
    for resource in &scene.resources {
        gather(&resource.content, None, &mut found);
    }
    let text = document.input_text();
    let stem = |name: &'_ str| {
        name.split(|letter| !is_name(letter))
            .next()
            .map(str::to_owned)
    };
    let named: BTreeSet<_> = text.split('#').skip(1).map(stem).collect();
    let body = document.root_element().range().start;
    let is_free = |own: &Plain<'_, '_>| {
        let node = own.item.node;
        // An entity's text may serve several elements, and a gradient is laid over its element's box.
        node.range().start > body
            && !node.has_children()
            && !text[node.range()].contains("url(")
            && tree::attribute(node, "pathLength").is_none()
            && tree::attribute(node, "id").is_none_or(|id| !named.contains(&stem(id)))
    };
    found.into_values().flatten().filter(is_free).collect()
}

/// `outer` is `None` where the size at which things are drawn is in doubt.
fn gather<'s, 'a>(
    item: &'s Item<'a>,
    outer: Option<Affine>,
    found: &mut BTreeMap<u32, Option<Plain<'s, 'a>>>,
) {
    let is_sure = !item.animated.scale && !super::uses::is_in_doubt(item);
    let map = outer.filter(|_| is_sure).map(|outer| outer * item.map());
    for child in item.children() {
        gather(child, map, found);
    }
    if let Content::Shape(shape) = &item.content {
        let is_plain = KINDS.contains(&shape.kind)
            && !(item.animated.anything || item.animated.path_data || shape.markers.any)
            && item.references.is_empty()
            && shape.css_data.is_none()
            && shape.outline.dots.is_empty()
            && shape.outline.faults.is_empty();
        let own = map
            .filter(|_| is_plain)
            .map(|map| Plain { item, shape, map });
        found
            .entry(item.node.id().get())
            .and_modify(|known| *known = None)
            .or_insert(own);
    }
}

/// The new subpaths of each element that has part in a chain, by its index in `plain`.
fn joined(
    plain: &[Plain<'_, '_>],
    is_fragile: bool,
    reach: Reach,
    replacer: &mut Replacer,
) -> Result<BTreeMap<usize, Rewrite>, Error> {
    let mut groups: BTreeMap<_, Vec<(usize, usize)>> = BTreeMap::new();
    for (index, own) in plain.iter().enumerate().filter(|(_, own)| !own.is_filled()) {
        let subpaths = own.shape.outline.subpaths.iter().enumerate();
        let open = subpaths.filter(|(_, subpath)| !subpath.path.closed());
        let group = groups.entry((own.traits(), is_fragile.then_some(index)));
        group
            .or_default()
            .extend(open.map(|(part, _)| (index, part)));
    }
    // By element and subpath: the chain that takes its place, or `None` if one has absorbed it.
    let mut changes: BTreeMap<usize, BTreeMap<usize, Option<Path>>> = BTreeMap::new();
    for members in groups.values().filter(|members| !members.is_empty()) {
        let (reach, scale) = reach.under(plain[members[0].0].map);
        let path =
            |&(index, part): &(usize, usize)| &plain[index].shape.outline.subpaths[part].path;
        let paths: Vec<&Path> = members.iter().map(path).collect();
        for chain in chaining::chains(&paths, reach)
            .iter()
            .filter(|own| own.is_new())
        {
            replacer.widest_gap = replacer.widest_gap.max(chain.widest * scale);
            let first = chain.links.iter().map(|link| link.0).min();
            for &(link, _) in &chain.links {
                let welded = (Some(link) == first).then(|| chain.welded(&paths, reach));
                let (index, part) = members[link];
                changes
                    .entry(index)
                    .or_default()
                    .insert(part, welded.transpose()?);
            }
        }
    }
    let rewrite = |(index, mut changes): (usize, BTreeMap<usize, Option<Path>>)| {
        let own = plain[index].shape.outline.subpaths.iter().enumerate();
        let subpaths = own.filter_map(|(part, subpath)| match changes.remove(&part) {
            Some(chain) => chain.map(|path| Subpath {
                path,
                is_unjoined: false,
            }),
            None => Some(subpath.clone()),
        });
        let rewrite = Rewrite {
            subpaths: subpaths.collect(),
            need: Need::Chain,
        };
        (index, rewrite)
    };
    Ok(changes.into_iter().map(rewrite).collect())
}

impl<'a> Plain<'_, 'a> {
    fn is_filled(&self) -> bool {
        self.shape.painted.has_fill() && !self.shape.outline.paths().all(is_straight)
    }

    /// Equal for siblings that say the same apart from their geometry and their names.
    fn traits(&self) -> (Option<u32>, Vec<(&'a str, &'a str)>) {
        let node = self.item.node;
        let all = node.attributes().map(|own| (own.name(), own.value()));
        let mut attributes: Vec<_> = all
            .filter(|(name, _)| *name != "id" && !GEOMETRY.contains(name))
            .collect();
        attributes.sort_unstable();
        (node.parent().map(|parent| parent.id().get()), attributes)
    }

    fn edits(
        &self,
        Rewrite { subpaths, need }: Rewrite,
        tree: &Tree<'_>,
        replacer: &mut Replacer,
    ) -> Result<Vec<Edit>, Error> {
        let node = self.item.node;
        if subpaths.is_empty() {
            return Ok(vec![edit(node.range(), "")]);
        }
        let look = Look {
            line: tree.line(node),
            ..Look::plain(self.shape.kind)
        };
        let paths: Vec<Path> = subpaths.iter().map(|own| own.path.clone()).collect();
        let form = write::form(&replacer.settings);
        let Some(placed) = replacer.replace(need, &paths, 0.0, self.map, &look, form)? else {
            return Ok(Vec::new());
        };
        let parts = placed.iter().zip(&subpaths);
        let data = parts.map(|(placed, own)| write::subpath(placed, own.is_unjoined));
        let data = data.collect::<Result<Vec<_>, _>>()?.join(" ");
        // Straight lines show no fill, and their chain must not.
        let unfills = need == Need::Chain && self.shape.painted.has_fill();
        Ok(as_path(node, &data, unfills))
    }
}

/// Makes an element with no children a `path` with this `data`.
fn as_path(node: Node<'_, '_>, data: &str, unfills: bool) -> Vec<Edit> {
    let (span, name) = (node.range(), tree::name(node));
    let text = &node.document().input_text()[span.clone()];
    let renamed = |tag: usize| {
        let ends = |letter: char| letter.is_ascii_whitespace() || matches!(letter, '/' | '>');
        let end = span.start + tag + text[tag..].find(ends).unwrap_or(name.len());
        edit(end - name.len()..end, "path")
    };
    let mut edits = vec![renamed("<".len())];
    if !text.ends_with("/>") {
        edits.extend(text.rfind("</").map(|at| renamed(at + "</".len())));
    }
    let mut new = format!(r#"d="{data}""#);
    match tree::attribute_node(node, "style").filter(|_| unfills) {
        Some(style) => edits.push(edit(
            style.range_value().end..style.range_value().end,
            ";fill:none",
        )),
        None if unfills => new += r#" style="fill:none""#,
        None => {}
    }
    let is_geometry = |own: &roxmltree::Attribute<'_, '_>| {
        own.namespace().is_none() && GEOMETRY.contains(&own.name())
    };
    for (index, attribute) in node.attributes().filter(is_geometry).enumerate() {
        let own = attribute.range();
        let space = span.start + text[..own.start - span.start].trim_end().len();
        edits.push(match index {
            0 => edit(own, &new),
            _ => edit(space..own.end, ""),
        });
    }
    edits
}

fn edit(span: std::ops::Range<usize>, text: &str) -> Edit {
    Edit {
        span,
        text: text.to_owned(),
    }
}
