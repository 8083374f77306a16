//! An expression as a rational function of the parameter.

use dashu_base::UnsignedAbs;
use delaylab::algebra::{Bivariate, Polynomial, Quotient, Rational};
use delaylab::ranges::{Parametric, common_factor};
use delaylab::{Budget, OutOfBudget};

use super::{Dependence, Rule};
use crate::expression::{Expression, Function, Join, Meter, Node, Sign};

/// For each part of an expression, beside its arithmetic.
const PART_WORK: f64 = 1500.0;

/// `None` for what is not a rational function.
type Value = Result<Option<Quotient>, OutOfBudget>;

impl Dependence {
    /// The value with k standing for `time`. `None` if it is no rational function of the parameter and of z or s.
    pub fn value(&mut self, expression: &Expression, time: Option<i64>, budget: &Budget) -> Value {
        budget.spend(PART_WORK)?;
        if !self.occurs_in(expression) && !self.has_variable(expression) {
            return Ok(self.number(expression, time, budget)?.map(Quotient::of_number));
        }
        match &expression.node {
            Node::Name(name) if self.followers.contains_key(name) => {
                self.notes.is_rounded |= self.has_rounded_follower;
                Ok(self.followers[name].clone())
            }
            Node::Name(name) if name != "w" => {
                Ok(Some(Bivariate::in_s(&Polynomial::new(vec![0.into(), 1.into()])).into()))
            }
            Node::Name(_) | Node::Number { .. } | Node::Constant(_) => Ok(None),
            Node::Group(inner) => self.value(inner, time, budget),
            Node::Negation(inner) => Ok(self.value(inner, time, budget)?.map(|it| it.negated())),
            // Every part is visited, also after one that is not rational, for the sake of the notes.
            Node::Sum(terms) => {
                terms.iter().try_fold(Some(Quotient::of_number(0.into())), |sum, (sign, term)| {
                    let term = self.value(term, time, budget)?;
                    let term = if *sign == Sign::Plus { term } else { term.map(|it| it.negated()) };
                    sum.zip(term).map(|(sum, term)| sum.plus(&term, budget)).transpose()
                })
            }
            Node::Product(factors) => {
                self.product(factors.iter().map(|(join, it)| (*join, it)), time, budget)
            }
            Node::Power(base, exponent) => self.power(base, exponent, time, budget),
            Node::Call(function, arguments) => self.call(*function, arguments, time, budget),
        }
    }

    /// The value of an entry without z or s.
    pub fn function(
        &mut self,
        expression: &Expression,
        time: Option<i64>,
        budget: &Budget,
    ) -> Result<Option<Parametric>, OutOfBudget> {
        Ok(self.value(expression, time, budget)?.as_ref().and_then(Parametric::from_quotient))
    }

    /// The value of what does not depend on the parameter. `None` where it is undefined.
    pub(super) fn number(
        &mut self,
        expression: &Expression,
        time: Option<i64>,
        budget: &Budget,
    ) -> Result<Option<Rational>, OutOfBudget> {
        let meter = Meter::default();
        let found = self.scope.value_at(expression, time, &meter).ok();
        budget.spend_after(meter.used())?;
        self.notes.is_rounded |= found.as_ref().is_some_and(|found| found.is_rounded);
        Ok(found.map(|found| found.value))
    }

    pub(super) fn product<'a>(
        &mut self,
        mut factors: impl Iterator<Item = (Join, &'a Expression)>,
        time: Option<i64>,
        budget: &Budget,
    ) -> Value {
        factors.try_fold(Some(Quotient::of_number(Rational::ONE)), |product, (join, factor)| {
            let mut value = self.value(factor, time, budget)?;
            if join == Join::Over {
                value = self.reciprocal(value, factor, budget)?;
            }
            product.zip(value).map(|(product, value)| product.times(&value, budget)).transpose()
        })
    }

    fn reciprocal(&mut self, value: Option<Quotient>, of: &Expression, budget: &Budget) -> Value {
        let Some(value) = value else {
            self.notes.has_unknown_restrictions |= self.occurs_in(of);
            return Ok(None);
        };
        let divisor = common_factor(value.numerator().coefficients(), budget)?;
        self.restrict(Some(divisor.into()), Rule::NonZero);
        Ok(value.reciprocal())
    }

    /// Notes that the problem is refused unless a value keeps to a rule. `None` is a value that is not rational.
    pub fn restrict(&mut self, value: Option<Parametric>, rule: Rule) {
        match value {
            Some(value) if value.constant().is_some() => {}
            Some(value) => self.notes.restrictions.push((value, rule)),
            None => self.notes.has_unknown_restrictions = true,
        }
    }

    fn power(
        &mut self,
        base: &Expression,
        exponent: &Expression,
        time: Option<i64>,
        budget: &Budget,
    ) -> Value {
        let (value, count) =
            (self.value(base, time, budget)?, self.function(exponent, time, budget)?);
        let whole = count.and_then(|count| count.constant()).filter(|it| it.denominator().is_one());
        let Some(count) = whole else {
            let value = value.as_ref().and_then(Parametric::from_quotient);
            let is_positive = value.as_ref().and_then(Parametric::constant) > Some(Rational::ZERO);
            self.notes.has_unknown_restrictions |= !is_positive;
            self.notes.landmarks.extend(value);
            return Ok(None);
        };
        let size = u32::try_from(count.numerator().unsigned_abs()).map_err(|_| OutOfBudget)?;
        let raised = value.map(|value| value.power(size as usize, budget)).transpose()?;
        if count < Rational::ZERO { self.reciprocal(raised, base, budget) } else { Ok(raised) }
    }

    fn call(
        &mut self,
        function: Function,
        arguments: &[Expression],
        time: Option<i64>,
        budget: &Budget,
    ) -> Value {
        let chosen = match (function, time) {
            (Function::Cycle, Some(time)) => {
                time.rem_euclid(arguments.len().max(1) as i64) as usize
            }
            _ => 0,
        };
        let Some(argument) = arguments.get(chosen) else { return Ok(None) };
        let value = self.value(argument, time, budget)?;
        let of_parameter = value.as_ref().and_then(Parametric::from_quotient);
        match function {
            Function::Cycle => return Ok(value),
            Function::Sqrt => self.restrict(of_parameter, Rule::NonNegative),
            Function::Ln => self.restrict(of_parameter, Rule::Positive),
            Function::Abs | Function::Step => self.notes.landmarks.extend(of_parameter),
            Function::Mod => {
                self.notes.has_unknown_restrictions |=
                    arguments[1..].iter().any(|it| self.occurs_in(it));
            }
            Function::Exp | Function::Sin | Function::Cos => {}
        }
        Ok(None)
    }
}
