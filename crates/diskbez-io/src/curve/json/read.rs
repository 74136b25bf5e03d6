//! Reading curve files and result files.

use diskbez::space::BallCurve;
use diskbez::{Curve, ParameterMap, Reduction};

use super::MAX_BYTES;
use super::node::{self, Node};
use super::object::Object;
use crate::curve::accept::Accept;
use crate::space::AnyCurve;
use crate::{Error, ErrorKind};

pub(super) const A_CURVE: &str = r#"a curve such as {"points": [[0, 0], [1, 2], [2, 0]]}"#;

const LISTS: [&str; 3] = ["points", "weights", "radii"];
const OTHER_KEYS: [&str; 8] = [
    "version",
    "settings",
    "name",
    "title",
    "description",
    "comment",
    "$schema",
    // A piece of a conversion that kept its parameter has one.
    "range",
];

/// Reads a curve file, or the reduced curve of a result file.
///
/// For a file's bytes, call [`text::decode`](crate::text::decode) first.
///
/// ```
/// use diskbez_io::json::read_curve;
///
/// assert_eq!(read_curve(r#"{"points": [[0, 0], [1, 2], [2, 0]]}"#)?.degree(), 2);
/// let fault = read_curve(r#"{"points": [[0, 0], [1, 2]], "weights": [1, 0]}"#).unwrap_err();
/// assert_eq!((fault.line(), fault.field()), (Some(1), Some("weights[1]")));
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn read_curve(text: &str) -> Result<Curve, Error> {
    Ok(read_curve_as(Accept::Plane, text)?.into_planar()?)
}

pub(crate) fn read_curve_as(accept: Accept, text: &str) -> Result<AnyCurve, Error> {
    if text.len() > MAX_BYTES {
        let message = format!("the file is over {MAX_BYTES} bytes; a curve file holds one curve");
        return Err(Error::new(ErrorKind::TooLarge, message));
    }
    Node::parse(without_mark(text))?
        .object(A_CURVE)?
        .any_curve_or_result(accept)
}

/// Reads a result file.
///
/// Its figures and its verdict are the file's own claims: [`diskbez::assess`] checks them.
///
/// ```
/// use diskbez_io::{json, link};
///
/// let result = link::decode("p=0,0;1,2;2,-1;3,0&m=2")?.reduce()?;
/// assert_eq!(json::read_result(&json::write_result(&result))?, result);
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn read_result(text: &str) -> Result<Reduction, Error> {
    // For its checks of the size, the version and the curve, and its better messages.
    read_curve(text)?;
    node::deserialize(without_mark(text))
}

/// Reads the parameter map of a result file, if it has one.
pub fn read_map(text: &str) -> Result<Option<ParameterMap>, Error> {
    read_map_as(Accept::Plane, text)
}

pub(crate) fn read_map_as(accept: Accept, text: &str) -> Result<Option<ParameterMap>, Error> {
    #[derive(serde::Deserialize)]
    struct Mapped {
        map: Option<ParameterMap>,
    }
    read_curve_as(accept, text)?;
    node::deserialize(without_mark(text)).map(|file: Mapped| file.map)
}

/// Text that was decoded elsewhere may still have its byte-order mark.
pub(super) fn without_mark(text: &str) -> &str {
    text.trim_start_matches('\u{FEFF}')
}

impl Object<'_> {
    /// The curve that this is, or that it holds as a result.
    pub(crate) fn any_curve_or_result(&self, accept: Accept) -> Result<AnyCurve, Error> {
        let inner = self.get("curve").ok().flatten();
        let inner = inner.and_then(|inner| inner.object(A_CURVE).ok());
        let has_z = || inner.as_ref().unwrap_or(self).widths().contains(&3);
        let check_version = |object: &Object<'_>| {
            object.check_version_by(|written| accept.check_version(written, has_z()))
        };
        check_version(self)?;
        let Some(inner) = self.get("curve")? else {
            return self.curve(accept);
        };
        let is_list = |(key, _): &&(String, _)| LISTS.contains(&key.as_str());
        if let Some((_, stray)) = self.entries.iter().find(is_list) {
            return Err(stray.blame(Error::malformed("it stands beside `curve`; move it inside")));
        }
        let inner = inner.object(A_CURVE)?;
        check_version(&inner)?;
        inner.curve(accept)
    }

    /// How many coordinates each point has, as far as that can be told.
    fn widths(&self) -> Vec<usize> {
        let points = self.get("points").ok().flatten().and_then(Node::items);
        let width = |point: Node<'_>| point.items().map_or(0, Iterator::count);
        points.into_iter().flatten().map(width).collect()
    }

    fn curve(&self, accept: Accept) -> Result<AnyCurve, Error> {
        self.allow_only(
            &[&LISTS[..], &OTHER_KEYS].concat(),
            "a curve has no such key; use `points`, `weights` and `radii`",
        )?;
        if accept == Accept::Plane {
            let wanted = "a point of the plane as [x, y]";
            return self
                .curve_of::<2, _, _>(wanted, Curve::new)
                .map(AnyCurve::Plane);
        }
        // The points at fault are the few that differ from the rest.
        let widths = self.widths();
        let count = |width| widths.iter().filter(|&&own| own == width).count();
        let wanted = |width, form| match widths.iter().position(|&own| own == width) {
            Some(index) => {
                format!("{form}, as points[{index}] has {width} coordinates and all need as many")
            }
            None => "a point as [x, y], or in space as [x, y, z]".to_owned(),
        };
        if (count(3), widths.first() == Some(&3)) > (count(2), false) {
            self.curve_of::<3, _, _>(&wanted(3, "[x, y, z]"), BallCurve::in_space)
                .map(AnyCurve::Space)
        } else {
            self.curve_of::<2, _, _>(&wanted(2, "[x, y]"), Curve::new)
                .map(AnyCurve::Plane)
        }
    }

    /// The curve that `new` makes of points of `N` coordinates. An error asks for a point as `wanted`.
    fn curve_of<const N: usize, V: From<[f64; N]>, C>(
        &self,
        wanted: &str,
        new: impl Fn(Vec<V>, Vec<f64>, Vec<f64>) -> Result<C, diskbez::Error>,
    ) -> Result<C, Error> {
        const A_LIST: &str = "a list with an entry for each disk";
        let points = self.require("points", A_CURVE)?;
        let points = points.list(A_LIST, |node| point(node, wanted).map(V::from))?;
        let numbers = |key, default| {
            let given = self.optional(key, |list| list.list(A_LIST, Node::number))?;
            Ok::<_, Error>(given.unwrap_or_else(|| vec![default; points.len()]))
        };
        let (weights, radii) = (numbers("weights", 1.0)?, numbers("radii", 0.0)?);
        new(points, weights, radii).map_err(|fault| self.locate(fault))
    }

    /// Lays the core's complaint to the value that it is about.
    fn locate(&self, fault: diskbez::Error) -> Error {
        let (key, index) = match fault {
            diskbez::Error::UnequalLists { field, .. } => (field, None),
            diskbez::Error::Weight { index, .. } => ("weights", Some(index)),
            diskbez::Error::Radius { index, .. } => ("radii", Some(index)),
            _ => ("points", None),
        };
        let list = self.get(key).ok().flatten().unwrap_or(&self.node);
        index
            .map_or(list.clone(), |index| list.item(index))
            .blame(fault.into())
    }
}

fn point<const N: usize>(node: &Node<'_>, wanted: &str) -> Result<[f64; N], Error> {
    let items: Vec<Node<'_>> = node.items().into_iter().flatten().take(N + 1).collect();
    if items.len() != N {
        return Err(node.is_not(wanted));
    }
    let mut point = [0.0; N];
    for (coordinate, item) in point.iter_mut().zip(items) {
        *coordinate = item.number()?;
    }
    Ok(point)
}
