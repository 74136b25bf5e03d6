//! The web worker's module. `web/static/worker.js` passes it the page's messages.

use js_sys::Function;
use wasm_bindgen::prelude::*;

/// The name of this build.
#[wasm_bindgen]
pub fn build() -> String {
    diskbez_worker::BUILD.into()
}

/// Runs a job to its end, and returns its output. `report` takes its progress.
#[wasm_bindgen]
pub fn run(
    kind: &str,
    job: &str,
    attachment: Vec<u8>,
    report: &Function,
) -> Result<String, String> {
    let mut report = |progress: String| {
        // Progress that cannot be posted is no reason to give up the job.
        let _ = report.call1(&JsValue::NULL, &progress.into());
    };
    diskbez_worker::run(kind, job, attachment, &mut report)
}

fn main() {}
