use diskbez::convert::{
    Joins, Position, Settings, Spline, Trajectory, convert_timed, default_tolerance,
};
use diskbez::space::Point3;
use diskbez::{Curve, Envelope, Method, Options, Point, Verdict};
use diskbez_io::space::{AnyCurve, Dimension};

/// Reads settings and numbers off the fuzzer's bytes; past their end, all are 0.
struct Bytes<'a>(std::slice::Iter<'a, u8>);

impl Bytes<'_> {
    fn byte(&mut self) -> u8 {
        self.0.next().copied().unwrap_or(0)
    }

    fn below(&mut self, limit: u8) -> usize {
        (self.byte() % limit).into()
    }

    /// Mostly small whole numbers, which coincide and line up, and now and then any magnitude.
    fn number(&mut self) -> f64 {
        match self.byte() {
            255 => f64::from_bits(u64::from_le_bytes([(); 8].map(|()| self.byte()))),
            254 => 2f64.powi(i32::from(self.byte()) - 128),
            small => f64::from(small) - 100.0,
        }
    }

    fn points(&mut self, count: usize) -> Vec<Point> {
        (0..count)
            .map(|_| Point::new(self.number(), self.number()))
            .collect()
    }

    fn magnitudes(&mut self, count: usize) -> Vec<f64> {
        (0..count).map(|_| self.number().abs()).collect()
    }
}

/// The curve and the options that a fuzzer's bytes stand for, if the curve is valid.
pub(crate) fn request(bytes: &[u8]) -> Option<(AnyCurve, Options)> {
    let mut bytes = Bytes(bytes.iter());
    let count = 3 + bytes.below(8);
    let options = Options::new(1 + bytes.below(count as u8 - 2))
        .with_continuity(bytes.below(4) as i32 - 1, bytes.below(4) as i32 - 1)
        .with_method(Method::ALL[bytes.below(Method::ALL.len() as u8)])
        .with_envelope(Envelope::ALL[bytes.below(2)])
        .with_polynomial(bytes.below(4) == 3);
    let curve = Curve::new(
        bytes.points(count),
        bytes.magnitudes(count),
        bytes.magnitudes(count),
    );
    let heights =
        (bytes.below(2) == 1).then(|| (0..count).map(|_| bytes.number()).collect::<Vec<_>>());
    let curve = AnyCurve::from_parts(curve.ok()?, heights.as_deref());
    Some((curve.ok()?, options))
}

/// Whether the fuzzer should spend time on [`reduce`] with these bytes.
///
/// `tight`, `shape` and `minimax` take up to a hundred times as long as the other methods, and would starve them.
/// A checksum lets one in 64 through, which still leaves them about half of the time.
pub fn is_worth_reducing(bytes: &[u8]) -> bool {
    let checksum: usize = bytes.iter().copied().map(usize::from).sum();
    checksum.is_multiple_of(64)
        || !request(bytes).is_some_and(|(_, options)| {
            matches!(
                options.method,
                Method::Tight | Method::Shape | Method::Minimax
            )
        })
}

/// A reduction is a typed error, or finite, proved, and true at sampled parameters.
pub fn reduce(bytes: &[u8]) -> bool {
    match request(bytes) {
        Some((AnyCurve::Plane(curve), options)) => reduce_in(&curve, &options),
        Some((AnyCurve::Space(curve), options)) => reduce_in(&curve, &options),
        None => false,
    }
}

fn reduce_in<V: Dimension>(curve: &Curve<V>, options: &Options) -> bool {
    let Ok(result) = V::reduce_to(curve, None, options) else {
        return false;
    };
    let error = result.error;
    assert!(
        [
            error.rms,
            error.max,
            error.hausdorff,
            result.enclosure.added_radius
        ]
        .iter()
        .all(|figure| figure.is_finite())
    );
    assert!(result.enclosure.proved || options.envelope == Envelope::Paper);
    assert_eq!(
        V::verify(curve, &result.curve, result.map.as_ref()) == Verdict::Proved,
        result.enclosure.proved
    );
    let reach = |curve: &Curve<V>, from: V| {
        let disks = curve.points().iter().zip(curve.radii());
        disks
            .map(|(centre, radius)| centre.distance(from) + radius)
            .fold(0.0, f64::max)
    };
    if result.map.is_none() {
        let rounding = 1e-13 * (reach(curve, V::ZERO) + reach(&result.curve, V::ZERO)) + 1e-300;
        for t in [0.0, 0.125, 0.5, 0.75, 1.0] {
            let ((inner, inner_radius), (outer, outer_radius)) =
                (V::eval(curve, t), V::eval(&result.curve, t));
            let distance = inner.distance(outer);
            assert!(distance <= error.max + rounding);
            assert!(!result.enclosure.proved || distance + inner_radius <= outer_radius + rounding);
        }
    }
    // A curve that is exactly of the lower degree needs no solver.
    error.rms > 1e-9 * reach(curve, curve.points()[0])
}

/// A conversion is a typed error, or within its tolerance and degree, with its ends in place.
pub fn convert(bytes: &[u8]) -> bool {
    let mut bytes = Bytes(bytes.iter());
    let degree = 1 + bytes.below(6);
    let count = degree + 1 + bytes.below(5);
    let (target, rational, coarseness) = (
        1 + bytes.below(4),
        bytes.below(2) == 1,
        [1.0, 30.0, 1000.0][bytes.below(3)],
    );
    let mut knots: Vec<f64> = (0..=count + degree).map(|_| bytes.number()).collect();
    knots.sort_by(f64::total_cmp);
    let Ok(spline) = Spline::new(degree, bytes.points(count), bytes.magnitudes(count), knots)
    else {
        return false;
    };
    let options = bytes.byte();
    let [simplify, keep_extrema, arcs] = [0, 1, 2].map(|bit| options >> bit & 1 == 1);
    let with_tolerance = |default: f64| {
        Settings::new(coarseness * default)
            .with_degree(target)
            .with_rational(rational)
            .with_simplify(simplify)
            .with_corner([30.0, 0.0, 90.0, 180.0][usize::from(options >> 3 & 3)])
            .with_keep_extrema(keep_extrema)
            .with_arcs(arcs)
    };
    let [is_timed, is_smoother, is_in_space] = [5, 6, 7].map(|bit| options >> bit & 1 == 1);
    let joins = if is_smoother { Joins::C2 } else { Joins::C1 };
    if is_timed && is_in_space {
        let points = spline
            .points()
            .iter()
            .map(|p| Point3::new(p.x, p.y, bytes.number()));
        let (weights, knots) = (spline.weights().to_vec(), spline.knots().to_vec());
        return Spline::from_controls(degree, points.collect(), weights, knots)
            .is_ok_and(|spline| in_step(&spline, with_tolerance, joins));
    } else if is_timed {
        return in_step(&spline, with_tolerance, joins);
    }
    let mut was_fitted = false;
    for path in spline.paths() {
        let settings = with_tolerance(default_tolerance(path.bounds()));
        let Ok(converted) = diskbez::convert::convert(&path, &settings) else {
            continue;
        };
        let (before, after) = (path.pieces(), converted.path.pieces());
        assert!(
            converted.max_error <= settings.tolerance && converted.path.closed() == path.closed()
        );
        assert!(
            after
                .iter()
                .all(|piece| piece.degree() <= if arcs { 2 } else { target })
        );
        assert!(path.closed() || before[0].points()[0] == after[0].points()[0]);
        was_fitted |= degree > target && converted.max_error > 1e-3 * settings.tolerance;
    }
    was_fitted
}

/// With the parameter kept, it also has the source's range, and is within its bound at each joint.
fn in_step<V: Position>(
    spline: &Spline<V>,
    settings: impl Fn(f64) -> Settings,
    joins: Joins,
) -> bool {
    let point = |of: &Trajectory<V>, at: f64| {
        let (breaks, pieces) = (of.breaks(), of.path().pieces());
        let index = breaks[1..pieces.len()].partition_point(|&start| start <= at);
        let share = (at - breaks[index]) / (breaks[index + 1] - breaks[index]);
        pieces[index].derivatives(share, 0)[0]
    };
    let ends = |of: &Trajectory<V>| [of.breaks()[0], of.breaks()[of.ranges().len()]];
    let mut was_fitted = false;
    for source in spline.trajectories() {
        let settings = settings(source.path().default_tolerance());
        let Ok(timed) = convert_timed(&source, &settings, joins) else {
            continue;
        };
        assert!(timed.max_error <= settings.tolerance && timed.spline.degree() <= settings.degree);
        assert_eq!(ends(&timed.trajectory), ends(&source));
        // Uneven weights magnify the rounding of a sample's parameter.
        if source.path().pieces().iter().all(Curve::is_polynomial) {
            let [min, max] = source.path().extent();
            let rounding = 1e-13 * (min.length() + max.length()) + 1e-300;
            for &at in timed.trajectory.breaks() {
                let distance = point(&source, at).distance(point(&timed.trajectory, at));
                assert!(distance <= timed.max_error + rounding);
            }
        }
        was_fitted |= timed.max_error > 1e-3 * settings.tolerance;
    }
    was_fitted
}
