//! Joins a built site's style sheets into one, which takes one request and compresses better.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use sha2::{Digest, Sha256};

const LINK: &str = r#"<link rel="stylesheet" href="./"#;

/// Replaces the sheets that the page links to. Trunk must have just built `site`.
pub(crate) fn join(site: &Path) -> Result<()> {
    let path = site.join("index.html");
    let page = fs::read_to_string(&path).context("Trunk built no page")?;
    let Some((before, links)) = page.split_once(LINK) else {
        // Another public URL was asked for. The separate sheets work as well.
        return Ok(());
    };
    let (mut styles, mut after) = (String::new(), String::new());
    for link in links.split(LINK) {
        let (name, rest) = link
            .split_once('"')
            .zip(link.split_once('>'))
            .map(|(name, rest)| (name.0, rest.1))
            .context("a style sheet's link is cut short")?;
        styles += &fs::read_to_string(site.join(name))?;
        fs::remove_file(site.join(name))?;
        after += rest.trim_start();
    }
    let name = format!("styles-{:.16x}.css", Sha256::digest(&styles));
    fs::write(site.join(&name), styles)?;
    Ok(fs::write(
        path,
        format!("{before}{LINK}{name}\"/>\n    {after}"),
    )?)
}
