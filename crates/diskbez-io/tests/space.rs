//! Curves in space in each format. The link here and the files in `frozen/` are released samples.

use diskbez::space::{BallCurve, Point3};
use diskbez::{Bounds, Options, Verdict};
use diskbez_io::export::{self, Format, Picture, Primitive, Subject};
use diskbez_io::space::{self, AnyCurve, Dimension, Opened, Orbit};
use diskbez_io::table::{self, Answer, Outcome};
use diskbez_io::{Document, Error, ErrorKind, Pieces, Reduced, json, link, storage};

const LINK: &str = "v=2&p=0,0,0.5,1;1,2,0.5,3;2,-1,0,1;3,0,1,1&z=0;1.5;-1;4&m=2&c=0,0&method=fit&title=Climb&orbit=40,10";
const SAVED: &str = include_str!("frozen/saved-2.json");
const STORED: &str = include_str!("frozen/storage-2.json");
const SCENE: &str = include_str!("frozen/scene-2.svg");
const RESULT: &str = include_str!("frozen/result-space-1.json");

fn climb() -> BallCurve {
    let points = [
        [0.0, 0.0, 0.0],
        [1.0, 2.0, 1.5],
        [2.0, -1.0, -1.0],
        [3.0, 0.0, 4.0],
    ];
    let (weights, radii) = (vec![1.0, 3.0, 1.0, 1.0], vec![0.5, 0.5, 0.0, 1.0]);
    BallCurve::in_space(points.map(Into::into).into(), weights, radii).unwrap()
}

fn document() -> Document {
    let mut document = link::decode("p=0,0;1,1;2,0;3,1").unwrap();
    document.set_ball_curve(&climb());
    document.set_title("Climb");
    document.set_orbit(Orbit::new(40.0, 10.0));
    document
}

fn open(text: &str) -> Result<Opened, Error> {
    space::open(text.as_bytes(), &Answer::default())
}

#[track_caller]
fn curve_in(text: &str) -> AnyCurve {
    match open(text) {
        Ok(Opened::Curve { curve, .. }) => curve,
        Ok(Opened::Document(document)) => document.any_curve().unwrap(),
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn the_frozen_samples_read_and_are_what_is_written() {
    for text in [LINK, SAVED, SCENE] {
        let Ok(Opened::Document(mut opened)) = open(text) else {
            panic!("{text}");
        };
        opened.extra.sort_by(|a, b| b.cmp(a));
        assert_eq!(opened, document());
    }
    assert_eq!(space::read_entry(STORED).unwrap().document, document());
    assert_eq!(link::encode(&document()), LINK);
    assert_eq!(json::write_document(&document()), SAVED);
    assert_eq!(storage::write(&document(), 1.7e12), STORED);

    let AnyCurve::Space(reduced) = curve_in(RESULT) else {
        panic!("the result is planar");
    };
    let map = space::read_map(RESULT).unwrap();
    assert!(map.is_some());
    assert_eq!(
        Point3::verify(&climb(), &reduced, map.as_ref()),
        Verdict::Proved
    );
}

#[test]
fn nothing_planar_flattens_a_curve_in_space() {
    let csv = table::write_any_csv(&climb(), None);
    for text in [LINK, SAVED, SCENE, RESULT, &csv] {
        assert!(
            diskbez_io::open(text.as_bytes(), &Answer::default()).is_err(),
            "{text}"
        );
    }
    for fault in [
        link::decode(LINK).unwrap_err(),
        json::read_curve(SAVED).unwrap_err(),
        export::read_svg(SCENE).unwrap_err(),
        storage::read(STORED).unwrap_err(),
    ] {
        assert_eq!(fault.kind(), ErrorKind::NewerVersion);
    }
    let mut document = document();
    assert_eq!(document.reduce(), Err(diskbez::Error::InSpace));
    let flat = diskbez::reduce(&document.curve, &document.options).unwrap();
    assert!(
        Format::ALL
            .iter()
            .all(|format| format.write(&document, &flat).is_none())
    );
    document.set_pieces(0.1).unwrap();
    assert_eq!(document.split(), Some(Err(diskbez::Error::InSpace)));
}

#[test]
fn any_numbers_come_back_bit_for_bit() {
    let mut random = fastrand::Rng::with_seed(17);
    for degree in [2, 3, 9, 32] {
        let mut number = || loop {
            let number = f64::from_bits(random.u64(..));
            if number.is_finite() {
                break number;
            }
        };
        let points = (0..=degree).map(|_| Point3::new(number(), number(), number()));
        let curve = BallCurve::in_space(
            points.collect(),
            vec![1.0; degree + 1],
            vec![0.1; degree + 1],
        )
        .unwrap();
        let document = Document::of(AnyCurve::Space(curve.clone()), Options::new(1));
        let link = link::encode(&document);
        for text in [
            link.replace(';', "%253B"),
            link.replace('&', "%26")
                .replace('=', "%3D")
                .replace(';', "%3B"),
            link,
            json::write_document(&document),
            json::write_any_curve(&curve),
            table::write_any_csv(&curve, Some("A title")),
        ] {
            assert_eq!(curve_in(&text), AnyCurve::Space(curve.clone()), "{text}");
        }
    }
}

#[test]
fn a_link_that_is_cut_short_never_gives_another_curve() {
    for end in 0..LINK.len() {
        if let Ok(cut) = space::decode(&LINK[..end]) {
            assert_eq!(cut.ball_curve(), Some(climb()), "{}", &LINK[..end]);
        }
    }
}

#[test]
fn z_is_a_free_key_in_version_1_and_heights_in_a_typed_link() {
    let typed = space::decode("p=0,0;1,2;2,0&z=0;1;2").unwrap();
    assert_eq!(typed.heights, Some(vec![0.0, 1.0, 2.0]));
    for text in ["v=1&p=0,0;1,2;2,0&z=0;1;2&orbit=moon", "p=0,0;1,2;2,0&z=12"] {
        let document = space::decode(text).unwrap();
        assert_eq!(Ok(&document), link::decode(text).as_ref());
        assert!(document.get("z").is_some());
        assert_eq!(
            open(&json::write_document(&document)),
            Ok(Opened::Document(document))
        );
    }
}

#[test]
fn each_fault_names_its_place() {
    let with_z = |z: &str| LINK.replace("0;1.5;-1;4", z);
    for (text, words) in [
        (
            r#"{"points": [[0, 0, 0], [1, 2], [2, 0, 1]]}"#,
            "points[1]: found `[1, 2]`; write [x, y, z]",
        ),
        (
            r#"{"points": [[0, 0], [1, 2, 1], [2, 0, 1]]}"#,
            "points[0]: found `[0, 0]`; write [x, y, z]",
        ),
        (
            "{\"points\": [[0, 0], [1, 2],\n[2, 0, 1]]}",
            "line 2: field points[2]: found `[2, 0, 1]`; write [x, y],",
        ),
        (
            r#"{"curve": {"points": [[0, 0, 1], [1, 2]]}}"#,
            "curve.points[1]",
        ),
        (r#"{"points": [[0, 0, 0, 1], [1, 2, 0, 1]]}"#, "points[0]"),
        (r#"{"points": [[0, 0, 0], [1, 2, null]]}"#, "points[1][2]"),
        (
            r#"{"points": [[0, 0, 0], [1, 2, 1]], "radii": [0, -1]}"#,
            "radii[1]",
        ),
        (&with_z("0;1;2"), "field z: the link gives 3 for 4 disks"),
        (&with_z("0;1;NaN;2"), "field z: the z of disk 2"),
        (
            &with_z("0;1;1;2&z=0;0;0;0"),
            "field z: the link gives it twice",
        ),
        (&LINK.replace("40,10", "40,100"), "field orbit"),
        (&LINK.replace("&z=", "&y="), "has no z"),
        (&LINK.replace("v=2", "v=3"), "up to version 2"),
        (&SAVED.replace(": 2,", ": 3,"), "up to version 2"),
        (
            &SCENE.replace("version=\"2\"", "version=\"3\""),
            "up to version 2",
        ),
        (
            &SAVED.replace("\"m\":", "\"v\": 1, \"m\":"),
            "field settings.v",
        ),
        ("x,y,z\n0,0,0\n1,2\n2,0,1", "line 3: z is missing"),
        ("(0, 0, 0)\n(1, 2, 1)\n(2, 0)", "line 3"),
        ("x,y,wz\n0,0,0\n1,2,1\n2,0,1", "line 3: there is no w"),
        (
            "x,y,z,z\n0,0,0,0\n1,2,1,0\n2,0,1,0",
            "line 3: z is given twice",
        ),
    ] {
        let message = open(text).unwrap_err().to_string();
        assert!(message.contains(words), "{text}: {message}");
    }
}

#[test]
fn tables_name_z_in_many_ways() {
    for text in [
        "x,y,z,r,w\n0,0,0,0.5,1\n1,2,1.5,0.5,3\n2,-1,-1,0,1\n3,0,4,1,1",
        "Z (mm);Y (mm);X (mm);Weight;Radius\n0;0;0;1;0,5\n1,5;2;1;3;0,5\n-1;-1;2;1;0\n4;0;3;1;1",
        "wx wy wz w r\n0 0 0 1 0.5\n3 6 4.5 3 0.5\n2 -1 -1 1 0\n3 0 4 1 1",
        "cx,cy,cz,r,w\n0,0,0,0.5,1\n1,2,1.5,0.5,3\n2,-1,-1,0,1\n3,0,4,1,1",
        "x: 0, 1, 2, 3\ny: 0, 2, -1, 0\nz: 0, 1.5, -1, 4\nweights: 1, 3, 1, 1\nradii: 0.5, 0.5, 0, 1",
    ] {
        assert_eq!(curve_in(text), AnyCurve::Space(climb()), "{text}");
    }
}

#[test]
fn a_table_keeps_its_planar_meaning_and_z_is_one_more_reading() {
    let read = |text| space::read_table(text, &Answer::default());
    for text in [
        "x,y,z\n0,0,0\n1,2,0\n2,0,0",
        "0 0 0\n1 2 0\n2 0 0",
        "x,y,r,w,t\n0,0,0,1,5\n1,2,0,1,7",
    ] {
        assert!(matches!(read(text), Ok(Outcome::Table(_))));
        assert_eq!(read(text), table::read(text, &Answer::default()));
    }
    for (text, expected) in [
        ("0 0 1\n1 2 4\n3 0 1", "x,y,w x,y,r wx,wy,w x,y,z"),
        ("0 0 1\n1 2 -4\n3 0 1", "x,y,z"),
        ("0 0 -1 1\n2 2 4 2\n3 0 1 1", "x,y,z,w wx,wy,wz,w x,y,z,r"),
        ("x,y,height\n0,0,1\n1,2,-4\n3,0,1", "x,y,z x,y,_"),
    ] {
        let Ok(Outcome::Question(question)) = read(text) else {
            panic!("{text}");
        };
        let columns = question
            .readings
            .iter()
            .map(|table| table.columns.to_string());
        assert_eq!(columns.collect::<Vec<_>>().join(" "), expected);
    }
}

#[test]
fn an_orbit_is_a_right_handed_frame_and_the_named_ones_are_exact() {
    let [x, y, z] = [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]].map(Point3::from);
    for (name, right, up) in [
        ("Top", x, y),
        ("front", x, z),
        ("side", y, z),
        ("180,-90", -x, y),
    ] {
        let orbit: Orbit = name.parse().unwrap();
        assert_eq!((orbit.right(), orbit.up()), (right, up), "{name}");
    }
    for step in -40..40 {
        let (azimuth, elevation) = (f64::from(step) * 13.7, f64::from(step) * 2.2);
        let orbit = Orbit::new(azimuth, elevation);
        assert_eq!(orbit.to_string().parse(), Ok(orbit));
        let (sin, cos) = azimuth.to_radians().sin_cos();
        let (rise, run) = elevation.to_radians().sin_cos();
        assert!(
            orbit
                .toward()
                .distance(Point3::new(sin * run, -cos * run, rise))
                < 1e-14
        );
        assert!(orbit.right().cross(orbit.up()).distance(orbit.toward()) < 1e-15);
        assert!(orbit.right().z == 0.0 && orbit.up().z > 0.0);
    }
}

#[test]
fn a_picture_shows_the_shadow_over_the_errors_in_space() {
    // From above, this arch is its chord.
    let arch = "v=2&p=0,0;1,0;2,0&z=0;2;0&m=1&polynomial=1&hide=grid";
    for (orbit, rise) in [("top", 0.0), ("front", 0.5), ("0,60", 0.25)] {
        let document = space::decode(&format!("{arch}&orbit={orbit}")).unwrap();
        let result = document.reduce_in_space().unwrap();
        let subject = Subject::new(&document, Reduced::Curve(&result));
        let picture = subject.picture();
        let layer = picture
            .scene
            .layers
            .iter()
            .find(|layer| layer.name == "original-curve");
        // The line comes in stretches, by depth.
        let mut points = Vec::new();
        for (stretch, _) in Picture::primitives(layer.unwrap()) {
            let Primitive::Path { points: own, .. } = stretch else {
                panic!("no line");
            };
            points.extend(own);
        }
        let Bounds { min, max, .. } = Bounds::around(points).unwrap();
        let found = (max.y - min.y) / (max.x - min.x);
        assert!((found - rise).abs() < 0.01, "{orbit}: {found}");

        let [svg, tikz] =
            [Format::Svg, Format::Tikz].map(|format| format.write_subject(subject).unwrap());
        // The rms of 4t(1 − t) is √(8/15).
        assert!(
            [&svg, &tikz]
                .iter()
                .all(|text| text.contains("In space: rms error 0.730297"))
        );
        assert_eq!(space::read_svg(&svg), Ok(Some(document)));
    }
}

#[test]
fn a_curve_at_the_edge_of_the_range_has_a_shadow() {
    let document = space::decode("p=-1.7e308,-1.7e308;0,0;1.7e308,1.7e308&z=0;1;2").unwrap();
    let shadow = document.orbit().shadow(&document.ball_curve().unwrap());
    assert_eq!(shadow.points()[2].x, f64::MAX);
}

#[test]
fn pieces_in_space_hold_the_curve_at_equal_parameters() {
    let mut document = document();
    document.set_pieces(0.01).unwrap();
    let pieces = Pieces::in_space(&climb(), &document.settings_for_pieces().unwrap()).unwrap();
    assert!(pieces.curves.len() > 1 && pieces.degree() == 2);
    assert!(0.0 < pieces.rms && pieces.rms < pieces.max_error && pieces.max_error <= 0.01);
    for (piece, range) in pieces.curves.iter().zip(pieces.knots().windows(2)) {
        for share in (0..=20).map(|step| f64::from(step) / 20.0) {
            let (inner, outer) = (
                climb().ball(range[0] + share * (range[1] - range[0])),
                piece.ball(share),
            );
            let distance = inner.centre.distance(outer.centre);
            assert!(
                distance <= pieces.max_error && distance + inner.radius <= outer.radius + 1e-14
            );
        }
    }
    let subject = Subject::new(&document, Reduced::Pieces(&pieces));
    let write = |format: Format| format.write_subject(subject).unwrap();
    let csv = write(Format::Csv);
    assert!(csv.contains("piece,start,end,x0,y0,z0,r0,w0,x1,"));
    assert!(
        csv.lines()
            .skip(1)
            .all(|line| line.split(',').count() == 3 + 3 * 5)
    );
    let file: serde_json::Value = serde_json::from_str(&write(Format::Json)).unwrap();
    assert_eq!(file["version"], 2);
    let last = file["paths"][0]["pieces"]
        .as_array()
        .unwrap()
        .last()
        .unwrap();
    assert_eq!(last["points"][2], serde_json::json!([3.0, 0.0, 4.0]));
    assert_eq!(
        space::read_svg(&write(Format::Svg)),
        Ok(Some(document.clone()))
    );
}
