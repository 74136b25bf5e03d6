//! The documents that the page offers ready-made.

use diskbez_io::Document;

/// The paper's examples, by name. The page opens on the last.
pub(crate) fn presets() -> [(&'static str, Document); 4] {
    diskbez::examples::paper()
        .map(|example| (example.name, Document::new(example.curve, example.options)))
}
