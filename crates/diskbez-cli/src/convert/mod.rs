//! `diskbez convert`.

mod batch;
mod console;
mod file;
mod targets;

use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use diskbez::MAX_DEGREE;
use diskbez::convert::Settings;
use diskbez_io::drawing::{DxfVersion, Format, Naming, ReadOptions, Request, Unit};

use crate::input::Tables;

const AFTER_HELP: &str = "\
Limits for each file: 128 MiB, 100 levels of nesting, and, with every block and `use` expanded,
500,000 entities and 4,000,000 control points.

Examples:
  diskbez convert part.dxf --tolerance 0.01 -o part.svg
  diskbez convert *.dxf --tolerance 0.01 -o converted
  diskbez convert plan.dxf --tolerance 0.01 --preserve -o plan-cubic.dxf
  diskbez convert part.dxf --join --arcs --simplify -o cut.dxf
  diskbez convert traced.svg --tolerance 0.1 --simplify -o smooth.svg
  diskbez convert flight.json --tolerance 0.01 --keep-parameter --continuity 2 -o cubics.json
  diskbez convert glyph.svg --degree 2 --keep-extrema --json";

/// Turn the curves of drawings into few cubics, within a proved tolerance
#[derive(Args)]
#[command(after_help = AFTER_HELP)]
pub(crate) struct Convert {
    /// Drawings in DXF, SVG, or the JSON of geomdl, verb or TinySpline, or curves as `reduce` takes them; - reads standard input
    #[arg(required = true, value_name = "FILE")]
    files: Vec<PathBuf>,

    /// The furthest that the result may lie from the original, in the drawing's own units
    /// [default: chosen from each drawing's size]
    #[arg(short, long, value_name = "T", allow_negative_numbers = true, value_parser = tolerance)]
    tolerance: Option<f64>,

    /// The highest degree of a piece: 1 for polylines, 2 for TrueType fonts [default: 3]
    #[arg(short = 'm', long, value_name = "M", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=MAX_DEGREE as i64))]
    degree: Option<u8>,

    /// Allow weights, which keep circles exact and need fewer pieces; not for SVG
    #[arg(long)]
    rational: bool,

    /// Give lines and circular arcs, tangent where the source is smooth, for a cutter
    #[arg(long)]
    arcs: bool,

    /// Also refit what already meets the degree, polylines included, into fewer pieces
    #[arg(long)]
    simplify: bool,

    /// With --simplify, a turn of this much or more stays a corner [default: 30]
    #[arg(long, value_name = "DEGREES", allow_negative_numbers = true, value_parser = corner)]
    corner: Option<f64>,

    /// Keep a joint wherever the tangent is level or upright, as fonts need
    #[arg(long)]
    keep_extrema: bool,

    /// Keep the timing: prove the distance at equal parameters, and write the source's parameter.
    /// Curves that lie in no plane always do
    #[arg(long)]
    keep_parameter: bool,

    /// For such curves: 1 keeps the velocity at joins and ends, and 2 the acceleration too [default: 1]
    #[arg(long, value_name = "ORDER", allow_negative_numbers = true)]
    #[arg(value_parser = clap::value_parser!(u8).range(1..=2))]
    continuity: Option<u8>,

    /// Chain paths of one layer and style whose ends are within GAP, and list what stays open
    /// [default: the tolerance, which closed gaps count against]
    #[arg(long, value_name = "GAP", require_equals = true, value_parser = gap)]
    join: Option<Option<f64>>,

    /// Keep the DXF or SVG file as it is, and replace only the curves that miss the target
    #[arg(long)]
    preserve: bool,

    /// The file to write (.dxf, .svg or .json), a folder for several, or - for standard output
    #[arg(short, long, value_name = "OUT")]
    output: Option<PathBuf>,

    /// What to write: dxf, svg, geomdl, or json for diskbez's own
    /// [default: as OUT's name says, or else each input's own]
    #[arg(long, requires = "output")]
    format: Option<Format>,

    /// r12 is for old cutters: only lines, arcs, circles and polylines. It implies --arcs, unless the
    /// degree is 1 [default: auto]
    #[arg(long, value_name = "VERSION")]
    dxf_version: Option<DxfVersion>,

    /// The unit of drawings that state none, such as mm or in
    #[arg(long)]
    unit: Option<Unit>,

    /// The pixels to an inch in an SVG: 72 from Illustrator, 90 from Inkscape before 0.92 [default: 96]
    #[arg(long, value_name = "N", allow_negative_numbers = true, value_parser = dpi)]
    dpi: Option<f64>,

    /// Print the exact result as JSON, one line for each file, in place of the report
    #[arg(long)]
    json: bool,

    #[command(flatten)]
    tables: Tables,
}

impl Convert {
    pub(crate) fn run(&self) -> Result<()> {
        match targets::plan(self) {
            Ok(targets) => batch::run(self, targets),
            Err(misuse) => {
                clap::Error::raw(clap::error::ErrorKind::ValueValidation, misuse + "\n").exit()
            }
        }
    }

    fn request(&self) -> Request {
        let mut request = Request::default();
        request.naming = Naming::Flags;
        request.tolerance = self.tolerance;
        request.degree = self.degree.map(usize::from);
        request.rational = self.rational;
        request.arcs = self.arcs;
        request.simplify = self.simplify;
        request.corner = self.corner;
        request.keep_extrema = self.keep_extrema;
        request.keep_parameter = self.keep_parameter;
        request.continuity = self.continuity.map(usize::from);
        request.join = self.join.is_some();
        request.gap = self.join.flatten();
        request.preserve = self.preserve;
        request.dxf_version = self.dxf_version.unwrap_or_default();
        request.unit = self.unit;
        request.read = ReadOptions::default()
            .with_dpi(self.dpi)
            .with_table(self.tables.answer());
        request
    }
}

fn tolerance(text: &str) -> Result<f64, &'static str> {
    let number = text
        .trim()
        .parse()
        .ok()
        .filter(|&number| Settings::new(number).validate().is_ok());
    number.ok_or("give a number greater than 0, in the drawing's own units, such as 0.01")
}

fn corner(text: &str) -> Result<f64, &'static str> {
    let settings = Settings::new(1.0).with_simplify(true);
    let is_valid = |&corner: &f64| settings.with_corner(corner).validate().is_ok();
    let number = text.trim().parse().ok().filter(is_valid);
    number.ok_or("give an angle from 0 to 180 degrees, such as 30")
}

fn gap(text: &str) -> Result<f64, &'static str> {
    let number = text.trim().parse();
    number.map_err(|_| "give a distance in the drawing's own units, such as --join=0.01")
}

fn dpi(text: &str) -> Result<f64, &'static str> {
    let is_valid = |&dpi: &f64| ReadOptions::default().with_dpi(dpi).validate().is_ok();
    let number = text.trim().parse().ok().filter(is_valid);
    number.ok_or("give a number greater than 0, such as 72, 90 or 96")
}
