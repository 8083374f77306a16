//! The kinds of system.

/// The most entries in all the matrices of a state model that is built for a transfer matrix.
pub(crate) const MOST_MODEL_ENTRIES: f64 = 2e6;
