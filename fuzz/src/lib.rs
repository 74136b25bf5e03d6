//! What must hold for any input. Each function takes a fuzzer's bytes and panics on a fault. It
//! returns whether they got past every refusal and through the work that it is there to test.
//!
//! `inputs/TARGET/` holds the seeds, named `seed-…`, and every input that has found a fault.

mod readers;
mod solvers;

pub use readers::{drawing, link, open, preserve};
pub use solvers::{convert, is_worth_reducing, reduce};

#[cfg(test)]
mod tests {
    use std::fs;
    use std::path::Path;

    type Target = fn(&[u8]) -> bool;

    const TARGETS: [(&str, Target); 6] = [
        ("link", super::link),
        ("open", super::open),
        ("drawing", super::drawing),
        ("reduce", super::reduce),
        ("convert", super::convert),
        ("preserve", super::preserve),
    ];

    /// The name and the bytes of each kept input that is a seed, or of each that is not.
    fn inputs(target: &str, are_seeds: bool) -> Vec<(String, Vec<u8>)> {
        let folder = Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("inputs")
            .join(target);
        let entries = folder.read_dir().unwrap().map(Result::unwrap);
        entries
            .map(|entry| {
                (
                    entry.file_name().into_string().unwrap(),
                    fs::read(entry.path()).unwrap(),
                )
            })
            .filter(|(name, _)| name.starts_with("seed-") == are_seeds)
            .collect()
    }

    #[test]
    fn inputs_that_found_faults_pass() {
        for (name, target) in TARGETS {
            for (file, bytes) in inputs(name, false) {
                println!("{name}/{file}");
                target(&bytes);
            }
        }
    }

    #[test]
    fn every_seed_reaches_its_targets_work_and_idle_bytes_do_not() {
        for (name, target) in TARGETS {
            let seeds = inputs(name, true);
            assert!(!seeds.is_empty() && !target(&[100; 64]), "{name}");
            for (file, bytes) in seeds {
                assert!(target(&bytes), "{name}/{file}");
            }
        }
    }

    #[test]
    fn a_seed_for_reducing_is_in_space() {
        let mut seeds = inputs("reduce", true).into_iter();
        assert!(seeds.any(|(_, bytes)| {
            matches!(
                super::solvers::request(&bytes),
                Some((diskbez_io::space::AnyCurve::Space(_), _))
            )
        }));
    }

    #[test]
    fn each_method_has_a_seed_that_the_fuzzer_does_not_pass_over() {
        let mut seeds = inputs("reduce", true);
        seeds.retain(|(_, bytes)| super::is_worth_reducing(bytes));
        let requests = seeds
            .iter()
            .filter_map(|(_, bytes)| super::solvers::request(bytes));
        let methods: Vec<_> = requests.map(|(_, options)| options.method).collect();
        assert!(
            diskbez::Method::ALL
                .iter()
                .all(|method| methods.contains(method))
        );
    }
}
