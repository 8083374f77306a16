//! Ranks and monomial columns.

/// For a subspace that holds the range of every R_N.
pub(crate) const ENCLOSURE_SHARE: f64 = 0.2;
/// For finding when the signs of an impulse matrix's formulas begin to repeat.
pub(crate) const PATTERN_SHARE: f64 = 0.5;
/// How far past the fewest steps a loss of controllability is looked for.
pub(crate) const LOOKAHEAD_STEPS: usize = 6;
