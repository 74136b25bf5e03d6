//! Media queries: the colour scheme and the screen's density.

use diskbez_io::scene::Palette;
use gloo_events::EventListener;
use web_sys::MediaQueryList;
use yew::prelude::*;

const DARK: &str = "(prefers-color-scheme: dark)";

fn query(text: &str) -> Option<MediaQueryList> {
    gloo_utils::window().match_media(text).ok().flatten()
}

/// Calls `changed` each time the query's answer changes, for as long as the listener is kept.
pub(super) fn watch(text: &str, changed: impl Fn() + 'static) -> Option<EventListener> {
    query(text).map(|list| EventListener::new(&list, "change", move |_| changed()))
}

/// Whether a media query holds. The component renders again when that changes.
#[hook]
pub(crate) fn use_media(text: &'static str) -> bool {
    let holds = move || query(text).is_some_and(|list| list.matches());
    let state = use_state_eq(holds);
    let setter = state.setter();
    use_memo((), move |()| watch(text, move || setter.set(holds())));
    *state
}

pub(crate) fn preferred_palette() -> Palette {
    if query(DARK).is_some_and(|list| list.matches()) {
        Palette::Dark
    } else {
        Palette::Light
    }
}

pub(crate) fn watch_palette(changed: impl Fn(Palette) + 'static) -> Option<EventListener> {
    watch(DARK, move || changed(preferred_palette()))
}

#[cfg(test)]
mod tests {
    use diskbez_io::scene::Ink;

    use super::*;

    #[test]
    fn the_style_sheet_has_the_canvas_colours() {
        let tokens = include_str!("../../styles/tokens.css");
        let (light, dark) = tokens.split_once(r#"[data-theme="dark"]"#).unwrap();
        for (sheet, palette) in [(light, Palette::Light), (dark, Palette::Dark)] {
            for ink in [
                Ink::Original,
                Ink::Reduced,
                Ink::Leak,
                Ink::Accent,
                Ink::Text,
                Ink::Muted,
                Ink::Background,
            ] {
                let token = format!("--{ink:?}: {};", palette.colour(ink)).to_lowercase();
                assert!(sheet.contains(&token), "{token}");
            }
        }
    }
}
