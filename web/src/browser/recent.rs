//! The recent curves in the browser's storage.

use diskbez_io::storage::{self, Entry, KEY_PREFIX};
use diskbez_io::{Document, Error, space};
use gloo_utils::window;
use js_sys::{Date, JSON, Math, Promise, Reflect};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::Storage;

/// How many readable entries are kept. The oldest make way; those that cannot be read never do.
const MOST: usize = 100;

/// A key in the storage, and what could be made of its value.
pub(crate) type Stored = (String, Result<Entry, Error>);

#[wasm_bindgen]
extern "C" {
    /// Throws where there is no such thing, as on a page served over plain HTTP.
    #[wasm_bindgen(catch, js_namespace = ["navigator", "storage"])]
    fn persist() -> Result<Promise, JsValue>;
}

/// Asks the browser not to clear the storage of its own accord. It may refuse.
pub(crate) fn ask_to_persist() {
    if let Ok(answer) = persist() {
        spawn_local(async { drop(JsFuture::from(answer).await) });
    }
}

/// Firefox puts that question to the user, which must not interrupt a first drag.
fn would_prompt() -> bool {
    let agent = window().navigator().user_agent();
    agent.is_ok_and(|agent| agent.contains("Firefox/"))
}

fn shelf() -> Option<Storage> {
    window().local_storage().ok().flatten()
}

/// Every entry, the newest first and the unreadable last, or `None` where storage is turned off.
pub(crate) fn list() -> Option<Vec<Stored>> {
    let shelf = shelf()?;
    let keys = (0..shelf.length().ok()?).filter_map(|index| shelf.key(index).ok()?);
    let mut entries: Vec<Stored> = Vec::new();
    let age = |(_, entry): &Stored| entry.as_ref().map_or(f64::INFINITY, |entry| -entry.saved);
    for key in keys.filter(|key| key.starts_with(KEY_PREFIX)) {
        let stored = read(&key).map(|entry| (key, entry));
        // Inserted in order, as a sort would add more to the download than it saves here.
        if let Some(stored) = stored {
            entries.insert(
                entries.partition_point(|other| age(other) <= age(&stored)),
                stored,
            );
        }
    }
    Some(entries)
}

pub(super) fn read(key: &str) -> Option<Result<Entry, Error>> {
    // The browser's parser, as ours would weigh on the first paint. What it refuses has no fields.
    let entry = JSON::parse(&shelf()?.get_item(key).ok()??).unwrap_or_default();
    let field = |name: &str| Reflect::get(&entry, &name.into()).ok();
    let written = |name| {
        let value = field(name).filter(|value| !value.is_null())?;
        JSON::stringify(&value).ok()?.as_string()
    };
    Some(space::entry_from_fields(
        written("version").as_deref(),
        written("saved").as_deref(),
        field("link").and_then(|link| link.as_string()).as_deref(),
    ))
}

pub(crate) fn remove(key: &str) {
    // Refused only where storage is off, and then there is nothing to remove.
    let _ = shelf().map(|shelf| shelf.remove_item(key));
}

/// Writes `document` under `key`, or under a new key that no other tab has. Returns the key, or
/// `None` if the storage is full or turned off.
pub(super) fn write(key: Option<String>, document: &Document) -> Option<String> {
    let is_new = key.is_none();
    let key =
        key.unwrap_or_else(|| format!("{KEY_PREFIX}{:x}", (Math::random() * 2f64.powi(52)) as u64));
    shelf()?
        .set_item(&key, &storage::write(document, Date::now()))
        .ok()?;
    if is_new {
        if !would_prompt() {
            ask_to_persist();
        }
        let others = list()?.into_iter().filter(|(other, _)| *other != key);
        let readable = others.filter_map(|(other, entry)| Some((other, entry.ok()?)));
        for (index, (other, entry)) in readable.enumerate() {
            if index + 1 >= MOST || entry.document == *document {
                remove(&other);
            }
        }
    }
    Some(key)
}
