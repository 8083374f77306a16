//! Evaluates expressions, with the parameters that have been defined so far.

use std::collections::BTreeMap;
use std::rc::Rc;

use delaylab::algebra::Rational;
use delaylab::algebra::ball::Elementary;

use super::exact::{Meter, size_in_bits};
use super::real::{Arithmetic, Real};
use super::rounding::{Identity, Rounding};
use super::{
    Constant, Expression, ExpressionError, Fault, Function, Join, Node, Sign, TIME, Values,
};

/// The bits that an evaluation may lose before it must be done again more precisely.
const SPARE_BITS: usize = 100;
/// The multiples of the first working precision that are tried in turn.
const PRECISIONS: [usize; 3] = [1, 4, 16];

/// Parameters with their values, and the way in which irrational values are rounded.
#[derive(Debug, Clone, Default)]
pub struct Scope {
    values: Rc<Values>,
    /// The true values of the parameters that are rounded in `values`.
    irrational: Rc<BTreeMap<String, Real>>,
    rounding: Rounding,
}

/// The value of an entry.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Evaluated {
    pub value: Rational,
    /// Whether the true value is irrational, and `value` is near it.
    pub is_rounded: bool,
    /// Equal for two rounded values that truly have one modulus.
    pub(crate) identity: Option<Identity>,
}

impl From<Real> for Evaluated {
    fn from(real: Real) -> Self {
        let (is_rounded, identity) = (matches!(real, Real::Inexact(_)), real.identity());
        Self { value: real.into_fraction(), is_rounded, identity }
    }
}

impl Scope {
    pub(crate) fn new(rounding: Rounding) -> Self {
        Self { rounding, ..Self::default() }
    }

    /// Each parameter's value, rounded if it is irrational.
    pub fn values(&self) -> &Rc<Values> {
        &self.values
    }

    pub fn is_rounded(&self, parameter: &str) -> bool {
        self.irrational.contains_key(parameter)
    }

    /// The value of an expression that does not depend on time.
    pub fn value(&self, expression: &Expression) -> Result<Evaluated, ExpressionError> {
        self.value_at(expression, None, &Meter::default())
    }

    /// The value, with k standing for `time` if that is given.
    pub(crate) fn value_at(
        &self,
        expression: &Expression,
        time: Option<i64>,
        meter: &Meter,
    ) -> Result<Evaluated, ExpressionError> {
        self.evaluator(time, meter).evaluate(expression, &PRECISIONS).map(Evaluated::from)
    }

    /// Adds a parameter. It is computed only once, so it starts at a precision that serves most uses.
    pub(crate) fn define(
        &mut self,
        name: &str,
        expression: &Expression,
        meter: &Meter,
    ) -> Result<&Rational, ExpressionError> {
        let value = self.evaluator(None, meter).evaluate(expression, &PRECISIONS[1..])?;
        if matches!(value, Real::Inexact(_)) {
            Rc::make_mut(&mut self.irrational).insert(name.to_owned(), value.clone());
        }
        Ok(Rc::make_mut(&mut self.values).entry(name.to_owned()).or_insert(value.into_fraction()))
    }

    fn evaluator<'a>(&'a self, time: Option<i64>, meter: &'a Meter) -> Evaluator<'a> {
        Evaluator::new(&self.values, &self.irrational, self.rounding, time, meter)
    }
}

impl Expression {
    /// The exact value, when every name in it has one. An irrational value is refused.
    pub fn value(&self, values: &Values) -> Result<Rational, ExpressionError> {
        self.metered_value(values, None, &Meter::default())
    }

    /// The exact value, with k standing for `time` if that is given.
    #[doc(hidden)]
    pub fn metered_value(
        &self,
        values: &Values,
        time: Option<i64>,
        meter: &Meter,
    ) -> Result<Rational, ExpressionError> {
        let none = BTreeMap::new();
        let evaluator = Evaluator::new(values, &none, Rounding::default(), time, meter);
        match evaluator.evaluate(self, &PRECISIONS)? {
            Real::Exact(value) => Ok(value),
            Real::Inexact(_) => {
                Err(Fault::Irrational("the value".to_owned()).at(self.span.clone()))
            }
        }
    }
}

#[derive(Clone, Copy)]
struct Evaluator<'a> {
    values: &'a Values,
    irrational: &'a BTreeMap<String, Real>,
    time: Option<i64>,
    arithmetic: Arithmetic<'a>,
}

impl<'a> Evaluator<'a> {
    fn new(
        values: &'a Values,
        irrational: &'a BTreeMap<String, Real>,
        rounding: Rounding,
        time: Option<i64>,
        meter: &'a Meter,
    ) -> Self {
        let arithmetic = Arithmetic { bits: rounding.accuracy() + SPARE_BITS, rounding, meter };
        Self { values, irrational, time, arithmetic }
    }

    /// The value at the first of these multiples of the working precision that is enough.
    fn evaluate(
        self,
        expression: &Expression,
        multiples: &[usize],
    ) -> Result<Real, ExpressionError> {
        let mut imprecise = Fault::Imprecise.at(expression.span.clone());
        for multiple in multiples {
            let arithmetic =
                Arithmetic { bits: self.arithmetic.bits * multiple, ..self.arithmetic };
            match (Self { arithmetic, ..self }).value(expression) {
                Err(error) if error.fault == Fault::Imprecise => imprecise = error,
                outcome => return outcome,
            }
        }
        Err(imprecise)
    }

    fn value(&self, expression: &Expression) -> Result<Real, ExpressionError> {
        let arithmetic = &self.arithmetic;
        let here = |fault: Fault| fault.at(expression.span.clone());
        match &expression.node {
            Node::Number { value, .. } => self.copy(value).map_err(here),
            Node::Name(name) => self.named(name).map_err(here),
            Node::Constant(Constant::Pi) => arithmetic.pi().map_err(here),
            Node::Constant(Constant::E) => {
                arithmetic.elementary(Elementary::Exp, Real::ONE).map_err(here)
            }
            Node::Group(inner) => self.value(inner),
            Node::Negation(inner) => Ok(self.value(inner)?.negated()),
            Node::Sum(terms) => terms.iter().try_fold(Real::ZERO, |sum, (sign, term)| {
                let term = self.value(term)?;
                let term = if *sign == Sign::Plus { term } else { term.negated() };
                arithmetic.sum(sum, term).map_err(here)
            }),
            Node::Product(factors) => {
                factors.iter().try_fold(Real::ONE, |product, (join, factor)| {
                    let mut value = self.value(factor)?;
                    if *join == Join::Over {
                        value = arithmetic
                            .reciprocal(value)
                            .map_err(|fault| fault.at(factor.span.clone()))?;
                    }
                    arithmetic.product(product, value).map_err(here)
                })
            }
            // So that e^x is rounded just as exp(x) is.
            Node::Power(base, exponent) if base.node == Node::Constant(Constant::E) => {
                arithmetic.elementary(Elementary::Exp, self.value(exponent)?).map_err(here)
            }
            Node::Power(base, exponent) => {
                arithmetic.power(self.value(base)?, self.value(exponent)?).map_err(here)
            }
            Node::Call(function, arguments) => self.call(*function, arguments, &here),
        }
    }

    fn copy(&self, value: &Rational) -> Result<Real, Fault> {
        self.arithmetic.meter.spend(50 + size_in_bits(value) as u64 / 64)?;
        Ok(Real::Exact(value.clone()))
    }

    fn named(&self, name: &str) -> Result<Real, Fault> {
        match (self.time.filter(|_| name == TIME), self.irrational.get(name)) {
            (Some(time), _) => self.copy(&time.into()),
            (None, Some(value)) => Ok(value.clone()),
            (None, None) => {
                self.copy(self.values.get(name).ok_or_else(|| Fault::UnknownName(name.to_owned()))?)
            }
        }
    }

    fn call(
        &self,
        function: Function,
        arguments: &[Expression],
        here: &dyn Fn(Fault) -> ExpressionError,
    ) -> Result<Real, ExpressionError> {
        let argument = |index: usize| {
            self.value(arguments.get(index).ok_or_else(|| here(Fault::Arguments(function)))?)
        };
        let elementary =
            |function| self.arithmetic.elementary(function, argument(0)?).map_err(here);
        match function {
            Function::Sqrt => elementary(Elementary::Sqrt),
            Function::Exp => elementary(Elementary::Exp),
            Function::Ln => elementary(Elementary::Ln),
            Function::Sin => elementary(Elementary::Sin),
            Function::Cos => elementary(Elementary::Cos),
            Function::Abs => {
                argument(0).map(|value| if value.is_negative() { value.negated() } else { value })
            }
            Function::Step => Ok(if argument(0)?.is_negative() { Real::ZERO } else { Real::ONE }),
            Function::Mod => self.arithmetic.modulo(argument(0)?, argument(1)?).map_err(here),
            Function::Cycle => {
                let time = self.time.ok_or_else(|| here(Fault::CycleWithoutTime))?;
                argument(time.rem_euclid(arguments.len().max(1) as i64) as usize)
            }
        }
    }
}
