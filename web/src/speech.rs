//! The state in sentences, for screen readers.

use crate::numbers::{brief, figure, rounded_up};
use crate::state::{Column, State, Verdict, Viewpoint, rows};

pub(crate) fn selection(state: &State) -> String {
    if let Some(draft) = &state.draft {
        let camera = state.view.camera;
        let at = camera.to_plane(draft.cursor.unwrap_or(camera.size * 0.5));
        let (count, [x, y]) = (
            state.placed().len(),
            [at.x, at.y].map(|value| figure(value, 3)),
        );
        return format!("Disks placed: {count}. Cursor at x {x}, y {y}.");
    }
    let (curve, only) = (state.edited(), state.selection.only());
    let name = if state.is_spatial() { "Ball" } else { "Disk" };
    match only.and_then(|disk| Some((disk, rows(&curve, state.heights()).nth(disk)?))) {
        Some((disk, row)) => {
            let values: Vec<_> = (Column::all(state.is_spatial()).iter())
                .map(|column| format!("{} {}", column.name(), brief(column.of(row))))
                .collect();
            let last = curve.degree();
            format!("{name} {disk} of 0 to {last}: {}.", values.join(", "))
        }
        None if state.selection.disk().is_none() => format!("No {} selected.", state.noun()),
        None => {
            let numbers: Vec<_> = state
                .selection
                .disks()
                .map(|disk| disk.to_string())
                .collect();
            format!("{name}s {} selected.", numbers.join(", "))
        }
    }
}

/// Where a curve in space is seen from, and so which way the arrows move a ball.
pub(crate) fn direction(state: &State) -> Option<String> {
    let orbit = state.orbit()?;
    Some(match Viewpoint::of(orbit) {
        Some(Viewpoint::Top) => "Top view: x runs right, and y up.".into(),
        Some(Viewpoint::Front) => "Front view: x runs right, and z up.".into(),
        Some(Viewpoint::Side) => "Side view: y runs right, and z up.".into(),
        _ => format!(
            "Seen from azimuth {} and elevation {} degrees.",
            brief(orbit.azimuth()),
            brief(orbit.elevation())
        ),
    })
}

/// None while the solver is at work.
pub(crate) fn result(state: &State) -> Option<String> {
    let verdict = match state.verdict() {
        Verdict::Pending => return None,
        Verdict::Failed(reason) => return Some(format!("The reduction failed: {reason}")),
        _ if state.ignores_radii() => "by hand".into(),
        Verdict::Proved => "proved to enclose".into(),
        Verdict::NotWithin => "the nearest found, and not within the tolerance".into(),
        Verdict::Undecided => "with no proof".into(),
        Verdict::Leaks { depth, .. } => format!("leaking by {}", figure(depth, 2)),
    };
    let reduced = state.reduced()?;
    let target = match reduced.reduction() {
        Some(reduction) => reduction.curve.degree().to_string(),
        None => reduced.name(),
    };
    let mut speech = format!(
        "From degree {} down to {target}, {verdict}. Error: RMS {}, at most {}.",
        state.curve().degree(),
        figure(reduced.rms(), 3),
        rounded_up(reduced.max_error(), 3),
    );
    for sentence in [state.closeness(), state.why_this_degree()]
        .into_iter()
        .flatten()
    {
        speech = speech + " " + &sentence;
    }
    Some(speech)
}
