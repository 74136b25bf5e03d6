//! The benchmarks. `cargo xtask bench` installs what they need, and runs this.

mod cases;
mod machine;
mod manual;
mod measure;
mod parts;
mod programs;
mod section;

use anyhow::{Context, Result};

use crate::parts::{PARTS, Part};

fn main() -> Result<()> {
    let (flags, names): (Vec<String>, Vec<String>) = std::env::args()
        .skip(1)
        .partition(|word| word.starts_with('-'));
    let parts = select(&names)?;
    let write = match flags.join(" ").as_str() {
        "" => false,
        "--write" => true,
        "--needs" | "--needs --write" => {
            let needs = parts.iter().flat_map(|part| part.needs);
            needs.for_each(|need| println!("{need:?}"));
            return Ok(());
        }
        other => anyhow::bail!("`{other}` is not understood; the only option is --write"),
    };
    print!("{}", machine::description());
    if write {
        manual::replace("machine", &machine::description())?;
    }
    let mut missed = Vec::new();
    for part in parts {
        eprintln!("==> {}: {}", part.name, part.about);
        let section = (part.run)().with_context(|| format!("in the part `{}`", part.name))?;
        println!("## {}\n\n{}", part.about, section.text);
        if write {
            manual::replace(part.name, &section.text)?;
        }
        missed.extend(section.missed);
    }
    if missed.is_empty() {
        println!("Every target holds.");
    } else {
        println!("Targets missed:\n- {}", missed.join("\n- "));
    }
    Ok(())
}

fn select(names: &[String]) -> Result<Vec<&'static Part>> {
    if names.is_empty() {
        return Ok(PARTS.iter().collect());
    }
    let find = |name: &String| {
        let part = PARTS.iter().find(|part| part.name == name);
        part.with_context(|| {
            let known: Vec<_> = PARTS.iter().map(|part| part.name).collect();
            format!(
                "there is no part `{name}`; choose from {}",
                known.join(", ")
            )
        })
    };
    names.iter().map(find).collect()
}
