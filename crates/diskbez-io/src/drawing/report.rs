//! A conversion in words.

use std::fmt;

use super::{Conversion, Format, Preserved, Skipped};
use crate::number::shortest;

impl Conversion {
    /// One line for people: what went in, what came out, and the proved error.
    pub fn summary(&self) -> String {
        let unit = self
            .drawing
            .unit
            .map(|unit| format!(" {unit}"))
            .unwrap_or_default();
        let result = match self.arc_counts() {
            Some([lines, arcs]) => {
                format!("{} and {}", counted(lines, "line"), counted(arcs, "arc"))
            }
            None => format!(
                "{} of degree {} or less",
                self.drawing.piece_count(),
                self.settings.degree
            ),
        };
        let elements = &self.drawing.elements;
        let is_timed = !elements.is_empty() && elements.iter().all(|own| own.timed.is_some());
        let measure = if is_timed { " at equal parameters" } else { "" };
        format!(
            "{}, {} -> {result}; proved error {}{measure}, tolerance {}{unit}",
            counted(self.drawing.elements.len(), "path"),
            counted(self.original_pieces, "piece"),
            rounded_up(self.max_error(), self.settings.tolerance),
            shortest(self.settings.tolerance),
        )
    }

    /// What a user should know of it, in a file of this format, though nothing is wrong.
    pub(super) fn notes(&self, output: Option<Format>, keeps_parameter: bool) -> Vec<String> {
        let (elements, mut notes) = (&self.drawing.elements, Vec::new());
        if output == Some(Format::Svg) && !elements.is_empty() {
            notes.extend(elements[0].site.frame().map(|frame| {
                let view = frame.view();
                format!(
                    "the drawing is not level, so it is laid flat at its true size, as seen {view}"
                )
            }));
            let heights = elements.iter().map(|element| element.elevation);
            let depth = heights.clone().fold(f64::MIN, f64::max) - heights.fold(f64::MAX, f64::min);
            if depth > self.settings.tolerance {
                notes.push(format!(
                    "the paths lie in parallel planes up to {} apart, and SVG shows them all in one; DXF and JSON keep them apart",
                    rounded(depth)
                ));
            }
            if keeps_parameter {
                notes.push("SVG has no place for the parameter; DXF and JSON keep it".to_owned());
            }
        }
        let timed = elements.iter().filter_map(|own| own.timed.as_ref());
        let corners: usize = timed.map(|own| own.corners).sum();
        if corners > 0 && keeps_parameter {
            notes.push(format!(
                "the source is less smooth than was asked at {}, and so is the result",
                counted(corners, "join")
            ));
        }
        notes
    }

    /// The summary, if it holds the new paths of a preserved file.
    pub(super) fn summary_in_place(&self) -> String {
        match self.drawing.elements.len() {
            0 => "no curve was replaced".to_owned(),
            _ => format!("replaced {}", self.summary()),
        }
    }
}

impl Preserved {
    /// One line for people: what was replaced, and the proved error.
    pub fn summary(&self) -> String {
        self.replaced.summary_in_place()
    }
}

impl fmt::Display for Skipped {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {}: {}", self.count, self.kind, self.reason)?;
        match (self.line, self.count) {
            (None, _) => Ok(()),
            (Some(line), 1) => write!(f, " (line {line})"),
            (Some(line), _) => write!(f, " (the first on line {line})"),
        }
    }
}

/// How often something was met, and where.
pub(super) fn places(count: usize, line: Option<usize>) -> String {
    match (line, count) {
        (None, 1) => String::new(),
        (None, _) => format!(" ({count} times)"),
        (Some(line), 1) => format!(" (line {line})"),
        (Some(line), _) => format!(" ({count} times, the first on line {line})"),
    }
}

pub(super) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// To four figures.
pub(super) fn rounded(value: f64) -> String {
    shortest(format!("{value:.3e}").parse().unwrap_or(value))
}

/// A bound stays a bound only if it is rounded up.
fn rounded_up(bound: f64, tolerance: f64) -> String {
    let above = format!("{:.3e}", bound * 1.0005).parse().unwrap_or(bound);
    shortest(above.min(tolerance).max(bound))
}
