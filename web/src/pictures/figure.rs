//! The curves themselves: the costly part of the picture, rebuilt only when its key changes.

use diskbez_io::Document;
use diskbez_io::scene::{Depth, Scene};
use diskbez_io::space::Orbit;

use super::{STALE, Same};
use crate::solver::{Solution, shadow};
use crate::state::{Comparison, Contender, Display, State};

/// How far a segment may stray from its curve, in pixels: no corner can be seen at this.
const FLATNESS: f64 = 0.25;
/// It is never below this share of the curve's size, so that a deep zoom stays quick.
const FINEST_SHARE: f64 = 2e-7;

/// All that the figure depends on.
#[derive(PartialEq)]
pub(crate) struct FigureKey {
    document: Same<Document>,
    solution: Option<Same<Solution>>,
    solved: bool,
    /// The comparison, and the methods and the degree to draw from it.
    compared: Option<(Same<Comparison>, Vec<Contender>, usize)>,
    orbit: Option<Orbit>,
    tolerance: f64,
    shows_disks: bool,
}

impl FigureKey {
    pub(crate) fn of(state: &State) -> Self {
        // A power of two, so that zooming seldom rebuilds.
        let tolerance = (FLATNESS * state.view.camera.pixel())
            .max(FINEST_SHARE * diskbez_protocol::size(state.curve(), state.heights()));
        Self {
            document: Same(state.document().clone()),
            solution: state.solution.clone().map(Same),
            solved: state.is_solved(),
            compared: (state.current_comparison())
                .map(|known| (Same(known.clone()), state.overlaid(), state.target_degree()))
                .filter(|(_, methods, _)| !methods.is_empty()),
            orbit: state.orbit(),
            tolerance: tolerance.log2().floor().exp2(),
            shows_disks: state.shows_disks(),
        }
    }

    /// The figure, in the curve's plane or in that of its shadow.
    pub(crate) fn scene(&self) -> Scene {
        let document = &self.document.0;
        let (display, heights) = (Display::of(document), document.heights.as_deref());
        let solution = self.solution.as_ref().map(|Same(solution)| &**solution);
        let seen = solution.and_then(|solution| solution.seen(self.orbit));
        let result = seen.as_ref().map(|seen| (seen.original(), seen.reduced()));
        let overlays = match &self.compared {
            Some((Same(comparison), methods, degree)) => {
                comparison.overlays(methods, *degree, self.orbit)
            }
            None => Vec::new(),
        };
        let shadow = (self.orbit).map(|orbit| shadow(&document.curve, heights, orbit));
        let original = shadow.as_ref().unwrap_or(&document.curve);
        let mut scene = display.scene(original, result, &overlays, self.tolerance);
        if let Some(orbit) = self.orbit
            && let Some(curve) = document.ball_curve()
        {
            let reduced = solution.map(Solution::ball_curves).unwrap_or_default();
            Depth::new(&curve, orbit).add_to(&mut scene, &reduced, display, self.tolerance);
        }
        super::lesson::clear_for_attempt(&mut scene, document);
        if !self.shows_disks {
            scene.layers.retain(|layer| layer.name != "original-disks");
        }
        if !self.solved {
            scene.layers.retain(|layer| layer.name != "reduced-leaks");
            for layer in scene
                .layers
                .iter_mut()
                .filter(|layer| layer.name.starts_with("reduced"))
            {
                layer.opacity = STALE;
            }
        }
        scene
    }
}
