//! What a worked solution is made of. Its TeX is the subset that both LaTeX and the page can set.

use crate::report::Verdict;

/// A paragraph, or something that stands between paragraphs.
#[derive(Debug, Clone, PartialEq)]
pub enum Block {
    /// The problem's title, as plain text.
    Title(String),
    Section(&'static str),
    /// A heading within a section, as prose.
    Heading(String),
    /// Our own words, with TeX between dollar signs.
    Prose(String),
    /// Plain text, such as the user's notes.
    Text(String),
    /// A verdict, with the question that it answers and the report's reason, both as plain text.
    Finding {
        verdict: Verdict,
        question: &'static str,
        reason: String,
    },
    /// A citation, as plain text.
    Source(String),
    /// Formulas in TeX, side by side as far as they fit.
    Formulas(Vec<String>),
    Sheet(Sheet),
    /// Blocks that stay out of sight until asked for, under a summary in prose.
    Fold(String, Vec<Block>),
    /// A listing that only the full report holds, named in prose.
    Deferred(String),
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
