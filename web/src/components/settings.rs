//! The options of the reduction.

use diskbez::{Envelope, Method, Options};
use yew::prelude::*;

use super::context::use_page;
use super::controls::{Segments, Select, Stepper};
use crate::state::{Edit, Notice, Setting, Tone};

#[component]
pub(crate) fn Settings() -> Html {
    let page = use_page();
    let store = page.store.clone();
    // Made once, so that the form does not render again during a drag.
    let onset = use_callback(
        (),
        move |setting: Result<Setting, String>, ()| match setting {
            Ok(setting) => store.send(Edit::Set(setting)),
            Err(reason) => store.send(Notice::new(
                Tone::Error,
                "That change cannot be made",
                reason,
            )),
        },
    );
    html! { <Form options={page.document().options} original={page.curve().degree()} {onset} /> }
}

#[derive(Properties, PartialEq)]
struct FormProps {
    options: Options,
    /// The degree of the curve to be reduced.
    original: usize,
    onset: Callback<Result<Setting, String>>,
}

#[component]
fn Form(
    &FormProps {
        options,
        original,
        ref onset,
    }: &FormProps,
) -> Html {
    let highest = original.saturating_sub(1).max(1);
    let degree = onset.reform(move |typed: Result<usize, String>| {
        typed.map(Setting::Degree).map_err(|text| {
            format!("the degree “{text}” is not a whole number; type one from 1 to {highest}")
        })
    });
    let end =
        |caption: &'static str, label: &'static str, order: i32, setting: fn(i32) -> Setting| {
            let choices: Vec<_> = (-1..=order.max(options.degree as i32 - 1))
                .map(|order| order_name(order, options.method))
                .collect();
            html! {
                <div>
                    <span class="field-name">{ caption }</span>
                    <Select {label} {choices} chosen={usize::try_from(order + 1).ok()}
                        onchoose={onset.reform(move |index| Ok(setting(index as i32 - 1)))} />
                </div>
            }
        };
    html! {
        <div class="settings panel">
            <div class="field inline">
                <span class="field-name">{ "Reduce to degree" }</span>
                <Stepper label="Degree" value={options.degree} range={1..=highest} onchange={degree} />
            </div>
            <div class="field pair">
                { end("Keep at start", "Start continuity", options.continuity.start, Setting::StartContinuity) }
                { end("Keep at end", "End continuity", options.continuity.end, Setting::EndContinuity) }
            </div>
            <div class="field">
                <span class="field-name">{ "Method" }</span>
                <Segments label="Method" choices={Method::ALL.iter().map(|method| capitalised(method.name())).collect::<Vec<_>>()}
                    chosen={Method::ALL.iter().position(|&method| method == options.method)}
                    onchoose={onset.reform(|index: usize| Ok(Setting::Method(Method::ALL[index])))} />
                <p class="field-note">{ method_note(options.method) }</p>
            </div>
            <div class="field">
                <span class="field-name">{ "Envelope" }</span>
                <Segments label="Envelope" choices={Envelope::ALL.iter().map(|envelope| capitalised(envelope.name())).collect::<Vec<_>>()}
                    chosen={Envelope::ALL.iter().position(|&envelope| envelope == options.envelope)}
                    onchoose={onset.reform(|index: usize| Ok(Setting::Envelope(Envelope::ALL[index])))} />
                <p class="field-note">{ envelope_note(options.envelope) }</p>
            </div>
            <button type="button" class="switch" role="switch" aria-checked={options.polynomial.to_string()}
                onclick={onset.reform(move |_| Ok(Setting::Polynomial(!options.polynomial)))}>
                { "Polynomial result" }
            </button>
        </div>
    }
}

fn capitalised(name: &str) -> AttrValue {
    let (first, rest) = name.split_at(1);
    format!("{}{rest}", first.to_uppercase()).into()
}

fn order_name(order: i32, method: Method) -> AttrValue {
    let kind = if method == Method::Shape { 'G' } else { 'C' };
    match order {
        ..0 => "Free".into(),
        0 => format!("{kind}0 position").into(),
        1 => format!("{kind}1 tangent").into(),
        2 => format!("{kind}2 curvature").into(),
        _ => format!("{kind}{order}").into(),
    }
}

fn method_note(method: Method) -> &'static str {
    match method {
        Method::Paper => "The paper’s linearised error, in one step.",
        Method::Tight => "The thinnest envelope.",
        Method::Shape => "The closest shape, at any speed along it.",
        _ => "The least RMS error.",
    }
}

fn envelope_note(envelope: Envelope) -> &'static str {
    if envelope == Envelope::Paper {
        "As published. It may not enclose the curve."
    } else {
        "Just wide enough to enclose it."
    }
}
