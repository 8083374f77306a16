//! Dead times written with exp, and the unit of which they are all whole multiples.

use dashu_base::{Abs, Gcd};
use delaylab::algebra::{Integer, Rational};

use super::cells::Cells;
use crate::expression::{Constant, Evaluated, Expression, ExpressionError, Function, Join, Node};

pub(super) const VARIABLES: [&str; 3] = ["z", "s", "w"];

pub(super) fn has_variable(expression: &Expression) -> bool {
    expression.names().iter().any(|name| VARIABLES.contains(name))
}

/// The x of exp(x) or e^x.
pub(crate) fn exponent(expression: &Expression) -> Option<&Expression> {
    match &expression.node {
        Node::Call(Function::Exp, arguments) => arguments.first(),
        Node::Power(base, exponent) if is_e(base) => Some(exponent),
        _ => None,
    }
}

fn is_e(base: &Expression) -> bool {
    match &base.node {
        Node::Group(inner) => is_e(inner),
        node => *node == Node::Constant(Constant::E),
    }
}

/// The factor e^(a − Ls). Its parts are expressions, so that irrational ones can be compared before they are rounded.
pub(super) struct Exponential {
    /// e^a
    pub gain: Expression,
    /// L
    pub dead_time: Expression,
}

impl Exponential {
    /// `None` unless the exponent is of the first degree in s, and free of z and w.
    pub fn new(exponent: &Expression) -> Option<Self> {
        let (offset, slope) = (coefficient(exponent, 0)?, coefficient(exponent, 1)?);
        Some(Self {
            gain: in_place_of(exponent, Node::Call(Function::Exp, vec![offset])),
            dead_time: in_place_of(exponent, Node::Negation(Box::new(slope))),
        })
    }
}

/// The coefficient of s⁰ or s¹ in an expression of the first degree.
fn coefficient(expression: &Expression, power: u8) -> Option<Expression> {
    let number = |value: u8| Node::Number { value: value.into(), text: value.to_string() };
    let node = match &expression.node {
        node if !has_variable(expression) && power == 0 => node.clone(),
        _ if !has_variable(expression) => number(0),
        Node::Name(name) if name == "s" => number(power),
        Node::Group(inner) => return coefficient(inner, power),
        Node::Negation(inner) => Node::Negation(Box::new(coefficient(inner, power)?)),
        Node::Sum(terms) => {
            let terms = terms.iter().map(|(sign, term)| Some((*sign, coefficient(term, power)?)));
            Node::Sum(terms.collect::<Option<_>>()?)
        }
        Node::Product(factors) => {
            let mut factors = factors.clone();
            let mut in_s = factors.iter_mut().filter(|(_, factor)| has_variable(factor));
            let (Some((Join::Beside | Join::Times, factor)), None) = (in_s.next(), in_s.next())
            else {
                return None;
            };
            *factor = coefficient(factor, power)?;
            Node::Product(factors)
        }
        _ => return None,
    };
    Some(in_place_of(expression, node))
}

fn in_place_of(expression: &Expression, node: Node) -> Expression {
    Expression { node, span: expression.span.clone() }
}

/// Adds the L of each factor e^(a − Ls) in an entry.
pub(super) fn collect(expression: &Expression, dead_times: &mut Vec<Expression>) {
    match exponent(expression).filter(|exponent| has_variable(exponent)) {
        Some(exponent) => dead_times.extend(Exponential::new(exponent).map(|it| it.dead_time)),
        None => expression.parts().into_iter().for_each(|part| collect(part, dead_times)),
    }
}

/// Whether it holds `e^-2s`, which is (e^−2)·s and was probably meant as a dead time.
pub(super) fn lacks_parentheses(expression: &Expression) -> bool {
    fn bare_exponent(factor: &Expression) -> Option<&Expression> {
        match &factor.node {
            Node::Negation(inner) => bare_exponent(inner),
            Node::Power(base, exponent) if is_e(base) => match &exponent.node {
                Node::Negation(inner) if !matches!(inner.node, Node::Group(_)) => Some(inner),
                _ => None,
            },
            _ => None,
        }
    }
    let is_split = |pair: &[(Join, Expression)]| {
        let [(_, power), (Join::Beside, next)] = pair else { return false };
        let touches = power.span.end == next.span.start && matches!(next.node, Node::Name(_));
        touches && bare_exponent(power).is_some_and(|it| has_variable(it) != has_variable(next))
    };
    matches!(&expression.node, Node::Product(factors) if factors.windows(2).any(is_split))
        || expression.parts().into_iter().any(lacks_parentheses)
}

/// The greatest common divisor of some dead times.
///
/// It is held as a fraction of one of them, so that π and 2π have the unit π however each is rounded.
pub(super) struct Unit {
    pub value: Rational,
    reference: Expression,
    fraction: Rational,
}

impl Unit {
    /// `None` when all are zero. Those that are at fault, or no fraction of the first, are passed over.
    pub fn of(dead_times: &[Expression], cells: &Cells) -> Option<Self> {
        let (reference, value) = dead_times.iter().find_map(|time| {
            let value = cells.evaluate(time, None).ok()?.value;
            let modulus = in_place_of(time, Node::Call(Function::Abs, vec![time.clone()]));
            (!value.is_zero()).then(|| (modulus, value.abs()))
        })?;
        let mut unit = Self { value, reference, fraction: Rational::ONE };
        for time in dead_times {
            if let Ok(Some(count)) = unit.count(time, cells) {
                let parts = Rational::from(count.denominator().clone());
                unit.fraction /= &parts;
                unit.value /= parts;
            }
        }
        Some(unit)
    }

    /// How many units a time is. `None` when that is irrational.
    pub fn count(
        &self,
        time: &Expression,
        cells: &Cells,
    ) -> Result<Option<Rational>, ExpressionError> {
        let factors = vec![(Join::Beside, time.clone()), (Join::Over, self.reference.clone())];
        let Evaluated { value, is_rounded, .. } =
            cells.evaluate(&in_place_of(time, Node::Product(factors)), None)?;
        Ok((!is_rounded).then(|| value / &self.fraction))
    }
}

/// The greatest common divisor, which is 0 if all are.
pub(super) fn common_divisor(powers: impl Iterator<Item = usize>) -> usize {
    powers.filter(|&power| power > 0).reduce(Gcd::gcd).unwrap_or(0)
}

/// A time as a short text.
pub(super) fn shown(time: &Rational) -> String {
    let is_short = time.denominator() < &1000_u16.into() && *time < Integer::from(1_000_000).into();
    let float = delaylab::algebra::to_f64(time);
    match float.to_string() {
        decimal if decimal.len() <= 12 => decimal,
        _ if is_short => time.to_string(),
        _ => format!("about {float:.3e}"),
    }
}
