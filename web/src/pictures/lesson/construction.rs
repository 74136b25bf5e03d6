//! Constructions on the original curve.

use diskbez::explain::{self, Turned};
use diskbez::{Bounds, Point};
use diskbez_io::scene::{Dash, Ink, Mark, Stroke};

use super::pen::{LABEL_GAP, Pen};
use crate::facts::{Facts, parameters, short};

/// A circle of more pixels' radius than this is drawn solid: a dotted line is costly in proportion
/// to its length, on or off the canvas.
const WIDEST_DOTTED: f64 = 4000.0;
/// A sweep leaves a disk behind at one sample in this many.
const SAMPLES_PER_TRAIL: usize = 5;
/// Enough to follow a curve off the canvas as it nears a pole.
const POLE_SAMPLES: u32 = 2000;

const fn purple(width: f64) -> Stroke {
    Stroke::new(Ink::Accent, width)
}

pub(super) fn disk(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let disk = facts.curve.eval(facts.t());
    pen.circle(disk, purple(2.0), 0.2);
    pen.mark(disk.centre, Mark::Dot, 6.5, Ink::Accent);
    pen.label(disk.centre, [0.0, LABEL_GAP], "p(t)".into(), Ink::Accent);
    Some(())
}

pub(super) fn casteljau(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let levels = explain::casteljau(facts.curve, facts.t());
    for (round, level) in levels.iter().enumerate().skip(1) {
        let ink = if (levels.len() - round).is_multiple_of(2) {
            Ink::Accent
        } else {
            Ink::Reduced
        };
        let points: Vec<Point> = level.iter().map(|disk| disk.centre).collect();
        pen.line(&points, Stroke::new(ink, 2.0));
        points
            .iter()
            .for_each(|&point| pen.mark(point, Mark::Dot, 4.5, ink));
    }
    disk(pen, facts)
}

pub(super) fn circle(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let (circle, _) = explain::tangent_circle(facts.curve)?;
    let dash = if circle.radius * pen.camera.scale < WIDEST_DOTTED {
        Dash::Dotted
    } else {
        Dash::Solid
    };
    pen.circle(circle, purple(2.0).dashed(dash), 0.0);
    pen.mark(circle.centre, Mark::Dot, 3.0, Ink::Accent);
    Some(())
}

pub(super) fn sweep(pen: &mut Pen, facts: &Facts) -> Option<()> {
    for t in parameters()
        .step_by(SAMPLES_PER_TRAIL)
        .take_while(|&t| t < facts.t())
    {
        pen.circle(facts.curve.eval(t), purple(1.0).faded(0.55), 0.03);
    }
    disk(pen, facts)
}

pub(super) fn turned(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let turned = Turned::new(
        facts.curve,
        facts.dial.to_radians(),
        facts.turn.to_radians(),
    )
    .ok()?;
    pen.line(turned.curve.points(), purple(1.0).faded(0.4));
    pen.curve(&turned.curve, purple(2.5));
    for (disk, Bounds { min, max }) in turned.curve.disks().zip(turned.boxes) {
        let corners = [
            min,
            Point::new(max.x, min.y),
            max,
            Point::new(min.x, max.y),
            min,
        ];
        pen.line(&corners, Stroke::new(Ink::Leak, 2.0));
        // The first box, as it now lies.
        let (sin, cos) = libm::sincos(facts.dial.to_radians());
        let corner = Point::new(cos - sin, sin + cos) * disk.radius;
        let next = Point::new(-corner.y, corner.x);
        let first = [corner, next, -corner, -next, corner].map(|offset| disk.centre + offset);
        pen.line(&first, Stroke::new(Ink::Leak, 1.0).dashed(Dash::Dotted));
        pen.circle(disk, purple(2.0), 0.2);
    }
    Some(())
}

pub(super) fn elevation(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let elevated = facts.elevated()?;
    let points = elevated.points();
    pen.line(points, purple(1.75));
    for &point in &points[1..points.len() - 1] {
        pen.mark(point, Mark::Square, 4.5, Ink::Accent);
    }
    Some(())
}

pub(super) fn homogeneous(pen: &mut Pen, facts: &Facts) -> Option<()> {
    let fit = facts.homogeneous()?;
    let samples: Vec<f64> = (0..=POLE_SAMPLES)
        .map(|index| f64::from(index) / f64::from(POLE_SAMPLES))
        .collect();
    // No line may join the two sides of a pole.
    for branch in samples.chunk_by(|&a, &b| fit.denominator(a) * fit.denominator(b) > 0.0) {
        pen.line(
            &branch.iter().map(|&t| fit.eval(t)).collect::<Vec<_>>(),
            purple(2.5),
        );
    }
    let points = fit.points();
    if points.iter().all(|point| point.is_finite()) {
        pen.line(&points, purple(1.0).dashed(Dash::Dotted));
        for (&point, &weight) in points
            .iter()
            .zip(&fit.weights)
            .take(points.len() - 1)
            .skip(1)
        {
            let ink = if weight > 0.0 { Ink::Accent } else { Ink::Leak };
            pen.mark(point, Mark::Square, 5.0, ink);
            if weight <= 0.0 {
                pen.label(
                    point,
                    [0.0, -LABEL_GAP],
                    format!("weight {}", short(weight)),
                    ink,
                );
            }
        }
    }
    Some(())
}
