//! Line icons, each one SVG path on a 20 by 20 grid.

use yew::prelude::*;

pub(crate) const ALERT: &str = "M10 2.5l8 14.5H2zM10 8v4M10 14.5v.01";
pub(crate) const CHECK: &str = "M10 2a8 8 0 100 16 8 8 0 000-16zM6.5 10.3l2.4 2.4 4.6-5";
pub(crate) const CHEVRON: &str = "M5 12.5l5-5 5 5";
pub(crate) const CLOCK: &str = "M10 2a8 8 0 100 16 8 8 0 000-16zM10 6v4l2.5 2";
pub(crate) const CLOSE: &str = "M5 5l10 10M15 5L5 15";
pub(crate) const COPY: &str = "M7.5 7.5h9v9h-9zM12.5 4.5v-1h-9v9h1";
pub(crate) const CUBE: &str = "M10 2l7 4v8l-7 4-7-4V6zM3 6l7 4 7-4M10 10v8";
/// A disk as the canvas draws it, and a sign beside it: a sign in a circle would read as zoom.
pub(crate) const DISK_ADD: &str = "M7.5 7a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM7.5 11.7a.8.8 0 100 1.6.8.8 0 000-1.6zM15.5 1.5v6M12.5 4.5h6";
pub(crate) const DISK_REMOVE: &str = "M7.5 7a5.5 5.5 0 100 11 5.5 5.5 0 000-11zM7.5 11.7a.8.8 0 100 1.6.8.8 0 000-1.6zM13.2 2.2l4.6 4.6M17.8 2.2l-4.6 4.6";
pub(crate) const FIT: &str = "M3 7V3h4M13 3h4v4M17 13v4h-4M7 17H3v-4";
pub(crate) const LAYERS: &str =
    "M10 3l7.5 4-7.5 4-7.5-4zM2.5 10.3l7.5 4 7.5-4M2.5 13.5l7.5 4 7.5-4";
pub(crate) const LINK: &str = "M8 12l4-4M9 5.5l1.2-1.2a3.9 3.9 0 015.5 5.5L14.5 11M11 14.5l-1.2 1.2a3.9 3.9 0 01-5.5-5.5L5.5 9";
pub(crate) const MAGNIFY: &str = "M8.8 2.3a6.5 6.5 0 100 13 6.5 6.5 0 000-13zM13.5 13.5l4 4M5.2 8.8c1.2-3.6 2.4-3.6 3.6 0s2.4 3.6 3.6 0";
pub(crate) const MINUS: &str = "M4.5 10h11";
pub(crate) const MORE: &str = "M4 9.3v1.4M10 9.3v1.4M16 9.3v1.4M3.3 10h1.4M9.3 10h1.4M15.3 10h1.4";
pub(crate) const PLUS: &str = "M10 4.5v11M4.5 10h11";
pub(crate) const REDO: &str = "M13 4l4 4-4 4M17 8H7.5a4.2 4.2 0 000 8.4H10";
pub(crate) const TICK: &str = "M4 10.5l4 4 8-9";
pub(crate) const UNDO: &str = "M7 4L3 8l4 4M3 8h9.5a4.2 4.2 0 010 8.4H10";

/// A decoration: whatever holds it must have a name of its own.
pub(crate) fn icon(path: &'static str) -> Html {
    html! { <svg class="icon" viewBox="0 0 20 20" aria-hidden="true"><path d={path} /></svg> }
}
