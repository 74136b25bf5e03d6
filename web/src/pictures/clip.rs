//! Cuts polylines down to the canvas. At a deep zoom a browser would otherwise dash miles of unseen line.

use diskbez::Point;

/// Wider than any stroke, and wide enough that dashes seldom crawl in a pan.
const MARGIN: f64 = 300.0;

/// The unbroken stretches of the polyline that lie on or near a canvas of `size`.
pub(crate) fn visible_runs(points: &[Point], size: Point) -> Vec<Vec<Point>> {
    let is_near = |at: f64, extent: f64| (-MARGIN..=extent + MARGIN).contains(&at);
    if points
        .iter()
        .all(|point| is_near(point.x, size.x) && is_near(point.y, size.y))
    {
        return vec![points.to_vec()];
    }
    let mut runs: Vec<Vec<Point>> = Vec::new();
    for (from, to) in points
        .windows(2)
        .filter_map(|pair| clip(pair[0], pair[1], size))
    {
        match runs.last_mut() {
            Some(run) if run.last() == Some(&from) => run.push(to),
            _ => runs.push(vec![from, to]),
        }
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
        let runs = visible_runs(&points, Point::new(100.0, 100.0));
        assert_eq!(runs.iter().map(Vec::len).collect::<Vec<_>>(), [3, 2]);
        assert!(runs.iter().flatten().all(|point| point.x < 101.0 + MARGIN));
    }
}
