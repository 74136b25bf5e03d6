//! Converting a file in place: only the segments of path data that miss the target change.

mod bytes;
mod elements;
mod places;
mod splice;
mod uses;

use std::collections::BTreeSet;

use self::bytes::Edit;
use self::places::{Holder, Site};
use self::splice::Runs;
use self::uses::Use;
use super::segments::Segments;
use super::tree::{self, Tree};
use super::walk::{self, Purpose};
use super::{warning, write, xml};
use crate::Error;
use crate::drawing::builder::Look;
use crate::drawing::fault::{Fault, at};
use crate::drawing::narrow;
use crate::drawing::replacer::{Need, Replacer};

const NO_PATH: &str = "only path data is replaced, so its exact arcs stay";
const NOT_DRAWN: &str = "its path data is not that of a shape at rest, so it stays";
const NOT_FOUND: &str = "its path data is put together from parts in CSS, so it stays";
const ANIMATED: &str = "its path data is animated, which needs the same commands, so it stays";
const JOINT_MARKERS: &str = "new joints would each get a marker, so it stays";
const TURNED_MARKERS: &str = "straight pieces would turn its markers, so it stays";

const MAY_GROW: &str = "an animation may enlarge a path; its error is proved for its size at rest";

pub(in crate::drawing) fn preserve(
    bytes: &[u8],
    replacer: &mut Replacer,
) -> Result<Vec<u8>, Error> {
    narrow::edit(bytes, |bytes| preserve_narrow(bytes, replacer))
}

fn preserve_narrow(bytes: &[u8], replacer: &mut Replacer) -> Result<Vec<u8>, Error> {
    let text = xml::decode(bytes)?;
    let (document, first_line) = xml::open(&text)?;
    let tree = Tree::new(&document, first_line);
    let (scene, sheet) = walk::scene(&document, &tree, None, Purpose::Preserve)?;
    replacer.builder.drawing.unit = sheet.unit;
    let uses = uses::largest(&scene, &replacer.settings);
    let (sites, unplaced) = places::find(&document, &uses);
    for own in uses.values().filter(|own| own.keeps_arcs) {
        name(replacer, &tree, own.node, NO_PATH);
    }
    for own in unplaced.into_iter().filter(|own| own.misses_target) {
        name(replacer, &tree, own.node, NOT_FOUND);
    }
    // A browser moves smoothly between two paths only while their commands match.
    let in_other_states = sites
        .iter()
        .filter(|site| site.holder == Holder::Css && site.user.is_none());
    let moving: BTreeSet<Vec<u8>> = in_other_states.map(|site| commands(&site.data)).collect();
    let (mut edits, rewritten) = elements::rewrite(&document, &scene, &tree, replacer)?;
    for site in sites
        .iter()
        .filter(|site| !rewritten.contains(&site.node.id().get()))
    {
        let line = tree.line(site.node);
        let outcome = convert(site, &moving, &tree, replacer).map(|own| edits.extend(own));
        replacer
            .builder
            .settle(outcome, tree::name(site.node), line)
            .map_err(|error| at(error, line))?;
    }
    if !edits.is_empty() && scene.root.warnings.contains(&warning::OTHER_SHEET) {
        replacer.builder.warn(warning::OTHER_SHEET, None);
    }
    edits.sort_by_key(|edit| edit.span.start);
    let skipped = text.len() - document.input_text().len();
    for edit in &mut edits {
        edit.span = edit.span.start + skipped..edit.span.end + skipped;
    }
    Ok(bytes::apply(bytes, &edits))
}

fn name(replacer: &mut Replacer, tree: &Tree<'_>, node: roxmltree::Node<'_, '_>, reason: &str) {
    replacer
        .builder
        .skip(tree::name(node), reason.to_owned(), tree.line(node));
}

fn commands(data: &str) -> Vec<u8> {
    Segments::new(data)
        .map(|segment| segment.command.to_ascii_lowercase())
        .collect()
}

/// The edits of one site, in order. A skip names what is kept.
fn convert(
    site: &Site<'_>,
    moving: &BTreeSet<Vec<u8>>,
    tree: &Tree<'_>,
    replacer: &mut Replacer,
) -> Result<Vec<Edit>, Fault> {
    let runs = Runs::find(&site.data, &replacer.settings)?;
    if runs.paths.is_empty() {
        return Ok(Vec::new());
    }
    let user: &Use<'_> = site.user.as_ref().ok_or_else(|| Fault::skip(NOT_DRAWN))?;
    let is_moving =
        user.animated.path_data || (!moving.is_empty() && moving.contains(&commands(&site.data)));
    let obstacles = [
        (is_moving, ANIMATED),
        (user.markers.at_joints, JOINT_MARKERS),
        (
            user.markers.turn && replacer.settings.degree == 1 && !replacer.settings.arcs,
            TURNED_MARKERS,
        ),
    ];
    if let Some((_, reason)) = obstacles.into_iter().find(|(holds, _)| *holds) {
        return Err(Fault::skip(reason));
    }
    let look = Look {
        line: tree.line(user.node),
        ..Look::plain("path")
    };
    let doubts = user
        .doubt
        .into_iter()
        .chain(user.animated.scale.then_some(MAY_GROW));
    doubts.for_each(|doubt| replacer.builder.warn(doubt, look.line));
    let form = write::form(&replacer.settings);
    let Some(paths) = replacer.replace(Need::Target, &runs.paths, 0.0, user.map, &look, form)?
    else {
        return Ok(Vec::new());
    };
    Ok(site.in_file(runs.edits(&paths)?))
}
