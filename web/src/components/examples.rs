//! The menu of the paper's examples.

use yew::prelude::*;

use super::context::use_page;
use super::controls::Select;
use crate::state::{Load, presets};

#[component]
pub(crate) fn Examples() -> Html {
    let page = use_page();
    let presets = use_memo((), |()| presets());
    let choices = presets
        .iter()
        .map(|(name, _)| AttrValue::from(*name))
        .collect::<Vec<_>>();
    let chosen = presets
        .iter()
        .position(|(_, document)| document.curve == *page.curve());
    let onchoose = page.sends(move |index: usize| Load(presets[index].1.clone()));
    html! { <Select label="Examples" placeholder="Examples" {choices} {chosen} {onchoose} /> }
}
