//! Tells screen readers of the selected disk and the result, once they have come to rest.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::context::use_page;
use crate::speech;

/// Longer than a held key's repeat, so that only the last value is spoken.
const REST_MS: u32 = 500;

#[component]
pub(crate) fn Announcer() -> Html {
    let page = use_page();
    let resting = !page.pointer.is_pressed();
    html! {
        <div class="unseen">
            <Spoken id="spoken-selection" text={resting.then(|| speech::selection(&page))} />
            if page.is_spatial() {
                <Spoken id="spoken-direction" text={resting.then(|| speech::direction(&page)).flatten()} />
            }
            <Spoken id="spoken-result" text={resting.then(|| speech::result(&page)).flatten()} />
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct SpokenProps {
    id: &'static str,
    /// With none, the last text stays and is not spoken again.
    text: Option<String>,
}

#[component]
fn Spoken(props: &SpokenProps) -> Html {
    let spoken = use_state_eq(String::new);
    let setter = spoken.setter();
    use_effect_with(props.text.clone(), |text| {
        let timer = (text.clone()).map(|text| Timeout::new(REST_MS, move || setter.set(text)));
        move || drop(timer)
    });
    html! { <p id={props.id} aria-live="polite" aria-atomic="true">{ spoken.as_str() }</p> }
}
