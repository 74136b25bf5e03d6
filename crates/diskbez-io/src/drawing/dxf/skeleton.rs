//! All that a DXF file needs around its entities before strict CAD programs will open it.

use std::fmt::{Display, Write};

use diskbez::space::Point3;
use diskbez::{Bounds, Point};

use super::properties::Plotting;
use super::shape::SPLINE_SEGMENTS;
use crate::drawing::{Colour, Unit};
use crate::number::shortest;

// Handles of the objects that others point to. The rest are counted from `FIRST_FREE`.
const ROOT: usize = 0x1;
const GROUPS: usize = 0x2;
const PLOT_STYLES: usize = 0x3;
const PLOT_STYLE: usize = 0x4;
pub(super) const MODEL_SPACE: usize = 0x5;
const PAPER_SPACE: usize = 0x6;
const FIRST_FREE: usize = 0x20;
const SPACES: [(&str, usize); 2] = [("*Model_Space", MODEL_SPACE), ("*Paper_Space", PAPER_SPACE)];

/// An entry of the table of layers.
pub(super) struct LayerRow<'a> {
    pub(super) name: &'a str,
    pub(super) colour: Colour,
    pub(super) plotting: Plotting,
}

/// DXF text in the making.
pub(super) struct Output {
    pub(super) text: String,
    next_handle: usize,
}

impl Output {
    pub(super) fn new() -> Self {
        Self {
            text: String::new(),
            next_handle: FIRST_FREE,
        }
    }

    pub(super) fn tag(&mut self, code: i32, value: impl Display) -> &mut Self {
        // Writing to a string cannot fail.
        let _ = writeln!(self.text, "{code:>3}\n{value}");
        self
    }

    pub(super) fn number(&mut self, code: i32, value: f64) -> &mut Self {
        self.tag(code, shortest(value + 0.0))
    }

    pub(super) fn point(&mut self, code: i32, point: Point) -> &mut Self {
        self.number(code, point.x).number(code + 10, point.y)
    }

    /// The header's least and greatest corner.
    pub(super) fn extent(&mut self, corners: [Point3; 2]) {
        for (name, Point3 { x, y, z }) in ["$EXTMIN", "$EXTMAX"].into_iter().zip(corners) {
            self.tag(9, name).point(10, Point::new(x, y)).number(30, z);
        }
    }

    pub(super) fn colour(&mut self, colour: Colour) -> &mut Self {
        self.tag(62, colour.nearest_index());
        if colour.index().is_none() {
            let [red, green, blue] = colour.rgb();
            self.tag(420, u32::from_be_bytes([0, red, green, blue]));
        }
        self
    }

    pub(super) fn section(&mut self, name: &str) -> &mut Self {
        self.tag(0, "SECTION").tag(2, name)
    }

    pub(super) fn end_section(&mut self) -> &mut Self {
        self.tag(0, "ENDSEC")
    }

    /// Opens an entity, up to its own class.
    pub(super) fn entity(&mut self, kind: &str, owner: usize, layer: &str) -> &mut Self {
        let handle = self.new_handle();
        self.object(kind, handle, owner)
            .tag(100, "AcDbEntity")
            .tag(8, layer)
    }

    /// That of the next entity.
    pub(super) fn next_handle(&self) -> usize {
        self.next_handle
    }

    fn new_handle(&mut self) -> usize {
        self.next_handle += 1;
        self.next_handle - 1
    }

    fn pointer(&mut self, code: i32, handle: usize) -> &mut Self {
        self.tag(code, format_args!("{handle:X}"))
    }

    fn object(&mut self, kind: &str, handle: usize, owner: usize) -> &mut Self {
        let code = if kind == "DIMSTYLE" { 105 } else { 5 };
        self.tag(0, kind).pointer(code, handle).pointer(330, owner)
    }

    /// The header of the file whose other sections are `self`.
    pub(super) fn header(
        &self,
        version: u16,
        unit: Option<Unit>,
        is_metric: Option<bool>,
        extent: [Point3; 2],
    ) -> String {
        let mut header = Self::new();
        header.section("HEADER");
        header
            .tag(9, "$ACADVER")
            .tag(1, format_args!("AC{version}"));
        header.tag(9, "$DWGCODEPAGE").tag(3, "ANSI_1252");
        header.extent(extent);
        header.tag(9, "$HANDSEED").pointer(5, self.next_handle);
        header.tag(9, "$SPLINESEGS").tag(70, SPLINE_SEGMENTS);
        if let Some(is_metric) = is_metric {
            header.tag(9, "$MEASUREMENT").tag(70, u8::from(is_metric));
        }
        header
            .tag(9, "$INSUNITS")
            .tag(70, unit.and_then(Unit::dxf_code).unwrap_or(0));
        header.end_section().section("CLASSES").end_section();
        header.text
    }

    pub(super) fn tables(&mut self, layers: &[LayerRow<'_>], extent: [Point3; 2]) {
        let [min, max] = extent.map(|at| Point::new(at.x, at.y));
        let extent = Bounds { min, max };
        self.section("TABLES");
        self.table("VPORT", "Viewport", &["*Active"], |out, _| {
            out.point(10, Point::ZERO).point(11, Point::new(1.0, 1.0));
            out.point(12, extent.centre())
                .number(40, extent.diagonal())
                .tag(41, 1.5);
        });
        self.table(
            "LTYPE",
            "Linetype",
            &["ByBlock", "ByLayer", "Continuous"],
            |out, _| {
                out.tag(3, "").tag(72, 65).tag(73, 0).tag(40, 0);
            },
        );
        let names: Vec<&str> = layers.iter().map(|layer| layer.name).collect();
        self.table("LAYER", "Layer", &names, |out, index| {
            let LayerRow {
                colour, plotting, ..
            } = layers[index];
            out.colour(colour).tag(6, "Continuous");
            if !plotting.is_plotted {
                out.tag(290, 0);
            }
            out.tag(370, plotting.line_weight).pointer(390, PLOT_STYLE);
        });
        self.table("STYLE", "TextStyle", &["Standard"], |out, _| {
            out.tag(40, 0)
                .tag(41, 1)
                .tag(50, 0)
                .tag(71, 0)
                .tag(42, 2.5)
                .tag(3, "txt")
                .tag(4, "");
        });
        self.table("VIEW", "View", &[], |_, _| {});
        self.table("UCS", "UCS", &[], |_, _| {});
        self.table("APPID", "RegApp", &["ACAD"], |_, _| {});
        self.table("DIMSTYLE", "DimStyle", &["Standard"], |_, _| {});
        self.table(
            "BLOCK_RECORD",
            "Block",
            &SPACES.map(|space| space.0),
            |_, _| {},
        );
        self.end_section();
    }

    fn table(&mut self, kind: &str, class: &str, names: &[&str], rest: impl Fn(&mut Self, usize)) {
        let table = self.new_handle();
        self.tag(0, "TABLE")
            .tag(2, kind)
            .pointer(5, table)
            .pointer(330, 0);
        self.tag(100, "AcDbSymbolTable").tag(70, names.len());
        if kind == "DIMSTYLE" {
            self.tag(100, "AcDbDimStyleTable");
        }
        for (index, name) in names.iter().enumerate() {
            let handle = if kind == "BLOCK_RECORD" {
                SPACES[index].1
            } else {
                self.new_handle()
            };
            self.object(kind, handle, table)
                .tag(100, "AcDbSymbolTableRecord");
            self.tag(100, format_args!("AcDb{class}TableRecord"))
                .tag(2, name);
            if kind != "BLOCK_RECORD" {
                self.tag(70, 0);
            }
            rest(self, index);
        }
        self.tag(0, "ENDTAB");
    }

    pub(super) fn blocks(&mut self) {
        self.section("BLOCKS");
        for (name, owner) in SPACES {
            self.entity("BLOCK", owner, "0")
                .tag(100, "AcDbBlockBegin")
                .tag(2, name)
                .tag(70, 0);
            self.point(10, Point::ZERO)
                .tag(30, 0)
                .tag(3, name)
                .tag(1, "");
            self.entity("ENDBLK", owner, "0").tag(100, "AcDbBlockEnd");
        }
        self.end_section();
    }

    pub(super) fn objects(&mut self) {
        self.section("OBJECTS");
        self.object("DICTIONARY", ROOT, 0)
            .tag(100, "AcDbDictionary");
        self.tag(3, "ACAD_GROUP").pointer(350, GROUPS);
        self.tag(3, "ACAD_PLOTSTYLENAME").pointer(350, PLOT_STYLES);
        self.object("DICTIONARY", GROUPS, ROOT)
            .tag(100, "AcDbDictionary");
        self.object("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT)
            .tag(100, "AcDbDictionary");
        self.tag(3, "Normal").pointer(350, PLOT_STYLE);
        self.tag(100, "AcDbDictionaryWithDefault")
            .pointer(340, PLOT_STYLE);
        self.object("ACDBPLACEHOLDER", PLOT_STYLE, PLOT_STYLES);
        self.end_section().tag(0, "EOF");
    }
}
