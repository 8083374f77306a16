//! What the poles rule out.
//!
//! The Laplace transform of a nonnegative function converges up to a real singular point, if it has any singular
//! point, and is positive to the right of it (Pringsheim, Landau). In lowest terms, N(s, e^(−τs)) and the
//! denominator share no zero but s = 0, because e^(−τs) is transcendental for any other algebraic s (Lindemann).

use super::chain::width_near;
use super::exponential::Enclosure;
use super::verdict::Witness;
use crate::algebra::{
    Bivariate, Polynomial, Rational, RealRoot, Spectrum, fraction_bits, real_roots,
    spend_on_fractions, to_f64,
};
use crate::system::DelayedFunction;
use crate::{Budget, OutOfBudget};

/// For each root of the polynomial, a bound on the error of a root in floating point, relative to its modulus.
const ROOT_ERROR: f64 = 5e-7;
/// A pole of a larger modulus may not be placed rightly in floating point.
const LARGEST_POLE: f64 = 1e100;
/// T is evaluated so many bits nearer to a pole than a rate is, so that even a tiny residue shows.
const FURTHER_BITS: usize = 100;

pub(super) fn witness(
    t: &DelayedFunction,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Witness>, OutOfBudget> {
    match t.denominator().without_w() {
        Some(denominator) => of_polynomial(t.numerator(), &denominator, delay, budget),
        None => overshoot(t.denominator(), delay, budget),
    }
}

/// s + a + b e^(−Ls) has infinitely many roots. For b > 0 it is convex, and some are real iff b L e^(aL + 1) ≤ 1.
fn overshoot(
    d: &Bivariate,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Witness>, OutOfBudget> {
    let [constant, leading] = d.coefficients() else { return Ok(None) };
    let (a, b) = (constant.coefficient(0), constant.leading());
    if leading.order() > 0 || d.terms().filter(|(_, lag, _)| *lag > 0).count() > 1 {
        return Ok(None);
    }
    let dead_time = delay * Rational::from(constant.order());
    let limit = Enclosure::of_term(&Rational::ONE, &-(&a * &dead_time + Rational::ONE), budget)?;
    let is_beyond = limit.is_some_and(|limit| &b * &dead_time > limit.high);
    Ok(is_beyond.then_some(Witness::Overshoot { a, b, dead_time }))
}

fn of_polynomial(
    top: &Bivariate,
    bottom: &Polynomial,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Witness>, OutOfBudget> {
    let others = bottom.lowered(bottom.roots_at_zero());
    let at_zero = first_coefficient_at_zero(top, bottom.roots_at_zero(), delay, budget)?;
    let mut rightmost = real_roots(&others, budget)?.pop();
    let mut edge = rightmost.as_mut().map(|root| just_right_of(root, budget)).transpose()?;
    let is_negative = match (&at_zero, &edge) {
        (Some(first), edge_found) if edge_found.as_ref().is_none_or(|it| *it < Rational::ZERO) => {
            (edge, rightmost) = (Some(Rational::ZERO), None);
            first * others.coefficient(0) < Rational::ZERO
        }
        // A pole at 0 lies right of the edge, or is too near to tell.
        (_, Some(s)) if s.is_zero() => false,
        (_, Some(s)) => {
            let powers = 0..=top.degrees().1;
            top.spend(2, top.degrees().0 * fraction_bits(s), budget)?;
            let at = |lag| {
                top.coefficients()
                    .iter()
                    .rev()
                    .fold(Rational::ZERO, |sum, c| sum * s + c.coefficient(lag))
            };
            let divisor = bottom.at(s);
            let in_w = Polynomial::new(powers.map(|lag| at(lag) / &divisor).collect());
            let in_w = in_w.lowered(in_w.roots_at_zero());
            Enclosure::of_sum(in_w.coefficients(), &-(s * delay), budget)?
                .is_some_and(|sum| sum.high < Rational::ZERO)
        }
        (_, None) => false,
    };
    let margin = ROOT_ERROR * others.order() as f64;
    let poles = Spectrum::new(&others, budget)?.roots().into_iter();
    let beyond = poles.filter(|pole| {
        let modulus = libm::hypot(pole.re, pole.im);
        let is_placed = (1.0 / LARGEST_POLE..LARGEST_POLE).contains(&modulus);
        is_placed && edge.as_ref().is_none_or(|edge| pole.re - margin * modulus > to_f64(edge))
    });
    if let Some(pole) = beyond.max_by(|a, b| a.re.total_cmp(&b.re)) {
        return Ok(Some(Witness::Oscillation(pole)));
    }
    let pole = rightmost.map_or(Ok(0.0), |mut root| root.to_f64(budget))?;
    Ok((is_negative && pole.is_finite()).then_some(Witness::NegativeResidue(pole)))
}

/// A fraction a hair to the right of a root other than 0, and on its side of 0.
fn just_right_of(root: &mut RealRoot, budget: &Budget) -> Result<Rational, OutOfBudget> {
    let width = width_near(root, budget)? / Rational::from(1_u128 << FURTHER_BITS);
    root.refine_to(&width, budget)?;
    Ok(root.bounds().1 + width)
}

/// The first Taylor coefficient of N(s, e^(−τs)) at 0 that is not zero, if its power is below `count`.
fn first_coefficient_at_zero(
    top: &Bivariate,
    count: usize,
    delay: &Rational,
    budget: &Budget,
) -> Result<Option<Rational>, OutOfBudget> {
    let mut series = vec![Rational::ZERO; count];
    for (power, lag, c) in top.terms().filter(|(power, ..)| *power < count) {
        let (mut term, rate) = (c.clone(), -delay * Rational::from(lag));
        for (k, sum) in series[power..].iter_mut().enumerate() {
            spend_on_fractions(budget, 3, fraction_bits(sum).max(fraction_bits(&term)))?;
            *sum += &term;
            term = term * &rate / Rational::from(k + 1);
        }
    }
    Ok(series.into_iter().find(|c| !c.is_zero()))
}
