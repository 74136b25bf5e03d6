//! Shows the current notice.

use gloo_timers::callback::Timeout;
use yew::prelude::*;

use super::context::use_page;
use super::controls::IconButton;
use super::icon::{self, icon};
use crate::state::{DismissNotice, Tone};

const DONE_SHOWN_MS: u32 = 2500;

#[component]
pub(crate) fn NoticeBar() -> Html {
    let page = use_page();
    let store = page.store.clone();
    use_effect_with(page.notice.clone(), move |notice| {
        let passing = notice
            .as_ref()
            .is_some_and(|notice| notice.tone == Tone::Done);
        let timer = passing.then(|| Timeout::new(DONE_SHOWN_MS, move || store.send(DismissNotice)));
        move || drop(timer)
    });
    let toned = |tone| page.notice.as_ref().filter(|notice| notice.tone == tone);
    html! {
        <div class="notices">
            // Screen readers announce a status only if its region was there before it.
            <div role="status">
                if let Some(notice) = toned(Tone::Done) {
                    <p class="notice done">{ icon(icon::CHECK) }<strong>{ &notice.title }</strong>{ &notice.detail }</p>
                }
            </div>
            if let Some(notice) = toned(Tone::Error) {
                <div class="notice error" role="alert">
                    { icon(icon::ALERT) }
                    <p><strong>{ &notice.title }</strong><span class="notice-detail">{ &notice.detail }</span></p>
                    <IconButton label="Dismiss" icon={icon::CLOSE} onclick={page.sends(|_| DismissNotice)} />
                </div>
            }
        </div>
    }
}
