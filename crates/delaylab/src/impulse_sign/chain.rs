//! N/D as a chain of first-order stages with positive feedback.
//!
//! Divide by s − λ: N = r(w) + (s − λ) N′ and D = p(w) + (s − λ) D′. For a coefficient p_k > 0 with k ≥ 1,
//!
//! ```text
//! p_k w^k = p_k e^(−λkτ) (1 − (s − λ) H_k),   H_k = (1 − e^(−(s−λ)kτ)) / (s − λ)
//! ```
//!
//! and H_k has a nonnegative response: e^(λt) up to the time kτ. So if p_0 + Σ max(p_k, 0) e^(−λkτ) ≤ 0, then
//! D = (s − λ)(D′ − H) − F with H and F of nonnegative responses. That is 1/D′ and 1/(s − λ) inside positive feedback.
//! N/D is then nonnegative if 1/D′, N′/D′ and r(w)/(s − λ) are.

use dashu_base::Abs;

use super::exponential::Enclosure;
use super::verdict::{Feedback, Rule};
use crate::algebra::{
    Bivariate, Polynomial, Rational, RealRoot, fraction_bits, from_f64, real_roots, simplest_near,
    to_f64,
};
use crate::system::RationalFunction;
use crate::{Budget, OutOfBudget, ResponseSign};

/// A rate lies left of an irrational root by at most 2 to minus this power of the root's modulus.
const NEARNESS_BITS: usize = 40;
/// The search for a rate goes left in steps that grow by a factor, between these multiples of the problem's scale.
const SEARCH_RANGE: [f64; 2] = [1e-7, 1e3];
const SEARCH_GROWTH: f64 = 1.15;
const REFINEMENTS: usize = 50;

/// The chain for a quotient whose denominator's leading coefficient a(w) has a(0) > 0.
pub(super) fn find(
    numerator: &Bivariate,
    denominator: &Bivariate,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Rule>, OutOfBudget> {
    let (mut top, mut bottom) = (numerator.clone(), denominator.clone());
    let (mut rates, mut feedback) = (Vec::<Rational>::new(), Feedback::None);
    while bottom.degrees().0 > 0 {
        let Some((rate, kind)) = next_rate(&bottom, rates.last(), delay, budget)? else {
            return Ok(None);
        };
        let (rest, gain) = divided(&top, &rate, budget)?;
        if !is_stage_nonnegative(&gain, &rate, delay, budget)? {
            return Ok(None);
        }
        (top, bottom) = (rest, divided(&bottom, &rate, budget)?.0);
        feedback = feedback.max(kind);
        rates.push(rate);
    }
    let (top, bottom) = (top.coefficient(0), bottom.coefficient(0));
    let holds = |top: &Polynomial| {
        Ok(matches!(series_sign(top, &bottom, budget)?, ResponseSign::Nonnegative { .. }))
    };
    Ok(match rates.is_empty() {
        true => holds(&top)?.then_some(Rule::Delays),
        false => {
            (holds(&top)? && holds(&Polynomial::one())?).then_some(Rule::Chain { rates, feedback })
        }
    })
}

/// The sign of the coefficients of top(w)/bottom(w), for bottom(0) ≠ 0. They are an impulse response in z = 1/w.
pub(super) fn series_sign(
    top: &Polynomial,
    bottom: &Polynomial,
    budget: &Budget,
) -> Result<ResponseSign, OutOfBudget> {
    if bottom.order() == 0 || top.is_zero() {
        let mut terms = top.coefficients().iter().map(|c| c / bottom.coefficient(0)).enumerate();
        return Ok(match terms.find(|(_, value)| *value < Rational::ZERO) {
            Some((step, value)) => ResponseSign::Negative { step, value },
            None => ResponseSign::Nonnegative {
                checked: top.order() + 1,
                argument: crate::Argument::Finite,
            },
        });
    }
    let degree = top.order().max(bottom.order());
    Ok(RationalFunction::reduced(&top.reversed(degree), &bottom.reversed(degree), budget)?
        .response_sign(budget))
}

/// The quotient and the remainder by s − λ, by Horner's scheme.
fn divided(
    p: &Bivariate,
    rate: &Rational,
    budget: &Budget,
) -> Result<(Bivariate, Polynomial), OutOfBudget> {
    p.spend(2, p.degrees().0 * (fraction_bits(rate) - 1), budget)?;
    let (mut quotient, mut carry) = (Vec::new(), Polynomial::default());
    for c in p.coefficients().iter().rev() {
        let next = c + &carry.scaled(rate);
        quotient.push(std::mem::replace(&mut carry, next));
    }
    quotient.reverse();
    Ok((Bivariate::new(quotient), carry))
}

/// r(w)/(s − λ) has the response e^(λt) Σ_{kτ ≤ t} r_k e^(−λkτ).
fn is_stage_nonnegative(
    gain: &Polynomial,
    rate: &Rational,
    delay: &Rational,
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    if gain.is_nonnegative() {
        return Ok(true);
    }
    let gain = gain.lowered(gain.roots_at_zero());
    let sums = Enclosure::of_partial_sums(gain.coefficients(), &-(rate * delay), budget)?;
    Ok(sums.is_some_and(|sums| sums.iter().all(|sum| sum.low >= Rational::ZERO)))
}

/// A λ with p_0 + Σ max(p_k, 0) e^(−λkτ) ≤ 0, as far right as can be found. Floating point only suggests it.
fn next_rate(
    d: &Bivariate,
    last: Option<&Rational>,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<(Rational, Feedback)>, OutOfBudget> {
    if let Some(rate) = last
        && divided(d, rate, budget)?.1.is_zero()
    {
        return Ok(Some((rate.clone(), Feedback::None)));
    }
    let Some(root) = real_roots(&d.at_w(&Rational::ZERO), budget)?.pop() else { return Ok(None) };
    let start = just_left_of(root, budget)?;
    if let Some(kind) = feedback_at(d, &start, delay, budget)? {
        return Ok(Some((start, kind)));
    }
    // For s + a + b e^(−Ls), the last real root to vanish as b grows is −a − 1/L.
    let critical = &start - Rational::ONE / (delay * Rational::from(d.degrees().1.max(1)));
    for rate in guesses(d, &start, delay, budget)?.into_iter().chain([critical]) {
        if let Some(kind) = feedback_at(d, &rate, delay, budget)? {
            return Ok(Some((rate, kind)));
        }
    }
    Ok(None)
}

/// A rational root itself.
fn just_left_of(mut root: RealRoot, budget: &Budget) -> Result<Rational, OutOfBudget> {
    if let Some(exact) = root.rational() {
        return Ok(exact.clone());
    }
    let width = width_near(&mut root, budget)?;
    Ok(Rational::simplest_in(root.bounds().0 - width, root.bounds().0.clone()))
}

/// Narrows an irrational root to a tiny share of its modulus, and gives that width.
pub(super) fn width_near(root: &mut RealRoot, budget: &Budget) -> Result<Rational, OutOfBudget> {
    let size = from_f64(root.to_f64(budget)?).filter(|it| !it.is_zero()).unwrap_or(Rational::ONE);
    let width = size.abs() / Rational::from(1_u64 << NEARNESS_BITS);
    root.refine_to(&width, budget)?;
    Ok(width)
}

/// `None` unless the inequality is proved at this λ.
fn feedback_at(
    d: &Bivariate,
    rate: &Rational,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Feedback>, OutOfBudget> {
    let remainder = divided(d, rate, budget)?.1;
    let all = remainder.coefficients().iter().enumerate();
    let kept =
        |(k, p): (usize, &Rational)| if k == 0 { p.clone() } else { p.clone().max(Rational::ZERO) };
    let kept = Polynomial::new(all.map(kept).collect());
    let sum = Enclosure::of_sum(kept.coefficients(), &-(rate * delay), budget)?;
    let kind = match (kept.order(), remainder.order()) {
        (0, 0) => Feedback::None,
        (0, _) => Feedback::Positive,
        _ => Feedback::Delayed,
    };
    Ok(sum.filter(|sum| sum.high <= Rational::ZERO).map(|_| kind))
}

/// Points just left of the first zero of p_0 + Σ max(p_k, 0) e^(−λkτ) below `start`, or at a minimum that may be one.
fn guesses(
    d: &Bivariate,
    start: &Rational,
    delay: &Rational,
    budget: &Budget,
) -> Result<Vec<Rational>, OutOfBudget> {
    let (start, delay) = (to_f64(start), to_f64(delay));
    let mut by_lag = std::collections::BTreeMap::<usize, Vec<(i32, f64)>>::new();
    d.terms()
        .for_each(|(power, lag, c)| by_lag.entry(lag).or_default().push((power as i32, to_f64(c))));
    let excess = |rate: f64| -> f64 {
        let of_lag = |(&lag, terms): (&usize, &Vec<(i32, f64)>)| {
            let p: f64 = terms.iter().map(|&(power, c)| c * rate.powi(power)).sum();
            if lag == 0 {
                p
            } else if p > 0.0 {
                p * libm::exp(-rate * delay * lag as f64)
            } else {
                0.0
            }
        };
        by_lag.iter().map(of_lag).sum()
    };
    let longest = delay * d.degrees().1.max(1) as f64;
    let scales =
        [1.0 / longest, start.abs()].map(|scale| if scale > 0.0 { scale } else { 1.0 / longest });
    let (nearest, furthest) =
        (SEARCH_RANGE[0] * scales[0].min(scales[1]), SEARCH_RANGE[1] / longest);
    let work = 30.0 * d.terms().count() as f64;
    let (mut earlier, mut offset) = ([start; 2], nearest);
    while offset < furthest && offset.is_normal() {
        budget.spend(3.0 * work)?;
        let mut left = start - offset;
        if excess(earlier[1]) < excess(earlier[0]).min(excess(left)) {
            budget.spend(2.0 * REFINEMENTS as f64 * work)?;
            left = [minimum(&excess, left, earlier[0]), left]
                .into_iter()
                .find(|&it| excess(it) < 0.0)
                .unwrap_or(left);
        }
        if excess(left) < 0.0 {
            budget.spend(REFINEMENTS as f64 * work)?;
            let (mut inside, mut outside) = (left, earlier[0]);
            for _ in 0..REFINEMENTS {
                let middle = (inside + outside) / 2.0;
                *(if excess(middle) < 0.0 { &mut inside } else { &mut outside }) = middle;
            }
            let near = |margin: f64| simplest_near(inside - 2.0 * margin, margin);
            return Ok(vec![
                near(1e-9 * (offset + inside.abs())),
                simplest_near(left, 1e-12 * offset),
            ]);
        }
        (earlier, offset) = ([earlier[1], left], offset * SEARCH_GROWTH);
    }
    Ok(Vec::new())
}

/// The place of the minimum of a function that falls and then rises, by ternary search.
fn minimum(f: &dyn Fn(f64) -> f64, mut low: f64, mut high: f64) -> f64 {
    for _ in 0..REFINEMENTS {
        let third = (high - low) / 3.0;
        if f(low + third) < f(high - third) { high -= third } else { low += third }
    }
    (low + high) / 2.0
}
