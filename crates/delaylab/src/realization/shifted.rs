//! Realizations without delays, with more states than poles if need be.
//!
//! If a multiple of the denominator of T(v + λ) has nonnegative d_j, and its terms T_1 … T_n are nonnegative,
//! the companion form realizes it, and adding λ to the diagonal realizes T.

use super::feasibility::common_factor;
use super::form::{Fallback, Form, FormKind, layout};
use super::target::{MOST_STATES, Target};
use crate::algebra::{
    Bivariate, Polynomial, Rational, Root, Spectrum, Time, fraction_bits, simplest_near, to_f64,
};
use crate::system::RationalFunction;
use crate::{Budget, OutOfBudget};

/// The degrees of the common factors that are tried. Each degree adds a state.
const EXTRA_STATES: [usize; 12] = [0, 1, 2, 3, 4, 5, 6, 8, 11, 15, 20, 28];
const MOST_SHIFTS: usize = 8;

/// The smallest such realization that is found, with its number of states.
pub(super) fn fallback(
    target: &Target,
    budget: &Budget,
) -> Result<Option<(usize, Fallback)>, OutOfBudget> {
    let (Some(numerator), Some(denominator), 1..=MOST_STATES) =
        (target.numerator.without_w(), target.denominator.without_w(), target.degree())
    else {
        return Ok(None);
    };
    let mut candidates = Vec::new();
    for shift in shifts(&Spectrum::new(&denominator, budget)?.roots(), target.time) {
        let (numerator, denominator) =
            (numerator.shifted(&shift, budget)?, denominator.shifted(&shift, budget)?);
        candidates.push((shift, RationalFunction { numerator, denominator }));
    }
    for extra in EXTRA_STATES {
        let states = target.degree() + extra;
        for (shift, t) in &candidates {
            if states > MOST_STATES || t.first_negative_term(states + 1, budget)?.is_some() {
                continue;
            }
            let Some(factor) =
                common_factor(&Bivariate::in_s(&t.denominator), extra, target.time, budget)?
            else {
                continue;
            };
            if shift.is_zero() {
                return Ok(Some((states, Fallback::Factor(factor))));
            }
            let product = t.denominator.times(&factor, budget)?;
            let d: Vec<_> =
                product.coefficients()[..states].iter().map(|c| Polynomial::constant(-c)).collect();
            let mut form =
                Form::new(FormKind::Shifted, &layout(FormKind::Companion, &d), target.time, 0);
            (0..states).for_each(|i| form.matrices[0][(i, i)] += shift);
            form.use_impulse_terms(t, budget)?;
            return Ok(Some((states, Fallback::Form(Box::new(form)))));
        }
    }
    Ok(None)
}

/// Short fractions λ that leave one pole of T(v + λ) at most on the positive axis, and none of larger modulus.
fn shifts(poles: &[Root], time: Time) -> Vec<Rational> {
    let top = poles.iter().map(|pole| pole.re).fold(f64::MIN, f64::max);
    let spread = poles.iter().map(|pole| libm::hypot(pole.re - top, pole.im)).fold(0.0, f64::max);
    let near_poles = poles.iter().filter(|pole| pole.re < top).flat_map(|pole| {
        let reach = (top - pole.re) / 16.0;
        [simplest_near(pole.re, 1e-7 * reach), simplest_near(pole.re + reach, reach)]
    });
    let far =
        [1.0, 2.0, 4.0, 8.0].map(|times| simplest_near(top - times * spread, times * spread / 8.0));
    let suits = |shift: &Rational| {
        let (shift, slack) = (to_f64(shift), 1e-9 * spread);
        let beyond = poles.iter().filter(|pole| pole.im == 0.0 && pole.re > shift + slack);
        beyond.map(|pole| pole.multiplicity).sum::<usize>() <= 1
            && poles.iter().all(|pole| libm::hypot(pole.re - shift, pole.im) <= top - shift + slack)
    };
    let mut found = Vec::new();
    for shift in [Rational::ZERO].into_iter().chain(far).chain(near_poles) {
        let is_short = fraction_bits(&shift) <= 24;
        if is_short
            && (time == Time::Continuous || shift >= Rational::ZERO)
            && suits(&shift)
            && !found.contains(&shift)
        {
            found.push(shift);
        }
    }
    found.truncate(MOST_SHIFTS);
    found
}
