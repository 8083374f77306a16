//! Rewrites a formula in k with fractions for its irrational constants, so that the proofs about
//! rational formulas apply to it: `sqrt(2) exp(-k)` becomes `1.41… · 0.367…^k`.

use delaylab::algebra::Rational;

use super::exact::Meter;
use super::scope::Scope;
use super::{Expression, Function, Join, Node, TIME};

pub(super) struct Folder<'a> {
    pub scope: &'a Scope,
    pub meter: &'a Meter,
    /// Whether rounded values may be put in. Without them the result is exactly the same formula.
    pub may_round: bool,
}

impl Folder<'_> {
    pub fn fold(&self, expression: &Expression) -> Expression {
        let simpler = match &expression.node {
            Node::Number { .. } => None,
            _ if !expression.has_time() => self.value(expression, None).map(number),
            Node::Call(Function::Exp, arguments) if arguments.iter().all(is_linear) => {
                self.geometric(expression)
            }
            Node::Power(base, exponent) if !base.has_time() && is_linear(exponent) => {
                self.geometric(expression)
            }
            _ => None,
        };
        let node = simpler.unwrap_or_else(|| expression.node.map_parts(&|part| self.fold(part)));
        Expression { node, span: expression.span.clone() }
    }

    pub fn value(&self, expression: &Expression, time: Option<i64>) -> Option<Rational> {
        let found = self.scope.value_at(expression, time, self.meter).ok()?;
        (self.may_round || !found.is_rounded).then_some(found.value)
    }

    /// f(0) · (f(1)/f(0))^k, for an f whose exponent is linear in k.
    fn geometric(&self, expression: &Expression) -> Option<Node> {
        let first = self.value(expression, Some(0)).filter(|first| !first.is_zero())?;
        let ratio = self.value(expression, Some(1)).filter(|next| !next.is_zero())? / &first;
        let part = |node| Expression { node, span: expression.span.clone() };
        let time = part(Node::Name(TIME.to_owned()));
        let power = Node::Power(Box::new(part(number(ratio))), Box::new(time));
        Some(Node::Product(vec![(Join::Beside, part(number(first))), (Join::Times, part(power))]))
    }
}

pub(super) fn number(value: Rational) -> Node {
    let unsigned = |value: Rational| Node::Number { text: value.to_string(), value };
    if value < Rational::ZERO {
        Node::Negation(Box::new(Expression { node: unsigned(-value), span: 0..0 }))
    } else {
        unsigned(value)
    }
}

/// Whether it has the form a·k + b.
fn is_linear(expression: &Expression) -> bool {
    match &expression.node {
        Node::Name(_) | Node::Group(_) | Node::Negation(_) | Node::Sum(_) => {
            expression.parts().into_iter().all(is_linear)
        }
        Node::Product(factors) => {
            let mut varying = factors.iter().filter(|(_, factor)| factor.has_time());
            varying.next().is_none_or(|(join, factor)| *join != Join::Over && is_linear(factor))
                && varying.next().is_none()
        }
        Node::Number { .. } | Node::Constant(_) | Node::Power(..) | Node::Call(..) => {
            !expression.has_time()
        }
    }
}
