//! Whether an exact number is written as a fraction or as a decimal.

use std::collections::BTreeSet;

use delaylab_problem::Problem;
use delaylab_problem::problem::{Discrete, Entry, System};

use super::numerals::{self, LONGEST_SHOWN};
use super::tex;
use crate::model::matrices::named_matrices;
use crate::number::Number;
use crate::wording::as_decimal;

/// The reader's choice.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Style {
    /// Where the problem has decimals, a value whose decimal ends is written so, unless it was typed as a fraction.
    #[default]
    AsTyped,
    Fractions,
    /// Rounded where they have to be.
    Decimals,
}

impl From<bool> for Style {
    fn from(decimals: bool) -> Self {
        if decimals { Self::Decimals } else { Self::AsTyped }
    }
}

/// A style, and what it needs to know of one problem.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Notation {
    rounds: bool,
    prefers_decimals: bool,
    typed_fractions: BTreeSet<String>,
}

impl Notation {
    pub fn new<'a>(entries: impl Iterator<Item = &'a Entry>, style: Style) -> Self {
        let mut notation = Self { rounds: style == Style::Decimals, ..Self::default() };
        if style != Style::AsTyped {
            return notation;
        }
        for Entry(text) in entries {
            notation.prefers_decimals |= text.contains(['.', '%'])
                || (text.contains(',') && !text.contains('('))
                || text.contains("e-");
            if text.contains('/') {
                notation.typed_fractions.insert(text.replace([' ', '-', '−'], ""));
            }
        }
        notation
    }

    pub fn of(problem: &Problem, style: Style) -> Self {
        let mut grids: Vec<_> = named_matrices(&problem.system).iter().map(|it| it.grid).collect();
        grids.extend([&problem.initial.x, &problem.initial.u]);
        grids.extend(problem.input.as_ref().map(|input| &input.first));
        let later = problem.input.iter().flat_map(|input| input.then.iter().flatten());
        let order = if let System::Discrete(Discrete { order, .. }) = &problem.system {
            order.as_ref()
        } else {
            None
        };
        let target = problem.goal.iter().flat_map(|goal| goal.target.iter().flatten());
        let parameters = problem.parameters.values().map(|parameter| &parameter.value);
        let entries = grids.into_iter().flatten().flatten();
        Self::new(entries.chain(order).chain(target).chain(later).chain(parameters), style)
    }

    /// The decimal that stands for a fraction, where the problem was typed that way.
    fn typed_decimal(&self, number: &Number) -> Option<String> {
        let Number::Exact(text) = number else { return None };
        let is_candidate = self.prefers_decimals
            && text.contains('/')
            && text.len() <= 2 * LONGEST_SHOWN
            && !self.typed_fractions.contains(text.trim_start_matches('-'));
        let decimal = is_candidate.then(|| as_decimal(&number.to_exact()?)).flatten();
        decimal.filter(|decimal| decimal.len() <= LONGEST_SHOWN)
    }

    pub fn text(&self, number: &Number) -> String {
        self.text_within(number, LONGEST_SHOWN, 6)
    }

    /// An exact form of up to `longest` characters, or else a decimal of `digits` digits.
    pub fn text_within(&self, number: &Number, longest: usize, digits: usize) -> String {
        match self.typed_decimal(number) {
            Some(decimal) if decimal.len() <= longest => numerals::signed(&decimal),
            Some(_) => numerals::show_within(number, 0, digits),
            None => numerals::show_within(number, if self.rounds { 0 } else { longest }, digits),
        }
    }

    /// A vector in brackets, cut short when it is long.
    pub fn vector(&self, numbers: &[Number]) -> String {
        const SHOWN: usize = 8;
        let mut parts: Vec<_> = numbers.iter().take(SHOWN).map(|it| self.text(it)).collect();
        parts.extend((numbers.len() > SHOWN).then(|| "…".to_owned()));
        format!("({})", parts.join(", "))
    }

    pub(crate) fn tex(&self, number: &Number) -> String {
        self.typed_decimal(number).unwrap_or_else(|| tex::number(number, self.rounds))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn shown(typed: &[&str], style: Style, values: [&str; 4]) -> [String; 4] {
        let entries: Vec<Entry> = typed.iter().map(|&text| text.into()).collect();
        let notation = Notation::new(entries.iter(), style);
        values.map(|text| notation.text(&Number::Exact(text.to_owned())))
    }

    #[test]
    fn numbers_read_as_they_were_typed() {
        let values = ["4/5", "-1/2", "1/3", "1234567/10000000"];
        let typed = ["0.8", "1/2"];
        assert_eq!(shown(&typed, Style::AsTyped, values), ["0.8", "−1/2", "1/3", "0.1234567"]);
        assert_eq!(shown(&["4/5"], Style::AsTyped, values)[..2], ["4/5", "−1/2"]);
        assert_eq!(shown(&typed, Style::Fractions, values)[0], "4/5");
        assert_eq!(shown(&typed, Style::Decimals, values)[1..], ["−0.5", "≈0.333333", "≈0.123457"]);
    }
}
