//! Building, packing and trying the npm package.

use std::fs;
use std::path::PathBuf;

use anyhow::{Context, Result};

use crate::paths;
use crate::process::{Run, say};
use crate::setup::{WasmToolchain, cargo_tool, node};

/// Builds the package in the build folder, and returns the path of its tarball.
pub(crate) fn pack() -> Result<PathBuf> {
    let (root, folder) = (paths::root(), paths::target().join("npm"));
    paths::empty(&folder)?;
    paths::copy_sources(&root.join("crates/diskbez-js/package"), &folder)?;
    for licence in ["LICENSE-APACHE", "LICENSE-MIT"] {
        fs::copy(root.join(licence), folder.join(licence))?;
    }

    say("Building the npm package");
    let mut wasm_pack =
        WasmToolchain::ensure()?.tool(&cargo_tool::wasm_pack()?.join("wasm-pack"))?;
    wasm_pack
        .args("build crates/diskbez-js --mode no-install --target web --no-pack --out-name diskbez --out-dir".split(' '))
        .arg(folder.join("wasm"))
        .run()?;
    // It would make npm leave the module out.
    fs::remove_file(folder.join("wasm/.gitignore"))?;
    node::npm("exec -- tsc --typeRoots node_modules/@types --project")?
        .arg(&folder)
        .run()?;
    let name = node::npm("pack --silent")?.current_dir(&folder).read();
    let tarball = folder.join(name.context("`npm pack` failed")?);
    say(&format!("Wrote {}", tarball.display()));
    Ok(tarball)
}
