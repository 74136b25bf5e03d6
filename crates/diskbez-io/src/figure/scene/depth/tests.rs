use super::*;
use crate::figure::scene::figure;

fn scene(link: &str, orbit: Orbit) -> Scene {
    let document = crate::space::decode(&format!("v=2&{link}")).unwrap();
    let curve = document.ball_curve().unwrap();
    let mut scene = figure(&orbit.shadow(&curve), None, 0.01);
    Depth::new(&curve, orbit).add_to(&mut scene, &[], Display::of(&document), 0.01);
    scene
}

fn items<'a>(scene: &'a Scene, name: &str) -> &'a [Item] {
    let layer = scene.layers.iter().find(|layer| layer.name == name);
    layer.map_or(&[], |layer| &layer.items)
}

fn labels(scene: &Scene) -> Vec<(&str, Point)> {
    let mut labels = Vec::new();
    for item in items(scene, "axes") {
        if let Shape::Label { text, at, .. } = &item.shape {
            labels.push((text.as_str(), *at));
        }
    }
    labels
}

const RAMP: &str = "p=0,0;3,6;6,12&z=0;2;4";

#[test]
fn a_square_view_names_its_two_axes_and_numbers_them_truly() {
    for (orbit, names) in [
        (Orbit::TOP, "xy"),
        (Orbit::FRONT, "xz"),
        (Orbit::SIDE, "yz"),
    ] {
        let scene = scene(RAMP, orbit);
        let (mut named, mut count) = (String::new(), 0);
        for (text, at) in labels(&scene) {
            match text.parse::<f64>() {
                Ok(number) => {
                    assert_eq!(number, [at.x, at.y][named.len()]);
                    count += 1;
                }
                Err(_) => named += text,
            }
        }
        assert!(named == names && count >= 6, "{named} {count}");
    }
}

#[test]
fn the_nearer_end_is_stronger_from_either_side() {
    for (orbit, nearest_x) in [(Orbit::FRONT, 0.0), (Orbit::new(180.0, 0.0), -6.0)] {
        let scene = scene(RAMP, orbit);
        let lines = items(&scene, "original-curve");
        let width = |line: &Item| line.style.stroke.unwrap().width;
        assert!(lines.len() > 4 && lines.is_sorted_by(|a, b| width(a) < width(b)));
        let Shape::Polyline(points) = &lines[lines.len() - 1].shape else {
            panic!("a centre curve is a line");
        };
        assert!(points.iter().any(|point| point.x == nearest_x));
    }
}

#[test]
fn a_flat_curve_that_faces_the_eye_is_drawn_evenly() {
    let scene = scene("p=0,0;3,6;6,0&z=2;2;2", Orbit::TOP);
    assert_eq!(items(&scene, "original-curve").len(), 1);
}

#[test]
fn drop_lines_end_at_z_0_unless_that_is_far_or_overhead() {
    for (heights, floor) in [
        ("3;5;4", 0.0),
        ("-1;5;4", 0.0),
        ("903;905;904", 902.0),
        ("-9;-5;-7", -10.0),
    ] {
        let scene = scene(&format!("p=0,0;3,6;6,12&z={heights}"), Orbit::FRONT);
        let feet: Vec<_> = (items(&scene, "floor").iter())
            .filter_map(|item| match item.shape {
                Shape::Marker { at, .. } => Some([at.x, at.y]),
                _ => None,
            })
            .collect();
        assert_eq!(feet, [[0.0, floor], [3.0, floor], [6.0, floor]]);
    }
}

#[test]
fn hiding_the_grid_hides_the_floor() {
    let scene = scene(&format!("{RAMP}&hide=grid"), Orbit::OBLIQUE);
    assert!(items(&scene, "floor").is_empty() && labels(&scene).is_empty());
}

#[test]
fn any_curve_gets_few_labels_at_finite_places() {
    for link in [
        "p=1,1;1,1;1,1&z=1;1;1",
        "p=0,0;0,0;0,0&z=0;1e-300;5e-300",
        "p=1.7e308,0;-1.7e308,0;0,1&z=0;0;0",
        "p=1e15,0;1e15,1;1e15,2&z=-1e18;-1e18;-1e18",
    ] {
        let scene = scene(link, Orbit::OBLIQUE);
        let labels = labels(&scene);
        assert!(labels.len() < 40, "{link}");
        assert!(
            labels
                .iter()
                .all(|(text, at)| at.is_finite() && !text.contains("NaN"))
        );
    }
}
