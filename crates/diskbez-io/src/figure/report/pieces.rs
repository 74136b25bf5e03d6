//! Pieces as plain text.

use diskbez::Curve;

use super::{PROVED, disk_table, figure, figure_lines, upper_bound};
use crate::space::Dimension;
use crate::{Pieces, Reduced};

/// Each piece's control disks, and the errors of all.
///
/// ```
/// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2&method=pieces&tolerance=0.01")?;
/// let pieces = document.split().expect("it asks for pieces")?;
/// assert!(diskbez_io::report::pieces(&document.curve, &pieces).contains("pieces of degree 2"));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn pieces<V: Dimension>(original: &Curve<V>, pieces: &Pieces<V>) -> String {
    let name = Reduced::Pieces(pieces).name();
    let mut text = format!("Degree {} to {name}\n\n", original.degree());
    let knots = pieces.knots();
    for (index, (curve, range)) in pieces.curves.iter().zip(knots.windows(2)).enumerate() {
        let (start, end, table) = (figure(range[0]), figure(range[1]), disk_table(curve));
        text += &format!("Piece {index}, for t from {start} to {end}\n{table}\n");
    }
    let figures = figure_lines(&[
        ["rms error", &figure(pieces.rms), "at matched parameters"],
        [
            "max error",
            &upper_bound(pieces.max_error),
            "proved upper bound",
        ],
        [
            "spare radius",
            &figure(pieces.spare_radius),
            "mean over the curve",
        ],
    ]);
    format!("{text}{figures}\n\n{PROVED}")
}
