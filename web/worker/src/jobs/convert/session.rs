use std::cell::RefCell;
use std::rc::Rc;
use std::time::Duration;

use diskbez::convert::Settings;
use diskbez_io::drawing::{self, Conversion, Drawing, Format};
use web_time::Instant;

use super::sketch::{nearest_piece, preview};
use super::{Ask, Convert, Told};

const REPORT_EVERY: Duration = Duration::from_millis(150);

/// The last file, and its last conversion.
struct Session {
    bytes: Rc<Vec<u8>>,
    original: Drawing,
    conversion: Option<Conversion>,
}

thread_local! {
    static SESSION: RefCell<Option<Session>> = const { RefCell::new(None) };
}

impl Convert {
    pub(crate) fn run(self, report: &mut dyn FnMut([usize; 2])) -> Result<Told, String> {
        SESSION
            .with_borrow_mut(|session| self.answer(session, report))
            .map_err(|error| error.to_string())
    }

    fn answer(
        self,
        kept: &mut Option<Session>,
        report: &mut dyn FnMut([usize; 2]),
    ) -> Result<Told, diskbez_io::Error> {
        let same = kept
            .take()
            .filter(|session| session.bytes == self.bytes && session.original.name == self.name);
        let Session {
            original,
            conversion,
            ..
        } = kept.insert(match same {
            Some(session) => session,
            None => Session {
                original: drawing::read(&self.bytes, &self.name)?,
                bytes: self.bytes,
                conversion: None,
            },
        });
        let tolerance = self
            .target
            .tolerance
            .unwrap_or_else(|| original.default_tolerance());
        let settings = Settings::new(tolerance)
            .with_degree(self.target.degree)
            .with_rational(self.target.rational);
        let same = conversion
            .take()
            .filter(|conversion| conversion.settings == settings);
        let conversion =
            conversion.insert(same.map_or_else(|| convert(original, &settings, report), Ok)?);
        Ok(match self.ask {
            Ask::Look(window) => Told::Preview(preview(original, conversion, window)),
            Ask::Pick(window) => Told::Piece(nearest_piece(&conversion.drawing, window)),
            Ask::Save(format) => {
                let format: Format = format.parse()?;
                let written = conversion.write(format)?;
                let stem = self
                    .name
                    .rsplit_once('.')
                    .map_or(self.name.as_str(), |(stem, _)| stem);
                Told::File {
                    name: format!("{stem}-converted.{}", format.extension()),
                    text: written.text,
                    warnings: written.warnings,
                }
            }
        })
    }
}

fn convert(
    original: &Drawing,
    settings: &Settings,
    report: &mut dyn FnMut([usize; 2]),
) -> Result<Conversion, diskbez_io::Error> {
    let mut results = Vec::with_capacity(original.elements.len());
    let mut reported = Instant::now();
    for element in &original.elements {
        if reported.elapsed() >= REPORT_EVERY {
            report([results.len(), original.elements.len()]);
            reported = Instant::now();
        }
        results.push(element.convert(settings)?);
    }
    original.clone().assemble(settings, results)
}
