//! Every method's figures for the curve on screen.

use std::cell::RefCell;

use diskbez::{Method, Reduction};
use diskbez_worker::{Batch, Solve};
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::browser::{Lane, News};
use crate::components::context::use_page;
use crate::facts::extremes;
use crate::numbers::figure;

/// The table is worked out once the curve has been still for this long.
const SETTLE_MS: u32 = 150;

const COLUMNS: [fn(&Reduction) -> f64; 3] = [
    |r| r.error.rms,
    |r| r.error.hausdorff,
    |r| r.enclosure.added_radius,
];

#[component]
pub(super) fn Methods() -> Html {
    let page = use_page();
    let options = page.document().options;
    let solve = |&method| Solve::new(page.curve().clone(), options.with_method(method));
    let batch = Batch(Method::ALL.iter().map(solve).collect());
    let (lane, found) = (use_memo((), |()| Lane::default()), use_state(|| None));
    let setter = found.setter();
    use_effect_with(batch.clone(), move |batch| {
        let (batch, outcomes) = (batch.clone(), RefCell::new(Vec::new()));
        let timer = Timeout::new(SETTLE_MS, move || {
            lane.start(&batch.clone(), move |news| {
                let mut outcomes = outcomes.borrow_mut();
                match news {
                    News::Progress(timed) => outcomes.push(timed.outcome),
                    News::Done(()) => {}
                    News::Failed(reason) => outcomes.resize(batch.0.len(), Err(reason)),
                }
                setter.set(Some((batch.clone(), outcomes.clone())));
            });
        });
        move || drop(timer)
    });
    let outcomes: &[Result<Reduction, String>] = found
        .as_ref()
        .filter(|(of, _)| *of == batch)
        .map_or(&[], |(_, outcomes)| outcomes);
    let cell = |reduction: &Reduction, column: usize| {
        // An RMS error at matched points cannot be ranked with those at equal t.
        let competes = |reduction: &&Reduction| column > 0 || reduction.map.is_none();
        let (read, rivals) = (COLUMNS[column], outcomes.iter().flatten().filter(competes));
        let (value, [least, _]) = (read(reduction), extremes(rivals.map(read)));
        let wins = value == least && outcomes.len() == Method::ALL.len();
        let text = figure(value, 4)
            + if competes(&reduction) {
                ""
            } else {
                " (matched)"
            };
        html! { <td data-value={value.to_string()}>if wins { <mark>{ text }</mark> } else { { text } }</td> }
    };
    html! {
        <table class="methods" aria-label="Methods">
            <tbody>
                <tr>for name in ["Method", "RMS error", "Hausdorff", "Added radius"] { <th scope="col">{ name }</th> }</tr>
                for (index, &method) in Method::ALL.iter().enumerate() {
                    <tr aria-current={(method == options.method).then_some("true")}>
                        <th scope="row">{ method.name() }</th>
                        { match outcomes.get(index) {
                            Some(Ok(reduction)) => (0..COLUMNS.len()).map(|column| cell(reduction, column)).collect(),
                            Some(Err(reason)) => html! { <td colspan="3">{ reason }</td> },
                            None => html! { <td colspan="3">{ "…" }</td> },
                        } }
                    </tr>
                }
            </tbody>
        </table>
    }
}
