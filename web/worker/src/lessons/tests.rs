use std::fs;
use std::path::Path;

use super::*;

const SCENE: &str =
    "```scene\nlink: https://example.org/#p=0,0;1,2;2,-1;3,0&m=2\nshow: basis\n```\n";

fn with_text(text: &str) -> Result<Lesson, String> {
    read(
        "a.md",
        &format!("# Title\n\n## A first look\n{SCENE}{text}\n"),
    )
}

#[test]
fn every_shipped_file_reads_and_every_step_has_one_thing_to_try() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../lessons");
    let text = |name: &str| fs::read_to_string(folder.join(name)).unwrap();
    for name in text("contents.txt").lines() {
        for step in read(name, &text(name)).unwrap().steps {
            assert_eq!(
                step.text.matches("<blockquote>").count(),
                1,
                "{name}: {}",
                step.id
            );
            assert!(!step.text.contains('$'), "{name}: {}", step.id);
        }
    }
    assert!(read("gallery.md", &text("gallery.md")).unwrap().steps.len() >= 10);
}

#[test]
fn the_guide_for_teachers_lists_every_word_and_its_example_reads() {
    let guide = include_str!("../../../../docs/teaching.md");
    for name in Show::NAMES.iter().chain(Live::NAMES) {
        assert!(guide.contains(&format!("`{name}`")), "{name}");
    }
    let example = guide.split("````").nth(1).unwrap();
    read("teaching.md", example.trim_start_matches("markdown")).unwrap();
}

#[test]
fn a_step_has_formulas_live_values_and_buttons() {
    let step = with_text("$x^2$ is {{ RMS }}. [Line](#m=1&c=0,0)")
        .unwrap()
        .steps
        .remove(0);
    assert_eq!((&*step.id, &*step.show[0]), ("a-first-look", "basis"));
    for part in [
        "<msup>",
        r#"data-live="rms""#,
        r#"data-change="m=1&amp;c=0,0">Line</button>"#,
    ] {
        assert!(step.text.contains(part), "{}", step.text);
    }
}

#[test]
fn a_file_from_windows_reads_the_same() {
    let source = format!("# Title\n\n## Step\n{SCENE}Text\n");
    assert_eq!(
        read("a.md", &format!("\u{feff}{}", source.replace('\n', "\r\n"))),
        read("a.md", &source)
    );
}

#[test]
fn mistakes_are_named_by_line() {
    for (text, words) in [
        ("{{rsm}}", "no live value “rsm”"),
        ("{{rms", "not closed"),
        (r"$\frack{1}{2}$", "cannot be read"),
        (r"$\def\a{\a}\a$", "macros"),
        (r"$\operatorname{<img>}$", "cannot hold <"),
        ("$x = {{rms}}$", "inside a formula"),
        ("[Go](#m=7)", "does not fit"),
        ("[Go](#degree=1)", "cannot set “degree”"),
        ("[Go](javascript:alert(1))", "not a web address"),
        ("## Another", "its scene"),
        (&format!("## A first look\n{SCENE}"), "also named"),
        ("# Second", "one title"),
    ] {
        let error = with_text(text).unwrap_err();
        assert!(
            error.starts_with("a.md, line 8: ") && error.contains(words),
            "{error}"
        );
    }
    for (from, to, start) in [
        ("basis", "bases", "a.md, line 5: “bases”"),
        ("m=2", "m=9", "a.md, line 4: in the link"),
        ("show", "draw", "a.md, line 5: begin each"),
    ] {
        let error = read("a.md", &format!("# T\n## S\n{}", SCENE.replace(from, to))).unwrap_err();
        assert!(error.starts_with(start), "{error}");
    }
    assert!(read("a.md", "").is_err() && read("a.md", "# Only a title").is_err());
}

#[test]
fn an_authors_markup_stays_text() {
    let text =
        "<img src=x>\n\nA <img src=x> $\\text{<img src=x>}$ $a <img b$\n\n### Head {onclick=x}";
    let html = with_text(text).unwrap().steps.remove(0).text;
    assert!(
        !html.contains("<img") && !html.contains("onclick"),
        "{html}"
    );
}

#[test]
fn a_button_changes_only_its_own_keys() {
    let document = link::decode("p=0,0;1,2;2,-1;3,0&m=2&method=paper&lesson=a.b").unwrap();
    let line = changed(&document, "m=1").unwrap();
    assert_eq!(
        (line.options, &line.extra),
        (document.options.with_degree(1), &document.extra)
    );
    assert_eq!(changed(&document, "elevate").unwrap().curve.degree(), 4);
}
