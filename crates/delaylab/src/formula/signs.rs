//! The sign of an exponential polynomial S(j) at every whole j ≥ 0, exactly, however far out it changes.
//!
//! This is Rolle's theorem on the integers. The difference of S(j)/r^j is such a sum with one term less, so its signs
//! are known by induction. Wherever they are constant, S(j)/r^j is monotone, and bisection finds its change of sign.

use std::cmp::Ordering;

use dashu_int::UBig;

use super::power_sum::PowerSum;
use crate::algebra::{Integer, Rational, bits, cleared, longest_integer};
use crate::{Budget, OutOfBudget};

/// Each j at which the sign is not that of j − 1, with the new sign. The first is 0.
pub(super) fn sign_changes(
    sum: &PowerSum,
    budget: &Budget,
) -> Result<Vec<(Integer, Ordering)>, OutOfBudget> {
    let sign_of = |value: &Rational| value.cmp(&Rational::ZERO);
    let Some(last_sign) = sum.terms().next_back().map(|(_, p)| sign_of(&p.leading())) else {
        return Ok(vec![(Integer::ZERO, Ordering::Equal)]);
    };
    let mut coefficients = sum.terms().flat_map(|(_, p)| p.coefficients());
    // The ends of stretches on which the signs are monotone.
    let mut ends: Vec<Integer> = match coefficients.any(|c| sign_of(c) == last_sign.reverse()) {
        true => {
            sign_changes(&sum.difference(budget)?, budget)?.into_iter().map(|(j, _)| j).collect()
        }
        false => vec![Integer::ZERO],
    };
    let whole = WholeSum::new(sum, budget)?;
    let (mut far, mut stride) = (ends[ends.len() - 1].clone(), Integer::ONE);
    while whole.sign_at(&far, budget)? != last_sign {
        (far, stride) = (far + &stride, stride * 2);
        ends.push(far.clone());
    }
    let mut changes = vec![(Integer::ZERO, whole.sign_at(&Integer::ZERO, budget)?)];
    for stretch in ends.windows(2) {
        let (mut low, end_sign) = (stretch[0].clone(), whole.sign_at(&stretch[1], budget)?);
        while changes[changes.len() - 1].1 != end_sign {
            let (sign, mut high) = (changes[changes.len() - 1].1, stretch[1].clone());
            while &high - &low > Integer::ONE {
                let middle: Integer = (&low + &high) / 2;
                let is_before = whole.sign_at(&middle, budget)? == sign;
                *(if is_before { &mut low } else { &mut high }) = middle;
            }
            changes.push((high.clone(), whole.sign_at(&high, budget)?));
            low = high;
        }
    }
    Ok(changes)
}

/// A sum with the same signs whose bases and coefficients are whole, so that its values need no gcd.
struct WholeSum(Vec<(Integer, Vec<Integer>)>);

impl WholeSum {
    fn new(sum: &PowerSum, budget: &Budget) -> Result<Self, OutOfBudget> {
        let bases: Vec<_> = sum.terms().map(|(base, _)| base.clone()).collect();
        let coefficients: Vec<_> =
            sum.terms().flat_map(|(_, p)| p.coefficients()).cloned().collect();
        let mut coefficients = cleared(&coefficients, budget)?.0.0.into_iter();
        // A single base has no say in the sign.
        let bases =
            if bases.len() == 1 { vec![Integer::ONE] } else { cleared(&bases, budget)?.0.0 };
        let polynomials =
            sum.terms().map(|(_, p)| coefficients.by_ref().take(p.order() + 1).collect());
        Ok(Self(bases.into_iter().zip(polynomials).collect()))
    }

    fn sign_at(&self, j: &Integer, budget: &Budget) -> Result<Ordering, OutOfBudget> {
        let mut sum = Integer::ZERO;
        for (base, coefficients) in &self.0 {
            let size = longest_integer(coefficients) + coefficients.len() * bits(j);
            budget.spend_products(2 * coefficients.len() + 2, size, bits(j))?;
            let mut term = coefficients.iter().rev().fold(Integer::ZERO, |sum, c| sum * j + c);
            if !base.is_one() {
                let length =
                    u32::try_from(j * UBig::from(bits(base))).map_err(|_| OutOfBudget)? as usize;
                budget.spend_products(2, length / 2, (length / 2).saturating_add(size))?;
                term *= base.pow(length / bits(base));
            }
            sum += term;
        }
        Ok(sum.cmp(&Integer::ZERO))
    }
}
