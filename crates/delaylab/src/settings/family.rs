//! Interval families with a negative bound.

/// For the positive system of the largest moduli.
pub(crate) const COMPARISON_SHARE: f64 = 0.3;
/// For the exact test of each member that looks unstable.
pub(crate) const CANDIDATE_SHARE: f64 = 0.5;
/// For each stage of the search for such members in floating point.
pub(crate) const SEARCH_WORK: f64 = 2e8;
/// With up to so many uncertain entries, every vertex is tried.
pub(crate) const FEW_ENTRIES: usize = 10;
/// The starts of a local search, and the rounds from each.
pub(crate) const STARTS: usize = 6;
pub(crate) const ROUNDS: usize = 8;
/// A member is a candidate if the logarithm of its radius seems above minus this, and ends a stage above plus this.
pub(crate) const NEAR_GROWTH: f64 = 0.02;
/// The candidates of one stage that are tested exactly.
pub(crate) const MOST_CANDIDATES: usize = 16;
/// Up to this size the block companion matrix is squared. A larger one is simulated, for at least so many steps.
pub(crate) const SMALL_STACK: usize = 16;
pub(crate) const SIMULATED_STEPS: usize = 120;
