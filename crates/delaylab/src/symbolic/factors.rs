//! Greatest common divisors of polynomials in several letters, and the factors that they reveal.

use super::multivariate::Multivariate;
use crate::algebra::{Polynomial, Rational};
use crate::{Budget, OutOfBudget};

/// The monic greatest common divisor, by Euclid's algorithm on primitive parts, one letter at a time.
pub(super) fn gcd(
    a: &Multivariate,
    b: &Multivariate,
    budget: &Budget,
) -> Result<Multivariate, OutOfBudget> {
    if a.is_zero() || b.is_zero() {
        return Ok(a.plus(b, budget)?.monic());
    }
    let monomial = Multivariate::common_monomial(&[a, b]);
    if a.terms().len() == 1 || b.terms().len() == 1 {
        return Ok(monomial);
    }
    let bare = |it: &Multivariate| it.over(&Multivariate::common_monomial(&[it]), budget);
    let (a, b) = (bare(a)?, bare(b)?);
    let (in_a, in_b) = (a.letters(), b.letters());
    // A letter that only one of them has cannot be in the divisor, which so divides each of its coefficients.
    let common = if let Some(&letter) = in_a.difference(&in_b).next() {
        gcd_with_coefficients(b, &a, letter, budget)?
    } else if let Some(&letter) = in_b.difference(&in_a).next() {
        gcd_with_coefficients(a, &b, letter, budget)?
    } else {
        gcd_in(in_a.first().copied().unwrap_or(0), &a, &b, budget)?
    };
    common.times(&monomial, budget)
}

fn gcd_with_coefficients(
    first: Multivariate,
    polynomial: &Multivariate,
    letter: usize,
    budget: &Budget,
) -> Result<Multivariate, OutOfBudget> {
    let mut coefficients: Vec<_> = polynomial.by_powers(letter).into_values().collect();
    coefficients.sort_by_key(|it| it.terms().len());
    coefficients.iter().try_fold(first, |common, next| gcd(&common, next, budget))
}

/// The factor that is free of `letter`, and the rest.
fn split(
    polynomial: &Multivariate,
    letter: usize,
    budget: &Budget,
) -> Result<[Multivariate; 2], OutOfBudget> {
    let content = gcd_with_coefficients(Multivariate::default(), polynomial, letter, budget)?;
    let primitive = polynomial.over(&content, budget)?.monic();
    Ok([content, primitive])
}

fn gcd_in(
    letter: usize,
    a: &Multivariate,
    b: &Multivariate,
    budget: &Budget,
) -> Result<Multivariate, OutOfBudget> {
    let ([a_content, mut a], [b_content, mut b]) =
        (split(a, letter, budget)?, split(b, letter, budget)?);
    let content = gcd(&a_content, &b_content, budget)?;
    if are_coprime_at_a_point(letter, [&a, &b], budget)? {
        return Ok(content);
    }
    loop {
        let remainder = pseudo_remainder(letter, a, &b, budget)?;
        if remainder.is_zero() {
            return content.times(&b, budget);
        }
        let [_, primitive] = split(&remainder, letter, budget)?;
        (a, b) = (b, primitive);
    }
}

/// Numbers for the other letters that keep both degrees can only enlarge the common divisor, and it is mostly 1.
fn are_coprime_at_a_point(
    letter: usize,
    pair: [&Multivariate; 2],
    budget: &Budget,
) -> Result<bool, OutOfBudget> {
    let mut images = Vec::new();
    for polynomial in pair {
        let mut image = polynomial.clone();
        for other in polynomial.letters().into_iter().filter(|&other| other != letter) {
            let value = Rational::from(other * other * other + 7 * other + 13);
            image = image.substituted(other, &value.into(), budget)?;
        }
        let (degree, coefficients) = (top(polynomial, letter).0, image.by_powers(letter));
        if !coefficients.contains_key(&degree) {
            return Ok(false);
        }
        let coefficient =
            |power| coefficients.get(&power).map(Multivariate::leading).unwrap_or_default();
        images.push(Polynomial::new((0..=degree).map(coefficient).collect()));
    }
    Ok(images[0].cancel(&images[1], budget)?.common.order() == 0)
}

/// The degree in a letter, and its coefficient.
fn top(polynomial: &Multivariate, letter: usize) -> (u16, Multivariate) {
    polynomial.by_powers(letter).pop_last().unwrap_or_default()
}

/// The remainder of a multiple of `rest`, which needs no division by the divisor's first coefficient.
fn pseudo_remainder(
    letter: usize,
    mut rest: Multivariate,
    divisor: &Multivariate,
    budget: &Budget,
) -> Result<Multivariate, OutOfBudget> {
    let (degree, leading) = top(divisor, letter);
    loop {
        let (own_degree, own) = top(&rest, letter);
        if rest.is_zero() || own_degree < degree {
            return Ok(rest);
        }
        let multiple =
            own.negated().times(&Multivariate::letter(letter, own_degree - degree), budget)?;
        rest = rest.times(&leading, budget)?.plus(&multiple.times(divisor, budget)?, budget)?;
    }
}

/// Monic polynomials without repeated or shared factors, such that each given one is a number times a product of their powers.
pub(super) fn coprime_factors(
    mut open: Vec<Multivariate>,
    budget: &Budget,
) -> Result<Vec<Multivariate>, OutOfBudget> {
    let mut factors: Vec<Multivariate> = Vec::new();
    'next: while let Some(polynomial) = open.pop().map(|it| it.monic()) {
        if polynomial.as_constant().is_some() || factors.contains(&polynomial) {
            continue;
        }
        if let Some(part) = proper_factor(&polynomial, budget)? {
            open.extend([polynomial.over(&part, budget)?, part]);
            continue;
        }
        for index in 0..factors.len() {
            let common = gcd(&polynomial, &factors[index], budget)?;
            if common.as_constant().is_none() {
                let known = factors.remove(index);
                open.extend([
                    known.over(&common, budget)?,
                    polynomial.over(&common, budget)?,
                    common,
                ]);
                continue 'next;
            }
        }
        factors.push(polynomial);
    }
    factors.sort_by(|a, b| b.cmp(a));
    Ok(factors)
}

/// A factor that is a letter, lacks a letter or is repeated. The first is seen at once, and the others divide a derivative.
fn proper_factor(
    polynomial: &Multivariate,
    budget: &Budget,
) -> Result<Option<Multivariate>, OutOfBudget> {
    let is_proper = |it: &Multivariate| it.as_constant().is_none() && it != polynomial;
    let letters = Multivariate::common_monomial(&[polynomial]).letters();
    if let Some(letter) = letters.into_iter().map(|it| Multivariate::letter(it, 1)).find(is_proper)
    {
        return Ok(Some(letter));
    }
    for letter in polynomial.letters() {
        let lowered = polynomial.terms().filter_map(|(monomial, factor)| {
            let power = monomial.get(letter).copied().filter(|&power| power > 0)?;
            let mut monomial = monomial.clone();
            monomial[letter] -= 1;
            Some((monomial, factor * Rational::from(power)))
        });
        let common = gcd(polynomial, &lowered.collect(), budget)?;
        if is_proper(&common) {
            return Ok(Some(common));
        }
    }
    Ok(None)
}
