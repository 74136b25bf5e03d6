//! Several methods' errors in one table.

use diskbez::compare::Row;
use diskbez::{Curve, Method, Options};

use super::{DIGITS, end_condition, figure, lower_bound, upper_bound};
use crate::space::Dimension;

/// A line for each of the `rows` of [`diskbez::compare::compare`], with the earlier methods set apart.
pub fn comparison<V: Dimension>(original: &Curve<V>, options: &Options, rows: &[Row<V>]) -> String {
    let line = |[name, rms, max, hausdorff, spare, remarks]: [&str; 6]| {
        format!("{name:<17}{rms:<14}{max:<14}{hausdorff:<14}{spare:<14}{remarks}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let row = |row: &Row<V>| {
        let remarks = row
            .remarks
            .iter()
            .map(ToString::to_string)
            .chain(row.failure.clone());
        let remarks = remarks.collect::<Vec<_>>().join("; ");
        let [rms, max, hausdorff] = match &row.result {
            Some(result) => [
                figure(result.error.rms),
                upper_bound(result.error.max),
                figure(result.error.hausdorff),
            ],
            None => ["-"; 3].map(str::to_owned),
        };
        let spare = row.spare_radius.map_or("-".to_owned(), figure);
        line([&row.method, &rms, &max, &hausdorff, &spare, &remarks])
    };
    let group = |earlier: bool| {
        rows.iter()
            .filter(|row| row.earlier == earlier)
            .map(row)
            .collect::<String>()
    };
    let floor = rows.iter().find_map(|row| row.result.as_ref()?.optimality);
    let floor = floor.filter(|floor| floor.lower_bound > 0.0).map_or_else(String::new, |floor| {
        format!(
            "Proved: no curve that keeps the ends and the weight limit has a max error below {}\nat equal parameters.\n",
            lower_bound(floor.lower_bound, DIGITS)
        )
    });
    format!(
        "Degree {} to {}, ends {} and {}{}\n\n{}{}\nEarlier methods, as reconstructed from the paper:\n{}\n\
         The max errors are proved upper bounds; the other figures are measured.\n{floor}",
        original.degree(),
        options.degree,
        end_condition(options.continuity.start, Method::Fit),
        end_condition(options.continuity.end, Method::Fit),
        if options.polynomial {
            ", polynomial"
        } else {
            ""
        },
        line([
            "method",
            "rms error",
            "max error",
            "Hausdorff",
            "spare radius",
            ""
        ]),
        group(false),
        group(true),
    )
}
