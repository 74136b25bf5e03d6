//! The paper's closed-form matrices, and Clarabel, against what the core computes by QR.

use clarabel::algebra::CscMatrix;
use clarabel::solver::{
    DefaultSettingsBuilder, DefaultSolver, IPSolver, NonnegativeConeT, SolverStatus,
};
use diskbez::explain::{PaperSteps, paper_radii};
use diskbez::{Curve, Options};
use fastrand::Rng;
use nalgebra::{DMatrix, DVector};

use crate::support::{assert_near, random_curve, random_options};

fn choose(n: usize, k: usize) -> f64 {
    if k > n {
        0.0
    } else {
        (0..k).fold(1.0, |value, i| value * (n - i) as f64 / (i + 1) as f64)
    }
}

/// ∫ Bᵢᵐ Bⱼⁿ for all i and j.
fn gram(m: usize, n: usize) -> DMatrix<f64> {
    DMatrix::from_fn(m + 1, n + 1, |i, j| {
        choose(m, i) * choose(n, j) / ((m + n + 1) as f64 * choose(m + n, i + j))
    })
}

/// The matrix that multiplies a polynomial of degree m by the one with these coefficients.
fn product(coefficients: &[f64], m: usize) -> DMatrix<f64> {
    let n = coefficients.len() - 1;
    DMatrix::from_fn(n + m + 1, m + 1, |i, j| {
        let own = i.checked_sub(j).filter(|&k| k <= n);
        own.map_or(0.0, |k| {
            coefficients[k] * choose(n, k) * choose(m, j) / choose(n + m, i)
        })
    })
}

/// Q and H for one axis. The rows for fixed points are equations (11) and (12), and the others are
/// the normal equations (17).
fn closed_form(curve: &Curve, options: &Options, axis: usize) -> (DMatrix<f64>, DMatrix<f64>) {
    let (n, m) = (curve.degree(), options.degree);
    let weighted: Vec<f64> = curve
        .points()
        .iter()
        .zip(curve.weights())
        .map(|(&point, w)| <[f64; 2]>::from(point)[axis] * w)
        .collect();
    let (s, t, inner) = (
        product(curve.weights(), m),
        product(&weighted, m),
        gram(n + m, n + m),
    );
    let (mut left, mut right) = (s.transpose() * &inner * &s, s.transpose() * &inner * &t);
    let starts = (0..options.continuity.start + 1).map(|q| (q as usize, q as usize));
    for (row, equation) in
        starts.chain((0..options.continuity.end + 1).map(|l| (m - l as usize, n + m - l as usize)))
    {
        left.set_row(row, &s.row(equation));
        right.set_row(row, &t.row(equation));
    }
    let q = left.lu().solve(&right).unwrap();
    let error = t - s * &q;
    (q, error.transpose() * inner * error)
}

/// Minimises ½ xᵀ P x + qᵀ x subject to G x ≥ h.
fn clarabel(p: &DMatrix<f64>, q: &[f64], g: &DMatrix<f64>, h: &[f64]) -> Vec<f64> {
    let sparse = |matrix: DMatrix<f64>| {
        CscMatrix::from(
            &matrix
                .row_iter()
                .map(|row| row.iter().copied().collect())
                .collect::<Vec<Vec<f64>>>(),
        )
    };
    let settings = DefaultSettingsBuilder::default()
        .verbose(false)
        .tol_gap_abs(1e-13)
        .tol_gap_rel(1e-12)
        .tol_feas(1e-11)
        .build()
        .unwrap();
    let b: Vec<f64> = h.iter().map(|value| -value).collect();
    let mut solver = DefaultSolver::new(
        &sparse(p.upper_triangle()),
        q,
        &sparse(-g),
        &b,
        &[NonnegativeConeT(h.len())],
        settings,
    )
    .unwrap();
    solver.solve();
    assert!(matches!(
        solver.solution.status,
        SolverStatus::Solved | SolverStatus::AlmostSolved
    ));
    solver.solution.x
}

fn low_degree_problems(seed: u64) -> impl Iterator<Item = (Curve, Options)> {
    let mut random = Rng::with_seed(seed);
    (0..60).map(move |round| {
        let curve = random_curve(&mut random, 3 + round % 4, 8.0);
        let options = random_options(&mut random, &curve);
        (curve, options)
    })
}

#[test]
fn q_and_h_match_theorems_1_to_4() {
    for (curve, options) in low_degree_problems(12) {
        let steps = PaperSteps::new(&curve, &options).unwrap();
        let [(qx, hx), (qy, hy)] = [0, 1].map(|axis| closed_form(&curve, &options, axis));
        let h = hx + hy;
        for (i, j) in (0..=options.degree).flat_map(|i| (0..=options.degree).map(move |j| (i, j))) {
            assert_near(steps.q[i][j].x, qx[(i, j)], 1e-9 * qx.amax());
            assert_near(steps.q[i][j].y, qy[(i, j)], 1e-9 * qy.amax());
            assert_near(steps.h[i][j], h[(i, j)], 1e-8 * h.amax());
        }
        assert!(h.cholesky().is_some(), "Theorem 4: H is positive definite");
    }
}

#[test]
fn the_weights_are_clarabels() {
    for (curve, options) in low_degree_problems(13) {
        let steps = PaperSteps::new(&curve, &options).unwrap();
        let size = options.degree + 1;
        let least = steps.objective(&steps.weights);
        let h = DMatrix::from_fn(size, size, |i, j| steps.h[i][j] / least);
        // With H = L Lᵀ and ω = L⁻ᵀ y, the objective is ½ ‖y‖², which suits an interior-point solver.
        let to_weights = h.cholesky().unwrap().l().transpose().try_inverse().unwrap();
        let y = clarabel(
            &DMatrix::identity(size, size),
            &vec![0.0; size],
            &to_weights,
            &vec![1.0; size],
        );
        let theirs: Vec<f64> = (to_weights * DVector::from_vec(y)).data.into();
        assert_near(steps.objective(&theirs) / least, 1.0, 1e-6);
        steps
            .weights
            .iter()
            .zip(theirs)
            .for_each(|(ours, theirs)| assert_near(ours / theirs, 1.0, 1e-3));
    }
}

#[test]
fn the_radii_are_clarabels() {
    let mut random = Rng::with_seed(14);
    for round in 0..60 {
        let n = 2 + round % 11;
        let (m, d) = (random.usize(1..n), random.f64() * 0.1);
        let radii: Vec<f64> = (0..=n).map(|_| (random.f64() - 0.2).max(0.0)).collect();
        let curve = random_curve(&mut random, n, 1.0)
            .with_radii(radii.clone())
            .unwrap();
        let linear = -gram(m, n) * DVector::from_column_slice(&radii);
        let raise = product(&vec![1.0; n - m + 1], m);
        let g = DMatrix::from_fn(n + m + 2, m + 1, |i, j| {
            if i <= n {
                raise[(i, j)]
            } else {
                f64::from(i - n - 1 == j)
            }
        });
        let floors: Vec<f64> = radii
            .iter()
            .map(|radius| radius + d)
            .chain(vec![0.0; m + 1])
            .collect();
        let theirs = clarabel(&gram(m, m), linear.as_slice(), &g, &floors);
        paper_radii(&curve, m, d)
            .unwrap()
            .into_iter()
            .zip(theirs)
            .for_each(|(ours, theirs)| assert_near(ours, theirs, 1e-4));
    }
}
