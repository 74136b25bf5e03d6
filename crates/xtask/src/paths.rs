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
    let named = env::var_os("CARGO_TARGET_DIR").map(PathBuf::from);
    // Cargo's settings may have moved it too, and then only this program's own place tells.
    let own = || build_folder_of(&env::current_exe().ok()?);
    root().join(named.or_else(own).unwrap_or("target".into()))
}

fn build_folder_of(program: &Path) -> Option<PathBuf> {
    let profile = program
        .parent()
        .filter(|folder| folder.ends_with("debug"))?;
    profile.parent().map(Path::to_owned)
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

/// Every file below `folder` that is not git's, a build product or an installed tool.
pub(crate) fn source_files(folder: &Path) -> Result<Vec<PathBuf>> {
    // Not always folders: `.git` is a file in a worktree, and any of them may be a link.
    const PRODUCTS: [&str; 5] = [".git", "dist", "node_modules", "target", "test-results"];
    // These mark caches, other build folders and Python environments, whatever their names.
    const MARKS: [&str; 2] = ["CACHEDIR.TAG", "pyvenv.cfg"];
    let (mut folders, mut files) = (vec![folder.to_owned()], Vec::new());
    while let Some(folder) = folders.pop() {
        for entry in folder.read_dir()? {
            let entry = entry?;
            let path = entry.path();
            if PRODUCTS.iter().any(|&name| entry.file_name() == name)
                || MARKS.iter().any(|mark| path.join(mark).exists())
            {
                continue;
            }
            if entry.file_type()?.is_dir() {
                folders.push(path);
            } else if path.is_file() {
                files.push(path);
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
    for file in source_files(from)? {
        let copy = to.join(file.strip_prefix(from)?);
        std::fs::create_dir_all(copy.parent().unwrap_or(to))?;
        std::fs::copy(&file, copy)?;
    }
    Ok(())
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    #[test]
    fn a_worktrees_link_to_git_and_a_python_environment_are_not_sources() {
        let checkout = tempfile::tempdir().unwrap();
        let sources = [".ci/run", "src/lib.rs"].map(|name| checkout.path().join(name));
        let others = [
            ".git",
            ".venv/pyvenv.cfg",
            ".venv/lib/tool.py",
            "out/CACHEDIR.TAG",
            "fuzz/target/a",
        ]
        .map(|name| checkout.path().join(name));
        for file in sources.iter().chain(&others) {
            fs::create_dir_all(file.parent().unwrap()).unwrap();
            fs::write(file, "").unwrap();
        }
        assert_eq!(source_files(checkout.path()).unwrap(), sources);
    }

    #[test]
    fn the_build_folder_is_where_cargo_put_this_program() {
        let folders = ["/builds/all/debug/xtask", "/usr/bin/xtask"]
            .map(|path| build_folder_of(Path::new(path)));
        assert_eq!(folders, [Some("/builds/all".into()), None]);
    }
}
