//! Isolates real roots by bisection and Descartes' rule of signs (Collins and Akritas).

use crate::algebra::{Integer, IntegerPolynomial, Rational, bits, longest_integer};
use crate::{Budget, OutOfBudget};

/// Roots that a bisection has met, and an open interval about each other one.
type Isolated = (Vec<Rational>, Vec<(Rational, Rational)>);

/// The real roots of a square-free polynomial that is not zero at 0, in any order.
pub(super) fn isolate(
    polynomial: &IntegerPolynomial,
    budget: &Budget,
) -> Result<Isolated, OutOfBudget> {
    let (mut met, mut intervals) = (Vec::new(), Vec::new());
    let exponent = root_bound(&polynomial.0);
    let terms = polynomial.0.len();
    budget.spend_products(2 * terms, polynomial.bits() + terms * exponent, 0)?;
    for side in [Integer::NEG_ONE, Integer::ONE] {
        // Each entry is p(start + width·x), whose roots in 0 < x < 1 are wanted.
        let stretch = |(i, c): (usize, &Integer)| (c * side.pow(i)) << (i * exponent);
        let whole: Vec<Integer> = polynomial.0.iter().enumerate().map(stretch).collect();
        let mut stack = vec![(whole, Rational::ZERO, Rational::from(side << exponent))];
        while let Some((part, start, width)) = stack.pop() {
            if sign_changes(&part) == 0 {
                continue;
            }
            // x → 1/(1 + x) takes the positive numbers to that interval.
            match sign_changes(&shifted(part.iter().rev().cloned().collect(), budget)?) {
                0 => {}
                1 => {
                    let end = &start + width;
                    intervals.push(if start < end { (start, end) } else { (end, start) });
                }
                _ => {
                    let (near, width) = (halved(part), width / Rational::from(2));
                    let (mut far, middle) = (shifted(near.clone(), budget)?, &start + &width);
                    if far[0].is_zero() {
                        far.remove(0);
                        met.push(middle.clone());
                    }
                    stack.extend([(near, start, width.clone()), (far, middle, width)]);
                }
            }
        }
    }
    Ok((met, intervals))
}

/// An e with |root| < 2^e, from Fujiwara's bound 2 max |c_(n−i)/c_n|^(1/i).
fn root_bound(coefficients: &[Integer]) -> usize {
    let mut lengths = coefficients.iter().rev().map(bits);
    let leading = lengths.next().unwrap_or(0);
    let exponents =
        lengths.zip(1..).map(|(length, i)| (length + 1).saturating_sub(leading).div_ceil(i));
    exponents.max().unwrap_or(0) + 1
}

fn sign_changes(coefficients: &[Integer]) -> usize {
    let signs: Vec<_> = coefficients.iter().filter(|c| !c.is_zero()).map(Integer::sign).collect();
    signs.windows(2).filter(|pair| pair[0] != pair[1]).count()
}

/// A multiple of p(x/2).
fn halved(coefficients: Vec<Integer>) -> Vec<Integer> {
    let degree = coefficients.len() - 1;
    let twos = |(i, c): (usize, &Integer)| Some(c.trailing_zeros()? + degree - i);
    let shared = coefficients.iter().enumerate().filter_map(twos).min().unwrap_or(0);
    coefficients.into_iter().enumerate().map(|(i, c)| (c << (degree - i)) >> shared).collect()
}

/// p(x + 1).
fn shifted(mut sums: Vec<Integer>, budget: &Budget) -> Result<Vec<Integer>, OutOfBudget> {
    budget.spend_products(sums.len().pow(2) / 2 + 10, longest_integer(&sums), 0)?;
    for done in 0..sums.len() {
        for power in (done + 1..sums.len()).rev() {
            let (lower, higher) = sums.split_at_mut(power);
            lower[power - 1] += &higher[0];
        }
    }
    Ok(sums)
}
