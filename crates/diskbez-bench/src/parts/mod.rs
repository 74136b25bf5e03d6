//! To add a part, write a file with a `run` function, and give it a row in [`PARTS`] and a pair of
//! markers in `docs/benchmarks.md`.

mod accuracy;
mod arcs;
mod command;
mod convert;
mod growth;
mod joining;
mod page;
mod simplify;
mod space;
mod speed;
mod timed;
mod wasm;

use anyhow::Result;

use crate::section::Section;

pub(crate) struct Part {
    pub(crate) name: &'static str,
    pub(crate) about: &'static str,
    pub(crate) needs: &'static [Need],
    pub(crate) run: fn() -> Result<Section>,
}

/// What `cargo xtask bench` must prepare. It knows these by name.
#[derive(Debug)]
pub(crate) enum Need {
    /// Python, with `peers/requirements.txt` installed.
    Peers,
    /// The release site, Playwright and Chromium.
    Browser,
    /// The release `diskbez` command.
    Command,
}

pub(crate) const PARTS: &[Part] = &[
    Part {
        name: "accuracy",
        about: "Accuracy beside the peers",
        needs: &[Need::Peers],
        run: accuracy::run,
    },
    Part {
        name: "speed",
        about: "Speed beside the peers",
        needs: &[Need::Peers],
        run: speed::run,
    },
    Part {
        name: "space",
        about: "Reduction in space beside the plane",
        needs: &[],
        run: space::run,
    },
    Part {
        name: "convert",
        about: "Conversion beside the peers",
        needs: &[Need::Peers],
        run: convert::run,
    },
    Part {
        name: "timed",
        about: "Keeping the parameter beside OpenCascade",
        needs: &[Need::Peers],
        run: timed::run,
    },
    Part {
        name: "arcs",
        about: "Lines and arcs beside OpenCascade's",
        needs: &[Need::Peers],
        run: arcs::run,
    },
    Part {
        name: "simplify",
        about: "Simplifying beside the peers",
        needs: &[Need::Peers],
        run: simplify::run,
    },
    Part {
        name: "growth",
        about: "Conversion of large drawings",
        needs: &[],
        run: growth::run,
    },
    Part {
        name: "wasm",
        about: "WebAssembly beside native code",
        needs: &[Need::Browser],
        run: wasm::run,
    },
    Part {
        name: "page",
        about: "The page in Chromium",
        needs: &[Need::Browser],
        run: page::run,
    },
    Part {
        name: "command",
        about: "Large drawings on the command line",
        needs: &[Need::Peers, Need::Command],
        run: command::run,
    },
];
