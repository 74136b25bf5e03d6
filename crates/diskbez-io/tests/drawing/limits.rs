use diskbez_io::ErrorKind;
use diskbez_io::drawing::limits::{MAX_BYTES, MAX_NESTING};

use crate::support::*;

fn blocks(depth: usize, copies: usize) -> String {
    let level = |level: usize| {
        format!(
            "0 BLOCK 2 b{} {} 0 ENDBLK ",
            level + 1,
            format!("0 INSERT 2 b{level} ").repeat(copies)
        )
    };
    let levels: String = (1..depth).map(level).collect();
    let blocks = format!("0 BLOCK 2 b1 0 CIRCLE 10 0 20 0 40 1 0 ENDBLK {levels}");
    dxf_with("", &blocks, &format!("0 INSERT 2 b{depth}"))
}

fn groups(depth: usize) -> String {
    svg(&format!(
        r#"{}<circle r="1"/>{}"#,
        "<g>".repeat(depth - 1),
        "</g>".repeat(depth - 1)
    ))
}

#[track_caller]
fn assert_too_large(file: impl AsRef<[u8]>, what: &str) {
    let error = refusal(file);
    assert_eq!(error.kind(), ErrorKind::TooLarge, "{error}");
    assert!(error.to_string().contains(what), "{error}");
}

#[test]
fn nesting_is_read_up_to_its_limit() {
    assert_eq!(read(blocks(MAX_NESTING, 1)).elements.len(), 1);
    assert_eq!(read(groups(MAX_NESTING - 1)).elements.len(), 1);
    for depth in [MAX_NESTING + 1, 20_000] {
        assert_too_large(blocks(depth, 1), "nesting");
        assert_too_large(groups(depth), "nesting");
    }
}

#[test]
fn a_small_file_with_a_vast_expansion_is_refused() {
    assert_too_large(blocks(30, 10), "entities");
    let grid = "0 INSERT 2 empty 70 1e300 71 32767 44 1 45 1";
    assert_too_large(dxf_with("", "0 BLOCK 2 empty 0 ENDBLK", grid), "entities");
    let level = |level: usize| {
        format!(
            r#"<g id="g{}">{}</g>"#,
            level + 1,
            format!(r##"<use href="#g{level}"/>"##).repeat(10)
        )
    };
    assert_too_large(svg(&(0..30).map(level).collect::<String>()), "entities");
    let long = format!(r#"<path id="p" d="M0 0{}"/>"#, "h1v1".repeat(10_000));
    assert_too_large(
        svg(&(long + &r##"<use href="#p"/>"##.repeat(101))),
        "control points",
    );
    let entity = format!("<!DOCTYPE svg [<!ENTITY a '{}'>]>", "x".repeat(100_000));
    assert_too_large(entity + &svg(&"&a;".repeat(100_000)), "bytes");
}

#[test]
fn a_selector_that_backtracks_without_end_is_refused() {
    let sheet = format!("<style>x {} {{ fill: red }}</style><g>", "g ".repeat(30));
    assert_too_large(groups(90).replacen("<g>", &sheet, 1), "styling");
}

#[test]
fn a_file_over_the_size_limit_is_refused() {
    assert_too_large(vec![0; MAX_BYTES + 1], "bytes");
}

#[test]
fn no_damage_to_a_file_makes_a_reader_panic() {
    let files = [
        dxf_with("0 LAYER 2 a 62 1", "0 BLOCK 2 b 0 ARC 10 0 20 0 40 1 50 0 51 90 0 ENDBLK",
            "0 INSERT 2 b 41 2 0 LWPOLYLINE 70 1 10 0 20 0 42 2 10 1 20 1 0 ELLIPSE 10 0 20 0 11 1 21 0 40 1 41 1 42 2
             0 SPLINE 70 1 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 41 2 10 1 20 1 10 2 20 0 0 SPLINE 70 1 11 0 21 0 11 1 21 1"),
        svg(r##"<path id="a" d="M 0 0 A 2 1 9 1 0 3 3 S 1 2 3 4 z"/><use href="#a" transform="scale( 2 )"/><rect width=" 4 " height="2" rx=" 1 "/>"##),
    ];
    let odd = [
        "0", "-1", "1", "2", "3", "1e308", "-1e308", "1e-320", "99", "10", "40", "", "é",
    ];
    let mut random = fastrand::Rng::with_seed(6);
    let mut accepted = 0;
    for (file, gap) in files.iter().zip(["\n", " "]).cycle().take(4000) {
        let mut words: Vec<&str> = file.split(gap).collect();
        for _ in 0..random.usize(1..4) {
            let at = random.usize(..words.len());
            words[at] = odd[random.usize(..odd.len())];
        }
        accepted += usize::from(diskbez_io::drawing::read(words.join(gap).as_bytes(), "").is_ok());
    }
    assert!((200..3800).contains(&accepted), "{accepted}");
}

#[test]
fn only_a_tags_own_attributes_count_toward_their_limit() {
    let pairs: String = (0..1001).map(|index| format!(" a{index}='>'")).collect();
    assert_too_large(svg(&format!("<line{pairs}/>")), "attributes");
    let notes = format!(r#"<desc>{pairs}</desc><line x2="1" data-source="{pairs}"/>"#);
    assert_eq!(read(svg(&notes)).elements.len(), 1);
}

#[test]
fn markup_that_would_take_many_times_its_size_in_memory_is_refused() {
    let declarations = "a:b;".repeat(1_000_001);
    for (body, what) in [
        ("=".repeat(8_000_001), "attributes"),
        (format!("<g style='{declarations}'/>"), "declarations"),
        (
            format!("<style>g{{{declarations}}}</style>"),
            "declarations",
        ),
        (
            format!("<style>{}g{{a:b}}</style>", "g ".repeat(1 << 21)),
            "selectors",
        ),
    ] {
        assert_too_large(svg(&body), what);
    }
}
