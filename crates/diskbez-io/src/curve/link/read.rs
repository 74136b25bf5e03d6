//! From a link's fields to a document.

use diskbez::{Curve, Envelope, Method, Options, Point};

use super::{HEIGHTS, MAX_BYTES, PIECES, encode_disks, fields, is_defined};
use crate::curve::accept::Accept;
use crate::error::quote;
use crate::number::parse_finite;
use crate::space::{AnyCurve, Orbit};
use crate::{Document, Error, ErrorKind, View, parse_continuity};

/// Reads a whole URL, a `#…` or a bare fragment. Percent-encoded forms read the same.
///
/// The options that it returns are valid for the curve.
///
/// ```
/// let document = diskbez_io::link::decode("https://example.org/#p=0,0;1,2;2,-1;3,0&m=1&title=Wave")?;
/// assert_eq!((document.curve.degree(), document.options.degree), (3, 1));
/// assert_eq!(document.title().as_deref(), Some("Wave"));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn decode(link: &str) -> Result<Document, Error> {
    decode_as(Accept::Plane, link)
}

pub(crate) fn decode_as(accept: Accept, link: &str) -> Result<Document, Error> {
    if link.len() > MAX_BYTES {
        let message = format!("the link is over {MAX_BYTES} bytes long; copy the link alone");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    let all = Fields(fields::split(link)?);
    let has_z = accept == Accept::Space && all.has_heights();
    let (known, extra): (_, Vec<_>) =
        (all.0.into_iter()).partition(|(key, _)| is_defined(key, has_z));
    let fields = Fields(known);
    let version = fields.read("v", |text| accept.check_version(text, has_z))?;
    let Some((curve, columns)) = fields.read("p", disks)? else {
        let message =
            "the link has no control disks; copy the whole link, or add p=x,y,r,w;x,y,r,w";
        return Err(Error::malformed(message).in_field("p"));
    };
    let heights = fields.read(HEIGHTS, |text| heights(text, curve.points().len()))?;
    let tolerance = fields.read("tolerance", |text| number(text, "the tolerance"))?;
    let is_pieces = fields.read("method", |text| Ok(text.eq_ignore_ascii_case(PIECES)))?;
    let is_pieces = is_pieces.unwrap_or_default();
    if is_pieces && tolerance.is_none() {
        let message =
            "pieces need a tolerance; copy the whole link, or add one such as &tolerance=0.1";
        return Err(Error::malformed(message).in_field("tolerance"));
    }
    let degree = match fields.read("m", degree)? {
        _ if tolerance.is_some() && !is_pieces => curve.degree() - 1,
        Some(degree) => degree,
        None if version.is_some() && columns == COLUMNS.len() => {
            let message = "the link has no degree, so it may have been cut short; \
                           copy the whole link, or add one such as &m=3";
            return Err(Error::malformed(message).in_field("m"));
        }
        None => curve.degree() - 1,
    };

    let mut options = Options::new(degree);
    options.continuity = fields.read("c", parse_continuity)?.unwrap_or_default();
    if !is_pieces {
        options.method = fields
            .read("method", |text| named(text, Method::ALL))?
            .unwrap_or_default();
    }
    options.envelope = fields
        .read("envelope", |text| named(text, Envelope::ALL))?
        .unwrap_or_default();
    options.polynomial = fields.read("polynomial", flag)?.unwrap_or_default();
    options.weight_limit = fields.read("weight-limit", |text| number(text, "the limit"))?;
    options.validate(&curve).map_err(locate)?;
    let extra = Fields(extra);
    extra.read(Document::VIEW, str::parse::<View>)?;
    if has_z {
        extra.read(Document::ORBIT, str::parse::<Orbit>)?;
    }
    let mut document = Document::new(curve, options);
    (document.heights, document.extra) = (heights, extra.0);
    match tolerance {
        Some(tolerance) if is_pieces => document.set_pieces(tolerance).map_err(locate)?,
        Some(tolerance) => document.set_tolerance(tolerance).map_err(locate)?,
        None => {}
    }
    Ok(document)
}

/// The document that has this curve and these [`settings`](super::settings).
pub(crate) fn with_settings(
    curve: AnyCurve,
    settings: &[(String, String)],
) -> Result<Document, Error> {
    let (curve, heights) = curve.into_parts();
    let mut link = format!("p={}", encode_disks(&curve));
    if let Some(heights) = &heights {
        super::append_heights(&mut link, heights);
    }
    for (key, value) in settings {
        fields::append(&mut link, key, value);
    }
    let accept = heights.as_ref().map_or(Accept::Plane, |_| Accept::Space);
    let document = decode_as(accept, &link)?;
    if document.heights != heights {
        let message = "version 1 has no curves in space; remove this setting";
        return Err(Error::malformed(message).in_field("v"));
    }
    Ok(document)
}

/// Reads control disks written as the value of `p`.
pub fn decode_disks(text: &str) -> Result<Curve, Error> {
    disks(text).map(|(curve, _)| curve)
}

/// Lays the core's complaint about the options to the key that it is about.
fn locate(fault: diskbez::Error) -> Error {
    let key = match fault {
        diskbez::Error::AlreadyLowest => "p",
        diskbez::Error::Degree { .. } => "m",
        diskbez::Error::Continuity { .. } | diskbez::Error::ContinuityOrder { .. } => "c",
        diskbez::Error::WeightLimit { .. } => "weight-limit",
        diskbez::Error::Tolerance { .. } => "tolerance",
        _ => "",
    };
    Error::from(fault).in_field(key)
}

struct Fields(Vec<(String, String)>);

impl Fields {
    /// In version 1, `z` is free for other uses. A link that is typed may leave its version out.
    fn has_heights(&self) -> bool {
        let value = |key| {
            self.0
                .iter()
                .find(|(name, _)| name == key)
                .map(|field| &field.1)
        };
        value(HEIGHTS).is_some_and(|heights| match value("v") {
            Some(version) => Accept::Plane.check_version(version.trim(), false).is_err(),
            None => fields::unescape_fully(heights).is_ok_and(|list| list.contains([';', ','])),
        })
    }

    /// The parsed value of `key`, if the link has it.
    fn read<T>(
        &self,
        key: &str,
        parse: impl Fn(&str) -> Result<T, Error>,
    ) -> Result<Option<T>, Error> {
        let mut values = self
            .0
            .iter()
            .filter(|(name, _)| name == key)
            .map(|(_, value)| value.trim());
        let first = values.next();
        if values.any(|other| Some(other) != first) {
            return Err(Error::malformed("the link gives it twice; remove one").in_field(key));
        }
        first
            .map(parse)
            .transpose()
            .map_err(|error| error.in_field(key))
    }
}

const COLUMNS: [&str; 4] = ["x", "y", "radius", "weight"];

/// The curve, and how many numbers each of its disks was given.
fn disks(text: &str) -> Result<(Curve, usize), Error> {
    let rows = text.strip_suffix(';').unwrap_or(text).split(';');
    let (mut points, mut weights, mut radii) = (Vec::new(), Vec::new(), Vec::new());
    let mut columns = None;
    for (index, row) in rows.enumerate() {
        let cells: Vec<&str> = row.split(',').collect();
        if !(2..=COLUMNS.len()).contains(&cells.len())
            || cells.len() != *columns.get_or_insert(cells.len())
        {
            return Err(Error::malformed(format!(
                "disk {index} is {}; write every disk as x,y,r,w or every disk as x,y, \
                 with `;` between them, or copy the whole link again",
                quote(row)
            )));
        }
        let mut values = [0.0, 0.0, 0.0, 1.0];
        for ((value, cell), name) in values.iter_mut().zip(cells).zip(COLUMNS) {
            *value = number(cell, &format!("the {name} of disk {index}"))?;
        }
        let [x, y, radius, weight] = values;
        points.push(Point::new(x, y));
        radii.push(radius);
        weights.push(weight);
    }
    Ok((
        Curve::new(points, weights, radii)?,
        columns.unwrap_or_default(),
    ))
}

fn heights(text: &str, disks: usize) -> Result<Vec<f64>, Error> {
    let text = fields::unescape_fully(text)?;
    let cells: Vec<&str> = text.strip_suffix(';').unwrap_or(&text).split(';').collect();
    if cells.len() != disks {
        return Err(Error::malformed(format!(
            "the link gives {} for {disks} disks; write one height for each, with `;` between \
             them, or copy the whole link again",
            cells.len()
        )));
    }
    let height = |(index, cell)| number(cell, &format!("the z of disk {index}"));
    cells.into_iter().enumerate().map(height).collect()
}

fn number(text: &str, what: &str) -> Result<f64, Error> {
    parse_finite(text).ok_or_else(|| {
        Error::malformed(format!(
            "{what} is {}; write a finite number, such as 1.5",
            quote(text)
        ))
    })
}

fn degree(text: &str) -> Result<usize, Error> {
    // As a `u32`, so that a 32-bit page and a 64-bit command refuse alike.
    text.parse::<u32>()
        .map(|degree| degree as usize)
        .map_err(|_| {
            Error::malformed(format!(
                "{} is not a degree; write a whole number, such as 3",
                quote(text)
            ))
        })
}

fn named<T: Copy + ToString>(text: &str, choices: &[T]) -> Result<T, Error> {
    choices
        .iter()
        .copied()
        .find(|choice| choice.to_string().eq_ignore_ascii_case(text))
        .ok_or_else(|| {
            let names: Vec<String> = choices.iter().map(T::to_string).collect();
            Error::malformed(format!(
                "{} is not known; use one of {}",
                quote(text),
                names.join(", ")
            ))
        })
}

fn flag(text: &str) -> Result<bool, Error> {
    match text.to_ascii_lowercase().as_str() {
        "" | "1" | "true" | "yes" => Ok(true),
        "0" | "false" | "no" => Ok(false),
        _ => Err(Error::malformed(format!(
            "{} is neither on nor off; use 1 or 0",
            quote(text)
        ))),
    }
}
