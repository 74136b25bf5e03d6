//! Converting a drawing. The worker keeps the drawing, and the page gets only what it can show.

use std::rc::Rc;

use diskbez::{Curve, Point};
use serde::{Deserialize, Serialize};

use crate::Job;

/// Converts a file, unless the last job has, and answers one query about the result.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Convert {
    /// The file's name.
    pub name: String,
    /// Its contents.
    #[serde(skip)]
    pub bytes: Rc<Vec<u8>>,
    /// What to convert it to.
    pub target: Target,
    /// What to send back.
    pub query: Query,
}

/// The settings of a conversion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Target {
    /// In the drawing's units; `None` chooses one from its size.
    pub tolerance: Option<f64>,
    /// The highest degree of a piece.
    pub degree: usize,
    /// Whether pieces may have weights.
    pub rational: bool,
    /// Whether the pieces are lines and circular arcs instead.
    pub arcs: bool,
    /// Whether what already meets the degree is refitted too.
    pub simplifies: bool,
    /// The least turn that then stays a corner, in degrees; `None` is the library's.
    pub corner: Option<f64>,
    /// Whether a joint stays wherever the tangent is level or upright.
    pub keeps_extrema: bool,
    /// Whether the distance is proved at equal parameters, and the source's parameter is written.
    pub keeps_timing: bool,
    /// Whether the joins are then C², and not only C¹.
    pub keeps_acceleration: bool,
    /// Whether loose paths are chained.
    pub joins: bool,
    /// How far apart their ends may then be; `None` is the tolerance.
    pub gap: Option<f64>,
    /// Whether a DXF of lines and arcs is written as R12.
    pub is_r12: bool,
    /// The download's format; `None` is the drawing's own, or DXF for arcs.
    pub format: Option<Format>,
    /// Whether a download in the drawing's own format is its own file, with only the curves that
    /// miss the target replaced. Otherwise it holds the curves alone.
    pub preserves: bool,
    /// The pixels to an inch in an SVG whose size rests on them; `None` is the standard's. A
    /// preserved file keeps the size that it states.
    pub dpi: Option<f64>,
}

impl Default for Target {
    fn default() -> Self {
        Self::PLAIN
    }
}

impl Target {
    /// Cubics, in the drawing's own file.
    pub const PLAIN: Self = Self {
        tolerance: None,
        degree: 3,
        rational: false,
        arcs: false,
        simplifies: false,
        corner: None,
        keeps_extrema: false,
        keeps_timing: false,
        keeps_acceleration: false,
        joins: false,
        gap: None,
        is_r12: false,
        format: None,
        preserves: true,
        dpi: None,
    };

    /// What the user needs of any drawing. The rest was chosen for this one.
    pub fn for_another_file(self) -> Self {
        Self {
            tolerance: None,
            gap: None,
            format: None,
            // A cutter would take text and hatches for things to cut.
            preserves: !self.arcs,
            dpi: None,
            ..self
        }
    }

    /// Whether the timing is kept. Arcs have none.
    pub fn is_timed(self) -> bool {
        self.keeps_timing && !self.arcs
    }

    /// Whether its joins could be C².
    pub fn can_be_c2(self) -> bool {
        self.is_timed() && self.degree >= 3
    }

    /// Whether they are.
    pub fn is_c2(self) -> bool {
        self.keeps_acceleration && self.can_be_c2()
    }

    /// The format that a drawing in the format `source` is downloaded in.
    pub fn output(self, source: Format) -> Format {
        let usual = if self.arcs { Format::Dxf } else { source };
        match self.format.unwrap_or(usual) {
            // SVG has no weights.
            Format::Svg if self.rational => Format::Dxf,
            format => format,
        }
    }

    /// Whether that download could be in R12, which has no splines.
    pub fn can_be_r12(self, source: Format) -> bool {
        self.output(source) == Format::Dxf && (self.arcs || self.degree == 1) && !self.is_timed()
    }

    /// Whether it is.
    pub fn writes_r12(self, source: Format) -> bool {
        self.is_r12 && self.can_be_r12(source)
    }

    /// Whether that download could be the drawing's own file.
    pub fn can_preserve(self, source: Format) -> bool {
        // SVG has no place for the timing.
        (source == Format::Dxf || (source == Format::Svg && !self.is_timed()))
            && self.output(source) == source
            && !self.writes_r12(source)
    }

    /// Whether it is.
    pub fn is_preserved(self, source: Format) -> bool {
        self.preserves && self.can_preserve(source)
    }
}

/// A format of drawings.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub enum Format {
    /// AutoCAD's exchange format.
    Dxf,
    /// Scalable Vector Graphics.
    Svg,
    /// Any spline JSON coming in, and diskbez's own going out.
    Json,
}

/// What is known of a drawing once it has been read, whether or not it can be converted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Source {
    /// Its format.
    pub format: Format,
    /// The tolerance that suits its size.
    pub suggested_tolerance: f64,
    /// Its unit, in words that can follow "in".
    pub unit: String,
    /// Its width and height, and any depth, in words.
    pub size: String,
    /// Whether its true size rests on that of a pixel.
    pub rests_on_pixels: bool,
}

/// How far a conversion has come.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Progress {
    /// The drawing has been read. Each new conversion starts with this.
    Read(Source),
    /// The paths done, and all paths. Only a slow conversion reports any.
    Paths([usize; 2]),
}

/// What the page wants of a conversion. Here and in the replies, y points up.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Query {
    /// A picture of this part of the plane, or of all of it.
    Preview(Option<Window>),
    /// The result's piece nearest to the window's centre, if one is within its half width.
    Piece(Window),
    /// The download.
    File,
}

/// A square part of the plane.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Window {
    /// Its middle.
    pub centre: Point,
    /// Half its width.
    pub half_width: f64,
}

/// The answer to a [`Query`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Reply {
    /// The answer to [`Query::Preview`].
    Preview(Preview),
    /// The answer to [`Query::Piece`], of degree 2 or more, with its heights if it is in space.
    Piece(Option<(Curve, Option<Vec<f64>>)>),
    /// The answer to [`Query::File`].
    File(File),
}

/// A file to download.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct File {
    /// A name to save it under.
    pub name: String,
    /// Its contents, which need not be text.
    #[serde(skip)]
    pub bytes: Vec<u8>,
}

/// The figures, the notes and the picture of the download.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Preview {
    /// The proved distance between the original and the download, as it is written.
    pub max_error: f64,
    /// The number of pieces before and after: in a preserved file, of the curves that were replaced.
    pub pieces: [usize; 2],
    /// What the user should know of the download, one to a line.
    pub notes: Vec<String>,
    /// The lower left and the upper right corner of the drawing.
    pub corners: [Point; 2],
    /// The original and the result, as polylines.
    pub lines: [Vec<Vec<Point>>; 2],
    /// Where the result's pieces meet, unless they are too many to tell apart.
    pub joints: Vec<Point>,
    /// The ends of the contours that joining left open.
    pub open_ends: Vec<Point>,
    /// Why there is no download. The picture then has only the original.
    pub refusal: Option<String>,
    /// The label of a button, and a target that was tried and is not refused.
    pub remedy: Option<Box<(String, Target)>>,
    /// Whether lines were left out of the picture to keep it quick.
    pub partial: bool,
}

impl Job for Convert {
    const KIND: &'static str = "convert";
    type Progress = Progress;
    type Output = Result<Reply, String>;

    fn attachment(&self) -> &[u8] {
        &self.bytes
    }

    fn attach(&mut self, bytes: Vec<u8>) {
        self.bytes = Rc::new(bytes);
    }

    fn output_attachment(output: &mut Self::Output) -> Option<&mut Vec<u8>> {
        match output {
            Ok(Reply::File(file)) => Some(&mut file.bytes),
            _ => None,
        }
    }
}
