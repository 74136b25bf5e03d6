//! Puts a part's tables into `docs/benchmarks.md`, between its markers.

use std::fs;

use anyhow::{Context, Result};

const PATH: &str = "docs/benchmarks.md";

pub(crate) fn replace(part: &str, tables: &str) -> Result<()> {
    let text = fs::read_to_string(PATH).context(PATH)?;
    let text = spliced(&text, part, tables)
        .with_context(|| format!("{PATH} needs the lines <!-- {part} --> and <!-- /{part} -->"))?;
    fs::write(PATH, text).context(PATH)
}

fn spliced(text: &str, part: &str, tables: &str) -> Option<String> {
    let (open, close) = (format!("<!-- {part} -->"), format!("<!-- /{part} -->"));
    let (before, rest) = text.split_once(&open)?;
    let (_, after) = rest.split_once(&close)?;
    Some(format!("{before}{open}\n\n{tables}{close}{after}"))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_the_marked_stretch_changes() {
        let text = "a\n<!-- x -->\nold\n<!-- /x -->\nb";
        assert_eq!(
            spliced(text, "x", "new\n").unwrap(),
            "a\n<!-- x -->\n\nnew\n<!-- /x -->\nb"
        );
        assert_eq!(spliced(text, "y", ""), None);
    }
}
