//! Node and the npm packages: wasm-opt, Playwright and the TypeScript checkers.

use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::apt;
use crate::paths::{self, which};
use crate::process::{Run, command, say};

/// npm, with the project's packages installed, and arguments that hold no spaces.
pub(crate) fn npm(arguments: &str) -> Result<Command> {
    packages()?;
    let mut npm = command(npm_program()?);
    npm.args(arguments.split_whitespace());
    Ok(npm)
}

/// Installs the packages unless they match the lock file; returns the folder of their programs.
pub(crate) fn packages() -> Result<PathBuf> {
    let modules = paths::root().join("node_modules");
    let wanted = fs::read(paths::root().join("package-lock.json")).context("package-lock.json")?;
    let stamp = modules.join(".installed-lock.json");
    if fs::read(&stamp).ok().as_ref() != Some(&wanted) {
        let npm = npm_program()?;
        say("Installing the npm packages");
        command(npm)
            .args(["ci", "--include=dev", "--no-audit", "--no-fund"])
            .run()?;
        fs::write(stamp, wanted)?;
    }
    Ok(modules.join(".bin"))
}

fn npm_program() -> Result<PathBuf> {
    const REMEDY: &str = "npm is needed; install Node.js 20 or later";
    if which("npm").is_none() {
        apt::install(&["nodejs", "npm"]).context(REMEDY)?;
    }
    which("npm").context(REMEDY)
}
