//! The plot over t of the distance between the centres, against the spare radius that must cover it.

use diskbez::{Gap, Point};
use diskbez_io::scene::{Anchor, Dash, Ink, Item, Layer, Mark, Scene, Shape, Stroke, Style};
use diskbez_protocol::size;

use super::STALE;
use super::grid::number;
use crate::numbers::{exact, ticks};
use crate::solver::{Answer, Problem, Solution};
use crate::state::Probe;

/// The pixels around the graphs, for the axes' numbers: at the left and the top,
const NEAR_MARGIN: Point = Point::new(66.0, 8.0);
/// and at the right and the bottom.
const FAR_MARGIN: Point = Point::new(20.0, 24.0);
/// The room above the highest value, as a share of the range.
const HEADROOM: f64 = 0.08;
/// The least distance between two numbers of the upright axis, in pixels,
const NUMBER_GAP: f64 = 20.0;
/// unless that is more than this share of the axis, which then would have too few.
const WIDEST_GAP: f64 = 0.35;
/// From an axis to its numbers, in pixels.
const BELOW_AXIS: [f64; 2] = [0.0, 13.0];
const BESIDE_AXIS: [f64; 2] = [-8.0, 0.0];
/// From the end of a level line to its name, which stands on the side that has more room.
const NAME_GAP: Point = Point::new(4.0, 9.0);
/// The solvers' rounding leaves an exact result up to this share of the curve's size away,
const SOLVER_NOISE: f64 = 1e-12;
/// and that of the coordinates so many of their ulps.
const COORDINATE_NOISE: f64 = 16.0 * f64::EPSILON;
/// The axis is at least so many times as high as the noise, which then stays within a pixel.
const ABOVE_NOISE: f64 = 200.0;
/// The axis reaches to a tolerance of up to this multiple of the graphs' height.
const TOLERANCE_REACH: f64 = 2.0;
/// More joints than this would crowd out the graphs.
const MOST_JOINTS: usize = 40;

/// The plot in pixels, on a canvas of `size`. It is faded unless it is `current`.
pub(crate) fn plot(solution: &Solution, current: bool, probe: Option<Probe>, size: Point) -> Scene {
    let Some(reduced) = solution.reduced() else {
        return Scene::default();
    };
    let (profile, noise) = (solution.profile(), noise(&solution.problem));
    // One curve that meets its tolerance has a line of its own to show: the floor.
    let level = (solution.missed_tolerance()).or(reduced.pieces().and(solution.tolerance()));
    let axes = Axes::new(profile, ABOVE_NOISE * noise, level, size);
    let mut layers = vec![axes.layer()];
    layers.extend(
        reduced
            .pieces()
            .map(|pieces| joints(&pieces.knots(), &axes)),
    );
    layers.extend(solution.answer().map(|answer| leaks(answer, &axes)));
    layers.push(graphs(profile, &axes));
    layers.extend(solution.answer().and_then(|answer| floor(answer, &axes)));
    layers.extend(level.map(|level| tolerance(level, &axes)));
    if profile.iter().all(|gap| gap.distance <= noise) {
        let (at, text) = (
            axes.origin.lerp(axes.corner, 0.5),
            "No distance but rounding".into(),
        );
        let note = Item::label(at, [0.0; 2], Anchor::Middle, text, Ink::Muted);
        layers.push(Layer::new("exact", vec![note]));
    }
    layers.extend(probe.map(|probe| cursor(probe, &axes)));
    if !current {
        layers.iter_mut().for_each(|layer| layer.opacity = STALE);
    }
    Scene { layers }
}

/// The t that lies `x` pixels from the left of a plot of `size`. It may be outside 0 to 1.
pub(crate) fn plot_parameter(x: f64, size: Point) -> f64 {
    let axes = Axes::new(&[], 0.0, None, size);
    (x - axes.origin.x) / (axes.corner.x - axes.origin.x)
}

/// The distance from the original below which all is rounding.
fn noise(Problem { curve, heights, .. }: &Problem) -> f64 {
    let height = heights.as_ref().map_or(0.0, |heights| heights[0].abs());
    SOLVER_NOISE * size(curve, heights.as_deref())
        + COORDINATE_NOISE * (curve.bounds().centre().length() + height)
}

struct Axes {
    low: f64,
    high: f64,
    /// The pixels of (0, `low`) and of (1, `high`).
    origin: Point,
    corner: Point,
}

impl Axes {
    /// They reach from 0 to `least` at least.
    fn new(profile: &[Gap], least: f64, tolerance: Option<f64>, size: Point) -> Self {
        let values = profile
            .iter()
            .flat_map(|gap| [gap.distance, gap.spare])
            .filter(|value| value.is_finite());
        let (low, high) = values.fold((0.0_f64, least), |(low, high), value| {
            (low.min(value), high.max(value))
        });
        let near = tolerance.filter(|&tolerance| tolerance < TOLERANCE_REACH * high);
        let high = high.max(near.unwrap_or(0.0));
        Self {
            low,
            high: if high > low {
                high + HEADROOM * (high - low)
            } else {
                1.0
            },
            origin: Point::new(NEAR_MARGIN.x, size.y - FAR_MARGIN.y),
            corner: Point::new(size.x - FAR_MARGIN.x, NEAR_MARGIN.y),
        }
    }

    fn pixel(&self, t: f64, value: f64) -> Point {
        let span = self.corner - self.origin;
        self.origin
            + Point::new(
                span.x * t,
                span.y * ((value - self.low) / (self.high - self.low)),
            )
    }

    fn layer(&self) -> Layer {
        let line =
            |from, to, stroke| Shape::Polyline(vec![from, to]).styled(Style::stroked(stroke));
        let (faint, firm) = (
            Stroke::new(Ink::Grid, 1.0),
            Stroke::new(Ink::Muted, 1.0).faded(0.5),
        );
        let mut items = Vec::new();
        for t in [0.0, 0.25, 0.5, 0.75, 1.0] {
            let foot = self.pixel(t, self.low);
            let text = if t == 0.0 { "t = 0".into() } else { exact(t) };
            items.push(line(foot, self.pixel(t, self.high), faint));
            items.push(number(foot, BELOW_AXIS, Anchor::Middle, text));
        }
        let gap = (self.high - self.low)
            * (NUMBER_GAP / (self.origin.y - self.corner.y)).clamp(0.0, WIDEST_GAP);
        for value in ticks(self.low, self.high, gap) {
            let left = self.pixel(0.0, value);
            items.push(line(
                left,
                self.pixel(1.0, value),
                if value == 0.0 { firm } else { faint },
            ));
            items.push(number(left, BESIDE_AXIS, Anchor::End, exact(value)));
        }
        Layer::new("axes", items)
    }
}

fn graphs(profile: &[Gap], axes: &Axes) -> Layer {
    let graph = |value: fn(&Gap) -> f64| -> Vec<Point> {
        profile
            .iter()
            .map(|gap| axes.pixel(gap.t, value(gap)))
            .collect()
    };
    let spare = graph(|gap| gap.spare);
    let under_spare = [&spare[..], &[axes.pixel(1.0, 0.0), axes.pixel(0.0, 0.0)]].concat();
    Layer::new(
        "graphs",
        vec![
            Shape::Polygon(under_spare).styled(Style::filled(Ink::Reduced, 0.12)),
            Shape::Polyline(graph(|gap| gap.distance))
                .styled(Style::stroked(Stroke::new(Ink::Text, 1.75))),
            Shape::Polyline(spare).styled(Style::stroked(
                Stroke::new(Ink::Reduced, 2.0).dashed(Dash::Dashed),
            )),
        ],
    )
}

/// Where one piece ends and the next begins.
fn joints(knots: &[f64], axes: &Axes) -> Layer {
    let inner = &knots[1..knots.len() - 1];
    let (stroke, mut items) = (Stroke::new(Ink::Reduced, 1.0), Vec::new());
    for &t in inner.iter().filter(|_| inner.len() <= MOST_JOINTS) {
        let line = Shape::Polyline(vec![axes.pixel(t, axes.low), axes.pixel(t, axes.high)]);
        items.push(line.styled(Style::stroked(stroke.faded(0.6))));
    }
    Layer::new("joints", items)
}

/// The level that the distance is to stay under, if the axis reaches it.
fn tolerance(level: f64, axes: &Axes) -> Layer {
    let (ends, name) = ([0.0, 1.0].map(|t| axes.pixel(t, level)), "tolerance".into());
    let is_high = level > axes.low.midpoint(axes.high);
    let offset = [-NAME_GAP.x, if is_high { NAME_GAP.y } else { -NAME_GAP.y }];
    let stroke = Stroke::new(Ink::Contrast, 1.5).dashed(Dash::Dotted);
    let mut items = vec![
        Shape::Polyline(ends.into()).styled(Style::stroked(stroke)),
        Item::label(ends[1], offset, Anchor::End, name, Ink::Contrast),
    ];
    items.retain(|_| level <= axes.high);
    Layer::new("tolerance", items)
}

/// The proved floor, and the peaks that touch it: none can be lowered without raising another.
fn floor(answer: &Answer, axes: &Axes) -> Option<Layer> {
    let floor = answer.floor()?;
    let line = Shape::Polyline(vec![axes.pixel(0.0, floor), axes.pixel(1.0, floor)]);
    let mut items = vec![line.styled(Style::stroked(Stroke::new(Ink::Original, 1.5)))];
    items.extend(answer.touching_peaks().into_iter().map(|(t, height)| {
        let (at, mark) = (axes.pixel(t, height), Mark::Diamond);
        Shape::Marker {
            at,
            mark,
            size: 5.0,
        }
        .styled(Style::filled(Ink::Original, 1.0))
    }));
    Some(Layer::new("floor", items))
}

fn cursor(probe: Probe, axes: &Axes) -> Layer {
    let at = |value| axes.pixel(probe.t, value);
    let marker = |value, mark, ink| {
        Shape::Marker {
            at: at(value),
            mark,
            size: 4.0,
        }
        .styled(Style::filled(ink, 1.0).with_stroke(Stroke::new(Ink::Background, 1.5)))
    };
    let line = Shape::Polyline(vec![at(axes.low), at(axes.high)]);
    Layer::new(
        "cursor",
        vec![
            line.styled(Style::stroked(Stroke::new(Ink::Muted, 1.0))),
            marker(probe.spare(), Mark::Square, Ink::Reduced),
            marker(probe.distance(), Mark::Dot, Ink::Text),
        ],
    )
}

fn leaks(answer: &Answer, axes: &Axes) -> Layer {
    let items = answer.reduction.enclosure.leaks.iter().flat_map(|leak| {
        let corners = [
            (leak.start, axes.low),
            (leak.end, axes.low),
            (leak.end, axes.high),
            (leak.start, axes.high),
        ]
        .map(|(t, value)| axes.pixel(t, value));
        [
            Shape::Polygon(corners.to_vec()).styled(Style::filled(Ink::Leak, 0.18)),
            Shape::Polyline(corners[..2].to_vec())
                .styled(Style::stroked(Stroke::new(Ink::Leak, 4.0))),
        ]
    });
    Layer::new("leaks", items.collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::solver::Problem;

    /// The height of the distance's graph in pixels, and whether the plot calls it rounding.
    fn plotted(link: &str) -> (f64, bool) {
        let problem = Problem::of(&diskbez_io::link::decode(link).unwrap());
        let outcome = problem.solve();
        let scene = plot(
            &problem.with_outcome(outcome),
            true,
            None,
            Point::new(800.0, 160.0),
        );
        let layer = |name| scene.layers.iter().find(|layer| layer.name == name);
        let Shape::Polyline(points) = &layer("graphs").unwrap().items[1].shape else {
            panic!("the distance is a line");
        };
        let bounds = diskbez::Bounds::around(points.iter().copied()).unwrap();
        (bounds.max.y - bounds.min.y, layer("exact").is_some())
    }

    #[test]
    fn rounding_lies_flat_wherever_the_curve_is_but_a_small_error_does_not() {
        for exact in [
            "p=0,0;1,2;2,2;3,0",
            "p=0,0;1e-40,2e-40;2e-40,2e-40;3e-40,0",
            "p=1e9,0;1000000001,2;1000000002,2;1000000003,0",
        ] {
            let (height, is_exact) = plotted(exact);
            assert!(height < 1.0 && is_exact, "{exact}: {height}");
        }
        let (height, is_exact) = plotted("p=0,0;1,2;2,2.0000001;3,0&polynomial=1");
        assert!(height > 50.0 && !is_exact, "{height}");
    }
}
