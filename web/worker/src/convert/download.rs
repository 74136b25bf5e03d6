//! The file that the user will get. It is written before anything is said of it, as rounding its
//! numbers counts in the proved error.

use std::time::Duration;

use diskbez_io::Error;
use diskbez_io::drawing::{self, Drawing, DxfVersion, Outcome, Request};
use diskbez_protocol::{Format, Progress, Target};
use web_time::Instant;

use super::{Input, notes};

/// Often enough for a bar to move, and seldom enough that a quick conversion shows none.
const REPORT_EVERY: Duration = Duration::from_millis(150);

pub(super) struct Download {
    request: Request,
    pub(super) outcome: Outcome,
    pub(super) notes: Vec<String>,
    /// A preserved file, read back. That shows the kept curves too, and every copy of a block.
    read_back: Option<Drawing>,
    /// Its paths in the input's view, unless they are level.
    seen: Option<Drawing>,
}

impl Download {
    /// `last` is the download of the same input for another target, whose work may serve again.
    pub(super) fn new(
        input: &Input,
        target: Target,
        last: Option<Self>,
        report: &mut dyn FnMut(Progress),
    ) -> Result<Self, Error> {
        let request = request(input, target);
        let format = match target.output(input.source.format) {
            Format::Dxf => drawing::Format::Dxf,
            Format::Svg => drawing::Format::Svg,
            Format::Json => drawing::Format::Json,
        };
        let outcome = last
            .filter(|last| last.request == request)
            .and_then(|last| last.outcome.rewritten(format))
            .unwrap_or_else(|| convert(input, &request, format, report))?;
        let mut download = Self {
            request,
            outcome,
            notes: Vec::new(),
            read_back: None,
            seen: None,
        };
        let (bytes, drawing) = (download.bytes(), &download.outcome.conversion.drawing);
        if download.outcome.is_preserved() {
            // If it has outgrown the reader's limits, the new curves alone are shown.
            let shown = drawing::read_with(bytes, &input.drawing.name, &input.options).ok();
            let is_unchanged = bytes == *input.bytes;
            let seen = shown.as_ref().unwrap_or(drawing).seen(&input.view)?;
            let picture = seen.as_ref().or(shown.as_ref()).unwrap_or(drawing);
            download.notes = notes::of_preserved(drawing, picture, is_unchanged);
            (download.read_back, download.seen) = (shown, seen);
        } else {
            download.seen = drawing.seen(&input.view)?;
            download.notes = notes::of_curves(&download.outcome, target);
        }
        let is_laid_flat = format == drawing::Format::Svg && !input.view.is_oblique;
        let view = Some(&input.view).filter(|_| !is_laid_flat);
        download
            .notes
            .extend(notes::of_space(&download.outcome, view));
        Ok(download)
    }

    pub(super) fn bytes(&self) -> &[u8] {
        self.outcome.file.as_ref().map_or(&[], |(bytes, _)| bytes)
    }

    /// The end of the file's name.
    pub(super) fn extension(&self) -> &'static str {
        let file = self.outcome.file.as_ref();
        file.map_or("", |(_, format)| format.extension())
    }

    /// The paths that it draws, in the original's coordinates.
    pub(super) fn drawing(&self) -> &Drawing {
        let converted = &self.outcome.conversion.drawing;
        self.read_back.as_ref().unwrap_or(converted)
    }

    /// The level drawing in the picture, with the same elements.
    pub(super) fn picture(&self) -> &Drawing {
        self.seen.as_ref().unwrap_or(self.drawing())
    }

    /// Before and after. An arc is one, however wide.
    pub(super) fn pieces(&self) -> [usize; 2] {
        let conversion = &self.outcome.conversion;
        let segments = conversion.arc_counts().map(|[lines, arcs]| lines + arcs);
        let after = segments.unwrap_or_else(|| conversion.drawing.piece_count());
        [conversion.original_pieces, after]
    }
}

/// The settings that the page hides for this target are left out, so none can clash.
fn request(input: &Input, target: Target) -> Request {
    let source = input.source.format;
    let mut request = Request::default();
    request.tolerance = Some(input.tolerance(target));
    request.degree = Some(target.degree);
    request.rational = target.rational;
    request.arcs = target.arcs;
    request.simplify = target.simplifies;
    request.corner = target.corner.filter(|_| target.simplifies);
    request.keep_extrema = target.keeps_extrema;
    request.keep_parameter = target.is_timed();
    request.continuity = target.is_c2().then_some(2);
    request.join = target.joins;
    request.gap = target.gap.filter(|_| target.joins);
    request.preserve = target.is_preserved(source);
    if target.writes_r12(source) {
        request.dxf_version = DxfVersion::R12;
    }
    request.read = input.options.clone();
    request
}

fn convert(
    input: &Input,
    request: &Request,
    format: drawing::Format,
    report: &mut dyn FnMut(Progress),
) -> Result<Outcome, Error> {
    let file = drawing::Input::new(&input.bytes, &input.drawing.name).with_drawing(&input.drawing);
    let plan = request.plan(file, |_| Some(format))?;
    let mut results = Vec::with_capacity(plan.paths());
    let mut reported = Instant::now();
    for index in 0..plan.paths() {
        if reported.elapsed() >= REPORT_EVERY {
            report(Progress::Paths([index, plan.paths()]));
            reported = Instant::now();
        }
        results.push(plan.convert(index)?);
    }
    plan.finish(results)
}
