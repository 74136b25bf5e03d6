//! What the page says of a download.

use diskbez_io::drawing::{Drawing, Outcome, Skipped, View};
use diskbez_protocol::Target;

/// A messy file may have thousands of kinds and reasons. More than this are counted.
const MAX_LISTED: usize = 30;
/// The picture marks every open end, so few are spelt out.
const MAX_OPEN: usize = 5;
/// The label of the page's switch.
const KEEP: &str = "“Keep the rest of the file”";
/// The command's flags that the library's messages name, and the page's controls for them.
const CONTROLS: [(&str, &str); 3] = [
    ("--preserve", KEEP),
    ("--arcs", "the choice “A cutter”"),
    ("--dxf-version r12", "“DXF R12”, under a cutter’s Details,"),
];

/// For the curves alone.
pub(super) fn of_curves(outcome: &Outcome, target: Target) -> Vec<String> {
    let drawing = &outcome.conversion.drawing;
    let mut notes = contours(drawing);
    notes.extend(listed("Left out", &drawing.skipped));
    notes.extend(outcome.warnings.iter().map(|warning| sentence(warning)));
    // R12 has no such switch.
    if outcome.reports_a_loss && !target.is_r12 {
        let format = drawing.format.name().to_ascii_uppercase();
        notes.push(format!("To lose nothing, choose {format} and {KEEP}."));
    }
    notes
}

/// What is worth knowing of planes and timing, and how the picture's `view` shows the drawing.
pub(super) fn of_space(outcome: &Outcome, view: Option<&View>) -> Vec<String> {
    let picture = view.and_then(|view| {
        let direction = view.direction.as_ref()?;
        Some(match view.is_oblique {
            true => format!("The drawing has depth. The picture shows it {direction}."),
            false => format!("The drawing is not level. The picture shows it {direction}, and the download keeps its plane."),
        })
    });
    let notes = outcome.notes.iter().map(|note| sentence(note));
    notes.chain(picture).collect()
}

/// What joining did, and the first contours that it left open.
fn contours(drawing: &Drawing) -> Vec<String> {
    let Some(joining) = &drawing.joining else {
        return Vec::new();
    };
    let open = joining.open.iter().take(MAX_OPEN);
    let mut notes = vec![sentence(&joining.to_string())];
    notes.extend(open.map(|contour| format!("Open {contour}.")));
    let more = joining.open.len().saturating_sub(MAX_OPEN);
    notes.extend((more > 0).then(|| format!("The picture marks the ends of {more} more.")));
    notes
}

/// For the user's own file. What the reader skips or warns of is no loss there: it is only
/// missing from the picture, which is `shown`.
pub(super) fn of_preserved(replaced: &Drawing, shown: &Drawing, is_unchanged: bool) -> Vec<String> {
    let mut notes = contours(replaced);
    if is_unchanged {
        notes.push("No curve was replaced, so the download is your file as it was.".to_owned());
    }
    notes.extend(listed("Kept", &replaced.skipped));
    let is_shown = |kept: &Skipped| {
        shown
            .elements
            .iter()
            .any(|element| element.kind == kept.kind)
    };
    if replaced.skipped.iter().take(MAX_LISTED).any(is_shown) {
        notes.push(format!(
            "To convert every curve in the picture, turn off {KEEP}."
        ));
    }
    notes.extend(replaced.warnings.iter().map(|warning| sentence(warning)));
    if !shown.skipped.is_empty() {
        notes.push(format!(
            "In the download, but not drawn here: {}.",
            counts(&shown.skipped)
        ));
    }
    notes
}

fn listed(verdict: &str, skipped: &[Skipped]) -> Vec<String> {
    let (first, rest) = skipped.split_at(skipped.len().min(MAX_LISTED));
    let lines = first.iter().map(|skipped| format!("{verdict} {skipped}."));
    let rest: usize = rest.iter().map(|skipped| skipped.count).sum();
    lines
        .chain((rest > 0).then(|| format!("{verdict} {rest} more.")))
        .collect()
}

/// Such as `3 MTEXT, 1 HATCH`, whatever their reasons.
fn counts(skipped: &[Skipped]) -> String {
    let mut kinds: Vec<(&str, usize)> = Vec::new();
    for skipped in skipped {
        let is_known = kinds.iter().any(|&(kind, _)| kind == skipped.kind);
        let name = if is_known || kinds.len() < MAX_LISTED {
            &skipped.kind
        } else {
            "more"
        };
        match kinds.iter_mut().find(|(kind, _)| *kind == name) {
            Some((_, count)) => *count += skipped.count,
            None => kinds.push((name, skipped.count)),
        }
    }
    let words: Vec<_> = kinds
        .iter()
        .map(|(kind, count)| format!("{count} {kind}"))
        .collect();
    words.join(", ")
}

/// A library's warning as a sentence, with the page's control in place of a command's flag.
pub(super) fn sentence(warning: &str) -> String {
    let flagged = warning.split_once("give `--dpi ");
    let mut text = match flagged.and_then(|(before, rest)| Some((before, rest.split_once('`')?))) {
        Some((before, (dpi, after))) => format!("{before}set “Pixels per inch” to {dpi}{after}."),
        None => format!("{warning}."),
    };
    for (flag, control) in CONTROLS {
        text = text.replace(flag, control);
    }
    if let Some(initial) = text.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    text
}
