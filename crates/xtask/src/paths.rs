//! Where things are: the checkout, the build folder, the tool cache and programs on `PATH`.

use std::env;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// The top of the checkout.
pub(crate) fn root() -> PathBuf {
    // Cargo sets this at run time too, which stays right when checkouts share a build folder.
    let manifest = env::var_os("CARGO_MANIFEST_DIR").unwrap_or(env!("CARGO_MANIFEST_DIR").into());
    let mut path = PathBuf::from(manifest);
    path.pop();
    path.pop();
    path
}

/// Cargo's build folder.
pub(crate) fn target() -> PathBuf {
    root().join(env::var_os("CARGO_TARGET_DIR").unwrap_or("target".into()))
}

/// The per-user folder of installed tools, outside the checkout so that a new clone reuses them.
pub(crate) fn cache() -> Result<PathBuf> {
    let named = |name| {
        env::var_os(name)
            .map(PathBuf::from)
            .filter(|path| path.is_absolute())
    };
    let base = named("XDG_CACHE_HOME")
        .or_else(|| named("LOCALAPPDATA"))
        .or_else(|| Some(env::home_dir()?.join(".cache")))
        .context("there is no home folder to keep tools in; set XDG_CACHE_HOME")?;
    let cache = base.join("diskbez");
    std::fs::create_dir_all(&cache)
        .with_context(|| format!("cannot create {}", cache.display()))?;
    Ok(cache)
}

/// The folders of `PATH`.
pub(crate) fn search_path() -> Vec<PathBuf> {
    env::split_paths(&env::var_os("PATH").unwrap_or_default()).collect()
}

/// The program called `name` in `folder`, if it is there.
pub(crate) fn program_in(folder: &Path, name: &str) -> Option<PathBuf> {
    let endings: &[&str] = if cfg!(windows) {
        &[".exe", ".cmd"]
    } else {
        &[""]
    };
    endings
        .iter()
        .map(|ending| folder.join(format!("{name}{ending}")))
        .find(|path| path.is_file())
}

/// The first program called `name` on `PATH`.
pub(crate) fn which(name: &str) -> Option<PathBuf> {
    search_path()
        .iter()
        .find_map(|folder| program_in(folder, name))
}

/// Every file in the checkout that is not a build product.
pub(crate) fn source_files() -> Result<Vec<PathBuf>> {
    const PRODUCTS: [&str; 5] = [".git", "dist", "node_modules", "target", "test-results"];
    let (mut folders, mut files) = (vec![root()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            if !entry.file_type()?.is_dir() {
                files.push(entry.path());
            } else if !PRODUCTS.iter().any(|&name| entry.file_name() == name) {
                folders.push(entry.path());
            }
        }
    }
    files.sort();
    Ok(files)
}

/// Makes `folder` exist, with nothing in it.
pub(crate) fn empty(folder: &Path) -> Result<()> {
    if folder.exists() {
        std::fs::remove_dir_all(folder)?;
    }
    Ok(std::fs::create_dir_all(folder)?)
}

/// Copies the source files below `from` to the same places below `to`.
pub(crate) fn copy_sources(from: &Path, to: &Path) -> Result<()> {
    for file in source_files()? {
        if let Ok(copy) = file.strip_prefix(from).map(|within| to.join(within)) {
            std::fs::create_dir_all(copy.parent().unwrap_or(to))?;
            std::fs::copy(&file, copy)?;
        }
    }
    Ok(())
}
