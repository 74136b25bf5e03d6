//! Tables as spreadsheets save them and as people paste them.

use diskbez::{Curve, Point};
use diskbez_io::table::{self, Answer, Decimal, Outcome, Question, Table};
use diskbez_io::{ErrorKind, Opened, open};

fn curve(weights: [f64; 3], radii: [f64; 3]) -> Curve {
    let points = [[0.0, 0.0], [1.5, -2.0], [3.0, 0.25]].map(Point::from);
    Curve::new(points.into(), weights.into(), radii.into()).unwrap()
}

fn read(text: &str) -> Table {
    match table::read(text, &Answer::default()) {
        Ok(Outcome::Table(table)) => table,
        other => panic!("{text}: {other:?}"),
    }
}

fn ask(text: &str) -> Question {
    match table::read(text, &Answer::default()) {
        Ok(Outcome::Question(question)) => question,
        other => panic!("{text}: {other:?}"),
    }
}

#[test]
fn every_way_to_write_points_reads_the_same() {
    for text in [
        "0,0\n1.5,-2\n3,0.25",
        "0\t0\r\n1,5\t-2\r\n\t\r\n3\t0,25\r\n",
        "0;0\r1,5;−2\r3;0,25",
        "  0   0\n\n1,5  –2\n3  ,25",
        "0, 0\n1.5 , -2\n+3, 2.5E-1",
        "\"0\",\"0\"\n\"1,5\",\"-2\"\n\"3\",\"0,25\"",
        "sep=;\nMy curve;;\n;;\n;X;Y\n;0;0\n;1.5;-2\n;3;0.25",
        "Example 4\n0 0\n1.5 -2\n3 0.25",
        "Continuity (1, 1)\n(0, 0)\n(1.5, −2)\n(3, 0.25)",
        "(0,0), (1.5,-2) and (3,0.25).",
        "P0 = (0; 0), P1 = (1,5; -2), P2 = (3; 0,25)",
        "[[0, 0],\n [1.5, -2],\n [3, 0.25]]",
        "[\n[0, 0],\n[1.5, -2],\n[3, 0.25],\n]",
        "[0 0; 1.5 -2; 3 0.25]",
        "0,0 1.5,-2 3,0.25",
        "```csv\n０，０\n１.５，－２\n3,0.25\n```",
        "# y x\n0 0\n-2 1.5\n# the end\n0.25 3",
        "x (mm) y (mm)\n0 0\n1.5 -2\n3 0.25",
        "x,y\nmm,mm\n0,0\n1.5,-2\n3,0.25",
        ",x,y,z,note\n0,0,0,0,start\n1,1.5,-2,0,\"two\nlines, 2\"\n2,3,0.25,0,",
        "P0 0 0\nP1 1.5 -2\nP2 3 0.25",
        "0,0,0\n1.5,-2,0\n3,0.25,0",
        "| x | y |\n|---|--:|\n| 0 | 0 |\n| 1.5 | -2 |\n| 3 | 0.25 |",
        "$x_i$ & $y_i$ \\\\ \\hline\n0 & 0 \\\\\n1.5 & $-2$ \\\\\n3 & 0.25",
        "y 0 x 0\ny -2 x 1.5\ny 0.25 x 3",
        "[\n{\"y\": 0, \"x\": 0},\n{\"y\": -2, \"x\": 1.5},\n{\"y\": 0.25, \"x\": 3}\n]",
        "x\t0\t1.5\t3\ny\t0\t-2\t0.25",
    ] {
        assert_eq!(read(text).curve, curve([1.0; 3], [0.0; 3]), "{text}");
    }
}

#[test]
fn names_settle_what_the_numbers_mean() {
    for text in [
        "x,y,r,w\n0,0,0.5,1\n1.5,-2,0,4\n3,0.25,1,2",
        "Weight;RADIUS;Y;X\n1;0,5;0;0\n4;0;-2;1,5\n2;1;0,25;3",
        "w*x\tw*y\tω\tr [mm]\n0\t0\t1\t0.5\n6\t-8\t4\t0\n6\t0.5\t2\t1",
        "(x, y) r w\n(0, 0) 0.5 1\n(1.5, -2) 0 4\n(3, 0.25) 1 2",
        "Points (0,0) (1.5,−2) (3,0.25) with weights 1, 4, 2 and radii 0.5, 0, 1.",
        "(0, 0), (1.5, -2), (3, 0.25)\nw = [1, 4, 2]\nr = [0.5, 0, 1]",
    ] {
        assert_eq!(
            read(text).curve,
            curve([1.0, 4.0, 2.0], [0.5, 0.0, 1.0]),
            "{text}"
        );
    }
}

#[test]
fn what_could_mean_several_things_is_asked() {
    for (text, choices) in [
        ("0,0,1\n1.5,-2,4\n3,0.25,2", "x,y,w x,y,r wx,wy,w"),
        ("0,0,0\n1.5,-2,4\n3,0.25,2", "x,y,r"),
        ("0,0,1\n1.5,-2,1\n3,0.25,1", "x,y,w x,y,r"),
        ("1,0,0\n2,1.5,-2\n3,3,0.25", "_,x,y"),
        (
            "0,0,0,1\n1.5,-2,0,4\n3,0.25,0,2",
            "x,y,r,w wx,wy,z,w x,y,z,r",
        ),
        ("x,y,tol\n0,0,1\n1.5,-2,4\n3,0.25,2", "x,y,w x,y,r x,y,_"),
    ] {
        let question = ask(text);
        assert!(question.about_columns && !question.about_decimal, "{text}");
        let offered: Vec<String> = question
            .readings
            .iter()
            .map(|table| table.columns.to_string())
            .collect();
        assert_eq!(offered.join(" "), choices, "{text}");
        for reading in question.readings {
            let answer =
                Answer::default().with_columns(reading.columns.to_string().parse().unwrap());
            assert_eq!(table::read(text, &answer), Ok(Outcome::Table(reading)));
        }
    }
    let weighted = &ask("0,0,1\n6,-8,4\n6,0.5,2").readings[2];
    assert_eq!(weighted.curve, curve([1.0, 4.0, 2.0], [0.0; 3]));
}

#[test]
fn a_mark_that_may_group_thousands_is_asked() {
    for (text, point, comma) in [
        ("0\t0\n1,250\t2\n3\t0", 1250.0, 1.25),
        ("0;0\n1.250;2\n3;0", 1.25, 1250.0),
    ] {
        assert!(ask(text).about_decimal);
        for (decimal, x) in [(Decimal::Point, point), (Decimal::Comma, comma)] {
            let answer = Answer::default().with_decimal(decimal);
            let Ok(Outcome::Table(table)) = table::read(text, &answer) else {
                panic!("{text}")
            };
            assert_eq!(table.curve.points()[1].x, x);
        }
    }
    for (text, x) in [
        ("0\t0,5\n1,250\t2", 1.25),
        ("0\t0\n1.250\t2", 1.25),
        ("x: 0, y: 0\nx: 1.125, y: 2", 1.125),
        ("0;0\n1.250,5;2", 1250.5),
        ("0;0\n1\u{202F}250,5;2", 1250.5),
        ("0,0\n\"1,250.5\",2", 1250.5),
    ] {
        assert_eq!(read(text).curve.points()[1].x, x, "{text}");
    }
}

#[test]
fn no_row_is_dropped_and_each_fault_names_its_line() {
    for (text, line, words) in [
        ("x,y\n0,0\n1,abc\n2,0", 3, "y is `abc`"),
        ("NaN,0\n1,1\n2,0", 1, "`NaN`"),
        ("l.5,0\n1,1\n2,0", 1, "`l.5`"),
        ("about 0,0\n1,1\n2,0", 1, "`about 0`"),
        ("#REF!,0\n1,1\n2,0", 1, "`#REF!`"),
        ("x,y\n#N/A,#N/A\n1,1\n2,0", 2, "`#N/A`"),
        ("(NaN, 0)\n(1, 1)\n(2, 0)", 1, "`NaN`"),
        ("0,0\n1,1e999\n2,0", 2, "finite"),
        ("0,0\n\n1\n2,0", 3, "missing"),
        ("0,0\n1,1,1\n2,0", 2, "past the last column"),
        ("x,y\n0,5,0\n1,5,1\n2,5,0", 2, "past the last column"),
        ("0;0,5\n1.5;1,5\n2;0", 2, "one mark"),
        ("0,0\n1,1\nTotal,1", 3, "`Total`"),
        ("name,x,y\nA,0,1\nB,1,1\nSum:,1,2", 4, "sums up"),
        ("0,0\n1,1\nx,y\n2,2\n3,3", 3, "`x`"),
        ("x,y,w\n0,0,1\n1,1,\n2,0,1", 3, "weight is missing"),
        ("x,y,w\n0,0,1\n1,1,0\n2,0,1", 3, "weights[1]"),
        ("x,y,r\n0,0,1\n1,1,0\n2,0,-1", 4, "radii[2]"),
        ("x,y,z\n0,0,0\n1,1,7\n2,0,0", 3, "plane"),
        (
            "(0,0) (1,1) (2,0)\nweights: 1, 2",
            2,
            "2 values of weight for 3",
        ),
        (&"1,2\n".repeat(34), 34, "34"),
    ] {
        let error = table::read(text, &Answer::default()).expect_err(text);
        assert_eq!(error.line(), Some(line), "{text}: {error}");
        assert!(error.to_string().contains(words), "{text}: {error}");
    }
    for text in [
        "",
        "hello, world",
        "x,y\n",
        "x,w\n0,1\n1,2",
        "x,y,y\n0,1,2\n1,2,3",
    ] {
        assert!(table::read(text, &Answer::default()).is_err(), "{text}");
    }
    for huge in [
        "1,2\n".repeat(100_000),
        "1,".repeat(100_000),
        " ".repeat(table::MAX_BYTES + 1),
    ] {
        assert_eq!(
            table::read(&huge, &Answer::default()).unwrap_err().kind(),
            ErrorKind::TooLarge
        );
    }
}

#[test]
fn a_file_reads_the_same_in_every_encoding() {
    let text = "Bézier\r\nx;y\r\n0;0\r\n1,5;–2\r\n3;0,25\r\n";
    let utf16 = format!("\u{FEFF}{text}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    let windows = b"B\xE9zier\r\nx;y\r\n0;0\r\n1,5;\x962\r\n3;0,25\r\n".to_vec();
    for (bytes, title_in_doubt) in [
        (format!("\u{FEFF}{text}").into_bytes(), false),
        (utf16, false),
        (windows, true),
    ] {
        let (curve, title) = (curve([1.0; 3], [0.0; 3]), Some("Bézier".to_owned()));
        assert_eq!(
            open(&bytes, &Answer::default()),
            Ok(Opened::Curve {
                curve,
                title,
                title_in_doubt
            })
        );
    }
}

#[test]
fn written_tables_come_back_bit_for_bit_with_any_title() {
    let mut random = fastrand::Rng::with_seed(3);
    for title in [
        "=SUM(A1),\"x\";y",
        "(1, 2) (3, 4)",
        "x,y",
        "weights 1, 2",
        "5\" Bézier",
        "1 2",
    ] {
        let mut positive = || f64::from_bits(random.u64(1..f64::INFINITY.to_bits()));
        let points = (0..33)
            .map(|_| Point::new(-positive(), positive()))
            .collect();
        let [weights, radii] = [(); 2].map(|()| (0..33).map(|_| positive()).collect());
        let curve = Curve::new(points, weights, radii).unwrap();
        let table = read(&table::write_csv(&curve, Some(title)));
        assert_eq!((table.curve, table.title.as_deref()), (curve, Some(title)));
    }
}

#[test]
fn no_jumble_of_table_parts_panics() {
    let parts = [
        "1", "2,5", "-", "e", "x", "y", "weights", " and", " ", ",", ";", "\t", "\n", "\n", "(",
        ")", "\"", "# ", "é", "−", ".", "\u{A0}",
    ];
    let mut random = fastrand::Rng::with_seed(4);
    let jumbles = (0..4000).map(|_| {
        (0..random.usize(..20))
            .map(|_| parts[random.usize(..parts.len())])
            .collect::<String>()
    });
    assert!(
        jumbles
            .filter(|text| open(text.as_bytes(), &Answer::default()).is_ok())
            .count()
            > 0
    );
}
