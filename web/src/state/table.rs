//! The curve as rows of x, y, r and w, and what typing in a cell does.

use diskbez::{Curve, Point};
use diskbez_io::Document;

use super::Edit;
use crate::numbers::exact;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Column {
    X,
    Y,
    Radius,
    Weight,
}

impl Column {
    pub(crate) const ALL: [Self; 4] = [Self::X, Self::Y, Self::Radius, Self::Weight];

    pub(crate) fn letter(self) -> &'static str {
        ["x", "y", "r", "w"][self as usize]
    }

    pub(crate) fn name(self) -> &'static str {
        ["x", "y", "radius", "weight"][self as usize]
    }
}

/// One row for each control disk, in the order of [`Column::ALL`].
pub(crate) fn rows(curve: &Curve) -> impl Iterator<Item = [f64; 4]> + '_ {
    (curve.disks().zip(curve.weights()))
        .map(|(disk, &weight)| [disk.centre.x, disk.centre.y, disk.radius, weight])
}

/// The rows under their heading, with every digit, as a spreadsheet takes them.
pub(crate) fn tab_separated(curve: &Curve) -> String {
    let mut text = Column::ALL.map(Column::letter).join("\t") + "\n";
    for row in rows(curve) {
        text += &(row.map(exact).join("\t") + "\n");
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
        let disk = self.disk;
        let fault = |reason: &str| format!("{} of disk {disk}: {reason}", self.column.name());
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
        for (column, text) in Column::ALL
            .into_iter()
            .zip(["-1,23456789012", "1e-7", "0", "1/3"])
        {
            entry(column, text)
                .edit(state.document())
                .unwrap()
                .apply(&mut state);
        }
        assert_eq!(
            rows(state.curve()).nth(2),
            Some([-1.23456789012, 1e-7, 0.0, 1.0 / 3.0])
        );
    }

    #[test]
    fn a_refusal_names_the_cell() {
        for (column, text) in Column::ALL.into_iter().zip(["-", "", "-1", "0"]) {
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
            tab_separated(&curve.unwrap()),
            "x\ty\tr\tw\n0.1\t-2\t0\t1\n1e-9\t0.30000000000000004\t0.5\t3\n4\t0\t0\t1\n"
        );
    }
}
