//! A conversion as polylines, with y up.

use diskbez::convert::{Settings, segments};
use diskbez::space::Point3;
use diskbez::{Bounds, Curve, Disk, Point};
use diskbez_io::drawing::{Drawing, OpenEnd, View};
use diskbez_protocol::{Preview, Reply, Window};

use super::Input;
use super::download::Download;
use super::refusal::Refusal;

/// A window is drawn this finely across its width: a few screens' worth of pixels.
const RESOLUTION: f64 = 24_000.0;
/// The most points in either picture, which bounds the page's time to read and paint it.
const MAX_POINTS: usize = 60_000;
/// More joints than this run together, so none are drawn.
const MAX_JOINTS: usize = 2_000;
/// With more pieces than this in the window, each is drawn more coarsely, to save points.
const UNCROWDED_PIECES: f64 = 500.0;
/// It is never coarser than by this factor, at which a chord strays by a pixel or two.
const MAX_COARSENING: f64 = 16.0;
/// A pick measures distances to this share of its window's half width: about half a pixel.
const PICK_ACCURACY: f64 = 1.0 / 32.0;
/// The editor needs a degree to lower, which a straight segment lacks.
const LEAST_DEGREE: usize = 2;

pub(super) fn preview(
    input: &Input,
    result: &Result<Download, Refusal>,
    window: Option<Window>,
) -> Preview {
    let original = input.picture();
    let Bounds { min, max } = original.bounds();
    let bounds = Bounds::from(upright(original, min)).union(upright(original, max).into());
    let window = window.unwrap_or(Window {
        centre: bounds.centre(),
        half_width: bounds.diagonal(),
    });
    let shown = result.as_ref().map_or(original, Download::picture);
    let crowding = pieces_in(shown, window).count() as f64 / UNCROWDED_PIECES;
    let step = 2.0 * window.half_width / RESOLUTION * crowding.clamp(1.0, MAX_COARSENING);
    let mut preview = Preview {
        corners: [bounds.min, bounds.max],
        ..Preview::default()
    };
    (preview.lines[0], preview.partial) = lines(original, window, step);
    match result {
        Ok(download) => add_result(&mut preview, download, &input.view, window, step),
        Err(refusal) => {
            preview.refusal = Some(refusal.reason.clone());
            preview.remedy = refusal.remedy.clone().map(Box::new);
        }
    }
    preview
}

fn add_result(preview: &mut Preview, download: &Download, from: &View, window: Window, step: f64) {
    let (result, conversion) = (download.picture(), &download.outcome.conversion);
    let (lines, is_partial) = lines(result, window, step);
    let view = view(result, window);
    let open = conversion.drawing.joining.iter().flat_map(|own| &own.open);
    let seen = |end: OpenEnd| from.point(Point3::new(end.at.x, end.at.y, end.z.unwrap_or(0.0)));
    let open = open.flat_map(|contour| contour.ends.map(seen));
    let mut open = open
        .filter(|&at| view.meets(at.into()))
        .map(|at| upright(result, at));
    preview.open_ends = open.by_ref().take(MAX_JOINTS).collect();
    preview.partial |= is_partial || open.next().is_some();
    preview.lines[1] = lines;
    preview.joints = joints(result, &conversion.settings, view);
    preview.max_error = conversion.max_error();
    preview.pieces = download.pieces();
    preview.notes.clone_from(&download.notes);
}

/// Those in the `view`, unless they are too many. An arc has none inside it, however wide it is.
fn joints(drawing: &Drawing, settings: &Settings, view: Bounds) -> Vec<Point> {
    let paths = drawing.elements.iter().map(|element| &element.path);
    let ends = paths
        .filter(|path| path.bounds().meets(view))
        .flat_map(|path| {
            let arcs = settings.arcs.then(|| segments(path, settings));
            let of_piece = |piece: &Curve| [0, piece.degree()].map(|index| piece.points()[index]);
            match arcs.flatten() {
                Some(arcs) => arcs.iter().flat_map(|own| [own.from, own.to]).collect(),
                None => path.pieces().iter().flat_map(of_piece).collect::<Vec<_>>(),
            }
        });
    let seen = ends.filter(|&at| view.meets(at.into()));
    let mut joints: Vec<Point> = seen
        .take(2 * MAX_JOINTS + 1)
        .map(|at| upright(drawing, at))
        .collect();
    if joints.len() > 2 * MAX_JOINTS {
        joints.clear();
    }
    joints.dedup();
    joints
}

/// The piece nearest to the window's centre: turned the right way up, or in space if it is seen so.
pub(super) fn pick(download: &Download, view: &View, window: Window) -> Reply {
    let picture = download.picture();
    let piece = nearest_piece(picture, window).and_then(|[element, index]| {
        if view.is_oblique {
            let path = download.drawing().elements[element].path_in_space().ok()?;
            let piece = path.pieces().get(index)?;
            let piece = piece.elevate(piece.degree().max(LEAST_DEGREE)).ok()?;
            return Some((piece.top_view(), Some(piece.heights())));
        }
        let piece = &picture.elements[element].path.pieces()[index];
        let points = piece.points().iter().map(|&point| upright(picture, point));
        let piece = Curve::new(
            points.collect(),
            piece.weights().to_vec(),
            piece.radii().to_vec(),
        );
        let piece = piece.and_then(|own| own.elevate(own.degree().max(LEAST_DEGREE)));
        Some((piece.ok()?, None))
    });
    Reply::Piece(piece)
}

/// The index of its element, and its own in that.
fn nearest_piece(drawing: &Drawing, window: Window) -> Option<[usize; 2]> {
    let distance = |piece: &Curve| {
        let line: Vec<Point> =
            flattened(drawing, piece, PICK_ACCURACY * window.half_width).collect();
        line.windows(2)
            .map(|ends| window.centre.distance_to_segment(ends[0], ends[1]))
            .fold(f64::INFINITY, f64::min)
    };
    let (view, elements) = (view(drawing, window), drawing.elements.iter().enumerate());
    let all = elements.flat_map(|(element, own)| {
        let pieces = own.path.pieces().iter().enumerate();
        pieces.map(move |(index, piece)| (piece, [element, index]))
    });
    let near = all
        .filter(|(piece, _)| piece.bounds().meets(view))
        .map(|(piece, place)| (distance(piece), place))
        .filter(|&(distance, _)| distance <= window.half_width);
    Some(near.min_by(|a, b| a.0.total_cmp(&b.0))?.1)
}

/// The polylines in the window, and whether some had to be left out.
fn lines(drawing: &Drawing, window: Window, step: f64) -> (Vec<Vec<Point>>, bool) {
    let (mut lines, mut count): (Vec<Vec<Point>>, usize) = (Vec::new(), 0);
    for piece in pieces_in(drawing, window) {
        if count > MAX_POINTS {
            return (lines, true);
        }
        let points: Vec<Point> = flattened(drawing, piece, step).collect();
        count += points.len();
        match lines.last_mut() {
            Some(line) if line.last() == points.first() => line.extend(&points[1..]),
            _ => lines.push(points),
        }
    }
    (lines, false)
}

fn flattened(drawing: &Drawing, piece: &Curve, step: f64) -> impl Iterator<Item = Point> {
    piece
        .flatten(step)
        .into_iter()
        .map(|(_, disk)| upright(drawing, disk.centre))
}

/// The window in the drawing's own coordinates.
fn view(drawing: &Drawing, window: Window) -> Bounds {
    Disk::new(upright(drawing, window.centre), window.half_width).into()
}

fn pieces_in(drawing: &Drawing, window: Window) -> impl Iterator<Item = &Curve> {
    let view = view(drawing, window);
    let pieces = drawing
        .elements
        .iter()
        .flat_map(|element| element.path.pieces());
    pieces.filter(move |piece| piece.bounds().meets(view))
}

/// Goes between the drawing's coordinates and those with y up, either way.
fn upright(drawing: &Drawing, point: Point) -> Point {
    if drawing.y_down {
        Point::new(point.x, 0.0 - point.y)
    } else {
        point
    }
}
