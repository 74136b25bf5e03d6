//! Into a plane that is not level and back, with all that this moves a curve.

use std::collections::BTreeMap;
use std::sync::Arc;

use diskbez::convert::Path;
use diskbez::convert::balls::Ball;
use diskbez::space::{BallCurve, Point3};
use diskbez::{Curve, Point};

use super::fit::ROUNDING;
use super::frame::shadow;
use super::{Frame, Site};
use crate::drawing::Element;
use crate::drawing::affine::{as_read, balls, furthest};
use crate::drawing::level::Level;
use crate::{Error, ErrorKind};

/// The plane that an element was laid in.
#[derive(Debug)]
pub(in crate::drawing) struct Tilt {
    pub(super) frame: Arc<Frame>,
    /// The source's own control points, by the bits of their places in the plane. Those that the
    /// result keeps go back to exactly where they were, and so still meet other entities.
    sources: BTreeMap<[u64; 2], Point3>,
}

impl Tilt {
    /// For a chain of elements that are all in one frame. `None` if they are level.
    pub(in crate::drawing) fn shared<'a>(links: impl Iterator<Item = &'a Element>) -> Option<Self> {
        let mut tilts = links.filter_map(|link| match &link.site {
            Site::Plane(tilt) => Some(tilt),
            _ => None,
        });
        let first = tilts.next()?;
        let all = [first].into_iter().chain(tilts);
        Some(Self {
            frame: first.frame.clone(),
            sources: all.flat_map(|tilt| tilt.sources.clone()).collect(),
        })
    }
}

fn bits(point: Point) -> [u64; 2] {
    [point.x, point.y].map(|part| (part + 0.0).to_bits())
}

impl Element {
    /// Puts its path in the axes of `frame`. Its rise from that plane is added to its rounding.
    pub(in crate::drawing) fn lay_in(&mut self, frame: Arc<Frame>) -> Result<(), Error> {
        let (curve, inward) = (self.in_space()?, frame.inward());
        let controls = curve.path().pieces().iter().flat_map(Curve::points);
        let level = Level::of(
            controls
                .clone()
                .map(|&at| inward.position(balls(at.into()))),
        )
        .map_err(|_| Error::from(diskbez::Error::OutOfRange))?;
        let decimals = as_read(level.elevation).radius;
        self.level = Level {
            is_flat: true,
            ..level.raised(decimals.into())
        };
        self.path = shadow(curve.path(), inward)?;
        let places = self.path.pieces().iter().flat_map(Curve::points);
        let sources = places.map(|&at| bits(at)).zip(controls.copied()).collect();
        self.path = self.path.widened(self.level.rise)?;
        (self.elevation, self.spline) = (level.elevation, None);
        self.site = Site::Plane(Arc::new(Tilt { frame, sources }));
        self.spatial = None;
        Ok(())
    }

    /// Points of its plane in the drawing's coordinates, and how far any is from its exact place.
    pub(in crate::drawing) fn lift(&self, points: &[Point]) -> (Vec<Point3>, f64) {
        let (map, mut shift) = (self.outward(), Ball::ZERO);
        let lift = |&point: &Point| {
            let exact = map.position([point.x, point.y, 0.0]);
            let nearest = Point3::from(exact.map(|part| part.middle));
            let source = match &self.site {
                Site::Plane(tilt) => tilt.sources.get(&bits(point)).copied(),
                _ => None,
            };
            let is_there = |source: &Point3| {
                source.distance(nearest) <= ROUNDING * (point.length() + self.elevation.abs())
            };
            let lifted = source.filter(is_there).unwrap_or(nearest);
            shift = shift.max(furthest(exact, lifted.into()).into());
            lifted
        };
        let lifted = points.iter().map(lift).collect();
        (lifted, shift.upper())
    }

    /// Its path in the drawing's coordinates, with radii that hold what the path's own did, and how
    /// far that has moved it.
    pub(in crate::drawing) fn lifted_path(&self) -> Result<(Path<Point3>, f64), Error> {
        let mut most = 0.0_f64;
        let lift = |piece: &Curve| {
            let (points, shift) = self.lift(piece.points());
            most = most.max(shift);
            let widen = |&radius: &f64| (Ball::exact(radius) + shift.into()).upper();
            let radii = piece.radii().iter().map(widen).collect();
            BallCurve::in_space(points, piece.weights().to_vec(), radii)
        };
        let pieces = self.path.pieces().iter().map(lift);
        let path = Path::from_pieces(pieces.collect::<Result<_, _>>()?, self.path.closed())?;
        Ok((path, most))
    }

    /// The extrusion direction of a DXF entity whose numbers are those of its path. `None` is level.
    pub(in crate::drawing) fn extrusion(&self) -> Result<Option<Point3>, Error> {
        match self.site.frame() {
            Some(frame) if *frame != Frame::object(frame.normal) => Err(Error::new(
                ErrorKind::Invalid,
                "the drawing was laid flat for SVG, in axes that DXF does not have; convert it for DXF",
            )),
            frame => Ok(frame.map(|frame| frame.normal)),
        }
    }
}
