//! Where the roots of a polynomial lie with respect to the imaginary axis, exactly (Routh and Hurwitz).

use crate::algebra::{Polynomial, Rational, Spectrum, longest, spend_on_fractions};
use crate::settings::stability::{ROOTS_SHARE, SHORT_TABLE_BITS};
use crate::stability::delayed::sturm::{Point, doubled_index};
use crate::{Budget, OutOfBudget};

/// How many roots lie right of the axis, and how many on it.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Places {
    pub right: usize,
    pub imaginary: usize,
}

/// The roots other than 0, each as often as it is repeated.
pub(crate) fn places(polynomial: &Polynomial, budget: &Budget) -> Result<Places, OutOfBudget> {
    let polynomial = polynomial.lowered(polynomial.roots_at_zero());
    let mut total = Places::default();
    for (factor, multiplicity) in polynomial.square_free_factors(budget)? {
        let split = factor.cancel(&mirrored(&factor), budget)?;
        // The roots ±s of the common part are the square roots of those of a polynomial in s².
        let in_square =
            Polynomial::new(split.common.coefficients().iter().step_by(2).cloned().collect());
        let negative_axis = [Point::FarLeft, Point::At(&Rational::ZERO)];
        let pairs = doubled_index(&in_square.derivative(), &in_square, negative_axis, budget)? / 2;
        let right = right_of_axis(&split.left, budget)? + in_square.order() - pairs.unsigned_abs();
        total.right += multiplicity * right;
        total.imaginary += multiplicity * 2 * pairs.unsigned_abs();
    }
    Ok(total)
}

/// p(−s).
pub(crate) fn mirrored(polynomial: &Polynomial) -> Polynomial {
    polynomial.stretched(&Rational::NEG_ONE)
}

/// The real and the imaginary part of p(iω), as polynomials in ω.
pub(crate) fn along_axis(polynomial: &Polynomial) -> [Polynomial; 2] {
    [0, 1].map(|parity| {
        let term = |(power, c): (usize, &Rational)| match (power % 2 == parity, power % 4 < 2) {
            (false, _) => Rational::ZERO,
            (true, true) => c.clone(),
            (true, false) => -c,
        };
        Polynomial::new(polynomial.coefficients().iter().enumerate().map(term).collect())
    })
}

/// For a polynomial without roots on the axis. Along that it makes half a turn for each root on the left, and back
/// for each on the right. The remainders that count those turns are the rows of Routh's array.
fn right_of_axis(polynomial: &Polynomial, budget: &Budget) -> Result<usize, OutOfBudget> {
    let degree = polynomial.order();
    if degree.pow(2) * polynomial.bits() > SHORT_TABLE_BITS
        && let Ok(spectrum) =
            budget.with_share(ROOTS_SHARE, |share| Spectrum::new(polynomial, share))
        && spectrum.roots().iter().all(|root| root.re != 0.0)
    {
        return Ok(spectrum.roots().iter().filter(|root| root.re > 0.0).count());
    }
    let [real, imaginary] = along_axis(polynomial);
    let axis = [Point::FarLeft, Point::FarRight];
    let half_turns = match degree % 2 {
        1 => doubled_index(&real, &imaginary, axis, budget)? / 2,
        _ => -doubled_index(&imaginary, &real, axis, budget)? / 2,
    };
    Ok((degree as isize - half_turns).unsigned_abs() / 2)
}

/// The rows of Routh's array, from that of the highest power, up to the first that begins with 0.
pub fn routh_array(
    polynomial: &Polynomial,
    budget: &Budget,
) -> Result<Vec<Vec<Rational>>, OutOfBudget> {
    let falling = polynomial.coefficients().iter().rev();
    let mut rows: Vec<Vec<Rational>> =
        [0, 1].map(|first| falling.clone().skip(first).step_by(2).cloned().collect()).into();
    while let [.., upper, lower] = &rows[..]
        && upper.len() > 1
        && !lower[0].is_zero()
    {
        spend_on_fractions(budget, 2 * upper.len(), longest(upper) + longest(lower))?;
        let ratio = &upper[0] / &lower[0];
        let entry = |k: usize| &upper[k] - &ratio * lower.get(k).unwrap_or(&Rational::ZERO);
        rows.push((1..upper.len()).map(entry).collect());
    }
    rows.retain(|row| !row.is_empty());
    Ok(rows)
}
