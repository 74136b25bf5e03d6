//! Telling inputs apart, and the formats that hold a whole document. Those under `frozen/` are as
//! released: never edit them.

use diskbez::Point;
use diskbez_io::table::Answer;
use diskbez_io::{Document, Error, ErrorKind, Opened, json, link, open, storage};

const LINK: &str = "v=1&p=0,0,0.5,1;1,2,0,3;2,-1.25,1,0.5;3,0,0.25,1&m=2&c=1,-1&method=paper\
                    &title=%3CB%C3%A9zier%3E%20%26%20%22co%22&view=1.5,0.25,6,4";
const SAVED: &str = include_str!("frozen/saved-1.json");
const SCENE: &str = include_str!("frozen/scene-1.svg");
const STORED: &str = include_str!("frozen/storage-1.json");
const SHAPE_RESULT: &str = include_str!("frozen/result-map-1.json");

fn opened(text: &str) -> Result<Opened, Error> {
    open(text.as_bytes(), &Answer::default())
}

fn document(text: &str) -> Document {
    let Ok(Opened::Document(mut document)) = opened(text) else {
        panic!("{text}: {:?}", opened(text))
    };
    document.extra.sort();
    document
}

#[test]
fn version_1_of_each_format_opens_as_the_same_document() {
    let expected = document(LINK);
    assert_eq!(expected.title().unwrap(), "<Bézier> & \"co\"");
    let view = expected.view().unwrap();
    assert_eq!(
        (view.centre, view.size),
        (Point::new(1.5, 0.25), Point::new(6.0, 4.0))
    );

    let shortcut = format!("[InternetShortcut]\r\nURL=https://example.org/#{LINK}\r\n");
    let edited = format!(
        "\n<?xml version=\"1.0\"?><!-- data-diskbez-link=\"x\" -->{}",
        SCENE.replace("&amp;", "&#38;").replace('"', "'")
    );
    for text in [SAVED, SCENE, &shortcut, &edited] {
        assert_eq!(document(text), expected);
    }
    assert_eq!(json::write_document(&expected), SAVED.replace('\r', ""));
    assert_eq!(json::read_curve(SAVED).unwrap(), expected.curve);

    let entry = storage::read(STORED).unwrap();
    assert_eq!((entry.saved, &entry.document), (1.7e12, &expected));
    assert_eq!(storage::write(&expected, 1.7e12), STORED.trim_end());
}

#[test]
fn version_1_of_a_result_keeps_its_map() {
    let map = json::read_result(SHAPE_RESULT).unwrap().map.unwrap();
    assert_eq!(map.eval(0.5), 0.3125);
}

#[test]
fn a_newer_version_of_each_format_is_named_as_such() {
    for error in [
        opened(&LINK.replace("v=1", "v=2")).unwrap_err(),
        opened(&SAVED.replace("\"version\": 1", "\"version\": 2")).unwrap_err(),
        opened(&SHAPE_RESULT.replacen('{', "{\"version\": 2, ", 1)).unwrap_err(),
        opened(&SCENE.replace("version=\"1\"", "version=\"2\"")).unwrap_err(),
        opened(&SCENE.replace("v=1", "v=2")).unwrap_err(),
        storage::read(r#"{"version": 2, "other": "layout"}"#).unwrap_err(),
    ] {
        assert_eq!(error.kind(), ErrorKind::NewerVersion, "{error}");
        assert!(error.to_string().contains("update diskbez"), "{error}");
    }
}

#[test]
fn drawings_are_left_for_conversion() {
    for text in [
        "  0\r\nSECTION\r\n  2\r\nHEADER",
        "999\nmade by hand\n0\nSECTION",
        "0\rSECTION\r2\rHEADER",
        "AutoCAD Binary DXF\r\n\x1a\0",
        "<?xml version=\"1.0\"?><svg><path d=\"M0 0L1 1\"/></svg>",
        r#"{"shape": {"type": "curve"}}"#,
        r#"{"degree": 2, "controlPoints": [], "knots": []}"#,
        "[\n{\"degree\": 1,\n\"controlPoints\": [[0, 0], [1, 1]],\n\"knots\": [0, 0, 1, 1]}]",
    ] {
        assert_eq!(opened(text), Ok(Opened::Drawing), "{text}");
    }
    assert!(matches!(
        opened("{{0, 0}, {1, 2}, {2, 0}}"),
        Ok(Opened::Curve { .. })
    ));
}

#[test]
fn faults_name_their_place() {
    for (text, words) in [
        (SAVED.replace("\"2\"", "\"7\""), "line 7: degree"),
        (
            SAVED.replace("paper", "best"),
            "line 7: field settings.method",
        ),
        (LINK.replace("6,4", "6,0"), "field view"),
        (SCENE[..220].to_owned(), "export it again"),
        ("https://example.org/".to_owned(), "no control disks"),
        (
            r#"[{"points": [[0, 0], [1, 2]]}, {"points": [[5, 0], [6, 2]]}]"#.to_owned(),
            "a list of curves",
        ),
        ("PK\x03\x04".to_owned(), "save the sheet as CSV"),
    ] {
        let error = opened(&text).unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn a_list_of_one_curve_opens_as_that_curve() {
    let curve = r#"{"points": [[0, 0], [1, 2], [3, 0]], "weights": [1, 2, 1]}"#;
    assert_eq!(
        opened(&format!("[{curve}]\n")).unwrap(),
        opened(curve).unwrap()
    );
}

#[test]
fn a_title_is_one_short_line() {
    let mut document = link::decode(&format!(
        "p=0,0;1,1;2,0&title=%20a%0Ab%00{}",
        "c".repeat(500)
    ))
    .unwrap();
    let title = document.title().unwrap();
    assert!(title.starts_with("a b c") && title.len() == Document::MAX_TITLE);
    document.set_title(" \n");
    assert!(document.extra.is_empty());
}
