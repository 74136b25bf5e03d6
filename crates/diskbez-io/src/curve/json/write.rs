//! Writing curve files and result files.

use std::io::{self, Write};

use diskbez::compare::Row;
use diskbez::{Curve, Reduction, Verdict};
use serde::Serialize;
use serde_json::Serializer;
use serde_json::ser::{Formatter, PrettyFormatter};

use crate::curve::accept::version;
use crate::space::Dimension;
use crate::{MatchedPart, Pieces};

/// The curve file for `curve`.
pub fn write_curve(curve: &Curve) -> String {
    write(curve)
}

/// [`write_curve`], for a curve in space too.
pub fn write_any_curve<V: Dimension>(curve: &Curve<V>) -> String {
    write(curve)
}

/// `verdict` is `proved`, `refuted` (with `t` and `depth`) or `undecided` (with `t`).
pub fn write_verdict(verdict: &Verdict) -> String {
    write(verdict)
}

/// The result file for `result`.
pub fn write_result(result: &Reduction) -> String {
    write(result)
}

/// The result file for `result`, in the plane or in space, with a `title` if there is one.
pub fn write_any_result<V: Dimension>(result: &Reduction<V>, title: Option<&str>) -> String {
    #[derive(Serialize)]
    struct Titled<'a, V> {
        #[serde(skip_serializing_if = "Option::is_none")]
        title: Option<&'a str>,
        #[serde(flatten)]
        result: &'a Reduction<V>,
    }
    write(&Titled { title, result })
}

/// The file for `pieces`: that of a conversion with one path, so it opens as a drawing.
pub fn write_pieces<V: Dimension>(pieces: &Pieces<V>, title: Option<&str>) -> String {
    #[derive(Serialize)]
    struct File<'a, V> {
        version: u32,
        #[serde(skip_serializing_if = "Option::is_none")]
        title: Option<&'a str>,
        paths: [Path<'a, V>; 1],
        max_error: f64,
    }
    #[derive(Serialize)]
    struct Path<'a, V> {
        closed: bool,
        pieces: &'a [Curve<V>],
        max_error: f64,
        rms_error: f64,
        spare_radius: f64,
        matching: &'a [MatchedPart],
    }
    write(&File {
        version: version(V::HAS_Z),
        title,
        paths: [Path {
            closed: false,
            pieces: &pieces.curves,
            max_error: pieces.max_error,
            rms_error: pieces.rms,
            spare_radius: pieces.spare_radius,
            matching: &pieces.matching,
        }],
        max_error: pieces.max_error,
    })
}

/// An object whose `rows` each hold one method's result.
pub fn write_comparison<V: Dimension>(rows: &[Row<V>]) -> String {
    #[derive(Serialize)]
    struct Comparison<'a, V> {
        rows: &'a [Row<V>],
    }
    write(&Comparison { rows })
}

pub(super) fn write(value: &impl Serialize) -> String {
    let mut bytes = Vec::new();
    value
        .serialize(&mut Serializer::with_formatter(
            &mut bytes,
            KeyPerLine::default(),
        ))
        .expect("the core's types have string keys, and memory takes any write");
    String::from_utf8_lossy(&bytes).into_owned() + "\n"
}

/// Indents objects but keeps each list on one line, where the usual style gives every number its own.
#[derive(Default)]
struct KeyPerLine(PrettyFormatter<'static>);

impl Formatter for KeyPerLine {
    fn begin_array_value<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        if first { Ok(()) } else { out.write_all(b", ") }
    }

    fn begin_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0.begin_object(out)
    }

    fn begin_object_key<W: ?Sized + Write>(&mut self, out: &mut W, first: bool) -> io::Result<()> {
        self.0.begin_object_key(out, first)
    }

    fn begin_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0.begin_object_value(out)
    }

    fn end_object_value<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0.end_object_value(out)
    }

    fn end_object<W: ?Sized + Write>(&mut self, out: &mut W) -> io::Result<()> {
        self.0.end_object(out)
    }
}
