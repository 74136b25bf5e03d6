//! Writing files whole or not at all, and never over an input.

use std::fs;
use std::io::Write;
use std::path::Path;

use anyhow::{Context, Result, ensure};

/// Replaces `path` with `bytes` in one step, unless it is one of `inputs` under any name.
pub(crate) fn write(path: &Path, bytes: &[u8], inputs: &[impl AsRef<Path>]) -> Result<()> {
    refuse_inputs(path, inputs)?;
    replace(path, bytes).with_context(|| format!("cannot write {}", path.display()))
}

/// The check that [`write`] makes first. Call it before long work, to fail early.
pub(crate) fn refuse_inputs(path: &Path, inputs: &[impl AsRef<Path>]) -> Result<()> {
    // Only regular files are compared: opening a pipe to identify it could block.
    let is_input = |input: &Path| match input.to_str() {
        Some("-") => same_file::Handle::stdin()
            .is_ok_and(|stdin| same_file::Handle::from_path(path).is_ok_and(|file| file == stdin)),
        _ => input.is_file() && same_file::is_same_file(input, path).unwrap_or(false),
    };
    ensure!(
        !(path.is_file() && inputs.iter().any(|input| is_input(input.as_ref()))),
        "{} is an input, and is never written over; choose another name",
        path.display()
    );
    Ok(())
}

fn replace(path: &Path, bytes: &[u8]) -> Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|found| !found.is_file()) {
        // A device or a pipe must be written to, not replaced.
        return Ok(fs::write(path, bytes)?);
    }
    // A symbolic link stays, and its target is replaced.
    let path = fs::canonicalize(path).or_else(|_| std::path::absolute(path))?;
    let folder = path.parent().context("it names no file")?;
    ensure!(folder.is_dir(), "its folder does not exist");
    // Opened as usual, so that it gets the usual permissions and not a temporary file's.
    let mut draft = tempfile::Builder::new()
        .prefix(".diskbez-")
        .make_in(folder, |name| fs::File::create_new(name))?;
    if let Some(existing) = existing {
        ensure!(!existing.permissions().readonly(), "it is read-only");
        draft.as_file().set_permissions(existing.permissions())?;
    }
    draft.write_all(bytes)?;
    draft.as_file().sync_all()?;
    draft.persist(path)?;
    Ok(())
}
