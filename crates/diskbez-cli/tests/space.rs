//! `reduce`, `verify` and `compare` on curves in space, run as a user runs them.

mod support;

use std::fs;

use diskbez::space::{self, BallCurve, Point3};
use diskbez::{Method, Options, examples};
use diskbez_io::json;
use diskbez_io::space::AnyCurve;
use serde_json::Value;
use support::run;

const FLIGHT: &str = "../../examples/flight.json";
const ARCH: &str = "v=2&p=0,0;1,0;2,0&z=0;2;0&m=1";

fn succeed(arguments: &str, input: &str) -> String {
    let output = run(arguments, input);
    assert!(output.status.success(), "{arguments}: {output:?}");
    String::from_utf8(output.stdout).unwrap()
}

fn refusal(arguments: &str, input: &str) -> String {
    let output = run(arguments, input);
    assert_eq!(output.status.code(), Some(1), "{arguments}");
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

fn parsed(arguments: &str, input: &str) -> Value {
    serde_json::from_str(&succeed(&format!("{arguments} --json"), input)).unwrap()
}

fn ball_curve(text: &str) -> BallCurve {
    match diskbez_io::space::read_curve(text).unwrap() {
        AnyCurve::Space(curve) => curve,
        AnyCurve::Plane(_) => panic!("{text} is planar"),
    }
}

fn flight() -> BallCurve {
    ball_curve(&fs::read_to_string(FLIGHT).unwrap())
}

#[test]
fn each_method_gives_the_librarys_result_which_verifies_and_is_its_row() {
    let flags = "--degree 5 --continuity 0,0";
    let rows = parsed(&format!("compare {FLIGHT} {flags}"), "");
    for (row, &method) in rows["rows"].as_array().unwrap().iter().zip(Method::ALL) {
        let result = succeed(
            &format!("reduce {FLIGHT} {flags} --method {method} --json"),
            "",
        );
        let expected = space::reduce(&flight(), &Options::new(5).with_method(method)).unwrap();
        assert_eq!(result, json::write_any_result(&expected, None));
        assert_eq!(ball_curve(&row["curve"].to_string()), expected.curve);
        assert!(succeed(&format!("verify {FLIGHT} -"), &result).starts_with("Proved"));
    }
}

#[test]
fn shape_follows_a_twisted_cubic_whatever_its_pace() {
    // (s, s², s³) with s = t², which no cubic follows at equal parameters.
    let choose = |n: u32, k: u32| {
        (0..k)
            .map(|i| f64::from(n) - f64::from(i))
            .zip(1..)
            .fold(1.0, |all, (top, bottom)| all * top / f64::from(bottom))
    };
    let point = |index| [2, 4, 6].map(|power| choose(index, power) / choose(6, power));
    let curve = serde_json::json!({"points": (0..=6).map(point).collect::<Vec<_>>()}).to_string();
    let [fit, shape] = ["fit", "shape"].map(|method| {
        parsed(
            &format!("reduce - -m 3 --polynomial --method {method}"),
            &curve,
        )
    });
    let reduced = ball_curve(&shape.to_string());
    for step in 0..=100 {
        let Point3 { x, y, z } = reduced.ball(f64::from(step) / 100.0).centre;
        assert!((y - x * x).hypot(z - x * x * x) < 1e-4);
    }
    assert!(fit["error"]["hausdorff"].as_f64() > Some(0.01));
    assert_eq!(shape["enclosure"]["proved"], true);
}

#[test]
fn a_shape_result_holds_the_original_only_under_its_map() {
    let result = succeed(&format!("reduce {FLIGHT} -m 6 --method shape --json"), "");
    assert!(succeed(&format!("verify {FLIGHT} -"), &result).contains("parameter map"));
    assert!(refusal(&format!("verify {FLIGHT} - --ignore-map"), &result).starts_with("Refuted"));
}

#[test]
fn a_planar_curve_gives_the_planar_result_at_z_0_and_turned() {
    let [.., example] = examples::paper();
    let planar = json::write_curve(&example.curve);
    let level = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0]].map(Point3::from);
    let slanted = [[2.0, 3.0, 6.0], [3.0, -6.0, 2.0]].map(|axis| Point3::from(axis) / 7.0);
    // The searches stop near their minima, at a place that rounding moves.
    for (method, figure, allowed) in [
        ("paper", "/error/rms", 1e-9),
        ("fit", "/error/rms", 1e-4),
        ("tight", "/enclosure/added_radius", 0.01),
        ("shape", "/error/hausdorff", 0.02),
        ("minimax", "/error/max", 0.001),
    ] {
        let reduce = |curve: &str| {
            parsed(
                &format!("reduce - -m 5 --continuity 1,1 --method {method}"),
                curve,
            )
        };
        let value = |result: &Value| result.pointer(figure).unwrap().as_f64().unwrap();
        let expected = value(&reduce(&planar));
        for [right, up] in [level, slanted] {
            let points: Vec<Point3> = (example.curve.points().iter())
                .map(|at| right * at.x + up * at.y)
                .collect();
            let curve = BallCurve::in_space(
                points,
                example.curve.weights().into(),
                example.curve.radii().into(),
            );
            let result = reduce(&json::write_any_curve(&curve.unwrap()));
            assert!(
                (value(&result) / expected - 1.0).abs() < allowed,
                "{method}"
            );
            let reduced = ball_curve(&result.to_string());
            assert!(
                reduced
                    .points()
                    .iter()
                    .all(|point| point.dot(right.cross(up)).abs() < 1e-6),
                "{method}"
            );
        }
    }
}

#[test]
fn a_tolerance_finds_the_lowest_degree_and_so_does_its_link() {
    let result = parsed(&format!("reduce {FLIGHT} -t 0.5"), "");
    assert!(result["error"]["max"].as_f64() <= Some(0.5));
    assert_eq!(result["optimality"]["lowest"]["proved"], true);
    let link = succeed(&format!("reduce {FLIGHT} -t 0.5 --link --orbit -45,20"), "");
    assert!(
        link.starts_with("#v=2&") && link.contains("&z=0;0;6;9;") && link.contains("&orbit=-45,20")
    );
    assert_eq!(parsed("reduce -", &link), result);
    let degree = ball_curve(&result.to_string()).degree();
    assert!(succeed("compare -", &link).starts_with(&format!("Degree 8 to {degree}")));
}

#[test]
fn every_file_that_is_written_holds_the_heights() {
    let folder = tempfile::tempdir().unwrap();
    let file = |ending: &str| {
        folder
            .path()
            .join(format!("out.{ending}"))
            .display()
            .to_string()
    };
    let outputs = ["json", "csv", "svg", "png", "tex"].map(|ending| format!("-o {}", file(ending)));
    let report = succeed(&format!("reduce {FLIGHT} -m 5 {}", outputs.join(" ")), "");
    let words = |line: &str| line.split_whitespace().collect::<Vec<_>>().join(" ");
    let lines: Vec<String> = report.lines().map(words).collect();
    assert_eq!(lines[2], "ball x y z radius weight");
    assert!(lines[8].starts_with("5 18.000 22.000 4.000 "), "{report}");
    for ending in ["json", "csv"] {
        succeed(&format!("verify {FLIGHT} {}", file(ending)), "");
    }
    assert_eq!(succeed(&format!("reduce {}", file("svg")), ""), report);
    let oblique = fs::read(file("png")).unwrap();
    succeed(
        &format!("reduce {FLIGHT} -m 5 --orbit side -o {}", file("png")),
        "",
    );
    assert_ne!(fs::read(file("png")).unwrap(), oblique);
    assert!(refusal("reduce p=0,0;1,2;2,0 --orbit top", "").contains("planar"));
}

#[test]
fn a_link_for_pieces_gives_pieces_in_space() {
    let link = format!("{ARCH}&method=pieces&tolerance=0.1");
    let file = parsed("reduce -", &link);
    // A chord over a share h of the arch misses it by h².
    assert!((3..=4).contains(&file["paths"][0]["pieces"].as_array().unwrap().len()));
    assert!(file["max_error"].as_f64() <= Some(0.1));
    assert!(succeed("reduce -", &link).contains("   z   "));
}

#[test]
fn a_spline_of_one_span_is_a_curve_in_space() {
    let spline = r#"{"shape": {"type": "curve", "data": [{"degree": 2, "knotvector": [0, 0, 0, 1, 1, 1],
        "control_points": {"points": [[0, 0, 0], [1, 1, 2], [2, 0, 1]], "weights": [1, 3, 1]}}]}}"#;
    let link = "p=0,0,0,1;1,1,0,3;2,0,0,1&z=0;2;1";
    assert_eq!(parsed("reduce - -m 1", spline), parsed("reduce -", link));
}

#[test]
fn a_bare_table_offers_z_and_the_flag_takes_it() {
    let rows = "0 0 1\n1 2 4\n3 0 2";
    let question = refusal("reduce - -m 1", rows);
    assert!(
        question.contains("in space, give --columns x,y,z."),
        "{question}"
    );
    let only = refusal("reduce - -m 1", "0 0 -1\n1 2 4\n3 0 2");
    assert!(
        only.contains("--columns x,y,z ") && only.contains("(0.0, 0.0, -1.0)"),
        "{only}"
    );
    let result = parsed("reduce - -m 1 --columns x,y,z", rows);
    assert_eq!(
        result["curve"]["points"][1],
        serde_json::json!([3.0, 0.0, 2.0])
    );
}

#[test]
fn verify_sees_a_leak_in_z_and_names_a_pair_of_different_dimensions() {
    // A table whose z is all 0 serves either dimension.
    let chord = |radius: f64| format!("x,y,z,r\n0,0,0,{radius}\n2,0,0,{radius}");
    succeed(&format!("verify {ARCH} -"), &chord(1.01));
    assert!(refusal(&format!("verify {ARCH} -"), &chord(0.99)).contains("by 0.01 at t = 0.5"));
    succeed("verify p=0,0;1,0;2,0 -", &chord(0.1));

    let planar = r#"{"points": [[0, 0], [2, 0]], "radii": [9, 9]}"#;
    for (arguments, words) in [
        (
            format!("{ARCH} -"),
            "standard input (REDUCED): its points have 2 coordinates, but those of the link (ORIGINAL) have 3",
        ),
        (
            format!("- {FLIGHT}"),
            "standard input (ORIGINAL): its points have 2 coordinates, but those of ../../examples/flight.json",
        ),
    ] {
        let message = refusal(&format!("verify {arguments}"), planar);
        assert!(message.contains(words), "{message}");
    }
    let mixed = r#"{"points": [[0, 0, 0], [1, 2], [2, 0, 1]]}"#;
    for command in [
        "reduce - -m 1",
        "compare - -m 1",
        &format!("verify {FLIGHT} -"),
    ] {
        assert!(refusal(command, mixed).contains("standard input: line 1: field points[1]"));
    }
}
