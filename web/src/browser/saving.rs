//! Files that go out: saving, exporting and downloading.

use diskbez_io::export::{Format, Picture, Subject};
use diskbez_io::scene::Palette;
use diskbez_io::{Document, json, link};
use diskbez_protocol::{Event, Export};
use gloo_timers::callback::Timeout;
use gloo_utils::document;
use js_sys::{Array, Uint8Array};
use wasm_bindgen::closure::Closure;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{Blob, HtmlCanvasElement, HtmlElement, Url};

use super::painter::Painter;
use super::surface::Surface;
use super::worker::WebWorker;
use crate::state::{ConverterAction, Notice, Tone};
use crate::store::Store;

/// Long enough for any browser to have started the download.
const URL_LIFE_MS: u32 = 60_000;

/// Downloads the document.
pub(crate) fn save(store: &Store) {
    let document = store.state().shared();
    let text = json::write_document(&document);
    report(
        store,
        download(&file_name(&document, ".json"), text.as_bytes()).is_ok(),
    );
}

/// Downloads the result, if it is that of the document on screen.
pub(crate) fn export(store: &Store, format: Format) {
    let state = store.state();
    let Some(solution) = state.solution.as_ref().filter(|_| state.is_solved()) else {
        return;
    };
    let document = state.shared();
    let orbit = document.heights.as_ref().map(|_| document.orbit());
    let Some((result, seen)) = solution.solved().zip(solution.seen(orbit)) else {
        return;
    };
    let part = if matches!(format, Format::Json | Format::Csv) {
        "-reduced"
    } else {
        ""
    };
    let name = file_name(&document, &format!("{part}.{}", format.extension()));
    if format == Format::Png {
        let overlays = state.overlays(orbit);
        let shadows = Subject::new(&document, seen.reduced()).with_overlays(&overlays);
        let picture = Picture::of_shadows(shadows, &solution.ball_curves());
        return report(store, download_png(name, &picture, store.clone()).is_some());
    }
    let job = Export {
        link: link::encode(&document),
        result,
        overlays: state.compared(),
        extension: format.extension().into(),
    };
    let store = store.clone();
    WebWorker::run_alone(&job, move |event| {
        let reason = match event {
            Event::Progress(()) => return,
            Event::Done(Some(text)) => {
                return report(&store, download(&name, text.as_bytes()).is_ok());
            }
            Event::Done(None) => "This result cannot be written in that format.".into(),
            Event::Failed(reason) => reason,
        };
        store.send(Notice::new(Tone::Error, "The file was not made", reason));
    });
}

/// Downloads the file that the converter has ready, if it has one.
pub(crate) fn save_converted(store: &Store) {
    let ready = store.state().converter.download.clone();
    if let Some(file) = ready {
        let is_taken = download(&file.name, &file.bytes).is_ok();
        store.send(ConverterAction::Saved(is_taken));
    }
}

/// The browser shows a download itself, so only a failure needs words.
fn report(store: &Store, worked: bool) {
    if !worked {
        store.send(Notice::new(
            Tone::Error,
            "The browser would not save the file",
            "Copy the link to keep this curve.",
        ));
    }
}

/// The title's first words, in a form that every system and LaTeX's `\input` accept.
fn file_name(document: &Document, ending: &str) -> String {
    /// Leaves room within the 255 bytes of a name, at four to a character.
    const MAX_CHARACTERS: usize = 60;
    let title: String = document
        .title()
        .unwrap_or_default()
        .chars()
        .take(MAX_CHARACTERS)
        .collect();
    let words: Vec<&str> = title
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty())
        .collect();
    let stem = if words.is_empty() {
        "curve".to_owned()
    } else {
        words.join("-")
    };
    stem + ending
}

/// Hands `bytes` to the browser as a download.
fn download(name: &str, bytes: &[u8]) -> Result<(), JsValue> {
    let parts = Array::of1(&Uint8Array::from(bytes));
    download_blob(name, &Blob::new_with_u8_array_sequence(&parts)?)
}

/// Paints `picture`, to be downloaded once the browser has encoded it. `None` if it will not begin.
fn download_png(name: String, picture: &Picture, store: Store) -> Option<()> {
    let canvas: HtmlCanvasElement = document().create_element("canvas").ok()?.unchecked_into();
    let surface = Surface {
        size: picture.size,
        density: Picture::PNG_DENSITY,
    };
    Painter::on(&canvas, surface, Palette::Light)?.draw_pixels(&picture.scene);
    let save = move |blob: Option<Blob>| {
        let worked = blob.is_some_and(|blob| download_blob(&name, &blob).is_ok());
        report(&store, worked);
    };
    canvas
        .to_blob(Closure::once_into_js(save).unchecked_ref())
        .ok()
}

fn download_blob(name: &str, blob: &Blob) -> Result<(), JsValue> {
    let url = Url::create_object_url_with_blob(blob)?;
    let anchor: HtmlElement = document().create_element("a")?.unchecked_into();
    anchor.set_attribute("href", &url)?;
    anchor.set_attribute("download", name)?;
    anchor.click();
    Timeout::new(URL_LIFE_MS, move || drop(Url::revoke_object_url(&url))).forget();
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_file_is_named_by_the_words_of_its_title() {
        let mut document = link::decode("p=0,0;1,1;2,0").unwrap();
        for (title, name) in [
            ("../Bézier: wing #2", "Bézier-wing-2.svg"),
            ("?", "curve.svg"),
        ] {
            document.set_title(title);
            assert_eq!(file_name(&document, ".svg"), name);
        }
    }
}
