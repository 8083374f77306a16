//! The count before the first crossing, where p(s, 1) does not give it because it has roots on the axis.
//!
//! The count depends only on how the curve θ(ω) of the delay's phase passes the zeros of p(iω, e^(−iθ)). So e^(−τs)
//! may be replaced by a rational all-pass E(−s)/E(s) that leaves the origin as it does, and whose phase then stays
//! between 0 and the least crossing angle. What remains is the count of a polynomial.

use crate::algebra::ball::magnitude;
use crate::algebra::{Bivariate, Integer, Polynomial, Rational, spend_on_fractions};
use crate::stability::delayed::count::{mirrored, places};
use crate::{Budget, OutOfBudget};

/// For a function whose zero at 0 has this `order`, and whose crossing angles all exceed 2^−`angle_bits`.
pub(super) fn right(
    p: &Bivariate,
    delay: &Rational,
    order: usize,
    angle_bits: usize,
    budget: &Budget,
) -> Result<usize, OutOfBudget> {
    // Without a zero at 0 the slope at which the phase begins does not matter, and a short one serves.
    let delay = if order == 0 { &Rational::ONE } else { delay };
    let bottom = all_pass(delay, order, angle_bits, budget)?;
    let top = mirrored(&bottom);
    let (mut sum, mut power) = (Polynomial::default(), Polynomial::one());
    for coefficient in p.swapped().coefficients().iter().rev() {
        sum = &sum.times(&top, budget)? + &coefficient.times(&power, budget)?;
        power = power.times(&bottom, budget)?;
    }
    Ok(places(&sum, budget)?.right - p.degrees().1 * places(&bottom, budget)?.right)
}

/// E = 1 + (−M²s²)^m + the series of tanh(τs/2) up to s^(2m−1), with 2m > `order`. The phase is below τ/M.
fn all_pass(
    delay: &Rational,
    order: usize,
    angle_bits: usize,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    let m = order / 2 + 1;
    spend_on_fractions(budget, 4 * m * m, 20 * m)?;
    // y′ = 1 − y².
    let mut tanh = vec![Rational::ZERO, Rational::ONE];
    for k in 1..2 * m - 1 {
        let square = (0..=k).fold(Rational::ZERO, |sum, i| sum + &tanh[i] * &tanh[k - i]);
        tanh.push(-square / Rational::from(k + 1));
    }
    let series = Polynomial::new(tanh).stretched(&(delay / Rational::from(2)));
    let cutoff = Integer::ONE << (magnitude(delay).max(0).unsigned_abs() + angle_bits);
    let damping = Polynomial::constant((-Integer::from(cutoff.sqr())).pow(m).into()).raised(2 * m);
    Ok(&(&Polynomial::one() + &series) + &damping)
}
