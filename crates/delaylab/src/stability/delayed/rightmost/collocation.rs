//! The rightmost roots of a large block: eigenvalues of its generator at Chebyshev points (Breda, Maset and
//! Vermiglio), then Newton's method on M(s)v = 0. A count of the roots right of the last one shows that none is missing.

use std::f64::consts::PI;

use nalgebra::linalg::Schur;
use nalgebra::{Complex, DMatrix, DVector};

use super::zero::Estimate;
use crate::algebra::{ExtendedComplex, Matrix, Polar};
use crate::settings::delayed::{LARGEST_GENERATOR, WANTED_ROOTS};
use crate::stability::delayed::count::matrix;
use crate::stability::delayed::count::pencil::{Factored, Pencil, norm, product, subtract};
use crate::stability::perron::has_positive_pivots;
use crate::{Budget, OutOfBudget};

const NEWTON_STEPS: usize = 12;
/// The accuracy that is asked of a root, relative to the entries. Roots ten times as near count as one.
const TOLERANCE: f64 = 1e-10;
/// A guess that is off by more, in units of the inverse of the longest delay, was not resolved by the points.
const STRAY: f64 = 0.3;
/// The numbers of intervals between Chebyshev points that are tried, as far as the size allows.
const INTERVALS: [usize; 3] = [6, 14, 30];

/// A line, and the roots right of it that have no negative imaginary part.
pub(super) fn run(
    pencil: &Pencil,
    budget: &Budget,
) -> Result<Option<(f64, Vec<Estimate>)>, OutOfBudget> {
    let most =
        if pencil.a.len() == 1 { 0 } else { (LARGEST_GENERATOR / pencil.states()).max(2) - 1 };
    let mut counts: Vec<usize> = INTERVALS.iter().map(|&count| count.min(most)).collect();
    counts.dedup();
    let mut best: Option<(f64, Vec<Estimate>)> = None;
    for intervals in counts {
        let found = eigenvalues(generator(pencil, intervals), budget).and_then(|guesses| {
            let is_resolved = |guess: &Complex<f64>| {
                guess.modulus() * pencil.longest_delay() <= 2.0 * intervals as f64
            };
            confirmed(pencil, guesses.into_iter().flatten().filter(is_resolved).collect(), budget)
        });
        match found {
            Err(OutOfBudget) if best.is_some() => break,
            found => best = found?.or(best),
        }
        if best.as_ref().is_some_and(|(_, roots)| 3 * roots.len() >= WANTED_ROOTS) {
            break;
        }
    }
    Ok(best)
}

/// The derivative of the polynomial through the history's values at the points, with the equation itself at θ = 0.
fn generator(pencil: &Pencil, intervals: usize) -> DMatrix<f64> {
    let (n, longest) = (pencil.states(), pencil.longest_delay());
    let point =
        |k: usize| longest / 2.0 * (libm::cos(PI * k as f64 / intervals.max(1) as f64) - 1.0);
    let basis = |k: usize, time: f64| {
        let others = (0..=intervals).filter(|&i| i != k);
        others.map(|i| (time - point(i)) / (point(k) - point(i))).product::<f64>()
    };
    let weight =
        |k: usize| (if k == 0 || k == intervals { 0.5 } else { 1.0 }) * (-1f64).powi(k as i32);
    let mut generator = DMatrix::zeros(n * (intervals + 1), n * (intervals + 1));
    for k in 0..=intervals {
        for (lag, a) in pencil.a.iter().enumerate() {
            let share = basis(k, -pencil.delay * lag as f64);
            a.indexed().for_each(|(i, j, entry)| generator[(i, k * n + j)] += share * entry);
        }
        for row in (1..=intervals).filter(|&row| row != k) {
            let slope = weight(k) / weight(row) / (point(row) - point(k));
            for i in 0..n {
                generator[(row * n + i, k * n + i)] = slope;
                generator[(row * n + i, row * n + i)] -= slope;
            }
        }
    }
    generator
}

/// By nalgebra's QR iteration, with a cap. A reflection first breaks the cyclic patterns on which that stalls.
fn eigenvalues(
    mut matrix: DMatrix<f64>,
    budget: &Budget,
) -> Result<Option<Vec<Complex<f64>>>, OutOfBudget> {
    const SWEEPS_PER_EIGENVALUE: usize = 6;
    let size = matrix.nrows();
    budget.spend(12.0 * (size as f64).powi(3))?;
    if !matrix.norm().is_finite() {
        return Ok(None);
    }
    let normal = DVector::from_fn(size, |i, _| arbitrary(i)).normalize();
    let (left, right) = (matrix.tr_mul(&normal), &matrix * &normal);
    let both = 4.0 * normal.dot(&right);
    for (j, mut column) in matrix.column_iter_mut().enumerate() {
        column.axpy(both * normal[j] - 2.0 * left[j], &normal, 1.0);
        column.axpy(-2.0 * normal[j], &right, 1.0);
    }
    let schur = Schur::try_new(matrix, 1e-13, SWEEPS_PER_EIGENVALUE * size);
    Ok(schur.map(|schur| schur.complex_eigenvalues().iter().copied().collect()))
}

/// Numbers without a pattern.
fn arbitrary(index: usize) -> f64 {
    libm::sin(1.0 + (index * index) as f64) + 0.3
}

fn confirmed(
    pencil: &Pencil,
    mut guesses: Vec<Complex<f64>>,
    budget: &Budget,
) -> Result<Option<(f64, Vec<Estimate>)>, OutOfBudget> {
    let near = 10.0 * TOLERANCE * pencil.sizes().iter().sum::<f64>();
    guesses.retain(|guess| guess.is_finite() && guess.im > -near);
    guesses.sort_by(|a, b| b.re.total_cmp(&a.re));
    // Each with the guess that first led to it.
    let mut found: Vec<(Estimate, Complex<f64>)> = Vec::new();
    for &guess in &guesses {
        if found.len() > WANTED_ROOTS {
            break;
        }
        let start = if guess.im < near { guess.re.into() } else { guess };
        let Some(z) = newton(pencil, start, near / 10.0, budget)? else { continue };
        if (z - guess).modulus() * pencil.longest_delay() > STRAY {
            continue;
        }
        let z = Complex::new(z.re, if z.im.abs() < near { 0.0 } else { z.im.abs() });
        match found.iter_mut().find(|(known, _)| (known.z - z).modulus() < near) {
            // A poor guess may stray to a root that is not its own.
            Some((known, first)) => {
                known.multiplicity += usize::from((*first - guess).modulus() < near)
            }
            None => found.push((Estimate { z, error: near, multiplicity: 1 }, guess)),
        }
    }
    let mut roots: Vec<Estimate> = found.into_iter().map(|(root, _)| root).collect();
    roots.sort_by(|a, b| b.z.re.total_cmp(&a.z.re));
    // The count is quickest in a wide gap. Coarse guesses may only be good for the first few.
    let gap = |kept: &usize| roots[kept - 1].z.re - roots[*kept].z.re;
    let worth = |kept: &usize| gap(kept) * *kept as f64;
    let widest = |kept: std::ops::Range<usize>| {
        kept.max_by(|a, b| worth(a).total_cmp(&worth(b))).filter(|kept| gap(kept) > near)
    };
    let half = roots.len().div_ceil(3).max(1);
    for kept in [widest(half..roots.len()), widest(1..half)].into_iter().flatten() {
        let line = roots[kept].z.re.midpoint(roots[kept - 1].z.re);
        let listed = roots[..kept]
            .iter()
            .map(|root| root.multiplicity * if root.z.im == 0.0 { 1 } else { 2 });
        if matrix::right(&pencil.shifted(line), budget)? == Some(listed.sum()) {
            return Ok(Some((line, roots[..kept].to_vec())));
        }
    }
    Ok(None)
}

/// Inverse iteration: with x = M⁻¹M′v, the next guess is z − 1/(vᴴx) and the next v is along x.
fn newton(
    pencil: &Pencil,
    mut z: Complex<f64>,
    tolerance: f64,
    budget: &Budget,
) -> Result<Option<Complex<f64>>, OutOfBudget> {
    let n = pencil.states();
    let mut vector = Matrix::from_fn(n, 1, |i, _| Complex::from(arbitrary(i)));
    for round in 0..NEWTON_STEPS {
        budget.spend((n * n * (n / 2 + 30 * pencil.a.len())) as f64)?;
        // Exactly at a root, M could not be inverted.
        z += tolerance / 64.0;
        let (factored, mut step) = (Factored::new(pencil.at(z)), Complex::from(0.0));
        for _ in 0..if round == 0 { 4 } else { 1 } {
            let size = norm(&vector);
            vector = vector.map(|entry| entry / size);
            let mut slope = vector.clone();
            for (lag, a) in pencil.a.iter().enumerate().skip(1) {
                let factor = -pencil.weight(lag, z) * pencil.delay * lag as f64;
                subtract(slope.entries_mut(), factor, product(a, &vector).entries());
            }
            let next = factored.solve(slope);
            step = vector
                .entries()
                .iter()
                .zip(next.entries())
                .map(|(v, x)| v.conj() * x)
                .sum::<Complex<f64>>()
                .reciprocal();
            vector = next;
        }
        z -= step;
        if step.modulus() < tolerance {
            return Ok(Some(z));
        }
    }
    Ok(None)
}

/// The rightmost root of a positive block, which is real: it is below σ ⇔ the leading minors of M(σ) are positive.
pub(super) fn perron_root(
    pencil: &Pencil,
    budget: &Budget,
) -> Result<Option<Estimate>, OutOfBudget> {
    const HALVINGS: usize = 56;
    let n = pencil.states();
    let is_metzler = pencil.a[0].indexed().all(|(i, j, entry)| i == j || *entry >= 0.0);
    if !is_metzler || pencil.a[1..].iter().flat_map(Matrix::entries).any(|entry| *entry < 0.0) {
        return Ok(None);
    }
    budget.spend(HALVINGS as f64 * (n * n * (2 * n + 8 * pencil.a.len())) as f64)?;
    let bound = pencil.sizes().iter().sum::<f64>();
    let (mut low, mut high) = (-bound, bound);
    for _ in 0..HALVINGS {
        let middle = low.midpoint(high);
        let matrix = pencil.at(middle.into());
        let is_above = matrix.entries().iter().all(|entry| entry.is_finite())
            && has_positive_pivots(matrix.map(|entry| ExtendedComplex::new(entry.re, 0.0, 0)));
        *(if is_above { &mut high } else { &mut low }) = middle;
    }
    Ok(Some(Estimate { z: high.into(), error: TOLERANCE * bound, multiplicity: 1 }))
}
