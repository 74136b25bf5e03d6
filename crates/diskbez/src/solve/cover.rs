use alloc::vec::Vec;

use nalgebra::DVector;

use super::{Columns, Matrix, add_multiple};

/// The answer of [`least_cover`].
pub(crate) struct Cover {
    pub(crate) x: Vec<f64>,
    /// The rows that hold with equality.
    pub(crate) touching: Vec<usize>,
}

/// The x ≥ `floors` of least sum with `rows` · x ≥ `needs`, to within `slack`, where each row is
/// non-negative and sums to 1. This is the dual simplex method, started from the floors.
///
/// The basis is factored afresh at each step, because on the way it can be far worse conditioned
/// than at the optimum, and an updated inverse would keep that error.
pub(crate) fn least_cover(rows: &Matrix, needs: &[f64], floors: &[f64], slack: f64) -> Cover {
    let (count, size) = rows.shape();
    // Constraints from `count` upward are the floors.
    let mut active: Vec<usize> = (count..count + size).collect();
    let mut basis = Matrix::identity(size, size);
    let mut levels = DVector::from_column_slice(floors);
    let mut shortfalls = Vec::with_capacity(count + size);
    let mut best = (
        f64::INFINITY,
        Cover {
            x: floors.to_vec(),
            touching: Vec::new(),
        },
    );
    for _ in 0..60 * size {
        let factors = basis.clone().lu();
        let (lower, upper) = (factors.l(), factors.u());
        let mut x = levels.clone();
        if !(upper.tr_solve_upper_triangular_mut(&mut x)
            && lower.tr_solve_lower_triangular_mut(&mut x))
        {
            break;
        }
        factors.p().inv_permute_rows(&mut x);

        shortfalls.clear();
        shortfalls.extend_from_slice(needs);
        for (column, &value) in x.iter().enumerate() {
            add_multiple(&mut shortfalls, -value, rows.col(column));
        }
        shortfalls.extend(floors.iter().zip(&x).map(|(floor, value)| floor - value));
        let (entering, shortfall) =
            shortfalls
                .iter()
                .enumerate()
                .fold(
                    (0, 0.0),
                    |most, (index, &value)| if value > most.1 { (index, value) } else { most },
                );
        // Raising all of x by the shortfall would make it feasible.
        let sum = x.sum() + shortfall * size as f64;
        if sum < best.0 {
            best.0 = sum;
            best.1.x.copy_from_slice(x.as_slice());
            best.1.touching.clone_from(&active);
        }
        if shortfall <= slack || active.contains(&entering) {
            break;
        }

        let (normal, level) = match entering.checked_sub(count) {
            None => (rows.row(entering).transpose(), needs[entering]),
            Some(floor) => (
                DVector::from_fn(size, |index, _| f64::from(index == floor)),
                floors[floor],
            ),
        };
        let (Some(duals), Some(shares)) = (
            factors.solve(&DVector::repeat(size, 1.0)),
            factors.solve(&normal),
        ) else {
            break;
        };
        let least_share = shares.max() * 1e-11;
        let room = |index: &usize| duals[*index].max(0.0) / shares[*index];
        let candidates = (0..size).filter(|&index| shares[index] > least_share);
        let Some(leaving) = candidates.min_by(|a, b| room(a).total_cmp(&room(b))) else {
            break;
        };
        (active[leaving], levels[leaving]) = (entering, level);
        basis.set_column(leaving, &normal);
    }
    best.1.touching.retain(|&index| index < count);
    best.1
}
