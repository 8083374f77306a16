//! Orders α > 1, whose memory is negative from c_2 on.
//!
//! With A(w) = Σ A_j w^j, the transition matrices have the series Σ Φ(k) w^k = ((1 − w)^α I − w A(w))⁻¹. The series
//! of (1 − w)^−α has positive coefficients, so nonnegative A_j make a positive system in spite of the memory.
//! Every entry off the diagonal of A_0 must be nonnegative, so only a negative diagonal needs the tests here.

use super::verdict::Positivity;
use crate::algebra::{Matrix, Rational, longest, spend_on_fractions};
use crate::dynamics::{Exact, Floats, Lifted, Plant, Simulation};
use crate::settings::precision::FLOAT_BITS;
use crate::{Budget, Halted, OutOfBudget};

/// Whether each state's delayed feedback on itself makes up for its negative entry in A_0.
///
/// G(w) = (1 − w)^(1−α) has positive, falling coefficients g_i, and Σ Φ(k) w^k = G (I − w(I + A G))⁻¹. So it is enough
/// that I + A(w) G(w) has no negative coefficient. Past i = h, that of w^i is at least g_i Σ A_j.
pub(super) fn delays_compensate(
    a: &[Matrix],
    order: &Rational,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    let mut g = vec![Rational::ONE];
    for i in 1..a.len() {
        spend_on_fractions(budget, 3, longest(&g))?;
        g.push(&g[i - 1] * (order + Rational::from(i) - Rational::from(2)) / Rational::from(i));
    }
    for state in (0..a[0].rows()).filter(|&i| a[0][(i, i)] < Rational::ZERO) {
        let own: Vec<Rational> = a.iter().map(|a| a[(state, state)].clone()).collect();
        spend_on_fractions(budget, own.len().pow(2), longest(&own) + longest(&g))?;
        let coefficient =
            |i: usize| (0..=i).fold(Rational::ZERO, |sum, j| sum + &own[j] * &g[i - j]);
        let total = own.iter().fold(Rational::ZERO, |sum, entry| sum + entry);
        let mut all = (1..own.len()).map(coefficient).chain([&own[0] + Rational::ONE, total]);
        if all.any(|value| value < Rational::ZERO) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// An entry of Σ Φ(k) w^k that falls as w rises to 1, which it could not with nonnegative coefficients.
///
/// Take a class of states that influence one another, on which the leading minors of −S = −Σ A_j are positive. The
/// matrix to invert is then regular on 0 ≤ w ≤ 1, so nonnegative coefficients would converge there (Pringsheim). With
/// P = (−S)⁻¹, the slope at w = 1 is P (Σ j A_j) P − P.
pub(super) fn negative_slope(
    a: &[Matrix],
    budget: &Budget,
) -> Result<Option<Positivity>, OutOfBudget> {
    let n = a[0].rows();
    let pattern = Matrix::from_fn(n, n, |i, j| a.iter().any(|a| !a[(i, j)].is_zero()));
    for class in pattern.classes() {
        let size = class.len();
        let entry_bits = a.iter().map(|a| longest(a.entries())).max().unwrap_or(0);
        spend_on_fractions(budget, 4 * a.len() * size * size, entry_bits)?;
        let weighted = |weight: fn(i64) -> i64| {
            Matrix::from_fn(size, size, |i, j| {
                let terms = a
                    .iter()
                    .zip(0..)
                    .map(|(a, delay)| &a[(class[i], class[j])] * Rational::from(weight(delay)));
                terms.fold(Rational::ZERO, |sum, term| sum + term)
            })
        };
        let (negated_sum, lags) = (weighted(|_| -1), weighted(|delay| delay));
        if negated_sum.leading_minors(budget)?.iter().any(|minor| *minor <= Rational::ZERO) {
            continue;
        }
        let Some(inverse) = negated_sum.solve(&Matrix::identity(size), budget)? else { continue };
        let products = if lags.is_zero() { size * size } else { 4 * size.pow(3) };
        spend_on_fractions(budget, products, 2 * longest(inverse.entries()))?;
        let slopes = &(&(&inverse * &lags) * &inverse) - &inverse;
        if let Some((i, j, slope)) = slopes.indexed().find(|(_, _, slope)| **slope < Rational::ZERO)
        {
            return Ok(Some(Positivity::NegativeSlope {
                row: class[i],
                column: class[j],
                slope: slope.clone(),
            }));
        }
    }
    Ok(None)
}

/// Floating point finds a step at which Φ looks negative, and exact arithmetic confirms it.
pub(super) fn negative_transition(plant: &Plant, limit: usize, budget: &Budget) -> Positivity {
    let identity = Matrix::identity(plant.states);
    let mut searched = 0;
    let mut search = || -> Result<Option<Positivity>, Halted> {
        let (floats, exact) = (
            Lifted::new(plant, Floats::<f64>::new(FLOAT_BITS), budget),
            Lifted::new(plant, Exact, budget),
        );
        let mut guess = Simulation::from_state(&floats, &identity).ok();
        let (mut check, mut checked) = (Simulation::from_state(&exact, &identity)?, 0);
        for step in 1..=limit {
            guess = guess.and_then(|mut guess| guess.advance(None).ok().map(|()| guess));
            let looks_positive = |entry: &f64| (0.0..f64::INFINITY).contains(entry);
            if !guess
                .as_ref()
                .is_some_and(|guess| guess.state().entries().iter().all(looks_positive))
            {
                (checked..step).try_for_each(|_| check.advance(None))?;
                checked = step;
                let transition = check.state();
                if let Some((row, column, _)) =
                    transition.numerators.indexed().find(|(_, _, entry)| **entry < 0.into())
                {
                    return Ok(Some(Positivity::NegativeTransition {
                        step,
                        row,
                        column,
                        value: transition.entry(row, column),
                    }));
                }
            }
            searched = step;
        }
        Ok(None)
    };
    search().ok().flatten().unwrap_or(Positivity::Undecided { searched })
}
