//! Formulas as text in the syntax of an entry, in the order in which a textbook has their terms.

use std::cmp::Reverse;

use dashu_base::Abs;
use delaylab::algebra::Rational;
use delaylab::symbolic::{Factor, Formula, Monomial, Multivariate, VARIABLES};
use delaylab::{Budget, OutOfBudget};

use super::keys::{Comparison, Relation};

/// The text of each letter, by its number.
#[derive(Clone, Copy)]
pub(super) struct Alphabet<'a>(pub &'a [String]);

/// A term without its sign, and whether it is subtracted.
type Term = (bool, String);

fn sum(terms: impl IntoIterator<Item = Term>) -> String {
    let mut text = String::new();
    for (is_negative, term) in terms {
        text += match (text.is_empty(), is_negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        };
        text += &term;
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

fn product(factors: impl IntoIterator<Item = String>) -> String {
    let factors: Vec<_> = factors.into_iter().filter(|factor| factor != "1").collect();
    if factors.is_empty() { "1".to_owned() } else { factors.join("*") }
}

/// Whether one of these signs stands outside all parentheses.
fn has_outside(text: &str, signs: &str) -> bool {
    let mut depth = 0;
    text.chars().any(|character| {
        depth += i32::from(character == '(') - i32::from(character == ')');
        depth == 0 && signs.contains(character)
    })
}

fn enclosed_if(text: String, signs: &str) -> String {
    if has_outside(&text, signs) { format!("({text})") } else { text }
}

/// Fit to be a base or an exponent.
pub(super) fn enclosed(text: String) -> String {
    enclosed_if(text, "+-*/^")
}

fn is_all_negative(polynomial: &Multivariate) -> bool {
    polynomial.terms().all(|(_, factor)| *factor < Rational::ZERO)
}

impl Alphabet<'_> {
    fn power(self, letter: usize, power: u16) -> String {
        match power {
            0 => "1".to_owned(),
            1 => self.0[letter].clone(),
            _ => format!("{}^{power}", enclosed(self.0[letter].clone())),
        }
    }

    fn term(self, monomial: &Monomial, factor: &Rational) -> Term {
        let powers = monomial.iter().enumerate().map(|(letter, &power)| self.power(letter, power));
        (
            *factor < Rational::ZERO,
            product([factor.clone().abs().to_string()].into_iter().chain(powers)),
        )
    }

    /// By falling degree, but with a positive term in front if there is one: 1 − a.
    fn in_parameters(self, polynomial: &Multivariate) -> String {
        let mut terms: Vec<_> = polynomial.terms().collect();
        terms.sort_by_key(|(monomial, _)| {
            Reverse(monomial.iter().map(|&it| u32::from(it)).sum::<u32>())
        });
        let first_positive = terms.iter().position(|(_, factor)| **factor > Rational::ZERO);
        if let Some(index) = first_positive {
            terms[..=index].rotate_right(1);
        }
        sum(terms.into_iter().map(|(monomial, factor)| self.term(monomial, factor)))
    }

    /// By falling powers of the variables, each with its coefficient over `denominator`, which must be free of them.
    pub fn collected(
        self,
        polynomial: &Multivariate,
        denominator: &Multivariate,
        budget: &Budget,
    ) -> Result<String, OutOfBudget> {
        if polynomial.letters().first().is_none_or(|&letter| letter >= VARIABLES)
            && *denominator == Multivariate::one()
        {
            return Ok(self.in_parameters(polynomial));
        }
        let mut terms = Vec::new();
        for (power, in_w) in polynomial.by_powers(0).into_iter().rev() {
            for (lag, coefficient) in in_w.by_powers(1) {
                let powers = [self.power(0, power), self.power(1, lag)];
                let coefficient = Formula::new(&coefficient, denominator, budget)?;
                if let Some(last) = coefficient.as_polynomial().filter(|_| power + lag == 0) {
                    terms
                        .extend(last.terms().map(|(monomial, factor)| self.term(monomial, factor)));
                    continue;
                }
                let is_negative = is_all_negative(coefficient.numerator());
                let size = if is_negative { coefficient.negated() } else { coefficient };
                let factor = enclosed_if(self.formula(&size, budget)?, "+-");
                terms.push((is_negative, product([factor].into_iter().chain(powers))));
            }
        }
        Ok(sum(terms))
    }

    pub fn formula(self, formula: &Formula, budget: &Budget) -> Result<String, OutOfBudget> {
        let text = |it: &Multivariate| self.collected(it, &Multivariate::one(), budget);
        if let Some(polynomial) = formula.as_polynomial() {
            return text(polynomial);
        }
        let [top, bottom] = tidied(formula).map(|part| text(&part));
        Ok(format!("{}/{}", enclosed_if(top?, " /"), enclosed_if(bottom?, "+-*/")))
    }

    /// That a factor is zero or is not, with the terms on the sides where they are positive: a < 1 for 1 − a > 0.
    pub fn comparison(self, factor: &Factor, is_zero: bool) -> Comparison {
        let leads = |(monomial, factor): &(Monomial, Rational)| {
            !monomial.is_empty() && *factor > Rational::ZERO
        };
        let terms =
            |it: &Multivariate| it.terms().map(|(a, b)| (a.clone(), b.clone())).collect::<Vec<_>>();
        let is_flipped = !terms(&factor.polynomial).iter().any(leads);
        let polynomial =
            if is_flipped { factor.polynomial.negated() } else { factor.polynomial.clone() };
        let (left, right): (Vec<_>, Vec<_>) = terms(&polynomial).into_iter().partition(leads);
        let (left, right) = (Multivariate::from_iter(left), Multivariate::from_iter(right));
        let scale = Rational::ONE / left.leading();
        let relation = match (is_zero, factor.is_nonnegative, is_flipped) {
            (true, ..) => Relation::Equal,
            (false, false, _) => Relation::Unequal,
            (false, true, false) => Relation::Greater,
            (false, true, true) => Relation::Less,
        };
        Comparison {
            left: self.in_parameters(&left.scaled(&scale)),
            relation,
            right: self.in_parameters(&right.scaled(&-scale)),
        }
    }
}

/// The numerator and the denominator. A denominator in the parameters alone gets whole coefficients, and reads 1 − a.
fn tidied(formula: &Formula) -> [Multivariate; 2] {
    let parts = [formula.numerator(), formula.denominator()];
    if parts[1].letters().first().is_some_and(|&letter| letter < VARIABLES) {
        return parts.map(Multivariate::clone);
    }
    let factors = parts.iter().flat_map(|part| part.terms().map(|term| term.1));
    let whole = factors.fold(Rational::ONE, |scale, it| {
        Rational::from((it * &scale).denominator().clone()) * scale
    });
    let is_flipped =
        is_all_negative(parts[0]) && parts[1].terms().any(|term| *term.1 < Rational::ZERO);
    parts.map(|part| part.scaled(&if is_flipped { -&whole } else { whole.clone() }))
}
