//! The browsers that the tests drive.

use std::env;
use std::path::PathBuf;

use anyhow::{Context, Result, ensure};

use super::{apt, node};
use crate::paths::{self, which};
use crate::process::{Run, say};

/// The variable that names Chromium's executable, for us and for the browser tests.
pub(crate) const CHROMIUM_SETTING: &str = "DISKBEZ_CHROMIUM";

/// The same for Firefox.
pub(crate) const FIREFOX_SETTING: &str = "DISKBEZ_FIREFOX";

/// The browser that `setting` names, else the first of `names` on the path. On Debian the first
/// of them is also the package to install.
fn find(setting: &str, names: &[&str]) -> Result<Option<PathBuf>> {
    if let Some(path) = env::var_os(setting).map(PathBuf::from) {
        ensure!(
            path.is_file(),
            "{setting} names {}, which is not a file",
            path.display()
        );
        return Ok(Some(path));
    }
    let on_path = || names.iter().copied().find_map(which);
    // Ubuntu's packages of these names are only stubs for snaps.
    let is_debian = std::fs::read_to_string("/etc/os-release")
        .is_ok_and(|text| text.lines().any(|line| line == "ID=debian"));
    if on_path().is_none()
        && is_debian
        && let Err(error) = apt::install(&names[..1])
    {
        say(&format!("Debian's {} is not to be had: {error}", names[0]));
    }
    Ok(on_path())
}

/// Firefox's executable.
pub(crate) fn firefox() -> Result<PathBuf> {
    if let Some(path) = find(FIREFOX_SETTING, &["firefox-esr", "firefox"])? {
        return Ok(path);
    }
    say("Installing Mozilla's Firefox, unless it is there already");
    let installed = node::npm("exec -- browsers install firefox@stable --format {{path}} --path")?
        .arg(paths::cache()?)
        .read();
    installed
        .and_then(|output| output.lines().last().map(PathBuf::from))
        .with_context(|| format!("install Firefox, or set {FIREFOX_SETTING} to its path"))
}

/// Chromium's executable, or `None` where Playwright is to use its own.
pub(crate) fn chromium() -> Result<Option<PathBuf>> {
    let names = ["chromium", "chromium-browser", "google-chrome"];
    if let Some(path) = find(CHROMIUM_SETTING, &names)? {
        return Ok(Some(path));
    }
    say("Installing Playwright's own Chromium, unless it is there already");
    node::npm("exec -- playwright install chromium")?
        .run()
        .with_context(|| format!("install Chromium, or set {CHROMIUM_SETTING} to its path"))?;
    Ok(None)
}
