//! What must hold for any input. Each function takes a fuzzer's bytes and panics on a fault.
//!
//! `inputs/TARGET/` holds seeds and every input that has found a fault; a test replays them.

mod readers;
mod solvers;

pub use readers::{drawing, link, open};
pub use solvers::{convert, is_worth_reducing, reduce};

#[cfg(test)]
mod tests {
    use std::path::Path;

    #[test]
    fn kept_inputs_pass() {
        let targets = ["link", "open", "drawing", "reduce", "convert"];
        for (name, target) in targets.into_iter().zip([
            super::link,
            super::open,
            super::drawing,
            super::reduce,
            super::convert,
        ]) {
            let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("inputs")
                .join(name);
            for entry in folder.read_dir().unwrap() {
                let path = entry.unwrap().path();
                println!("{}", path.display());
                target(&std::fs::read(path).unwrap());
            }
        }
    }
}
