//! Proofs that no positive realization exists.

use super::search::simplest_near;
use super::target::Target;
use crate::algebra::{Bivariate, Polynomial, Rational, Root, Spectrum, to_f64};
use crate::external::ResponseSign;
use crate::system::{DelayedFunction, RationalFunction};
use crate::{Budget, OutOfBudget};

/// How many derivatives are looked at for a wrong sign.
const MOST_DERIVATIVES: usize = 200;

/// Why no positive system has a given transfer function.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Obstacle {
    /// T(∞) is this negative number.
    NegativeFeedthrough(Rational),
    /// T_step is negative.
    NegativeTerm { step: usize, value: Rational },
    /// No pole of largest modulus is real and nonnegative. This is one of them.
    DominantPole(Root),
    /// This simple pole dominates, with a negative residue.
    NegativeResidue(Root),
    /// The coefficient of w^lag in T begins with value/s^power, so that part of the response starts out negative.
    NegativeOnset { lag: usize, power: usize, value: Rational },
    /// For this w, T(s) has its rightmost poles off the real axis. This is one of them.
    RightmostPole { w: Rational, pole: Root },
    /// For this w, (−1)^k T⁽ᵏ⁾(s)/k! is negative at an s right of all poles. It is ∫ tᵏ/k! e^(−st) g(t) dt.
    NegativeMoment { w: Rational, s: Rational, order: usize, value: Rational },
    /// w occurs in T(∞), in the coefficient of 1/s, or in the highest coefficient of the denominator.
    DelayedInput,
    /// The powers of w need this many delays, more than are allowed.
    TooFewDelays(usize),
}

/// What the degrees in w rule out. In det(sI − Σ A_j w^j) and its adjugate, each lost power of s brings w^q at most.
pub(super) fn structure(target: &Target) -> Option<Obstacle> {
    let degree = target.degree();
    let mut needed = 0;
    for (part, offset) in [(&target.denominator, 0), (&target.numerator, 1)] {
        for (power, lag, _) in part.terms().filter(|(_, lag, _)| *lag > 0) {
            match degree.saturating_sub(power + offset) {
                0 => return Some(Obstacle::DelayedInput),
                lost => needed = lag.div_ceil(lost).max(needed),
            }
        }
    }
    target.delays.filter(|&allowed| allowed < needed).map(|_| Obstacle::TooFewDelays(needed))
}

/// A proof that T(s, w) is not the transfer function of a positive system, even with delayed inputs.
///
/// In such a system each power of w in T has a nonnegative response, and so has T for any number w ≥ 0.
pub fn continuous_obstacle(
    t: &DelayedFunction,
    budget: &Budget,
) -> Result<Option<Obstacle>, OutOfBudget> {
    if t.denominator().leading().order() > 0 {
        return Ok(None);
    }
    if let Some(found) = negative_onset(t.numerator(), t.denominator(), budget)? {
        return Ok(Some(found));
    }
    let has_w = t.numerator().degrees().1 + t.denominator().degrees().1 > 0;
    for w in [0u8, 1, 16].map(Rational::from).into_iter().take(if has_w { 3 } else { 1 }) {
        let slice =
            RationalFunction::reduced(&t.numerator().at_w(&w), &t.denominator().at_w(&w), budget)?;
        if let Some(found) = without_delays(&slice, w, budget)? {
            return Ok(Some(found));
        }
    }
    Ok(None)
}

/// Divides out T = Σ M_k(w)/s^k, and looks at the first term with each power of w.
fn negative_onset(
    numerator: &Bivariate,
    monic: &Bivariate,
    budget: &Budget,
) -> Result<Option<Obstacle>, OutOfBudget> {
    let degree = monic.degrees().0;
    let (mut rest, mut begun) = (numerator.clone(), Vec::new());
    for power in 0..=degree + 2 {
        let term = rest.coefficient(degree);
        for (lag, value) in term.coefficients().iter().enumerate().filter(|(_, c)| !c.is_zero()) {
            if begun.contains(&lag) {
                continue;
            }
            if *value < Rational::ZERO {
                return Ok(Some(match (lag, power) {
                    (0, 0) => Obstacle::NegativeFeedthrough(value.clone()),
                    _ => Obstacle::NegativeOnset { lag, power, value: value.clone() },
                }));
            }
            begun.push(lag);
        }
        rest = (&rest - &monic.times(&Bivariate::in_w(term), budget)?).raised(1);
    }
    Ok(None)
}

fn without_delays(
    t: &RationalFunction,
    w: Rational,
    budget: &Budget,
) -> Result<Option<Obstacle>, OutOfBudget> {
    let spectrum = Spectrum::new(&t.denominator, budget)?;
    let (poles, radius) = (spectrum.roots(), to_f64(&spectrum.radius()));
    if !(1e-100..1e100).contains(&radius) && !spectrum.discs().is_empty() {
        return Ok(None);
    }
    // Every pole lies within this distance of where it was found.
    let error = 1e-5 * radius;
    let rightmost = |real_only: bool| {
        poles
            .iter()
            .filter(|pole| pole.im == 0.0 || !real_only)
            .max_by(|a, b| a.re.total_cmp(&b.re))
    };
    let Some(&pole) = rightmost(false) else { return Ok(None) };
    if rightmost(true).is_none_or(|real| real.re < pole.re - 2.0 * error) {
        return Ok(Some(Obstacle::RightmostPole { w, pole }));
    }
    // The terms of T(s − 1/z) are the Taylor coefficients at s, with alternating signs.
    let scale = if radius == 0.0 { 1.0 } else { radius };
    let s = simplest_near(pole.re + 2.0 * scale, scale);
    let expanded = |part: &Polynomial| {
        Ok(part.shifted(&s, budget)?.stretched(&Rational::NEG_ONE).reversed(t.denominator.order()))
    };
    let moments =
        RationalFunction::reduced(&expanded(&t.numerator)?, &expanded(&t.denominator)?, budget)?;
    Ok(match moments.first_negative_term(MOST_DERIVATIVES, budget)? {
        Some(ResponseSign::Negative { step, value }) => {
            Some(Obstacle::NegativeMoment { w, s, order: step, value })
        }
        _ => None,
    })
}
