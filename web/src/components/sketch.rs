//! A curve at a glance, to pick it from a list.

use diskbez::{Curve, Point};
use diskbez_io::space::Orbit;
use yew::prelude::*;

use crate::solver::shadow;
use crate::state::Camera;

/// A decoration that shows the centre curve, the control polygon and the control disks. A curve
/// with heights is seen from `orbit`.
pub(super) fn sketch(plan: &Curve, heights: Option<&[f64]>, orbit: Orbit) -> Html {
    let curve = shadow(plan, heights, heights.map_or(Orbit::TOP, |_| orbit));
    let camera = Camera::framing(
        curve.bounds(),
        Point::new(120.0, 80.0),
        Point::new(6.0, 6.0),
    );
    let pairs = |points: &mut dyn Iterator<Item = Point>| {
        let pair = |point: Point| format!("{:.1},{:.1} ", point.x, point.y);
        points
            .map(|point| pair(camera.to_screen(point)))
            .collect::<String>()
    };
    let disks = curve.disks().map(|disk| {
        let centre = camera.to_screen(disk.centre);
        let [x, y, radius] = [centre.x, centre.y, (disk.radius * camera.scale).max(1.5)]
            .map(|length| format!("{length:.1}"));
        html! { <circle cx={x} cy={y} r={radius} /> }
    });
    let mut samples = curve
        .flatten(0.2 * camera.pixel())
        .into_iter()
        .map(|(_, disk)| disk.centre);
    html! {
        <svg class="sketch" viewBox="0 0 120 80" aria-hidden="true">
            { for disks }
            <polyline class="sketch-legs" points={pairs(&mut curve.points().iter().copied())} />
            <polyline points={pairs(&mut samples)} />
        </svg>
    }
}
