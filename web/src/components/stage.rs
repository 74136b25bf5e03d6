//! The canvas, and what floats over it.

use yew::prelude::*;

use super::canvas::Canvas;
use super::context::use_page;
use super::controls::IconButton;
use super::icon;
use super::legend::Legend;
use super::notice::NoticeBar;
use super::shortcut_sheet::Help;
use crate::state::{DiskAction, Shortcut};

#[component]
pub(crate) fn Stage() -> Html {
    html! {
        <section class="stage" aria-label="Curve editor">
            <Canvas />
            <div class="stage-top">
                <DiskTools />
                <ViewTools />
            </div>
            <div class="stage-bottom">
                <Legend />
                <Hint />
            </div>
            <NoticeBar />
        </section>
    }
}

#[component]
fn DiskTools() -> Html {
    let page = use_page();
    html! {
        <div class="island" role="group" aria-label="Disks">
            <IconButton label="Add disk" icon={icon::DISK_ADD} captioned=true onclick={page.sends(|_| DiskAction::Add)} />
            <IconButton label="Remove disk" icon={icon::DISK_REMOVE} captioned=true
                disabled={page.selection.disk().is_none()} onclick={page.sends(|_| DiskAction::RemoveSelected)} />
        </div>
    }
}

#[component]
fn ViewTools() -> Html {
    let page = use_page();
    html! {
        <div class="island" role="group" aria-label="View">
            <IconButton label="Zoom out" icon={icon::MINUS} onclick={page.sends(|_| Shortcut::ZoomOut)} />
            <IconButton label="Zoom in" icon={icon::PLUS} onclick={page.sends(|_| Shortcut::ZoomIn)} />
            <IconButton label="Fit to view" icon={icon::FIT} onclick={page.sends(|_| Shortcut::Fit)} />
            <Help />
        </div>
    }
}

/// Says what to do, until the user has done something.
#[component]
fn Hint() -> Html {
    let page = use_page();
    html! {
        if !page.view.touched {
            <p class="hint">
                { "Drag a blue disk, its rim or its knobs." }
                <span class="hint-more">{ " Double-click to add one." }</span>
            </p>
        }
    }
}
