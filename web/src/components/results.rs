//! The enclosure verdict and the error figures.
//!
//! Data attributes carry the result at full precision, for scripts such as the browser tests.

use diskbez::Curve;
use diskbez_io::Reduced;
use diskbez_protocol::MOST_PIECES;
use yew::prelude::*;

use super::context::use_page;
use super::glossary;
use super::icon::{self, icon};
use crate::numbers::{exact, figure, rounded_up};
use crate::state::{Verdict, rows};

/// Enough to tell two methods apart.
const DIGITS: usize = 4;

#[component]
pub(crate) fn Results() -> Html {
    let page = use_page();
    let (reduced, is_solved) = (page.reduced(), page.is_solved());
    let entry = |id: &'static str,
                 name: &'static str,
                 meaning: &'static str,
                 value: Option<f64>,
                 show: fn(f64, usize) -> String| {
        html! {
            <div class="term" tabindex="0" aria-description={meaning}>
                <dt>{ name }</dt>
                <dd data-testid={id} data-value={value.filter(|_| is_solved).map(exact)}>
                    { value.map_or_else(|| "–".into(), |value| show(value, DIGITS)) }
                </dd>
            </div>
        }
    };
    let (reduction, pieces) = (reduced.and_then(Reduced::reduction), page.pieces());
    let third = match pieces {
        Some(pieces) => entry(
            "piece-count",
            "Pieces",
            glossary::PIECES,
            Some(pieces.curves.len() as f64),
            |count, _| exact(count),
        ),
        None => entry(
            "error-hausdorff",
            "Hausdorff",
            glossary::HAUSDORFF,
            reduction.map(|result| result.error.hausdorff),
            figure,
        ),
    };
    let spare = page
        .solution
        .as_ref()
        .and_then(|solution| solution.spare_radius());
    let heights = (page.solution.as_ref()).and_then(|solution| solution.heights(0));
    html! {
        <div class="results panel" data-testid="results" aria-busy={(!is_solved).to_string()}
            data-curve={reduction.filter(|_| is_solved).map(|reduction| columns(&reduction.curve, heights))}>
            { verdict(&page.verdict(), reduced) }
            <dl class="figures">
                { entry("error-rms", "RMS error", glossary::RMS, reduced.map(Reduced::rms), figure) }
                { entry("error-max", "Max error", glossary::MAX, reduced.map(Reduced::max_error), rounded_up) }
                { third }
                { entry("spare-radius", "Spare radius", glossary::SPARE_RADIUS, spare, figure) }
            </dl>
            if page.seeks_floor() {
                <p class="closeness" data-testid="closeness"
                    title="In max error, among all curves of this degree that keep these ends and the weight limit">
                    { page.closeness().unwrap_or_default() }
                </p>
            }
        </div>
    }
}

/// The points, weights and radii, as three nested arrays.
fn columns(curve: &Curve, heights: Option<&[f64]>) -> String {
    let axes = if heights.is_some() { 3 } else { 2 };
    let points: Vec<_> = rows(curve, heights)
        .map(|row| format!("{:?}", &row[..axes]))
        .collect();
    let points = points.join(", ");
    format!("[[{points}], {:?}, {:?}]", curve.weights(), curve.radii())
}

fn verdict(verdict: &Verdict, reduced: Option<Reduced<'_>>) -> Html {
    let (state, symbol, title, detail) = match verdict {
        Verdict::Proved => (
            "proved",
            icon::CHECK,
            "Enclosure proved",
            match reduced.and_then(Reduced::pieces) {
                Some(_) => "Each piece’s envelope holds its stretch.",
                None => "The envelope holds the original for every t.",
            }
            .into(),
        ),
        Verdict::NotWithin => (
            "not-within",
            icon::ALERT,
            "Not within the tolerance",
            match reduced.and_then(Reduced::reduction) {
                Some(nearest) => format!(
                    "This is the nearest curve found, of degree {}.",
                    nearest.curve.degree()
                ),
                None => format!("This is the nearest found in up to {MOST_PIECES} pieces."),
            },
        ),
        Verdict::Leaks { stretches, depth } => {
            let places = if *stretches == 1 {
                "one stretch".into()
            } else {
                format!("{stretches} stretches")
            };
            let detail = format!(
                "The original sticks out by up to {} on {places}.",
                figure(*depth, 2)
            );
            ("leaks", icon::ALERT, "Not enclosed", detail)
        }
        Verdict::Undecided => (
            "undecided",
            icon::ALERT,
            "Enclosure undecided",
            "No leak was found, but no proof either.".into(),
        ),
        Verdict::Pending => (
            "pending",
            icon::CLOCK,
            "Solving…",
            if reduced.is_some() {
                "The faded result is an earlier one."
            } else {
                "This one takes a moment."
            }
            .into(),
        ),
        Verdict::Failed(reason) => ("failed", icon::ALERT, "No result", reason.clone()),
    };
    html! {
        <div class="verdict" data-testid="enclosure" data-state={state}>
            { icon(symbol) }
            <p><strong>{ title }</strong><span>{ detail }</span></p>
        </div>
    }
}
