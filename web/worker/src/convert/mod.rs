//! Converting a drawing. The worker keeps it between jobs, and the page gets only what it can show.

mod download;
mod notes;
mod preview;
mod refusal;
mod source;
#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::rc::Rc;

use diskbez_io::drawing::{self, Drawing, ReadOptions, View};
use diskbez_protocol::{Convert, File, Format, Progress, Query, Reply, Source, Target};

use self::download::Download;
use self::preview::{pick, preview};
use self::refusal::Refusal;

/// The last file, and what came of its last target.
struct Session {
    input: Input,
    last: Option<(Target, Result<Download, Refusal>)>,
}

/// A file, and the drawing in it.
struct Input {
    bytes: Rc<Vec<u8>>,
    options: ReadOptions,
    drawing: Drawing,
    source: Source,
    view: View,
    /// The drawing in that view, unless it is level.
    seen: Option<Drawing>,
}

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

pub(crate) fn run(job: Convert, report: &mut dyn FnMut(Progress)) -> Result<Reply, String> {
    SESSION.with_borrow_mut(|session| answer(job, session, report))
}

fn answer(
    job: Convert,
    kept: &mut Option<Session>,
    report: &mut dyn FnMut(Progress),
) -> Result<Reply, String> {
    // Only SVG has pixels.
    let dpi = job
        .target
        .dpi
        .filter(|_| !job.target.is_preserved(Format::Svg));
    let options = ReadOptions::default().with_dpi(dpi);
    let same = kept.take().filter(|Session { input, .. }| {
        input.bytes == job.bytes && input.drawing.name == job.name && input.options == options
    });
    let Session { input, last } = kept.insert(match same {
        Some(session) => session,
        None => Session {
            input: Input::read(job.bytes, &job.name, options)?,
            last: None,
        },
    });
    let current = match last.take() {
        Some((target, result)) if target == job.target => result,
        earlier => {
            report(Progress::Read(input.source.clone()));
            let earlier = earlier.and_then(|(_, result)| result.ok());
            Download::new(input, job.target, earlier, report)
                .map_err(|error| Refusal::new(&error, input, job.target, report))
        }
    };
    let (_, result) = last.insert((job.target, current));
    Ok(match (job.query, &*result) {
        (Query::Preview(window), result) => Reply::Preview(preview(input, result, window)),
        (_, Err(refusal)) => return Err(refusal.reason.clone()),
        (Query::Piece(window), Ok(download)) => pick(download, &input.view, window),
        (Query::File, Ok(download)) => {
            let stem = job
                .name
                .rsplit_once('.')
                .map_or(&*job.name, |(stem, _)| stem);
            Reply::File(File {
                name: format!("{stem}-converted.{}", download.extension()),
                bytes: download.bytes().to_vec(),
            })
        }
    })
}

impl Input {
    fn read(bytes: Rc<Vec<u8>>, name: &str, options: ReadOptions) -> Result<Self, String> {
        let drawing =
            drawing::read_with(&bytes, name, &options).map_err(|error| error.to_string())?;
        let view = drawing.view();
        let seen = drawing.seen(&view).map_err(|error| error.to_string())?;
        Ok(Self {
            bytes,
            options,
            source: source::describe(&drawing, seen.as_ref().unwrap_or(&drawing), &view),
            drawing,
            view,
            seen,
        })
    }

    /// The level drawing in the picture.
    fn picture(&self) -> &Drawing {
        self.seen.as_ref().unwrap_or(&self.drawing)
    }

    fn tolerance(&self, target: Target) -> f64 {
        target.tolerance.unwrap_or(self.source.suggested_tolerance)
    }
}
