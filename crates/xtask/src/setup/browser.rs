//! The browser that Playwright drives.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::{apt, node};
use crate::paths::which;
use crate::process::{Run, say};

/// The variable that names Chromium's executable, for us and for the browser tests.
pub(crate) const CHROMIUM_SETTING: &str = "DISKBEZ_CHROMIUM";

/// Chromium's executable, or `None` where Playwright is to use its own.
pub(crate) fn chromium() -> Result<Option<PathBuf>> {
    if let Some(path) = env::var_os(CHROMIUM_SETTING).map(PathBuf::from) {
        ensure!(
            path.is_file(),
            "{CHROMIUM_SETTING} names {}, which is not a file",
            path.display()
        );
        return Ok(Some(path));
    }
    let on_path = || {
        ["chromium", "chromium-browser", "google-chrome"]
            .into_iter()
            .find_map(which)
    };
    // Ubuntu's package of this name is only a stub for a snap.
    let is_debian = std::fs::read_to_string("/etc/os-release")
        .is_ok_and(|text| text.lines().any(|line| line == "ID=debian"));
    if on_path().is_none()
        && is_debian
        && let Err(error) = apt::install(&["chromium"])
    {
        say(&format!("Debian's Chromium is not to be had: {error}"));
    }
    if let Some(path) = on_path() {
        return Ok(Some(path));
    }
    say("Installing Playwright's own Chromium, unless it is there already");
    node::npm("exec -- playwright install chromium")?
        .run()
        .with_context(|| format!("install Chromium, or set {CHROMIUM_SETTING} to its path"))?;
    Ok(None)
}
