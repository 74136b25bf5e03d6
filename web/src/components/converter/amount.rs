//! The settings that are numbers.

use diskbez::convert::DEFAULT_CORNER;
use diskbez_protocol::Target;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::components::context::use_page;
use crate::numbers::{exact, round_step};
use crate::state::ConverterAction;

/// The slider stops at 1, 2 and 5 times each power of ten.
const STEPS_PER_DECADE: f64 = 3.0;
/// Its steps on either side of the suggested tolerance: a factor of a thousand.
const STEPS: f64 = 3.0 * STEPS_PER_DECADE;
/// Even steps give 1, 2.15 and 4.64, which after this factor round up to 1, 2 and 5.
const BELOW_ROUND: f64 = 0.9;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Quantity {
    Tolerance,
    Gap,
    Corner,
}

#[derive(Properties, PartialEq)]
pub(super) struct AmountProps {
    of: Quantity,
}

pub(super) fn amount(of: Quantity) -> Html {
    html! { <Amount {of} /> }
}

/// A field, and for the tolerance a slider too.
#[component]
fn Amount(&AmountProps { of }: &AmountProps) -> Html {
    let page = use_page();
    let (target, source) = (page.converter.target, page.converter.source.as_deref());
    let suggested = source.map(|source| source.suggested_tolerance);
    let unit = source.map_or("the drawing’s units", |source| &source.unit);
    let tolerance = page.converter.tolerance();
    let (name, unit, value) = match of {
        Quantity::Tolerance => ("Tolerance", unit, tolerance),
        Quantity::Gap => ("Widest gap", unit, target.gap.or(tolerance)),
        Quantity::Corner => (
            "Least corner",
            "degrees",
            target.corner.or(Some(DEFAULT_CORNER)),
        ),
    };
    let (field, slider) = (use_node_ref(), use_node_ref());
    // Set here, as a `value` attribute would wipe half-typed text on every render.
    use_effect_with(
        (field.clone(), slider.clone(), value, suggested),
        |(field, slider, value, suggested)| {
            let step = value.zip(*suggested).map_or(0.0, |(value, suggested)| {
                (STEPS_PER_DECADE * (value / suggested).log10()).round()
            });
            for (node, text) in [
                (field, value.map(exact).unwrap_or_default()),
                (slider, exact(step)),
            ] {
                node.cast::<HtmlInputElement>()
                    .iter()
                    .for_each(|input| input.set_value(&text));
            }
        },
    );
    let set = move |value: f64| {
        let mut target: Target = target;
        *match of {
            Quantity::Tolerance => &mut target.tolerance,
            Quantity::Gap => &mut target.gap,
            Quantity::Corner => &mut target.corner,
        } = Some(value);
        ConverterAction::SetTarget(target)
    };
    let typed = page.sends(move |event: Event| {
        match diskbez_io::parse_typed(&event.target_unchecked_into::<HtmlInputElement>().value()) {
            Ok(value) => set(value),
            Err(error) => ConverterAction::Remark(format!("{name}: {error}")),
        }
    });
    let slid = page.sends(move |event: InputEvent| {
        let step = event
            .target_unchecked_into::<HtmlInputElement>()
            .value_as_number();
        set(round_step(
            BELOW_ROUND * suggested.unwrap_or(1.0) * libm::pow(10.0, step / STEPS_PER_DECADE),
        ))
    });
    html! {
        <div class="field">
            <label class="field inline">
                <span class="field-name">{ format!("{name}, in {unit}") }</span>
                // Closed until the drawing suggests a value, which would else land amid what is typed.
                <input ref={field} class="converter-amount" type="text" inputmode="decimal" autocomplete="off" disabled={value.is_none()} onchange={typed} />
            </label>
            if of == Quantity::Tolerance {
                <input ref={slider} type="range" min={exact(-STEPS)} max={exact(STEPS)} aria-label="Tolerance slider" aria-valuetext={value.map(exact)}
                    disabled={suggested.is_none()} oninput={slid} />
            }
        </div>
    }
}
