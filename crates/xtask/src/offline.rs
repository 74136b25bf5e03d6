//! Adds the service worker to a built site, with the list of that build's files.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use base64::prelude::{BASE64_STANDARD, Engine};
use sha2::{Digest, Sha256};

use crate::paths;

const PAGE: &str = "index.html";
const WORKER: &str = "service-worker.js";

/// Writes the service worker into `site`, and names it in the page. Trunk must have just built `site`.
pub(crate) fn add_service_worker(site: &Path) -> Result<()> {
    let source = fs::read_to_string(paths::root().join("web/service-worker").join(WORKER))?;
    let page = fs::read_to_string(site.join(PAGE)).context("Trunk built no page")?;
    let mut files = BTreeMap::new();
    hash_files(site, "", &mut files)?;
    let id = hash(format!("{files:?}{source}").as_bytes());
    files.remove(PAGE);

    ensure!(page.contains("</head>"), "the built page has no </head>");
    let tag =
        format!(r#"<meta name="service-worker" content="{WORKER}" data-build="{id}"></head>"#);
    fs::write(site.join(PAGE), page.replacen("</head>", &tag, 1))?;
    // Rust's debug form of strings and maps is JavaScript too.
    let build = format!("{{ id: {id:?}, files: {files:?} }}");
    Ok(fs::write(
        site.join(WORKER),
        format!("const BUILD = {build};\n{source}"),
    )?)
}

fn hash_files(folder: &Path, prefix: &str, files: &mut BTreeMap<String, String>) -> Result<()> {
    for entry in fs::read_dir(folder)? {
        let entry = entry?;
        let name = entry.file_name().to_string_lossy().into_owned();
        // Many hosts do not serve hidden files, and one missing file would fail the whole install.
        if name.starts_with('.') {
            continue;
        } else if entry.file_type()?.is_dir() {
            hash_files(&entry.path(), &format!("{prefix}{name}/"), files)?;
        } else {
            files.insert(format!("{prefix}{name}"), hash(&fs::read(entry.path())?));
        }
    }
    Ok(())
}

/// In the form of Subresource Integrity.
fn hash(bytes: &[u8]) -> String {
    format!("sha256-{}", BASE64_STANDARD.encode(Sha256::digest(bytes)))
}
