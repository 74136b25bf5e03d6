//! Starting other programs.

use std::env;
use std::ffi::OsStr;
use std::path::Path;
use std::process::{Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::paths;

/// Tells the user what is about to happen.
pub(crate) fn say(message: &str) {
    eprintln!("==> {message}");
}

/// A command that runs at the top of the checkout.
pub(crate) fn command(program: impl AsRef<OsStr>) -> Command {
    let mut command = Command::new(program);
    command.current_dir(paths::root());
    // `cargo run` describes this crate in the environment. Build scripts that watch
    // those variables would run again whenever one switches between cargo and xtask.
    for (name, _) in env::vars_os() {
        let text = name.to_string_lossy();
        if text.starts_with("CARGO_PKG_") || text.starts_with("CARGO_MANIFEST_") {
            command.env_remove(name);
        }
    }
    command
}

/// Cargo for the host, with arguments that hold no spaces.
pub(crate) fn cargo(arguments: &str) -> Command {
    let mut cargo = command(env::var_os("CARGO").unwrap_or("cargo".into()));
    cargo.args(arguments.split_whitespace());
    cargo
}

/// Ways to run a command to its end.
pub(crate) trait Run {
    /// Runs it with its output shown; an error unless it succeeds.
    fn run(&mut self) -> Result<()>;
    /// Runs it silently: its trimmed output, if it starts and succeeds.
    fn read(&mut self) -> Option<String>;
    /// Puts `folder` first on its `PATH`.
    fn prefer(&mut self, folder: &Path) -> &mut Self;
}

impl Run for Command {
    fn run(&mut self) -> Result<()> {
        let program = Path::new(self.get_program())
            .file_name()
            .unwrap_or_default();
        let words = [program]
            .into_iter()
            .chain(self.get_args())
            .map(OsStr::to_string_lossy);
        let line = words.collect::<Vec<_>>().join(" ");
        let status = self
            .status()
            .with_context(|| format!("cannot start `{line}`"))?;
        ensure!(status.success(), "`{line}` failed ({status})");
        Ok(())
    }

    fn read(&mut self) -> Option<String> {
        let output = self.stdin(Stdio::null()).output().ok()?;
        output
            .status
            .success()
            .then(|| String::from_utf8_lossy(&output.stdout).trim().to_owned())
    }

    fn prefer(&mut self, folder: &Path) -> &mut Self {
        let own = self
            .get_envs()
            .find_map(|(name, value)| value.filter(|_| name == "PATH"));
        let rest = own
            .map(OsStr::to_owned)
            .or_else(|| env::var_os("PATH"))
            .unwrap_or_default();
        let mut path = folder.as_os_str().to_owned();
        path.push(if cfg!(windows) { ";" } else { ":" });
        path.push(rest);
        self.env("PATH", path)
    }
}
