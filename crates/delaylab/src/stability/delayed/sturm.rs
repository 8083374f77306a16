//! Sturm chains, and the Cauchy indices that they give.

use std::cmp::Ordering;

use dashu_base::Abs;

use crate::algebra::{Polynomial, Rational, spend_on_fractions};
use crate::{Budget, OutOfBudget};

/// A point of the extended real line.
#[derive(Clone, Copy)]
pub(super) enum Point<'a> {
    FarLeft,
    At(&'a Rational),
    FarRight,
}

/// Twice the Cauchy index of top/bottom: its jumps from −∞ to +∞ less those back. A pole at an end counts half.
pub(super) fn doubled_index(
    top: &Polynomial,
    bottom: &Polynomial,
    ends: [Point; 2],
    budget: &Budget,
) -> Result<isize, OutOfBudget> {
    let mut chain = vec![bottom.clone()];
    let mut next = top.clone();
    while !next.is_zero() {
        let last = &chain[chain.len() - 1];
        let steps = last.order().saturating_sub(next.order()) + 2;
        spend_on_fractions(budget, 2 * steps * (next.order() + 1), last.bits() + next.bits())?;
        let divisor = next.scaled(&(Rational::ONE / next.leading().abs()));
        next = last.divided(&divisor).1.scaled(&Rational::NEG_ONE);
        chain.push(divisor);
    }
    let [from, to] = ends.map(|end| doubled_changes(chain.iter().map(|p| sign(p, end))));
    Ok(from - to)
}

fn sign(polynomial: &Polynomial, point: Point) -> Ordering {
    match point {
        Point::At(point) => polynomial.at(point).cmp(&Rational::ZERO),
        Point::FarLeft if polynomial.order() % 2 == 1 => Rational::ZERO.cmp(&polynomial.leading()),
        Point::FarLeft | Point::FarRight => polynomial.leading().cmp(&Rational::ZERO),
    }
}

/// Twice the number of changes of sign, where a step to or from zero counts half.
pub(super) fn doubled_changes(signs: impl IntoIterator<Item = Ordering>) -> isize {
    let signs: Vec<isize> = signs.into_iter().map(|sign| sign as isize).collect();
    signs.windows(2).map(|pair| (pair[0] - pair[1]).abs()).sum()
}
