//! The real roots u of a polynomial whose coefficients are polynomials in the square of a frequency.

use std::cmp::Ordering;

use super::frequency::{Frequency, evaluate};
use crate::algebra::ball::{Ball, magnitude};
use crate::algebra::{Bivariate, Integer, Rational, fraction_bits, spend_on_fractions};
use crate::settings::delayed::FIRST_BITS;
use crate::stability::delayed::sturm::doubled_changes;
use crate::{Budget, OutOfBudget};

/// The Sturm chain of a polynomial and its derivative.
enum Chain {
    /// In ball arithmetic of this precision, which serves unless a leading coefficient vanishes on the way.
    Enclosed(Vec<Vec<Ball>>, usize),
    Exact(Vec<Bivariate>),
}

/// The square-free part of a trimmed polynomial, and an interval about each real root.
pub(super) fn isolate(
    polynomial: Bivariate,
    frequency: &mut Frequency,
    budget: &Budget,
) -> Result<(Bivariate, Vec<[Rational; 2]>), OutOfBudget> {
    let chain = Chain::new(&polynomial, frequency, budget)?;
    let simple = match &chain {
        Chain::Exact(members) if members[members.len() - 1].degrees().0 > 0 => {
            frequency.divided(&polynomial, &members[members.len() - 1], budget)?[0].clone()
        }
        Chain::Exact(_) | Chain::Enclosed(..) => polynomial,
    };
    let all = chain.far_changes(frequency, budget)?;
    let mut changes = |u: &Rational| chain.changes(u, frequency, budget);
    let mut reach = Rational::from(2);
    while [changes(&-&reach)?, changes(&reach)?] != all.map(Some) {
        reach = reach.sqr();
    }
    let (mut pending, mut intervals) = (vec![[(-&reach, all[0]), (reach, all[1])]], Vec::new());
    while let Some([low, high]) = pending.pop() {
        match (low.1 - high.1) / 2 {
            0 => {}
            1 => intervals.push([low.0, high.0]),
            _ => {
                let mut cut = high.0.clone();
                let middle = loop {
                    cut = (&low.0 + &cut) / Rational::from(2);
                    if let Some(count) = changes(&cut)? {
                        break (cut, count);
                    }
                };
                pending.extend([[middle.clone(), high], [low, middle]]);
            }
        }
    }
    Ok((simple, intervals))
}

impl Chain {
    fn new(
        polynomial: &Bivariate,
        frequency: &mut Frequency,
        budget: &Budget,
    ) -> Result<Self, OutOfBudget> {
        for bits in [2, 8].map(|factor| factor * FIRST_BITS) {
            let square = frequency.square(bits, budget)?;
            let values = |p: &Bivariate| -> Result<Vec<Ball>, OutOfBudget> {
                p.coefficients().iter().map(|c| evaluate(c, &square, bits, budget)).collect()
            };
            budget.spend_products(20 * polynomial.coefficients().len().pow(2), bits, bits)?;
            if let Some(members) =
                remainders(values(polynomial)?, values(&polynomial.derivative())?)
            {
                return Ok(Self::Enclosed(members, bits));
            }
        }
        frequency.chain(polynomial.clone(), polynomial.derivative(), budget).map(Self::Exact)
    }

    /// Twice the changes of sign far to the left, and far to the right.
    fn far_changes(
        &self,
        frequency: &mut Frequency,
        budget: &Budget,
    ) -> Result<[isize; 2], OutOfBudget> {
        let leading: Vec<(usize, Ordering)> = match self {
            Self::Enclosed(members, _) => {
                members.iter().filter_map(|p| Some((p.len() - 1, sign(p.last()?)?))).collect()
            }
            Self::Exact(members) => {
                let signed =
                    |p: &Bivariate| Ok((p.degrees().0, frequency.sign(&p.leading(), budget)?));
                members.iter().map(signed).collect::<Result<_, OutOfBudget>>()?
            }
        };
        let left = leading
            .iter()
            .map(|&(degree, sign)| if degree % 2 == 1 { sign.reverse() } else { sign });
        Ok([doubled_changes(left), doubled_changes(leading.iter().map(|&(_, sign)| sign))])
    }

    /// Twice the changes of sign at u. `None` at a root, or where an enclosure holds 0.
    fn changes(
        &self,
        u: &Rational,
        frequency: &mut Frequency,
        budget: &Budget,
    ) -> Result<Option<isize>, OutOfBudget> {
        let mut signs = Vec::new();
        match self {
            Self::Enclosed(members, bits) => {
                budget.spend_products(
                    8 * members.len().pow(2),
                    *bits,
                    fraction_bits(u).max(*bits),
                )?;
                signs.extend(members.iter().map_while(|p| sign_at(p, u, *bits)));
                Ok((signs.len() == members.len()).then(|| doubled_changes(signs)))
            }
            Self::Exact(members) => {
                for p in members {
                    p.spend(2, p.degrees().0 * fraction_bits(u), budget)?;
                    signs.push(frequency.sign(&p.swapped().at_w(u), budget)?);
                }
                Ok(signs[0].is_ne().then(|| doubled_changes(signs)))
            }
        }
    }
}

/// The chain of negated remainders, if each has provably the full degree.
fn remainders(first: Vec<Ball>, mut next: Vec<Ball>) -> Option<Vec<Vec<Ball>>> {
    sign(first.last()?)?;
    let mut members = vec![first];
    while let [lower @ .., leading] = &next[..] {
        sign(leading)?;
        let mut rest = members[members.len() - 1].clone();
        while let Some(start) = rest.len().checked_sub(next.len()) {
            let digit = rest.pop()?.times(&leading.reciprocal());
            rest[start..]
                .iter_mut()
                .zip(lower)
                .for_each(|(entry, c)| *entry = entry.minus(&digit.times(c)));
        }
        members.push(std::mem::replace(&mut next, rest.iter().map(Ball::negated).collect()));
    }
    Some(members)
}

fn sign(value: &Ball) -> Option<Ordering> {
    (!value.contains_zero())
        .then(|| if value.is_negative() { Ordering::Less } else { Ordering::Greater })
}

fn sign_at(coefficients: &[Ball], u: &Rational, bits: usize) -> Option<Ordering> {
    let point = Ball::enclosing(u, bits);
    sign(&coefficients.iter().rev().fold(Ball::zero(), |sum, c| sum.times(&point).plus(c)))
}

/// Bisects an interval about a simple root, down to a width of 2^finest or as far as the coefficients tell.
pub(super) fn narrow(
    coefficients: &[Ball],
    [low, high]: &mut [Rational; 2],
    (finest, bits): (isize, usize),
    budget: &Budget,
) -> Result<(), OutOfBudget> {
    let sign = |u: &Rational| sign_at(coefficients, u, bits);
    let Some(at_low) = sign(low) else { return Ok(()) };
    while magnitude(&(&*high - &*low)) > finest {
        budget.spend_products(8 * coefficients.len(), bits, bits)?;
        spend_on_fractions(budget, 2, fraction_bits(low))?;
        // The middle may be the root itself.
        let mut cuts =
            [1usize, 2].into_iter().map(|shift| &*low + (&*high - &*low) / (Integer::ONE << shift));
        let Some((at_cut, cut)) = cuts.find_map(|cut| Some((sign(&cut)?, cut))) else { break };
        *(if at_cut == at_low { &mut *low } else { &mut *high }) = cut;
    }
    Ok(())
}
