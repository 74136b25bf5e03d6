//! A curve in space, which is shown and edited as its shadow.
//!
//! The direction that it is seen from belongs to the view, as the camera does. So orbiting solves
//! nothing and is no step to undo.

use std::borrow::Cow;

use diskbez::space::Point3;
use diskbez::{Bounds, Curve, Point};
use diskbez_io::scene::Depth;
use diskbez_io::space::Orbit;

use super::framing::Framing;
use super::{Action, Edit, Notice, State, Tone};
use crate::numbers::round_to;
use crate::solver::{Seen, centres, shadow};

/// A drag across a phone turns the curve about half way round.
const DEGREES_PER_PIXEL: f64 = 0.45;
/// Angles are rounded to this many degrees, which keeps links short.
const ANGLE_PRECISION: f64 = 0.1;
/// The turn for one press of a key. It divides a right angle, so that keys reach every side.
const DEGREES_PER_KEY: f64 = 5.0;
/// The samples of the curve among which a close view finds its pivot.
const PIVOT_SAMPLES: u16 = 512;

/// A direction that has a button.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Viewpoint {
    Top,
    Front,
    Side,
    Oblique,
}

impl Viewpoint {
    pub(crate) const ALL: [Self; 4] = [Self::Top, Self::Front, Self::Side, Self::Oblique];

    pub(crate) fn name(self) -> &'static str {
        ["Top", "Front", "Side", "3D"][self as usize]
    }

    fn orbit(self) -> Orbit {
        [Orbit::TOP, Orbit::FRONT, Orbit::SIDE, Orbit::OBLIQUE][self as usize]
    }

    pub(crate) fn of(orbit: Orbit) -> Option<Self> {
        Self::ALL.into_iter().find(|view| view.orbit() == orbit)
    }
}

/// Looks from there, and fits the curve again unless the user has framed it.
impl Action for Viewpoint {
    fn apply(self, state: &mut State) {
        state.orbit_to(self.orbit());
        if state.is_spatial() && state.is_fitted() {
            state.fit_view();
        }
    }
}

impl State {
    /// Whether the curve on screen is in space. A new curve is begun in the plane.
    pub(crate) fn is_spatial(&self) -> bool {
        self.heights().is_some() && !self.is_blank()
    }

    pub(crate) fn heights(&self) -> Option<&[f64]> {
        self.document().heights.as_deref()
    }

    /// Where a curve in space is seen from.
    pub(crate) fn orbit(&self) -> Option<Orbit> {
        self.is_spatial().then_some(self.view.orbit)
    }

    /// What a control disk is called.
    pub(crate) fn noun(&self) -> &'static str {
        noun(self.is_spatial())
    }

    /// The curve on the canvas.
    pub(crate) fn seen_curve(&self) -> Cow<'_, Curve> {
        match self.orbit() {
            Some(orbit) => Cow::Owned(shadow(self.curve(), self.heights(), orbit)),
            None => Cow::Borrowed(self.curve()),
        }
    }

    /// The curve on the canvas that has the handles.
    pub(crate) fn handled(&self) -> Cow<'_, Curve> {
        if self.is_spatial() {
            self.seen_curve()
        } else {
            self.edited()
        }
    }

    /// The latest result, as the canvas shows it.
    pub(crate) fn seen_result(&self) -> Option<Seen<'_>> {
        self.solution.as_ref()?.seen(self.orbit())
    }

    /// The centres that the handles edit.
    pub(super) fn centres(&self) -> Vec<Point3> {
        centres(&self.edited(), self.heights())
    }

    /// The direction that the canvas is seen from, which for the plane is from the top.
    pub(super) fn direction(&self) -> Orbit {
        self.orbit().unwrap_or(Orbit::TOP)
    }

    /// The move in space that is seen as `step`, and changes no depth.
    pub(super) fn across(&self, step: Point) -> Point3 {
        self.direction().right() * step.x + self.direction().up() * step.y
    }

    /// The edits that put a disk's centre at `to`.
    pub(super) fn placing(&self, disk: usize, to: Point3) -> impl Iterator<Item = Edit> + use<> {
        let height = self.is_spatial().then_some(Edit::Height(disk, to.z));
        std::iter::once(Edit::Centre(disk, Point::new(to.x, to.y))).chain(height)
    }

    /// `bounds` on the canvas, widened to hold the floor of a curve in space.
    pub(super) fn with_floor(&self, bounds: Bounds) -> Bounds {
        let widened = self.orbit().and_then(|orbit| {
            let curve = self.document().ball_curve()?;
            Some(Depth::new(&curve, orbit).around(bounds, self.display()))
        });
        widened.unwrap_or(bounds)
    }

    /// Turns the curve as far as a drag of so many pixels does, from where it was seen from `start`.
    pub(super) fn orbit_by_drag(&mut self, start: Orbit, pixels: Point) {
        self.orbit_to(turned(start, pixels * DEGREES_PER_PIXEL));
    }

    /// Turns its near side by so many steps to the right and up.
    pub(super) fn orbit_by_key(&mut self, right: f64, up: f64) {
        self.orbit_to(turned(
            self.view.orbit,
            Point::new(right, -up) * DEGREES_PER_KEY,
        ));
    }

    /// The zoom stays, and so does the pivot's place on the canvas.
    pub(super) fn orbit_to(&mut self, orbit: Orbit) {
        let Some(before) = self.orbit().filter(|&before| before != orbit) else {
            return;
        };
        let pivot = self.pivot();
        let seen = |orbit: Orbit| Point::new(pivot.dot(orbit.right()), pivot.dot(orbit.up()));
        let centre = self.view.camera.centre + (seen(orbit) - seen(before));
        if centre.is_finite() {
            self.view.camera.centre = centre;
        }
        self.view.orbit = orbit;
        self.view.hold_still();
        if !self.is_fitted() {
            self.link.framing = Framing::Moved;
        }
    }

    /// The middle of the curve's box. Once the user has zoomed in on a part, it is the point of the
    /// curve that is nearest the middle of the canvas, so that this part stays in sight.
    fn pivot(&self) -> Point3 {
        let (camera, seen) = (self.view.camera, self.seen_curve());
        let front = shadow(self.curve(), self.heights(), Orbit::FRONT);
        let is_close =
            !self.is_fitted() && seen.bounds().diagonal() * camera.scale > camera.size.length();
        let [plan, front] = if is_close {
            let mut nearest = (f64::INFINITY, 0.0);
            for sample in 0..=PIVOT_SAMPLES {
                let t = f64::from(sample) / f64::from(PIVOT_SAMPLES);
                let distance = seen.eval(t).centre.distance(camera.centre);
                if distance < nearest.0 {
                    nearest = (distance, t);
                }
            }
            [self.curve(), &front].map(|curve| curve.eval(nearest.1).centre)
        } else {
            [self.curve(), &front].map(|curve| curve.bounds().centre())
        };
        Point3::new(plan.x, plan.y, front.y)
    }

    /// Whether the curve may leave the plane. Lessons and challenges are about curves in it.
    pub(crate) fn can_lift(&self) -> bool {
        self.place_name().is_none() && !self.is_challenge()
    }

    pub(super) fn lift_into_space(&mut self) {
        if self.can_lift() && !self.is_spatial() {
            self.view.orbit = Orbit::default();
            self.edit(Edit::Lift);
            // The hint then says how to orbit.
            self.view.touched = false;
        }
    }

    pub(super) fn flatten(&mut self) {
        let heights = self.heights().unwrap_or_default();
        let dropped = heights.iter().filter(|&&height| height != 0.0).count();
        if self.edit(Edit::Flatten) && dropped > 0 {
            let plural = if dropped == 1 { "" } else { "s" };
            let title = format!("Dropped {dropped} height{plural}");
            Notice::new(Tone::Done, title, "Undo brings z back.").apply(self);
        }
    }
}

pub(crate) fn noun(is_spatial: bool) -> &'static str {
    if is_spatial { "ball" } else { "disk" }
}

/// The direction from which the curve's near side has turned by so many degrees right and down.
fn turned(start: Orbit, by: Point) -> Orbit {
    let azimuth = start.azimuth() - by.x;
    let azimuth = azimuth - 360.0 * (azimuth / 360.0).round();
    let elevation = (start.elevation() + by.y).clamp(-90.0, 90.0);
    Orbit::new(
        round_to(azimuth, ANGLE_PRECISION),
        round_to(elevation, ANGLE_PRECISION),
    )
}

#[cfg(test)]
mod tests;
