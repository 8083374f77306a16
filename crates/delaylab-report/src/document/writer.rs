//! Collects the blocks of a working, and sets the report's numbers in them.

use std::cell::OnceCell;

use delaylab_problem::expression::Scope;
use delaylab_problem::problem::Of;
use delaylab_problem::{Problem, parameter_scope};

use super::block::{Block, Change, Finding};
use super::glossary::Term;
use super::notation::{Notation, Style};
use super::source::Paper;
use super::tex::{self, ROUNDED, equation, width};
use crate::report::{Coefficients, Fraction, Number, Report, Verdict};

/// Where the words will stand. A question says everything once, and the writer keeps what suits the medium.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Medium {
    /// Details fold away, and changes can be offered.
    Screen,
    /// Nothing folds, and wide tables are split.
    Paper,
    /// Only findings, results and the table of the motion, all as plain text.
    Terminal,
}

/// How many digits fit on a line.
pub(super) const LINE: usize = 76;

pub(crate) struct Writer<'a> {
    pub problem: &'a Problem,
    pub report: &'a Report,
    pub medium: Medium,
    style: Style,
    // A headline needs neither of these, and is written at every keystroke.
    notation: OnceCell<Notation>,
    parameters: OnceCell<Scope>,
    blocks: Vec<Block>,
}

fn with_signs(tex: &str) -> String {
    tex.replace(ROUNDED, r"{\approx}")
}

impl<'a> Writer<'a> {
    pub fn new(problem: &'a Problem, report: &'a Report, medium: Medium, style: Style) -> Self {
        let (notation, parameters) = Default::default();
        Self { problem, report, medium, style, notation, parameters, blocks: Vec::new() }
    }

    pub fn notation(&self) -> &Notation {
        self.notation.get_or_init(|| Notation::of(self.problem, self.style))
    }

    pub fn parameters(&self) -> &Scope {
        self.parameters.get_or_init(|| parameter_scope(self.problem))
    }

    /// The blocks that `write` adds.
    pub fn collect(&mut self, write: impl FnOnce(&mut Self)) -> Vec<Block> {
        let outer = std::mem::take(&mut self.blocks);
        write(self);
        std::mem::replace(&mut self.blocks, outer)
    }

    /// Adds a block, whatever the medium.
    pub fn push(&mut self, block: Block) {
        self.blocks.push(block);
    }

    /// Whether the medium has room for the working, and not just for its results.
    pub fn shows_working(&self) -> bool {
        self.medium != Medium::Terminal
    }

    fn push_working(&mut self, block: Block) {
        if self.shows_working() {
            self.push(block);
        }
    }

    pub fn heading(&mut self, prose: &str) {
        self.push_working(Block::Heading(prose.to_owned(), None));
    }

    /// A heading with help on a term.
    pub fn heading_on(&mut self, prose: &str, term: Term) {
        self.push_working(Block::Heading(prose.to_owned(), Some(term)));
    }

    pub fn say(&mut self, prose: &str) {
        self.push_working(Block::Prose(with_signs(prose)));
    }

    pub fn text(&mut self, text: &str) {
        if !text.is_empty() {
            self.push_working(Block::Text(text.to_owned()));
        }
    }

    /// A finding whose claim says so if its verdict is approximate.
    pub(crate) fn marked_finding(
        &mut self,
        (verdict, is_approximate): (Verdict, bool),
        claim: &str,
        reason: &str,
        term: Term,
    ) {
        let is_marked = is_approximate && verdict != Verdict::Undecided;
        let mark = if is_marked { " (approximately)" } else { "" };
        self.finding(verdict, &format!("{claim}{mark}"), reason, term);
    }

    pub fn finding(
        &mut self,
        verdict: Verdict,
        claim: &str,
        reason: &str,
        term: impl Into<Option<Term>>,
    ) {
        let (claim, reason) = (claim.to_owned(), reason.to_owned());
        self.push(Block::Finding(Finding { verdict, claim, reason, term: term.into() }));
    }

    pub fn offer(&mut self, prose: &str, change: Change) {
        if self.medium == Medium::Screen {
            self.push(Block::Offer(prose.to_owned(), change));
        }
    }

    pub fn cite(&mut self, paper: Paper, place: &str) {
        self.push_working(Block::Source(format!("{}, {place}.", paper.citation())));
    }

    /// A formula, beside the one before if nothing came between them.
    pub fn show(&mut self, tex: &str) {
        match self.blocks.last_mut() {
            Some(Block::Formulas(formulas)) => formulas.push(with_signs(tex)),
            _ => self.push_working(Block::Formulas(vec![with_signs(tex)])),
        }
    }

    pub fn equate(&mut self, left: &str, right: &str) {
        self.show(&equation(left, right));
    }

    /// Details that a screen folds away, paper sets under a heading, and a terminal leaves out.
    pub fn fold(&mut self, summary: &str, write: impl FnOnce(&mut Self)) {
        let blocks = if self.shows_working() { self.collect(write) } else { Vec::new() };
        if blocks.is_empty() {
            return;
        }
        if self.medium == Medium::Screen {
            self.push(Block::Fold(summary.to_owned(), blocks));
        } else {
            self.heading(summary);
            self.blocks.extend(blocks);
        }
    }

    /// Whether the report lacks the listing whose key ends in `key`, or a part of it.
    pub fn is_missing(&self, key: &str) -> bool {
        self.report.defers(key) || self.report.omitted.iter().any(|listed| listed.ends_with(key))
    }

    /// Offers to compute a listing that is missing, or says that it is too long.
    pub fn note_missing(&mut self, key: &str, name: &str) {
        if self.report.defers(key) && self.medium == Medium::Screen {
            self.offer(&format!("Compute {name}"), Change::ComputeInFull);
        } else if self.is_missing(key) {
            self.say(&format!("Too long to list in full: {name}."));
        }
    }

    pub fn number(&self, value: &Number) -> String {
        self.notation().tex(value)
    }

    /// Numbers with commas between them.
    pub fn list(&self, values: &[Number]) -> String {
        const MOST: usize = 64;
        let mut list: Vec<_> = values.iter().take(MOST).map(|value| self.number(value)).collect();
        list.extend((values.len() > MOST).then(|| r"\dots".to_owned()));
        list.join(r",\quad ")
    }

    pub fn polynomial(&self, coefficients: &Coefficients, variable: &str) -> String {
        tex::polynomial(coefficients, variable, |value| self.number(value))
    }

    /// A polynomial in one variable, from its coefficients.
    pub fn plain_polynomial(&self, coefficients: &[Number], variable: &str) -> String {
        self.polynomial(&Coefficients::Plain(coefficients.to_vec()), variable)
    }

    /// Shows a quotient of polynomials; one too wide for a line, as its two parts.
    pub fn fraction(&mut self, name: &str, fraction: &Fraction, variable: &str) {
        let top = self.polynomial(&fraction.numerator, variable);
        let bottom = self.polynomial(&fraction.denominator, variable);
        self.quotient(name, &top, &bottom);
    }

    /// The same for two formulas in TeX.
    pub fn quotient(&mut self, name: &str, top: &str, bottom: &str) {
        if bottom == "1" {
            self.equate(name, top);
        } else if width(top).max(width(bottom)) <= LINE {
            self.equate(name, &format!(r"\frac{{{top}}}{{{bottom}}}"));
        } else {
            self.say(&format!("${name}$ is the quotient of:"));
            self.equate(r"\text{numerator}", top);
            self.equate(r"\text{denominator}", bottom);
        }
    }

    /// The time k of a step.
    pub fn time(&self, step: usize) -> i64 {
        self.report.model.start + step as i64
    }

    /// x(N) or y(N−1), with N's value if there is one; in continuous time, x(T) or y(T).
    pub fn end(&self, of: Of) -> String {
        if self.report.model.continuous {
            return if of == Of::State { "x(T)" } else { "y(T)" }.to_owned();
        }
        match (of, self.report.model.steps) {
            (Of::State, Some(steps)) => format!("x({})", self.time(steps)),
            (Of::Output, Some(steps)) => format!("y({})", self.time(steps) - 1),
            (Of::State, None) => "x(N)".to_owned(),
            (Of::Output, None) => "y(N-1)".to_owned(),
        }
    }
}

/// The symbol of an entry, counted from 0, of a vector with `count` entries.
pub(crate) fn component(letter: &str, index: usize, count: usize) -> String {
    if count == 1 { letter.to_owned() } else { format!("{letter}_{{{}}}", index + 1) }
}

/// The terms 0 … count − 1 joined, with an ellipsis for the middle ones of more than four.
pub(crate) fn series(count: usize, joint: &str, term: &dyn Fn(usize) -> String) -> String {
    let terms = match count {
        0..=4 => (0..count).map(term).collect(),
        _ => vec![term(0), term(1), r"\cdots".to_owned(), term(count - 1)],
    };
    terms.join(joint)
}
