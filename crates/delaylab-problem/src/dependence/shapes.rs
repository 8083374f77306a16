//! Entries that are not rational functions, but whose form says as much: dead times, and sequences in k.

use dashu_base::Gcd;
use delaylab::algebra::{Quotient, Rational};
use delaylab::ranges::Parametric;
use delaylab::{Budget, OutOfBudget};

use super::{Dependence, Rule};
use crate::check::dead_time::exponent;
use crate::expression::{Expression, Function, Join, Node, TIME};

fn bare(expression: &Expression) -> &Expression {
    if let Node::Group(inner) = &expression.node { bare(inner) } else { expression }
}

/// The factors of a product without their signs, and whether those make a minus.
fn factors(expression: &Expression) -> (Vec<(Join, &Expression)>, bool) {
    match &bare(expression).node {
        Node::Negation(inner) => {
            let (factors, is_negated) = factors(inner);
            (factors, !is_negated)
        }
        Node::Product(parts) => {
            let (mut all, mut is_negated) = (Vec::new(), false);
            for (join, part) in parts {
                if *join == Join::Over {
                    all.push((*join, part));
                } else {
                    let (inner, is_inner_negated) = factors(part);
                    all.extend(inner);
                    is_negated ^= is_inner_negated;
                }
            }
            (all, is_negated)
        }
        _ => (vec![(Join::Times, bare(expression))], false),
    }
}

/// Whether it is k, or k plus or minus a whole number.
fn is_shifted_time(expression: &Expression) -> bool {
    let is_whole = |term: &Expression| matches!(&term.node, Node::Number { value, .. } if value.denominator().is_one());
    match &bare(expression).node {
        Node::Name(name) => name == TIME,
        Node::Sum(terms) => {
            matches!(&terms[..], [(_, first), (_, second)] if is_shifted_time(first) && is_whole(second))
        }
        _ => false,
    }
}

impl Dependence {
    /// An entry of T without the dead times in front of it, which change neither its poles nor its response's sign.
    /// It comes with whether it had any, and is `None` if what is left is not rational.
    pub fn without_dead_time(
        &mut self,
        entry: &Expression,
        budget: &Budget,
    ) -> Result<Option<(Quotient, bool)>, OutOfBudget> {
        let (all, is_negated) = factors(entry);
        let (mut rest, mut dead_time) = (Vec::new(), Parametric::default());
        let (mut has_exp, mut has_w) = (false, false);
        for (join, factor) in all {
            if join != Join::Over && self.is_power_of_w(factor) {
                has_w = true;
            } else if let Some(time) =
                self.dead_time(factor, budget)?.filter(|_| join != Join::Over)
            {
                (dead_time, has_exp) = (dead_time.plus(&time, budget)?, true);
            } else {
                rest.push((join, factor));
            }
        }
        // A dead time may be negative if another makes up for it.
        let rest = self.product(rest.into_iter(), None, budget)?;
        let is_all = (rest.is_some() && !has_w) || dead_time.constant().is_some();
        self.notes.landmarks.push(dead_time.clone());
        self.restrict(is_all.then_some(dead_time), Rule::NonNegative);
        Ok(rest.map(|rest| (if is_negated { rest.negated() } else { rest }, has_exp || has_w)))
    }

    fn is_power_of_w(&self, factor: &Expression) -> bool {
        match &factor.node {
            Node::Name(name) => name == "w",
            Node::Power(base, count) => {
                self.is_power_of_w(base) && matches!(count.node, Node::Number { .. })
            }
            _ => false,
        }
    }

    /// The L of a factor e^(−Ls).
    fn dead_time(
        &mut self,
        factor: &Expression,
        budget: &Budget,
    ) -> Result<Option<Parametric>, OutOfBudget> {
        let Some(exponent) = exponent(factor) else { return Ok(None) };
        let Some(value) = self.value(exponent, None, budget)? else { return Ok(None) };
        match (value.numerator().coefficients(), value.denominator().coefficients()) {
            ([offset, slope], [divisor]) if offset.is_zero() => {
                Ok(Some(Parametric::quotient(slope, divisor, budget)?.negated()))
            }
            _ => Ok(None),
        }
    }

    /// Whether the parameter occurs in a dead time of an entry of T.
    pub fn moves_a_dead_time(&self, entry: &Expression) -> bool {
        match exponent(entry) {
            Some(exponent) => self.occurs_in(exponent) && self.has_variable(exponent),
            None => entry.parts().into_iter().any(|part| self.moves_a_dead_time(part)),
        }
    }

    /// Whether every dead time in an entry of T is a multiple of the parameter, which occurs nowhere else.
    pub fn only_scales_dead_times(
        &mut self,
        entry: &Expression,
        budget: &Budget,
    ) -> Result<bool, OutOfBudget> {
        if exponent(entry).is_some() && self.has_variable(entry) {
            return Ok(self.dead_time(entry, budget)?.is_some_and(|time| time.is_proportional()));
        }
        if let Node::Name(name) = &entry.node {
            return Ok(name != "w" && !self.occurs_in(entry));
        }
        let mut parts = entry.parts().into_iter();
        parts.try_fold(true, |all, part| Ok(all && self.only_scales_dead_times(part, budget)?))
    }

    /// Whether k occurs in an entry, as the time.
    pub fn varies_in_time(&self, entry: &Expression) -> bool {
        entry.has_time() && !self.scope.values().contains_key(TIME)
    }

    /// A period in k that the form of an entry shows: it is made of `cycle(…)`, `(-1)^k` and `mod(k, p)`.
    pub fn period(&self, entry: &Expression) -> Option<u32> {
        let whole = |number: &Expression| match &bare(number).node {
            Node::Number { value, .. } if value.denominator().is_one() => {
                u32::try_from(value.numerator()).ok()
            }
            _ => None,
        };
        let is_minus_one = |base: &Expression| matches!(&bare(base).node, Node::Negation(one) if whole(one) == Some(1));
        let own = match &entry.node {
            _ if !self.varies_in_time(entry) => return Some(1),
            Node::Name(_) => return None,
            Node::Power(base, exponent) if is_minus_one(base) && is_shifted_time(exponent) => {
                return Some(2);
            }
            Node::Call(Function::Mod, arguments) if is_shifted_time(arguments.first()?) => {
                return whole(arguments.get(1)?).filter(|&period| period > 0);
            }
            Node::Call(Function::Cycle, arguments) => u32::try_from(arguments.len()).ok()?,
            _ => 1,
        };
        self.common_period(own, entry.parts())
    }

    /// The least common multiple of `period` and those of some entries.
    pub fn common_period<'a>(
        &self,
        period: u32,
        entries: impl IntoIterator<Item = &'a Expression>,
    ) -> Option<u32> {
        entries.into_iter().try_fold(period, |all, entry| {
            let own = self.period(entry)?;
            (all / all.gcd(own)).checked_mul(own)
        })
    }

    /// For a gain times a fixed sequence, or times base^k: the gain's factors, and base − 1, base, base + 1.
    /// Between their zeros and poles the terms keep their signs, and die out or do not.
    pub fn separate(
        &mut self,
        entry: &Expression,
        budget: &Budget,
    ) -> Result<Option<[Vec<Parametric>; 2]>, OutOfBudget> {
        let (sequences, fixed): (Vec<_>, Vec<_>) =
            factors(entry).0.into_iter().map(|(_, factor)| factor).partition(|it| it.has_time());
        let mut gains = Vec::new();
        for factor in fixed {
            let Some(gain) = self.function(factor, None, budget)? else { return Ok(None) };
            gains.push(gain);
        }
        if !sequences.iter().any(|sequence| self.occurs_in(sequence)) {
            return Ok(Some([gains, Vec::new()]));
        }
        let [Expression { node: Node::Power(base, exponent), .. }] = sequences[..] else {
            return Ok(None);
        };
        let base = self.function(base, None, budget)?.filter(|_| is_shifted_time(exponent));
        let Some(base) = base else { return Ok(None) };
        let shifted = |by: i8| base.plus(&Rational::from(by).into(), budget);
        Ok(Some([gains, vec![shifted(-1)?, shifted(0)?, shifted(1)?]]))
    }
}
