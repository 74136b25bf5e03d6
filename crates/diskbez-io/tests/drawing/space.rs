//! Curves in other planes and in none, and keeping the parameter.

use diskbez_io::ErrorKind;
use diskbez_io::drawing::{self, DxfVersion, Format, Input, Outcome, ReadOptions, Reason, Request};
use diskbez_io::space::AnyCurve;
use serde_json::{Value, json};

use crate::support::{dxf, dxf_with, refusal, skipped, svg, tags};

const KNOTS: &str = "71 4 40 2 40 2 40 2 40 2 40 2 40 7 40 7 40 7 40 7 40 7";
const FLOOR: &str = "0 CIRCLE 10 0 20 0 40 5";
/// An L that stands in the XZ plane, with its foot to the right.
const LETTER: &str = "0 LINE 10 0 20 3 30 20 11 0 21 3 31 0 0 LINE 10 0 20 3 30 0 11 10 21 3 31 0";

/// A quartic from the origin to (40, 0, 0), which bulges along y and z by these.
fn quartic(y: [f64; 3], z: [f64; 3]) -> String {
    let inner = (0..3).map(|i| format!(" 10 {} 20 {} 30 {}", 10 * i + 10, y[i], z[i]));
    let inner: String = inner.collect();
    format!("0 SPLINE {KNOTS} 10 0 20 0 30 0{inner} 10 40 20 0 30 0")
}

fn upright() -> String {
    quartic([0.0; 3], [20.0, -5.0, 25.0])
}

fn twisted() -> String {
    quartic([20.0, 0.0, -20.0], [20.0, -5.0, 25.0])
}

fn attempt(
    file: &str,
    format: Format,
    set: impl Fn(&mut Request),
) -> Result<Outcome, diskbez_io::Error> {
    let mut request = Request::default();
    request.tolerance = Some(0.01);
    set(&mut request);
    request.run(Input::new(file.as_bytes(), "sample"), format)
}

#[track_caller]
fn run(file: &str, format: Format, set: impl Fn(&mut Request)) -> Outcome {
    attempt(file, format, set).unwrap()
}

fn text(outcome: &Outcome) -> &str {
    str::from_utf8(&outcome.file.as_ref().unwrap().0).unwrap()
}

fn as_json(file: &str, set: impl Fn(&mut Request)) -> Value {
    serde_json::from_str(text(&run(file, Format::Json, set))).unwrap()
}

/// Where the parameter starts and ends on the first path.
fn range(result: &Value) -> [f64; 2] {
    let pieces = result["paths"][0]["pieces"].as_array().unwrap();
    [
        &pieces[0]["range"][0],
        &pieces[pieces.len() - 1]["range"][1],
    ]
    .map(|t| t.as_f64().unwrap())
}

#[test]
fn a_drawing_in_one_plane_is_laid_flat_the_natural_way_up() {
    let from_behind = "0 LWPOLYLINE 38 3 10 0 20 20 10 0 20 0 10 -10 20 0 210 0 220 1 230 0";
    let side = "0 POLYLINE 70 8 0 VERTEX 10 4 20 0 30 20 0 VERTEX 10 4 20 0 30 0 0 VERTEX 10 4 20 10 30 0 0 SEQEND";
    let sloping = "0 LINE 10 0 20 20 30 0 11 0 21 0 31 0 0 LINE 10 0 20 0 30 0 11 8 21 0 31 6";
    for entities in [LETTER, from_behind, side, sloping] {
        let outcome = run(&dxf(entities), Format::Svg, |request| request.join = true);
        let written = text(&outcome);
        assert!(written.contains(r#"d="M 0,-20 L 0,0 L 10,0""#), "{written}");
        assert!(
            outcome.notes[0].contains("laid flat"),
            "{:?}",
            outcome.notes
        );
        assert!(outcome.rewritten(Format::Dxf).is_none());
    }
}

#[test]
fn what_an_output_cannot_hold_is_named_with_its_remedy() {
    let file = dxf(&format!("{FLOOR} {} {}", upright(), twisted()));
    let named =
        |format, set: fn(&mut Request)| skipped(&run(&file, format, set).conversion.drawing);
    assert_eq!(
        named(Format::Svg, |_| ()),
        [
            "1 SPLINE: it is not in the plane that the SVG shows; write DXF or JSON to keep it",
            "1 SPLINE: it lies in no plane, and SVG is flat; write DXF or JSON to keep it"
        ]
    );
    let for_arcs = named(Format::Dxf, |request| request.arcs = true);
    assert!(for_arcs.len() == 1 && for_arcs[0].contains("has no arcs"));
    for format in [Format::Dxf, Format::Geomdl, Format::Json] {
        assert!(named(format, |_| ()).is_empty());
    }
    assert!(
        run(&file, Format::Dxf, |_| ())
            .conversion
            .write(Format::Svg)
            .is_err()
    );
    let alone = attempt(&dxf(&twisted()), Format::Svg, |_| ()).unwrap_err();
    assert!(alone.to_string().contains("SVG is flat"), "{alone}");
    let stacked = run(&dxf(&format!("{FLOOR} {FLOOR} 30 4")), Format::Svg, |_| ());
    assert!(stacked.notes[0].contains("parallel planes up to 4 apart"));
}

#[test]
fn a_flat_curve_keeps_its_plane_and_its_ends() {
    let file = dxf(&quartic([6.0, -1.5, 7.5], [8.0, -2.0, 10.0]));
    let path = &as_json(&file, |_| ())["paths"][0];
    assert_eq!(path["normal"], json!([0.0, -0.8, 0.6]));
    let pieces = path["pieces"].as_array().unwrap();
    assert_eq!(pieces[0]["points"][0], json!([0.0, 0.0, 0.0]));
    assert_eq!(
        pieces[pieces.len() - 1]["points"][3],
        json!([40.0, 0.0, 0.0])
    );
    assert!(pieces[0]["range"].is_null());
    let arcs = run(&file, Format::Dxf, |request| {
        request.dxf_version = DxfVersion::R12
    });
    assert!(text(&arcs).contains("210\n0\n220\n-0.8\n230\n0.6\n"));
}

#[test]
fn a_tube_in_a_tilted_plane_grows_only_by_the_error() {
    let file = r#"{"points": [[0, 0, 0], [5, 6, 8], [9, -3, -4], [15, 3, 4], [20, 0, 0]], "radii": [2, 2, 2, 2, 2]}"#;
    let result = as_json(file, |_| ());
    let radius = result["paths"][0]["pieces"][0]["radii"][0]
        .as_f64()
        .unwrap();
    assert!((2.0..=2.01).contains(&radius), "{radius}");
}

#[test]
fn each_contour_is_joined_in_its_own_plane() {
    let base = "0 LINE 10 0 20 0 30 0 11 40 21 0 31 0";
    let side = "0 LINE 10 90 20 0 30 0 11 90 21 9 31 0 0 LINE 10 90 20 9 30 0 11 90 21 4 31 7
                0 LINE 10 90 20 0 30 0 11 90 21 4 31 7";
    let file = dxf(&format!("{base} {side} {FLOOR} {}", upright()));
    for preserve in [false, true] {
        let outcome = run(&file, Format::Dxf, |own| {
            (own.join, own.preserve) = (true, preserve)
        });
        let joining = outcome.conversion.drawing.joining.unwrap();
        assert_eq!((joining.paths_after, joining.open), (3, vec![]));
    }
    let file = dxf(&format!("{base} {}", twisted()));
    let outcome = run(&file, Format::Dxf, |request| request.join = true);
    let open = outcome.conversion.drawing.joining.unwrap().open;
    let reasons: Vec<_> = open
        .iter()
        .flat_map(|own| own.ends)
        .map(|end| end.reason)
        .collect();
    assert_eq!(reasons, [Reason::Plane; 4]);
    assert!(
        open[1]
            .to_string()
            .starts_with("from (0, 0, 0) to (40, 0, 0)")
    );
}

#[test]
fn lines_in_space_are_a_polyline_unless_their_parameter_is_asked_for() {
    let file = dxf(&twisted());
    for (preserve, version) in [(false, DxfVersion::R12), (true, DxfVersion::Auto)] {
        let outcome = run(&file, Format::Dxf, |request| {
            (request.degree, request.preserve, request.dxf_version) = (Some(1), preserve, version)
        });
        let back = as_json(text(&outcome), |_| ());
        assert_eq!(back["paths"][0]["kind"], "POLYLINE");
        assert_eq!(
            (&back["version"], &back["max_error"]),
            (&json!(2), &json!(0.0))
        );
    }
    let timed = |request: &mut Request| (request.degree, request.keep_parameter) = (Some(1), true);
    let outcome = run(&file, Format::Dxf, timed);
    assert_eq!(range(&as_json(text(&outcome), timed)), [2.0, 7.0]);
}

#[test]
fn a_block_in_space_is_preserved_for_its_greatest_stretch() {
    let pieces = |scale: &str| {
        let block = format!("0 BLOCK 2 b {} {} 0 ENDBLK", upright(), twisted());
        let file = dxf_with("", &block, &format!("0 INSERT 2 b {scale} 0 TEXT 1 kept"));
        let outcome = run(&file, Format::Dxf, |request| request.preserve = true);
        assert!(text(&outcome).contains(&tags("0 TEXT 1 kept")));
        assert!(outcome.conversion.drawing.skipped.is_empty());
        let counts = outcome.conversion.drawing.elements.iter();
        counts
            .map(|own| own.path_in_space().unwrap().pieces().len())
            .collect::<Vec<_>>()
    };
    let (plain, tall) = (pieces(""), pieces("43 1000"));
    assert!(
        plain[0] < tall[0] && plain[1] < tall[1],
        "{plain:?} {tall:?}"
    );
}

#[test]
fn each_source_has_its_own_parameter() {
    let timed = |request: &mut Request| (request.keep_parameter, request.join) = (true, true);
    let quarter = std::f64::consts::FRAC_PI_2;
    let level = quartic([20.0, -5.0, 25.0], [0.0; 3]);
    let cases = [
        (dxf(&level), [2.0, 7.0]),
        (
            dxf(&format!("{level} 0 LINE 10 50 20 0 11 40 21 0")),
            [2.0, 8.0],
        ),
        (
            dxf("0 ARC 10 0 20 0 40 9 50 90 51 180"),
            [quarter, 2.0 * quarter],
        ),
        (
            dxf("0 ELLIPSE 10 0 20 0 11 9 21 0 40 0.5 41 1 42 3"),
            [1.0, 3.0],
        ),
        (svg(r#"<path d="M0,0 H9 Q20,0 20,9"/>"#), [0.0, 2.0]),
        ("x,y\n0,0\n1,3\n2,-1\n3,4\n5,0".to_owned(), [0.0, 1.0]),
    ];
    for (file, expected) in cases {
        let result = as_json(&file, timed);
        assert_eq!(result["version"], 1);
        // Our own JSON hands it on.
        for [from, to] in [range(&result), range(&as_json(&result.to_string(), timed))] {
            assert!(
                (from - expected[0]).hypot(to - expected[1]) < 1e-14,
                "{file}"
            );
        }
    }
}

#[test]
fn a_kept_parameter_flattens_no_height() {
    let file = r#"{"points": [[0, 0, 0], [1, 2, 0], [2, 0, 0], [3, 2, 0], [4, 0, 0.001]]}"#;
    let end = |keeps: bool| {
        let result = as_json(file, |request| request.keep_parameter = keeps);
        result["paths"][0]["pieces"]
            .as_array()
            .unwrap()
            .last()
            .unwrap()["points"][3]
            .clone()
    };
    assert_eq!(
        [end(true), end(false)],
        [json!([4.0, 0.0, 0.001]), json!([4.0, 0.0, 0.0])]
    );
}

#[test]
fn options_that_contradict_a_kept_parameter_are_refused() {
    let cases: [(fn(&mut Request), _); 5] = [
        (|own| own.arcs = true, "`arcs` gives none"),
        (|own| own.dxf_version = DxfVersion::R12, "r12 has none"),
        (|own| own.continuity = Some(3), "give 1 or 2"),
        (
            |own| (own.continuity, own.degree) = (Some(2), Some(2)),
            "3 or more",
        ),
        (|own| own.preserve = true, "no place for a parameter"),
    ];
    for (set, words) in cases {
        let error = attempt(&svg(r#"<circle r="5"/>"#), Format::Svg, |request| {
            request.keep_parameter = true;
            set(request)
        });
        let error = error.unwrap_err().to_string();
        assert!(error.contains(words), "{error}");
    }
}

#[test]
fn the_default_tolerance_counts_the_height() {
    let file = dxf(&format!("{FLOOR} 0 LINE 10 0 20 0 11 0 21 0 31 5000"));
    let outcome = run(&file, Format::Dxf, |request| request.tolerance = None);
    assert_eq!(outcome.conversion.settings.tolerance, 0.1);
    assert_eq!(outcome.conversion.drawing.elements.len(), 2);
}

#[test]
fn the_planar_calls_never_give_a_shadow() {
    let file = dxf(&twisted());
    assert!(refusal(&file).to_string().contains("leaves the XY plane"));
    let drawing = drawing::read_with(file.as_bytes(), "", &ReadOptions::default()).unwrap();
    assert!(drawing.one_curve().is_err());
    let one = drawing.one_any_curve().unwrap();
    assert!(matches!(one.curve, AnyCurve::Space(curve) if curve.points()[1].z == 20.0));
    assert!(one.warnings.is_empty());
    let result = run(&file, Format::Json, |_| ()).conversion;
    let element = &result.drawing.elements[0];
    assert!(!element.is_level() && element.convert(&result.settings).is_err());
}

#[test]
fn version_2_of_our_own_json_is_kept() {
    let frozen = include_str!("../frozen/conversion-2.json");
    let old: Value = serde_json::from_str(frozen).unwrap();
    let new = as_json(frozen, |request| request.keep_parameter = true);
    assert_eq!(
        (&new["version"], new["paths"].as_array().unwrap().len()),
        (&json!(2), 3)
    );
    for index in 0..3 {
        let pieces = |result: &Value| result["paths"][index]["pieces"].as_array().unwrap().clone();
        assert_eq!(pieces(&old).len(), pieces(&new).len());
        for (old, new) in pieces(&old).iter().zip(pieces(&new)) {
            assert_eq!(old["points"], new["points"]);
            assert!(old["range"].is_null() || old["range"] == new["range"]);
        }
    }
    let fault = |from: &str, to: &str| {
        assert!(frozen.contains(from));
        attempt(&frozen.replacen(from, to, 1), Format::Json, |_| ()).unwrap_err()
    };
    assert_eq!(
        fault(r#""version":2"#, r#""version":3"#).kind(),
        ErrorKind::NewerVersion
    );
    let backwards = fault(r#""range":[2.0,"#, r#""range":[9.0,"#);
    assert_eq!(backwards.field(), Some("paths[0].pieces[0].range"));
    assert_eq!(
        fault(r#""y_down":false"#, r#""y_down":true"#).field(),
        Some("y_down")
    );
}

#[test]
fn a_path_that_mixes_dimensions_is_refused_by_its_piece() {
    let pieces = r#"[{"points": [[0, 0, 0], [1, 1, 0]]}, {"points": [[1, 1], [2, 0]]}]"#;
    let error = refusal(format!(r#"{{"paths": [{{"pieces": {pieces}}}]}}"#));
    assert_eq!(error.field(), Some("paths[0].pieces[1]"));
}
