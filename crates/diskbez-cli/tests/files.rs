//! What `diskbez reduce` reads and writes besides JSON: tables, links and pictures.

use std::fs;
use std::process::{Command, Output};

use diskbez_io::json;
use tempfile::TempDir;

const LINK: &str =
    "#v=1&p=0,0,0.5,1;1,2,0,3;2,-1.25,1,0.5;3,0,0.25,1&m=2&c=1,-1&method=paper&title=Wave";

/// A scratch folder to run the command in.
struct Desk(TempDir);

impl Desk {
    fn with(files: &[(&str, &str)]) -> Self {
        let desk = Self(TempDir::new().unwrap());
        for (name, text) in files {
            fs::write(desk.0.path().join(name), text).unwrap();
        }
        desk
    }

    fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_diskbez"));
        command
            .arg("reduce")
            .args(arguments.split_whitespace())
            .current_dir(self.0.path())
            .env_remove("DISKBEZ_URL");
        command
    }

    fn printed(&self, arguments: &str) -> String {
        let Output {
            status,
            stdout,
            stderr,
        } = self.command(arguments).output().unwrap();
        assert!(
            status.success(),
            "{arguments}: {}",
            String::from_utf8_lossy(&stderr)
        );
        String::from_utf8(stdout).unwrap()
    }

    fn refusal(&self, arguments: &str, status: i32) -> String {
        let output = self.command(arguments).output().unwrap();
        assert_eq!(output.status.code(), Some(status), "{arguments}");
        String::from_utf8(output.stderr).unwrap()
    }

    fn read(&self, name: &str) -> String {
        fs::read_to_string(self.0.path().join(name)).unwrap()
    }
}

#[test]
fn each_flag_that_a_question_offers_answers_it() {
    let desk = Desk::with(&[
        ("rows.txt", "0,0,1\n4,8,4\n2,0,1\n"),
        ("named.csv", "X;Y;Weight\n0;0;1\n1;2;4\n2;0;1"),
    ]);
    let question = desk.refusal("rows.txt -m 1", 1);
    let flags: Vec<String> = question
        .lines()
        .skip(1)
        .map(|line| {
            line.split_whitespace()
                .take(2)
                .collect::<Vec<_>>()
                .join(" ")
        })
        .collect();
    assert_eq!(
        flags,
        ["--columns x,y,w", "--columns x,y,r", "--columns wx,wy,w"]
    );
    let links: Vec<String> = flags
        .iter()
        .map(|flag| desk.printed(&format!("rows.txt -m 1 --link {flag}")))
        .collect();
    for (link, disk) in links.iter().zip([";4,8,0,4;", ";4,8,4,1;", ";1,2,0,4;"]) {
        assert!(link.contains(disk), "{link}");
    }
    assert_eq!(desk.printed("named.csv -m 1 --link"), links[2]);
    assert!(
        desk.refusal("rows.txt -m 1 --columns x,y", 1)
            .contains("3 columns")
    );
    assert!(
        desk.refusal("rows.txt -m 1 --columns x,q", 2)
            .contains("`q`")
    );
}

#[test]
fn a_link_brings_its_settings_and_flags_replace_them() {
    let desk = Desk::with(&[]);
    assert_eq!(desk.printed(&format!("{LINK} --link")), format!("{LINK}\n"));
    assert_eq!(
        desk.printed(&format!(
            "https://example.org/a/{LINK} --link --method fit --title New"
        ))
        .trim(),
        format!(
            "https://example.org/a/{}",
            LINK.replace("paper", "fit").replace("Wave", "New")
        ),
    );
    let with_setting = |arguments: &str| {
        desk.command(arguments)
            .env("DISKBEZ_URL", "https://example.org/set/")
            .output()
            .unwrap()
            .stdout
    };
    assert!(with_setting(&format!("{LINK} --link")).starts_with(b"https://example.org/set/#v=1"));
    assert!(
        with_setting(&format!(
            "{LINK} --link --base-url https://example.org/#old"
        ))
        .starts_with(b"https://example.org/#v=1")
    );
}

#[test]
fn each_kind_of_file_is_written_and_those_with_a_curve_open_again() {
    let desk = Desk::with(&[("out.SVG", "an older file")]);
    let printed = desk.printed(&format!(
        "{LINK} --json -o out.SVG -o out.png -o out.tex -o out.json -o out.csv"
    ));
    assert_eq!(fs::read_dir(desk.0.path()).unwrap().count(), 5);
    assert_eq!(
        json::read_result(&desk.read("out.json")),
        json::read_result(&printed)
    );
    assert_eq!(desk.printed("out.SVG --link").trim(), LINK);
    assert_eq!(
        desk.printed("out.csv -m 1 --link"),
        desk.printed("out.json -m 1 --link")
    );
    assert!(desk.read("out.tex").contains("{Wave};"));

    let png = tiny_skia::Pixmap::load_png(desk.0.path().join("out.png")).unwrap();
    assert_eq!(png.width(), 1920);
    // The original's ink, the reduced curve's, and the caption's.
    for ink in [[0x21, 0x60, 0xD4], [0xB8, 0x5C, 0x00], [0x1C, 0x23, 0x30]] {
        assert!(
            png.data()
                .chunks(4)
                .filter(|pixel| pixel[..3] == ink)
                .count()
                > 500,
            "{ink:?}"
        );
    }
}

#[test]
fn nothing_is_written_over_the_input_or_after_a_failure() {
    let rows = "0,0\n1,2\n2,0\n";
    let desk = Desk::with(&[("in.csv", rows), ("old.svg", "kept")]);
    fs::hard_link(
        desk.0.path().join("in.csv"),
        desk.0.path().join("alias.csv"),
    )
    .unwrap();
    for name in ["in.csv", "./in.csv", "alias.csv"] {
        assert!(
            desk.refusal(&format!("in.csv -m 1 -o old.svg -o {name}"), 1)
                .contains("never written over")
        );
    }
    let input = fs::File::open(desk.0.path().join("in.csv")).unwrap();
    assert!(
        !desk
            .command("- -m 1 -o in.csv")
            .stdin(input)
            .output()
            .unwrap()
            .status
            .success()
    );
    desk.refusal("in.csv -m 5 -o old.svg", 1);
    assert!(
        desk.refusal("in.csv -m 1 -o absent/new.svg", 1)
            .contains("folder does not exist")
    );
    assert!(desk.refusal("in.csv -m 1 -o new.pdf", 2).contains(".svg"));
    assert_eq!(
        (desk.read("in.csv"), desk.read("old.svg")),
        (rows.into(), "kept".into())
    );
}
