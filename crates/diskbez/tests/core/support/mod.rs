mod integers;
#[cfg(feature = "space")]
mod spans;

use diskbez::{Curve, Method, Options, Point, Reduction, reduce};
use fastrand::Rng;
pub(crate) use integers::{encloses_exactly, part_is_enclosed};
#[cfg(feature = "space")]
pub(crate) use spans::{Span, is_enclosed_in_step};

/// The methods that this build has.
pub(crate) fn methods() -> impl Iterator<Item = Method> {
    Method::ALL
        .iter()
        .copied()
        .filter(|&method| method != Method::Tight || cfg!(feature = "tight"))
        .filter(|&method| method != Method::Minimax || cfg!(feature = "minimax"))
}

pub(crate) fn curve(points: &[[f64; 2]], weights: &[f64], radii: &[f64]) -> Curve {
    Curve::new(
        points.iter().map(|&point| point.into()).collect(),
        weights.to_vec(),
        radii.to_vec(),
    )
    .unwrap()
}

pub(crate) fn plain(points: &[[f64; 2]]) -> Curve {
    Curve::polynomial(points.iter().map(|&point| point.into()).collect()).unwrap()
}

/// A wandering curve of about unit size, with weights spread over `ratio`.
pub(crate) fn random_curve(random: &mut Rng, degree: usize, ratio: f64) -> Curve {
    let (mut point, mut heading) = (Point::ZERO, random.f64() * 6.0);
    let mut step = |_| {
        heading += (random.f64() - 0.5) * 3.0;
        point += Point::new(heading.cos(), heading.sin()) * ((0.3 + random.f64()) / degree as f64);
        point
    };
    let points = (0..=degree).map(&mut step).collect();
    let weights = (0..=degree).map(|_| ratio.powf(random.f64())).collect();
    let radii = (0..=degree).map(|_| random.f64() * 0.02).collect();
    Curve::new(points, weights, radii).unwrap()
}

/// A lower degree, and end conditions up to order 2 that it can meet.
pub(crate) fn random_options(random: &mut Rng, curve: &Curve) -> Options {
    loop {
        let options = Options::new(random.usize(1..curve.degree()))
            .with_continuity(random.i32(-1..=2), random.i32(-1..=2));
        if options.validate(curve).is_ok() {
            return options;
        }
    }
}

pub(crate) fn size(curve: &Curve) -> f64 {
    diskbez::Bounds::around(curve.points().iter().copied())
        .unwrap()
        .diagonal()
}

pub(crate) fn weight_ratio(curve: &Curve) -> f64 {
    let weights = || curve.weights().iter().copied();
    weights().fold(0.0, f64::max) / weights().fold(f64::INFINITY, f64::min)
}

/// The curve with `place` applied to its points and its radii times `scale`.
pub(crate) fn transformed(curve: &Curve, scale: f64, place: impl Fn(Point) -> Point) -> Curve {
    let points = curve
        .points()
        .iter()
        .map(|&point| place(point * scale))
        .collect();
    Curve::new(
        points,
        curve.weights().to_vec(),
        curve.radii().iter().map(|radius| radius * scale).collect(),
    )
    .unwrap()
}

pub(crate) fn with_weights(curve: &Curve, weights: Vec<f64>) -> Curve {
    Curve::new(curve.points().to_vec(), weights, curve.radii().to_vec()).unwrap()
}

/// `count + 1` parameters, closer together towards the ends.
pub(crate) fn parameters(count: usize) -> impl Iterator<Item = f64> + Clone {
    (0..=count)
        .map(move |index| 0.5 - 0.5 * (std::f64::consts::PI * index as f64 / count as f64).cos())
}

/// Checks what every proved result promises.
pub(crate) fn assert_sound(original: &Curve, result: &Reduction) {
    let error = result.error;
    assert!(result.enclosure.proved && result.enclosure.added_radius.is_finite());
    assert!(
        error.max.is_finite()
            && (0.0..=error.max).contains(&error.rms)
            && (0.0..=error.max).contains(&error.hausdorff),
        "{error:?}"
    );
    assert!(
        encloses_exactly(original, &result.curve, result.map.as_ref()),
        "{original:?} leaks from {result:?}"
    );
}

#[track_caller]
pub(crate) fn reduced(original: &Curve, options: Options) -> Reduction {
    reduce(original, &options).unwrap_or_else(|error| panic!("{error}\n{options:?}\n{original:?}"))
}

#[track_caller]
pub(crate) fn assert_near(actual: f64, expected: f64, tolerance: f64) {
    assert!(
        (actual - expected).abs() <= tolerance,
        "{actual} is not within {tolerance} of {expected}"
    );
}
