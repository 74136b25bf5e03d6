//! Other programs judge the drawings that the command writes.

use std::fs;

use anyhow::Result;

use crate::paths;
use crate::process::Run;
use crate::setup::{self, apt, python};
use crate::stages::release_command;

/// ezdxf, svgelements and geomdl.
pub(crate) fn libraries() -> Result<()> {
    judge("check.py", "python-drawings", &[])?;
    judge("space.py", "python-drawings", &[])
}

pub(crate) fn librecad() -> Result<()> {
    setup::program("librecad", &["librecad"])?;
    judge("judge_librecad.py", "python-drawings", &[])
}

pub(crate) fn cadquery() -> Result<()> {
    // OpenCASCADE's wheel links to these, though nothing is shown.
    if paths::which("apt-get").is_some() {
        apt::install(&["libgl1", "libx11-6", "libexpat1"])?;
    }
    let packages = ["cadquery==2.8.0", "cadquery-ocp==7.9.3.1.1"];
    judge("judge_cadquery.py", "python-cadquery", &packages)
}

/// Runs a script of the command's checks, in an environment with their requirements and `more`.
fn judge(script: &str, environment: &str, more: &[&str]) -> Result<()> {
    let checks = paths::root().join("crates/diskbez-cli/checks");
    let common = fs::read_to_string(checks.join("requirements.txt"))?;
    let requirements: Vec<&str> = common.lines().chain(more.iter().copied()).collect();
    let real_files = Some(paths::root().join("../shared/files")).filter(|folder| folder.is_dir());
    python::tool_in(environment, "python", &requirements)?
        .arg("-B")
        .args([checks.join(script), release_command()?])
        .args(real_files)
        .run()
}
