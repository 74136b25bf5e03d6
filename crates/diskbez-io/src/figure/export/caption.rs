//! The words under a picture: its title, a key to the two curves, and the figures.

use diskbez::Point;

use crate::figure::report;
use crate::figure::scene::{Anchor, Dash, Display, Feature, Ink, Item, Shape, Stroke, Style};
use crate::number::shortest;
use crate::{Document, Reduced};

const INDENT: f64 = 16.0;
const SECOND_KEY: f64 = 200.0;
const LEADING: f64 = 19.0;

/// The width of a line, in narrow letters. No font is at hand to measure, so it errs on the short side.
const LINE_LENGTH: usize = 88;

/// The caption's items below a drawing of size `frame`, and where they end.
pub(super) fn caption(document: &Document, reduced: Reduced<'_>, frame: Point) -> (Vec<Item>, f64) {
    let words = |x, y, text, ink| {
        let (at, offset, anchor) = (Point::new(x, y), Point::new(0.0, 0.0), Anchor::Start);
        Shape::Label {
            at,
            offset,
            anchor,
            text,
        }
        .styled(Style::filled(ink, 1.0))
    };
    let mut items = Vec::new();
    let mut y = frame.y + 14.0;
    for line in wrap(&document.title().unwrap_or_default()) {
        items.push(words(INDENT, y, line, Ink::Text));
        y += LEADING;
    }
    let original = format!("Original, degree {}", document.curve.degree());
    let name = match reduced {
        Reduced::Curve(_) => format!("{} ({})", reduced.name(), document.options.method),
        Reduced::Pieces(_) => reduced.name(),
    };
    let shows_result = Display::of(document).shows(Feature::Reduced);
    let keys = [
        (INDENT, original, Ink::Original, Dash::Solid),
        (SECOND_KEY, name, Ink::Reduced, Dash::Dashed),
    ];
    for (x, text, ink, dash) in keys.into_iter().take(1 + usize::from(shows_result)) {
        let sample = Shape::Polyline(vec![Point::new(x, y), Point::new(x + 30.0, y)]);
        items.push(sample.styled(Style::stroked(Stroke::new(ink, 2.5).dashed(dash))));
        items.push(words(x + 38.0, y, text, Ink::Text));
    }
    if shows_result {
        y += LEADING;
        let place = if document.heights.is_some() {
            "In space: "
        } else {
            ""
        };
        items.push(words(
            INDENT,
            y,
            format!("{place}{}", report::summary(reduced)),
            Ink::Muted,
        ));
        if let Some(tolerance) = document.pieces.or(document.tolerance)
            && reduced.max_error() > tolerance
        {
            y += LEADING;
            let warning = format!("The nearest found, and not within {}", shortest(tolerance));
            items.push(words(INDENT, y, warning, Ink::Leak));
        }
    }
    (items, y + 18.0)
}

/// Breaks at spaces where it can, and within a word where it must.
fn wrap(text: &str) -> Vec<String> {
    let width = |text: &str| {
        text.chars()
            .map(|c| {
                if c >= '\u{2E80}' || c.is_uppercase() {
                    2
                } else {
                    1
                }
            })
            .sum::<usize>()
    };
    let (mut lines, mut line) = (Vec::new(), String::new());
    for letter in text.chars() {
        if width(&line) >= LINE_LENGTH {
            let rest = line.split_off(line.rfind(' ').map_or(line.len(), |space| space + 1));
            lines.push(std::mem::replace(&mut line, rest));
        }
        line.push(letter);
    }
    lines.extend((!line.is_empty()).then_some(line));
    lines
}
