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
    Constant(Constant),
    /// A function and its arguments, of which there is one at least.
    Call(Function, Vec<Expression>),
}

impl Node {
    /// The same node, made of what `change` makes of its parts.
    pub(super) fn map_parts(&self, change: &dyn Fn(&Expression) -> Expression) -> Self {
        let boxed = |part: &Expression| Box::new(change(part));
        match self {
            Self::Number { .. } | Self::Name(_) | Self::Constant(_) => self.clone(),
            Self::Group(inner) => Self::Group(boxed(inner)),
            Self::Negation(inner) => Self::Negation(boxed(inner)),
            Self::Sum(terms) => {
                Self::Sum(terms.iter().map(|(sign, term)| (*sign, change(term))).collect())
            }
            Self::Product(factors) => {
                Self::Product(factors.iter().map(|(join, part)| (*join, change(part))).collect())
            }
            Self::Power(base, exponent) => Self::Power(boxed(base), boxed(exponent)),
            Self::Call(function, arguments) => {
                Self::Call(*function, arguments.iter().map(change).collect())
            }
        }
    }
}

/// A number that has a name, unless a parameter has taken it.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Constant {
    Pi,
    /// Euler's number.
    E,
}

/// A function that an entry may use, unless a parameter has taken its name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Function {
    Sqrt,
    Exp,
    Ln,
    /// In radians.
    Sin,
    Cos,
    Abs,
    /// mod(a, b) = a − b⌊a/b⌋.
    Mod,
    /// 0 for a negative argument, and else 1.
    Step,
    /// cycle(a, b, …) is a at k = 0, b at k = 1, and repeats, also before 0.
    Cycle,
}

impl Function {
    /// The name by which an entry calls it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sqrt => "sqrt",
            Self::Exp => "exp",
            Self::Ln => "ln",
            Self::Sin => "sin",
            Self::Cos => "cos",
            Self::Abs => "abs",
            Self::Mod => "mod",
            Self::Step => "step",
            Self::Cycle => "cycle",
        }
    }

    /// The function of this name, in any letter case.
    pub(super) fn named(word: &str) -> Option<Self> {
        use Function::{Abs, Cos, Cycle, Exp, Ln, Mod, Sin, Sqrt, Step};
        let all = [Sqrt, Exp, Ln, Sin, Cos, Abs, Mod, Step, Cycle];
        all.into_iter().find(|function| function.name().eq_ignore_ascii_case(word))
    }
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
    /// The names in it, each once, in the order in which they first appear. `cycle` counts as a use of k.
    pub fn names(&self) -> Vec<&str> {
        let mut names = Vec::new();
        self.collect_names(&mut names);
        let mut seen = BTreeSet::new();
        names.retain(|name| seen.insert(*name));
        names
    }

    fn collect_names<'a>(&'a self, names: &mut Vec<&'a str>) {
        match &self.node {
            Node::Name(name) => names.push(name),
            Node::Call(Function::Cycle, _) => names.push(TIME),
            _ => {}
        }
        self.parts().into_iter().for_each(|part| part.collect_names(names));
    }

    /// The terms, factors or arguments that it is directly made of.
    pub(crate) fn parts(&self) -> Vec<&Self> {
        match &self.node {
            Node::Number { .. } | Node::Name(_) | Node::Constant(_) => Vec::new(),
            Node::Group(inner) | Node::Negation(inner) => vec![inner],
            Node::Sum(terms) => terms.iter().map(|(_, term)| term).collect(),
            Node::Product(factors) => factors.iter().map(|(_, factor)| factor).collect(),
            Node::Power(base, exponent) => vec![base, exponent],
            Node::Call(_, arguments) => arguments.iter().collect(),
        }
    }

    /// Whether it uses k, by name or through `cycle`.
    pub(crate) fn has_time(&self) -> bool {
        match &self.node {
            Node::Name(name) => name == TIME,
            Node::Call(Function::Cycle, _) => true,
            _ => self.parts().into_iter().any(Self::has_time),
        }
    }
}
