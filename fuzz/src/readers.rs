use diskbez::Options;
use diskbez::convert::Settings;
use diskbez_io::drawing::{DxfVersion, Format, Input, Original, ReadOptions, Request};
use diskbez_io::space::{self, Opened};
use diskbez_io::table::Answer;
use diskbez_io::{Document, json, storage};

/// A few bytes can stand for thousands of pieces, which would only slow the fuzzer.
const MOST_PIECES: usize = 64;

/// Of the default tolerance: coarse, so that the time goes to reading and writing.
const COARSENESS: f64 = 100.0;

/// A link that reads is written so that it reads the same again. The planar reader takes it only if
/// it is planar.
pub fn link(bytes: &[u8]) -> bool {
    let Ok(document) = space::decode(&String::from_utf8_lossy(bytes)) else {
        return false;
    };
    let link = diskbez_io::link::encode(&document);
    let planar = document.heights.is_none().then_some(&document);
    assert_eq!(diskbez_io::link::decode(&link).ok().as_ref(), planar);
    assert_eq!(space::decode(&link), Ok(document));
    true
}

/// Curve files, results, tables, scene SVGs and stored work: what reads can be saved and read again.
pub fn open(bytes: &[u8]) -> bool {
    let text = String::from_utf8_lossy(bytes);
    drop((
        json::read_result(&text),
        storage::read(&text),
        space::read_entry(&text),
        space::read_map(&text),
        diskbez_io::open(bytes, &Answer::default()),
        diskbez_io::parse_typed(&text),
    ));
    let curve = match space::open(bytes, &Answer::default()) {
        Ok(Opened::Curve { curve, .. }) => curve,
        Ok(Opened::Document(document)) => document.any_curve().expect("its heights fit"),
        _ => return false,
    };
    let file = json::write_document(&Document::of(curve.clone(), Options::new(1)));
    assert_eq!(space::read_curve(&file), Ok(curve));
    true
}

/// DXF, SVG and spline JSON: what reads can be converted or refused, and what is written reads.
pub fn drawing(bytes: &[u8]) -> bool {
    let Ok(drawing) = diskbez_io::drawing::read(bytes, "fuzz") else {
        // None of its curves is level, but a request takes them in their planes, or in space.
        let drawing = diskbez_io::drawing::read_with(bytes, "fuzz", &ReadOptions::default());
        return drawing.is_ok_and(|drawing| {
            drawing.piece_count() <= MOST_PIECES
                && with_options(bytes, COARSENESS * drawing.default_tolerance())
        });
    };
    if drawing.piece_count() > MOST_PIECES {
        return false;
    }
    let settings = Settings::new(COARSENESS * drawing.default_tolerance());
    let Ok(conversion) = drawing.convert(&settings) else {
        return false;
    };
    assert!(conversion.max_error() <= settings.tolerance);
    for &format in Format::ALL {
        if let Ok(written) = conversion.write(format)
            && let Err(error) = diskbez_io::drawing::read(written.text.as_bytes(), "again")
        {
            // Other formats may rightly find nothing to draw in a path of no length.
            assert!(
                format != Format::Json && error.kind() != diskbez_io::ErrorKind::Malformed,
                "{format}: {error}"
            );
        }
    }
    with_options(bytes, settings.tolerance);
    true
}

/// A file has no byte to spare for options, so its checksum chooses them. What they give is within
/// the tolerance and reads again, and joining names every path that it leaves open. Returns whether
/// they gave anything.
fn with_options(bytes: &[u8], tolerance: f64) -> bool {
    let checksum: usize = bytes.iter().copied().map(usize::from).sum();
    let [
        join,
        simplify,
        arcs,
        keep_extrema,
        preserve,
        is_svg,
        is_r12,
        keep_parameter,
    ] = [0, 1, 2, 3, 4, 5, 6, 7].map(|bit| checksum >> bit & 1 == 1);
    let mut request = Request::default();
    (request.tolerance, request.preserve) = (Some(tolerance), preserve);
    (request.join, request.simplify) = (join, simplify);
    (request.arcs, request.keep_extrema) = (arcs, keep_extrema);
    request.keep_parameter = keep_parameter;
    if is_r12 && !is_svg {
        request.dxf_version = DxfVersion::R12;
    }
    let chosen = if is_svg { Format::Svg } else { Format::Dxf };
    let plan = request.plan(Input::new(bytes, "fuzz"), |own| {
        Some(if preserve { own } else { chosen })
    });
    let Ok(outcome) = plan.and_then(|plan| plan.run()) else {
        return false;
    };
    assert!(outcome.conversion.max_error() <= tolerance);
    let drawing = &outcome.conversion.drawing;
    if let Some(joining) = drawing.joining.as_ref().filter(|_| !preserve) {
        let open = drawing.elements.iter().filter(|own| !own.path.closed());
        assert_eq!(joining.open.len(), open.count());
    }
    let (file, _) = outcome.file.expect("a format was asked for");
    diskbez_io::drawing::read_with(&file, "again", &ReadOptions::default())
        .expect("the output reads");
    true
}

/// A file with nothing to replace stays as it is. Any other reads again, and has nothing left to replace.
pub fn preserve(bytes: &[u8]) -> bool {
    let read = |bytes| diskbez_io::drawing::read_with(bytes, "fuzz", &ReadOptions::default());
    let Ok(drawing) = read(bytes) else {
        return false;
    };
    if drawing.piece_count() > MOST_PIECES {
        return false;
    }
    // A file has no byte to spare for the degree.
    let settings =
        Settings::new(COARSENESS * drawing.default_tolerance()).with_degree(1 + bytes.len() % 3);
    let Ok(preserved) = diskbez_io::drawing::preserve(bytes, "fuzz", &settings) else {
        return false;
    };
    if preserved.replaced.drawing.elements.is_empty() {
        assert!(
            preserved.bytes == bytes,
            "nothing was replaced, yet the file changed"
        );
        return false;
    }
    assert!(preserved.replaced.max_error() <= settings.tolerance);
    read(&preserved.bytes).expect("the output reads");
    let again = Original::read(&preserved.bytes, "again", &settings).expect("the output reads");
    // DXF holds quadratic pieces as cubics, for LibreCAD's sake.
    let is_raised = again.format() == Format::Dxf && settings.degree == 2;
    assert!(
        again.misses.is_empty() || is_raised,
        "a curve still misses the target"
    );
    true
}
