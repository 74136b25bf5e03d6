//! Opening a file or pasted text of any kind, by what it holds and not by its name.

use diskbez::Curve;

use crate::curve::accept::Accept;
use crate::curve::any::AnyCurve;
use crate::curve::json;
use crate::curve::link;
use crate::curve::table::{self, Answer, Outcome, Question};
use crate::figure::export;
use crate::{Document, Error, foreign, text};

/// The largest input that [`open`] can make a curve of, in bytes: room for any scene SVG.
pub const MAX_OPEN_BYTES: usize = 1 << 24;

/// What marks a spline of verb or of TinySpline.
const SPLINE_KEYS: [&str; 2] = ["\"controlPoints\"", "\"control_points\""];

/// What [`open`] found.
#[derive(Clone, Debug, PartialEq)]
pub enum Opened {
    /// A curve with its settings: a link, a saved file or a scene SVG.
    Document(Document),
    /// A curve alone: a curve file, a result or a table.
    Curve {
        /// The curve.
        curve: Curve,
        /// Its title, if it has one.
        title: Option<String>,
        /// Whether the title was in a code page that the file does not name, and may be misread.
        title_in_doubt: bool,
    },
    /// A table that can be read in several ways.
    Question(Question),
    /// A DXF, another program's SVG or a spline in JSON: for `drawing::read`. If it has only
    /// one piece, `Drawing::one_curve` gives that.
    Drawing,
}

/// What [`space::open`](crate::space::open) found: [`Opened`], with curves in space too.
#[derive(Clone, Debug, PartialEq)]
pub enum AnyOpened {
    /// A curve with its settings: a link, a saved file or a scene SVG.
    Document(Document),
    /// A curve alone: a curve file, a result or a table.
    #[non_exhaustive]
    Curve {
        /// The curve.
        curve: AnyCurve,
        /// Its title, if it has one.
        title: Option<String>,
        /// Whether the title was in a code page that the file does not name, and may be misread.
        title_in_doubt: bool,
        /// Whether it is a table whose z is all 0. That is read as planar, but suits space as well.
        has_zero_z: bool,
    },
    /// A table that can be read in several ways.
    Question(Question),
    /// A DXF, another program's SVG or a spline in JSON.
    Drawing,
}

/// Reads a link, a curve or result file, a scene SVG or a table. `answer` applies to a table.
///
/// ```
/// use diskbez_io::{Opened, open, table::Answer};
///
/// let opened = open(b"X;Y\n0;0\n1,5;2\n3;0", &Answer::default())?;
/// assert!(matches!(opened, Opened::Curve { curve, .. } if curve.points()[1].x == 1.5));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn open(bytes: &[u8], answer: &Answer) -> Result<Opened, Error> {
    Ok(match open_as(Accept::Plane, bytes, answer)? {
        AnyOpened::Document(document) => Opened::Document(document),
        AnyOpened::Curve {
            curve,
            title,
            title_in_doubt,
            ..
        } => Opened::Curve {
            curve: curve.into_planar()?,
            title,
            title_in_doubt,
        },
        AnyOpened::Question(question) => Opened::Question(question),
        AnyOpened::Drawing => Opened::Drawing,
    })
}

pub(crate) fn open_as(accept: Accept, bytes: &[u8], answer: &Answer) -> Result<AnyOpened, Error> {
    if bytes.is_empty() {
        return Err(Error::malformed(
            "the file is empty; give a curve as JSON, a table or a link",
        ));
    } else if bytes.starts_with(b"AutoCAD Binary DXF") {
        return Ok(AnyOpened::Drawing);
    }
    foreign::refuse(bytes)?;
    let (text, is_legacy) = match text::decode(bytes) {
        Ok(text) => (text, false),
        Err(fault) => (text::decode_legacy(bytes).ok_or(fault)?.into(), true),
    };
    let start = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{FEFF}');
    let table = if is_dxf(start) {
        return Ok(AnyOpened::Drawing);
    } else if is_xml(start) {
        return Ok(
            export::read_svg_as(accept, &text)?.map_or(AnyOpened::Drawing, AnyOpened::Document)
        );
    } else if is_json_object(start) {
        if json::is_spline(&text) {
            return Ok(AnyOpened::Drawing);
        }
        // JSON is Unicode by definition, so the refusal of any other encoding stands.
        return json::read_document(accept, &text::decode(bytes)?);
    } else if SPLINE_KEYS
        .iter()
        .any(|key| count_in_json_list(start, key) > 0)
    {
        return Ok(AnyOpened::Drawing);
    } else if let Some(opened) = only_curve_in_list(accept, start) {
        return Ok(opened);
    } else if count_in_json_list(start, "\"points\"") > 1 {
        // Read as a table, all of its curves would run together into one.
        return Err(Error::malformed(
            "this is a list of curves; give one alone, without the outer [ and ]",
        ));
    } else if let Some(link) = find_link(start) {
        return link::decode_as(accept, link).map(AnyOpened::Document);
    } else {
        match table::read_as(accept, &text, answer)? {
            Outcome::Table(table) => table,
            Outcome::Question(question) => return Ok(AnyOpened::Question(question)),
        }
    };
    Ok(AnyOpened::Curve {
        title_in_doubt: is_legacy && table.title.as_ref().is_some_and(|title| !title.is_ascii()),
        has_zero_z: table.heights.is_none() && table.columns.has_z(),
        curve: AnyCurve::from_parts(table.curve, table.heights.as_deref())?,
        title: table.title,
    })
}

/// Whether `text` is a link or a link's fragment, perhaps a damaged one.
pub fn is_link(text: &str) -> bool {
    let fragment = text.strip_prefix('#').unwrap_or(text);
    let has_scheme = ["http://", "https://", "file://"]
        .iter()
        .any(|scheme| text.starts_with(scheme));
    has_scheme
        || ["v=", "v%3D"].iter().any(|key| fragment.starts_with(key))
        || fragment
            .strip_prefix("p=")
            .is_some_and(|disks| !disks.starts_with(['(', '[', '{']))
}

/// A link alone, or the one in a Windows shortcut.
pub(crate) fn find_link(text: &str) -> Option<&str> {
    if text.starts_with("[InternetShortcut]") {
        return text.lines().find_map(|line| line.strip_prefix("URL="));
    }
    let text = text.trim_end();
    (is_link(text) && !text.contains(['\n', '\r'])).then_some(text)
}

fn is_dxf(text: &str) -> bool {
    let newline = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = text.split(newline).map(str::trim);
    let mut pairs = std::iter::from_fn(|| lines.next().zip(lines.next()));
    // Group 999 is a comment.
    pairs.find(|&(code, _)| code != "999") == Some(("0", "SECTION"))
}

fn is_xml(text: &str) -> bool {
    let first_tag = text
        .strip_prefix('<')
        .and_then(|rest| rest.split_whitespace().next());
    first_tag.is_some_and(|tag| {
        ["?xml", "svg", "!"]
            .iter()
            .any(|start| tag.starts_with(start))
            || tag.ends_with(":svg")
    })
}

/// Whether `text` is a JSON object or a list of them, and not points in brackets.
#[cfg(feature = "drawing")]
pub(crate) fn is_json(text: &str) -> bool {
    is_json_object(text.strip_prefix('[').unwrap_or(text))
}

/// Tells JSON, even with a comment or a code fence before it, from points in braces.
fn is_json_object(text: &str) -> bool {
    let is_preface = |line: &&str| {
        ["//", "/*", "#", "```"]
            .iter()
            .any(|mark| line.starts_with(mark))
    };
    let mut letters = text
        .lines()
        .skip_while(is_preface)
        .flat_map(str::chars)
        .filter(|c| !c.is_whitespace());
    letters.next() == Some('{')
        && !letters
            .next()
            .is_some_and(|c| c.is_ascii_digit() || "{([-−+.".contains(c))
}

/// How often `key` stands in `text`, or 0 if that is no list of objects.
fn count_in_json_list(text: &str, key: &str) -> usize {
    let list = text.strip_prefix('[').filter(|rest| is_json_object(rest));
    list.map_or(0, |list| list.matches(key).count())
}

fn only_curve_in_list(accept: Accept, text: &str) -> Option<AnyOpened> {
    let inner = text.strip_prefix('[')?.trim_end().strip_suffix(']')?;
    is_json_object(inner).then(|| json::read_document(accept, inner).ok())?
}
