//! Turns a drawing's splines into few pieces of low degree.

mod panel;
mod picture;

use std::rc::Rc;

use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::context::use_page;
use super::dialog::Dialog;
use super::icon::icon;
use crate::browser::Conversion;
use crate::browser::files::open_files;
use crate::state::{ConverterAction, Tone};

const ICON: &str = "M3 15C6 2 13 18 17 5M1.5 13.5h3v3h-3zM15.5 3.5h3v3h-3z";
const SAMPLE: &[u8] = include_bytes!("../../../../examples/bracket.svg");

/// The button in the header, and the dialog that it opens.
#[component]
pub(crate) fn Converter() -> Html {
    let page = use_page();
    let conversion: Rc<Conversion> = use_memo((), |()| Conversion::default());
    let store = page.store.clone();
    use_effect_with(page.converter.question(), move |_| {
        conversion.follow(&store)
    });
    html! {
        <>
            <button type="button" class="button quiet convert-button" aria-label="Convert" title="Convert a DXF or SVG drawing"
                onclick={page.sends(|_| ConverterAction::Show(true))}>
                { icon(ICON) }<span class="caption">{ "Convert" }</span>
            </button>
            if page.converter.is_open {
                <Dialog title="Convert a drawing" wide=true onclose={page.sends(|()| ConverterAction::Show(false))}>
                    <Body />
                </Dialog>
            }
        </>
    }
}

#[component]
fn Body() -> Html {
    let page = use_page();
    let input = use_node_ref();
    let store = page.store.clone();
    let onchange = move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input
            .files()
            .iter()
            .for_each(|files| open_files(files, &store));
        // So that choosing the same file again is a change too.
        input.set_value("");
    };
    let choose = {
        let input = input.clone();
        Callback::from(move |_| {
            input
                .cast::<HtmlInputElement>()
                .iter()
                .for_each(|input| input.click())
        })
    };
    // The page's own notice lies behind the dialog.
    let refusal = page
        .notice
        .as_ref()
        .filter(|notice| notice.tone == Tone::Error);
    html! {
        <>
            <input ref={input} type="file" accept=".dxf,.svg,.json" hidden=true {onchange} />
            if let Some(notice) = refusal { <p class="converter-fault" role="alert">{ format!("{}. {}", notice.title, notice.detail) }</p> }
            if page.converter.file.is_some() {
                <div class="converter"><picture::Picture /><panel::Panel {choose} /></div>
            } else {
                <div class="converter-welcome">
                    <h3>{ "Drop a DXF, SVG or spline JSON file here" }</h3>
                    <p>{ "Its splines, arcs and ellipses become a few plain cubics, within a proved tolerance. The file never leaves your browser." }</p>
                    <div class="dialog-actions">
                        <button type="button" class="button primary" onclick={choose}>{ "Choose a file" }</button>
                        <button type="button" class="button" onclick={page.sends(|_| ConverterAction::Load("bracket.svg".into(), Rc::new(SAMPLE.into())))}>{ "Try a sample" }</button>
                    </div>
                </div>
            }
        </>
    }
}
