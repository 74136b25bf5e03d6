//! Replacing runs of segments inside path data, so that the rest still means what it did.

use std::ops::Range;

use diskbez::convert::balls::{Ball, BallPoint};
use diskbez::convert::{Path, Settings};

use super::bytes::Edit;
use crate::Error;
use crate::drawing::fault::Fault;
use crate::drawing::pen::Pen;
use crate::drawing::placing::Placed;
use crate::drawing::svg::path_data::{Cursor, Step};
use crate::drawing::svg::segments::{Segment, Segments};
use crate::drawing::svg::write::{commands, pair};

/// A sum of relative coordinates is taken for the decimal that it is this close to, as a share of
/// its terms: the decimals that were added up were each an ulp from their `f64`.
const SUM_NOISE: f64 = 1e-14;

/// The stretches of one `d` that miss the target.
pub(super) struct Runs {
    pub(super) paths: Vec<Path>,
    /// For each path.
    stretches: Vec<Stretch>,
}

struct Stretch {
    span: Range<usize>,
    /// What the segment after it needs once the commands before it have changed.
    repair: Option<Edit>,
}

impl Runs {
    pub(super) fn find(data: &str, settings: &Settings) -> Result<Self, Fault> {
        let mut runs = Self {
            paths: Vec::new(),
            stretches: Vec::new(),
        };
        let (mut segments, mut cursor) = (Segments::new(data), Cursor::START);
        let mut open: Option<Run> = None;
        let mut follows_move = false;
        for segment in segments.by_ref() {
            let from = cursor.at;
            let step = cursor.step(&segment);
            let (is_move, is_close) = (matches!(step, Step::Move), matches!(step, Step::Close));
            if misses(&step, from, settings) {
                open.get_or_insert_with(|| Run::new(from, segment.span.start, follows_move))
                    .add(step, &segment)?;
            } else if let Some(mut run) = open.take() {
                // A loop is refitted whole, with its closing edge, so that it has no kink.
                run.is_loop = settings.refits() && is_close && run.follows_move;
                runs.close(run, |end| repair(data, &segment, end))?;
            }
            follows_move = is_move;
        }
        if let Some(run) = open {
            // Too few numbers for the old command may be enough for the new one.
            let stray = segments
                .unread()
                .filter(|&at| !starts_with_letter(&data[at..]));
            let command = run.command;
            runs.close(run, |_| stray.map(|at| insertion(at, command)))?;
        }
        Ok(runs)
    }

    fn close(
        &mut self,
        mut run: Run,
        repair: impl FnOnce(BallPoint) -> Option<Edit>,
    ) -> Result<(), Fault> {
        if let Some(mut last) = run.last.take() {
            // Relative commands go on from here, so the new end is the very sum that they expect.
            let end = match &mut last {
                Step::Arc { to, .. } => Some(to),
                Step::Bezier(controls) => controls.last_mut(),
                _ => None,
            };
            if let Some(end) = end.filter(|_| run.command.is_ascii_lowercase()) {
                let size = end.middle().length().max(run.pen.at().middle().length());
                *end = BallPoint::new(as_decimal(end.x, size), as_decimal(end.y, size));
            }
            last.draw(&mut run.pen)?;
        }
        let repair = repair(run.pen.at());
        if let Some(path) = run.pen.finish(run.is_loop)? {
            self.paths.push(path);
            self.stretches.push(Stretch {
                span: run.span,
                repair,
            });
        }
        Ok(())
    }

    /// The edits that put `paths` in place of its own, in order.
    pub(super) fn edits(self, paths: &[Placed]) -> Result<Vec<Edit>, Error> {
        let mut edits = Vec::new();
        let pairs = self.paths.iter().zip(paths);
        for (Stretch { span, repair }, (source, path)) in self.stretches.into_iter().zip(pairs) {
            let (start, mut text) = (source.pieces()[0].points()[0], commands(path)?);
            // A polygon's circle may start beside it, and the commands around must not notice.
            if let Placed::Arcs(contour) = path
                && contour.start != start
            {
                text = format!("L {} {text} L {}", pair(contour.start), pair(start));
            }
            edits.push(Edit { span, text });
            edits.extend(repair);
        }
        Ok(edits)
    }
}

/// Segments in a row that miss the target.
struct Run {
    pen: Pen,
    /// It is drawn once it is known whether it ends the run.
    last: Option<Step>,
    command: u8,
    span: Range<usize>,
    /// Whether it starts its subpath.
    follows_move: bool,
    is_loop: bool,
}

impl Run {
    fn new(from: BallPoint, start: usize, follows_move: bool) -> Self {
        Self {
            pen: Pen::new(from),
            last: None,
            command: 0,
            span: start..start,
            follows_move,
            is_loop: false,
        }
    }

    fn add(&mut self, step: Step, segment: &Segment) -> Result<(), Fault> {
        (self.command, self.span.end) = (segment.command, segment.span.end);
        self.last
            .replace(step)
            .map_or(Ok(()), |before| before.draw(&mut self.pen))
    }
}

fn misses(step: &Step, from: BallPoint, settings: &Settings) -> bool {
    match step {
        Step::Move | Step::Close => false,
        Step::Bezier(_) if settings.simplify => true,
        Step::Bezier(controls) if settings.keep_extrema && controls.len() > 1 => true,
        Step::Bezier(controls) if settings.arcs => controls.len() > 1,
        Step::Bezier(controls) => controls.len() > settings.degree,
        Step::Arc { radii, .. } if settings.arcs && radii[0].abs() == radii[1].abs() => false,
        // One with no radius is a line, and one that ends where it starts is nothing.
        Step::Arc { radii, to, .. } => !radii.contains(&0.0) && to.middle() != from.middle(),
    }
}

/// `at` is where the segment starts.
fn repair(data: &str, segment: &Segment, at: BallPoint) -> Option<Edit> {
    let start = segment.span.start;
    let has_letter = starts_with_letter(&data[start..]);
    // After a curve of another kind its first control point is its start. It must not mirror now.
    let text = match segment.command {
        b's' => "c 0,0 ".to_owned(),
        b't' => "q 0,0 ".to_owned(),
        b'S' => format!("C {} ", pair(at.middle())),
        b'T' => format!("Q {} ", pair(at.middle())),
        command => return (!has_letter).then(|| insertion(start, command)),
    };
    let own = &data[start + usize::from(has_letter)..segment.span.end];
    let after = data[segment.span.end..]
        .trim_start_matches(|letter: char| letter.is_ascii_whitespace() || letter == ',');
    // The sets of numbers after it are still smooth.
    let repeats = !after.is_empty() && !starts_with_letter(after);
    let end = if repeats {
        data.len() - after.len()
    } else {
        segment.span.end
    };
    let resumed = if repeats {
        format!(" {}", char::from(segment.command))
    } else {
        String::new()
    };
    Some(Edit {
        span: start..end,
        text: text + own.trim_start() + &resumed,
    })
}

fn insertion(at: usize, command: u8) -> Edit {
    Edit {
        span: at..at,
        text: char::from(command).to_string(),
    }
}

fn starts_with_letter(text: &str) -> bool {
    text.starts_with(|letter: char| letter.is_ascii_alphabetic())
}

/// The shortest decimal that a sum of numbers of this size stands for, in a ball that holds the sum.
fn as_decimal(sum: Ball, size: f64) -> Ball {
    let noise = sum.radius + SUM_NOISE * size;
    let rounded = (0..f64::DIGITS as usize)
        .filter_map(|places| format!("{:.places$}", sum.middle).parse().ok());
    let mut close = rounded.filter(|decimal: &f64| (decimal - sum.middle).abs() <= noise);
    close
        .next()
        .map_or(sum, |decimal| Ball::exact(decimal).covering(sum))
}
