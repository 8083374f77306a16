//! Entries that are formulas in k.

/// The most functions k^d·r^k in one sum.
pub(crate) const MOST_TERMS: usize = 300;
/// The cost of one value, besides the arithmetic on its digits.
pub(crate) const EVALUATION_WORK: f64 = 1000.0;
/// For the closed forms of an impulse matrix, where the caller gives no budget: in all, and more for each entry.
pub(crate) const WORK: f64 = 5e6;
pub(crate) const WORK_PER_ENTRY: f64 = 2e4;
/// There, so many values before a closed form holds are computed at most.
pub(crate) const MOST_EARLY_STEPS: i64 = 200;
/// For all the signs of one entry. The rest is for its first values, and for the other entries.
pub(crate) const SIGNS_SHARE: f64 = 0.5;
/// A later instant is no exact number in JavaScript.
pub(crate) const LATEST_LISTED_INSTANT: i64 = 1 << 52;
