//! A formula in the continuous time t, and its values in floating point.

use std::f64::consts::{E, PI};

use delaylab::algebra::{Rational, to_f64};

use super::{Constant, Expression, ExpressionError, Fault, Function, Join, Node, Sign, Values};

/// The name of continuous time.
pub const CONTINUOUS_TIME: &str = "t";

/// A formula whose only unknown is t.
pub(crate) enum Signal {
    Number(f64),
    Time,
    Sum(Vec<Signal>),
    Product(Vec<Signal>),
    Power(Box<[Signal; 2]>),
    Remainder(Box<[Signal; 2]>),
    Call(Unary, Box<Signal>),
}

#[derive(Clone, Copy)]
pub(crate) enum Unary {
    Reciprocal,
    Sqrt,
    Exp,
    Ln,
    Sin,
    Cos,
    Abs,
    Step,
}

impl Signal {
    pub(crate) fn new(expression: &Expression, values: &Values) -> Result<Self, ExpressionError> {
        let here = |fault: Fault| fault.at(expression.span.clone());
        let of = |part: &Expression| Self::new(part, values);
        let negated = |part: Self| Self::Product(vec![Self::Number(-1.0), part]);
        let call = |function, part: Self| Self::Call(function, Box::new(part));
        Ok(match &expression.node {
            Node::Number { value, .. } => Self::Number(to_f64(value)),
            Node::Name(name) if name == CONTINUOUS_TIME => Self::Time,
            Node::Name(name) => {
                let value =
                    values.get(name).ok_or_else(|| here(Fault::UnknownName(name.clone())))?;
                Self::Number(to_f64(value))
            }
            Node::Constant(Constant::Pi) => Self::Number(PI),
            Node::Constant(Constant::E) => Self::Number(E),
            Node::Group(inner) => of(inner)?,
            Node::Negation(inner) => negated(of(inner)?),
            Node::Sum(terms) => {
                let term = |(sign, term): &(Sign, Expression)| {
                    of(term).map(|it| if *sign == Sign::Plus { it } else { negated(it) })
                };
                Self::Sum(terms.iter().map(term).collect::<Result<_, _>>()?)
            }
            Node::Product(factors) => {
                let factor = |(join, factor): &(Join, Expression)| {
                    of(factor).map(|it| {
                        if *join == Join::Over { call(Unary::Reciprocal, it) } else { it }
                    })
                };
                Self::Product(factors.iter().map(factor).collect::<Result<_, _>>()?)
            }
            Node::Power(base, exponent) => Self::Power(Box::new([of(base)?, of(exponent)?])),
            Node::Call(function, arguments) => {
                let argument = |index: usize| {
                    of(arguments.get(index).ok_or_else(|| here(Fault::Arguments(*function)))?)
                };
                match function {
                    Function::Sqrt => call(Unary::Sqrt, argument(0)?),
                    Function::Exp => call(Unary::Exp, argument(0)?),
                    Function::Ln => call(Unary::Ln, argument(0)?),
                    Function::Sin => call(Unary::Sin, argument(0)?),
                    Function::Cos => call(Unary::Cos, argument(0)?),
                    Function::Abs => call(Unary::Abs, argument(0)?),
                    Function::Step => call(Unary::Step, argument(0)?),
                    Function::Mod => Self::Remainder(Box::new([argument(0)?, argument(1)?])),
                    Function::Cycle => return Err(here(Fault::CycleWithoutTime)),
                }
            }
        })
    }

    /// Not finite where the formula has no value.
    pub(crate) fn value(&self, time: f64) -> f64 {
        let both = |pair: &[Self; 2]| pair.each_ref().map(|part| part.value(time));
        match self {
            Self::Number(value) => *value,
            Self::Time => time,
            Self::Sum(terms) => terms.iter().map(|term| term.value(time)).sum(),
            Self::Product(factors) => factors.iter().map(|factor| factor.value(time)).product(),
            Self::Power(pair) => {
                let [base, exponent] = both(pair);
                libm::pow(base, exponent)
            }
            Self::Remainder(pair) => {
                let [dividend, divisor] = both(pair);
                dividend - divisor * (dividend / divisor).floor()
            }
            Self::Call(function, argument) => function.value(argument.value(time)),
        }
    }
}

impl Unary {
    fn value(self, x: f64) -> f64 {
        match self {
            _ if !x.is_finite() => f64::NAN,
            Self::Reciprocal => 1.0 / x,
            Self::Sqrt => x.sqrt(),
            Self::Exp => libm::exp(x),
            Self::Ln => libm::log(x),
            Self::Sin => libm::sin(x),
            Self::Cos => libm::cos(x),
            Self::Abs => x.abs(),
            Self::Step => f64::from(x >= 0.0),
        }
    }
}

impl Expression {
    /// The same expression with a number in place of t.
    pub(crate) fn at_time(&self, time: &Rational) -> Self {
        let inner = |part: &Self| Box::new(part.at_time(time));
        let node = match &self.node {
            Node::Name(name) if name == CONTINUOUS_TIME => {
                Node::Number { value: time.clone(), text: String::new() }
            }
            leaf @ (Node::Number { .. } | Node::Name(_) | Node::Constant(_)) => leaf.clone(),
            Node::Group(part) => Node::Group(inner(part)),
            Node::Negation(part) => Node::Negation(inner(part)),
            Node::Sum(terms) => {
                Node::Sum(terms.iter().map(|(sign, it)| (*sign, it.at_time(time))).collect())
            }
            Node::Product(factors) => {
                Node::Product(factors.iter().map(|(join, it)| (*join, it.at_time(time))).collect())
            }
            Node::Power(base, exponent) => Node::Power(inner(base), inner(exponent)),
            Node::Call(function, arguments) => {
                Node::Call(*function, arguments.iter().map(|it| it.at_time(time)).collect())
            }
        };
        Self { node, span: self.span.clone() }
    }
}
