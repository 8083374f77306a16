//! How a formula in k behaves for large k.

use dashu_base::Abs;
use delaylab::algebra::Rational;
use delaylab::stability::Behaviour;

use super::exact::{power, within_limit};
use super::{Expression, Function, Join, Node, Sign, Values};

/// The modulus is at most a multiple of k^degree · ratio^k, and if `is_tight` at least one too.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Growth {
    ratio: Rational,
    degree: Rational,
    is_tight: bool,
}

impl Growth {
    fn tight(ratio: Rational, degree: i32) -> Self {
        Self { ratio, degree: degree.into(), is_tight: true }
    }

    fn at_most_constant() -> Self {
        Self { is_tight: false, ..Self::tight(Rational::ONE, 0) }
    }

    fn raised(&self, exponent: &Rational) -> Option<Self> {
        let ratio =
            if self.ratio.is_one() { Rational::ONE } else { power(&self.ratio, exponent).ok()? };
        let degree = within_limit(&self.degree * exponent).ok()?;
        let is_tight = self.is_tight;
        (is_tight || *exponent >= Rational::ZERO).then_some(Self { ratio, degree, is_tight })
    }

    fn times(&self, other: &Self) -> Option<Self> {
        Some(Self {
            ratio: within_limit(&self.ratio * &other.ratio).ok()?,
            degree: within_limit(&self.degree + &other.degree).ok()?,
            is_tight: self.is_tight && other.is_tight,
        })
    }

    /// Terms of one order may cancel.
    fn plus(self, other: Self) -> Self {
        let may_cancel = self.ratio == other.ratio && self.degree == other.degree;
        let larger = self.max(other);
        Self { is_tight: larger.is_tight && !may_cancel, ..larger }
    }
}

impl Expression {
    /// Whether the value dies out, stays bounded or grows, where the form of the formula shows that.
    pub(super) fn behaviour(&self, values: &Values) -> Option<Behaviour> {
        use std::cmp::Ordering::{Equal, Greater, Less};
        let growth = self.growth(values)?;
        match (growth.ratio.cmp(&Rational::ONE), growth.degree.cmp(&Rational::ZERO)) {
            (Less, _) | (Equal, Less) => Some(Behaviour::Decays),
            _ if !growth.is_tight => None,
            (Equal, Equal) => Some(Behaviour::Bounded),
            (Equal, _) => Some(Behaviour::GrowsPolynomially),
            (Greater, _) => Some(Behaviour::Grows),
        }
    }

    fn growth(&self, values: &Values) -> Option<Growth> {
        if let Some(constant) = self.constant(values) {
            return Some(Growth::tight(u8::from(!constant.is_zero()).into(), 0));
        }
        match &self.node {
            Node::Number { .. } | Node::Name(_) => Some(Growth::tight(Rational::ONE, 1)),
            Node::Constant(_) => Some(Growth::tight(Rational::ONE, 0)),
            Node::Call(function, arguments) => call_growth(*function, arguments, values),
            Node::Group(inner) | Node::Negation(inner) => inner.growth(values),
            Node::Sum(terms) => {
                terms.iter().try_fold(Growth::tight(Rational::ZERO, 0), |sum, (_, term)| {
                    Some(sum.plus(term.growth(values)?))
                })
            }
            Node::Product(factors) => factors.iter().try_fold(
                Growth::tight(Rational::ONE, 0),
                |product, (join, factor)| {
                    let exponent =
                        if *join == Join::Over { Rational::NEG_ONE } else { Rational::ONE };
                    product.times(&factor.growth(values)?.raised(&exponent)?)
                },
            ),
            Node::Power(base, exponent) => match exponent.constant(values) {
                Some(exponent) => base.growth(values)?.raised(&exponent),
                None => {
                    let base = base.constant(values).filter(|base| !base.is_zero())?;
                    Growth::tight(base.abs(), 0).raised(&exponent.slope(values)?)
                }
            },
        }
    }

    fn constant(&self, values: &Values) -> Option<Rational> {
        if self.has_time() { None } else { self.value(values).ok() }
    }

    /// The a of a formula that is a·k + b.
    fn slope(&self, values: &Values) -> Option<Rational> {
        if !self.has_time() {
            return Some(Rational::ZERO);
        }
        match &self.node {
            Node::Number { .. } | Node::Name(_) => Some(Rational::ONE),
            Node::Group(inner) => inner.slope(values),
            Node::Negation(inner) => Some(-inner.slope(values)?),
            Node::Sum(terms) => terms.iter().try_fold(Rational::ZERO, |sum, (sign, term)| {
                let slope = term.slope(values)?;
                Some(if *sign == Sign::Plus { sum + slope } else { sum - slope })
            }),
            Node::Product(factors) => match &factors[..] {
                [(_, factor), (Join::Beside | Join::Times, rest)] => {
                    Some(factor.constant(values)? * rest.slope(values)?)
                }
                _ => None,
            },
            Node::Power(..) | Node::Constant(_) | Node::Call(..) => None,
        }
    }
}

fn call_growth(function: Function, arguments: &[Expression], values: &Values) -> Option<Growth> {
    let growth = |index: usize| arguments.get(index)?.growth(values);
    let at_most = |growth: Growth| Growth { is_tight: false, ..growth };
    match function {
        Function::Sin | Function::Cos | Function::Step => Some(Growth::at_most_constant()),
        Function::Abs => growth(0),
        Function::Sqrt => growth(0)?.raised(&(Rational::ONE / Rational::from(2))),
        Function::Mod => growth(1).map(at_most),
        Function::Cycle => (0..arguments.len())
            .map(growth)
            .collect::<Option<Vec<_>>>()?
            .into_iter()
            .max()
            .map(at_most),
        Function::Exp | Function::Ln => None,
    }
}
