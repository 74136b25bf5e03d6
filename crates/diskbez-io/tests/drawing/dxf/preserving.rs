use std::collections::BTreeSet;

use diskbez::convert::Settings;
use diskbez_io::drawing::{self, Preserved};

use super::*;
use crate::support::*;

const QUINTIC: &str = "71 5 40 0 40 0 40 0 40 0 40 0 40 0 40 1 40 1 40 1 40 1 40 1 40 1
    10 0 20 0 10 1 20 4 10 3 20 -3 10 5 20 5 10 6 20 1 10 8 20 0";
const COMMON: &str =
    "5 2F 102 {ACAD_REACTORS 330 A1 102 } 102 {ACAD_XDICTIONARY 360 A2 102 } 330 1F
    100 AcDbEntity 8 Cut 6 FOLD 62 3 370 50 48 2.5";
const EXTENDED: &str = "1001 SHOP 1000 deburr 1040 0.5";

fn preserve(file: impl AsRef<[u8]>, degree: usize) -> Preserved {
    let settings = Settings::new(0.01).with_degree(degree);
    drawing::preserve(file.as_ref(), "sample", &settings).unwrap()
}

fn text(file: &str, degree: usize) -> String {
    String::from_utf8(preserve(file, degree).bytes).unwrap()
}

fn with_header(version: &str, entities: &str) -> String {
    tags(&format!(
        "0 SECTION 2 HEADER 9 $ACADVER 1 {version} 9 $HANDSEED 5 30 0 ENDSEC"
    )) + &dxf(entities)
}

fn full_spline(version: &str) -> String {
    with_header(
        version,
        &format!(
            "0 TEXT 1 A 999 note 0 SPLINE {COMMON} 100 AcDbSpline 70 8 {QUINTIC} {EXTENDED} 0 NOVELTY 5 B0"
        ),
    )
}

/// The greatest distance from a point of the first file's first path to the second's, by sampling.
fn gap(first: impl AsRef<[u8]>, second: impl AsRef<[u8]>) -> f64 {
    let second = read(second);
    let distance = |point: diskbez::Point| {
        let pieces = second
            .elements
            .iter()
            .flat_map(|element| element.path.pieces());
        pieces
            .map(|piece| piece.nearest(point).distance)
            .fold(f64::INFINITY, f64::min)
    };
    read(first)
        .elements
        .iter()
        .flat_map(samples)
        .map(distance)
        .fold(0.0, f64::max)
}

#[test]
fn a_file_with_nothing_to_replace_comes_back_byte_for_byte() {
    for name in [
        "arcs_become_splines",
        "closed_flag_plate",
        "dashes_dropped",
        "flat_helix",
        "hatch_only",
        "measurement_flipped",
        "noplot_and_lineweight",
        "paper_space_only",
        "r12_becomes_r2000",
        "smooth-cubic",
        "text_and_point_dropped",
        "weights-minus-1",
    ] {
        let file = sample(&format!("{name}.dxf"));
        let result = preserve(&file, 3);
        assert_eq!(result.bytes, file.as_bytes(), "{name}");
        let report = result.replaced.drawing;
        assert!(
            report.skipped.is_empty() && report.warnings.is_empty(),
            "{name}"
        );
    }
    assert_eq!(text(&dxf("0 TEXT 1 A"), 1), dxf("0 TEXT 1 A"));
}

#[test]
fn only_the_geometry_of_a_spline_changes() {
    let file = full_spline("AC1015");
    for (degree, kind, class) in [
        (3, "SPLINE", "AcDbSpline"),
        (2, "SPLINE", "AcDbSpline"),
        (1, "LWPOLYLINE", "AcDbPolyline"),
    ] {
        let result = text(&file, degree);
        let before = &file[..file.find("0\nSPLINE").unwrap()];
        assert!(
            result.starts_with(&format!(
                "{before}{}",
                tags(&format!("0 {kind} {COMMON} 100 {class}"))
            )),
            "{result}"
        );
        assert!(result.ends_with(&file[file.find("1001\n").unwrap()..]));
        assert!(gap(&file, &result).max(gap(&result, &file)) <= 0.01);
        assert_eq!(text(&result, 3), result);
    }
}

#[test]
fn line_ends_marks_and_encodings_stay() {
    let file = full_spline("AC1015").replace("Cut", "Cüt");
    let forms: [fn(&str) -> Vec<u8>; 6] = [
        |text| text.replace('\n', "\r\n").into_bytes(),
        |text| text.replace('\n', "\r").into_bytes(),
        |text| format!("\u{FEFF}{text}\x1a").into_bytes(),
        |text| text.chars().map(|letter| letter as u8).collect(),
        |text| {
            format!("\u{FEFF}{text}")
                .encode_utf16()
                .flat_map(u16::to_le_bytes)
                .collect()
        },
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
    ];
    for form in forms {
        assert_eq!(preserve(form(&file), 3).bytes, form(&text(&file, 3)));
    }
}

#[test]
fn a_binary_file_stays_binary_with_its_width_of_code() {
    let file = full_spline("AC1015").replace("999\nnote\n", "");
    for is_short in [false, true] {
        let binary = |text: &str| {
            let mut bytes = b"AutoCAD Binary DXF\r\n\x1a\0".to_vec();
            for (code, value) in records(text).concat() {
                match is_short {
                    true if code < 255 => bytes.push(code as u8),
                    true => bytes.extend([255, code as u8, (code >> 8) as u8]),
                    false => bytes.extend((code as u16).to_le_bytes()),
                }
                match code {
                    10..=59 | 210..=239 | 1040 => {
                        bytes.extend(value.parse::<f64>().unwrap().to_le_bytes())
                    }
                    60..=79 | 370 => bytes.extend(value.parse::<i16>().unwrap().to_le_bytes()),
                    90..=99 => bytes.extend(value.parse::<i32>().unwrap().to_le_bytes()),
                    _ => bytes.extend(value.bytes().chain([0])),
                }
            }
            bytes
        };
        for degree in [1, 3] {
            assert_eq!(
                preserve(binary(&file), degree).bytes,
                binary(&text(&file, degree))
            );
        }
    }
}

#[test]
fn a_file_older_than_lwpolyline_gets_a_polyline_with_new_handles() {
    let file = full_spline("AC1012");
    let result = text(&file, 1);
    assert!(gap(&file, &result) <= 0.01);
    assert_eq!(values(&of_kind(&result, "POLYLINE")[0], 5), ["2F"]);
    let parts = [of_kind(&result, "VERTEX"), of_kind(&result, "SEQEND")].concat();
    assert!(parts.iter().all(|part| values(part, 330) == ["2F"]
        && values(part, 8) == ["Cut"]
        && values(part, 360).is_empty()));
    let number = |handle: &str| usize::from_str_radix(handle, 16).unwrap();
    let handles: BTreeSet<usize> = parts
        .iter()
        .map(|part| number(values(part, 5)[0]))
        .collect();
    let seed = number(&variable(&result, "$HANDSEED").unwrap());
    assert_eq!(
        (handles.len(), handles.first(), handles.last()),
        (parts.len(), Some(&0xB1), Some(&(seed - 1)))
    );
}

#[test]
fn a_spline_in_two_parts_becomes_two_entities_with_one_dictionary() {
    let broken = format!(
        "71 2 {} {}",
        knots(&[0., 0., 0., 1., 1., 1., 2., 2., 2.]),
        points(&[[0., 0.], [1., 1.], [2., 0.], [5., 0.], [6., 1.], [7., 0.]])
    );
    let result = text(
        &with_header(
            "AC1015",
            &format!("0 SPLINE {COMMON} 100 AcDbSpline {broken} {EXTENDED}"),
        ),
        1,
    );
    let parts = of_kind(&result, "LWPOLYLINE");
    let rows = parts
        .iter()
        .map(|part| [5, 360, 62, 1000].map(|code| values(part, code).concat()));
    assert_eq!(
        rows.collect::<Vec<_>>(),
        [["2F", "A2", "3", "deburr"], ["31", "", "3", "deburr"]]
    );
    assert_eq!(variable(&result, "$HANDSEED").unwrap(), "32");
}

#[test]
fn ellipses_and_helices_are_replaced_only_for_lines_and_arcs_never() {
    let file = with_header(
        "AC1015",
        "0 ELLIPSE 100 AcDbEllipse 10 5 20 0 30 2 11 2 21 0 230 -1 40 0.5 41 0 42 2 0 CIRCLE 10 0 20 0 40 1",
    );
    assert_eq!(text(&file, 2), file);
    let lines = text(&file, 1);
    assert_eq!(values(&of_kind(&lines, "LWPOLYLINE")[0], 38), ["2"]);
    assert_eq!(of_kind(&lines, "CIRCLE"), of_kind(&file, "CIRCLE"));
    assert!(gap(&file, &lines) <= 0.01);

    let helix = sample("flat_helix.dxf");
    let lines = text(&helix, 1);
    assert!(gap(&helix, &lines) <= 0.01 && !lines.contains("Helix") && !lines.contains("\n290\n"));
}

#[test]
fn splines_that_are_not_shown_are_converted_too() {
    let spline = format!("0 SPLINE {QUINTIC}");
    let blocks =
        format!("0 BLOCK 2 unused {spline} 0 ENDBLK 0 BLOCK 2 *Paper_Space0 {spline} 0 ENDBLK");
    let file = dxf_with(
        "0 LAYER 2 ice 70 1",
        &blocks,
        &format!("{spline} 8 ice {spline} 67 1 {spline} 60 1"),
    );
    let splines = of_kind(&text(&file, 3), "SPLINE");
    assert!(splines.len() == 5 && splines.iter().all(|spline| values(spline, 71) == ["3"]));
}

#[test]
fn a_spline_in_a_block_is_converted_for_its_largest_scale() {
    let pieces = |outer: &str, entities: &str| {
        let blocks =
            format!("0 BLOCK 2 part 0 SPLINE {QUINTIC} 0 ENDBLK 0 BLOCK 2 outer {outer} 0 ENDBLK");
        let file = dxf_with("", &blocks, entities);
        let result = preserve(&file, 3);
        assert!(result.replaced.max_error() <= 0.01);
        assert!(gap(&result.bytes, &file) <= 0.0101, "{entities}");
        result.replaced.drawing.piece_count()
    };
    let [small, plain, large] = ["0.02", "1", "20"]
        .map(|scale| pieces("", &format!("0 INSERT 2 part 41 {scale} 42 {scale}")));
    assert!(small < plain && plain < large);
    assert_eq!(
        pieces(
            "0 INSERT 2 PART 41 5 50 90",
            "0 INSERT 2 part 0 INSERT 2 outer 42 -4"
        ),
        large
    );
    // Stretches that cancel do not add up.
    assert_eq!(
        pieces("0 INSERT 2 part 41 64", "0 INSERT 2 outer 41 0.015625"),
        plain
    );
    let turned: String = (0..20)
        .map(|turn| format!("0 INSERT 2 outer 41 0.02 42 0.02 50 {turn} "))
        .collect();
    assert_eq!(pieces("0 INSERT 2 part", &turned), small);
}

#[test]
fn vast_nesting_is_not_expanded_and_a_block_inside_itself_is_refused() {
    let level = |level: usize| {
        let inserts: String = (0..30)
            .map(|turn| format!("0 INSERT 2 b{level} 50 {turn} "))
            .collect();
        format!("0 BLOCK 2 b{} {inserts} 0 ENDBLK ", level + 1)
    };
    let blocks = format!(
        "0 BLOCK 2 b0 0 SPLINE {QUINTIC} 0 ENDBLK {}",
        (0..90).map(level).collect::<String>()
    );
    let plain = preserve(dxf(&format!("0 SPLINE {QUINTIC}")), 3).replaced;
    let nested = preserve(dxf_with("", &blocks, "0 INSERT 2 b90"), 3).replaced;
    assert_eq!(nested.drawing.piece_count(), plain.drawing.piece_count());

    let cycle = dxf_with(
        "",
        &format!("0 BLOCK 2 a 0 SPLINE {QUINTIC} 0 INSERT 2 a 0 ENDBLK"),
        "",
    );
    let error = drawing::preserve(cycle.as_bytes(), "a", &Settings::new(0.1)).unwrap_err();
    assert!(error.to_string().contains("inside itself"), "{error}");
}

#[test]
fn the_spline_edge_of_a_hatch_is_converted_and_its_loop_counted_again() {
    let tail = "97 1 330 2F 75 0 76 1 98 1 10 4 20 1";
    let edge = QUINTIC.replace("71 5", "72 4 94 5 73 0 74 0 95 12 96 6");
    let file = with_header(
        "AC1024",
        &format!("0 HATCH 10 0 20 0 91 1 92 1 93 2 72 1 10 8 20 0 11 0 21 0 {edge} 97 0 {tail}"),
    );
    for degree in [1, 3] {
        let result = text(&file, degree);
        let hatch = &of_kind(&result, "HATCH")[0];
        assert_eq!(numbers(hatch, 93), [values(hatch, 72).len() as f64]);
        assert_eq!(values(hatch, 94), ["3"][..degree / 3]);
        assert_eq!(values(hatch, 97).len(), 1 + degree / 3);
        assert!(result.contains(&tags(tail)) && read(&result).elements[0].path.closed());
        assert!(gap(&file, &result) <= 0.01);
    }
}

#[test]
fn what_still_misses_the_target_is_named_and_kept() {
    let cubic_in_space = "71 3 11 0 21 0 31 0 11 1 21 1 31 5 11 3 21 0 31 1";
    let file = dxf(&format!(
        "0 SPLINE {cubic_in_space} 0 SPLINE 71 5 40 0 10 0 20 0 0 REGION"
    ));
    let result = preserve(&file, 3);
    assert_eq!(result.bytes, file.as_bytes());
    let named = skipped(&result.replaced.drawing);
    assert!(
        named.len() == 2 && named[0].starts_with("1 SPLINE") && named[1].starts_with("1 REGION"),
        "{named:?}"
    );
}

#[test]
fn groups_out_of_their_usual_place_do_not_break_the_file() {
    let unended = dxf("").replace("0\nEOF\n", &tags(&format!("0 SPLINE {QUINTIC} 8 Cut")));
    assert_eq!(read(text(unended.trim_end(), 3)).layers[0].name, "Cut");
    let edge = QUINTIC.replace("71 5", "72 4 93 1 94 5");
    let late_count = dxf(&format!("0 HATCH 91 1 92 1 {edge} 97 0 75 0"));
    assert!(gap(&late_count, text(&late_count, 1)) <= 0.01);
}
