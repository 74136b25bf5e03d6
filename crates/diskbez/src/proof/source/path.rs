use alloc::vec;
use alloc::vec::Vec;

use super::insertion::elevate;
use super::piece::{Piece, greatest, start};
use super::{BallPoint, Extent};
use crate::numeric::vector::Vector;
use crate::proof::Ball;
use crate::{Bounds, Curve, Error, Point};

/// A connected chain of rational Bézier pieces. It is planar unless `V` says otherwise.
///
/// A path is valid by construction: it has a piece, each piece starts exactly where the last one
/// ended, and a closed path ends exactly where it starts. Whatever rounds a path adds a bound to
/// its [`rounding`](Self::rounding), and widens its radii by as much, so that its envelope always
/// holds the exact curve.
///
/// ```
/// use diskbez::{Curve, convert::Path};
///
/// let line = Curve::polynomial(vec![[0.0, 0.0].into(), [2.0, 1.0].into()])?;
/// let mirrored = Path::from(line).transformed([1.0, 0.0, 0.0, -1.0, 0.0, 0.0])?;
/// assert_eq!((mirrored.bounds().min.y, mirrored.rounding()), (-1.0, &[0.0][..]));
/// # Ok::<(), diskbez::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize))]
pub struct Path<V = Point> {
    closed: bool,
    pieces: Vec<Curve<V>>,
    #[cfg_attr(feature = "serde", serde(skip_serializing_if = "is_exact"))]
    rounding: Vec<f64>,
}

// These are for the plane alone, so that `Path::new` needs no type to be named.
impl Path {
    /// A path from its pieces, in order. A closed path needs its closing piece too.
    ///
    /// Ends that differ by up to 1e-9 of the path's size are brought together, which counts as
    /// rounding.
    pub fn new(pieces: Vec<Curve>, closed: bool) -> Result<Self, Error> {
        Self::from_pieces(pieces, closed)
    }

    /// The box around the control disks of all pieces.
    pub fn bounds(&self) -> Bounds {
        let boxes = self.pieces.iter().map(Curve::bounds);
        boxes.fold(start(&self.pieces[0]).into(), Bounds::union)
    }

    /// The path under the map (x, y) → (a x + c y + e, b x + d y + f), given as SVG's
    /// `[a, b, c, d, e, f]`. Radii grow by the map's greatest stretch.
    pub fn transformed(&self, matrix: [f64; 6]) -> Result<Self, Error> {
        finite("transform", matrix)?;
        self.mapped(matrix.map(Ball::exact))
    }
}

impl<V: Vector> Path<V> {
    /// [`Path::new`] in any dimension.
    pub fn from_pieces(pieces: Vec<Curve<V>>, closed: bool) -> Result<Self, Error> {
        Self::checked(pieces.into_iter().map(Piece::exact).collect(), closed)
    }

    fn checked(pieces: Vec<Piece<V>>, closed: bool) -> Result<Self, Error> {
        if pieces.is_empty() {
            return Err(Error::EmptyPath);
        }
        let allowed = Extent::of(pieces.iter().map(|piece| &piece.curve)).allowed_gap();
        for (before, after) in joints(pieces.len(), closed) {
            let gap = pieces[before].end().distance(pieces[after].start());
            if !gap.is_finite() || gap > allowed {
                return Err(Error::Gap { before, after, gap });
            }
        }
        Self::joined(pieces, closed)
    }

    /// Brings the ends together, however far apart.
    pub(super) fn joined(mut pieces: Vec<Piece<V>>, closed: bool) -> Result<Self, Error> {
        if pieces.is_empty() {
            return Err(Error::EmptyPath);
        }
        for (before, after) in joints(pieces.len(), closed) {
            let (from, to) = (pieces[before].end(), pieces[after].start());
            if from == to {
                continue;
            }
            // The wider piece gives way, so that an exact line keeps its ends.
            let [first, second] =
                [before, after].map(|i| greatest(pieces[i].curve.radii().iter().copied()));
            if first > second || (first == second && after == 0) {
                pieces[before] = pieces[before].moved(pieces[before].curve.degree(), to)?;
            } else {
                pieces[after] = pieces[after].moved(0, from)?;
            }
        }
        let (pieces, rounding) = pieces.into_iter().map(|p| (p.curve, p.rounding)).unzip();
        Ok(Self {
            closed,
            pieces,
            rounding,
        })
    }

    /// The pieces, in order.
    pub fn pieces(&self) -> &[Curve<V>] {
        &self.pieces
    }

    /// The pieces, without copying them. Their radii still hold the rounding, but a new path made
    /// of them takes those for the curve's own.
    pub fn into_pieces(self) -> Vec<Curve<V>> {
        self.pieces
    }

    /// For each piece, a proved bound on its distance from the exact spline, arc or image that it
    /// stands for. It is 0 where nothing was rounded, and it counts against a tolerance.
    pub fn rounding(&self) -> &[f64] {
        &self.rounding
    }

    /// Whether the path is a loop.
    pub fn closed(&self) -> bool {
        self.closed
    }

    /// The least and the greatest corner of the box around the control points.
    pub fn extent(&self) -> [V; 2] {
        let Extent { min, max } = Extent::of(&self.pieces);
        [min, max]
    }

    pub(super) fn changed<W: Vector>(
        &self,
        mut change: impl FnMut(Piece<V>) -> Result<Piece<W>, Error>,
    ) -> Result<Path<W>, Error> {
        let pieces = self.pieces.iter().cloned().zip(&self.rounding);
        let pieces = pieces.map(|(curve, &rounding)| change(Piece { curve, rounding }));
        Path::joined(pieces.collect::<Result<_, _>>()?, self.closed)
    }
}

/// The steps that `diskbez-io` takes between a file and a path.
#[doc(hidden)]
impl<V: Vector> Path<V> {
    /// The same path, standing for one that may be a further `distance` away.
    pub fn widened(&self, distance: f64) -> Result<Self, Error> {
        self.changed(|piece| piece.widened(distance.abs()))
    }

    /// The centre curves alone, taken as exact.
    pub fn centre(&self) -> Result<Self, Error> {
        self.changed(|Piece { curve, .. }| {
            let radii = vec![0.0; curve.degree() + 1];
            Ok(Piece::exact(curve.with_radii(radii)?))
        })
    }

    /// The greatest radius, unless all are only rounding.
    pub fn own_radius(&self) -> Option<f64> {
        let pieces = self.pieces.iter().zip(&self.rounding);
        let own = pieces
            .flat_map(|(piece, rounding)| piece.radii().iter().filter(move |&r| r > rounding));
        own.copied().reduce(f64::max)
    }
}

/// Those that it takes in the plane alone.
#[doc(hidden)]
impl Path {
    /// As [`transformed`](Self::transformed), by a map that is known only to lie in these balls.
    pub fn mapped(&self, matrix: [Ball; 6]) -> Result<Self, Error> {
        let [a, b, c, d, e, f] = matrix;
        let [u, v, origin] = [(a, b), (c, d), (e, f)].map(|(x, y)| BallPoint::new(x, y));
        let stretch = Self::stretch([u, v]);
        let place = |point| (BallPoint::from(point).along([u, v]) + origin).into();
        self.changed(|piece| piece.mapped(place, stretch))
    }

    /// The linear map that takes the two axes to these vectors lengthens nothing by more than this.
    pub fn stretch([u, v]: [BallPoint; 2]) -> f64 {
        if [u.y, v.x] == [Ball::ZERO; 2] || [u.x, v.y] == [Ball::ZERO; 2] {
            return greatest([u, v].map(|axis| axis.length().upper()).into_iter());
        }
        // The map is the sum of a turn and a reflection, each with a scale.
        let scales = (u.x + v.y).hypot(u.y - v.x) + (u.x - v.y).hypot(u.y + v.x);
        (scales * Ball::exact(0.5)).upper()
    }

    /// The path with each control point put where `place(piece, index)` says, to be written in
    /// decimals. A piece that is not exact also pays for the ulp between a decimal and its `f64`.
    pub fn moved(&self, place: impl Fn(usize, usize) -> Point) -> Result<Self, Error> {
        let mut count = 0;
        self.changed(|piece| {
            let own = piece.curve.points();
            let points: Vec<Point> = (0..own.len()).map(|index| place(count, index)).collect();
            count += 1;
            if points == own && piece.rounding == 0.0 {
                return Ok(piece);
            }
            let shift = |(&from, &to): (&Point, &Point)| {
                BallPoint::around(from, ulp(to.into())).furthest_from(to)
            };
            let shift = greatest(own.iter().zip(&points).map(shift));
            piece.with_points(points, shift)
        })
    }

    /// The centre curves in one degree, at least `least`, and with all end weights 1, so that their
    /// control points are those of one B-spline.
    pub fn in_one_degree(&self, least: usize) -> Result<Self, Error> {
        let degree = self
            .pieces
            .iter()
            .map(Curve::degree)
            .fold(least, usize::max);
        self.changed(|piece| elevate(&piece.curve, degree)?.widened(piece.rounding))
    }
}

impl<V: Vector> From<Curve<V>> for Path<V> {
    /// The open path of one piece.
    fn from(curve: Curve<V>) -> Self {
        Self {
            closed: false,
            pieces: vec![curve],
            rounding: vec![0.0],
        }
    }
}

/// The pieces before and after each joint.
fn joints(count: usize, closed: bool) -> impl Iterator<Item = (usize, usize)> {
    (0..count - usize::from(!closed)).map(move |before| (before, (before + 1) % count))
}

pub(super) fn finite(
    field: &'static str,
    values: impl IntoIterator<Item = f64>,
) -> Result<(), Error> {
    let index = values.into_iter().position(|value| !value.is_finite());
    index.map_or(Ok(()), |index| Err(Error::NotFinite { field, index }))
}

pub(super) fn finite_points<V: Vector>(field: &'static str, points: &[V]) -> Result<(), Error> {
    let index = points.iter().position(|point| !point.is_finite());
    index.map_or(Ok(()), |index| Err(Error::NotFinite { field, index }))
}

/// The box around the control points.
pub(crate) fn centre_bounds(pieces: &[Curve]) -> Option<Bounds> {
    Bounds::around(pieces.iter().flat_map(Curve::points).copied())
}

/// The step between neighbouring numbers, at most, anywhere in the box.
pub(crate) fn ulp(bounds: Bounds) -> f64 {
    Extent::from(bounds).ulp()
}

#[cfg(feature = "serde")]
fn is_exact(rounding: &[f64]) -> bool {
    rounding.iter().all(|&bound| bound == 0.0)
}

#[cfg(feature = "serde")]
#[derive(serde::Deserialize)]
struct Unchecked {
    #[serde(default)]
    closed: bool,
    pieces: Vec<Curve>,
    #[serde(default)]
    rounding: Option<Vec<f64>>,
}

// For the plane alone: a second implementation would leave `Path::deserialize` without a type.
#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Path {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::try_from(Unchecked::deserialize(deserializer)?).map_err(serde::de::Error::custom)
    }
}

#[cfg(feature = "serde")]
impl TryFrom<Unchecked> for Path {
    type Error = Error;

    fn try_from(path: Unchecked) -> Result<Self, Error> {
        let count = path.pieces.len();
        let rounding = path.rounding.unwrap_or_else(|| vec![0.0; count]);
        if rounding.len() != count {
            return Err(Error::Rounding {
                piece: count.min(rounding.len()),
            });
        }
        let piece = |(index, (curve, rounding)): (usize, (Curve, f64))| {
            let is_held = curve
                .radii()
                .iter()
                .all(|&radius| (0.0..=radius).contains(&rounding));
            let piece = Piece { curve, rounding };
            is_held
                .then_some(piece)
                .ok_or(Error::Rounding { piece: index })
        };
        let pieces = path.pieces.into_iter().zip(rounding).enumerate().map(piece);
        Self::checked(pieces.collect::<Result<_, _>>()?, path.closed)
    }
}
