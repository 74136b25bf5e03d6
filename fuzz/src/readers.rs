use diskbez_io::drawing::Format;
use diskbez_io::table::Answer;
use diskbez_io::{Opened, json, storage};

/// A link that reads is written so that it reads the same again.
pub fn link(bytes: &[u8]) {
    if let Ok(document) = diskbez_io::link::decode(&String::from_utf8_lossy(bytes)) {
        assert_eq!(
            diskbez_io::link::decode(&diskbez_io::link::encode(&document)),
            Ok(document)
        );
    }
}

/// Curve files, results, tables, scene SVGs and stored work: what reads can be saved and read again.
pub fn open(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    drop((
        json::read_result(&text),
        storage::read(&text),
        diskbez_io::parse_typed(&text),
    ));
    let curve = match diskbez_io::open(bytes, &Answer::default()) {
        Ok(Opened::Curve { curve, .. }) => curve,
        Ok(Opened::Document(document)) => document.curve,
        _ => return,
    };
    assert_eq!(json::read_curve(&json::write_curve(&curve)), Ok(curve));
}

/// DXF, SVG and spline JSON: what reads can be converted or refused, and what is written reads.
pub fn drawing(bytes: &[u8]) {
    let Ok(drawing) = diskbez_io::drawing::read(bytes, "fuzz") else {
        return;
    };
    // A few bytes can stand for thousands of pieces, which would only slow the fuzzer.
    if drawing.piece_count() > 64 {
        return;
    }
    let settings = diskbez::convert::Settings::new(100.0 * drawing.default_tolerance());
    let Ok(conversion) = drawing.convert(&settings) else {
        return;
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
}
