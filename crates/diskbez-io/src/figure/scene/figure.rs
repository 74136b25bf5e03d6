//! The standard picture of a curve and its reduction.

use diskbez::{Bounds, Curve, Leak, Point, Reduction};

use super::curves::envelope_and_centre;
use super::polygon::{fading_legs, frame};
use super::{
    Anchor, Dash, Fill, Ink, Item, Layer, Mark, Scene, Shape, Stroke, Style, centre_curve,
    control_polygon, envelope,
};
use crate::Reduced;

/// Steps along a reduced curve that find the box around its envelope, as nearly as a view needs.
const EXTENT_STEPS: u8 = 32;

/// Draws both envelopes, control polygons and centre curves, and marks where the original sticks out.
///
/// `tolerance` is how far a segment may stray from its curve; a quarter of a pixel looks smooth.
/// A layer's name starts with `original` or `reduced`, after the curve that it depends on.
///
/// ```
/// let document = diskbez_io::link::decode("p=0,0;1,2;2,-1;3,0&m=2")?;
/// let scene = diskbez_io::scene::figure(&document.curve, Some(&document.reduce()?), 0.001);
/// assert!(scene.layers.iter().any(|layer| layer.name == "reduced-curve"));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn figure(original: &Curve, reduction: Option<&Reduction>, tolerance: f64) -> Scene {
    standard(original, reduction.map(Reduced::Curve), tolerance)
}

/// The [`figure`] of either kind of result. Its last layer holds the original's control disks.
pub(super) fn standard(original: &Curve, reduced: Option<Reduced<'_>>, tolerance: f64) -> Scene {
    let curves = reduced.map_or(&[][..], Reduced::curves);
    let blue = |width| Stroke::new(Ink::Original, width);
    let orange = |width| Stroke::new(Ink::Reduced, width);
    let of_original = |name, items| Some(Layer::new(name, items));
    let of_reduced = |name, items| reduced.map(|_| Layer::new(name, items));
    let fill = |ink, opacity| Fill { ink, opacity };
    let line = |points, stroke| vec![Shape::Polyline(points).styled(Style::stroked(stroke))];
    // The centre curves make one line, so that its dashes run on across the joints.
    let (mut bands, mut chain) = (Vec::new(), Vec::new());
    for curve in curves {
        let edge = orange(1.0).dashed(Dash::Dashed);
        let (band, centre) = envelope_and_centre(curve, tolerance, fill(Ink::Reduced, 0.16), edge);
        bands.extend(band);
        chain.pop();
        chain.extend(centre);
    }
    // The original's envelope covers the reduced one, so that only the added width shows in the
    // reduced ink. The reduced edge goes on top, to show where it cuts inside.
    let (spare, edge): (Vec<_>, Vec<_>) =
        (bands.into_iter()).partition(|item| matches!(item.shape, Shape::Polygon(_)));
    let tint = fill(Ink::OriginalTint, 0.85);
    let (band, centre) = envelope_and_centre(original, tolerance, tint, blue(1.0).faded(0.6));
    let layers = [
        of_reduced("reduced-envelope", spare),
        of_original("original-envelope", band),
        of_reduced("reduced-envelope-edge", edge),
        reduced.and_then(Reduced::reduction).map(|reduction| {
            let items = leaks(original, &reduction.enclosure.leaks, tolerance);
            Layer::new("reduced-leaks", items)
        }),
        of_reduced("reduced-polygon", reduced_polygons(original, curves)),
        of_original(
            "original-polygon",
            vec![control_polygon(original, blue(1.0).faded(0.4))],
        ),
        of_original("original-curve", line(centre, blue(2.5))),
        of_reduced(
            "reduced-curve",
            line(chain, orange(2.5).dashed(Dash::Dashed)),
        ),
        (reduced.and_then(Reduced::pieces)).map(|_| Layer::new("reduced-joints", joints(curves))),
        of_original("original-disks", control_disks(original)),
    ];
    Scene {
        layers: layers.into_iter().flatten().collect(),
    }
}

/// What a view of the [`figure`] should hold: the control disks and the reduced envelope, with such
/// reduced control points as lie near.
#[doc(hidden)]
pub fn extent(original: &Curve, reduced: &Curve) -> Bounds {
    extent_of_all(original, std::slice::from_ref(reduced))
}

/// The [`extent`] of a figure with several reduced curves.
#[doc(hidden)]
pub fn extent_of_all(original: &Curve, reduced: &[Curve]) -> Bounds {
    let mut extent = frame(original, reduced);
    for curve in reduced {
        for step in 0..=EXTENT_STEPS {
            extent = extent.union(curve.eval(f64::from(step) / f64::from(EXTENT_STEPS)).into());
        }
    }
    extent
}

fn joints(pieces: &[Curve]) -> Vec<Item> {
    let ring = Style::filled(Ink::Background, 1.0).with_stroke(Stroke::new(Ink::Reduced, 2.0));
    let joint = |piece: &Curve| {
        Shape::Marker {
            at: piece.points()[0],
            mark: Mark::Dot,
            size: 4.0,
        }
        .styled(ring)
    };
    pieces.iter().skip(1).map(joint).collect()
}

fn control_disks(curve: &Curve) -> Vec<Item> {
    let rim = Style::filled(Ink::Original, 0.1).with_stroke(Stroke::new(Ink::Original, 1.5));
    let dot = Style::filled(Ink::Original, 1.0).with_stroke(Stroke::new(Ink::Background, 1.5));
    let rims = curve
        .disks()
        .filter(|disk| disk.radius > 0.0)
        .map(|disk| Shape::Circle(disk).styled(rim));
    let dots = curve.points().iter().map(|&at| {
        Shape::Marker {
            at,
            mark: Mark::Dot,
            size: 6.0,
        }
        .styled(dot)
    });
    rims.chain(dots).collect()
}

fn reduced_polygons(original: &Curve, curves: &[Curve]) -> Vec<Item> {
    let frame = frame(original, curves);
    let dotted = Stroke::new(Ink::Reduced, 1.0).dashed(Dash::Dotted);
    let legs = (curves.iter()).flat_map(|curve| fading_legs(curve, frame, dotted));
    let corners = curves.iter().flat_map(Curve::points).map(|&at| {
        Shape::Marker {
            at,
            mark: Mark::Square,
            size: 2.5,
        }
        .styled(Style::filled(Ink::Reduced, 0.9))
    });
    legs.chain(corners).collect()
}

/// A leak is often thinner than a pixel, so the whole stretch of the original's envelope is marked.
fn leaks(original: &Curve, leaks: &[Leak], tolerance: f64) -> Vec<Item> {
    let mut items = Vec::new();
    for leak in leaks {
        let stretch = stretch(original, leak);
        items.extend(envelope(
            &stretch,
            tolerance,
            Fill {
                ink: Ink::Leak,
                opacity: 0.2,
            },
            Stroke::new(Ink::Leak, 2.0),
        ));
        items.push(centre_curve(
            &stretch,
            tolerance,
            Stroke::new(Ink::Leak, 10.0).faded(0.45),
        ));
    }
    if let Some(worst) = leaks.iter().max_by(|a, b| a.depth.total_cmp(&b.depth)) {
        items.push(leak_label(original, f64::midpoint(worst.start, worst.end)));
    }
    items
}

/// Stands beside the envelope at `t`, on its lower side.
fn leak_label(original: &Curve, t: f64) -> Item {
    let (disk, tangent) = (original.eval(t), original.derivatives(t, 1)[1]);
    let speed = tangent.length();
    let side = if speed.is_normal() {
        Point::new(tangent.y, -tangent.x) / speed.copysign(tangent.x)
    } else {
        Point::new(0.0, -1.0)
    };
    let anchor = if side.x < 0.0 {
        Anchor::End
    } else {
        Anchor::Start
    };
    let offset = [16.0 * side.x, -16.0 * side.y];
    Item::label(
        disk.centre + side * disk.radius,
        offset,
        anchor,
        "sticks out".into(),
        Ink::Leak,
    )
}

fn stretch(curve: &Curve, leak: &Leak) -> Curve {
    let (head, _) = curve.split(leak.end);
    if leak.start > 0.0 {
        head.split(leak.start / leak.end).1
    } else {
        head
    }
}

#[cfg(test)]
mod tests {
    use diskbez::{Envelope, Method, examples, reduce};

    use super::*;

    fn leak_items(envelope: Envelope) -> usize {
        let [.., example] = examples::paper();
        let options = example
            .options
            .with_method(Method::Paper)
            .with_envelope(envelope);
        let reduction = reduce(&example.curve, &options).unwrap();
        let scene = figure(&example.curve, Some(&reduction), 0.01);
        scene
            .layers
            .iter()
            .find(|layer| layer.name == "reduced-leaks")
            .unwrap()
            .items
            .len()
    }

    #[test]
    fn only_a_leaking_envelope_is_marked() {
        assert_eq!(leak_items(Envelope::Proved), 0);
        assert!(leak_items(Envelope::Paper) > 0);
    }

    #[test]
    fn a_marked_stretch_runs_between_the_leaks_parameters() {
        let [.., example] = examples::paper();
        let options = example
            .options
            .with_method(Method::Paper)
            .with_envelope(Envelope::Paper);
        for leak in reduce(&example.curve, &options).unwrap().enclosure.leaks {
            let stretch = stretch(&example.curve, &leak);
            for (local, t) in [(0.0, leak.start), (1.0, leak.end)] {
                assert!(
                    stretch
                        .eval(local)
                        .centre
                        .distance(example.curve.eval(t).centre)
                        < 1e-9
                );
            }
        }
    }

    #[test]
    fn without_a_reduction_only_the_original_is_drawn() {
        let [.., example] = examples::paper();
        let scene = figure(&example.curve, None, 0.01);
        assert_eq!(scene.layers.len(), 4);
        assert!(
            scene
                .layers
                .iter()
                .all(|layer| layer.name.starts_with("original"))
        );
    }
}
