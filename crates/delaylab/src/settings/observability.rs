//! Observability.

/// For the search over the number of steps, which leaves the rest for a proof that it would never end.
pub(crate) const SEARCH_SHARE: f64 = 0.7;
/// For each attempt to spare that search.
pub(crate) const PROOF_SHARE: f64 = 0.25;
