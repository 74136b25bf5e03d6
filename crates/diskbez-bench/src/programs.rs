//! The scripts that measure the peers and the browser. Each takes JSON and gives JSON.

use std::path::Path;
use std::process::Command;
use std::{env, fs, io, process};

use anyhow::{Context, Result, ensure};
use serde::Serialize;
use serde::de::DeserializeOwned;

const HOME: &str = env!("CARGO_MANIFEST_DIR");

/// Runs a script in `peers/`.
pub(crate) fn peers<T: DeserializeOwned>(script: &str, input: &impl Serialize) -> Result<T> {
    let mut python = prepared("DISKBEZ_PYTHON")?;
    python.arg(Path::new(HOME).join("peers").join(script));
    exchange(python, script, input)
}

/// Runs a script in `browser/`.
pub(crate) fn browser<T: DeserializeOwned>(script: &str, input: &impl Serialize) -> Result<T> {
    let mut playwright = prepared("DISKBEZ_PLAYWRIGHT")?;
    playwright
        .args(["test", script, "--config"])
        .arg(Path::new(HOME).join("browser"));
    exchange(playwright, script, input)
}

fn prepared(setting: &str) -> Result<Command> {
    let program = env::var_os(setting);
    Ok(Command::new(
        program.context("run this through `cargo xtask bench`")?,
    ))
}

/// The script replaces the input in the file `DISKBEZ_BENCH` with its output. Standard output will
/// not do, as libraries print there.
fn exchange<T: DeserializeOwned>(
    mut command: Command,
    script: &str,
    input: &impl Serialize,
) -> Result<T> {
    let file = env::current_exe()?.with_file_name(format!("bench-{}.json", process::id()));
    fs::write(&file, serde_json::to_vec(input)?)?;
    let status = command
        .env("DISKBEZ_BENCH", &file)
        .stdout(io::stderr())
        .status();
    let output = fs::read(&file)?;
    fs::remove_file(file)?;
    ensure!(
        status
            .with_context(|| format!("cannot start {script}"))?
            .success(),
        "{script} failed"
    );
    serde_json::from_slice(&output).with_context(|| format!("the output of {script}"))
}
