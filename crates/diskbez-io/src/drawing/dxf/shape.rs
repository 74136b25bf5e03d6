//! The entities that stand for a path, in forms that LibreCAD 2.2 and CadQuery both read rightly.
//!
//! Both take a spline that is marked closed for a periodic one, so a loop is only a spline whose
//! ends meet. docs/dxf.md lists what else each needs.

use diskbez::convert::{Path, Settings};
use diskbez::space::Point3;
use diskbez::{Curve, Point};

use super::strokes;
use crate::Error;
use crate::drawing::Element;
use crate::drawing::contour::{Bend, Centred, Contour, Notation};
use crate::drawing::joined::Joined;
use crate::drawing::placing::{Form, Layout, Placed};
use crate::drawing::rounder::Rounder;

/// The default of `$SPLINESEGS`.
pub(super) const SPLINE_SEGMENTS: usize = 8;
/// LibreCAD's time grows with the square of a spline's length: this many cubics take it 3 s. At
/// any degree, the counts of such a spline also fit the 16 bits that DXF has for them.
const MOST_PIECES: usize = 1000;
/// OpenCASCADE's limit.
const CADQUERY_DEGREE: usize = 25;

/// LibreCAD ignores the knots of a quadratic spline, and may draw nothing or never finish.
pub(super) const CURVED: Layout = Layout::Spline { least_degree: 3 };
pub(super) const STRAIGHT: Layout = Layout::Spline { least_degree: 1 };

/// The geometry of one entity.
pub(super) enum Shape {
    /// A closed one does not repeat its first corner.
    Polyline {
        corners: Vec<Point>,
        /// Of the edge that leaves each corner. Those that are missing are 0.
        bulges: Vec<f64>,
        closed: bool,
    },
    Arc(Centred),
    Spline(Joined),
    /// Lines through points in space. A closed one does not repeat its first.
    Wire {
        corners: Vec<Point3>,
        closed: bool,
    },
    /// It is flat if its element has a plane.
    SplineInSpace(Joined<Point3>),
}

/// The plane that a shape's points are measured in, unless they are in space.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    pub(super) elevation: f64,
    /// `None` if it is level.
    pub(super) extrusion: Option<Point3>,
}

impl Plane {
    pub(super) fn of(element: &Element) -> Result<Self, Error> {
        Ok(Self {
            elevation: element.elevation,
            extrusion: element.extrusion()?,
        })
    }
}

impl Shape {
    /// Those of the `rounder`'s element `index`, for a file with these `$SPLINESEGS`.
    pub(super) fn of_element(
        element: &Element,
        index: usize,
        rounder: &mut Rounder<'_>,
        spline_segments: usize,
    ) -> Result<Vec<Self>, Error> {
        if let Some(spline) = rounder.timed_spline(index)? {
            return Ok(vec![Self::timed(spline, element)]);
        }
        let own = rounder.own_spline(index);
        if let Some(shape) = own.and_then(|spline| Self::unchanged(spline, &element.path)) {
            return Ok(vec![shape]);
        }
        let mut pieces = element.path.pieces().iter();
        let is_straight = pieces.all(|piece| piece.degree() == 1);
        let layout = if is_straight { STRAIGHT } else { CURVED };
        let form = Form::new(rounder.settings(), layout, Notation::Entity);
        let shapes = Self::of(&rounder.place_as(index, form)?, spline_segments);
        // Only polylines and arcs are given in the axes of their plane.
        let lifted = |shape: Self| {
            Ok(match &shape {
                _ if element.is_level() => shape,
                Self::Spline(own) => {
                    Self::SplineInSpace(own.with_points(rounder.lift(index, &own.points)?))
                }
                Self::Polyline { corners, .. } if shape.is_one_line() => Self::Wire {
                    corners: rounder.lift(index, corners)?,
                    closed: false,
                },
                _ => shape,
            })
        };
        shapes.into_iter().map(lifted).collect()
    }

    /// One spline with its knots as they are, or a polyline if those say nothing that is needed.
    fn timed(spline: Joined<Point3>, element: &Element) -> Self {
        let needs_knots = element.timed.as_ref().is_some_and(|own| own.needs_knots);
        let is_straight = spline.degree == 1 && !spline.is_rational() && !needs_knots;
        let mut corners = spline.points.clone();
        let closed = corners.len() > 2 && corners.first() == corners.last();
        let level = spline.map(|at| Point::new(at.x, at.y));
        match (element.is_level(), is_straight) {
            (true, true) => Self::polyline(level.points, Vec::new(), closed),
            (true, false) => Self::Spline(level),
            (false, true) => {
                corners.truncate(corners.len() - usize::from(closed));
                Self::Wire { corners, closed }
            }
            (false, false) => Self::SplineInSpace(spline),
        }
    }

    pub(super) fn is_one_line(&self) -> bool {
        matches!(self, Self::Polyline { corners, bulges, closed: false }
            if corners.len() == 2 && bulges.iter().all(|&bulge| bulge == 0.0))
    }

    pub(super) fn is_spline(&self) -> bool {
        matches!(self, Self::Spline(_) | Self::SplineInSpace(_))
    }

    /// From arcs, or from pieces in the layout [`CURVED`] or [`STRAIGHT`], for a file with these
    /// `$SPLINESEGS`.
    pub(super) fn of(placed: &Placed, spline_segments: usize) -> Vec<Self> {
        let path = match placed {
            Placed::Pieces(path) => path,
            Placed::Arcs(contour) => return Self::of_arcs(contour),
        };
        let pieces = path.pieces();
        if pieces[0].degree() == 1 {
            return vec![Self::polyline(
                Joined::new(pieces).points,
                Vec::new(),
                path.closed(),
            )];
        }
        let spline = |pieces: &[Curve]| {
            let mut spline = Joined::new(pieces);
            strokes::align_joints(&mut spline, spline_segments);
            Self::Spline(spline)
        };
        pieces.chunks(MOST_PIECES).map(spline).collect()
    }

    /// One for each arc that is given by its centre, and one for each run of edges between those.
    fn of_arcs(contour: &Contour) -> Vec<Self> {
        let bulge = |bend| match bend {
            Bend::Bulge(bulge) => Some(bulge),
            _ => None,
        };
        let runs = contour
            .edges
            .chunk_by(|a, b| bulge(a.bend).and(bulge(b.bend)).is_some());
        let (mut shapes, mut from) = (Vec::new(), contour.start);
        for run in runs {
            let corners = [from].into_iter().chain(run.iter().map(|edge| edge.to));
            shapes.push(match run[0].bend {
                Bend::Centre(arc) => Self::Arc(arc),
                _ => Self::polyline(
                    corners.collect(),
                    run.iter().filter_map(|edge| bulge(edge.bend)).collect(),
                    contour.closed && run.len() == contour.edges.len(),
                ),
            });
            from = run[run.len() - 1].to;
        }
        shapes
    }

    fn polyline(mut corners: Vec<Point>, bulges: Vec<f64>, closed: bool) -> Self {
        corners.truncate(corners.len() - usize::from(closed));
        Self::Polyline {
            corners,
            bulges,
            closed,
        }
    }

    /// The source's own spline, whose pieces are those of `path`, if both programs can take it.
    fn unchanged(spline: Joined, path: &Path) -> Option<Self> {
        let Joined { degree, knots, .. } = &spline;
        // LibreCAD rounds knots, and takes parameters within 5e-6 of the end for the end.
        let least_span = 1e-5_f64.max(1e-9 * knots[0].abs().max(knots[knots.len() - 1].abs()));
        let is_plain = *degree >= 3
            && spline.points.len() <= degree * MOST_PIECES + 1
            && spline.is_clamped()
            && knots[1..knots.len() - 1]
                .chunk_by(f64::eq)
                .all(|run| run.len() <= *degree)
            && knots
                .windows(2)
                .all(|pair| pair[0] == pair[1] || pair[1] - pair[0] >= least_span);
        let is_beyond_librecad = *degree > 3 || spline.is_rational();
        (is_plain && (is_beyond_librecad || strokes::follow(&spline, path.pieces())))
            .then_some(Self::Spline(spline))
    }

    /// What the user should know of how it is written, or will be read.
    pub(super) fn warnings(
        &self,
        settings: &Settings,
    ) -> impl Iterator<Item = &'static str> + use<> {
        let (degree, rational) = match self {
            Self::Spline(spline) => (spline.degree, spline.is_rational()),
            Self::SplineInSpace(spline) => (spline.degree, spline.is_rational()),
            _ => (1, false),
        };
        let cases = [
            degree > settings.degree,
            degree == 2,
            degree > 3,
            degree > CADQUERY_DEGREE,
            rational,
        ];
        cases
            .into_iter()
            .zip(ADVICE)
            .filter_map(|(holds, warning)| holds.then_some(warning))
    }
}

/// What other programs make of our splines. It holds for a preserved file too.
const ADVICE: [&str; 5] = [
    "quadratic pieces are written as cubics of the same shape, because LibreCAD misdraws splines of degree 2",
    "LibreCAD 2.2 misdraws splines of degree 2, which are written as they are to keep their parameter; convert to degree 3 for it",
    "LibreCAD 2.2 does not draw splines of a degree over 3; convert to degree 3 for it",
    "CadQuery drops splines of a degree over 25; convert to a lower degree for it",
    "LibreCAD 2.2 ignores the weights of rational splines, and draws them out of shape; convert without weights for it",
];
