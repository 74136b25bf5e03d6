//! The figures that `docs/methods.md` gives for the paper's examples.

use diskbez::explain::paper_radii;
use diskbez::{Envelope, Method, Point, examples};

use crate::support::{assert_near, reduced};

#[test]
fn rms_errors_of_examples_1_to_3() {
    let [first, second, third, _] = examples::paper();
    for (example, order, paper, fit, last_digit) in [
        (&first, 0, 0.007333, 0.006059, 1e-6),
        (&second, 0, 0.007623, 0.005710, 1e-6),
        (&third, 0, 0.094306, 0.026905, 1e-6),
        (&third, 1, 0.2248, 0.0695, 1e-4),
    ] {
        let rms = |method| {
            reduced(
                &example.curve,
                example
                    .options
                    .with_continuity(order, order)
                    .with_method(method),
            )
            .error
            .rms
        };
        assert_near(rms(Method::Paper), paper, 0.6 * last_digit);
        assert_near(rms(Method::Fit), fit, 0.6 * last_digit);
    }
}

#[test]
fn example_4_has_these_control_points_and_weights() {
    let [.., example] = examples::paper();
    let result = reduced(&example.curve, example.options.with_method(Method::Paper)).curve;
    let ours = [
        [6.0, 14.9],
        [11.2479, 35.2862],
        [57.0531, 34.5045],
        [31.7594, 13.5417],
        [48.9262, -23.6747],
        [71.5, 25.0],
    ];
    let printed = [
        [6.0, 14.9],
        [11.2981, 35.4812],
        [56.867, 34.1932],
        [31.7728, 13.5463],
        [48.856, -23.8262],
        [71.5, 25.0],
    ];
    for (index, weight) in [4.6919, 3.3236, 2.6769, 4.1254, 1.0, 3.8782]
        .into_iter()
        .enumerate()
    {
        assert_near(result.weights()[index], weight, 5e-5);
        assert_near(
            result.points()[index].distance(Point::from(ours[index])),
            0.0,
            8e-5,
        );
        assert_near(
            result.points()[index].distance(Point::from(printed[index])),
            0.0,
            0.4,
        );
    }
}

#[test]
fn example_4s_printed_radii_belong_to_ten_times_its_input_radii() {
    let [.., example] = examples::paper();
    let tenfold = example
        .curve
        .radii()
        .iter()
        .map(|radius| 10.0 * radius)
        .collect();
    let radii = paper_radii(&example.curve.with_radii(tenfold).unwrap(), 5, 0.4812).unwrap();
    for (radius, printed) in radii
        .into_iter()
        .zip([10.4812, 0.8812, 26.7312, 18.6645, 13.4812, 5.4812])
    {
        assert_near(radius, printed, 5e-5);
    }
}

#[test]
fn example_4_sticks_out_of_the_papers_envelope() {
    let [.., example] = examples::paper();
    let enclosure = reduced(
        &example.curve,
        example
            .options
            .with_method(Method::Paper)
            .with_envelope(Envelope::Paper),
    )
    .enclosure;
    assert!(!enclosure.proved);
    assert_near(
        enclosure
            .leaks
            .iter()
            .map(|leak| leak.depth)
            .fold(0.0, f64::max),
        0.071,
        5e-4,
    );
}
