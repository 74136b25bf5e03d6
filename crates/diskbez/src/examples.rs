//! The four examples of Mao Shi, *Degree reduction of disk rational Bézier curves*
//! (arXiv:1409.2455).

use crate::{Curve, Options, Point};

/// A curve, and the reduction that the paper asks of it.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Example {
    /// Its name in the paper.
    pub name: &'static str,
    /// The original curve.
    pub curve: Curve,
    /// The target degree and end conditions, with the default method and envelope.
    pub options: Options,
}

/// Examples 1 to 4. The paper states end conditions only for the last; the others keep their end
/// points.
#[rustfmt::skip]
pub fn paper() -> [Example; 4] {
    [
        example("Example 1", Options::new(3), &[
            [0.0, 0.0, 0.0, 1.0], [2.0, 2.0, 0.0, 4.0], [3.0, 0.0, 0.0, 2.0], [4.0, -2.0, 0.0, 1.0],
            [4.0, 0.0, 0.0, 1.0],
        ]),
        example("Example 2", Options::new(4), &[
            [0.0, 0.0, 0.0, 1.0], [2.0, 10.0, 0.0, 2.0], [6.0, 12.0, 0.0, 4.0],
            [10.0, 8.0, 0.0, 7.0], [7.0, 1.0, 0.0, 2.0], [6.0, 2.0, 0.0, 3.0],
        ]),
        example("Example 3", Options::new(5), &[
            [0.0, 0.0, 0.0, 1.0], [0.0, 2.0, 0.0, 2.0], [2.0, 10.0, 0.0, 3.0],
            [4.0, 6.0, 0.0, 9.0], [6.0, 6.0, 0.0, 12.0], [11.0, 16.0, 0.0, 20.0],
            [8.0, 1.0, 0.0, 30.0], [9.0, 1.0, 0.0, 4.0], [10.0, 0.0, 0.0, 1.0],
        ]),
        example("Example 4", Options::new(5).with_continuity(1, 1), &[
            [6.0, 14.9, 1.0, 1.88], [8.6, 25.0, 0.4, 1.68], [20.3, 30.0, 1.0, 1.63],
            [35.0, 31.0, 1.5, 1.73], [40.2, 25.0, 2.0, 1.79], [37.5, 11.5, 1.8, 2.18],
            [47.2, 8.1, 0.8, 1.24], [65.1, 11.2, 1.0, 1.08], [71.5, 25.0, 0.5, 1.9],
        ]),
    ]
}

/// Each row is x, y, radius and weight.
fn example(name: &'static str, options: Options, rows: &[[f64; 4]]) -> Example {
    let column = |index: usize| rows.iter().map(|row| row[index]).collect();
    let points = rows.iter().map(|row| Point::new(row[0], row[1])).collect();
    let curve = Curve::new(points, column(3), column(2)).expect("the paper's examples are valid");
    Example {
        name,
        curve,
        options,
    }
}
