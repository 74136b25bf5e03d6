use diskbez::Point;

use crate::support::*;

#[track_caller]
fn assert_line(body: &str, ends: [[f64; 2]; 2]) {
    assert_joins(&read(svg(body)).elements[0], &ends);
}

#[test]
fn arcs_are_exact_and_take_the_side_that_their_flags_choose() {
    for (flags, centre, pieces) in [
        ("0 1", 4.0, 1),
        ("0 0", -4.0, 1),
        ("1 1", -4.0, 4),
        ("1 0", 4.0, 4),
    ] {
        let element = &read(svg(&format!(r#"<path d="M-6 0A10 5 0 {flags} 6 0"/>"#))).elements[0];
        let radius = |point: Point| Point::new(point.x / 2.0, point.y - centre).length();
        assert!(
            samples(element).all(|point| (radius(point) - 5.0).abs() < 1e-13),
            "{flags}"
        );
        assert_eq!(element.path.pieces().len(), pieces);
    }
}

#[test]
fn degenerate_arcs_follow_the_standard() {
    let drawing = read(svg(
        r#"<path d="M0 0A0 5 0 0 1 4 0A5 5 0 1 1 4 0A-1 1 0 0 1 10 0"/>"#,
    ));
    assert_joins(
        &drawing.elements[0],
        &[[0.0, 0.0], [4.0, 0.0], [7.0, -3.0], [10.0, 0.0]],
    );
}

#[test]
fn smooth_commands_mirror_only_their_own_kind_and_z_starts_a_subpath() {
    let drawing = read(svg(r#"<path d="M1 1Q2 3 3 1t2 0s1 1 2 0zl0 5M9 9"/>"#));
    let pieces = drawing.elements[0].path.pieces();
    assert_eq!(pieces[1].points()[1], Point::new(4.0, -1.0));
    assert_eq!(pieces[2].points()[1], Point::new(5.0, 1.0));
    assert_joins(&drawing.elements[1], &[[1.0, 1.0], [1.0, 6.0]]);
    assert_eq!((drawing.elements.len(), drawing.skipped.len()), (2, 0));
}

#[test]
fn rounding_leaves_no_sliver_before_z() {
    let drawing = read(svg(
        r#"<path d="M.1 .1l.2 0 0 .7-.2-.7z"/><rect x=".1" width=".7" height=".7" rx="9"/>"#,
    ));
    assert_eq!(drawing.elements[0].path.pieces().len(), 3);
    assert_eq!(drawing.elements[1].path.pieces().len(), 4);
}

#[test]
fn transforms_viewports_and_units_compose() {
    assert_line(
        r#"<line x1="1in" x2="50%" y2="50%"/>"#,
        [[96.0, 0.0], [100.0, 50.0]],
    );
    assert_line(
        r#"<g transform="rotate(90 1 1)"><line x2="1" transform="scale(3)"/></g>"#,
        [[2.0, 0.0], [2.0, 3.0]],
    );
    assert_line(
        r#"<line x2="1" style="transform: translateY(2px) rotate(90deg)"/>"#,
        [[0.0, 2.0], [0.0, 3.0]],
    );
    assert_line(
        r#"<line x2="1" transform="scale(2)" transform-origin="1 1"/>"#,
        [[-1.0, -1.0], [1.0, -1.0]],
    );
    for (ratio, ends) in [
        ("xMidYMid", [[15.0, 0.0], [25.0, 10.0]]),
        ("xMinYMax slice", [[10.0, -10.0], [30.0, 10.0]]),
        ("none", [[10.0, 0.0], [30.0, 10.0]]),
    ] {
        let inside =
            format!(r#"viewBox="1 1 1 1" preserveAspectRatio="{ratio}"><path d="M1 1 2 2"/>"#);
        assert_line(
            &format!(r#"<svg x="10" width="20" height="10" {inside}</svg>"#),
            ends,
        );
        let reuse = r##"<use href="#s" x="10" width="20" height="10"/>"##;
        assert_line(&format!(r#"<symbol id="s" {inside}</symbol>{reuse}"#), ends);
    }
}

#[test]
fn the_unit_comes_from_the_size_and_the_view_box() {
    let unit = |root: &str| {
        read(format!(r#"<svg {root}><line x2="1"/></svg>"#))
            .unit
            .map(|unit| unit.millimetres())
    };
    assert_eq!(
        unit(r#"width="210mm" height="297mm" viewBox="0 0 210 297""#),
        Some(1.0)
    );
    assert_eq!(unit(r#"height="2in" viewBox="0 0 7 200""#), Some(0.254));
    assert_eq!(unit(r#"width="100%" viewBox="0 0 7 200""#), None);
    assert_eq!(unit(r#"height="6rem" viewBox="0 0 7 100""#), Some(0.254));
    for width in ["calc(100% - 2em)", "fit-content", "80vmin"] {
        let root = format!(r#"style="width: {width}" height="" viewBox="0 0 7 200""#);
        assert_eq!(unit(&root), None, "{width}");
    }
    assert!((unit("").unwrap() * 96.0 - 25.4).abs() < 1e-9);
}

#[test]
fn colours_follow_the_cascade() {
    let drawing = read(svg(
        r#"<style>.a { stroke: blue } #b { stroke: lime !important }</style>
        <g stroke="red" color="cyan"><line x2="1"/><line x2="1" class="a" stroke="red"/>
        <line x2="1" class="a" style="stroke: currentColor"/><line x2="1" id="b" style="stroke: red"/></g>"#,
    ));
    let colours = drawing
        .elements
        .iter()
        .map(|element| element.shown_colour().to_string());
    assert_eq!(
        colours.collect::<Vec<_>>(),
        ["#ff0000", "#0000ff", "#00ffff", "#00ff00"]
    );
}

#[test]
fn all_that_is_left_out_is_counted_and_named() {
    let drawing = read(svg(
        r##"<style>.off { display: none }</style><defs><circle r="1"/></defs>
        <g class="off"><circle r="1"/></g><text>a</text><image/><use href="other.svg#a"/><circle r="0"/>
        <g visibility="hidden"><line x2="1"/><line x2="2" visibility="visible" clip-path="url(#c)" marker-end="url(#m)"/></g>"##,
    ));
    assert_eq!(drawing.elements.len(), 1);
    assert_eq!(
        skipped(&drawing),
        [
            "1 g: it is hidden",
            "1 text: text is not converted; turn it into paths first",
            "1 image: images are not converted",
            "1 use: `other.svg#a` is not in the file",
            "1 circle: it has no length",
            "1 line: it is hidden",
            "1 marker: markers are not converted",
        ]
    );
    assert!(drawing.warnings[0].contains("clipping"));
}

#[test]
fn illustrators_entities_switch_and_encoding_are_read() {
    let file = b"<?xml version='1.0' encoding='ISO-8859-1'?><!DOCTYPE svg [<!ENTITY ns 'http://www.w3.org/2000/svg'>]>
        <svg xmlns='&ns;'><g id='Gr\xF6\xDFe'><switch><foreignObject requiredExtensions='x'/><line x2='1'/><line x2='2'/></switch></g></svg>";
    let drawing = read(file);
    assert_eq!(
        (drawing.elements.len(), drawing.layers[0].name.as_str()),
        (1, "Größe")
    );
}

#[test]
fn damage_is_refused_with_its_cause_and_line() {
    for (body, cause) in [
        (r#"<path d="M0 0 L1 1 L2 x"/>"#, "`d`"),
        (r#"<polygon points="0 0 1 1 2"/>"#, "`points`"),
        (r#"<circle r="1,5"/>"#, "`r`"),
        (r#"<circle r="1" transform="spin(3)"/>"#, "`transform`"),
        (
            r##"<g id="a"><use href="#a"/></g>"##,
            "inside the element that it uses",
        ),
        ("<g>", "not well-formed"),
    ] {
        let error = refusal(format!("\n{}", svg(&format!("\n{body}"))));
        assert!(error.to_string().contains(cause), "{error}");
        assert_eq!(error.line(), Some(3), "{error}");
    }
}

#[test]
fn no_declaration_hides_those_after_it() {
    let moved = [[0.0, 5.0], [1.0, 5.0]];
    for before in [
        "",
        "--ink: red",
        "font: 12px/1.5 serif",
        "fill:",
        "/* a; b } */",
        "font-family: @Arial, 'a;b}', 宋体",
        "width: calc(1px + (2px * 3))",
        "background: url(data:a;b)",
    ] {
        let block = format!("{before}; /**/ transform /**/ : translateY(5px) /* c */ ! important");
        assert_line(&format!(r#"<line x2="1" style="{block}"/>"#), moved);
        let sheet = format!(
            "<!-- @import 'a'; @media print {{ line {{ display: none }} }} /* b */
             a ~ b, /* c */ line /* d */ {{ {block} }} --> line {{ transform: none }}"
        );
        assert_line(
            &format!(r#"<style><![CDATA[{sheet}]]></style><line x2="1"/>"#),
            moved,
        );
    }
}

#[test]
fn style_rules_that_are_not_applied_get_a_warning() {
    for (sheet, warnings) in [
        ("@media screen { line { display: none } }", 1),
        ("line:not(.a) { display: none }", 1),
        ("@font-face { font-family: a } line { stroke: red }", 0),
    ] {
        let drawing = read(svg(&format!(r#"<style>{sheet}</style><line x2="1"/>"#)));
        assert_eq!(drawing.warnings.len(), warnings, "{sheet}");
    }
}
