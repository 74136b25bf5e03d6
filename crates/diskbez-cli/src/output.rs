//! What `diskbez reduce` writes besides its report: files and the link.

use std::io::{self, IsTerminal, Write};
use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};
use clap::Args;
use clap::builder::{PathBufValueParser, TypedValueParser};
use diskbez::Curve;
use diskbez_io::export::{Format, Subject};
use diskbez_io::space::{self, Dimension, Orbit};
use diskbez_io::{Document, Reduced, link};

use crate::{atomic, png, streams};

const BASE_SETTING: &str = "DISKBEZ_URL";

#[derive(Args)]
#[command(next_help_heading = "Output")]
pub(crate) struct Output {
    /// Also write a file, of the kind that its name ends in: the picture as .svg, .png or .tex
    /// (TikZ), the result as .json, or the reduced disks as .csv. May be given several times
    #[arg(short, long, value_name = "OUT", value_parser = PathBufValueParser::new().try_map(with_format))]
    output: Vec<(PathBuf, Format)>,

    /// The title for those files and for the link [default: the input's]
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    title: Option<String>,

    /// Where the pictures and the link show a curve in space from: top, front, side, or
    /// AZIMUTH,ELEVATION in degrees [default: the input's, or 30,25]
    #[arg(long, value_name = "VIEW", allow_hyphen_values = true)]
    orbit: Option<Orbit>,

    /// Print the link that shows this reduction on the page, in place of the table
    #[arg(long, conflicts_with = "json")]
    link: bool,

    /// The page's address, for the link. Without one, only the part from the # on is printed
    /// [default: $DISKBEZ_URL, or the address of a link given as FILE]
    #[arg(long, value_name = "URL", requires = "link")]
    base_url: Option<String>,
}

fn with_format(path: PathBuf) -> Result<(PathBuf, Format), &'static str> {
    let format = path
        .extension()
        .and_then(|ending| Format::from_extension(ending.to_str()?));
    format
        .map(|format| (path, format))
        .ok_or("end the name in .svg, .png, .tex, .json or .csv")
}

impl Output {
    /// Gives `document` the title and the orbit that were asked for.
    pub(crate) fn apply(&self, document: &mut Document) -> Result<()> {
        if let Some(title) = &self.title {
            document.set_title(title);
        }
        if let Some(orbit) = self.orbit {
            ensure!(
                document.heights.is_some(),
                "--orbit is for a curve in space, and this one is planar; leave it out"
            );
            if orbit != document.orbit() {
                // It framed another shadow.
                document.set(Document::VIEW, None);
            }
            document.set_orbit(orbit);
        }
        Ok(())
    }

    /// Writes the files, and returns the link's line if that was asked for. `curve` is the document's.
    pub(crate) fn write<V: Dimension>(
        &self,
        input: &Path,
        document: &Document,
        curve: &Curve<V>,
        reduced: Reduced<'_, V>,
    ) -> Result<Option<String>> {
        // All are checked before any is written.
        for (path, _) in &self.output {
            atomic::refuse_inputs(path, &[input])?;
        }
        let found = reduced.reduction().map(|result| result.curve.degree());
        let overlays = match self.output.is_empty() {
            true => Vec::new(),
            false => space::overlays(document, curve, found.unwrap_or(document.options.degree)),
        };
        let subject = Subject::new(document, reduced).with_overlays(&overlays);
        for (path, format) in &self.output {
            let bytes = match format.write_subject(subject) {
                Some(text) => text.into_bytes(),
                None => png::render(&subject.picture())?,
            };
            atomic::write(path, &bytes, &[input])?;
        }
        Ok(self
            .link
            .then(|| format!("{}#{}\n", self.base(input), link::encode(document))))
    }

    fn base(&self, input: &Path) -> String {
        let setting = std::env::var(BASE_SETTING)
            .ok()
            .filter(|address| !address.is_empty());
        let own = streams::as_link(input)
            .filter(|link| link.contains("://"))
            .map(str::to_owned);
        let address = self
            .base_url
            .clone()
            .or(setting)
            .or(own)
            .unwrap_or_default();
        if address.is_empty() && io::stderr().is_terminal() {
            let _ = writeln!(
                io::stderr(),
                "note: put this after the page's address, or give that with --base-url or {BASE_SETTING}"
            );
        }
        address.split('#').next().unwrap_or_default().to_owned()
    }
}
