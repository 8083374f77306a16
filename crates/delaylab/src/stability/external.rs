//! Transfer functions and impulse matrices, which are stable when their impulse response dies out.

use super::circle;
use super::finding::{Evidence, Finding};
use crate::algebra::{Bivariate, Polynomial, Rational};
use crate::behaviour::Behaviour;
use crate::settings::formula::{MOST_EARLY_STEPS, WORK, WORK_PER_ENTRY};
use crate::settings::stability::{COMMON_DENOMINATOR_SHARE, COMMON_POLES_SHARE};
use crate::system::{DelayedFunction, ImpulseMatrix, Sequence, TransferMatrix, common_denominator};
use crate::{Budget, OutOfBudget};

/// Whether the impulse response dies out: whether all poles lie inside the unit circle.
pub fn transfer(t: &TransferMatrix, budget: &Budget) -> Result<Finding, OutOfBudget> {
    if let Ok(common) =
        budget.with_share(COMMON_DENOMINATOR_SHARE, |share| common_denominator(t, share))
        && let Ok(finding) = budget.with_share(COMMON_POLES_SHARE, |share| by_poles(common, share))
    {
        return Ok(finding);
    }
    let mut worst = Some(Behaviour::Decays);
    for entry in t.entries() {
        let found = by_poles(entry.denominator().clone(), budget)?.behaviour;
        worst = worst.zip(found).map(|(worst, found)| worst.max(found));
    }
    Ok(Finding::new(worst, Evidence::Entries))
}

/// Whether the impulse response dies out, for every τ. `None` when w occurs and no real pole decides.
///
/// Without w, the polynomials in the finding are in z = (1 + s)/(1 − s), which takes the left half-plane to the disc.
pub fn continuous_transfer(
    t: &DelayedFunction,
    budget: &Budget,
) -> Result<Option<Finding>, OutOfBudget> {
    let Some(denominator) = t.denominator().without_w() else {
        let [top, bottom] =
            [t.numerator(), t.denominator()].map(|part| part.coefficient(0).at(&Rational::ONE));
        let is_pole = bottom < Rational::ZERO || (bottom.is_zero() && !top.is_zero());
        return Ok(
            (is_pole && t.denominator().leading().order() == 0).then(|| Finding::real_zero(bottom))
        );
    };
    let is_cancelled = |part: &Bivariate| part.coefficient(0).at(&Rational::ONE).is_zero();
    if is_cancelled(t.numerator()) && is_cancelled(t.denominator()) {
        return Ok(None);
    }
    // s = 1 − 2/(z + 1).
    let (one, degree) = (Rational::ONE, denominator.order());
    let mapped = denominator.shifted(&one, budget)?.stretched(&Rational::from(-2));
    let mapped = mapped.reversed(degree).shifted(&one, budget)?;
    if mapped.order() < degree {
        return Ok(Some(Finding::strict(false, Evidence::SchurCohn(Vec::new()))));
    }
    let finding = by_poles(mapped, budget)?;
    // With w in the numerator a pole on the imaginary axis cancels for some τ.
    let behaviour = finding.behaviour.filter(|&found| {
        t.numerator().degrees().1 == 0 || matches!(found, Behaviour::Decays | Behaviour::Grows)
    });
    Ok(Some(Finding { behaviour, ..finding }))
}

/// What the impulse response does in the long run, as far as its formulas show.
pub fn impulse(impulse: &ImpulseMatrix) -> Option<Behaviour> {
    let (then, start) = (impulse.then(), impulse.first().len() as i64);
    let budget = Budget::new(WORK + WORK_PER_ENTRY * then.varying.len() as f64);
    let by_closed_form = |entry: &dyn Sequence| {
        let form = entry
            .closed_form(start, &budget)
            .filter(|form| form.from - start <= MOST_EARLY_STEPS)?;
        (start..form.from).all(|k| entry.at(k).is_some()).then(|| form.behaviour())
    };
    let of_constants = if then.fixed.is_zero() { Behaviour::Decays } else { Behaviour::Bounded };
    then.varying.iter().try_fold(of_constants, |worst, (_, _, entry)| {
        Some(worst.max(entry.behaviour_from(start).or_else(|| by_closed_form(entry.as_ref()))?))
    })
}

fn by_poles(denominator: Polynomial, budget: &Budget) -> Result<Finding, OutOfBudget> {
    // Each pole has its full order in some entry, so a repeated one on the circle never leaves the response bounded.
    circle::locate(denominator, &|_| Ok(false), budget)
}
