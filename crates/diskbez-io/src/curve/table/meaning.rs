//! From columns of numbers to the curves that they may stand for.

use diskbez::Curve;
use diskbez::space::{BallCurve, Point3};

use super::Table;
use super::columns::{Columns, Role};
use super::grid::{Column, Grid};
use crate::Error;
use crate::curve::accept::Accept;
use crate::number::shortest;
use Role::{Radius, Skip, Weight, WeightedX, WeightedY, WeightedZ, X, Y, Z};

/// What unnamed columns commonly hold, the likeliest first.
const CUSTOMS: [&[Role]; 15] = [
    &[X, Y],
    &[X, Y, Weight],
    &[X, Y, Radius],
    &[WeightedX, WeightedY, Weight],
    &[X, Y, Z],
    &[X, Y, Radius, Weight],
    &[X, Y, Weight, Radius],
    &[X, Y, Z, Weight],
    &[WeightedX, WeightedY, Z, Weight],
    &[WeightedX, WeightedY, WeightedZ, Weight],
    &[WeightedX, WeightedY, Radius, Weight],
    &[WeightedX, WeightedY, Weight, Radius],
    &[X, Y, Z, Radius],
    &[X, Y, Z, Radius, Weight],
    &[X, Y, Z, Weight, Radius],
];

/// The valid readings of `grid`, of which there is at least one, and whether there is no doubt.
pub(super) fn readings(
    accept: Accept,
    grid: &Grid,
    given: Option<&Columns>,
) -> Result<(Vec<Table>, bool), Error> {
    let (choices, certain) = match given {
        Some(given) if given.0.len() != grid.columns.len() => {
            return Err(Error::malformed(format!(
                "the table has {} columns of numbers, but `{given}` names {}; name each, with _ for one to pass over",
                grid.columns.len(),
                given.0.len(),
            )));
        }
        Some(given) => (vec![given.0.clone()], true),
        None => choices(accept, &grid.columns),
    };
    let read = |roles| {
        let columns = Columns::new(roles)?;
        let (curve, heights) = curve(accept, &grid.columns, &columns.0)?;
        Ok(Table {
            curve,
            heights,
            title: grid.title.clone(),
            columns,
            decimal: grid.decimal,
        })
    };
    let outcomes: Vec<Result<Table, Error>> = choices.into_iter().map(read).collect();
    let tables: Vec<Table> = outcomes.iter().flatten().cloned().collect();
    match outcomes.into_iter().next() {
        _ if !tables.is_empty() => Ok((tables, certain)),
        Some(Err(fault)) => Err(fault),
        _ => Err(Error::malformed(format!(
            "there are {} columns of numbers and no header; name x, y, r and w in a first row",
            grid.columns.len()
        ))),
    }
}

/// The roles that the columns may have, and whether the first choice is beyond doubt.
fn choices(accept: Accept, columns: &[Column]) -> (Vec<Vec<Role>>, bool) {
    let unnamed: Vec<&Column> = columns
        .iter()
        .filter(|column| column.role.is_none())
        .collect();
    let has = |role| columns.iter().any(|column| column.role == Some(role));
    let all = |at: usize, value: f64| unnamed[at].values.iter().all(|&(found, _)| found == value);
    let counts_rows = unnamed.first().is_some_and(|column| {
        let counts_from = |start: u8| {
            column
                .values
                .iter()
                .zip(u32::from(start)..)
                .all(|(&(found, _), row)| found == f64::from(row))
        };
        counts_from(0) || counts_from(1)
    });
    let (fillings, certain): (Vec<Vec<Role>>, bool) =
        if has(X) || has(WeightedX) || has(Y) || has(WeightedY) {
            let skipped = vec![Skip; unnamed.len()];
            let is_index = unnamed.len() == 1 && counts_rows && columns[0].role.is_none();
            let lacks_z = accept == Accept::Space && !has(WeightedZ);
            let free = [Weight, Radius]
                .into_iter()
                .chain(lacks_z.then_some(if has(WeightedX) { WeightedZ } else { Z }))
                .filter(|&role| !has(role) && !is_index);
            let mut fillings: Vec<Vec<Role>> = Vec::new();
            for role in free {
                fillings.extend((0..unnamed.len().min(4)).map(|at| {
                    let mut filling = skipped.clone();
                    filling[at] = role;
                    filling
                }));
            }
            if unnamed.len() == 2 && !has(Weight) && !has(Radius) {
                fillings.splice(0..0, [vec![Radius, Weight], vec![Weight, Radius]]);
            }
            let certain = fillings.is_empty();
            fillings.push(skipped);
            (fillings, certain)
        } else {
            match unnamed.len() {
                2 => (vec![vec![X, Y]], true),
                3 if all(2, 0.0) => (vec![vec![X, Y, Z]], true),
                4 if all(2, 0.0) && all(3, 1.0) => (vec![vec![X, Y, Radius, Weight]], true),
                count => {
                    let of_length = |length| {
                        CUSTOMS.into_iter().filter(move |custom| {
                            custom.len() == length && is_offered(accept, custom)
                        })
                    };
                    let indexed = of_length(count.saturating_sub(1))
                        .filter(|_| counts_rows)
                        .map(|custom| [&[Skip], custom].concat());
                    (
                        of_length(count)
                            .map(<[Role]>::to_vec)
                            .chain(indexed)
                            .collect(),
                        false,
                    )
                }
            }
        };
    let fill = |filling: Vec<Role>| {
        let mut filling = filling.into_iter();
        columns
            .iter()
            .filter_map(|column| column.role.or_else(|| filling.next()))
            .collect()
    };
    (fillings.into_iter().map(fill).collect(), certain)
}

/// A z that is not multiplied by the weight stands beside `wx` only as a column of zeros.
fn is_offered(accept: Accept, custom: &[Role]) -> bool {
    match accept {
        Accept::Plane => custom != [X, Y, Z] && !custom.contains(&WeightedZ),
        Accept::Space => !(custom.contains(&WeightedX) && custom.contains(&Z)),
    }
}

/// The curve, and its heights unless they are all 0.
fn curve(
    accept: Accept,
    columns: &[Column],
    roles: &[Role],
) -> Result<(Curve, Option<Vec<f64>>), Error> {
    let count = columns[0].values.len();
    let mut disks = vec![[0.0, 0.0, 0.0, 1.0, 0.0]; count];
    let z_columns = roles
        .iter()
        .filter(|role| matches!(role, Z | WeightedZ))
        .count();
    for (column, &role) in columns.iter().zip(roles) {
        if let Some(&(_, line)) = column
            .values
            .first()
            .filter(|_| column.values.len() != count)
        {
            let message = format!(
                "there are {} values of {} for {count} points; give one for each",
                column.values.len(),
                role.long()
            );
            return Err(Error::malformed(message).on_line(line));
        }
        for (&(value, line), disk) in column.values.iter().zip(&mut disks) {
            match role {
                X | WeightedX => disk[0] = value,
                Y | WeightedY => disk[1] = value,
                Radius => disk[2] = value,
                Weight => disk[3] = value,
                Z | WeightedZ if value != 0.0 && accept == Accept::Plane => {
                    let message = format!(
                        "z is {}, but a curve must lie in the plane; make z 0, or remove its column",
                        shortest(value)
                    );
                    return Err(Error::malformed(message).on_line(line));
                }
                Z | WeightedZ if value != 0.0 && z_columns > 1 => {
                    return Err(
                        Error::malformed("z is given twice; remove one of its columns")
                            .on_line(line),
                    );
                }
                WeightedZ if value != 0.0 && !roles.contains(&Weight) => {
                    return Err(Error::malformed(
                        "there is no w to divide wz by; add one, or name the column z",
                    )
                    .on_line(line));
                }
                Z | WeightedZ => disk[4] = value,
                Skip => {}
            }
        }
    }
    let point = |&[x, y, _, weight, z]: &[f64; 5]| {
        // A weight that cannot divide is left for the core to name.
        let divisor = |role| {
            if roles.contains(&role) && weight > 0.0 {
                weight
            } else {
                1.0
            }
        };
        Point3::new(
            x / divisor(WeightedX),
            y / divisor(WeightedY),
            z / divisor(WeightedZ),
        )
    };
    let list = |at: usize| disks.iter().map(|disk| disk[at]).collect();
    let curve = BallCurve::in_space(disks.iter().map(point).collect(), list(3), list(2));
    let curve = curve.map_err(|fault| {
        let (role, row) = match fault {
            diskbez::Error::Weight { index, .. } => (Weight, index),
            diskbez::Error::Radius { index, .. } => (Radius, index),
            diskbez::Error::NotFinite { index, .. } => (WeightedX, index),
            _ => (X, count.saturating_sub(1)),
        };
        let column = &columns[roles.iter().position(|&found| found == role).unwrap_or(0)];
        Error::from(fault).on_line(column.values.get(row).map_or(1, |&(_, line)| line))
    })?;
    let heights = Some(curve.heights()).filter(|heights| heights.iter().any(|&z| z != 0.0));
    Ok((curve.top_view(), heights))
}
