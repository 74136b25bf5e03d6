//! Changes to a document, each a pure function from one valid document to the next.

use diskbez::{Curve, Disk, Envelope, Method, Options, Point};
use diskbez_io::Document;
use diskbez_io::space::Orbit;
use diskbez_protocol::in_words;

use crate::solver::shadow;

/// A change to the document. An index counts control disks from 0.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Edit {
    /// Its x and y.
    Centre(usize, Point),
    /// Its z, in space.
    Height(usize, f64),
    Radius(usize, f64),
    Weight(usize, f64),
    /// In space, it starts at height 0.
    Insert {
        index: usize,
        disk: Disk,
        weight: f64,
    },
    /// Also lowers the target degree and the continuity, if the shorter curve needs that.
    Remove(usize),
    Set(Setting),
    /// The same curve, one degree higher.
    Elevate,
    /// Also swaps the ends' continuity.
    Reverse,
    /// Another curve and its heights in this one's place. The options are lowered as for `Remove`.
    Replace(Curve, Option<Vec<f64>>),
    /// The same curve in space, at height 0.
    Lift,
    /// Its plan.
    Flatten,
}

/// A new value for one of the options.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Setting {
    /// Of the one curve, whose tolerance it drops, or of the pieces.
    Degree(usize),
    Tolerance(f64),
    /// Asks for pieces within this tolerance.
    Pieces(f64),
    StartContinuity(i32),
    EndContinuity(i32),
    /// Also asks for one curve.
    Method(Method),
    Envelope(Envelope),
    Polynomial(bool),
    /// `None` leaves it to the method.
    WeightLimit(Option<f64>),
}

/// A quadratic is the lowest degree that can be lowered.
pub(super) const FEWEST_DISKS: usize = 3;

impl Edit {
    /// The edited document, or what is wrong. `remedy.rs` has the ways out.
    pub(crate) fn applied_to(self, document: &Document) -> Result<Document, String> {
        if let Some(edited) = super::challenge::edit_attempt(&self, document) {
            return edited;
        }
        let (mut points, mut weights, mut radii) = columns(&document.curve);
        let mut edited = document.clone();
        let mut options = document.options;
        let heights = &mut edited.heights;
        match self {
            Self::Centre(index, _)
            | Self::Height(index, _)
            | Self::Radius(index, _)
            | Self::Weight(index, _)
            | Self::Remove(index)
                if index >= points.len() =>
            {
                return Err(format!("There is no disk {index}."));
            }
            Self::Remove(_) if points.len() <= FEWEST_DISKS => {
                return Err(format!(
                    "A curve needs {FEWEST_DISKS} disks to be reduced, so add one first."
                ));
            }
            Self::Centre(index, centre) => points[index] = centre,
            Self::Height(index, height) if !height.is_finite() => {
                let field = "points";
                return Err(in_words(&diskbez::Error::NotFinite { field, index }));
            }
            Self::Height(index, height) => heights.iter_mut().for_each(|all| all[index] = height),
            Self::Radius(index, radius) => radii[index] = radius,
            Self::Weight(index, weight) => weights[index] = weight,
            Self::Insert {
                index,
                disk,
                weight,
            } => {
                let index = index.min(points.len());
                points.insert(index, disk.centre);
                radii.insert(index, disk.radius);
                weights.insert(index, weight);
                heights.iter_mut().for_each(|all| all.insert(index, 0.0));
            }
            Self::Remove(index) => {
                points.remove(index);
                radii.remove(index);
                weights.remove(index);
                if let Some(heights) = heights {
                    heights.remove(index);
                }
                lower_to(&mut options, points.len() - 2);
            }
            Self::Set(setting) => {
                setting
                    .store_in(&mut edited)
                    .map_err(|error| in_words(&error))?;
                options = edited.options;
            }
            Self::Elevate => {
                let degree = points.len();
                let raised =
                    |curve: &Curve| curve.elevate(degree).map_err(|error| in_words(&error));
                (points, weights, radii) = columns(&raised(&document.curve)?);
                // Each coordinate is raised by itself, and z is upright from the front.
                if let Some(heights) = heights {
                    let front = raised(&shadow(&document.curve, Some(heights), Orbit::FRONT))?;
                    *heights = front.points().iter().map(|point| point.y).collect();
                }
            }
            Self::Reverse => {
                (points, weights, radii) = columns(&document.curve.reversed());
                heights.iter_mut().for_each(|all| all.reverse());
                std::mem::swap(&mut options.continuity.start, &mut options.continuity.end);
            }
            Self::Replace(curve, _) if curve.points().len() < FEWEST_DISKS => {
                return Err("The result is a straight segment, which has no lower degree.".into());
            }
            Self::Lift => *heights = heights.take().or(Some(vec![0.0; points.len()])),
            Self::Flatten => *heights = None,
            Self::Replace(curve, own) => {
                *heights = own;
                (points, weights, radii) = columns(&curve);
                lower_to(&mut options, curve.degree() - 1);
            }
        }
        edited.curve = Curve::new(points, weights, radii).map_err(|error| in_words(&error))?;
        edited.options = options;
        if let Some(tolerance) = edited.tolerance {
            edited
                .set_tolerance(tolerance)
                .map_err(|error| in_words(&error))?;
        }
        (edited.options)
            .validate(&edited.curve)
            .map_err(|error| in_words(&error))?;
        Ok(edited)
    }
}

pub(super) fn columns(curve: &Curve) -> (Vec<Point>, Vec<f64>, Vec<f64>) {
    (
        curve.points().to_vec(),
        curve.weights().to_vec(),
        curve.radii().to_vec(),
    )
}

impl Setting {
    fn store_in(self, document: &mut Document) -> Result<(), diskbez::Error> {
        let options = &mut document.options;
        match self {
            Self::Degree(degree) => {
                (options.degree, document.tolerance) = (degree, None);
                // Pieces do not heed the ends, so those give way unseen.
                if document.pieces.is_some() && degree > 0 {
                    lower_to(options, degree);
                }
            }
            Self::Tolerance(distance) => document.set_tolerance(distance)?,
            Self::Pieces(distance) => document.set_pieces(distance)?,
            Self::StartContinuity(order) => options.continuity.start = order,
            Self::EndContinuity(order) => options.continuity.end = order,
            Self::Method(method) => (options.method, document.pieces) = (method, None),
            Self::Envelope(envelope) => options.envelope = envelope,
            Self::Polynomial(polynomial) => options.polynomial = polynomial,
            Self::WeightLimit(limit) => options.weight_limit = limit,
        }
        Ok(())
    }
}

/// Caps the degree, then relaxes the stricter end until the continuity can be met.
pub(super) fn lower_to(options: &mut Options, degree: usize) {
    options.degree = options.degree.min(degree);
    let ends = &mut options.continuity;
    while ends.lowest_degree() > options.degree {
        *(if ends.start > ends.end {
            &mut ends.start
        } else {
            &mut ends.end
        }) -= 1;
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::State;

    fn example() -> Document {
        Document::clone(State::default().document())
    }

    #[test]
    fn removing_disks_lowers_the_options_until_three_are_left() {
        let mut document = example();
        while document.curve.degree() > 2 {
            document = Edit::Remove(1).applied_to(&document).unwrap();
        }
        assert_eq!(document.options.degree, 1);
        assert!(
            Edit::Remove(1)
                .applied_to(&document)
                .unwrap_err()
                .contains("add one")
        );
    }

    #[test]
    fn options_that_cannot_be_met_are_refused() {
        let refusal = |setting| Edit::Set(setting).applied_to(&example()).unwrap_err();
        assert!(refusal(Setting::Degree(40)).contains("degree"));
        assert!(refusal(Setting::StartContinuity(9)).contains("continuity"));
    }

    #[test]
    fn reversing_swaps_the_ends_and_twice_changes_nothing() {
        let start = Edit::Set(Setting::StartContinuity(-1))
            .applied_to(&example())
            .unwrap();
        let reversed = Edit::Reverse.applied_to(&start).unwrap();
        assert_eq!(reversed.options.continuity.end, -1);
        assert_eq!(reversed.curve.points()[0], start.curve.points()[8]);
        assert_eq!(Edit::Reverse.applied_to(&reversed).unwrap(), start);
    }

    #[test]
    fn a_line_cannot_become_the_input() {
        let line = Curve::polynomial(vec![Point::new(0.0, 0.0); 2]).unwrap();
        assert!(
            Edit::Replace(line, None)
                .applied_to(&example())
                .unwrap_err()
                .contains("straight segment")
        );
    }

    #[test]
    fn a_missing_disk_is_an_error_and_not_a_panic() {
        assert!(
            Edit::Radius(9, 1.0)
                .applied_to(&example())
                .unwrap_err()
                .contains("no disk 9")
        );
    }
}
