//! A button that opens a list of commands.

use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use super::icon::{self, icon};
use crate::browser::popup;

/// One command of a [`Menu`].
#[derive(Clone, Default, PartialEq)]
pub(crate) struct MenuItem {
    pub(crate) label: AttrValue,
    pub(crate) onselect: Callback<()>,
    /// Shown at the right, such as the command's keys.
    pub(crate) hint: Option<AttrValue>,
    /// Makes it a switch.
    pub(crate) checked: Option<bool>,
    pub(crate) disabled: bool,
    /// Draws a line above it.
    pub(crate) starts_group: bool,
}

impl MenuItem {
    pub(crate) fn new(label: impl Into<AttrValue>, onselect: Callback<()>) -> Self {
        Self {
            label: label.into(),
            onselect,
            ..Self::default()
        }
    }
}

#[derive(Properties, PartialEq)]
pub(crate) struct MenuProps {
    pub(crate) label: AttrValue,
    pub(crate) items: Vec<MenuItem>,
    /// Shown instead of the label.
    #[prop_or_default]
    pub(crate) icon: Option<&'static str>,
}

#[component]
pub(crate) fn Menu(props: &MenuProps) -> Html {
    let open = use_state_eq(|| false);
    let (button, list) = (use_node_ref(), use_node_ref());
    use_effect_with(*open, {
        let (open, button, list) = (open.clone(), button.clone(), list.clone());
        move |_| {
            let listeners = button.cast().zip(list.cast()).map(|(button, list)| {
                popup::place(&list, &button);
                popup::move_focus(&list, "Home");
                popup::on_dismissal([button, list].map(Node::from), move || open.set(false))
            });
            move || drop(listeners)
        }
    });
    let close = {
        let (open, button) = (open.clone(), button.clone());
        Callback::from(move |()| {
            open.set(false);
            button.cast::<HtmlElement>().iter().for_each(popup::focus);
        })
    };
    let on_list_key = {
        let (close, list) = (close.clone(), list.clone());
        move |event: KeyboardEvent| match event.key().as_str() {
            // Tab then goes on from the button.
            "Tab" => close.emit(()),
            "Escape" => {
                event.prevent_default();
                close.emit(());
            }
            key => {
                if list
                    .cast()
                    .is_some_and(|list| popup::move_focus(&list, key))
                {
                    event.prevent_default();
                }
            }
        }
    };
    let on_button_key = {
        let open = open.clone();
        move |event: KeyboardEvent| {
            if event.key() == "ArrowDown" {
                event.prevent_default();
                open.set(true);
            }
        }
    };
    let toggle = {
        let open = open.clone();
        move |_| open.set(!*open)
    };
    html! {
        <>
            <button ref={button} type="button" class="button quiet menu-button" aria-haspopup="menu"
                aria-expanded={open.to_string()} aria-label={&props.label} title={props.icon.map(|_| props.label.clone())}
                onclick={toggle} onkeydown={on_button_key}>
                if let Some(path) = props.icon { { icon(path) } } else {
                    { &props.label }<span class="menu-arrow">{ icon(icon::CHEVRON) }</span>
                }
            </button>
            if *open {
                <div ref={list} class="menu" role="menu" aria-label={&props.label} onkeydown={on_list_key}>
                    { for props.items.iter().map(|item| row(item, close.clone())) }
                </div>
            }
        </>
    }
}

fn row(item: &MenuItem, close: Callback<()>) -> Html {
    let (onselect, disabled) = (item.onselect.clone(), item.disabled);
    let onclick = move |_| {
        if !disabled {
            // First, so that a dialog opened by the command returns the focus to the button.
            close.emit(());
            onselect.emit(());
        }
    };
    let role = item.checked.map_or("menuitem", |_| "menuitemcheckbox");
    html! {
        <>
            if item.starts_group { <hr /> }
            <button type="button" {role} tabindex="0" aria-checked={item.checked.map(|on| on.to_string())}
                aria-disabled={disabled.then_some("true")} {onclick}>
                { &item.label }
                if let Some(hint) = &item.hint { <span class="menu-hint" aria-hidden="true">{ hint }</span> }
                if item.checked.is_some() { { icon(icon::TICK) } }
            </button>
        </>
    }
}
