//! The user's own file, with only the curves that miss the target replaced.
//!
//! Each format walks its file twice: once to list those curves, and once to splice in the results.

use diskbez::convert::Settings;

use super::chaining::Reach;
use super::replacer::{Miss, Replacer, miscounted};
use super::route::{Aim, Replacement};
use super::space::Needs;
use super::{Conversion, DxfVersion, Format, ReadOptions, detect, dxf, limits, read_with, svg};
use crate::Error;

/// Converts a DXF or SVG file in place: only the curves that miss the target are replaced.
///
/// ```
/// use diskbez::convert::Settings;
///
/// let file = br#"<svg><text>A</text><path d="M0,0 A5,5 0 0 1 10,0"/></svg>"#;
/// let preserved = diskbez_io::drawing::preserve(file, "a.svg", &Settings::new(0.01))?;
/// assert!(preserved.bytes.starts_with(b"<svg><text>A</text>"));
/// assert_eq!(preserved.replaced.drawing.elements.len(), 1);
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn preserve(bytes: &[u8], name: &str, settings: &Settings) -> Result<Preserved, Error> {
    let original = Original::read(bytes, name, settings)?;
    let results = original.misses.iter().map(Miss::convert);
    original.assemble(results.collect::<Result<_, _>>()?)
}

/// The result of [`preserve`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Preserved {
    /// The file, in its own format, version and encoding.
    pub bytes: Vec<u8>,
    /// The new paths alone, each where the drawing shows it largest, with errors that cover the
    /// file as written. Its `skipped` lists what still misses the target, and is kept as it was.
    pub replaced: Conversion,
}

/// A file and the curves in it that miss the target. It is [`preserve`] in steps, for progress,
/// cancelling or threads: convert each of `misses`, and [`assemble`](Self::assemble) the results.
#[derive(Debug)]
#[non_exhaustive]
pub struct Original<'a> {
    /// The paths to replace, in the order of the file.
    pub misses: Vec<Miss>,
    bytes: &'a [u8],
    name: &'a str,
    format: Format,
    aim: Aim,
    /// If paths are to be joined.
    reach: Option<Reach>,
}

impl<'a> Original<'a> {
    /// Finds the curves of a DXF or SVG file that miss the target of `settings`.
    pub fn read(bytes: &'a [u8], name: &'a str, settings: &Settings) -> Result<Self, Error> {
        Self::read_for(bytes, name, Aim::plain(*settings), None)
    }

    /// The same, with the chains of paths that are within `reach` among the misses.
    pub(super) fn read_for(
        bytes: &'a [u8],
        name: &'a str,
        aim: Aim,
        reach: Option<Reach>,
    ) -> Result<Self, Error> {
        limits::check_bytes(bytes.len())?;
        aim.settings.validate()?;
        let format = detect::preservable(bytes)?;
        format.check(&aim.settings)?;
        let mut original = Self {
            misses: Vec::new(),
            bytes,
            name,
            format,
            aim,
            reach,
        };
        original.misses = original.walk(None)?.1.misses;
        Ok(original)
    }

    /// DXF or SVG.
    pub fn format(&self) -> Format {
        self.format
    }

    /// Splices in the results of [`Miss::convert`], one for each miss and in order.
    pub fn assemble(&self, results: Vec<Replacement>) -> Result<Preserved, Error> {
        if results.len() != self.misses.len() {
            return Err(miscounted());
        }
        let (bytes, replacer) = self.walk(Some(results))?;
        let mut drawing = replacer.builder.finish()?;
        self.name.clone_into(&mut drawing.name);
        drawing.y_down = self.format == Format::Svg;
        if let Some(reach) = self.reach {
            let read = |bytes| read_with(bytes, self.name, &ReadOptions::default());
            let before = read(self.bytes)?.elements.len();
            let after = read(&bytes)?.sited(Needs {
                aim: self.aim,
                gap: Some(reach.gap),
                is_flat: false,
            })?;
            drawing.joining = Some(after.joined_from(before, reach, replacer.widest_gap)?);
        }
        let replaced = Conversion {
            drawing,
            settings: self.aim.settings,
            errors: replacer.errors,
            original_pieces: replacer.original_pieces,
            dxf_version: DxfVersion::Auto,
            origins: Vec::new(),
            own_radius: None,
        };
        Ok(Preserved { bytes, replaced })
    }

    fn walk(&self, results: Option<Vec<Replacement>>) -> Result<(Vec<u8>, Replacer), Error> {
        let mut replacer = Replacer::new(self.format, self.aim, self.reach, results);
        let bytes = match self.format {
            Format::Svg => svg::preserve(self.bytes, &mut replacer),
            _ => dxf::preserve(self.bytes, &mut replacer),
        };
        Ok((bytes?, replacer))
    }
}

impl DxfVersion {
    /// Refuses a version that the file does not have, since a preserved file keeps its own.
    pub fn check_preserved(self, original: &Original<'_>) -> Result<(), Error> {
        self.check(original.format)?;
        self.check_file(original.bytes)
    }
}
