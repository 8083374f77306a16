//! Rewrites the periodic parts of a formula as `cycle` of their values, so that `sin(2 pi k/12)` has a closed form too.
//!
//! The period follows from the formula: an angle that advances by a rational multiple of π at each step.

use dashu_base::Gcd;
use delaylab::Budget;
use delaylab::algebra::Rational;
use delaylab::formula::ClosedForm;

use super::folding::{Folder, number};
use super::{Constant, Expression, Function, Join, Node, Sign, TIME};

/// The cost of one value that may be irrational.
const VALUE_WORK: f64 = 5e4;

/// factor · π^power
#[derive(Clone)]
struct PiMultiple {
    factor: Rational,
    power: i32,
}

impl PiMultiple {
    fn rational(factor: Rational) -> Self {
        Self { factor, power: 0 }
    }

    fn negated(self) -> Self {
        Self { factor: -self.factor, ..self }
    }

    fn plus(self, other: Self) -> Option<Self> {
        let power = if self.factor.is_zero() { other.power } else { self.power };
        (other.factor.is_zero() || other.power == power)
            .then(|| Self { factor: self.factor + other.factor, power })
    }

    fn joined(self, join: Join, other: Self) -> Option<Self> {
        if join != Join::Over {
            return Some(Self {
                factor: self.factor * other.factor,
                power: self.power + other.power,
            });
        }
        (!other.factor.is_zero())
            .then(|| Self { factor: self.factor / other.factor, power: self.power - other.power })
    }
}

pub(super) struct Seasons<'a> {
    pub folder: Folder<'a>,
    /// The first instant that matters.
    pub start: i64,
    pub budget: &'a Budget,
}

impl Seasons<'_> {
    /// The same formula from `start` on, with fractions for irrational values.
    pub fn rewrite(&self, expression: &Expression) -> Expression {
        self.folder.fold(&self.tabulate(expression))
    }

    fn tabulate(&self, expression: &Expression) -> Expression {
        if !expression.has_time() {
            return expression.clone();
        }
        let node = self.cycle(expression);
        let node = node.unwrap_or_else(|| expression.node.map_parts(&|part| self.tabulate(part)));
        Expression { node, span: expression.span.clone() }
    }

    fn cycle(&self, expression: &Expression) -> Option<Node> {
        let period = self.period(expression)? as i64;
        self.budget.spend(VALUE_WORK * period as f64).ok()?;
        let season = |phase: i64| {
            let k = self.start + (phase - self.start).rem_euclid(period);
            let node = number(self.folder.value(expression, Some(k))?);
            Some(Expression { node, span: expression.span.clone() })
        };
        Some(Node::Call(Function::Cycle, (0..period).map(season).collect::<Option<_>>()?))
    }

    /// A period that holds from `start` on.
    fn period(&self, expression: &Expression) -> Option<usize> {
        if !expression.has_time() {
            return Some(1);
        }
        let form = expression.closed_form(self.folder.scope.values(), self.start, self.budget);
        if let Some((period, _)) =
            form.and_then(|form| form.period()).filter(|it| it.1 == self.start)
        {
            return Some(period);
        }
        let own = match &expression.node {
            Node::Name(_) => return None,
            Node::Call(Function::Sin | Function::Cos, angle) => {
                if let Some(PiMultiple { factor, power: 1 }) = self.slope(angle.first()?) {
                    let turns = factor / Rational::from(2);
                    let period = usize::try_from(turns.denominator()).ok();
                    return period.filter(|&period| period <= ClosedForm::LONGEST_PERIOD);
                }
                1
            }
            Node::Call(Function::Cycle, values) => values.len(),
            _ => 1,
        };
        expression.parts().into_iter().try_fold(own, |period, part| {
            let other = self.period(part)?;
            Some(period / period.gcd(other) * other).filter(|&it| it <= ClosedForm::LONGEST_PERIOD)
        })
    }

    /// The a of a·k + b.
    fn slope(&self, expression: &Expression) -> Option<PiMultiple> {
        match &expression.node {
            _ if !expression.has_time() => Some(PiMultiple::rational(Rational::ZERO)),
            Node::Name(name) if name == TIME => Some(PiMultiple::rational(Rational::ONE)),
            Node::Product(factors) => {
                let mut varying = factors.iter().filter(|(_, factor)| factor.has_time());
                let is_linear = varying.next()?.0 != Join::Over && varying.next().is_none();
                let read = |part: &Expression| match part.has_time() {
                    true => self.slope(part),
                    false => self.constant(part),
                };
                is_linear.then(|| combined(expression, &read))?
            }
            _ => combined(expression, &|part| self.slope(part)),
        }
    }

    fn constant(&self, expression: &Expression) -> Option<PiMultiple> {
        let exact = |expression: &Expression| {
            let found = self.folder.scope.value_at(expression, None, self.folder.meter).ok()?;
            (!found.is_rounded).then_some(found.value)
        };
        let pi = Expression { node: Node::Constant(Constant::Pi), span: expression.span.clone() };
        match &expression.node {
            Node::Constant(Constant::Pi) => Some(PiMultiple { factor: Rational::ONE, power: 1 }),
            // A parameter such as 2π/12 is known only by its value, and makes every verdict approximate.
            Node::Name(name) if self.folder.scope.is_rounded(name) => {
                let factors = vec![(Join::Beside, expression.clone()), (Join::Over, pi.clone())];
                let factor = exact(&Expression { node: Node::Product(factors), ..pi })?;
                Some(PiMultiple { factor, power: 1 })
            }
            Node::Group(_) | Node::Negation(_) | Node::Sum(_) | Node::Product(_) => {
                combined(expression, &|part| self.constant(part))
            }
            _ => exact(expression).map(PiMultiple::rational),
        }
    }
}

/// A sum or a product, from what `read` makes of its parts.
fn combined(
    expression: &Expression,
    read: &dyn Fn(&Expression) -> Option<PiMultiple>,
) -> Option<PiMultiple> {
    match &expression.node {
        Node::Group(inner) => read(inner),
        Node::Negation(inner) => read(inner).map(PiMultiple::negated),
        Node::Sum(terms) => {
            terms.iter().try_fold(PiMultiple::rational(Rational::ZERO), |sum, (sign, term)| {
                let term = read(term)?;
                sum.plus(if *sign == Sign::Plus { term } else { term.negated() })
            })
        }
        Node::Product(factors) => {
            factors.iter().try_fold(PiMultiple::rational(Rational::ONE), |product, (join, part)| {
                product.joined(*join, read(part)?)
            })
        }
        _ => None,
    }
}
