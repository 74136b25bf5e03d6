//! Links: what they carry, the forms they arrive in, and their faults.

use diskbez::{Continuity, Curve, Envelope, Method, Options, Point};
use diskbez_io::link::{MAX_BYTES, decode, encode};
use diskbez_io::{Document, ErrorKind};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};

/// Version 1, as released. Never edit it.
const FROZEN: &str = "v=1&p=0,-0,0.5,1;1e-7,2,0,3;2,-1.25,1,0.1;3e20,0,2,1&m=2&c=1,-1&method=paper\
                      &envelope=paper&polynomial=1&weight-limit=50&title=50%25%20%26%20%23B%C3%A9zier";

#[test]
fn version_1_reads_and_writes_as_released() {
    let Document {
        curve,
        options,
        extra,
        ..
    } = &decode(FROZEN).unwrap();
    let points = [[0.0, 0.0], [1e-7, 2.0], [2.0, -1.25], [3e20, 0.0]].map(Point::from);
    assert_eq!(curve.points(), points);
    assert_eq!(curve.radii(), [0.5, 0.0, 1.0, 2.0]);
    assert_eq!(curve.weights(), [1.0, 3.0, 0.1, 1.0]);
    assert_eq!(
        (options.degree, options.continuity),
        (2, Continuity::new(1, -1))
    );
    assert_eq!(
        (options.method, options.envelope),
        (Method::Paper, Envelope::Paper)
    );
    assert_eq!(
        (options.polynomial, options.weight_limit),
        (true, Some(50.0))
    );
    assert_eq!(extra, &[("title".to_owned(), "50% & #Bézier".to_owned())]);
    assert_eq!(encode(&decode(FROZEN).unwrap()), FROZEN);
}

#[test]
fn any_numbers_and_text_come_back_bit_for_bit() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..300 {
        let count = random.usize(3..=33);
        let mut positive = || f64::from_bits(random.u64(1..f64::INFINITY.to_bits()));
        let points = (0..count)
            .map(|_| Point::new(positive(), -positive()))
            .collect();
        let [weights, radii] = [(); 2].map(|()| (0..count).map(|_| positive()).collect());
        let mut document =
            Document::new(Curve::new(points, weights, radii).unwrap(), Options::new(1));
        let mut text = || {
            (0..8)
                .map(|_| {
                    random
                        .choice(['%', '2', '6', '&', '=', '#', '+', ' ', 'é'])
                        .unwrap()
                })
                .collect()
        };
        document.extra.push((text(), text()));
        assert_eq!(decode(&encode(&document)).unwrap(), document);
    }
}

#[test]
fn every_wrapping_reads_the_same() {
    let escape = |text: &str| utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
    for form in [
        format!("#{FROZEN}"),
        format!(" https://example.org/a%20b/?p=1&m=9#{FROZEN}\r\n"),
        FROZEN.replace(',', "%2C").replace(';', "%3b"),
        FROZEN.replace(',', "%252C"),
        FROZEN
            .replace("-1.25", "%E2%88%921.25")
            .replace("3e20", "3E+20"),
        escape(FROZEN),
        format!("https://example.org/#{}", escape(&escape(FROZEN))),
        escape(&format!("https://example.org/#{FROZEN}")),
        escape(FROZEN).replace("%3D", "="),
    ] {
        assert_eq!(decode(&form), decode(FROZEN), "{form}");
    }
}

#[test]
fn a_typed_link_may_leave_out_the_defaults() {
    let full = decode("v=1&p=0,0,0,1;1,2,0,1;2,-1,0,1;3,0,0,1&m=2&c=0,0&method=fit").unwrap();
    for short in [
        "p=0,0;1,2;2,-1;3,0",
        "v=1&p=0,0,0; 1,2,0; 2,-1,0; 3,0,0;&c=0&method=Fit&",
    ] {
        assert_eq!(decode(short).unwrap(), full);
    }
}

#[test]
fn a_link_cut_short_never_reads_as_another_curve() {
    let whole = decode(FROZEN).unwrap();
    for length in 0..FROZEN.len() {
        if let Ok(cut) = decode(&FROZEN[..length]) {
            assert_eq!(cut.curve, whole.curve, "{}", &FROZEN[..length]);
        }
    }
}

#[test]
fn each_fault_names_its_field() {
    let cubic = "p=0,0;1,2;2,-1;3,0";
    let too_many = format!("p={}", "0,0;".repeat(34));
    for (link, field, words) in [
        ("https://example.org/", "p", "no control disks"),
        ("v=2&shape=round", "v", "newer"),
        ("v=one&p=0,0;1,1", "v", "not a version"),
        ("p=0,0", "p", "points"),
        (&too_many, "p", "3"),
        ("p=0,0;1;2,0", "p", "disk 1"),
        ("p=0,0,1,1;1,1,1;2,0,1,1", "p", "disk 1"),
        ("p=0,0;1,NaN;2,0", "p", "the y of disk 1"),
        ("p=0,0;1e999,1;2,0", "p", "the x of disk 1"),
        ("p=0,0,0,1;1,1,0,0;2,0,0,1", "p", "weights[1]"),
        ("p=0,0,0;1,1,0;2,0,-1", "p", "radii[2]"),
        (&format!("{cubic}&m=two"), "m", "`two`"),
        (&format!("{cubic}&m=0"), "m", "degree"),
        (&format!("{cubic}&m=7"), "m", "degree"),
        (&format!("{cubic}&m=1&m=2"), "m", "twice"),
        (&format!("{cubic}&c=1,1"), "c", "continuity"),
        (&format!("{cubic}&c=-2,0"), "c", "continuity"),
        (
            &format!("{cubic}&c=2147483647,2147483647"),
            "c",
            "continuity",
        ),
        (&format!("{cubic}&c=0,0,0"), "c", "`0,0,0`"),
        (&format!("{cubic}&method=best"), "method", "paper, fit"),
        (
            &format!("{cubic}&envelope=thin"),
            "envelope",
            "proved, paper",
        ),
        (&format!("{cubic}&polynomial=2"), "polynomial", "1 or 0"),
        (&format!("{cubic}&weight-limit=0.5"), "weight-limit", "0.5"),
        (&format!("{cubic}&title=%E9"), "title", "percent"),
    ] {
        let error = decode(link).unwrap_err();
        assert_eq!(error.field(), Some(field), "{link}: {error}");
        assert!(error.to_string().contains(words), "{link}: {error}");
    }
}

#[test]
fn a_link_past_the_limit_is_refused() {
    let link = format!("p=0,0;1,1;2,0&note={}", "a".repeat(MAX_BYTES));
    assert!(decode(&link[..MAX_BYTES]).is_ok());
    assert_eq!(decode(&link).unwrap_err().kind(), ErrorKind::TooLarge);
}
