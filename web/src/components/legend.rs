//! Says which line is which.

use yew::prelude::*;

use super::context::use_page;
use crate::state::Feature;

#[component]
pub(crate) fn Legend() -> Html {
    let page = use_page();
    let reduced = page
        .answer()
        .filter(|_| page.display().shows(Feature::Reduced))
        .map(|answer| answer.reduction.curve.degree());
    html! {
        <ul class="legend island">
            { key("original", format!("Original, degree {}", page.curve().degree())) }
            if let Some(degree) = reduced { { key("reduced", format!("Reduced, degree {degree}")) } }
        </ul>
    }
}

/// One entry of a legend. `line` is a class in `legend.css`.
pub(crate) fn key(line: &'static str, text: impl Into<AttrValue>) -> Html {
    html! { <li><span class={classes!("swatch", line)} />{ text.into() }</li> }
}
