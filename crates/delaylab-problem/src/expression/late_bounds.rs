//! The intervals that a formula in k approaches as k grows, one for each phase of a period.

use dashu_base::Gcd;
use delaylab::Budget;
use delaylab::algebra::Rational;
use delaylab::formula::ClosedForm;
use delaylab::stability::Behaviour;

use super::exact::within_limit;
use super::range::Range;
use super::{Expression, Join, Meter, Node, Sign, Values};

type Interval = [Rational; 2];

/// Interval arithmetic is tried from these instants on: one at which powers are still short, and a late one.
const LATE_INSTANTS: [i64; 2] = [200, 1 << 40];
/// The cost of one operation on intervals.
const INTERVAL_WORK: f64 = 2000.0;

impl Expression {
    /// For each remainder of k modulo the length of the list, bounds on the lower and the upper limit.
    /// The formula must be defined from `start` on.
    pub(super) fn late_bounds(
        &self,
        values: &Values,
        start: i64,
        budget: &Budget,
    ) -> Option<Vec<Interval>> {
        budget.spend(INTERVAL_WORK).ok()?;
        if let Some(form) = self.closed_form(values, start, budget) {
            return form.late_bounds();
        }
        if self.behaviour(values) == Some(Behaviour::Decays) {
            return Some(vec![[Rational::ZERO; 2]]);
        }
        let of_part = |part: &Self| part.late_bounds(values, start, budget);
        let negated = |part: &Self| Some(of_part(part)?.into_iter().map(negative).collect());
        let from_parts = match &self.node {
            Node::Group(inner) => of_part(inner),
            Node::Negation(inner) => negated(inner),
            Node::Sum(terms) => {
                terms.iter().try_fold(vec![[Rational::ZERO; 2]], |sum, (sign, term)| {
                    let term = if *sign == Sign::Plus { of_part(term) } else { negated(term) };
                    by_phase(&sum, &term?, plus, budget)
                })
            }
            Node::Product(factors) => {
                // The factors in closed form go together, since k/(k + 1) has a limit and its parts have none.
                let (closed, mut factors): (Vec<_>, Vec<_>) = (factors.iter().cloned())
                    .partition(|(_, factor)| factor.closed_form(values, start, budget).is_some());
                if factors.is_empty() {
                    return None;
                }
                let closed = Self { node: Node::Product(closed), span: self.span.clone() };
                factors.push((Join::Times, closed));
                factors.iter().try_fold(vec![[Rational::ONE; 2]], |product, (join, factor)| {
                    let operation = if *join == Join::Over { over } else { times };
                    by_phase(&product, &of_part(factor)?, operation, budget)
                })
            }
            _ => None,
        };
        from_parts.or_else(|| Some(vec![self.late_range(values)?]))
    }

    fn late_range(&self, values: &Values) -> Option<Interval> {
        let ends =
            |k| Some(self.range(values, &Range::instants(k, None), &Meter::default())?.ends());
        let (lows, highs): (Vec<_>, Vec<_>) =
            LATE_INSTANTS.into_iter().filter_map(ends).map(|[low, high]| (low, high)).unzip();
        Some([lows.into_iter().flatten().max()?, highs.into_iter().flatten().min()?])
    }
}

fn by_phase(
    left: &[Interval],
    right: &[Interval],
    operation: fn(&Interval, &Interval) -> Option<Interval>,
    budget: &Budget,
) -> Option<Vec<Interval>> {
    let period = left.len() / left.len().gcd(right.len()) * right.len();
    if period > ClosedForm::LONGEST_PERIOD {
        return None;
    }
    budget.spend(INTERVAL_WORK * period as f64).ok()?;
    let phase = |k: usize| {
        let [low, high] = operation(&left[k % left.len()], &right[k % right.len()])?;
        Some([within_limit(low).ok()?, within_limit(high).ok()?])
    };
    (0..period).map(phase).collect()
}

fn negative([low, high]: Interval) -> Interval {
    [-high, -low]
}

fn plus([a, b]: &Interval, [c, d]: &Interval) -> Option<Interval> {
    Some([a + c, b + d])
}

fn times([a, b]: &Interval, [c, d]: &Interval) -> Option<Interval> {
    let corners = [a * c, a * d, b * c, b * d];
    Some([corners.iter().min()?.clone(), corners.iter().max()?.clone()])
}

fn over(dividend: &Interval, [low, high]: &Interval) -> Option<Interval> {
    let excludes_zero = *low > Rational::ZERO || *high < Rational::ZERO;
    excludes_zero.then(|| times(dividend, &[Rational::ONE / high, Rational::ONE / low]))?
}
