//! Writing a curve, or its pieces, as CSV.

use diskbez::Curve;

use crate::Pieces;
use crate::number::shortest;
use crate::space::Dimension;

/// The header `x,y,r,w` and a row for each control disk. Numbers read back bit for bit.
///
/// A title stands above them in one quoted cell, after `# `, so no spreadsheet takes it for a formula.
///
/// ```
/// let curve = diskbez_io::link::decode_disks("0,0;1.5,2")?;
/// assert_eq!(diskbez_io::table::write_csv(&curve, None), "x,y,r,w\n0,0,0,1\n1.5,2,0,1\n");
/// # Ok::<(), diskbez_io::Error>(())
/// ```
pub fn write_csv(curve: &Curve, title: Option<&str>) -> String {
    write_any_csv(curve, title)
}

/// [`write_csv`], for a curve in space too. Its header is then `x,y,z,r,w`.
pub fn write_any_csv<V: Dimension>(curve: &Curve<V>, title: Option<&str>) -> String {
    let rows: String = disks(curve).map(|disk| disk + "\n").collect();
    title_line(title) + &names::<V>().join(",") + "\n" + &rows
}

/// The header `piece,start,end,x0,y0,r0,w0,x1,…` and a row for each piece, with its range of the
/// original's t. A row for each disk would read back as one curve through them all.
pub fn write_pieces_csv<V: Dimension>(pieces: &Pieces<V>, title: Option<&str>) -> String {
    let mut csv = title_line(title) + "piece,start,end";
    for disk in 0..=pieces.degree() {
        csv.extend(names::<V>().iter().map(|name| format!(",{name}{disk}")));
    }
    let knots = pieces.knots();
    for (index, (curve, range)) in pieces.curves.iter().zip(knots.windows(2)).enumerate() {
        csv += &format!("\n{index},{},{}", shortest(range[0]), shortest(range[1]));
        csv.extend(disks(curve).map(|disk| format!(",{disk}")));
        csv += &",".repeat(names::<V>().len() * (pieces.degree() - curve.degree()));
    }
    csv + "\n"
}

fn title_line(title: Option<&str>) -> String {
    title.map_or_else(String::new, |title| {
        // Without the mark, Excel reads UTF-8 as a Windows code page.
        let mark = if title.is_ascii() { "" } else { "\u{FEFF}" };
        format!(
            "{mark}\"# {}\"\n",
            title.replace(char::is_control, " ").replace('"', "\"\"")
        )
    })
}

fn names<V: Dimension>() -> Vec<&'static str> {
    [&["x", "y", "z"][..V::DIMENSION], &["r", "w"]].concat()
}

/// Each disk's numbers, in the order of [`names`].
fn disks<V: Dimension>(curve: &Curve<V>) -> impl Iterator<Item = String> {
    (0..=curve.degree()).map(|disk| {
        let centre = (0..V::DIMENSION).map(|axis| curve.points()[disk].along(axis));
        let numbers = centre.chain([curve.radii()[disk], curve.weights()[disk]]);
        numbers.map(shortest).collect::<Vec<_>>().join(",")
    })
}
