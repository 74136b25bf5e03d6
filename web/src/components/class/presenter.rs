//! Presentation mode's own buttons, and the QR code for the room.

use diskbez_worker::DrawQr;
use gloo_timers::callback::Timeout;
use yew::prelude::*;

use crate::browser::{Lane, News, Presentation, link_to};
use crate::components::context::use_page;
use crate::components::controls::IconButton;
use crate::components::icon;
use crate::state::GuideAction;

const QR: &str =
    "M3 3h5v5H3zM12 3h5v5h-5zM3 12h5v5H3zM12 12h2v2h-2zM17 12v.01M12 17v.01M15.5 15.5H17V17h-1.5z";
/// The code is drawn once the link has been still for this long.
const SETTLE_MS: u32 = 150;

#[component]
pub(super) fn Presenter() -> Html {
    let page = use_page();
    let store = page.store.clone();
    use_effect_with((), move |()| {
        let presentation = Presentation::begin(store);
        move || drop(presentation)
    });
    let shown = page.guide.shows_qr;
    html! {
        <div class="presenter island" role="group" aria-label="Presentation">
            <IconButton label="QR code" icon={QR} onclick={page.sends(move |_| GuideAction::Qr(!shown))} />
            <IconButton label="Stop presenting" icon={icon::CLOSE} onclick={page.sends(|_| GuideAction::Present(false))} />
        </div>
    }
}

#[component]
pub(super) fn QrCard() -> Html {
    let page = use_page();
    let link = link_to(&page.short_fragment().unwrap_or_else(|| page.fragment()));
    let (lane, drawn) = (use_memo((), |()| Lane::default()), use_state(|| None));
    let setter = drawn.setter();
    use_effect_with(link.clone(), move |link| {
        let link = link.clone();
        let timer = Timeout::new(SETTLE_MS, move || {
            lane.start(&DrawQr(link.clone()), move |news| match news {
                News::Progress(()) => {}
                News::Done(code) => setter.set(Some((link.clone(), code))),
                News::Failed(reason) => setter.set(Some((link.clone(), Err(reason)))),
            });
        });
        move || drop(timer)
    });
    let host = gloo_utils::window()
        .location()
        .hostname()
        .unwrap_or_default();
    let note = if ["localhost", "127.0.0.1", "[::1]"].contains(&host.as_str()) {
        "This address works on this computer only. Host the site to share it."
    } else {
        "Scan to open this scene."
    };
    html! {
        <section class="qr" aria-label="QR code">
            <div class="qr-code">
                // The code of an earlier link is never shown.
                { match drawn.as_ref().filter(|(of, _)| *of == link) {
                    None => Html::default(),
                    Some((_, Err(reason))) => html! { <p role="alert">{ reason }</p> },
                    Some((_, Ok((side, path)))) => html! {
                        <svg role="img" aria-label="QR code of the link" viewBox={format!("0 0 {side} {side}")}><path d={path.clone()} /></svg>
                    },
                } }
            </div>
            <p>{ note }</p>
            <IconButton label="Hide the QR code" icon={icon::CLOSE} onclick={page.sends(|_| GuideAction::Qr(false))} />
        </section>
    }
}
