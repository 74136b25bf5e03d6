//! What people with drawings ask for most, and the right answers, through the command.

mod support;

use std::fs;
use std::path::Path;

use serde_json::Value;
use support::run;

fn file(name: &str) -> Vec<u8> {
    fs::read(
        Path::new(env!("CARGO_MANIFEST_DIR"))
            .join("tests/requests")
            .join(name),
    )
    .unwrap()
}

fn printed(input: impl AsRef<[u8]>, flags: &str) -> String {
    let done = run(&format!("convert - {flags}"), input);
    assert!(
        done.status.success(),
        "{}",
        String::from_utf8_lossy(&done.stderr)
    );
    String::from_utf8(done.stdout).unwrap()
}

fn result(input: impl AsRef<[u8]>, flags: &str) -> Value {
    let result: Value = serde_json::from_str(&printed(input, &format!("{flags} --json"))).unwrap();
    assert!(result["max_error"].as_f64().unwrap() <= result["tolerance"].as_f64().unwrap());
    result
}

/// The control points of each piece of the first path.
fn pieces(input: impl AsRef<[u8]>, flags: &str) -> Vec<Vec<[f64; 2]>> {
    let points = |piece: &Value| serde_json::from_value(piece["points"].clone()).unwrap();
    let result = result(input, flags);
    result["paths"][0]["pieces"]
        .as_array()
        .unwrap()
        .iter()
        .map(points)
        .collect()
}

fn is_near(a: [f64; 2], b: [f64; 2]) -> bool {
    (a[0] - b[0]).hypot(a[1] - b[1]) < 1e-3
}

fn entities(dxf: &str) -> Vec<&str> {
    let lines: Vec<&str> = dxf.lines().map(str::trim).collect();
    let tags = lines.chunks(2).skip_while(|tag| tag[1] != "ENTITIES");
    let kinds = tags.filter(|tag| tag[0] == "0").map(|tag| tag[1]);
    let kinds = kinds.take_while(|&kind| kind != "ENDSEC");
    kinds
        .filter(|kind| !["VERTEX", "SEQEND"].contains(kind))
        .collect()
}

#[test]
fn simplifying_leaves_few_pieces_in_a_new_file_and_in_place() {
    for (name, flags, before, most) in [
        ("polyline.svg", "-t 0.1", 200, 7),
        ("cubics.svg", "-t 1", 16, 1),
        ("collinear.svg", "-t 1 -m 1", 6, 4),
        ("quadratics.svg", "-t 0.5", 4, 2),
        ("multispan.json", "-t 0.1 -m 7", 6, 1),
    ] {
        assert_eq!(pieces(file(name), flags).len(), before, "{name}");
        let after = pieces(file(name), &format!("{flags} --simplify")).len();
        assert!(after <= most, "{name}: {after}");
        if name.ends_with(".svg") {
            let kept = printed(file(name), &format!("{flags} --simplify --preserve -o -"));
            assert_eq!(pieces(kept, flags).len(), after, "{name}");
        }
    }
}

#[test]
fn the_parts_of_one_cubic_become_that_cubic() {
    let cubic = &pieces(file("cubics.svg"), "-t 1 --simplify")[0];
    let right = [[10.0, 80.0], [20.0, 0.0], [80.0, 100.0], [90.0, 20.0]];
    assert!(
        cubic.iter().zip(right).all(|(&a, b)| is_near(a, b)),
        "{cubic:?}"
    );
}

#[test]
fn a_letter_keeps_its_extremes() {
    let flags = "-t 1 -m 2 --keep-extrema";
    let in_place = printed(file("o-light.svg"), &format!("{flags} --preserve -o -"));
    for pieces in [pieces(file("o-light.svg"), flags), pieces(in_place, "-t 1")] {
        for extreme in [[510.0, 300.0], [300.0, 560.0], [90.0, 300.0], [300.0, 40.0]] {
            assert!(
                pieces.iter().any(|piece| piece[0] == extreme),
                "{extreme:?}"
            );
        }
    }
}

#[test]
fn a_plate_of_loose_edges_becomes_an_outline_and_a_circle() {
    let plate = file("plate.dxf");
    let result = result(&plate, "-t 0.01 --join --arcs");
    let paths = result["paths"].as_array().unwrap();
    assert!(paths.len() == 2 && paths.iter().all(|path| path["closed"] == true));
    assert_eq!(result["join"]["open"], Value::Array(Vec::new()));
    for (flags, outline) in [
        ("--arcs", "LWPOLYLINE"),
        ("--arcs --preserve", "LWPOLYLINE"),
        ("--arcs --simplify", "LWPOLYLINE"),
        ("--dxf-version r12", "POLYLINE"),
        ("--preserve", "SPLINE"),
    ] {
        let dxf = printed(&plate, &format!("-t 0.01 --join {flags} -o -"));
        assert_eq!(entities(&dxf), [outline, "CIRCLE"], "{flags}");
    }
}

const OPEN: &str =
    r#"<svg fill="none" stroke="red"><path d="M0,0 H9"/><path d="M9,5 V0.004"/></svg>"#;

#[test]
fn the_report_says_where_a_contour_stays_open() {
    let report = printed(OPEN, "-t 0.01 --join");
    let expected = "  joined 2 paths into 1, closing gaps of up to 0.004; 1 contour stays open\n  \
                    open from (0, 0) to (9, 5): no other open end has its layer and style\n";
    assert!(report.contains(expected), "{report}");
    let report = printed(OPEN, "-t 0.01 --join=0.001");
    assert!(
        report.contains("at its end the nearest open end is 0.004 away"),
        "{report}"
    );
}

#[test]
fn the_json_of_joining_keeps_its_keys() {
    let frozen = r#"{"gap": 0.01, "widest_gap": 0.004, "paths_before": 2, "paths_after": 1, "open": [{"path": 0, "layer": "0",
        "ends": [{"at": [0.0, 0.0], "reason": "loose", "nearest": null}, {"at": [9.0, 5.0], "reason": "loose", "nearest": null}]}]}"#;
    assert_eq!(
        result(OPEN, "-t 0.01 --join")["join"],
        serde_json::from_str::<Value>(frozen).unwrap()
    );
    assert!(result(OPEN, "-t 0.01").get("join").is_none());
}

#[test]
fn a_chosen_tolerance_has_room_for_the_gap() {
    assert_eq!(result(OPEN, "--join=0.5")["tolerance"], 0.5);
}

#[test]
fn flags_that_clash_are_bad_usage_and_are_named() {
    for (flags, named) in [
        ("--corner 20", "--simplify"),
        ("--simplify --corner 200", "0 to 180"),
        ("--arcs -m 1", "--degree"),
        ("--join=1 -t 0.1", "--tolerance of 1 or more"),
        ("--join=-1", "--join: -1 is no gap"),
        ("--join=nan", "is no gap"),
        ("--join=wide", "--join=0.01"),
        ("--join 0.5", "--join=0.5"),
        ("--dxf-version r12 -o - --format svg", "write DXF"),
        ("--dxf-version r13", "choose r12"),
    ] {
        let done = run(&format!("convert - {flags}"), OPEN);
        let message = String::from_utf8_lossy(&done.stderr);
        assert!(
            done.status.code() == Some(2) && message.contains(named),
            "{flags}: {message}"
        );
    }
}

fn curve_in_space(curve: &Value) -> diskbez::space::BallCurve {
    let curve = diskbez_io::space::read_curve(&curve.to_string()).unwrap();
    let (curve, heights) = curve.into_parts();
    let level = vec![0.0; curve.degree() + 1];
    curve.lifted(&heights.unwrap_or(level)).unwrap()
}

#[test]
fn a_trajectory_keeps_its_timing_and_starts_at_rest() {
    for (name, flags) in [
        ("traj2d.json", "--keep-parameter"),
        ("traj2d.json", "--keep-parameter --continuity 2"),
        ("traj3d.json", ""),
    ] {
        let source = curve_in_space(&serde_json::from_slice(&file(name)).unwrap());
        let result = result(file(name), &format!("-t 0.01 {flags}"));
        let pieces = result["paths"][0]["pieces"].as_array().unwrap();
        assert_eq!(pieces[0]["points"][0], pieces[0]["points"][1]);
        let mut reached = 0.0;
        for piece in pieces {
            let [from, to] = serde_json::from_value::<[f64; 2]>(piece["range"].clone()).unwrap();
            assert_eq!(from, std::mem::replace(&mut reached, to));
            for s in (0..=50).map(|step| f64::from(step) / 50.0) {
                let (new, old) = (
                    curve_in_space(piece).ball(s),
                    source.ball(from + s * (to - from)),
                );
                let gap = new.centre.distance(old.centre);
                assert!(gap <= 0.01 && gap + old.radius <= new.radius + 1e-12);
            }
        }
        assert_eq!(reached, 1.0);
    }
}

#[test]
fn curves_in_other_planes_and_in_space_are_converted() {
    for (name, paths) in [
        ("tilted-arc.json", 1),
        ("xz.dxf", 3),
        ("space-quintic.json", 1),
    ] {
        let result = result(file(name), "");
        assert_eq!(result["paths"].as_array().unwrap().len(), paths);
        assert_eq!(result["skipped"], Value::Array(Vec::new()));
        assert_eq!(
            result["paths"][0]["pieces"][0]["points"][3]
                .as_array()
                .unwrap()
                .len(),
            3
        );
    }
    let done = run("convert - -t 0.01 --format svg -o -", file("xz.dxf"));
    assert!(String::from_utf8_lossy(&done.stderr).contains("laid flat"));
    assert_eq!(
        String::from_utf8_lossy(&done.stdout)
            .matches("<path")
            .count(),
        3
    );
}
