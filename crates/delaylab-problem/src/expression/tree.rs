//! An entry as a syntax tree.

use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

use delaylab::algebra::Rational;

/// The values of named parameters.
pub type Values = BTreeMap<String, Rational>;

/// The name of time.
pub const TIME: &str = "k";

/// An entry or a part of one. Chains of sums and products are flat, so the tree is shallow.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Expression {
    pub node: Node,
    /// Where it stands in the entry, in bytes.
    pub span: Range<usize>,
}

/// What an expression is made of.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub enum Node {
    /// A number without a sign. Its `text` is in ASCII with a decimal point: `0.5`, `1e-280`, `5%`, or `1/2` for `½`.
    Number {
        value: Rational,
        text: String,
    },
    /// A parameter or a variable.
    Name(String),
    /// Parentheses, as typed.
    Group(Box<Expression>),
    Negation(Box<Expression>),
    /// Two terms or more. The first has [`Sign::Plus`].
    Sum(Vec<(Sign, Expression)>),
    /// Two factors or more, applied from the left. The first has [`Join::Beside`].
    Product(Vec<(Join, Expression)>),
    /// A base and its exponent.
    Power(Box<Expression>, Box<Expression>),
}

/// How a term enters a sum.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
}

/// How a factor enters a product.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Join {
    /// Multiplied without a sign, as in `2k`.
    Beside,
    Times,
    Over,
}

impl Expression {
    /// The names in it, each once, in the order in which they first appear.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.collect_names(&mut names);
        let mut seen = BTreeSet::new();
        names.retain(|name| seen.insert(*name));
        names
    }

    fn collect_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        match &self.node {
            Node::Number { .. } => {}
            Node::Name(name) => names.push(name),
            Node::Group(inner) | Node::Negation(inner) => inner.collect_names(names),
            Node::Sum(terms) => terms.iter().for_each(|(_, term)| term.collect_names(names)),
            Node::Product(factors) => factors.iter().for_each(|(_, f)| f.collect_names(names)),
            Node::Power(base, exponent) => {
                base.collect_names(names);
                exponent.collect_names(names);
            }
        }
    }
}
