//! Tools that `cargo install` builds into the cache.

use std::path::PathBuf;

use anyhow::{Context, Result};

use super::lock;
use crate::paths;
use crate::process::{Run, cargo, command, say};

/// The folder that holds Trunk.
pub(crate) fn trunk() -> Result<PathBuf> {
    ensure(
        "trunk",
        "0.21.14",
        "trunk --locked --no-default-features --features rustls",
    )
}

/// The folder that holds wasm-pack.
pub(crate) fn wasm_pack() -> Result<PathBuf> {
    ensure("wasm-pack", "0.15.1", "wasm-pack --locked")
}

/// The folder that holds cargo-fuzz.
pub(crate) fn cargo_fuzz() -> Result<PathBuf> {
    ensure("cargo-fuzz", "0.13.2", "cargo-fuzz")
}

/// The folder that holds wasm-bindgen, which must match the library's version exactly.
pub(crate) fn wasm_bindgen() -> Result<PathBuf> {
    let lock_file = std::fs::read_to_string(paths::root().join("Cargo.lock"))?;
    let version = locked_version(&lock_file, "wasm-bindgen");
    ensure(
        "wasm-bindgen",
        version.context("Cargo.lock lacks wasm-bindgen")?,
        "wasm-bindgen-cli",
    )
}

/// The folder that holds `program` at `version`, on `PATH` or in the cache.
fn ensure(program: &str, version: &str, install_arguments: &str) -> Result<PathBuf> {
    let name = format!("{program}-{version}");
    let home = paths::cache()?.join(&name);
    let has_it = |folder: &PathBuf| {
        paths::program_in(folder, program)
            .and_then(|path| command(path).arg("--version").read())
            .is_some_and(|banner| banner.split_whitespace().any(|word| word == version))
    };
    let _lock = lock(&name)?;
    if let Some(folder) = [home.join("bin")]
        .into_iter()
        .chain(paths::search_path())
        .find(has_it)
    {
        return Ok(folder);
    }
    say(&format!(
        "Installing {program} {version} in {} (once; some minutes)",
        home.display()
    ));
    // Unoptimised, these tools build several times sooner and still run fast enough.
    cargo("install --debug --force")
        .args(install_arguments.split(' '))
        .args(["--version", version, "--root"])
        .arg(&home)
        .env("CARGO_PROFILE_DEV_DEBUG", "false")
        .run()?;
    Ok(home.join("bin"))
}

fn locked_version<'a>(lock_file: &'a str, package: &str) -> Option<&'a str> {
    let name = format!("name = \"{package}\"");
    let line = lock_file.lines().skip_while(|&line| line != name).nth(1)?;
    line.strip_prefix("version = \"")?.strip_suffix('"')
}

#[cfg(test)]
mod tests {
    use super::locked_version;

    #[test]
    fn finds_the_version_of_exactly_the_named_package() {
        let lock_file =
            "name = \"a-b\"\r\nversion = \"1.0.0\"\r\nname = \"a\"\r\nversion = \"0.2.3\"\r\n";
        assert_eq!(locked_version(lock_file, "a"), Some("0.2.3"));
        assert_eq!(locked_version(lock_file, "b"), None);
    }
}
