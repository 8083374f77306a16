//! Collects the blocks of a working, and sets the report's numbers in them.

use super::document::Block;
use super::numbers::{self, ROUNDED, equation, width};
use super::source::Paper;
use crate::expression::Values;
use crate::problem::Of;
use crate::report::{Coefficients, Fraction, Number, Verdict};
use crate::{Problem, Report, parameter_values};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Medium {
    Screen,
    Paper,
}

/// How many digits fit on a line.
pub(super) const LINE: usize = 76;

pub(super) struct Writer<'a> {
    pub problem: &'a Problem,
    pub report: &'a Report,
    pub parameters: Values,
    pub medium: Medium,
    decimals: bool,
    blocks: Vec<Block>,
}

fn with_signs(tex: &str) -> String {
    tex.replace(ROUNDED, r"{\approx}")
}

impl<'a> Writer<'a> {
    pub fn new(problem: &'a Problem, report: &'a Report, medium: Medium, decimals: bool) -> Self {
        let parameters = parameter_values(problem);
        Self { problem, report, parameters, medium, decimals, blocks: Vec::new() }
    }

    /// The blocks that `write` adds.
    pub fn collect(&mut self, write: &mut dyn FnMut(&mut Self)) -> Vec<Block> {
        let outer = std::mem::take(&mut self.blocks);
        write(self);
        std::mem::replace(&mut self.blocks, outer)
    }

    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    pub fn heading(&mut self, prose: &str) {
        self.push(Block::Heading(prose.to_owned()));
    }

    pub fn say(&mut self, prose: &str) {
        self.push(Block::Prose(with_signs(prose)));
    }

    pub fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.push(Block::Text(text.to_owned()));
        }
    }

    pub fn finding(&mut self, question: &'static str, verdict: Verdict, reason: &str) {
        self.push(Block::Finding { verdict, question, reason: reason.to_owned() });
    }

    /// A topic's own verdict. A screen has it already, just above the working.
    pub fn verdict(&mut self, question: &'static str, verdict: Verdict, reason: &str) {
        if self.medium == Medium::Paper {
            self.finding(question, verdict, reason);
        }
    }

    pub fn cite(&mut self, paper: Paper, place: &str) {
        self.push(Block::Source(format!("{}, {place}.", paper.citation())));
    }

    /// A formula, beside the one before if nothing came between them.
    pub fn show(&mut self, tex: &str) {
        match self.blocks.last_mut() {
            Some(Block::Formulas(formulas)) => formulas.push(with_signs(tex)),
            _ => self.push(Block::Formulas(vec![with_signs(tex)])),
        }
    }

    pub fn equate(&mut self, left: &str, right: &str) {
        self.show(&equation(left, right));
    }

    /// Details that a screen folds away, and paper sets under a heading.
    pub fn fold(&mut self, summary: &str, write: &mut dyn FnMut(&mut Self)) {
        let blocks = self.collect(write);
        match self.medium {
            _ if blocks.is_empty() => {}
            Medium::Screen => self.push(Block::Fold(summary.to_owned(), blocks)),
            Medium::Paper => {
                self.heading(summary);
                self.blocks.extend(blocks);
            }
        }
    }

    /// Says so if the report lacks the listing whose key ends in `key`, or a part of it.
    pub fn note_missing(&mut self, key: &str, name: &str) {
        let among = |keys: &[String]| keys.iter().any(|listed| listed.ends_with(key));
        let deferred = among(&self.report.deferred);
        if deferred && self.medium == Medium::Screen {
            self.push(Block::Deferred(name.to_owned()));
        } else if deferred || among(&self.report.omitted) {
            self.say(&format!("Too long to list in full: {name}."));
        }
    }

    pub fn number(&self, value: &Number) -> String {
        numbers::number(value, self.decimals)
    }

    /// Numbers with commas between them.
    pub fn list(&self, values: &[Number]) -> String {
        const MOST: usize = 64;
        let mut list: Vec<_> = values.iter().take(MOST).map(|value| self.number(value)).collect();
        list.extend((values.len() > MOST).then(|| r"\dots".to_owned()));
        list.join(r",\quad ")
    }

    pub fn polynomial(&self, coefficients: &Coefficients, variable: &str) -> String {
        numbers::polynomial(coefficients, variable, self.decimals)
    }

    /// A polynomial in one variable, from its coefficients.
    pub fn plain_polynomial(&self, coefficients: &[Number], variable: &str) -> String {
        self.polynomial(&Coefficients::Plain(coefficients.to_vec()), variable)
    }

    /// Shows a quotient of polynomials; one too wide for a line, as its two parts.
    pub fn fraction(&mut self, name: &str, fraction: &Fraction, variable: &str) {
        let top = self.polynomial(&fraction.numerator, variable);
        let bottom = self.polynomial(&fraction.denominator, variable);
        if bottom == "1" {
            self.equate(name, &top);
        } else if width(&top).max(width(&bottom)) <= LINE {
            self.equate(name, &format!(r"\frac{{{top}}}{{{bottom}}}"));
        } else {
            self.say(&format!("${name}$ is the quotient of:"));
            self.equate(r"\text{numerator}", &top);
            self.equate(r"\text{denominator}", &bottom);
        }
    }

    /// Whether the system has a memory, which one of order 1 has not.
    pub fn is_fractional(&self) -> bool {
        self.report
            .model
            .order
            .as_ref()
            .is_some_and(|order| *order != Number::Exact("1".to_owned()))
    }

    /// The time k of a step.
    pub fn time(&self, step: usize) -> i64 {
        self.report.model.start + step as i64
    }

    /// x(N) or y(N−1), with N's value if there is one.
    pub fn end(&self, of: Of) -> String {
        match (of, self.report.model.steps) {
            (Of::State, Some(steps)) => format!("x({})", self.time(steps)),
            (Of::Output, Some(steps)) => format!("y({})", self.time(steps) - 1),
            (Of::State, None) => "x(N)".to_owned(),
            (Of::Output, None) => "y(N-1)".to_owned(),
        }
    }
}

/// The symbol of an entry, counted from 0, of a vector with `count` entries.
pub(super) fn component(letter: &str, index: usize, count: usize) -> String {
    if count == 1 { letter.to_owned() } else { format!("{letter}_{{{}}}", index + 1) }
}

/// The terms 0 … count − 1 joined, with an ellipsis for the middle ones of more than four.
pub(super) fn series(count: usize, joint: &str, term: &dyn Fn(usize) -> String) -> String {
    let terms = match count {
        0..=4 => (0..count).map(term).collect(),
        _ => vec![term(0), term(1), r"\cdots".to_owned(), term(count - 1)],
    };
    terms.join(joint)
}
