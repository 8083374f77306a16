//! Entries as functions of a chart's two coordinates, in floating point.

use std::collections::BTreeMap;

use delaylab::algebra::to_f64;
use delaylab_problem::expression::{Expression, Function, Join, Node, Scope, Sign, parse};
use delaylab_problem::problem::Entry;
use delaylab_problem::{Problem, parameter_scope};

/// A longer chain of parameters that are defined by one another is left to the exact evaluation.
const LONGEST_CHAIN: usize = 16;

pub(super) enum Formula {
    Constant(f64),
    /// By its index: the two coordinates, and then the parameters that follow them.
    Variable(usize),
    Unary(fn(f64) -> f64, Box<Self>),
    /// Operations that are applied from the left, to a first value.
    Chain(Box<Self>, Vec<(Operation, Self)>),
}

type Operation = fn(f64, f64) -> f64;

impl Formula {
    /// It is not finite where the entry has no value.
    pub fn at(&self, variables: &[f64]) -> f64 {
        match self {
            Self::Constant(value) => *value,
            Self::Variable(index) => variables[*index],
            Self::Unary(function, argument) => function(argument.at(variables)),
            Self::Chain(first, rest) => rest
                .iter()
                .fold(first.at(variables), |value, (apply, next)| apply(value, next.at(variables))),
        }
    }
}

/// Turns entries into formulas. Whatever does not move with the coordinates is evaluated exactly, once.
pub(super) struct Compiler<'a> {
    problem: &'a Problem,
    scope: Scope,
    /// The index of each parameter that moves, and `None` for one that stays put.
    indices: BTreeMap<String, Option<usize>>,
    /// The variables after the two coordinates, each in terms of earlier ones.
    pub followers: Vec<Formula>,
    depth: usize,
}

impl<'a> Compiler<'a> {
    pub fn new(problem: &'a Problem, axes: &[String; 2]) -> Self {
        let indices = axes.iter().cloned().zip([Some(0), Some(1)]).collect();
        Self { problem, scope: parameter_scope(problem), indices, followers: Vec::new(), depth: 0 }
    }

    /// `None` for an entry that depends on time, or that floats cannot hold.
    pub fn entry(&mut self, entry: &Entry) -> Option<Formula> {
        let expression =
            parse(&entry.0, &|name| self.problem.parameters.contains_key(name)).ok()?;
        self.formula(&expression)
    }

    /// The order or τ, which may be a coordinate itself.
    pub fn setting(&mut self, name: &str, entry: &Entry) -> Option<Formula> {
        match self.indices.get(name) {
            Some(&Some(index)) => Some(Formula::Variable(index)),
            Some(None) | None => self.entry(entry),
        }
    }

    fn index(&mut self, name: &str) -> Option<Option<usize>> {
        if let Some(&index) = self.indices.get(name) {
            return Some(index);
        }
        let definition =
            &self.problem.parameters.get(name).filter(|_| self.depth < LONGEST_CHAIN)?;
        self.depth += 1;
        let formula = self.entry(&definition.value);
        self.depth -= 1;
        let moving = Some(formula?).filter(|formula| !matches!(formula, Formula::Constant(_)));
        let index = moving.is_some().then_some(2 + self.followers.len());
        self.followers.extend(moving);
        self.indices.insert(name.to_owned(), index);
        Some(index)
    }

    fn formula(&mut self, expression: &Expression) -> Option<Formula> {
        let mut moves = false;
        for name in expression.names() {
            moves |= self.index(name)?.is_some();
        }
        if !moves {
            let exact = self.scope.value(expression).ok()?.value;
            let value = to_f64(&exact);
            return (value.is_normal() || exact.is_zero()).then_some(Formula::Constant(value));
        }
        match &expression.node {
            Node::Name(name) => self.index(name)?.map(Formula::Variable),
            Node::Group(inner) => self.formula(inner),
            Node::Negation(inner) => self.unary(|x| -x, inner),
            Node::Sum(terms) => self.chain(terms.iter().map(|(sign, term)| match sign {
                Sign::Plus => ((|a, b| a + b) as Operation, term),
                Sign::Minus => ((|a, b| a - b) as Operation, term),
            })),
            Node::Product(factors) => self.chain(factors.iter().map(|(join, factor)| match join {
                Join::Beside | Join::Times => ((|a, b| a * b) as Operation, factor),
                Join::Over => ((|a, b| a / b) as Operation, factor),
            })),
            Node::Power(base, exponent) => {
                self.chain([&**base, exponent].map(|part| (libm::pow as Operation, part)))
            }
            Node::Call(function, arguments) => self.call(*function, arguments),
            Node::Number { .. } | Node::Constant(_) | _ => None,
        }
    }

    fn call(&mut self, function: Function, arguments: &[Expression]) -> Option<Formula> {
        let modulo: Operation = |a, b| a - b * (a / b).floor();
        let function = match function {
            Function::Sqrt => f64::sqrt,
            Function::Exp => libm::exp,
            Function::Ln => libm::log,
            Function::Sin => libm::sin,
            Function::Cos => libm::cos,
            Function::Abs => f64::abs,
            Function::Step => |x: f64| if x.is_nan() { x } else { f64::from(x >= 0.0) },
            Function::Mod => return self.chain(arguments.iter().map(|part| (modulo, part))),
            Function::Cycle | _ => return None,
        };
        self.unary(function, arguments.first()?)
    }

    fn unary(&mut self, function: fn(f64) -> f64, argument: &Expression) -> Option<Formula> {
        Some(Formula::Unary(function, Box::new(self.formula(argument)?)))
    }

    /// The first part's operation is not used.
    fn chain<'e>(
        &mut self,
        parts: impl IntoIterator<Item = (Operation, &'e Expression)>,
    ) -> Option<Formula> {
        let mut parts = parts.into_iter().map(|(apply, part)| Some((apply, self.formula(part)?)));
        let (_, first) = parts.next()??;
        Some(Formula::Chain(Box::new(first), parts.collect::<Option<_>>()?))
    }
}
