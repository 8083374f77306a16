//! Formulas in letters.

/// The most terms of a polynomial, and the highest power of a letter.
pub(crate) const MOST_TERMS: usize = 2000;
pub(crate) const HIGHEST_POWER: u16 = 1000;
/// For one operation on a term, besides that on its coefficient.
pub(crate) const TERM_WORK: f64 = 150.0;
/// The most factors whose patterns of zeros are all tried.
pub(crate) const MOST_FACTORS: usize = 12;
/// For each entry of the system that stands for one pattern.
pub(crate) const PATTERN_ENTRY_WORK: f64 = 100.0;
