//! Proofs that no positive realization exists.

use super::target::Target;
use crate::algebra::{Bivariate, Polynomial, Rational, Root, Spectrum, simplest_near, to_f64};
use crate::external::ResponseSign;
use crate::system::{DelayedFunction, RationalFunction};
use crate::{Budget, OutOfBudget};

/// How many derivatives are looked at for a wrong sign.
const MOST_DERIVATIVES: usize = 600;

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
    by_degrees(target, &[(&target.denominator, 0), (&target.numerator, 1)])
}

/// The same if the input may be delayed, which allows any powers of w in a strictly proper numerator.
pub(super) fn structure_with_delayed_input(target: &Target) -> Option<Obstacle> {
    if target.numerator.coefficient(target.degree()).order() > 0 {
        return Some(Obstacle::DelayedInput);
    }
    by_degrees(target, &[(&target.denominator, 0)])
}

/// For polynomials whose degrees in s lie so far below the denominator's.
fn by_degrees(target: &Target, parts: &[(&Bivariate, usize)]) -> Option<Obstacle> {
    let degree = target.degree();
    let mut needed = 0;
    for (part, offset) in parts {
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
#[doc(hidden)]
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
    in_some_slice(
        t,
        &|slice, w| {
            Ok(rightmost(slice, budget)?.and_then(|found| {
                found
                    .is_off_axis
                    .then(|| Obstacle::RightmostPole { w: w.clone(), pole: found.pole })
            }))
        },
        budget,
    )
}

/// A slower proof of the same: a Laplace transform of a nonnegative response has derivatives of alternating signs.
pub(super) fn negative_moment(
    t: &DelayedFunction,
    budget: &Budget,
) -> Result<Option<Obstacle>, OutOfBudget> {
    let test = |slice: &RationalFunction, w: &Rational| {
        let Some(Rightmost { pole, scale, .. }) = rightmost(slice, budget)? else {
            return Ok(None);
        };
        // The further to the right, the shorter the dip that the moments can see, and the earlier it must come.
        for distance in [scale, 32.0 * scale] {
            let s = simplest_near(pole.re + 2.0 * distance, distance);
            // The terms of T(s − 1/z) are the Taylor coefficients at s, with alternating signs.
            let expanded = |part: &Polynomial| {
                Ok(part
                    .shifted(&s, budget)?
                    .stretched(&Rational::NEG_ONE)
                    .reversed(slice.denominator.order()))
            };
            let moments = RationalFunction::reduced(
                &expanded(&slice.numerator)?,
                &expanded(&slice.denominator)?,
                budget,
            )?;
            if let Some(ResponseSign::Negative { step, value }) =
                moments.first_negative_term(MOST_DERIVATIVES, budget)?
            {
                return Ok(Some(Obstacle::NegativeMoment { w: w.clone(), s, order: step, value }));
            }
        }
        Ok(None)
    };
    in_some_slice(t, &test, budget)
}

type SliceTest<'a> =
    &'a dyn Fn(&RationalFunction, &Rational) -> Result<Option<Obstacle>, OutOfBudget>;

/// The first obstacle in T(s, w) for a few numbers w ≥ 0. The denominator must be monic in s.
fn in_some_slice(
    t: &DelayedFunction,
    test: SliceTest,
    budget: &Budget,
) -> Result<Option<Obstacle>, OutOfBudget> {
    for w in [0u8, 1, 16].map(Rational::from).iter().take(if t.has_delays() { 3 } else { 1 }) {
        let slice =
            RationalFunction::reduced(&t.numerator().at_w(w), &t.denominator().at_w(w), budget)?;
        if let Some(found) = test(&slice, w)? {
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

struct Rightmost {
    pole: Root,
    /// Whether every real pole is provably further left.
    is_off_axis: bool,
    /// The largest modulus of a pole, or 1 if that is 0. No pole is off by more than 10⁻⁵ of it.
    scale: f64,
}

/// `None` without poles, or when they are beyond floating point.
fn rightmost(t: &RationalFunction, budget: &Budget) -> Result<Option<Rightmost>, OutOfBudget> {
    let spectrum = Spectrum::new(&t.denominator, budget)?;
    let poles = spectrum.roots();
    let scale = if spectrum.discs().is_empty() { 1.0 } else { to_f64(&spectrum.radius()) };
    let found = poles
        .iter()
        .max_by(|a, b| a.re.total_cmp(&b.re))
        .filter(|_| (1e-100..1e100).contains(&scale));
    Ok(found.map(|&pole| {
        let is_off_axis =
            poles.iter().all(|other| other.im != 0.0 || other.re < pole.re - 2e-5 * scale);
        Rightmost { pole, is_off_axis, scale }
    }))
}
