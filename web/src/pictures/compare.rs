//! The compared methods: their curves over the figure, and the chart of error against degree.

use std::ops::Range;

use diskbez::{Method, Point, Reduction};
use diskbez_io::scene::{
    self, Anchor, Dash, Fill, Ink, Item, Layer, Mark, Scene, Shape, Stroke, Style,
};

use super::STALE;
use crate::state::Comparison;

/// A method's look. `styles/compare.css` draws the same in the table's head.
fn look(method: Method) -> (Ink, Dash, Mark) {
    match method {
        Method::Paper => (Ink::Muted, Dash::Solid, Mark::Square),
        Method::Tight => (Ink::Accent, Dash::Dashed, Mark::Diamond),
        Method::Shape => (Ink::Contrast, Dash::Solid, Mark::Dot),
        _ => (Ink::Text, Dash::Dotted, Mark::Dot),
    }
}

fn marker(method: Method, at: Point) -> Item {
    let (ink, _, mark) = look(method);
    let size = if mark == Mark::Diamond { 4.5 } else { 3.0 };
    Shape::Marker { at, mark, size }.styled(Style::filled(ink, 1.0))
}

/// One method's result, in the curve's plane. Good results lie close together, so its control
/// points are what tell it from the others.
pub(super) fn overlaid(method: Method, result: &Reduction, tolerance: f64) -> [Layer; 3] {
    let ((ink, dash, _), curve) = (look(method), &result.curve);
    let stroke = |width| Stroke::new(ink, width).dashed(dash);
    let mut edge = scene::envelope(curve, tolerance, Fill { ink, opacity: 0.0 }, stroke(1.0));
    edge.retain(|item| item.style.stroke.is_some());
    let mut polygon = vec![scene::control_polygon(curve, stroke(1.0).faded(0.5))];
    polygon.extend(curve.points().iter().map(|&at| marker(method, at)));
    // Each method names itself at another place, and on another line, to keep the names apart.
    let rank = Method::ALL
        .iter()
        .position(|&other| other == method)
        .unwrap_or(0);
    let place = curve.eval(0.2 * (rank + 1) as f64).centre;
    let name = Item::label(
        place,
        [10.0, 14.0],
        Anchor::Start,
        method.name().into(),
        ink,
    );
    [
        Layer::new("compared-envelope", edge),
        Layer::new("compared-polygon", polygon),
        Layer::new(
            "compared-curve",
            vec![scene::centre_curve(curve, tolerance, stroke(2.0)), name],
        ),
    ]
}

/// Where things go on a chart's canvas.
pub(crate) struct Chart {
    pub(crate) size: Point,
    pub(crate) degrees: Range<usize>,
}

const LEFT: f64 = 44.0;
const TOP: f64 = 10.0;
const FOOT: f64 = 22.0;
/// An exact reduction has no error to speak of; it is drawn this many powers of ten below the top.
const MOST_DECADES: f64 = 12.0;

impl Chart {
    fn column_width(&self) -> f64 {
        (self.size.x - LEFT) / self.degrees.len() as f64
    }

    fn x(&self, degree: usize) -> f64 {
        LEFT + (degree as f64 - self.degrees.start as f64 + 0.5) * self.column_width()
    }

    /// The degree whose column is nearest to this many pixels from the left.
    pub(crate) fn degree_at(&self, x: f64) -> usize {
        let column = ((x - LEFT) / self.column_width()) as usize;
        self.degrees.start + column.min(self.degrees.len() - 1)
    }

    /// The chart in pixels, on a logarithmic scale. It is faded unless it is `current`.
    pub(crate) fn scene(
        &self,
        comparison: &Comparison,
        read: fn(&Reduction) -> f64,
        chosen: usize,
        current: bool,
    ) -> Scene {
        let graph = |&method: &Method| -> Vec<(usize, f64)> {
            let value = |degree| {
                Some((
                    degree,
                    read(comparison.reduction(method, degree)?)
                        .max(f64::MIN_POSITIVE)
                        .log10(),
                ))
            };
            self.degrees.clone().filter_map(value).collect()
        };
        let graphs: Vec<_> = Method::ALL.iter().map(graph).collect();
        let values = graphs.iter().flatten().map(|point| point.1);
        let high = values
            .clone()
            .reduce(f64::max)
            .unwrap_or(0.0)
            .min(308.0)
            .ceil();
        let low = values
            .fold(high - 1.0, f64::min)
            .floor()
            .max(high - MOST_DECADES);
        let floor = self.size.y - FOOT;
        let y = |value: f64| floor - (floor - TOP) * (value.clamp(low, high) - low) / (high - low);

        let [left, right] = [-0.5, 0.5].map(|side| self.x(chosen) + side * self.column_width());
        let column = [
            [left, 0.0],
            [right, 0.0],
            [right, self.size.y],
            [left, self.size.y],
        ];
        let mut axes = vec![
            Shape::Polygon(column.map(Point::from).into())
                .styled(Style::filled(Ink::Reduced, 0.14)),
        ];
        let step = ((high - low) * 22.0 / (floor - TOP)).ceil().max(1.0) as usize;
        for power in (low as i32..=high as i32).rev().step_by(step) {
            let at = Point::new(LEFT, y(power.into()));
            let text = if (-3..=3).contains(&power) {
                10f64.powi(power).to_string()
            } else {
                format!("1e{power}")
            };
            let line = Shape::Polyline(vec![at, Point::new(self.size.x, at.y)]);
            axes.push(line.styled(Style::stroked(Stroke::new(Ink::Muted, 1.0).faded(0.2))));
            axes.push(Item::label(at, [-6.0, 0.0], Anchor::End, text, Ink::Muted));
        }
        let step = (22.0 / self.column_width()).ceil().max(1.0) as usize;
        for degree in self
            .degrees
            .clone()
            .filter(|degree| degree.abs_diff(chosen).is_multiple_of(step))
        {
            let (at, text) = (Point::new(self.x(degree), floor + 12.0), degree.to_string());
            let label = Shape::Label {
                at,
                offset: Point::default(),
                anchor: Anchor::Middle,
                text,
            };
            axes.push(label.styled(Style::filled(
                if degree == chosen {
                    Ink::Text
                } else {
                    Ink::Muted
                },
                1.0,
            )));
        }

        let mut lines = Layer::new("graphs", Vec::new());
        for (&method, graph) in Method::ALL.iter().zip(graphs) {
            let (ink, dash, _) = look(method);
            let points: Vec<_> = graph
                .iter()
                .map(|&(degree, value)| Point::new(self.x(degree), y(value)))
                .collect();
            lines
                .items
                .extend(points.iter().map(|&at| marker(method, at)));
            lines.items.push(
                Shape::Polyline(points).styled(Style::stroked(Stroke::new(ink, 1.5).dashed(dash))),
            );
        }
        lines.opacity = if current { 1.0 } else { STALE };
        Scene {
            layers: vec![Layer::new("axes", axes), lines],
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_click_anywhere_picks_a_degree_that_is_allowed() {
        let chart = Chart {
            size: Point::new(300.0, 160.0),
            degrees: 3..8,
        };
        assert!((3..8).all(|degree| chart.degree_at(chart.x(degree)) == degree));
        assert_eq!([-5.0, 1e9].map(|x| chart.degree_at(x)), [3, 7]);
    }
}
