//! Scenes made from the state. Nothing here touches the DOM.

mod clip;
mod compare;
mod covered;
mod draft;
mod drawing;
mod edges;
mod figure;
mod grid;
mod handles;
mod lesson;
mod plot;
mod scrub;
mod thin;
mod thumbnail;
mod triad;

use diskbez_io::scene::Scene;

pub(crate) use clip::visible_runs;
pub(crate) use compare::Chart;
pub(crate) use covered::is_covered;
pub(crate) use drawing::drawing;
pub(crate) use figure::FigureKey;
pub(crate) use lesson::chart as lesson_chart;
pub(crate) use plot::{plot, plot_parameter};
pub(crate) use thin::thinned;
pub(crate) use thumbnail::thumbnail;

use crate::state::State;

/// What lies under the figure, in canvas pixels.
pub(crate) fn underlay(state: &State) -> Scene {
    // In space, the figure brings a floor of its own.
    if state.is_spatial() {
        let layers = vec![triad::triad(state)];
        return Scene { layers };
    }
    let mut grid = grid::grid(state.view.camera, state.display());
    if !state.is_blank() {
        edges::make_way(&mut grid, state);
    }
    Scene { layers: vec![grid] }
}

/// What lies over the figure, in canvas pixels.
pub(crate) fn overlay(state: &State) -> Scene {
    if state.is_blank() {
        let layers = vec![draft::draft(state)];
        return Scene { layers };
    }
    Scene {
        layers: vec![
            lesson::marks(state),
            scrub::disks(state),
            edges::markers(state),
            lesson::tinted(handles::handles(state), state),
            draft::draft(state),
        ],
    }
}

/// The opacity of whatever belongs to an earlier document.
const STALE: f64 = 0.45;

/// Compares shared values by identity, so that a picture can tell cheaply whether to redraw.
pub(crate) struct Same<T>(pub(crate) std::rc::Rc<T>);

impl<T> Clone for Same<T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        std::rc::Rc::ptr_eq(&self.0, &other.0)
    }
}
