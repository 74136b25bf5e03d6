//! Checks that the core, and all that it links, does without `std`.
//!
//! A probe crate defines a panic handler. `std` defines one too, so the compiler refuses the
//! probe as soon as any crate beneath it links `std`. This needs no bare-metal target.

use std::fs;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::paths;
use crate::process::{Run, cargo};

const PROBE: &str = "\
#![no_std]
pub extern crate diskbez;

#[panic_handler]
fn panic(_: &core::panic::PanicInfo) -> ! {
    loop {}
}
";

pub(crate) fn check() -> Result<()> {
    // Outside the workspace, whose other members would turn `std` on in shared dependencies.
    let folder = paths::target().join("no-std-probe");
    fs::create_dir_all(folder.join("src"))?;
    fs::write(folder.join("src/lib.rs"), PROBE)?;
    let core = paths::root().join("crates/diskbez");
    let manifest = format!(
        "[package]\nname = \"no-std-probe\"\nedition = \"2024\"\n[workspace]\n\
         [dependencies]\ndiskbez = {{ path = {core:?}, default-features = false }}\n"
    );
    fs::write(folder.join("Cargo.toml"), manifest)?;

    let probe = |features: &str| -> Result<Command> {
        // Each build prunes the copy to what its own features need.
        fs::copy(paths::root().join("Cargo.lock"), folder.join("Cargo.lock"))?;
        let mut build = cargo("build --target-dir=target --features");
        build
            .arg(features)
            .current_dir(&folder)
            .env("CARGO_PROFILE_DEV_DEBUG", "false");
        Ok(build)
    };
    probe("")?.run()?;
    probe("diskbez/serde,diskbez/shape,diskbez/kurbo")?.run()?;
    let control = probe("diskbez/std")?.output()?;
    ensure!(
        String::from_utf8_lossy(&control.stderr).contains("duplicate lang item"),
        "the probe did not notice `std` when it was turned on, so it shows nothing"
    );
    Ok(())
}
