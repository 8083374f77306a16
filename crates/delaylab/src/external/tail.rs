//! Arguments for the sign of all late terms of an impulse response.

use std::f64::consts::TAU;

use super::verdict::Argument;
use crate::algebra::{
    Disc, ExtendedComplex, Polynomial, Rational, Root, Spectrum, longest, spend_on_fractions,
};
use crate::system::{LongDivision, RationalFunction};
use crate::{Budget, OutOfBudget};

/// How often a response may be reduced to simpler ones.
const MOST_REDUCTIONS: usize = 24;
const LONGEST_PERIOD: usize = 120;
/// How many terms may pass before enough nonnegative ones stand in a row.
const MOST_TERMS_BEFORE_RUN: usize = 500;

/// What is known of all late terms.
#[derive(Clone, Copy)]
pub(super) enum Tail {
    /// No term is negative from this k on.
    Nonnegative(usize, Argument),
    /// No dominant pole is real and positive. This is one of them.
    Oscillates(Root),
    /// This pole dominates, with a negative residue.
    Negative(Root),
    Unknown,
}

pub(super) fn of(function: &RationalFunction, budget: &Budget) -> Result<Tail, OutOfBudget> {
    at_depth(function, 0, budget)
}

fn at_depth(
    function: &RationalFunction,
    depth: usize,
    budget: &Budget,
) -> Result<Tail, OutOfBudget> {
    let (denominator, degree) = (&function.denominator, function.denominator.order());
    if denominator.roots_at_zero() == degree {
        return Ok(Tail::Nonnegative(degree + 1, Argument::Finite));
    }
    if is_nonnegative_recurrence(denominator)
        && let Some(end) = nonnegative_run(function, 1, degree, budget)?
    {
        return Ok(Tail::Nonnegative(end, Argument::Recurrence));
    }
    let spectrum = Spectrum::new(denominator, budget)?;
    if let Some(pole) = spectrum.dominant_root_off_positive_axis() {
        return Ok(Tail::Oscillates(pole));
    }
    match spectrum.dominant() {
        ([pole], others) if pole.multiplicity == 1 => Ok(simple_pole(function, pole, others)),
        _ if depth == MOST_REDUCTIONS => Ok(Tail::Unknown),
        ([pole], _) => repeated_pole(function, pole, depth, budget),
        (poles, _) => interleaved(function, poles, depth, budget),
    }
}

/// Whether a monic polynomial is zⁿ − Σ d_i z^i with all d_i ≥ 0. Then T_{k+n} = Σ d_i T_{k+i} keeps terms nonnegative.
fn is_nonnegative_recurrence(polynomial: &Polynomial) -> bool {
    polynomial.coefficients().iter().rev().skip(1).all(|c| *c <= Rational::ZERO)
}

/// The k just after the first `length` nonnegative terms in a row from T_from on.
fn nonnegative_run(
    function: &RationalFunction,
    from: usize,
    length: usize,
    budget: &Budget,
) -> Result<Option<usize>, OutOfBudget> {
    let (mut division, mut run) = (LongDivision::new(function, budget)?, 0);
    for step in 0..from + length + MOST_TERMS_BEFORE_RUN {
        run = if step < from || division.is_negative() { 0 } else { run + 1 };
        if run == length {
            return Ok(Some(step + 1));
        }
        division.step(budget)?;
    }
    Ok(None)
}

/// T_k = ρ^{k−1} N(ρ)/D′(ρ) + an integral along a circle of radius R between ρ and the other poles,
/// and the integral is at most R^k max |N| / min |D| there.
fn simple_pole(function: &RationalFunction, pole: &Disc, others: &[Disc]) -> Tail {
    let real = |log: f64| ExtendedComplex::polar(log, 0.0);
    let terms: Vec<ExtendedComplex> =
        function.numerator.coefficients().iter().map(ExtendedComplex::from).collect();
    let bound = |log| {
        terms.iter().rev().fold(ExtendedComplex::ZERO, |sum, c| sum * real(log) + c.modulus()).log()
    };
    let (low, high) = pole.log_bounds();
    let value = terms.iter().rev().fold(ExtendedComplex::ZERO, |sum, &c| sum * real(high) + c);
    if value.log() < bound(high) + libm::log2(terms.len() as f64 * (high - low)) + 1.0 {
        return Tail::Unknown;
    }
    if !value.has_positive_real_part() {
        return Tail::Negative(pole.root());
    }
    let circle = others.first().map_or(low - 1.0, |next| (low + next.log_bounds().1) / 2.0);
    if low - circle < 1e-7 {
        return Tail::Unknown;
    }
    // log₂ of bounds on D′(ρ) from above, and on |D| along the circle from below.
    let at_zero = function.denominator.roots_at_zero() as f64;
    let (mut slope, mut least) =
        (at_zero * high, at_zero * circle + (real(low) - real(circle)).log());
    for other in others {
        let (modulus, times) = (real(other.log_bounds().1), other.multiplicity as f64);
        slope += times * (real(high) + modulus).log();
        least += times * (real(circle) - modulus).log();
    }
    // One bit for the error in N(ρ), and one for rounding.
    let excess = bound(circle) - least + slope + high - value.log() + 2.0;
    Tail::Nonnegative(
        (excess / (low - circle)).clamp(0.0, 1e9) as usize + 1,
        Argument::DominantPole(pole.root().re),
    )
}

/// A factor f of D that is a nonnegative recurrence gives Σ f_i T_{k+i} = U_k, where U has the denominator D/f.
fn repeated_pole(
    function: &RationalFunction,
    pole: &Disc,
    depth: usize,
    budget: &Budget,
) -> Result<Tail, OutOfBudget> {
    let denominator = &function.denominator;
    let repeated = denominator.square_free_factors(budget)?.into_iter();
    let factors =
        repeated.filter(|(_, times)| *times == pole.multiplicity).map(|(factor, _)| factor);
    for factor in [Polynomial::linear(&pole.simplest_fraction())].into_iter().chain(factors) {
        spend_on_fractions(
            budget,
            4 * (factor.order() + 1) * denominator.order(),
            denominator.bits(),
        )?;
        let (rest, remainder) = denominator.divided(&factor);
        if !remainder.is_zero() || !is_nonnegative_recurrence(&factor) {
            continue;
        }
        let forcing =
            RationalFunction::reduced(&function.numerator.divided(&rest).1, &rest, budget)?;
        if let Tail::Nonnegative(from, _) = at_depth(&forcing, depth + 1, budget)?
            && let Some(end) = nonnegative_run(function, from, factor.order(), budget)?
        {
            return Ok(Tail::Nonnegative(end, Argument::RepeatedPole));
        }
    }
    Ok(Tail::Unknown)
}

/// When the p-th powers of the dominant poles agree, each T_r, T_{r+p}, … has one dominant pole at most.
fn interleaved(
    function: &RationalFunction,
    poles: &[Disc],
    depth: usize,
    budget: &Budget,
) -> Result<Tail, OutOfBudget> {
    let turns =
        |pole: &Disc| libm::atan2(pole.centre.direction().1, pole.centre.direction().0) / TAU;
    let is_whole = |x: f64| (x - x.round()).abs() < 1e-7;
    let fits = |period: &usize| poles.iter().all(|pole| is_whole(turns(pole) * *period as f64));
    let Some(period @ 2..) = (1..=LONGEST_PERIOD).find(fits) else { return Ok(Tail::Unknown) };
    let degree = function.denominator.order();
    let denominator = with_powers_of_roots(&function.denominator, period, budget)?;
    let terms = function.first_terms(period * degree + 1, budget)?;
    let mut latest = 0;
    for first in 1..=period {
        // The function whose terms are 0, T_first, T_{first+p}, ….
        let series = terms[first..].iter().step_by(period).rev().cloned().collect();
        let numerator = denominator.times(&Polynomial::new(series), budget)?.lowered(degree);
        match at_depth(
            &RationalFunction::reduced(&numerator, &denominator, budget)?,
            depth + 1,
            budget,
        )? {
            Tail::Nonnegative(from, _) => latest = from.max(latest),
            Tail::Oscillates(_) | Tail::Negative(_) | Tail::Unknown => return Ok(Tail::Unknown),
        }
    }
    Ok(Tail::Nonnegative(latest.saturating_mul(period), Argument::Interleaved(period)))
}

/// The monic polynomial whose roots are the given powers of the roots, by Newton's identities.
fn with_powers_of_roots(
    monic: &Polynomial,
    power: usize,
    budget: &Budget,
) -> Result<Polynomial, OutOfBudget> {
    // The terms of z D′/D are the sums of the powers of the roots.
    let quotient =
        RationalFunction { numerator: monic.derivative().raised(1), denominator: monic.clone() };
    let sums = quotient.first_terms(power * monic.order() + 1, budget)?;
    spend_on_fractions(budget, monic.order().pow(2), longest(&sums))?;
    let mut coefficients = vec![Rational::ONE];
    for k in 1..=monic.order() {
        let products =
            coefficients.iter().zip(sums[power..].iter().step_by(power)).map(|(c, sum)| c * sum);
        coefficients.insert(
            0,
            -products.fold(Rational::ZERO, |total, term| total + term) / Rational::from(k),
        );
    }
    Ok(Polynomial::new(coefficients))
}
