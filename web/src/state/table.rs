//! The curve as rows of x, y, r and w, with z in space, and what typing in a cell does.

use diskbez::{Curve, Point};
use diskbez_io::Document;

use super::{Edit, noun};
use crate::numbers::exact;
use crate::solver::centre;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    X,
    Y,
    Z,
    Radius,
    Weight,
}

impl Column {
    /// Those of a table in space, or in the plane.
    pub(crate) fn all(is_spatial: bool) -> &'static [Self] {
        if is_spatial {
            &[Self::X, Self::Y, Self::Z, Self::Radius, Self::Weight]
        } else {
            &[Self::X, Self::Y, Self::Radius, Self::Weight]
        }
    }

    pub(crate) fn letter(self) -> &'static str {
        ["x", "y", "z", "r", "w"][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["x", "y", "z", "radius", "weight"][self as usize]
    }

    /// Its value in one of the [`rows`].
    pub(crate) fn of(self, row: [f64; 5]) -> f64 {
        row[self as usize]
    }
}

/// One row for each control disk, with a value for every [`Column`].
pub(crate) fn rows<'a>(
    curve: &'a Curve,
    heights: Option<&'a [f64]>,
) -> impl Iterator<Item = [f64; 5]> + 'a {
    (0..=curve.degree()).map(move |disk| {
        let at = centre(curve, heights, disk);
        [at.x, at.y, at.z, curve.radii()[disk], curve.weights()[disk]]
    })
}

/// The rows under their heading, with every digit, as a spreadsheet takes them.
pub(crate) fn tab_separated(curve: &Curve, heights: Option<&[f64]>) -> String {
    let line = |cell: &dyn Fn(Column) -> String| {
        let columns = Column::all(heights.is_some()).iter();
        let cells: Vec<_> = columns.map(|&column| cell(column)).collect();
        cells.join("\t") + "\n"
    };
    let mut text = line(&|column| column.letter().into());
    for row in rows(curve, heights) {
        text += &line(&|column| exact(column.of(row)));
    }
    text
}

/// What was typed in a cell.
pub(crate) struct Entry {
    pub(crate) disk: usize,
    pub(crate) column: Column,
    pub(crate) text: String,
}

impl Entry {
    /// An edit that `document` will accept, or a message that names the cell and the remedy.
    pub(crate) fn edit(&self, document: &Document) -> Result<Edit, String> {
        let (disk, noun) = (self.disk, noun(document.heights.is_some()));
        let fault = |reason: &str| format!("{} of {noun} {disk}: {reason}", self.column.name());
        let value =
            diskbez_io::parse_typed(&self.text).map_err(|error| fault(&error.to_string()))?;
        let curve = super::challenge::edited(document);
        let centre = curve
            .points()
            .get(disk)
            .ok_or_else(|| fault("there is no such disk"))?;
        match self.column {
            Column::X => Ok(Edit::Centre(disk, Point::new(value, centre.y))),
            Column::Y => Ok(Edit::Centre(disk, Point::new(centre.x, value))),
            Column::Z => Ok(Edit::Height(disk, value)),
            Column::Radius if value < 0.0 => Err(fault("it cannot be negative; type 0 or more")),
            Column::Radius => Ok(Edit::Radius(disk, value)),
            Column::Weight if value <= 0.0 => Err(fault("it must be positive; type more than 0")),
            Column::Weight => Ok(Edit::Weight(disk, value)),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::state::{Action, State};

    fn entry(column: Column, text: &str) -> Entry {
        Entry {
            disk: 2,
            column,
            text: text.into(),
        }
    }

    #[test]
    fn each_column_takes_its_value_exactly() {
        let mut state = State::default();
        for (column, text) in
            Column::all(false)
                .to_vec()
                .into_iter()
                .zip(["-1,23456789012", "1e-7", "0", "1/3"])
        {
            entry(column, text)
                .edit(state.document())
                .unwrap()
                .apply(&mut state);
        }
        assert_eq!(
            rows(state.curve(), None).nth(2),
            Some([-1.23456789012, 1e-7, 0.0, 0.0, 1.0 / 3.0])
        );
    }

    #[test]
    fn a_refusal_names_the_cell() {
        for (column, text) in Column::all(false).iter().copied().zip(["-", "", "-1", "0"]) {
            let reason = entry(column, text)
                .edit(State::default().document())
                .unwrap_err();
            assert!(reason.starts_with(&format!("{} of disk 2", column.name())));
        }
    }

    #[test]
    fn copied_rows_have_every_digit() {
        let curve =
            diskbez_io::link::decode_disks("0.1,-2,0,1;1e-9,0.30000000000000004,0.5,3;4,0,0,1");
        assert_eq!(
            tab_separated(&curve.unwrap(), None),
            "x\ty\tr\tw\n0.1\t-2\t0\t1\n1e-9\t0.30000000000000004\t0.5\t3\n4\t0\t0\t1\n"
        );
    }
}
