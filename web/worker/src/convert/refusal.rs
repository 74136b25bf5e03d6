//! Why there is no download, and the nearest settings that give one.

use diskbez_io::Error;
use diskbez_protocol::{Format, Progress, Target};

use super::download::Download;
use super::{Input, notes};

/// A tolerance that suits the drawing's size can be too small for its gaps or heights. These
/// multiples of it are tried too.
const COARSER: [f64; 3] = [1.0, 10.0, 100.0];

pub(super) struct Refusal {
    pub(super) reason: String,
    /// The label of a button, and what it sets.
    pub(super) remedy: Option<(String, Target)>,
}

impl Refusal {
    /// A remedy is offered only once it has given a download.
    pub(super) fn new(
        error: &Error,
        input: &Input,
        target: Target,
        report: &mut dyn FnMut(Progress),
    ) -> Self {
        let tolerance = input.tolerance(target);
        let gap = target.gap.filter(|_| target.joins && tolerance > 0.0);
        let reason = match gap {
            Some(gap) if gap < 0.0 => "The widest gap cannot be less than 0.".to_owned(),
            Some(gap) if gap > tolerance => {
                "Each gap that is closed counts against the tolerance, so the widest cannot be more than that.".to_owned()
            }
            _ => notes::sentence(&error.to_string()),
        };
        let mut remedies = remedies(input, target).filter(|(_, other)| *other != target);
        let remedy = remedies.find(|(_, other)| Download::new(input, *other, None, report).is_ok());
        Self { reason, remedy }
    }
}

/// From the least change to the greatest.
fn remedies(input: &Input, target: Target) -> impl Iterator<Item = (String, Target)> {
    let (own, source) = (input.tolerance(target), &input.source);
    let coarser = COARSER.map(|factor| factor * source.suggested_tolerance);
    let wider = target
        .gap
        .filter(|_| target.joins)
        .into_iter()
        .chain(coarser);
    let tolerances = wider
        .filter(move |&tolerance| tolerance > own)
        .map(move |tolerance| {
            // Without the noise of the product.
            let tolerance = format!("{tolerance:.14e}").parse().unwrap_or(tolerance);
            let other = Target {
                tolerance: Some(tolerance),
                ..target
            };
            (format!("Use a tolerance of {tolerance:?}"), other)
        });
    let preserves = !target.is_preserved(source.format);
    let contents = match preserves {
        true => "Keep the rest of the file",
        false => "Convert the curves alone",
    };
    let format = Some(source.format).filter(|_| preserves).or(target.format);
    let others = [
        (
            "Use the usual corners",
            Target {
                corner: None,
                ..target
            },
        ),
        (
            "Close gaps within the tolerance",
            Target {
                gap: None,
                ..target
            },
        ),
        (
            contents,
            Target {
                preserves,
                format,
                ..target
            },
        ),
        (
            "Write DXF",
            Target {
                format: Some(Format::Dxf),
                ..target
            },
        ),
        ("Use the usual settings", Target::PLAIN),
    ];
    tolerances.chain(others.map(|(label, other)| (label.to_owned(), other)))
}
