//! A formula in k in closed form: a quotient of sums of terms c·k^d·r^k, on each phase of a period.
//!
//! `cycle`, `mod`, negative bases and `cos(pi k)` are constant on the phases of some period. `abs` and `step` depend
//! on a sign, which no longer changes from some instant on. Anything else, such as `k^k` or `sin(k)`, has no such form.

use std::cmp::Ordering;

use dashu_base::{Abs, Gcd};
use delaylab::algebra::{Integer, Rational};
use delaylab::formula::{ClosedForm, Instants, Ratio};
use delaylab::{Budget, OutOfBudget};

use super::exact::{Meter, power};
use super::tree::{Constant, Expression, Function, Join, Node, Sign, TIME, Values};

/// Why a formula has no closed form with the period that was tried.
enum Failure {
    /// A part of it has this period, which does not divide that one.
    Period(usize),
    NoForm,
}

impl From<OutOfBudget> for Failure {
    fn from(_: OutOfBudget) -> Self {
        Self::NoForm
    }
}

impl Expression {
    /// The closed form from `start` or some later instant on.
    pub(super) fn closed_form(
        &self,
        values: &Values,
        start: i64,
        budget: &Budget,
    ) -> Option<ClosedForm> {
        let mut period = 1;
        while period <= ClosedForm::LONGEST_PERIOD {
            let mut from = start;
            let phases = (0..period).map(|phase| {
                let instants = Instants::new(start, phase, period);
                Phase { values, instants, from: &mut from, budget }.ratio(self)
            });
            match phases.collect() {
                Ok(phases) => return ClosedForm::new(from, phases),
                Err(Failure::Period(other)) => {
                    period = (period / period.gcd(other)).checked_mul(other)?
                }
                Err(Failure::NoForm) => return None,
            }
        }
        None
    }
}

/// The formula at the instants of one phase.
struct Phase<'a> {
    values: &'a Values,
    instants: Instants,
    /// The instant from which all that was found so far holds.
    from: &'a mut i64,
    budget: &'a Budget,
}

impl Phase<'_> {
    fn ratio(&mut self, expression: &Expression) -> Result<Ratio, Failure> {
        match &expression.node {
            Node::Number { value, .. } => Ok(value.clone().into()),
            Node::Name(name) if name == TIME => Ok(Ratio::time()),
            Node::Name(name) => Ok(self.values.get(name).ok_or(Failure::NoForm)?.clone().into()),
            Node::Constant(_) => Err(Failure::NoForm),
            Node::Group(inner) => self.ratio(inner),
            Node::Negation(inner) => Ok(self.ratio(inner)?.negated()),
            Node::Sum(terms) => {
                terms.iter().try_fold(Rational::ZERO.into(), |sum: Ratio, (sign, term)| {
                    let term = self.ratio(term)?;
                    Ok(sum.plus(
                        &if *sign == Sign::Plus { term } else { term.negated() },
                        self.budget,
                    )?)
                })
            }
            Node::Product(factors) => self.product(factors.iter()),
            Node::Power(base, exponent) => self.power(base, exponent),
            Node::Call(function, arguments) => self.call(expression, *function, arguments),
        }
    }

    fn product<'e>(
        &mut self,
        mut factors: impl Iterator<Item = &'e (Join, Expression)>,
    ) -> Result<Ratio, Failure> {
        factors.try_fold(Rational::ONE.into(), |product: Ratio, (join, factor)| {
            let factor = self.ratio(factor)?;
            let factor = if *join == Join::Over { self.reciprocal(&factor)? } else { factor };
            Ok(product.times(&factor, self.budget)?)
        })
    }

    /// The a and b of a part that is a·k + b.
    fn linear(&mut self, expression: &Expression) -> Result<(Rational, Rational), Failure> {
        self.ratio(expression)?.as_linear().ok_or(Failure::NoForm)
    }

    fn constant(&mut self, expression: &Expression) -> Result<Rational, Failure> {
        let (slope, value) = self.linear(expression)?;
        if slope.is_zero() { Ok(value) } else { Err(Failure::NoForm) }
    }

    /// Which of two cases a value ends in, as `case` tells from its sign. Only instants after the last change count.
    fn final_case(&mut self, value: &Ratio, case: fn(Ordering) -> bool) -> Result<bool, Failure> {
        let mut runs = value.signs(self.instants, self.budget)?;
        runs.dedup_by_key(|run| case(run.sign));
        let last = runs.last().ok_or(Failure::NoForm)?;
        if runs.len() > 1 {
            // An instant that fits 32 bits leaves room for sums of instants.
            let change = i32::try_from(&last.from).map_err(|_| Failure::NoForm)?;
            *self.from = i64::from(change).max(*self.from);
        }
        Ok(case(last.sign))
    }

    fn reciprocal(&mut self, value: &Ratio) -> Result<Ratio, Failure> {
        if self.final_case(value, Ordering::is_eq)? {
            return Err(Failure::NoForm);
        }
        value.reciprocal(self.budget)?.ok_or(Failure::NoForm)
    }

    /// Demands a period in which `turns_per_step` adds up to whole turns.
    fn require_period(&self, turns_per_step: &Rational) -> Result<(), Failure> {
        let period = usize::try_from(turns_per_step.denominator()).map_err(|_| Failure::NoForm)?;
        if self.instants.period.is_multiple_of(period) {
            Ok(())
        } else {
            Err(Failure::Period(period))
        }
    }

    /// A polynomial Σ c_i k^i modulo a constant. It repeats with any period p that makes each p·c_i a multiple of that.
    fn remainder(&mut self, dividend: &Expression, divisor: Rational) -> Result<Rational, Failure> {
        let dividend = self.ratio(dividend)?;
        let coefficients = dividend.as_polynomial().filter(|_| !divisor.is_zero());
        let coefficients = coefficients.ok_or(Failure::NoForm)?;
        coefficients.iter().skip(1).try_for_each(|c| self.require_period(&(c / &divisor)))?;
        let k = Rational::from(self.instants.first);
        let value = coefficients.iter().rev().fold(Rational::ZERO, |sum, c| sum * &k + c);
        Ok(&value - Rational::from((&value / &divisor).floor()) * divisor)
    }

    fn power(&mut self, base: &Expression, exponent: &Expression) -> Result<Ratio, Failure> {
        if exponent.has_time() && !base.has_time() && self.constant(base)? == Rational::NEG_ONE {
            let parity = self.remainder(exponent, Rational::from(2))?;
            let sign = Rational::ONE - Rational::from(2) * &parity;
            return if parity.is_int() { Ok(sign.into()) } else { Err(Failure::NoForm) };
        }
        let (slope, offset) = self.linear(exponent)?;
        if !slope.is_int() || !offset.is_int() {
            return Err(Failure::NoForm);
        }
        if slope.is_zero() {
            let count = i32::try_from(offset.numerator()).map_err(|_| Failure::NoForm)?;
            let base = self.ratio(base)?;
            let base = if count < 0 { self.reciprocal(&base)? } else { base };
            return Ok(base.power(count.unsigned_abs(), self.budget)?);
        }
        let base = self.constant(base)?;
        if base.is_zero() {
            let exponent = self.ratio(exponent)?;
            let ends_as_zero = self.final_case(&exponent, Ordering::is_gt)?;
            return if ends_as_zero { Ok(base.into()) } else { Err(Failure::NoForm) };
        }
        let raised = |exponent| power(&base, exponent).map_err(|_| Failure::NoForm);
        let (mut factor, ratio) = (raised(&offset)?, raised(&slope)?);
        if ratio < Rational::ZERO {
            self.require_period(&Rational::from_parts(Integer::ONE, 2u8.into()))?;
            factor = if self.instants.first % 2 == 0 { factor } else { -factor };
        }
        let geometric = Ratio::geometric(ratio.abs()).ok_or(Failure::NoForm)?;
        Ok(geometric.times(&factor.into(), self.budget)?)
    }

    fn call(
        &mut self,
        call: &Expression,
        function: Function,
        arguments: &[Expression],
    ) -> Result<Ratio, Failure> {
        let turns_per_step = match (function, arguments) {
            (Function::Cycle, _) => {
                self.require_period(&(Rational::ONE / Rational::from(arguments.len())))?;
                return self.ratio(
                    &arguments[self.instants.first.rem_euclid(arguments.len() as i64) as usize],
                );
            }
            (Function::Abs, [argument]) => {
                let value = self.ratio(argument)?;
                return Ok(if self.final_case(&value, Ordering::is_lt)? {
                    value.negated()
                } else {
                    value
                });
            }
            (Function::Step, [argument]) => {
                let value = self.ratio(argument)?;
                return Ok(
                    Rational::from(u8::from(self.final_case(&value, Ordering::is_ge)?)).into()
                );
            }
            (Function::Mod, [dividend, divisor]) => {
                let divisor = self.constant(divisor)?;
                return Ok(self.remainder(dividend, divisor)?.into());
            }
            (Function::Sin | Function::Cos, [angle]) => {
                self.multiple_of_pi(angle)? / Rational::from(2)
            }
            _ => return Err(Failure::NoForm),
        };
        self.require_period(&turns_per_step)?;
        // The angle must be the same linear function at this instant as in the end.
        if *self.from > self.instants.first {
            return Err(Failure::NoForm);
        }
        let exact = call.metered_value(self.values, Some(self.instants.first), &Meter::default());
        Ok(exact.map_err(|_| Failure::NoForm)?.into())
    }

    /// The a of an angle that is written as a product of π and a·k + b.
    fn multiple_of_pi(&mut self, angle: &Expression) -> Result<Rational, Failure> {
        let Node::Product(factors) = &angle.node else { return Err(Failure::NoForm) };
        let is_pi = |(join, factor): &(Join, Expression)| {
            *join != Join::Over && factor.node == Node::Constant(Constant::Pi)
        };
        let pi = factors.iter().position(is_pi).ok_or(Failure::NoForm)?;
        let others = self.product(factors[..pi].iter().chain(&factors[pi + 1..]))?;
        Ok(others.as_linear().ok_or(Failure::NoForm)?.0)
    }
}
