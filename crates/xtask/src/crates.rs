//! Uses the published crates from outside the checkout, as their users will.

use std::fs;
use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::paths;
use crate::process::{Run, cargo, command, say};

const CRATES: [&str; 3] = ["diskbez", "diskbez-io", "diskbez-cli"];
const VERSION: &str = env!("CARGO_PKG_VERSION");

pub(crate) fn check() -> Result<()> {
    let outside = tempfile::tempdir()?;
    from_packages(&outside.path().join("packages"))?;
    from_git(&outside.path().join("git"))
}

fn from_packages(folder: &Path) -> Result<()> {
    say("Using the crates from their packages");
    fs::create_dir(folder)?;
    // Cargo's own check of each package would only repeat the builds below.
    cargo("package --quiet --locked --allow-dirty --no-verify")
        .args(CRATES.map(|name| format!("--package={name}")))
        .run()?;
    let mut patches = String::from("[patch.crates-io]\n");
    for name in CRATES {
        let package = paths::target().join(format!("package/{name}-{VERSION}.crate"));
        command("tar")
            .arg("-xzmf")
            .arg(package)
            .current_dir(folder)
            .run()?;
        let unpacked = folder.join(format!("{name}-{VERSION}"));
        ensure!(
            unpacked.join("LICENSE-MIT").is_file() && unpacked.join("README.md").is_file(),
            "{name} lacks its licence or README"
        );
        if name != "diskbez-cli" {
            patches += &format!(
                "{name} = {{ path = {:?} }}\n",
                unpacked.display().to_string()
            );
        }
    }
    // This stands in for the registry that the packages will be in.
    fs::create_dir(folder.join(".cargo"))?;
    fs::write(folder.join(".cargo/config.toml"), patches)?;
    run_readme_example(folder, &format!("\"{VERSION}\""))?;
    install(folder, &["--path", &format!("diskbez-cli-{VERSION}")])
}

fn from_git(folder: &Path) -> Result<()> {
    say("Using the crates from a git URL");
    // A repository of the files as they are now, committed or not.
    let repository = folder.join("repository");
    paths::copy_sources(&paths::root(), &repository)?;
    for step in [
        "init --quiet",
        "add --all",
        "-c user.name=test -c user.email=test@example.org -c commit.gpgsign=false commit --quiet --message=test",
    ] {
        command("git")
            .args(step.split(' '))
            .current_dir(&repository)
            .run()?;
    }
    let url = format!("file://{}", repository.display());
    run_readme_example(folder, &format!("{{ git = {url:?} }}"))?;
    install(folder, &["--locked", "--git", &url, "diskbez-cli"])
}

/// Cargo outside the checkout. Only the build folder is shared, so that dependencies build once.
fn cargo_in(folder: &Path, arguments: &str) -> Command {
    let mut cargo = cargo(arguments);
    cargo
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", paths::target())
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .env("CARGO_INCREMENTAL", "0");
    cargo
}

fn run_readme_example(folder: &Path, dependency: &str) -> Result<()> {
    let readme = fs::read_to_string(paths::root().join("README.md"))?;
    let example = readme
        .split("```rust\n")
        .nth(1)
        .and_then(|rest| rest.split("```").next());
    let project = folder.join("example");
    fs::create_dir_all(project.join("src"))?;
    fs::write(
        project.join("src/main.rs"),
        example.context("the README has no Rust example")?,
    )?;
    let manifest = format!(
        "[package]\nname = \"example\"\nedition = \"2024\"\n[dependencies]\ndiskbez = {dependency}\n"
    );
    fs::write(project.join("Cargo.toml"), manifest)?;
    cargo_in(&project, "run --quiet").run()
}

fn install(folder: &Path, source: &[&str]) -> Result<()> {
    let root = folder.join("installed");
    // `cargo install` reads no project's settings unless it is told of them.
    let settings = Some(folder.join(".cargo/config.toml")).filter(|path| path.exists());
    let mut install = cargo_in(folder, "install --quiet --debug --root");
    install.arg(&root).args(source);
    if let Some(settings) = settings {
        install.arg("--config").arg(settings);
    }
    install.run()?;
    let program =
        paths::program_in(&root.join("bin"), "diskbez").context("no command was installed")?;
    let output = command(program)
        .args("reduce examples/example-4.json --degree 5 --json".split(' '))
        .read();
    let is_proved = output.is_some_and(|text| text.replace(' ', "").contains("\"proved\":true"));
    ensure!(is_proved, "the installed command gives no proved result");
    Ok(())
}
