//! A path with its parameter.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use super::path::finite;
use super::placement::place;
use super::spline::LIMIT;
use super::{Path, Spline};
use crate::numeric::vector::Vector;
use crate::proof::Ball;
use crate::{Curve, Error, Point};

/// A [`Path`] with a parameter, such as time, that runs through all of its pieces.
///
/// Piece `i` is run through evenly, as the parameter rises from `breaks[i]` to `breaks[i + 1]`.
///
/// ```
/// use diskbez::{Point, convert::Spline};
///
/// let points = [[0.0, 0.0], [1.0, 2.0], [3.0, 2.0], [4.0, 0.0]].map(Point::from).to_vec();
/// let spline = Spline::new(2, points, vec![], vec![5.0, 5.0, 5.0, 6.0, 8.0, 8.0, 8.0])?;
/// assert_eq!(spline.trajectories()[0].breaks(), [5.0, 6.0, 8.0]);
/// # Ok::<(), diskbez::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq)]
pub struct Trajectory<V = Point> {
    path: Path<V>,
    breaks: Vec<f64>,
    /// The spline that it was cut from, to hand back if nothing changes. No proof rests on it.
    spline: Option<Spline<V>>,
}

impl<V: Vector> Trajectory<V> {
    /// From a path, and the parameter at its start and at the end of each piece.
    pub fn new(path: Path<V>, breaks: Vec<f64>) -> Result<Self, Error> {
        let (count, needed) = (breaks.len(), path.pieces().len() + 1);
        if count != needed {
            return Err(Error::BreakCount { count, needed });
        }
        finite("breaks", breaks.iter().copied())?;
        if let Some(before) = breaks.windows(2).position(|pair| pair[1] <= pair[0]) {
            return Err(Error::BreakOrder { index: before + 1 });
        }
        match breaks.iter().position(|at| at.abs() > LIMIT) {
            Some(index) => Err(Error::BreakRange { index }),
            None => Ok(Self::with_rising(path, breaks)),
        }
    }

    fn with_rising(path: Path<V>, breaks: Vec<f64>) -> Self {
        Self {
            path,
            breaks,
            spline: None,
        }
    }

    /// The pieces.
    pub fn path(&self) -> &Path<V> {
        &self.path
    }

    /// The pieces, without copying them.
    pub fn into_path(self) -> Path<V> {
        self.path
    }

    /// The parameter at the start, and at the end of each piece.
    pub fn breaks(&self) -> &[f64] {
        &self.breaks
    }

    /// Each piece's range of the parameter.
    pub fn ranges(&self) -> impl ExactSizeIterator<Item = [f64; 2]> + '_ {
        self.breaks.windows(2).map(|ends| [ends[0], ends[1]])
    }

    pub(crate) fn range(&self, piece: usize) -> [f64; 2] {
        [self.breaks[piece], self.breaks[piece + 1]]
    }

    /// The pieces that have more than an end in a range.
    pub(crate) fn overlaps(&self, [from, to]: [f64; 2]) -> Range<usize> {
        let inner = &self.breaks[1..self.breaks.len() - 1];
        inner.partition_point(|&at| at <= from)..inner.partition_point(|&at| at < to) + 1
    }

    pub(crate) fn spline(&self) -> Option<&Spline<V>> {
        self.spline.as_ref()
    }
}

/// The steps that `diskbez-io` takes between a file and a trajectory. Each is that of [`Path`].
#[doc(hidden)]
impl<V: Vector> Trajectory<V> {
    /// The image under an affine map.
    pub fn placed<W: Vector>(&self, matrix: [[Ball; 4]; 3]) -> Result<Trajectory<W>, Error> {
        let spline = self.spline.as_ref().and_then(|own| {
            let points = own.points().iter().map(|&p| place(&matrix, p).middle);
            let (weights, knots) = (own.weights().to_vec(), own.knots().to_vec());
            Spline::from_controls(own.degree(), points.collect(), weights, knots).ok()
        });
        Ok(Trajectory {
            path: self.path.placed(matrix)?,
            breaks: self.breaks.clone(),
            spline,
        })
    }

    /// The same trajectory, standing for one that may be a further `distance` away.
    pub fn widened(&self, distance: f64) -> Result<Self, Error> {
        Ok(Self {
            path: self.path.widened(distance)?,
            breaks: self.breaks.clone(),
            spline: self.spline.clone(),
        })
    }

    /// One trajectory through all of these, each with whether it is run backwards. The first keeps
    /// its range of the parameter, and each of the others follows on and takes as long as it did.
    pub fn chained(links: &[(Self, bool)], closed: bool) -> Result<Self, Error> {
        let paths = links.iter().map(|(link, back)| (link.path.clone(), *back));
        let path = Path::chained(&paths.collect::<Vec<_>>(), closed)?;
        let mut breaks = vec![links[0].0.breaks[0]];
        for (Self { breaks: own, .. }, is_reversed) in links {
            let (start, last) = (breaks[breaks.len() - 1], own.len() - 1);
            for index in 1..=last {
                let at = match is_reversed {
                    true => start + (own[last] - own[last - index]),
                    false => own[index] + (start - own[0]),
                };
                breaks.push(at.max(breaks[breaks.len() - 1].next_up()));
            }
        }
        Self::new(path, breaks)
    }
}

impl<V: Vector> From<Path<V>> for Trajectory<V> {
    /// Each piece takes one unit of the parameter, from 0.
    fn from(path: Path<V>) -> Self {
        let breaks = (0..=path.pieces().len()).map(|index| index as f64);
        let breaks = breaks.collect();
        Self::with_rising(path, breaks)
    }
}

impl<V: Vector> From<Curve<V>> for Trajectory<V> {
    /// The curve with its own parameter, from 0 to 1.
    fn from(curve: Curve<V>) -> Self {
        Path::from(curve).into()
    }
}

impl<V: Vector> Spline<V> {
    /// The [`paths`](Self::paths), each with the spline's own parameter.
    pub fn trajectories(&self) -> Vec<Trajectory<V>> {
        let mut breaks = self.knots()[self.degree()..=self.points().len()].to_vec();
        breaks.dedup();
        let (paths, mut first) = (self.paths(), 0);
        let is_whole = paths.len() == 1 && self.rounding().is_some();
        let timed = |path: Path<V>| {
            let count = path.pieces().len();
            first += count;
            Trajectory {
                path,
                breaks: breaks[first - count..=first].to_vec(),
                spline: is_whole.then(|| self.clone()),
            }
        };
        paths.into_iter().map(timed).collect()
    }
}
