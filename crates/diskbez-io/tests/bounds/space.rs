//! Into a tilted plane and back, and splines that keep their parameter.

use std::array;

use diskbez_io::drawing::{Format, Input, Request};
use serde_json::{Value, json};

use super::dxf;
use super::whole::{Whole, between, bezier, distance};

type Triple = [f64; 3];

/// The file that is written, and its proved error.
fn run(file: &str, format: Format, set: impl Fn(&mut Request)) -> (String, f64) {
    let mut request = Request::default();
    set(&mut request);
    let outcome = request.run(Input::new(file.as_bytes(), "sample"), format);
    let outcome = outcome.unwrap_or_else(|error| panic!("{error}\n{file}"));
    let error = outcome.conversion.max_error();
    assert!(error <= outcome.conversion.settings.tolerance);
    (String::from_utf8(outcome.file.unwrap().0).unwrap(), error)
}

/// Points within `noise` of a random plane, about `offset` from the origin.
fn near_a_plane(random: &mut fastrand::Rng, count: usize, offset: f64, noise: f64) -> Vec<Triple> {
    let mut vector = |size: f64| -> Triple { array::from_fn(|_| size * (random.f64() - 0.5)) };
    let (origin, u, v) = (vector(offset), vector(100.0), vector(100.0));
    let point = |index: usize| {
        let (along, across, off) = (index as f64, vector(4.0)[0], vector(noise));
        array::from_fn(|axis| origin[axis] + along * u[axis] + across * v[axis] + off[axis])
    };
    (0..count).map(point).collect()
}

fn on_bezier(points: &[Triple], t: &Whole) -> [Whole; 3] {
    array::from_fn(|axis| bezier(points.iter().map(|point| point[axis].into()), t))
}

/// De Boor's algorithm on the first curve of geomdl's JSON, which has no weights.
fn on_spline(file: &str, t: f64) -> [Whole; 3] {
    let curve = &serde_json::from_str::<Value>(file).unwrap()["shape"]["data"][0];
    let knots: Vec<f64> = serde_json::from_value(curve["knotvector"].clone()).unwrap();
    let points: Vec<Triple> =
        serde_json::from_value(curve["control_points"]["points"].clone()).unwrap();
    let degree = knots.len() - points.len() - 1;
    let span = knots.partition_point(|&knot| knot <= t).min(points.len()) - 1;
    array::from_fn(|axis| {
        let own = points[span - degree..=span].iter();
        let mut values: Vec<Whole> = own.map(|point| point[axis].into()).collect();
        for level in 1..=degree {
            for index in (level..=degree).rev() {
                let [from, to] = [span - degree + index, span + 1 + index - level];
                let [from, to] = [from, to].map(|knot| Whole::from(knots[knot]));
                let share = &(&Whole::from(t) - &from) / &(&to - &from);
                values[index] = between(&values[index - 1], &values[index], &share);
            }
        }
        values.remove(degree)
    })
}

#[track_caller]
fn judge_at_equal_parameters(points: &[Triple], set: impl Fn(&mut Request)) -> f64 {
    let file = json!({ "points": points }).to_string();
    let (written, error) = run(&file, Format::Geomdl, set);
    for t in (0..=16).map(|step| f64::from(step) / 16.0) {
        let found = distance(&on_bezier(points, &t.into()), &on_spline(&written, t));
        assert!(
            found.is_within(error),
            "{found:?} is over {error} at {t}\n{file}"
        );
    }
    error
}

#[test]
fn a_cubic_that_is_laid_in_its_plane_moves_no_further_than_is_stated() {
    let random = &mut fastrand::Rng::with_seed(1);
    for (offset, noise) in [(0.0, 0.0), (1e7, 0.0), (1e3, 1e-7), (1e3, 1e-3)].repeat(3) {
        let points = near_a_plane(random, 4, offset, noise);
        // Joining needs a plane, and the cubic meets the degree, so only the plane moves it.
        let error = judge_at_equal_parameters(&points, |request| {
            (request.tolerance, request.join) = (Some(0.1), true)
        });
        assert!(
            0.0 < error && error <= 4.0 * noise + 1e-12 * (offset + 300.0),
            "{error}"
        );
    }
}

#[test]
fn a_written_spline_is_within_its_error_at_equal_parameters() {
    let random = &mut fastrand::Rng::with_seed(2);
    for (offset, noise, tolerance) in [(0.0, 50.0, 0.1), (1e8, 50.0, 1e-3), (1e5, 0.0, 1e-2)] {
        for (join, continuity) in [(false, 1), (true, 2)] {
            judge_at_equal_parameters(&near_a_plane(random, 7, offset, noise), |request| {
                (request.tolerance, request.keep_parameter) = (Some(tolerance), true);
                (request.join, request.continuity) = (join, Some(continuity));
            });
        }
    }
}

/// The axes of the DXF reference's arbitrary axis algorithm.
fn object_axes(normal: Triple) -> [[Whole; 3]; 3] {
    let unit = |vector: [Whole; 3]| {
        let length = distance(&vector, &[0.0; 3].map(Whole::from));
        vector.map(|part| &part / &length)
    };
    let cross = |a: &[Whole; 3], b: &[Whole; 3]| -> [Whole; 3] {
        array::from_fn(|i| &a[(i + 1) % 3] * &b[(i + 2) % 3] - &a[(i + 2) % 3] * &b[(i + 1) % 3])
    };
    let z = unit(normal.map(Whole::from));
    let near_pole = z[..2].iter().all(|part| part.abs() < (1.0 / 64.0).into());
    let axis = if near_pole {
        [0.0, 1.0, 0.0]
    } else {
        [0.0, 0.0, 1.0]
    };
    let x = unit(cross(&axis.map(Whole::from), &z));
    let y = cross(&z, &x);
    [x, y, z]
}

#[test]
fn a_polyline_in_object_coordinates_is_where_a_reader_puts_it() {
    let random = &mut fastrand::Rng::with_seed(3);
    let mut cases: Vec<_> = [0.0, 1e3, 1e7]
        .map(|offset| near_a_plane(random, 3, offset, 0.0))
        .into();
    // Its normal is where the axes jump.
    let slope = 100.0 / 4095_f64.sqrt();
    cases.push(vec![[0.0; 3], [100.0, 0.0, slope], [0.0, 50.0, 0.0]]);
    for corners in cases {
        let line = |index: usize| {
            let ([a, b, c], [x, y, z]) = (corners[index], corners[(index + 1) % 3]);
            format!("0 LINE 10 {a} 20 {b} 30 {c} 11 {x} 21 {y} 31 {z} ")
        };
        let file = dxf("", &(0..3).map(line).collect::<String>());
        let (written, error) = run(&file, Format::Dxf, |request| {
            (request.tolerance, request.join) = (Some(0.01), true)
        });
        let entity = written.split_once("LWPOLYLINE\n").unwrap().1;
        let lines: Vec<&str> = entity.split_once("ENDSEC").unwrap().0.lines().collect();
        let numbers = |code: &str| -> Vec<f64> {
            let groups = lines
                .chunks_exact(2)
                .filter(|group| group[0].trim() == code);
            groups.map(|group| group[1].parse().unwrap()).collect()
        };
        let axes = object_axes(["210", "220", "230"].map(|code| numbers(code)[0]));
        for (index, corner) in corners.iter().enumerate() {
            let own = [numbers("10")[index], numbers("20")[index], numbers("38")[0]];
            let [x, y, z] = own.map(Whole::from);
            let place: [Whole; 3] =
                array::from_fn(|i| &axes[0][i] * &x + &axes[1][i] * &y + &axes[2][i] * &z);
            let found = distance(&place, &corner.map(Whole::from));
            assert!(found.is_within(error), "{found:?} is over {error}\n{file}");
        }
        assert!(error < 1e-5, "{error}");
    }
}
