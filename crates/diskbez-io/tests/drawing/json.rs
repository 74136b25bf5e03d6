use diskbez_io::ErrorKind;
use diskbez_io::drawing::Format;

use crate::support::*;

const GEOMDL: &str = r#"{"shape": {"type": "curve", "data": [{"degree": 2, "knotvector": [0, 0, 0, 1, 1, 1],
    "control_points": {"points": [[1, 0], [1, 1], [0, 1]], "weights": [1, 1, 2]}}]}}"#;
const VERB: &str = r#"{"degree": 2, "knots": [0, 0, 0, 1, 1, 1], "controlPoints": [[1, 0, 1], [1, 1, 1], [0, 2, 2]]}"#;

#[test]
fn verbs_points_are_weighted_and_geomdls_are_not() {
    let in_space = VERB.replace(
        "[1, 0, 1], [1, 1, 1], [0, 2, 2]",
        "[1, 0, 3, 1], [1, 1, 3, 1], [0, 2, 6, 2]",
    );
    let curve_file = r#"{"points": [[1, 0], [1, 1], [0, 1]], "weights": [1, 1, 2]}"#;
    for file in [
        GEOMDL,
        VERB,
        &in_space,
        &format!("[{VERB}]").replace(": 2,", ": 2.0,"),
        curve_file,
    ] {
        assert!(
            samples(&read(file).elements[0]).all(|point| (point.length() - 1.0).abs() < 1e-15),
            "{file}"
        );
    }
}

#[test]
fn faults_name_their_field() {
    for (file, cause) in [
        (GEOMDL.replace("weights", "weigths"), "weigths"),
        (
            GEOMDL.replace("1, 1, 2]", "1, 0, 2]"),
            "shape.data[0]: weights[1]",
        ),
        (GEOMDL.replace("[0, 0, 0, 1", "[0, 0, 1"), "knots"),
        (GEOMDL.replace("curve", "surface"), "`surface`"),
        (GEOMDL.replace("[1, 1],", "[1, 1, 0],"), "control point 1"),
        (VERB.replace("[1, 0, 1]", "[1, 0, 0]"), "controlPoints[0]"),
        ("{}".to_owned(), "holds no curve"),
        ("5,10\n15,25\n".to_owned(), "no degree and no knots"),
        (format!("// note\n{VERB}"), "no comments"),
        (VERB.replace(": 2,", ": 2.5,"), "whole number"),
        (String::new(), "empty"),
    ] {
        let error = refusal(file).to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn version_1_of_our_own_json_is_kept() {
    let frozen = include_str!("../frozen/conversion-1.json");
    let source = r#"<svg width="2mm" height="2mm" viewBox="0 0 4 4"><path id="a" d="M0 0Q1 2 3 0" stroke="red"/><text/></svg>"#;
    assert_eq!(write(source, Format::Json).text, frozen);
    let again = read(frozen);
    assert_eq!(again.elements[0].path, read(source).elements[0].path);
    assert!(again.y_down && again.unit.unwrap().millimetres() == 0.5);
    assert_eq!(
        refusal(frozen.replace(r#""version":1"#, r#""version":2"#)).kind(),
        ErrorKind::NewerVersion
    );
}
