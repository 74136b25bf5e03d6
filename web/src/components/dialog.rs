//! A modal dialog. On a phone it fills the screen.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use super::controls::IconButton;
use super::icon;

#[derive(Properties, PartialEq)]
pub(crate) struct DialogProps {
    pub(crate) title: AttrValue,
    /// Called on Escape, the close button or a press outside. The parent then stops rendering it.
    pub(crate) onclose: Callback<()>,
    /// Makes room for a table or a gallery.
    #[prop_or_default]
    pub(crate) wide: bool,
    pub(crate) children: Html,
}

/// Open for as long as it is rendered; the focus then returns to where it was. Buttons go in a
/// last child of the class `dialog-actions`.
#[component]
pub(crate) fn Dialog(props: &DialogProps) -> Html {
    let node = use_node_ref();
    use_effect_with(node.clone(), |node| {
        let dialog = node.cast::<HtmlDialogElement>();
        // Refused only for a dialog that is already open or has left the page.
        let _ = dialog.as_ref().map(HtmlDialogElement::show_modal);
        move || dialog.iter().for_each(HtmlDialogElement::close)
    });
    // The children cover the dialog, so only its backdrop has the dialog itself as the target.
    // The press must start there too, or selecting text past the edge would close it.
    let began_outside = use_mut_ref(|| false);
    let onpointerdown = {
        let (node, began_outside) = (node.clone(), began_outside.clone());
        move |event: PointerEvent| {
            began_outside.replace(event.target_dyn_into() == node.get());
        }
    };
    let onclick = {
        let (node, onclose) = (node.clone(), props.onclose.clone());
        move |event: MouseEvent| {
            if began_outside.take() && event.target_dyn_into() == node.get() {
                onclose.emit(());
            }
        }
    };
    html! {
        <dialog ref={node} class={classes!("dialog", props.wide.then_some("wide"))} aria-label={&props.title}
            onclose={props.onclose.reform(drop)} {onpointerdown} {onclick}>
            <div class="dialog-head">
                <h2>{ &props.title }</h2>
                <IconButton label="Close" icon={icon::CLOSE} onclick={props.onclose.reform(drop)} />
            </div>
            // Focusable, so that the keyboard can scroll it.
            <div class="dialog-body" tabindex="0">{ props.children.clone() }</div>
        </dialog>
    }
}
