//! The verdict at one τ: quick proofs first, and then a count of the roots.

use std::slice;

use super::census::Census;
use super::characteristic::{Characteristic, is_modest, is_quick_to_expand};
use super::comparison;
use super::count::pencil::Pencil;
use super::count::{matrix, mirrored};
use super::neutral::Chain;
use crate::algebra::{
    Echelon, IntegerPolynomial, Matrix, Polynomial, Rational, Resolvent, Scaled, Time, cleared,
};
use crate::behaviour::Behaviour;
use crate::settings::delayed as settings;
use crate::stability::finding::{Counting, Evidence, Finding, RootCount};
use crate::stability::{state, sum};
use crate::system::DelayedTransfer;
use crate::{Budget, OutOfBudget};

/// Why there is no verdict.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Undecided {
    /// The function is too large, or a root of a large one is too close to the axis.
    TooLarge,
    /// A chain of poles of a neutral T tends to the axis.
    Neutral,
    /// w divides a denominator, so that the response comes before its cause.
    Predicts,
}

impl From<OutOfBudget> for Undecided {
    fn from(_: OutOfBudget) -> Self {
        Self::TooLarge
    }
}

/// The stability of x′(t) = Σ A_j x(t − jτ), proved. This is the verdict alone, and is quick.
pub fn states(a: &[Matrix], delay: &Rational, budget: &Budget) -> Result<Finding, Undecided> {
    if let Some(finding) = quick_proof(a, budget) {
        return Ok(finding);
    }
    if is_modest(a)
        && !is_quick_to_expand(a)
        && let Ok(Some(right)) = budget.with_share(settings::MATRICES_FIRST_SHARE, |share| {
            matrix::right(&Pencil::new(a, delay), share)
        })
    {
        let count = RootCount {
            right: Some(right.into()),
            at_zero: 0,
            cancels_at_zero: false,
            imaginary: 0,
            method: Counting::ArgumentPrinciple,
        };
        return Ok(Finding::strict(right == 0, Evidence::Count(count)));
    }
    let counted = budget.with_share(settings::COUNT_SHARE, |share| {
        let function = Characteristic::of_states(a, delay, share)?;
        judge(&function, share, |origin| repeated_roots(a, &function, origin, share))
    });
    counted.or_else(|undecided| match nullity(a, budget)? {
        0 => Err(undecided),
        _ => Ok(Finding::real_zero(Rational::ZERO)),
    })
}

/// Whether the impulse response of T(s, e^(−τs)) dies out, proved.
pub fn transfer(t: &DelayedTransfer, budget: &Budget) -> Result<Finding, Undecided> {
    // Each pole has its full order in some entry, so a repeated one on the axis never leaves the response bounded.
    let by_poles =
        |function: &Characteristic| judge(function, budget, |_| Ok(Behaviour::GrowsPolynomially));
    let entries = t.entries().entries();
    let common = budget.with_share(settings::COMMON_DENOMINATOR_SHARE, |share| {
        Characteristic::of_transfer(entries, t.delay(), share)
    });
    if let Ok(function) = common {
        return by_poles(&function);
    }
    let mut worst = Some(Behaviour::Decays);
    for entry in entries {
        let found =
            by_poles(&Characteristic::of_transfer(slice::from_ref(entry), t.delay(), budget)?)?;
        worst = worst.zip(found.behaviour).map(|(worst, found)| worst.max(found));
        if found.behaviour == Some(Behaviour::Grows) {
            return Ok(Finding::strict(false, Evidence::Entries));
        }
    }
    Ok(Finding::new(worst, Evidence::Entries))
}

/// A proof that holds for every τ.
fn quick_proof(a: &[Matrix], budget: &Budget) -> Option<Finding> {
    if let Ok(Some(finding)) =
        budget.with_share(settings::SUM_SHARE, |share| state::continuous(a, share))
    {
        return Some(finding);
    }
    // Routh's array is as quick, and is the better evidence.
    if is_modest(a) && a[1..].iter().all(Matrix::is_zero) {
        return None;
    }
    budget.with_share(settings::COMPARISON_SHARE, |share| {
        comparison::certify(a, share).or_else(|| {
            let total = sum::total(is_modest(a).then_some(a)?, share).ok()?;
            let at_zero = state::characteristic(&[total], share).ok()?.coefficient(0);
            (at_zero < Rational::ZERO).then(|| Finding::real_zero(at_zero))
        })
    })
}

/// The verdict from the count. `if_repeated` is given the order of the root at 0, and tells what motions do when
/// the roots on the axis are not all simple.
fn judge(
    function: &Characteristic,
    budget: &Budget,
    if_repeated: impl Fn(usize) -> Result<Behaviour, OutOfBudget>,
) -> Result<Finding, Undecided> {
    let census = Census::of(function, budget);
    let count = census.count();
    let on_boundary = || {
        // The factors of a large block were not kept, so its imaginary roots may be repeated.
        if count.imaginary > 0 && !function.blocks.is_empty() {
            return Ok(Behaviour::Marginal);
        }
        let are_simple = count.at_zero <= 1 && excess(function, budget)?.order() == 0;
        if are_simple { Ok(Behaviour::Bounded) } else { if_repeated(count.at_zero) }
    };
    let behaviour = match census.chain {
        Chain::Right => return Ok(Finding::strict(false, Evidence::Chain)),
        _ if !census.right.is_zero() => Some(Behaviour::Grows),
        Chain::OnAxis => return Ok(Finding::new(None, Evidence::Chain)),
        _ if count.at_zero + count.imaginary > 0 => {
            census.is_complete.then(|| on_boundary().unwrap_or(Behaviour::Marginal))
        }
        Chain::Approaching => return Err(Undecided::Neutral),
        Chain::Left if !census.is_complete => return Err(Undecided::TooLarge),
        Chain::Left if function.monomial.1 > 0 => return Err(Undecided::Predicts),
        Chain::Left => Some(Behaviour::Decays),
    };
    Ok(Finding::new(behaviour, Evidence::Count(count)))
}

/// With no root on the right: the monic polynomial that has each imaginary root once less than p has.
fn excess(function: &Characteristic, budget: &Budget) -> Result<Polynomial, OutOfBudget> {
    let mut excess = Polynomial::one();
    for factor in function.factors.iter().filter(|factor| factor.multiplicity > 1) {
        let Some(plain) = factor.polynomial.without_w() else { continue };
        let on_axis = plain.cancel(&mirrored(&plain), budget)?.common;
        for _ in 1..factor.multiplicity {
            excess = excess.times(&on_axis, budget)?;
        }
    }
    Ok(excess)
}

/// Motions stay bounded ⇔ adj M / det M has only simple poles on the axis.
fn repeated_roots(
    a: &[Matrix],
    function: &Characteristic,
    at_zero: usize,
    budget: &Budget,
) -> Result<Behaviour, OutOfBudget> {
    if at_zero > 1 && nullity(a, budget)? < at_zero {
        return Ok(Behaviour::GrowsPolynomially);
    }
    let excess = IntegerPolynomial::of(&excess(function, budget)?, budget)?;
    if excess.0.len() > 1 {
        let identity = [Matrix::identity(a[0].rows())];
        let adjugate =
            Resolvent::new(Time::Continuous, a, &identity, &identity[0], budget)?.numerators;
        for entry in adjugate.entries() {
            for in_s in entry.swapped().coefficients() {
                if IntegerPolynomial::of(in_s, budget)?.exact_quotient(&excess, budget)?.is_none() {
                    return Ok(Behaviour::GrowsPolynomially);
                }
            }
        }
    }
    Ok(Behaviour::Bounded)
}

/// The number of independent constant motions.
fn nullity(a: &[Matrix], budget: &Budget) -> Result<usize, OutOfBudget> {
    let total = sum::total(a, budget)?;
    cleared(total.entries(), budget)?;
    let n = total.rows();
    Ok(n - Echelon::new(Scaled::from(&total).numerators, n, budget)?.pivots().len())
}
