//! The groups that a shape is written in.

use diskbez::Point;
use diskbez::space::Point3;

use super::shape::{Plane, Shape};
use crate::drawing::contour::Centred;
use crate::drawing::joined::Joined;

type Groups = Vec<(i32, f64)>;

const UP: Point3 = Point3::new(0.0, 0.0, 1.0);
/// The flag of a 3D polyline.
pub(super) const IN_SPACE: u8 = 8;

/// One entity, without what all entities have.
pub(super) struct Entity {
    pub(super) kind: &'static str,
    /// The name of each of its classes, and the groups that follow it.
    pub(super) classes: Vec<(&'static str, Groups)>,
}

impl Entity {
    fn new(kind: &'static str, class: &'static str, groups: Groups) -> Self {
        Self {
            kind,
            classes: vec![(class, groups)],
        }
    }
}

impl Shape {
    /// Its entity, and any that are parts of that. A polyline gets `polyline_flags`, and is a
    /// `POLYLINE` with its vertices if the file `is_old`.
    pub(super) fn entities(&self, plane: Plane, polyline_flags: u8, is_old: bool) -> Vec<Entity> {
        let z = plane.elevation;
        let raised = |at: Point| Point3::new(at.x, at.y, z);
        let extrusion: Groups = plane
            .extrusion
            .iter()
            .flat_map(|&own| place(210, own))
            .collect();
        let flags =
            |closed: bool, more: u8| (70, (polyline_flags | more | u8::from(closed)).into());
        let (corners, bulges, closed) = match self {
            Self::Spline(own) => return vec![spline(&own.map(raised), Some(UP))],
            Self::SplineInSpace(own) => return vec![spline(own, plane.extrusion)],
            Self::Arc(own) => return vec![arc(own, z, extrusion)],
            Self::Wire { corners, closed } => {
                return match corners[..] {
                    [from, to] if !closed => vec![line(from, to)],
                    _ => wire(corners, flags(*closed, IN_SPACE)),
                };
            }
            Self::Polyline { corners, .. } if self.is_one_line() => {
                return vec![line(raised(corners[0]), raised(corners[1]))];
            }
            Self::Polyline {
                corners,
                bulges,
                closed,
            } => (corners, bulges, *closed),
        };
        let bulge = |index: usize| bulges.get(index).filter(|&&b| b != 0.0).map(|&b| (42, b));
        let flags = flags(closed, 0);
        if !is_old {
            let mut groups = vec![(90, corners.len() as f64), flags, (38, z)];
            for (index, at) in corners.iter().enumerate() {
                groups.extend([(10, at.x), (20, at.y)].into_iter().chain(bulge(index)));
            }
            groups.extend(extrusion);
            return vec![Entity::new("LWPOLYLINE", "AcDbPolyline", groups)];
        }
        let head = [&point(10, Point::ZERO, z)[..], &[flags], &extrusion].concat();
        let vertex = |(index, &at)| point(10, at, z).into_iter().chain(bulge(index)).collect();
        let vertices = corners.iter().enumerate().map(vertex);
        with_vertices(["AcDb2dPolyline", "AcDb2dVertex"], head, vertices)
    }
}

fn line(from: Point3, to: Point3) -> Entity {
    Entity::new(
        "LINE",
        "AcDbLine",
        [place(10, from), place(11, to)].concat(),
    )
}

fn wire(corners: &[Point3], flags: (i32, f64)) -> Vec<Entity> {
    const VERTEX_IN_SPACE: (i32, f64) = (70, 32.0);
    let head = [&place(10, Point3::ZERO)[..], &[flags]].concat();
    let vertex = |&at| [&place(10, at)[..], &[VERTEX_IN_SPACE]].concat();
    let classes = ["AcDb3dPolyline", "AcDb3dPolylineVertex"];
    with_vertices(classes, head, corners.iter().map(vertex))
}

/// A `POLYLINE` and its parts, from the classes and the groups of its `head` and of its `vertices`.
fn with_vertices(
    classes: [&'static str; 2],
    head: Groups,
    vertices: impl Iterator<Item = Groups>,
) -> Vec<Entity> {
    let head = [vec![(66, 1.0)], head].concat();
    let mut entities = vec![Entity::new("POLYLINE", classes[0], head)];
    entities.extend(vertices.map(|groups| Entity {
        kind: "VERTEX",
        classes: vec![("AcDbVertex", Vec::new()), (classes[1], groups)],
    }));
    entities.push(Entity {
        kind: "SEQEND",
        classes: Vec::new(),
    });
    entities
}

fn place(code: i32, at: Point3) -> [(i32, f64); 3] {
    [(code, at.x), (code + 10, at.y), (code + 20, at.z)]
}

fn point(code: i32, at: Point, z: f64) -> [(i32, f64); 3] {
    place(code, Point3::new(at.x, at.y, z))
}

/// An `ARC` always runs anticlockwise.
fn arc(arc: &Centred, z: f64, extrusion: Groups) -> Entity {
    let mut groups = point(10, arc.circle.centre, z).to_vec();
    groups.push((40, arc.circle.radius));
    groups.extend(extrusion);
    let Some(mut degrees) = arc.degrees else {
        return Entity::new("CIRCLE", "AcDbCircle", groups);
    };
    if arc.is_clockwise {
        degrees.reverse();
    }
    let angles = vec![(50, degrees[0]), (51, degrees[1])];
    Entity {
        kind: "ARC",
        classes: vec![("AcDbCircle", groups), ("AcDbArc", angles)],
    }
}

/// It has a `normal` if it is flat.
fn spline(spline: &Joined<Point3>, normal: Option<Point3>) -> Entity {
    const RATIONAL: u8 = 4;
    const PLANAR: u8 = 8;
    let rational = spline.is_rational();
    let flags = PLANAR * u8::from(normal.is_some()) + RATIONAL * u8::from(rational);
    let mut groups: Groups = normal.iter().flat_map(|&own| place(210, own)).collect();
    groups.extend([
        (70, flags.into()),
        (71, spline.degree as f64),
        (72, spline.knots.len() as f64),
        (73, spline.points.len() as f64),
        (74, 0.0),
    ]);
    groups.extend(spline.knots.iter().map(|&knot| (40, knot)));
    for (&at, &weight) in spline.points.iter().zip(&spline.weights) {
        groups.extend(place(10, at));
        groups.extend(rational.then_some((41, weight)));
    }
    Entity::new("SPLINE", "AcDbSpline", groups)
}
