//! Where roots can cross the unit circle or the imaginary axis.
//!
//! A [`Bivariate`] here is a polynomial in z or s, whose w is the parameter.

use super::interpolation::{interpolate, values_at};
use super::parametric::{Cleared, Column, Parametric, add_multiple, common_factor};
use super::resultant::resultant;
use crate::algebra::{Bivariate, Integer, Matrix, Polynomial, Rational, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// d(z) = det(z^{h+1} I − Σ A_j z^{h−j}) without its roots at 0, and without denominators.
/// In continuous time it is det(sI − A_0), and keeps those roots.
pub fn characteristic(
    a: &[Matrix<Parametric>],
    is_continuous: bool,
    budget: &Budget,
) -> Result<Bivariate, OutOfBudget> {
    let n = a[0].rows();
    let row = |i| {
        let mut cleared =
            Cleared::new(&a.iter().flat_map(|a| a.row(i)).cloned().collect::<Column>(), budget)?;
        cleared.entries.push(cleared.multiplier.clone());
        Ok(cleared)
    };
    let rows: Vec<Cleared> = (0..n).map(row).collect::<Result<_, _>>()?;
    let evaluate = |node| {
        let values = rows.iter().map(|row| values_at(&row.entries, node, budget));
        let values = values.collect::<Result<Vec<_>, _>>()?;
        let multiplier = |i: usize| &values[i][n * a.len()];
        let scale: Integer = (0..n).map(multiplier).product();
        if scale.is_zero() {
            return Ok(None);
        }
        spend_on_fractions(budget, n * n * a.len(), crate::algebra::bits(&scale) / n)?;
        let entry = |i: usize, at: usize| {
            Rational::from_parts_signed(values[i][at].clone(), multiplier(i).clone())
        };
        let matrix = |delay| Matrix::from_fn(n, n, |i, j| entry(i, delay * n + j));
        let d =
            crate::stability::characteristic(&Vec::from_iter((0..a.len()).map(matrix)), budget)?;
        Ok(Some(d.coefficients().iter().map(|c| (c * &scale).into_parts().0).collect()))
    };
    let found = interpolate(rows.iter().map(Cleared::degree).sum(), evaluate, budget)?;
    let coefficients = found.into_iter().map(|c| c.over(&Integer::ONE));
    let kept = coefficients.skip_while(|c| !is_continuous && c.is_zero());
    let d = without_content(&Bivariate::new(kept.collect()), budget)?;
    Ok(d.scaled(&(Rational::ONE / d.leading().leading())))
}

fn without_content(polynomial: &Bivariate, budget: &Budget) -> Result<Bivariate, OutOfBudget> {
    let content = common_factor(polynomial.coefficients().iter().rev(), budget)?;
    if content.order() == 0 {
        return Ok(polynomial.clone());
    }
    polynomial.spend(content.order() + 1, content.bits(), budget)?;
    Ok(Bivariate::new(polynomial.coefficients().iter().map(|c| c.divided(&content).0).collect()))
}

/// The matrix that takes x(0), x(−1), … x(−h) through one period, from the A_j at each of its instants.
pub fn monodromy(
    instants: &[Vec<Matrix<Parametric>>],
    budget: &Budget,
) -> Result<Matrix<Parametric>, OutOfBudget> {
    let n = instants[0][0].rows();
    let size = n * instants[0].len();
    budget.spend(100.0 * (size * size) as f64)?;
    let mut rows = Matrix::identity(size).map(|entry| entry.clone().into()).to_rows();
    for a in instants {
        let mut newest = vec![vec![Parametric::default(); size]; n];
        for (delay, a) in a.iter().enumerate() {
            for (i, j, entry) in a.indexed() {
                add_multiple(&mut newest[i], entry, &rows[delay * n + j], budget)?;
            }
        }
        rows.truncate(size - n);
        rows.splice(..0, newest);
    }
    Ok(Matrix::from_entries(size, rows.concat()))
}

/// Polynomials in the parameter. Where one vanishes, and d keeps its degree, d is not stable. Stability can change
/// nowhere else.
#[derive(Debug, Clone, PartialEq)]
pub struct StabilityBorders {
    /// d(1) and d(−1), or in continuous time d(0).
    pub real_roots: Vec<Polynomial>,
    /// It vanishes ⇔ two roots have the product 1, or in continuous time the sum 0: the last Hurwitz determinant
    /// but one, up to a constant factor (Orlando's formula).
    pub pairs: Polynomial,
}

/// Where a root of d can leave the unit disc, or in continuous time the left half-plane.
pub fn stability_borders(
    d: &Bivariate,
    is_continuous: bool,
    budget: &Budget,
) -> Result<StabilityBorders, OutOfBudget> {
    let degree = d.degrees().0;
    if degree == 0 {
        return Ok(StabilityBorders { real_roots: Vec::new(), pairs: Polynomial::one() });
    }
    let in_s = match is_continuous {
        true => d.coefficients().to_vec(),
        false => to_half_plane(d.coefficients(), budget)?,
    };
    let mut real_roots = vec![in_s[0].clone()];
    if !is_continuous {
        let sign = if degree.is_multiple_of(2) { Rational::ONE } else { Rational::NEG_ONE };
        real_roots.push(in_s[degree].scaled(&sign));
    }
    // With p(s) = E(s²) + s O(s²), the roots s and −s make s² a root of both parts.
    let part = |first| Bivariate::new(in_s.iter().skip(first).step_by(2).cloned().collect());
    let pairs =
        if degree == 1 { Polynomial::one() } else { resultant(&part(0), &part(1), budget)? };
    Ok(StabilityBorders { real_roots, pairs })
}

/// The coefficients of (1 − s)^degree d((1 + s)/(1 − s)), which takes the unit disc to the left half-plane.
/// The first is d(1), and the last ±d(−1).
pub(super) fn to_half_plane(
    d: &[Polynomial],
    budget: &Budget,
) -> Result<Vec<Polynomial>, OutOfBudget> {
    let terms = d.iter().map(|c| c.coefficients().len()).max().unwrap_or(0);
    let mut mapped = vec![Vec::new(); d.len()];
    for power in 0..terms {
        // z = 2/(1 − s) − 1, and with u = 1 − s the last step is s = 1 − u.
        let in_z = Polynomial::new(d.iter().map(|c| c.coefficient(power)).collect());
        let in_u = in_z.shifted(&Rational::NEG_ONE, budget)?.stretched(&2.into());
        let in_s = in_u.reversed(d.len() - 1).shifted(&Rational::ONE, budget)?;
        let in_s = in_s.stretched(&Rational::NEG_ONE);
        mapped.iter_mut().enumerate().for_each(|(i, c)| c.push(in_s.coefficient(i)));
    }
    Ok(mapped.into_iter().map(Polynomial::new).collect())
}

/// A polynomial that vanishes wherever a pole of a quotient cancels.
pub fn cancellation(
    numerator: &Bivariate,
    denominator: &Bivariate,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    if denominator.degrees().0 == 0 {
        return Ok(Polynomial::one());
    }
    // The content would enter the resultant to a high power.
    let content = common_factor(numerator.coefficients(), budget)?;
    content.times(&resultant(&without_content(numerator, budget)?, denominator, budget)?, budget)
}
