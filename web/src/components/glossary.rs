//! What the editor's words mean, for a newcomer. `browser/tips.rs` shows these.

pub(super) const PAPER_METHOD: &str = "The method of the paper that diskbez builds on: Mao Shi’s “Degree reduction of disk rational Bézier curves”.";
pub(super) const PAPER_ENVELOPE: &str = "The band’s width by the formula in Mao Shi’s paper. Where the original sticks out is marked in red.";
pub(super) const RMS: &str =
    "The typical distance between the two centre curves: its root mean square along them.";
pub(super) const MAX: &str =
    "A proved bound on the distance between the two centre curves, for every t.";
pub(super) const HAUSDORFF: &str = "How far apart the two centre curves are as shapes: the farthest that a point of one lies from the other. It is measured, not proved.";
pub(super) const SPARE_RADIUS: &str =
    "How much wider the orange band is: the reduced radius less the original’s, on average.";
pub(super) const PIECES: &str =
    "How many curves of this degree were found to be enough. Rings mark their joints.";
pub(super) const WEIGHT_LIMIT: &str = "The most that one reduced weight may be of another. A low limit tends to keep the control points near, at some cost in error.";
pub(super) const ORIGINAL: &str = "The Bézier curve that you edit. Its control disks sweep out the blue band, its envelope: everywhere that the curve may lie.";
pub(super) const REDUCED: &str = "What takes its place, with fewer control points. Its envelope, the orange band, is widened to hold the blue one.";
pub(super) const PIN: &str = "A numbered pin points to a control point of the reduced curve that lies off screen. Pressing it brings them all into view.";

pub(super) fn band(is_spatial: bool) -> &'static str {
    if is_spatial {
        "The band is the tube that a curve’s balls sweep. Orange is widened to hold blue."
    } else {
        "The band is the envelope that a curve’s disks sweep. Orange is widened to hold blue."
    }
}
