//! What a worked solution is made of. Its TeX is the subset that both LaTeX and the page can set.

use std::sync::Arc;

use delaylab_problem::Problem;

use super::glossary::Term;
use crate::number::Number;
use crate::verdict::Verdict;

/// A paragraph, or something that stands between paragraphs.
///
/// Prose is our own words, with TeX between dollar signs. Plain text may be a user's.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// The problem's title, as plain text.
    Title(String),
    Section(&'static str),
    /// A heading within a section, as prose, and the term that it is about.
    Heading(String, Option<Term>),
    Prose(String),
    /// Plain text, such as the user's notes.
    Text(String),
    Answer(Answer),
    Finding(Finding),
    /// A citation, as plain text.
    Source(String),
    /// Formulas in TeX, side by side as far as they fit.
    Formulas(Vec<String>),
    Sheet(Sheet),
    /// Not on paper, which gets a [`Sheet`] in its place.
    Table(Arc<NumberTable>),
    /// On a screen only, as are all the blocks below.
    HeatMap(HeatMap),
    /// Blocks that stay out of sight until asked for, under a summary in prose.
    Fold(String, Vec<Block>),
    /// A change that the reader can ask for, under a label in prose.
    Offer(String, Change),
}

/// The answer to a whole question, in plain text.
#[derive(Debug, Clone, PartialEq)]
pub struct Answer {
    /// What is asked, such as "Stable".
    pub question: String,
    pub verdict: Verdict,
    /// The answer in two or three words, such as "Not stable".
    pub headline: String,
    /// A few more, such as "grows exponentially".
    pub detail: String,
    pub reason: String,
    pub term: Term,
}

impl Answer {
    /// The headline with its detail, and the reason.
    pub fn finding(&self) -> Finding {
        Finding {
            verdict: self.verdict,
            claim: format!("{}: {}", self.headline, self.detail),
            reason: self.reason.clone(),
            term: Some(self.term),
        }
    }
}

/// A result on the way to an answer or beside it, in plain text.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Finding {
    pub verdict: Verdict,
    /// What holds, such as "Not controllable to zero in 3 steps".
    pub claim: String,
    pub reason: String,
    pub term: Option<Term>,
}

/// What an offer does.
#[derive(Debug, Clone, PartialEq)]
pub enum Change {
    SetSteps(usize),
    /// The horizon in continuous time, as text for `goal.time`.
    SetTime(String),
    SetTarget(Vec<String>),
    Open(Arc<Problem>),
    /// Begins the list of chosen poles with this one.
    ChoosePoles(String),
    /// Asks for a positive realization of a state model's own T.
    Realize,
    /// Computes the listings that only the full report holds.
    ComputeInFull,
}

/// Numbers under headings in plain text, every one of them as the report has it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct NumberTable {
    pub title: String,
    /// The first is over the rows' own headings.
    pub headings: Vec<String>,
    pub rows: Vec<(String, Vec<Option<Number>>)>,
}

/// A matrix that is too large to read, to be shown as colours.
#[derive(Debug, Clone, PartialEq)]
pub struct HeatMap {
    /// Its name in TeX.
    pub name: String,
    /// `None` for an entry that varies in time.
    pub rows: Vec<Vec<Option<f64>>>,
}

/// A table with a label on each row and column. Everything in it is TeX.
#[derive(Debug, Clone, PartialEq)]
pub struct Sheet {
    /// The first column holds the rows' labels.
    pub columns: Vec<Column>,
    /// Whether the other columns are a matrix.
    pub is_matrix: bool,
}

/// A column of a [`Sheet`].
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Column {
    pub head: String,
    pub cells: Vec<String>,
    /// Whether a rule sets it off from the column before.
    pub starts_block: bool,
    /// Whether an arrow points at it from below.
    pub marked: bool,
}
