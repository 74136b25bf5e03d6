//! A result as a file.

use diskbez::Curve;
use diskbez_io::export::{Format, Subject};
use diskbez_io::space::{self, Dimension};
use diskbez_io::{Document, Reduced};
use diskbez_protocol::{Export, Solved};

pub(crate) fn run(job: Export) -> Option<String> {
    let document = space::decode(&job.link).ok()?;
    let Solved::Space(plan, spatial) = &job.result else {
        let own = |curve: &Curve, _: Option<&[f64]>| Some(curve.clone());
        return write(&job, &document, job.result.reduced(), own);
    };
    let lift = |plan: &Curve, heights: Option<&[f64]>| plan.lifted(heights?).ok();
    match plan.reduced() {
        Reduced::Curve(result) => {
            let result = result.lifted(spatial.heights.first()?).ok()?;
            write(&job, &document, Reduced::Curve(&result), lift)
        }
        Reduced::Pieces(pieces) => {
            let pieces = pieces.lifted(&spatial.heights).ok()?;
            write(&job, &document, Reduced::Pieces(&pieces), lift)
        }
    }
}

/// `whole` makes an overlay's curve from its plan and its heights.
fn write<V: Dimension>(
    job: &Export,
    document: &Document,
    reduced: Reduced<'_, V>,
    whole: impl Fn(&Curve, Option<&[f64]>) -> Option<Curve<V>>,
) -> Option<String> {
    let overlays: Vec<_> = (job.overlays.iter())
        .map(|(name, plan, heights)| Some((name.clone(), whole(plan, heights.as_deref())?)))
        .collect::<Option<_>>()?;
    let subject = Subject::new(document, reduced).with_overlays(&overlays);
    Format::from_extension(&job.extension)?.write_subject(subject)
}
