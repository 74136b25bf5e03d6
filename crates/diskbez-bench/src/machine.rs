//! Says what the figures were measured on.

use std::{env, fs, thread};

/// One paragraph. Only Linux names its processor here.
pub(crate) fn description() -> String {
    let processors = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = processors
        .lines()
        .find_map(|line| line.strip_prefix("model name")?.split_once(':'))
        .map_or(env::consts::ARCH, |(_, name)| name.trim());
    let cores = thread::available_parallelism().map_or(1, usize::from);
    format!(
        "Measured on {cores} cores of {model}, under {}.\n\n",
        env::consts::OS
    )
}
