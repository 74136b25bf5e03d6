//! Tools from PyPI, in a virtual environment in the cache.

use std::process::Command;

use anyhow::{Context, Result};

use super::{apt, lock};
use crate::paths::{self, which};
use crate::process::{Run, command, say};

/// `program` from the environment, once `requirements` (each `name==version`) are installed there.
pub(crate) fn tool(program: &str, requirements: &[&str]) -> Result<Command> {
    tool_in("python", program, requirements)
}

/// As [`tool`], in an environment of its own.
pub(crate) fn tool_in(environment: &str, program: &str, requirements: &[&str]) -> Result<Command> {
    let _lock = lock(environment)?;
    let home = paths::cache()?.join(environment);
    let programs = home.join(if cfg!(windows) { "Scripts" } else { "bin" });
    let pip = |arguments: &[&str]| {
        let mut pip = command(programs.join("python"));
        pip.args(["-m", "pip", "--disable-pip-version-check"])
            .args(arguments);
        pip
    };
    let installed = pip(&["freeze"]).read();
    if installed.is_none() {
        say(&format!(
            "Creating a Python environment in {}",
            home.display()
        ));
        let create = || {
            let python = which("python3")
                .or_else(|| which("python"))
                .context("no Python")?;
            command(python)
                .args(["-m", "venv", "--clear"])
                .arg(&home)
                .run()
        };
        create()
            .or_else(|_| apt::install(&["python3", "python3-venv"]).and_then(|()| create()))
            .context("Python 3.11 or later with its venv module is needed; install it")?;
    }
    let spelling = |requirement: &str| requirement.to_lowercase().replace('_', "-");
    let installed: Vec<String> = installed
        .unwrap_or_default()
        .lines()
        .map(spelling)
        .collect();
    if !requirements
        .iter()
        .all(|wanted| installed.contains(&spelling(wanted)))
    {
        say(&format!("Installing with pip: {}", requirements.join(" ")));
        pip(&["install", "--quiet"]).args(requirements).run().with_context(|| {
format!("pip needs the network and Python 3.11 or later; after a change of Python, delete {}", home.display())
})?;
    }
    let mut tool = command(programs.join(program));
    tool.prefer(&programs);
    Ok(tool)
}
