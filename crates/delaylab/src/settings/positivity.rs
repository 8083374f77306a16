//! The signs of entries and of transition matrices.

/// The fewest steps through which a negative value is sought where no theorem decides.
pub(crate) const SHORTEST_SEARCH_STEPS: usize = 200;
/// With an order above 1: for that search. The rest is for the slope of the transition matrices' series.
pub(crate) const TRANSITION_SHARE: f64 = 0.7;
/// Transfer functions: for an argument on all late terms, and then for the terms before those.
pub(crate) const TAIL_SHARE: f64 = 0.5;
pub(crate) const TERMS_SHARE: f64 = 0.9;

/// T(s, w), each of what is then left: for the tests at s = ∞ and on the poles, for each kind of proof, and for a negative value.
pub(crate) const EXACT_WITNESS_SHARE: f64 = 0.3;
pub(crate) const PROOF_SHARE: f64 = 0.4;
pub(crate) const SEARCH_SHARE: f64 = 0.8;
/// How often a proof may split a function into simpler ones.
pub(crate) const DEEPEST_PROOF: usize = 5;
/// The λ for which the series of e^(λt) g(t) is tested, as multiples of the largest pole's modulus, and the share of each.
pub(crate) const SERIES_RATES: [f64; 3] = [1.0, 4.0, 32.0];
pub(crate) const SERIES_SHARE: f64 = 0.4;
/// The horizons on which a negative value is sought, as multiples of the natural one, and the intervals of each.
pub(crate) const SEARCH_HORIZONS: [f64; 4] = [1.0, 0.125, 4.0, 0.001953125];
pub(crate) const SEARCH_INTERVALS: usize = 100;
/// Within that search: for one simulation, and for proving one value.
pub(crate) const SIMULATION_SHARE: f64 = 0.6;
pub(crate) const VALUE_SHARE: f64 = 0.7;
