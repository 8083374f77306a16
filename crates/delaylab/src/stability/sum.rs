//! The n×n test of a positive system, on S = Σ A_j.

use std::cmp::Ordering;

use nalgebra::{DMatrix, DVector};

use super::finding::{Evidence, Finding, SumTest};
use crate::algebra::{
    Matrix, Rational, cleared, fraction_bits, from_f64, longest, spend_on_fractions, to_f64,
};
use crate::behaviour::Behaviour;
use crate::{Budget, OutOfBudget};

/// Above this size, floats propose the vector that proves stability.
const MOST_STATES_SOLVED_EXACTLY: usize = 12;

/// The test on level·I − S, called `gap` below. S must have no negative entry off its diagonal.
pub(super) fn positive(a: &[Matrix], level: u8, budget: &Budget) -> Result<Finding, OutOfBudget> {
    let sum = total(a, budget)?;
    let n = sum.rows();
    let gap = Matrix::from_fn(n, n, |i, j| Rational::from(level * u8::from(i == j)) - &sum[(i, j)]);
    // The minors clear the denominators without paying for that, so it is paid for here.
    cleared(gap.entries(), budget)?;
    let minors = gap.leading_minors(budget)?;
    let last = minors.len() - 1;
    let (behaviour, witness) = match minors[last].cmp(&Rational::ZERO) {
        Ordering::Greater => (Behaviour::Decays, contracting_vector(&gap, budget)?),
        Ordering::Equal => (by_classes(&gap, budget)?, noncontracting_vector(&gap, last, budget)?),
        Ordering::Less => (Behaviour::Grows, noncontracting_vector(&gap, last, budget)?),
    };
    let image = product(&sum, &witness, budget)?;
    Ok(Finding::new(Some(behaviour), Evidence::Sum(SumTest { sum, level, minors, witness, image })))
}

/// The verdict yes, if the positive system with these matrices is stable.
pub(super) fn comparison(bounds: &[Matrix], level: u8, budget: &Budget) -> Option<Finding> {
    match positive(bounds, level, budget).ok()? {
        Finding { stable: true, evidence: Evidence::Sum(test), .. } => {
            Some(Finding::strict(true, Evidence::Comparison(test)))
        }
        _ => None,
    }
}

/// Σ A_j.
pub(crate) fn total(a: &[Matrix], budget: &Budget) -> Result<Matrix, OutOfBudget> {
    let mut sum = a[0].clone();
    for term in &a[1..] {
        for (entry, other) in sum.entries_mut().iter_mut().zip(term.entries()) {
            if !other.is_zero() {
                *entry += other;
                spend_on_fractions(budget, 1, fraction_bits(entry))?;
            }
        }
    }
    Ok(sum)
}

pub(super) fn product(
    matrix: &Matrix,
    vector: &[Rational],
    budget: &Budget,
) -> Result<Vec<Rational>, OutOfBudget> {
    let terms = matrix.entries().iter().filter(|entry| !entry.is_zero()).count();
    spend_on_fractions(budget, 2 * terms, longest(matrix.entries()) + longest(vector))?;
    Ok((matrix * &Matrix::from_column(vector.to_vec())).entries().to_vec())
}

fn solve(
    matrix: &Matrix,
    side: Vec<Rational>,
    budget: &Budget,
) -> Result<Vec<Rational>, OutOfBudget> {
    let solution = matrix.solve(&Matrix::from_column(side), budget)?;
    Ok(solution.unwrap_or_default().entries().to_vec())
}

/// A v > 0 with gap·v > 0: the solution of gap·v = 1, rounded to the smallest integers that still do.
fn contracting_vector(gap: &Matrix, budget: &Budget) -> Result<Vec<Rational>, OutOfBudget> {
    let serves = |v: &[Rational]| Ok(product(gap, v, budget)?.iter().all(|x| *x > Rational::ZERO));
    let ones = vec![Rational::ONE; gap.rows()];
    if serves(&ones)? {
        return Ok(ones);
    }
    let rounded = |solution: &[Rational]| {
        let Some(least) = solution.iter().min().filter(|it| **it > Rational::ZERO) else {
            return Ok(None);
        };
        let ratios: Vec<Rational> = solution.iter().map(|x| x / least).collect();
        for scale in [1, 2, 5, 10, 100, 1000, 1_000_000].map(Rational::from) {
            let vector: Vec<Rational> =
                ratios.iter().map(|x| (x * &scale).round().into()).collect();
            if serves(&vector)? {
                return Ok(Some(vector));
            }
        }
        Ok(None)
    };
    if gap.rows() > MOST_STATES_SOLVED_EXACTLY
        && let Some(vector) = rounded(&rough_solution(gap, budget)?)?
    {
        return Ok(vector);
    }
    let exact = solve(gap, ones, budget)?;
    Ok(rounded(&exact)?.unwrap_or(exact))
}

/// The solution of gap·v = 1 in floats; empty if they fail.
fn rough_solution(gap: &Matrix, budget: &Budget) -> Result<Vec<Rational>, OutOfBudget> {
    let n = gap.rows();
    budget.spend((n * n * (n + 30)) as f64)?;
    let solution =
        DMatrix::from_fn(n, n, |i, j| to_f64(&gap[(i, j)])).lu().solve(&DVector::repeat(n, 1.0));
    Ok(solution.and_then(|it| it.iter().copied().map(from_f64).collect()).unwrap_or_default())
}

/// A v ≥ 0 with v_k = 1 and gap·v ≤ 0, where the minor of order k + 1 is the first that is not positive.
fn noncontracting_vector(
    gap: &Matrix,
    k: usize,
    budget: &Budget,
) -> Result<Vec<Rational>, OutOfBudget> {
    let leading = Matrix::from_fn(k, k, |i, j| gap[(i, j)].clone());
    let mut vector = solve(&leading, (0..k).map(|i| -&gap[(i, k)]).collect(), budget)?;
    vector.push(Rational::ONE);
    vector.resize(gap.rows(), Rational::ZERO);
    Ok(vector)
}

/// The behaviour of a system that is not stable, from its classes of states that influence one another.
///
/// If none grows, motions are unbounded ⇔ one class on the boundary feeds another (Rothblum).
fn by_classes(gap: &Matrix, budget: &Budget) -> Result<Behaviour, OutOfBudget> {
    let n = gap.rows();
    let leads = Matrix::from_fn(n, n, |i, j| !gap[(i, j)].is_zero()).closure();
    let mut critical = Vec::new();
    for class in leads.clone().classes() {
        let block =
            Matrix::from_fn(class.len(), class.len(), |i, j| gap[(class[i], class[j])].clone());
        let minors = block.leading_minors(budget)?;
        match minors.last() {
            Some(last) if *last > Rational::ZERO => {}
            Some(last) if last.is_zero() && minors.len() == class.len() => critical.push(class[0]),
            _ => return Ok(Behaviour::Grows),
        }
    }
    let chained = critical.iter().any(|&i| critical.iter().any(|&j| i != j && leads[(i, j)]));
    Ok(if chained { Behaviour::GrowsPolynomially } else { Behaviour::Bounded })
}
