//! What the result is for, and on request the settings that this stands for.

use diskbez_protocol::Target;
use yew::prelude::*;

use super::amount::{Quantity, amount};
use crate::components::context::Page;
use crate::components::controls::{Segments, Select};
use crate::state::ConverterAction::SetTarget;

/// The name, what it gives, and its settings.
const PURPOSES: [(&str, &str, Target); 4] = [
    (
        "Any program",
        "Plain cubics, which nearly all can read.",
        Target::PLAIN,
    ),
    (
        "A cutter",
        "Lines and arcs, joined into closed contours.",
        Target {
            arcs: true,
            joins: true,
            simplifies: true,
            ..Target::PLAIN
        },
    ),
    (
        "A drawing program",
        "Few smooth curves, from polylines too.",
        Target {
            simplifies: true,
            ..Target::PLAIN
        },
    ),
    (
        "A font",
        "Quadratics, with a point at every extreme.",
        Target {
            degree: 2,
            keeps_extrema: true,
            ..Target::PLAIN
        },
    ),
];

/// The name, the degree, whether there are weights, and whether the pieces are arcs.
const PIECES: [(&str, (usize, bool, bool)); 5] = [
    ("Lines", (1, false, false)),
    ("Arcs", (3, false, true)),
    ("Quads", (2, false, false)),
    ("Cubics", (3, false, false)),
    ("Rational", (3, true, false)),
];

fn pieces(target: &Target) -> (usize, bool, bool) {
    (target.degree, target.rational, target.arcs)
}

/// What a purpose settles.
fn essence(target: &Target) -> ((usize, bool, bool), [bool; 4]) {
    let switches = [
        target.simplifies,
        target.joins,
        target.keeps_extrema,
        target.is_timed(),
    ];
    (pieces(target), switches)
}

pub(super) fn purpose(page: &Page) -> Html {
    let target = page.converter.target;
    let chosen = PURPOSES
        .iter()
        .position(|own| essence(&own.2) == essence(&target));
    let onchoose = page.sends(move |index: usize| {
        SetTarget(Target {
            tolerance: target.tolerance,
            dpi: target.dpi,
            ..PURPOSES[index].2.for_another_file()
        })
    });
    html! {
        <div class="field">
            <div class="field converter-row">
                <span class="field-name">{ "For" }</span>
                <Select label="For" placeholder="My own settings" choices={PURPOSES.iter().map(|own| AttrValue::from(own.0)).collect::<Vec<_>>()} {chosen} {onchoose} />
            </div>
            <p class="field-note">{ chosen.map_or("As set under Details.", |index| PURPOSES[index].1) }</p>
        </div>
    }
}

pub(super) fn details(page: &Page) -> Html {
    let (target, source) = (page.converter.target, page.converter.source.as_deref());
    let chosen = PIECES.iter().position(|own| own.1 == pieces(&target));
    let onchoose = page.sends(move |index: usize| {
        let (degree, rational, arcs) = PIECES[index].1;
        SetTarget(Target {
            degree,
            rational,
            arcs,
            ..target
        })
    });
    let mut rows = vec![Html::default(); 8];
    rows[0] = switch(
        page,
        "Simplify polylines and curves",
        target.simplifies,
        |own| &mut own.simplifies,
    );
    if target.simplifies {
        rows[1] = amount(Quantity::Corner);
    }
    rows[2] = switch(page, "Join loose edges", target.joins, |own| &mut own.joins);
    if target.joins {
        rows[3] = amount(Quantity::Gap);
    }
    rows[4] = switch(
        page,
        "Keep a point at every extreme",
        target.keeps_extrema,
        |own| &mut own.keeps_extrema,
    );
    if source.is_some_and(|source| target.can_be_r12(source.format)) {
        rows[5] = switch(page, "DXF R12, for old machines", target.is_r12, |own| {
            &mut own.is_r12
        });
    }
    if !target.arcs {
        rows[6] = switch(
            page,
            "Keep the timing, for motion",
            target.keeps_timing,
            |own| &mut own.keeps_timing,
        );
    }
    if target.can_be_c2() {
        rows[7] = switch(
            page,
            "No jumps in acceleration",
            target.keeps_acceleration,
            |own| &mut own.keeps_acceleration,
        );
    }
    html! {
        <details class="converter-details">
            <summary class="field-name">{ "Details" }</summary>
            <div class="field">
                <Segments label="Pieces" choices={PIECES.iter().map(|own| AttrValue::from(own.0)).collect::<Vec<_>>()} {chosen} {onchoose} />
                { for rows }
            </div>
        </details>
    }
}

/// A switch for one `setting` of the target.
pub(super) fn switch(
    page: &Page,
    label: &'static str,
    is_on: bool,
    setting: fn(&mut Target) -> &mut bool,
) -> Html {
    let mut target = page.converter.target;
    *setting(&mut target) = !is_on;
    html! {
        <button type="button" class="switch field-name" role="switch" aria-checked={is_on.to_string()} onclick={page.sends(move |_| SetTarget(target))}>
            { label }
        </button>
    }
}
