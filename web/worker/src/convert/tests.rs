use diskbez_protocol::{Preview, Target};

use super::*;

const LABELLED: &str = r#"<svg width="40mm" height="40mm" viewBox="0 0 40 40"><text>A</text><path d="M0,20 A10,10 0 0 1 20,20"/><path d="M0,0 C1,2 3,2 4,0"/></svg>"#;
const ILLUSTRATOR: &str = r#"<!-- Generator: Adobe Illustrator 25.0 --><svg width="72px" height="72px" viewBox="0 0 72 72"><circle cx="36" cy="36" r="30"/></svg>"#;

struct Outcome {
    source: Option<Source>,
    preview: Preview,
    file: File,
}

fn convert(file: impl AsRef<[u8]>, target: Target) -> Result<Outcome, String> {
    let mut source = None;
    let mut reply = |query| {
        let (name, bytes) = ("a.b.in".into(), Rc::new(file.as_ref().to_vec()));
        run(
            Convert {
                name,
                bytes,
                target,
                query,
            },
            &mut |progress| {
                if let Progress::Read(read) = progress {
                    source = Some(read);
                }
            },
        )
    };
    match (reply(Query::Preview(None))?, reply(Query::File)?) {
        (Reply::Preview(preview), Reply::File(file)) => Ok(Outcome {
            source,
            preview,
            file,
        }),
        other => panic!("{other:?}"),
    }
}

fn curves_alone() -> Target {
    Target {
        preserves: false,
        ..Target::default()
    }
}

fn text(outcome: &Outcome) -> &str {
    str::from_utf8(&outcome.file.bytes).unwrap()
}

#[test]
fn the_own_format_is_the_own_file_and_no_note_speaks_of_a_loss() {
    let outcome = convert(LABELLED, Target::default()).unwrap();
    let settings = diskbez::convert::Settings::new(outcome.source.unwrap().suggested_tolerance);
    let expected = drawing::preserve(LABELLED.as_bytes(), "a", &settings).unwrap();
    assert_eq!(
        (&*outcome.file.name, outcome.file.bytes),
        ("a.b-converted.svg", expected.bytes)
    );
    assert_eq!(outcome.preview.max_error, expected.replaced.max_error());
    assert_eq!(
        outcome.preview.pieces[1],
        expected.replaced.drawing.piece_count()
    );
    assert_eq!(
        outcome.preview.notes,
        ["In the download, but not drawn here: 1 text."]
    );
    // The cubic that was kept is in the picture too.
    assert_eq!(outcome.preview.lines[1].len(), 2);
}

#[test]
fn the_figures_are_those_of_each_format_as_it_is_written() {
    let read = drawing::read(LABELLED.as_bytes(), "a.b.in").unwrap();
    let conversion = read
        .convert(&diskbez::convert::Settings::new(0.01))
        .unwrap();
    for (format, written) in [
        (Format::Svg, drawing::Format::Svg),
        (Format::Dxf, drawing::Format::Dxf),
        (Format::Json, drawing::Format::Json),
    ] {
        let target = Target {
            format: Some(format),
            tolerance: Some(0.01),
            ..curves_alone()
        };
        let outcome = convert(LABELLED, target).unwrap();
        let written = conversion.write_rounded(written).unwrap();
        assert_eq!(text(&outcome), written.text);
        let Preview {
            max_error,
            pieces,
            notes,
            ..
        } = outcome.preview;
        assert!((written.max_error()..=0.01).contains(&max_error));
        assert_eq!(pieces[1], conversion.drawing.piece_count());
        assert!(notes[0].starts_with("Left out 1 text"), "{notes:?}");
        assert!(notes.last().unwrap().contains("choose SVG"), "{notes:?}");
    }
}

#[test]
fn rational_pieces_leave_svg_for_dxf() {
    let outcome = convert(
        LABELLED,
        Target {
            rational: true,
            ..Target::default()
        },
    )
    .unwrap();
    assert!(outcome.file.name.ends_with(".dxf") && text(&outcome).contains("ENTITIES"));
}

#[test]
fn a_drawing_of_text_alone_comes_back_whole_or_is_refused_by_name() {
    let file = "<svg><text>A</text><text>B</text></svg>";
    let outcome = convert(file, Target::default()).unwrap();
    assert_eq!((text(&outcome), outcome.preview.pieces), (file, [0, 0]));
    assert!(outcome.preview.notes[1].ends_with("2 text."));
    assert!(
        convert(file, curves_alone())
            .err()
            .unwrap()
            .contains("2 text")
    );
}

#[test]
fn the_size_of_a_pixel_is_asked_for_in_the_pages_words() {
    let outcome = convert(ILLUSTRATOR, curves_alone()).unwrap();
    let notes = outcome.preview.notes.concat();
    assert!(outcome.source.unwrap().rests_on_pixels);
    assert!(
        notes.contains("set “Pixels per inch” to 72 ") && !notes.contains("--"),
        "{notes}"
    );

    let outcome = convert(
        ILLUSTRATOR,
        Target {
            dpi: Some(72.0),
            ..curves_alone()
        },
    )
    .unwrap();
    assert!(text(&outcome).contains("25.4mm") && outcome.preview.notes.is_empty());
    let outcome = convert(ILLUSTRATOR, Target::default()).unwrap();
    assert_eq!(text(&outcome), ILLUSTRATOR);
    let [unchanged, kept, remedy] = &outcome.preview.notes[..] else {
        panic!("{:?}", outcome.preview.notes);
    };
    assert!(
        unchanged.contains("as it was")
            && kept.starts_with("Kept 1 circle")
            && remedy.contains("turn off")
    );
    assert!(
        !convert(LABELLED, curves_alone())
            .unwrap()
            .source
            .unwrap()
            .rests_on_pixels
    );
}

#[test]
fn a_long_list_of_skipped_things_is_cut_and_counted() {
    let entities: String = (0..40).map(|kind| format!("0\nODD{kind}\n")).collect();
    let file = format!(
        "0\nSECTION\n2\nENTITIES\n0\nLINE\n10\n0\n20\n0\n11\n1\n21\n1\n{entities}0\nENDSEC\n0\nEOF\n"
    );
    let notes = convert(&file, curves_alone()).unwrap().preview.notes;
    assert_eq!(notes[30], "Left out 10 more.");
    let notes = convert(&file, Target::default()).unwrap().preview.notes;
    assert!(
        notes.last().unwrap().ends_with("1 ODD29, 10 more."),
        "{notes:?}"
    );
}

const PLATE: &str = include_str!("../../../../crates/diskbez-cli/tests/requests/plate.dxf");

fn preview_of(file: &str, target: Target) -> Preview {
    let job = Convert {
        name: "a".into(),
        bytes: Rc::new(file.into()),
        target,
        query: Query::Preview(None),
    };
    match run(job, &mut drop) {
        Ok(Reply::Preview(preview)) => preview,
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_refusal_keeps_the_picture_and_offers_what_works() {
    let (plain, alone) = (Target::PLAIN, curves_alone());
    for (file, target, label) in [
        (
            LABELLED,
            Target {
                tolerance: Some(1e-30),
                ..plain
            },
            "Use a tolerance of 0.001",
        ),
        (
            LABELLED,
            Target {
                tolerance: Some(-1.0),
                ..alone
            },
            "Use a tolerance of 0.001",
        ),
        (
            PLATE,
            Target {
                joins: true,
                gap: Some(0.5),
                ..plain
            },
            "Use a tolerance of 0.5",
        ),
        (
            PLATE,
            Target {
                joins: true,
                gap: Some(-1.0),
                ..plain
            },
            "Close gaps within the tolerance",
        ),
        (
            PLATE,
            Target {
                simplifies: true,
                corner: Some(400.0),
                ..plain
            },
            "Use the usual corners",
        ),
    ] {
        let refused = preview_of(file, target);
        let (reason, (offer, remedy)) = (refused.refusal.unwrap(), *refused.remedy.unwrap());
        assert!(!reason.contains("--") && !reason.contains('`'), "{reason}");
        assert!(!refused.lines[0].is_empty() && refused.lines[1].is_empty());
        assert_eq!((&*offer, preview_of(file, remedy).refusal), (label, None));
    }
}

#[test]
fn no_mix_of_settings_is_refused_or_names_a_flag() {
    let old = PLATE
        .replace("AC1024", "AC1009")
        .replace("AC1027", "AC1009");
    for file in [PLATE, &old, ILLUSTRATOR] {
        for bits in 0..64 {
            let [arcs, simplifies, keeps_extrema, joins, is_r12, preserves] =
                [0, 1, 2, 3, 4, 5].map(|bit| bits >> bit & 1 == 1);
            let target = Target {
                tolerance: Some(0.1),
                arcs,
                simplifies,
                keeps_extrema,
                joins,
                is_r12,
                preserves,
                ..Target::PLAIN
            };
            let preview = preview_of(file, target);
            assert_eq!(preview.refusal, None, "{target:?}");
            assert!(
                !preview.notes.concat().contains("--"),
                "{:?}",
                preview.notes
            );
        }
    }
}

#[test]
fn the_size_is_that_of_the_curves_and_inches_are_spelt_out() {
    let bow = r#"<svg width="9in" height="9in" viewBox="0 0 9 9"><path d="M0,0 Q2,6 4,0"/></svg>"#;
    let source = convert(bow, Target::PLAIN).unwrap().source.unwrap();
    assert_eq!([source.size, source.unit], ["4 × 3 inches", "inches"]);
}

#[test]
fn a_drawing_is_shown_in_its_plane_or_from_a_corner() {
    let upright = r#"{"points": [[0, 3, 0], [1, 3, 4], [2, 3, 4], [3, 3, 4], [4, 3, 0]]}"#;
    let outcome = convert(upright, Target::default()).unwrap();
    assert_eq!(outcome.source.as_ref().unwrap().size, "4 × 3.5 units");
    assert!(outcome.preview.notes[0].contains("from the front"));
    assert!(text(&outcome).starts_with(r#"{"version":2"#));
    for line in &outcome.preview.lines {
        assert!(line[0].iter().any(|at| at.y > 3.49));
    }

    let twisted = upright.replace("[1, 3, 4]", "[1, 9, 4]");
    let outcome = convert(&twisted, Target::default()).unwrap();
    assert_eq!(outcome.source.unwrap().size, "4 × 2.531 × 3.5 units");
    assert!(outcome.preview.notes[0].contains("has depth"));
    let query = Query::Piece(diskbez_protocol::Window {
        centre: outcome.preview.joints[0],
        half_width: 0.1,
    });
    let job = Convert {
        name: String::new(),
        bytes: Rc::new(twisted.into_bytes()),
        target: Target::default(),
        query,
    };
    let Ok(Reply::Piece(Some((piece, Some(heights))))) = run(job, &mut |_| ()) else {
        panic!("the piece has no heights");
    };
    assert!(piece.points()[0].y == 3.0 && heights[3] > 0.0);
}

#[test]
fn no_setting_clashes_with_the_timing() {
    for (degree, arcs) in [(1, false), (2, false), (3, false), (3, true)] {
        let target = Target {
            degree,
            arcs,
            keeps_timing: true,
            keeps_acceleration: true,
            is_r12: true,
            ..Target::default()
        };
        for format in [Format::Svg, Format::Dxf, Format::Json] {
            let format = Some(format);
            let outcome = convert(LABELLED, Target { format, ..target }).unwrap();
            let is_timed = format == Some(Format::Json) && !arcs;
            assert_eq!(text(&outcome).contains(r#""range""#), is_timed);
        }
    }
}
