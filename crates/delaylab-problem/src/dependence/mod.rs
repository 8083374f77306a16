//! Entries as functions of one parameter, while the other free ones stay put.

mod evaluation;
mod shapes;

use std::collections::{BTreeMap, BTreeSet};

use delaylab::algebra::{Bivariate, Polynomial, Quotient, Rational};
use delaylab::ranges::Parametric;
use delaylab::{Budget, OutOfBudget};

use crate::expression::{Expression, Node, Scope, parse};
use crate::problem::{Entry, System};
use crate::{Problem, parameter_scope};

/// For reading one entry, and for each of its bytes.
const PARSE_WORK: f64 = 300.0;

/// How the entries of a problem depend on one parameter.
///
/// A value is a [`Quotient`] whose w is that parameter, and whose s is the z or s of a transfer function.
pub struct Dependence {
    scope: Scope,
    is_transfer: bool,
    /// The parameter and those that follow it. `None` for one that is not a rational function of it.
    followers: BTreeMap<String, Option<Quotient>>,
    /// Whether one of those is defined with an irrational number.
    has_rounded_follower: bool,
    /// What the evaluations so far have met.
    pub notes: Notes,
}

/// What an evaluation meets on its way.
#[derive(Default)]
pub struct Notes {
    /// What the parameter must satisfy, or the problem is refused.
    pub restrictions: Vec<(Parametric, Rule)>,
    /// Whether the problem may be refused at other values too.
    pub has_unknown_restrictions: bool,
    /// Where one of these vanishes, an entry that is not a rational function changes its character.
    pub landmarks: Vec<Parametric>,
    /// Whether an irrational constant was rounded.
    pub is_rounded: bool,
}

/// What a divisor, or the argument of a function, must be.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    NonZero,
    NonNegative,
    Positive,
}

impl Dependence {
    /// For a free parameter of a problem that passes its check.
    pub fn new(problem: &Problem, name: &str, budget: &Budget) -> Result<Self, OutOfBudget> {
        let parameter = Bivariate::in_w(Polynomial::new(vec![Rational::ZERO, Rational::ONE]));
        let mut dependence = Self {
            scope: parameter_scope(problem),
            is_transfer: matches!(problem.system, System::Transfer(_)),
            followers: BTreeMap::from([(name.to_owned(), Some(parameter.into()))]),
            has_rounded_follower: false,
            notes: Notes::default(),
        };
        let mut waiting = Vec::new();
        for (other, parameter) in problem.parameters.iter().filter(|(other, _)| *other != name) {
            waiting.extend(dependence.parse(&parameter.value, budget)?.map(|it| (other, it)));
        }
        // Each round settles those whose definitions wait for no other.
        while !waiting.is_empty() {
            budget.spend(PARSE_WORK * waiting.len() as f64)?;
            let open: BTreeSet<&str> = waiting.iter().map(|(other, _)| other.as_str()).collect();
            let (ready, later): (Vec<_>, _) = (waiting.into_iter())
                .partition(|(_, it)| it.names().iter().all(|used| !open.contains(used)));
            for (other, definition) in ready {
                if dependence.occurs_in(&definition) {
                    let value = dependence.value(&definition, None, budget)?;
                    dependence.followers.insert(other.clone(), value);
                }
            }
            waiting = later;
        }
        dependence.has_rounded_follower = dependence.notes.is_rounded;
        Ok(dependence)
    }

    /// `None` for an entry that cannot be read.
    pub fn parse(&self, entry: &Entry, budget: &Budget) -> Result<Option<Expression>, OutOfBudget> {
        budget.spend(PARSE_WORK * (entry.0.len() + 1) as f64)?;
        Ok(parse(&entry.0, &|name| self.scope.values().contains_key(name)).ok())
    }

    /// Whether the parameter occurs in an expression, by itself or through another.
    pub fn occurs_in(&self, expression: &Expression) -> bool {
        mentions(expression, &|name| self.followers.contains_key(name))
    }

    /// Whether z, s or w occurs in an entry of T.
    fn has_variable(&self, expression: &Expression) -> bool {
        self.is_transfer && mentions(expression, &|name| matches!(name, "z" | "s" | "w"))
    }
}

fn mentions(expression: &Expression, is_meant: &dyn Fn(&str) -> bool) -> bool {
    match &expression.node {
        Node::Name(name) => is_meant(name),
        _ => expression.parts().into_iter().any(|part| mentions(part, is_meant)),
    }
}
