use diskbez::convert::Settings;
use diskbez_io::drawing::Format;

use crate::support::*;

#[test]
fn dxf_becomes_svg_at_its_true_size_and_the_right_way_up() {
    let inches =
        tags("0 SECTION 2 HEADER 9 $INSUNITS 70 1 0 ENDSEC") + &dxf("0 LINE 10 0 20 1 11 4 21 3");
    let drawing = read(write(inches, Format::Svg).text);
    assert_joins(&drawing.elements[0], &[[0.0, -1.0], [4.0, -3.0]]);
    assert_eq!(drawing.unit.unwrap().name(), Some("in"));
    assert!(write(dxf("0 LINE 10 0 20 1 11 4 21 3"), Format::Svg).warnings[0].contains("no unit"));
}

#[test]
fn a_unit_given_to_an_svg_without_one_sets_the_size_of_its_page() {
    let mut drawing = read(svg(r#"<line x2="1"/>"#));
    drawing.unit = Some("cm".parse().unwrap());
    let conversion = drawing.convert(&Settings::new(1.0)).unwrap();
    let text = conversion.write(Format::Svg).unwrap().text;
    assert!(
        text.contains(r#"width="200cm" height="100cm" viewBox="0 0 200 100""#),
        "{text}"
    );
}

#[test]
fn white_cad_lines_show_on_an_svg_page_that_fits_the_curves() {
    let arch =
        "0 SPLINE 420 16777215 71 2 40 0 40 0 40 0 40 1 40 1 40 1 10 0 20 0 10 1 20 20 10 2 20 0";
    let text = write(dxf(arch), Format::Svg).text;
    assert!(text.contains(r##"stroke="#000000""##), "{text}");
    let mut view = text.split("viewBox=\"").nth(1).unwrap().split(['"', ' ']);
    let height: f64 = view.nth(3).unwrap().parse().unwrap();
    assert!((10.0..10.3).contains(&height), "{height}");
}

#[test]
fn svg_becomes_millimetres_up_from_the_corner_of_its_page() {
    let file = r#"<svg width="2cm" height="3cm" viewBox="10 0 10 10" preserveAspectRatio="none"><path d="M10 10 15 1"/></svg>"#;
    for format in [Format::Dxf, Format::Geomdl] {
        assert_joins(
            &read(write(file, format).text).elements[0],
            &[[0.0, 0.0], [10.0, 27.0]],
        );
    }
    assert_eq!(
        read(write(file, Format::Dxf).text).unit.unwrap().name(),
        Some("mm")
    );
    assert_joins(
        &read(write(file, Format::Svg).text).elements[0],
        &[[10.0, 10.0], [15.0, 1.0]],
    );
}

#[test]
fn holes_stay_in_their_shape_and_strokes_keep_their_width() {
    let ring = r#"<path d="M0 0H9V9H0zM3 3H6V6H3z" fill-rule="evenodd" stroke="red" transform="scale(3)"/>"#;
    let text = write(svg(&ring.repeat(2)), Format::Svg).text;
    assert_eq!(
        (text.matches("<path").count(), text.matches('Z').count()),
        (2, 4)
    );
    assert!(
        text.contains(r#"stroke-width="3" fill-rule="evenodd""#),
        "{text}"
    );
}

#[test]
fn dxf_keeps_layers_colours_elevations_and_loops() {
    let file = dxf_with(
        "0 LAYER 2 Größe 62 30",
        "",
        "0 CIRCLE 8 Größe 10 0 20 0 30 4 40 5 0 CIRCLE 10 0 20 0 40 2 420 66051",
    );
    let (before, after) = (read(&file), read(write(&file, Format::Dxf).text));
    assert_eq!(after.elements.len(), 2);
    for (old, new) in before.elements.iter().zip(&after.elements) {
        assert_eq!(
            (&old.layer, old.colour, old.elevation),
            (&new.layer, new.colour, new.elevation)
        );
        assert!(
            new.path.closed()
                && new
                    .path
                    .pieces()
                    .iter()
                    .all(|piece| piece.weights() == [1.0; 4])
        );
    }
}

#[test]
fn rational_pieces_keep_their_shape_when_joined() {
    let arcs = r#"{"paths": [{"pieces": [{"points": [[1, 0], [1, 1], [0, 1]], "weights": [1, 1, 2]},
        {"points": [[0, 1], [-1, 1], [-1, 0]], "weights": [5, 5, 10]}]}]}"#;
    let conversion = read(arcs)
        .convert(&Settings::new(1e-9).with_rational(true))
        .unwrap();
    for format in [Format::Dxf, Format::Geomdl] {
        let drawing = read(conversion.write(format).unwrap().text);
        assert!(samples(&drawing.elements[0]).all(|point| (point.length() - 1.0).abs() < 1e-14));
    }
    assert!(conversion.write(Format::Svg).is_err());
}

#[test]
fn a_layer_name_full_of_markup_stays_text() {
    let name = "\"><script>&\n  0\nEOF";
    let escaped = "&quot;>&lt;script>&amp;&#10;  0&#10;EOF";
    let file = svg(&format!(
        r#"<g id="{escaped}"><line x2="1"/></g><g id="___script_&amp;_  0_eof"><line x2="2"/></g>"#
    ));
    for format in [Format::Svg, Format::Geomdl, Format::Json] {
        assert_eq!(
            read(write(&file, format).text).layers[0].name,
            name,
            "{format}"
        );
    }
    let written = write(&file, Format::Dxf);
    let names: Vec<String> = read(&written.text)
        .layers
        .iter()
        .map(|layer| layer.name.clone())
        .collect();
    assert_eq!(names, ["___script_&_  0_EOF 2", "___script_&_  0_eof"]);
    assert_eq!(written.warnings.len(), 1);
}

#[test]
fn results_must_match_the_paths_one_for_one() {
    let drawing = read(svg(r#"<circle r="5"/>"#));
    assert!(drawing.assemble(&Settings::new(1.0), Vec::new()).is_err());
}
