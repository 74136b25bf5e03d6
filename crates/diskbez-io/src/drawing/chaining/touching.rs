//! Which ends of open paths meet in space, whatever their planes.

use diskbez::Point;
use diskbez::space::Point3;

use super::tree::Tree;
use crate::drawing::Element;

/// A search looks at so many ends at most, so that a crowd of them keeps the time linear.
const CROWD: usize = 64;
/// Two unit vectors at right angles, in no direction that a drawing is likely to have. Ends are
/// searched for in their shadows along these, which are never further apart than they are.
const SHADOW: [Point3; 2] = [
    Point3::new(2.0 / 7.0, 3.0 / 7.0, 6.0 / 7.0),
    Point3::new(3.0 / 7.0, -6.0 / 7.0, 2.0 / 7.0),
];
/// Ends are one point if they differ by so many roundings, whatever the gap.
const ROUNDINGS: f64 = 256.0 * f64::EPSILON;

/// Where an element starts and ends; `None` if it is closed.
pub(super) fn ends(element: &Element) -> Option<[Point3; 2]> {
    let own = element.spatial.as_ref().map(|own| own.path().closed());
    let points = (!own.unwrap_or(element.path.closed())).then(|| element.controls())?;
    Some([points[0], points[points.len() - 1]])
}

/// Shows `visit` each end of an open path and one of another on its layer within `gap`: the element
/// and the side of the first, and the element of the second.
pub(super) fn each_meeting(
    elements: &[Element],
    gap: f64,
    mut visit: impl FnMut([usize; 2], usize),
) {
    let open = elements.iter().enumerate();
    let open = open.filter_map(|(index, element)| Some([index; 2].into_iter().zip(ends(element)?)));
    let (owners, places): (Vec<usize>, Vec<Point3>) = open.flatten().unzip();
    let shadow = |at: &Point3| Point::new(at.dot(SHADOW[0]), at.dot(SHADOW[1]));
    let shadows: Vec<Point> = places.iter().map(shadow).collect();
    let tree = Tree::new(&shadows, 0..shadows.len());
    for (end, (&owner, &place)) in owners.iter().zip(&places).enumerate() {
        let (radius, mut seen) = ((gap + ROUNDINGS * place.length()).next_up(), 0);
        tree.search(shadows[end], radius, |other, _| {
            let is_alike = elements[owners[other]].layer.name == elements[owner].layer.name;
            if owners[other] != owner && is_alike && places[other].distance(place) <= radius {
                visit([owner, end % 2], owners[other]);
            }
            seen += 1;
            if seen < CROWD { radius } else { 0.0 }
        });
    }
}

/// The elements in groups that hang together by their ends, each in the order of the file.
pub(in crate::drawing) fn touching(elements: &[Element], gap: f64) -> Vec<Vec<usize>> {
    let mut neighbours = vec![Vec::new(); elements.len()];
    each_meeting(elements, gap, |[owner, _], other| {
        neighbours[owner].push(other)
    });
    let (mut is_taken, mut groups) = (vec![false; elements.len()], Vec::new());
    for first in 0..elements.len() {
        let (mut group, mut pending) = (Vec::new(), vec![first]);
        while let Some(index) = pending.pop() {
            if !std::mem::replace(&mut is_taken[index], true) {
                group.push(index);
                pending.append(&mut neighbours[index]);
            }
        }
        group.sort_unstable();
        groups.extend((!group.is_empty()).then_some(group));
    }
    groups
}
