//! The tools that float along the top of the canvas.

use diskbez_io::scene::Palette;
use yew::prelude::*;

use super::context::use_page;
use super::controls::{IconButton, Segments};
use super::icon::{self, icon};
use super::menu::{Menu, MenuItem};
use crate::state::{Display, Feature, GREATEST_FACTOR, Shortcut, Travel, Viewpoint, noun};

/// On a narrower canvas, in pixels, a row of views would cover the curve, so they become a menu.
const CRAMPED: f64 = 600.0;

#[component]
pub(crate) fn Tools() -> Html {
    let page = use_page();
    let store = page.store.clone();
    // Made once, so that the tools do not render again during a drag.
    let send = use_callback((), move |shortcut: Shortcut, ()| store.send(shortcut));
    let (display, selection) = (page.display(), page.selection);
    let has_result = !page.pointer.is_pressed() && page.is_solved() && page.answer().is_some();
    let viewpoint = page.orbit().map(Viewpoint::of);
    let is_cramped = page.view.camera.size.x < CRAMPED;
    html! {
        <>
            <EditTools send={&send} can_undo={page.editor.can(Travel::Undo)} can_redo={page.editor.can(Travel::Redo)}
                selected={selection.disk().is_some()} adding={selection.adding} snap={display.snap} {has_result}
                is_spatial={page.is_spatial()} can_lift={page.can_lift()} />
            if let Some(chosen) = viewpoint.filter(|_| !is_cramped) { <Viewpoints send={&send} {chosen} /> }
            <ViewTools {send} {display} factor={page.magnification()} dark={page.palette == Palette::Dark} {viewpoint} {is_cramped} />
        </>
    }
}

/// A menu's command, with its key if it has one.
fn item(
    send: &Callback<Shortcut>,
    label: &'static str,
    key: &'static str,
    shortcut: Shortcut,
) -> MenuItem {
    MenuItem {
        hint: (!key.is_empty()).then(|| key.into()),
        ..MenuItem::new(label, send.reform(move |()| shortcut))
    }
}

fn switch(item: MenuItem, on: bool) -> MenuItem {
    MenuItem {
        checked: Some(on),
        ..item
    }
}

fn below_line(item: MenuItem) -> MenuItem {
    MenuItem {
        starts_group: true,
        ..item
    }
}

#[derive(Properties, PartialEq)]
struct EditProps {
    send: Callback<Shortcut>,
    can_undo: bool,
    can_redo: bool,
    selected: bool,
    adding: bool,
    snap: bool,
    has_result: bool,
    is_spatial: bool,
    can_lift: bool,
}

#[component]
fn EditTools(props: &EditProps) -> Html {
    let (send, noun) = (&props.send, noun(props.is_spatial));
    let sends = |shortcut| send.reform(move |_| shortcut);
    let items = vec![
        item(send, "Elevate the degree", "E", Shortcut::Elevate),
        item(send, "Reverse", "V", Shortcut::Reverse),
        MenuItem {
            disabled: !props.has_result,
            ..item(
                send,
                "Use the result as the input",
                "U",
                Shortcut::UseResult,
            )
        },
        if props.is_spatial {
            item(send, "Flatten onto the plane", "", Shortcut::Flatten)
        } else {
            MenuItem {
                disabled: !props.can_lift,
                ..item(send, "Lift into space", "", Shortcut::Lift)
            }
        },
        below_line(item(send, "Select all", "", Shortcut::SelectAll)),
        switch(
            item(send, "Select several", "Shift", Shortcut::SelectSeveral),
            props.adding,
        ),
        switch(
            item(send, "Snap to the grid", "S", Shortcut::Snap),
            props.snap,
        ),
    ];
    html! {
        <div class="island-stack">
            <div class="island" role="group" aria-label="Edit tools">
                <IconButton label="Undo" icon={icon::UNDO} disabled={!props.can_undo} onclick={sends(Shortcut::Undo)} />
                <IconButton label="Redo" icon={icon::REDO} disabled={!props.can_redo} onclick={sends(Shortcut::Redo)} />
                <span class="divider" />
                <IconButton label={format!("Add {noun}")} icon={icon::DISK_ADD} captioned=true onclick={sends(Shortcut::Add)} />
                <IconButton label={format!("Remove {noun}")} icon={icon::DISK_REMOVE} captioned=true disabled={!props.selected}
                    onclick={sends(Shortcut::Remove)} />
                <Menu label="More edits" icon={icon::MORE} {items} />
            </div>
            if props.adding {
                <div class="island chip">
                    { "Selecting several" }
                    <IconButton label="Stop selecting several" icon={icon::CLOSE} onclick={sends(Shortcut::SelectSeveral)} />
                </div>
            }
        </div>
    }
}

#[derive(Properties, PartialEq)]
struct ViewpointProps {
    send: Callback<Shortcut>,
    chosen: Option<Viewpoint>,
}

#[component]
fn Viewpoints(ViewpointProps { send, chosen }: &ViewpointProps) -> Html {
    let choices = Viewpoint::ALL.map(|view| AttrValue::from(view.name()));
    let onchoose = send.reform(|index: usize| Shortcut::Look(Viewpoint::ALL[index]));
    html! {
        <div class="island viewpoints">
            <Segments label="View from" choices={choices.to_vec()} chosen={chosen.map(|view| view as usize)} {onchoose} />
        </div>
    }
}

/// The menu takes the place of the button that fits, so it holds that command too.
fn viewpoint_items(send: &Callback<Shortcut>, chosen: Option<Viewpoint>) -> Vec<MenuItem> {
    let mut items = Vec::new();
    for view in Viewpoint::ALL {
        let look = item(send, view.name(), "", Shortcut::Look(view));
        items.push(switch(look, chosen == Some(view)));
    }
    items.push(below_line(item(send, "Fit to view", "", Shortcut::Fit)));
    items
}

#[derive(Properties, PartialEq)]
struct ViewProps {
    send: Callback<Shortcut>,
    display: Display,
    factor: Option<f64>,
    dark: bool,
    /// In space, the view that has a button, if this is one.
    viewpoint: Option<Option<Viewpoint>>,
    is_cramped: bool,
}

#[component]
fn ViewTools(props: &ViewProps) -> Html {
    let (send, display) = (&props.send, props.display);
    let sends = |shortcut| send.reform(move |_: MouseEvent| shortcut);
    let layer = |label, part| {
        switch(
            item(send, label, "", Shortcut::Show(part)),
            display.shows(part),
        )
    };
    let items = vec![
        item(send, "Zoom in", "+", Shortcut::ZoomIn),
        item(send, "Zoom out", "−", Shortcut::ZoomOut),
        item(send, "Fit to view", "0", Shortcut::Fit),
        item(send, "Fit all reduced points too", "9", Shortcut::FitAll),
        below_line(layer("Grid", Feature::Grid)),
        layer("Control polygons", Feature::Polygons),
        layer("Envelopes", Feature::Envelopes),
        layer("Reduced curve", Feature::Reduced),
        below_line(switch(
            item(send, "Dark theme", "", Shortcut::Dark),
            props.dark,
        )),
        item(send, "Keyboard shortcuts", "?", Shortcut::Help),
    ];
    html! {
        <div class="island-stack end">
            <div class="island" role="group" aria-label="View">
                <span class="zoom-buttons">
                    <IconButton label="Zoom out" icon={icon::MINUS} onclick={sends(Shortcut::ZoomOut)} />
                    <IconButton label="Zoom in" icon={icon::PLUS} onclick={sends(Shortcut::ZoomIn)} />
                </span>
                if let Some(chosen) = props.viewpoint.filter(|_| props.is_cramped) {
                    <Menu label="View from" icon={icon::CUBE} items={viewpoint_items(send, chosen)} />
                } else {
                    <IconButton label="Fit to view" icon={icon::FIT} onclick={sends(Shortcut::Fit)} />
                }
                <span class="divider" />
                <button type="button" class="button quiet" aria-label="Magnify the deviation" title="Magnify the deviation"
                    aria-pressed={display.magnify.is_some().to_string()} onclick={sends(Shortcut::Magnify)}>
                    { icon(icon::MAGNIFY) }<span class="caption">{ "Magnify" }</span>
                </button>
                <Menu label="View options" icon={icon::LAYERS} {items} />
            </div>
            if let Some(factor) = props.factor {
                <div class="island chip factor" role="group" aria-label="Magnification">
                    <IconButton label="Magnify less" icon={icon::MINUS} disabled={factor <= 1.0} onclick={sends(Shortcut::MagnifyLess)} />
                    <span aria-live="polite" data-testid="factor"><span class="factor-name">{ "Deviation " }</span>{ format!("×{factor}") }</span>
                    <IconButton label="Magnify more" icon={icon::PLUS} disabled={factor >= GREATEST_FACTOR} onclick={sends(Shortcut::MagnifyMore)} />
                </div>
            }
        </div>
    }
}
