//! A formula in k as a sum of multiples of its parts, so that entries made of the same parts are seen to be related.

use delaylab::algebra::Rational;

use super::exact::within_limit;
use super::tree::{Expression, Join, Node, Sign, Values};

/// Each part's factor and name. Equal parts have equal names, and the number 1 has the empty name.
type Terms = Vec<(Rational, String)>;

impl Expression {
    /// `2 sin(k) − 1` has the terms 2 × `sin(k)` and −1.
    pub(super) fn named_terms(&self, values: &Values) -> Option<Terms> {
        if !self.has_time() {
            return Some(vec![(self.value(values).ok()?, String::new())]);
        }
        match &self.node {
            Node::Group(inner) => inner.named_terms(values),
            Node::Negation(inner) => scaled(inner.named_terms(values)?, &Rational::NEG_ONE),
            Node::Sum(terms) => terms.iter().try_fold(Terms::new(), |mut all, (sign, term)| {
                let factor = if *sign == Sign::Plus { Rational::ONE } else { Rational::NEG_ONE };
                all.extend(scaled(term.named_terms(values)?, &factor)?);
                Some(all)
            }),
            Node::Product(factors) => product_terms(factors, values),
            Node::Number { .. }
            | Node::Name(_)
            | Node::Constant(_)
            | Node::Power(..)
            | Node::Call(..) => Some(vec![(Rational::ONE, self.name())]),
        }
    }

    /// A text that shows the whole tree, and not where its parts stand.
    fn name(&self) -> String {
        let head = match &self.node {
            Node::Number { value, .. } => value.to_string(),
            Node::Name(name) => format!("'{name}'"),
            Node::Constant(constant) => format!("{constant:?}"),
            Node::Group(inner) => return inner.name(),
            Node::Negation(_) => "-".to_owned(),
            Node::Sum(terms) => terms.iter().map(|(sign, _)| format!("{sign:?}")).collect(),
            Node::Product(factors) => factors.iter().map(|(join, _)| operator(*join)).collect(),
            Node::Power(..) => "^".to_owned(),
            Node::Call(function, _) => function.name().to_owned(),
        };
        let parts: Vec<_> = self.parts().into_iter().map(Self::name).collect();
        format!("{head}({})", parts.join(","))
    }
}

fn operator(join: Join) -> char {
    if join == Join::Over { '/' } else { '*' }
}

fn scaled(terms: Terms, factor: &Rational) -> Option<Terms> {
    terms.into_iter().map(|(own, name)| Some((within_limit(own * factor).ok()?, name))).collect()
}

/// The constant factors are taken out, and the order of the others does not matter.
fn product_terms(factors: &[(Join, Expression)], values: &Values) -> Option<Terms> {
    let (varying, constant): (Vec<_>, Vec<_>) =
        factors.iter().partition(|(_, factor)| factor.has_time());
    let mut product = Rational::ONE;
    for (join, factor) in constant {
        let value =
            factor.value(values).ok().filter(|value| *join != Join::Over || !value.is_zero())?;
        product = within_limit(if *join == Join::Over { product / value } else { product * value })
            .ok()?;
    }
    if let [(Join::Beside | Join::Times, only)] = varying[..] {
        return scaled(only.named_terms(values)?, &product);
    }
    let mut names: Vec<_> = varying
        .iter()
        .map(|(join, factor)| format!("{}[{}]", operator(*join), factor.name()))
        .collect();
    names.sort();
    Some(vec![(product, names.concat())])
}
