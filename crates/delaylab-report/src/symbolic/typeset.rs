//! A formula of the report as TeX, or as plain text for a reader.

use delaylab::algebra::Rational;
use delaylab_problem::expression::{Expression, Join, Node, Sign, parse};

use crate::document::{Writer, expression_tex, subscript};
use crate::number::Number;

impl Writer<'_> {
    pub(super) fn parsed_formula(&self, text: &str) -> Option<Expression> {
        let symbolic = self.report.symbolic.as_ref()?;
        let is_letter = |name: &str| {
            self.problem.parameters.contains_key(name)
                || symbolic.variables.iter().chain(&symbolic.order).any(|it| it == name)
        };
        parse(text, &is_letter).ok()
    }

    /// With factors side by side, and coefficients as the problem writes its numbers.
    pub(super) fn formula_tex(&self, text: &str) -> String {
        self.parsed_formula(text).map_or(r"\text{(a formula)}".to_owned(), |it| self.typeset(&it))
    }

    pub(super) fn typeset(&self, expression: &Expression) -> String {
        if let Node::Sum(terms) = &expression.node {
            let term = |(index, (sign, term)): (usize, &(Sign, Expression))| {
                let sign = if index == 0 {
                    ""
                } else if *sign == Sign::Plus {
                    " + "
                } else {
                    " - "
                };
                format!("{sign}{}", self.typeset(term))
            };
            terms.iter().enumerate().map(term).collect()
        } else if let Node::Product(factors) = &expression.node {
            self.product(factors)
        } else if let Node::Group(inner) = &expression.node {
            let inner = self.typeset(inner);
            if inner.contains(r"\frac") {
                format!(r"\left({inner}\right)")
            } else {
                format!("({inner})")
            }
        } else if let Node::Negation(inner) = &expression.node {
            format!("-{}", self.typeset(inner))
        } else if let Node::Number { value, .. } = &expression.node {
            self.number(&Number::from(value))
        } else {
            expression_tex(expression)
        }
    }

    /// Without the parentheses that a fraction bar makes needless.
    pub(super) fn bare(&self, expression: &Expression) -> String {
        if let Node::Group(inner) = &expression.node {
            self.typeset(inner)
        } else {
            self.typeset(expression)
        }
    }

    fn product(&self, factors: &[(Join, Expression)]) -> String {
        let Some(bar) = factors.iter().position(|(join, _)| *join == Join::Over) else {
            return beside(factors.iter().map(|(_, factor)| self.typeset(factor)));
        };
        let (top, bottom, rest) = (&factors[..bar], &factors[bar].1, &factors[bar + 1..]);
        let number = |part: &Expression| {
            part.value(&Default::default()).ok().filter(|_| part.span.len() <= 40)
        };
        let quotient = match top {
            [(_, top)] => match number(top).zip(number(bottom)).filter(|it| !it.1.is_zero()) {
                Some((top, bottom)) => self.number(&Number::from(&(top / bottom))),
                None => fraction(
                    &self.bare(top),
                    &self.bare(bottom),
                    matches!(top.node, Node::Negation(_)),
                ),
            },
            _ => fraction(&self.product(top), &self.bare(bottom), true),
        };
        beside([quotient].into_iter().chain((!rest.is_empty()).then(|| self.product(rest))))
    }

    /// With subscripts and the signs of print: a₁·b − 0.5.
    pub(super) fn formula_text(&self, text: &str) -> String {
        if let Ok(value) = text.parse::<Rational>() {
            return self.notation().text(&Number::from(&value));
        }
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let word = |piece: &str| {
            let name = piece.trim_end_matches(|c| !is_in_word(c));
            let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
            let index = name[stem.len()..]
                .parse()
                .ok()
                .filter(|it: &usize| it.to_string() == name[stem.len()..]);
            match index.filter(|_| !stem.is_empty()) {
                Some(index) => format!(
                    "{}{}{}",
                    stem.trim_end_matches('_'),
                    subscript(index),
                    &piece[name.len()..]
                ),
                None => piece.to_owned(),
            }
        };
        let words: String = text.split_inclusive(|c| !is_in_word(c)).map(word).collect();
        raised(&words).replace('*', "·").replace('-', "−")
    }
}

/// With whole exponents as superscripts.
fn raised(text: &str) -> String {
    let superscript = |digit: u8| "⁰¹²³⁴⁵⁶⁷⁸⁹".chars().nth(usize::from(digit - b'0'));
    let after_caret = |piece: &str| match piece.bytes().take_while(u8::is_ascii_digit).count() {
        0 => format!("^{piece}"),
        digits => {
            piece[..digits].bytes().filter_map(superscript).chain(piece[digits..].chars()).collect()
        }
    };
    let mut pieces = text.split('^');
    pieces.next().map(str::to_owned).into_iter().chain(pieces.map(after_caret)).collect()
}

/// The sign of a numerator that is one term goes in front.
fn fraction(top: &str, bottom: &str, is_one_term: bool) -> String {
    let (sign, top) =
        top.strip_prefix('-').filter(|_| is_one_term).map_or(("", top), |size| ("-", size));
    format!(r"{sign}\frac{{{top}}}{{{bottom}}}")
}

/// A thin space keeps a name of several letters apart from its neighbours.
fn beside(factors: impl Iterator<Item = String>) -> String {
    let factors: Vec<_> = factors.collect();
    let mut product = String::new();
    for (index, factor) in factors.iter().enumerate() {
        product += match index.checked_sub(1).map(|before| &factors[before]) {
            None => "",
            Some(_) if factor.starts_with(|c: char| c.is_ascii_digit()) => r" \cdot ",
            Some(before) if [before, factor].iter().any(|it| it.contains(r"\mathit")) => r"\,",
            Some(_) => " ",
        };
        product += factor;
    }
    product
}
