//! Giving an entity or a hatch's edge new geometry, and keeping all else that it says.

use diskbez::Point;

use super::boundary::EdgeKind;
use super::fields::{Fields, Record};
use super::sections::Entity;
use super::shape::{Plane, Shape};
use super::splice::{Patch, Splicer};
use super::tags::{COMMENT, Tag};
use crate::Error;

/// R14, which brought `LWPOLYLINE`.
const LIGHT_POLYLINES: u16 = 1014;
/// Makes a polyline's dashes run on through its corners, as they did along the curve.
const CONTINUOUS_PATTERN: u8 = 128;

/// An entity without its geometry.
struct Frame<'a> {
    /// Its handle, owner, layer, colour and the like.
    common: Vec<Tag<'a>>,
    /// The same without the groups in braces: reactors and a dictionary belong to one entity.
    shared: Vec<Tag<'a>>,
    extended_data: Vec<Tag<'a>>,
    has_classes: bool,
}

impl<'a> Frame<'a> {
    fn of(tags: &[Tag<'a>]) -> Self {
        let end = tags.iter().position(|tag| matches!(tag.code, 101 | 1001));
        let (own, extended_data) = tags.split_at(end.unwrap_or(tags.len()));
        let mut frame = Self {
            common: Vec::new(),
            shared: Vec::new(),
            extended_data: extended_data.to_vec(),
            has_classes: own.iter().any(|tag| tag.code == 100),
        };
        let mut in_braces = false;
        for &tag in own {
            if tag.code == 102 || in_braces || tag.code == COMMENT {
                in_braces = if tag.code == 102 {
                    tag.text().starts_with(b"{")
                } else {
                    in_braces
                };
                frame.common.push(tag);
            } else if !is_geometry(&tag) {
                frame.common.push(tag);
                frame.shared.push(tag);
            }
        }
        frame
    }

    /// Opens a further entity like this one. A part of a `POLYLINE` has that as its `owner`.
    fn open_another(
        &self,
        patch: &mut Patch<'_>,
        splicer: &mut Splicer<'_>,
        kind: &str,
        owner: Option<&str>,
    ) -> Result<Option<String>, Error> {
        patch.text(0, kind);
        let mut handle = None;
        for tag in &self.shared {
            match (tag.code, owner) {
                (5, _) => patch.text(5, handle.insert(splicer.new_handle()?)),
                (330, Some(owner)) => patch.text(330, owner),
                _ => patch.copy([tag]),
            }
        }
        Ok(handle)
    }

    fn class(&self, patch: &mut Patch<'_>, class: &str) {
        if self.has_classes {
            patch.text(100, class);
        }
    }
}

/// Whether it belongs to the class of a curve, or is a stored picture of one.
fn is_geometry(tag: &Tag<'_>) -> bool {
    match tag.code {
        100 => !tag.text().eq_ignore_ascii_case(b"AcDbEntity"),
        10..=47 | 50 | 51 | 66 | 70..=75 | 90..=92 | 160 | 210..=230 | 280 | 290 | 310 => true,
        _ => false,
    }
}

/// Puts `shapes`, each with its plane, in place of an entity. The first keeps its handle.
pub(super) fn entity(
    splicer: &mut Splicer<'_>,
    old: &Entity<'_>,
    shapes: &[(Shape, Plane)],
    version: Option<u16>,
) -> Result<(), Error> {
    let record = &old.record;
    let frame = Frame::of(&record.tags()?);
    let is_old = !frame.has_classes || version.is_none_or(|number| number < LIGHT_POLYLINES);
    let mut patch = splicer.patch(&record.kind);
    for (index, (shape, plane)) in shapes.iter().enumerate() {
        let mut owner = None;
        for (part, entity) in shape
            .entities(*plane, CONTINUOUS_PATTERN, is_old)
            .into_iter()
            .enumerate()
        {
            let handle = if index == 0 && part == 0 {
                patch.text(0, entity.kind);
                patch.copy(&frame.common);
                let handle = frame.shared.iter().find(|tag| tag.code == 5);
                handle.map(|tag| String::from_utf8_lossy(tag.text()).into_owned())
            } else {
                frame.open_another(&mut patch, splicer, entity.kind, owner.as_deref())?
            };
            for (class, groups) in entity.classes {
                frame.class(&mut patch, class);
                patch.numbers(groups);
            }
            if part == 0 {
                patch.copy(&frame.extended_data);
                owner = handle;
            }
        }
    }
    splicer.replace(&record.kind, &last_tag(old)?, patch);
    Ok(())
}

pub(super) fn remove(splicer: &mut Splicer<'_>, old: &Entity<'_>) -> Result<(), Error> {
    let first = &old.record.kind;
    splicer.replace(first, &last_tag(old)?, splicer.patch(first));
    Ok(())
}

/// That of the entity itself, or of the `SEQEND` after its vertices.
fn last_tag<'a>(entity: &Entity<'a>) -> Result<Tag<'a>, Error> {
    let mut last = *entity.vertices.last().unwrap_or(&entity.record);
    if !entity.vertices.is_empty() {
        let mut tags = last.body;
        if let (_, Some(kind)) = Record::read(last.kind, &mut tags)? {
            let (next, _) = Record::read(kind, &mut tags)?;
            last = if next.is("SEQEND") { next } else { last };
        }
    }
    Ok(last.tags()?.pop().unwrap_or(last.kind))
}

/// Each group's code, its text, and the bits of its number.
pub(super) type Traits<'a> = Vec<(i32, &'a [u8], Option<u64>)>;

/// All that an entity says but its geometry and its handle. `None` if other objects rely on it, as
/// an associative hatch or a group does.
pub(super) fn traits<'a>(record: &Record<'a>) -> Result<Option<Traits<'a>>, Error> {
    let frame = Frame::of(&record.tags()?);
    let own = frame.shared.iter().filter(|tag| tag.code != 5);
    let value = |tag: &Tag<'a>| (tag.code, tag.text(), tag.number().ok().map(f64::to_bits));
    let traits = own.chain(&frame.extended_data).map(value);
    let is_free = frame.common.iter().all(|tag| tag.code != 102);
    Ok(is_free.then(|| traits.collect()))
}

/// Puts `shapes` in place of an edge of a hatch, and returns how many edges they make.
pub(super) fn edge(
    splicer: &mut Splicer<'_>,
    edge: &Fields<'_>,
    shapes: &[Shape],
    version: Option<u16>,
) -> usize {
    /// R2010, from which a spline edge counts its fit points.
    const COUNTS_FIT_POINTS: u16 = 1024;
    let counts_fit_points = edge.tags.iter().any(|tag| tag.code == 97)
        || version.is_some_and(|number| number >= COUNTS_FIT_POINTS);
    let kind = |kind: EdgeKind| (72, f64::from(kind as u8));
    let point = |code: i32, at: &Point| [(code, at.x), (code + 10, at.y)];
    let (mut patch, mut count) = (splicer.patch(&edge.tags[0]), 0);
    for shape in shapes {
        match shape {
            Shape::Polyline {
                corners, closed, ..
            } => {
                let ends = corners[1..].iter().chain(closed.then_some(&corners[0]));
                for (from, to) in corners.iter().zip(ends) {
                    patch.numbers([kind(EdgeKind::Line)]);
                    patch.numbers([point(10, from), point(11, to)].concat());
                    count += 1;
                }
            }
            Shape::Arc(arc) => {
                let [start, end] = arc.degrees.unwrap_or([0.0, 360.0]);
                patch.numbers([kind(EdgeKind::Arc)]);
                patch.numbers(point(10, &arc.circle.centre));
                patch.numbers([(40, arc.circle.radius), (50, start), (51, end)]);
                patch.numbers([(73, u8::from(!arc.is_clockwise).into())]);
                count += 1;
            }
            // A hatch is converted in its own plane.
            Shape::Wire { .. } | Shape::SplineInSpace(_) => {}
            Shape::Spline(spline) => {
                let rational = spline.is_rational();
                patch.numbers([
                    kind(EdgeKind::Spline),
                    (94, spline.degree as f64),
                    (73, u8::from(rational).into()),
                    (74, 0.0),
                    (95, spline.knots.len() as f64),
                    (96, spline.points.len() as f64),
                ]);
                patch.numbers(spline.knots.iter().map(|&knot| (40, knot)));
                for (at, &weight) in spline.points.iter().zip(&spline.weights) {
                    patch.numbers(point(10, at));
                    patch.numbers(rational.then_some((42, weight)));
                }
                patch.numbers(counts_fit_points.then_some((97, 0.0)));
                count += 1;
            }
        }
    }
    splicer.replace(&edge.tags[0], &edge.tags[edge.tags.len() - 1], patch);
    count
}
