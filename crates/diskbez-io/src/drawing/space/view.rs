//! Pictures of a drawing that is not level.

use diskbez::Point;
use diskbez::convert::Settings;
use diskbez::space::Point3;

use super::frame::shadow;
use super::{Frame, Needs, Site};
use crate::Error;
use crate::drawing::affine::{Affine, balls, flat};
use crate::drawing::route::Aim;
use crate::drawing::{Drawing, Element};
use crate::space::Orbit;

/// The direction that a drawing is best seen from. It serves our page, and proves nothing.
#[doc(hidden)]
#[derive(Clone, Debug)]
pub struct View {
    /// From the drawing's coordinates to those of the picture.
    inward: Affine,
    /// How it shows a drawing that is not level, in words that can follow "seen".
    pub direction: Option<String>,
    /// Whether the drawing has no one plane, and the picture is a shadow.
    pub is_oblique: bool,
}

impl View {
    /// Where a point is seen.
    pub fn point(&self, point: Point3) -> Point {
        flat(self.inward.position(balls(point.into()))).middle()
    }
}

#[doc(hidden)]
impl Drawing {
    /// From above if it is level, square to its plane if it has one, and else from a corner.
    pub fn view(&self) -> View {
        let tolerance = self.default_tolerance();
        let view = |inward, direction, is_oblique| View {
            inward,
            direction,
            is_oblique,
        };
        if self.elements.iter().all(|own| own.suits_level(tolerance)) {
            return view(Affine::IDENTITY, None, false);
        }
        let needs = Needs {
            aim: Aim::plain(Settings::new(tolerance)),
            gap: None,
            is_flat: true,
        };
        if let Some(frame) = needs.one_plane(&self.elements) {
            return view(frame.inward(), Some(frame.view()), false);
        }
        let frame = Frame::object(Orbit::OBLIQUE.toward());
        let direction = "from above and to one side, with z up";
        view(frame.inward(), Some(direction.to_owned()), true)
    }

    /// The level drawing that `view` shows, with its elements one for one. `None` if it is this one.
    pub fn seen(&self, view: &View) -> Result<Option<Self>, Error> {
        let is_plain = |own: &Element| own.is_level() && own.level.is_flat;
        if view.direction.is_none() && self.elements.iter().all(is_plain) {
            return Ok(None);
        }
        let mut seen = self.clone();
        seen.forget_strays();
        for element in &mut seen.elements {
            element.path = shadow(&element.path_in_space()?, view.inward)?;
            (element.site, element.spatial, element.spline) = (Site::Level, None, None);
            (element.elevation, element.level) = (0.0, 0.0.into());
        }
        Ok(Some(seen))
    }
}
