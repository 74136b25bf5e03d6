//! Cuts polylines down to the canvas. At a deep zoom a browser would otherwise dash miles of unseen line.

use diskbez::Point;

/// Wider than any stroke.
const MARGIN: f64 = 12.0;

/// An unbroken stretch of a polyline.
pub(crate) struct Run {
    /// The length of the polyline before it, which keeps dashes in their places during a pan.
    pub(crate) skipped: f64,
    pub(crate) points: Vec<Point>,
}

/// The stretches of the polyline that lie on or near a canvas of `size`.
pub(crate) fn visible_runs(points: Vec<Point>, size: Point) -> Vec<Run> {
    let is_near = |at: f64, extent: f64| (-MARGIN..=extent + MARGIN).contains(&at);
    if (points.iter()).all(|point| is_near(point.x, size.x) && is_near(point.y, size.y)) {
        return vec![Run {
            skipped: 0.0,
            points,
        }];
    }
    let (mut runs, mut length) = (Vec::<Run>::new(), 0.0);
    for pair in points.windows(2) {
        match (clip(pair[0], pair[1], size), runs.last_mut()) {
            (None, _) => {}
            (Some((from, to)), Some(run)) if run.points.last() == Some(&from) => {
                run.points.push(to)
            }
            (Some((from, to)), _) => runs.push(Run {
                skipped: length + pair[0].distance(from),
                points: vec![from, to],
            }),
        }
        length += pair[0].distance(pair[1]);
    }
    runs
}

fn clip(from: Point, to: Point, size: Point) -> Option<(Point, Point)> {
    let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
    for (start, end, extent) in [(from.x, to.x, size.x), (from.y, to.y, size.y)] {
        let (low, high) = (-MARGIN, extent + MARGIN);
        if start.max(end) < low || start.min(end) > high {
            return None;
        }
        if start != end {
            let (a, b) = (
                (low - start) / (end - start),
                (high - start) / (end - start),
            );
            (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
        }
    }
    let first = if enter > 0.0 {
        from.lerp(to, enter)
    } else {
        from
    };
    let last = if leave < 1.0 {
        from.lerp(to, leave)
    } else {
        to
    };
    (enter <= leave).then_some((first, last))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_that_leaves_and_returns_becomes_two_short_runs() {
        let points = [[0.0, 0.0], [5.0, 0.0], [1e9, 0.0], [1e9, 9.0], [0.0, 9.0]].map(Point::from);
        let runs = visible_runs(points.into(), Point::new(100.0, 100.0));
        assert_eq!(
            runs.iter().map(|run| run.points.len()).collect::<Vec<_>>(),
            [3, 2]
        );
        let mut kept = runs.iter().flat_map(|run| &run.points);
        assert!(kept.all(|point| point.x < 101.0 + MARGIN));
        assert_eq!(runs[0].skipped, 0.0);
        assert!((runs[1].skipped - (2e9 + 9.0 - 100.0 - MARGIN)).abs() < 1e-3);
    }
}
