//! `cargo xtask bench`: prepares what the chosen parts of `diskbez-bench` need, and runs them.

use std::fs;
use std::process::Stdio;

use anyhow::{Context, Result, bail, ensure};

use crate::paths;
use crate::process::{Run, cargo, command, say};
use crate::setup::{browser, node, python};
use crate::site::{self, Profile};

pub(crate) fn run(arguments: &[&str]) -> Result<()> {
    say("Building the benchmarks");
    cargo("build --locked --release -p diskbez-bench").run()?;
    let program = paths::program_in(&paths::target().join("release"), "diskbez-bench")
        .context("no benchmark was built")?;
    let needs = command(&program)
        .arg("--needs")
        .args(arguments)
        .stderr(Stdio::inherit())
        .output()?;
    ensure!(needs.status.success(), "nothing was measured");
    let needs = String::from_utf8(needs.stdout)?;

    let mut bench = command(program);
    for need in needs.lines().collect::<std::collections::BTreeSet<_>>() {
        match need {
            "Peers" => {
                let list = paths::root().join("crates/diskbez-bench/peers/requirements.txt");
                let list = fs::read_to_string(list)?;
                let python =
                    python::tool_in("python-peers", "python", &list.lines().collect::<Vec<_>>())?;
                bench.env("DISKBEZ_PYTHON", python.get_program());
            }
            "Browser" => {
                let playwright = paths::program_in(&node::packages()?, "playwright");
                bench.env(
                    "DISKBEZ_PLAYWRIGHT",
                    playwright.context("Playwright is not installed")?,
                );
                if let Some(chromium) = browser::chromium()? {
                    bench.env(browser::CHROMIUM_SETTING, chromium);
                }
                site::build(Profile::Release, &["--log=warn"])?;
            }
            "Command" => {
                bench.env("DISKBEZ_CLI", crate::stages::release_command()?);
            }
            other => bail!("a benchmark needs `{other}`, which is not known"),
        }
    }
    bench.args(arguments).run()
}
