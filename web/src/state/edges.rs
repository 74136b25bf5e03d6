//! Markers at the canvas's edge for reduced control points that lie beyond it.

use diskbez::{Bounds, Disk, Point};

use super::{Feature, State};

/// The markers' distance from the sides and the bottom, and from the top, where the tools are.
const INSET: (f64, f64) = (1.0, 62.0);
/// From a marker's tip back to its number, in pixels.
const TIP_TO_MIDDLE: f64 = 17.0;

/// In canvas pixels.
#[derive(Clone, Copy)]
pub(crate) struct EdgeMarker {
    pub(crate) disk: usize,
    pub(crate) tip: Point,
    /// Of length 1, towards the point.
    pub(crate) heading: Point,
}

impl EdgeMarker {
    pub(crate) fn middle(self) -> Point {
        self.tip - self.heading * TIP_TO_MIDDLE
    }
}

impl State {
    pub(crate) fn edge_markers(&self) -> Vec<EdgeMarker> {
        let (camera, display) = (self.view.camera, self.display());
        let shown = display.shows(Feature::Polygons) && display.shows(Feature::Reduced);
        let seen = self.seen_result().filter(|_| shown);
        let curves = seen
            .as_ref()
            .map_or(&[][..], |seen| seen.reduced().curves());
        // Pieces have too many points to pin all that a zoom leaves out, so only strays have one.
        let own = self.seen_curve().bounds();
        let has_pin =
            |(_, point): &(usize, &Point)| curves.len() == 1 || !own.meets((**point).into());
        let middle = camera.size * 0.5;
        let marker = |(disk, &point): (usize, &Point)| {
            let away = camera.to_screen(point) - middle;
            let heading = away / away.length();
            let inset = if away.y < 0.0 && !self.hides_tools() {
                INSET.1
            } else {
                INSET.0
            };
            let length =
                ((middle.x - INSET.0) / heading.x.abs()).min((middle.y - inset) / heading.y.abs());
            let beyond = away.x.abs() > middle.x || away.y.abs() > middle.y;
            (beyond && length.is_finite()).then(|| EdgeMarker {
                disk,
                tip: middle + heading * length,
                heading,
            })
        };
        let points = curves
            .iter()
            .flat_map(|curve| curve.points().iter().enumerate());
        points.filter(has_pin).filter_map(marker).collect()
    }

    /// Shows the control points of both curves, however far out they lie.
    pub(super) fn fit_all_points(&mut self) {
        let seen = self.seen_result();
        let curves = seen
            .as_ref()
            .map_or(&[][..], |seen| seen.reduced().curves());
        let reduced = curves.iter().flat_map(|curve| curve.points());
        let bounds = reduced
            .map(|&point| Bounds::from(Disk::new(point, 0.0)))
            .fold(self.seen_curve().bounds(), Bounds::union);
        self.view.camera = self.framing(self.with_floor(bounds));
        self.view.hold_still();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_point_off_the_canvas_has_a_marker_that_points_at_it() {
        let mut state = State::solved();
        let [marker] = state.edge_markers()[..] else {
            panic!("one reduced point of Example 4 is far out");
        };
        let point = state.answer().unwrap().reduction.curve.points()[marker.disk];
        let rest = state.view.camera.to_screen(point) - marker.tip;
        assert!((rest / rest.length()).distance(marker.heading) < 1e-9);
        assert!(marker.tip.y < 600.0);
        state.fit_all_points();
        assert!(state.edge_markers().is_empty());
    }
}
