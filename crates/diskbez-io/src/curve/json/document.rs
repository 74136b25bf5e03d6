//! The saved file: a curve file with its title and its settings.

use diskbez::Reduction;

use super::node::Node;
use super::read::{A_CURVE, read_curve_as, without_mark};
use super::write::{write, write_any_result};
use crate::curve::accept::{Accept, version};
use crate::curve::link;
use crate::space::Opened;
use crate::{Document, Error};

/// The curve file for `document`, with its `title` and, under `settings`, its link's other fields.
///
/// ```
/// use diskbez_io::{Opened, json, link, open};
///
/// let document = link::decode("p=0,0;1,2;2,-1;3,0&m=1&title=Wave")?;
/// let file = json::write_document(&document);
/// assert_eq!(open(file.as_bytes(), &Default::default())?, Opened::Document(document));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn write_document(document: &Document) -> String {
    let quoted = |text: &str| write(&text).trim_end().to_owned();
    let settings: Vec<String> = link::settings(document)
        .iter()
        .filter(|(key, _)| key != Document::TITLE)
        .map(|(key, value)| format!("{}: {}", quoted(key), quoted(value)))
        .collect();
    let title = document.title().map_or_else(String::new, |title| {
        format!("\n  \"title\": {},", quoted(&title))
    });
    // Lists of finite numbers are JSON as Rust shows them, and the page need not link a second
    // way to write a number.
    let (curve, version) = (&document.curve, version(document.heights.is_some()));
    let mut heights = document.heights.iter().flatten().copied();
    let point = |at: &diskbez::Point| [at.x, at.y].into_iter().chain(heights.next()).collect();
    let points: Vec<Vec<f64>> = curve.points().iter().map(point).collect();
    format!(
        "{{\n  \"version\": {version},{title}\n  \"points\": {points:?},\n  \"weights\": {:?},\n  \
         \"radii\": {:?},\n  \"settings\": {{{}}}\n}}\n",
        curve.weights(),
        curve.radii(),
        settings.join(", "),
    )
}

/// The result file for `result`, with a `title` if there is one.
pub fn write_titled_result(result: &Reduction, title: Option<&str>) -> String {
    write_any_result(result, title)
}

/// Reads a curve file or a result file, with its title and any settings.
pub(crate) fn read_document(accept: Accept, text: &str) -> Result<Opened, Error> {
    let curve = read_curve_as(accept, text)?;
    let file = Node::parse(without_mark(text))?.object(A_CURVE)?;
    let title = file.optional("title", scalar)?;
    let Some(settings) = file.get("settings")? else {
        return Ok(Opened::Curve {
            curve,
            title,
            title_in_doubt: false,
            has_zero_z: false,
        });
    };
    let entries = settings
        .entries()
        .ok_or_else(|| settings.is_not(r#"settings such as {"m": "3"}"#))?;
    let fields = entries
        .iter()
        .map(|(key, value)| Ok((key.clone(), scalar(value)?)));
    let fields: Vec<_> = fields.collect::<Result<_, Error>>()?;
    let mut document = link::with_settings(curve, &fields).map_err(|fault| {
        let at_fault = entries
            .iter()
            .find(|(key, _)| Some(key.as_str()) == fault.field());
        at_fault.map_or(settings, |(_, value)| value).blame(fault)
    })?;
    document.set_title(&title.unwrap_or_default());
    Ok(Opened::Document(document))
}

/// A string's text, or a number or a truth value as it is written.
fn scalar(node: &Node<'_>) -> Result<String, Error> {
    if node.text.starts_with(['[', '{']) {
        return Err(node.is_not("text in quotes"));
    }
    Ok(serde_json::from_str(node.text).unwrap_or_else(|_| node.text.to_owned()))
}

/// Whether this is a spline from geomdl, verb or TinySpline, or the paths of a conversion.
pub(crate) fn is_spline(text: &str) -> bool {
    let entries = Node::parse(without_mark(text))
        .ok()
        .and_then(|file| file.entries())
        .unwrap_or_default();
    let has = |keys: &[&str]| entries.iter().any(|(key, _)| keys.contains(&key.as_str()));
    has(&[
        "shape",
        "controlPoints",
        "_data",
        "control_points",
        "knots",
        "paths",
    ]) && !has(&["points", "curve"])
}
