//! The Perron vectors.

/// The relative error of the growth rate that they are computed from.
pub(crate) const RATE_ERROR: f64 = 1e-12;
/// That error may change a listed number by this part of itself.
pub(crate) const CONFIRMED: f64 = 1e-6;
/// A smaller pivot may be zero, and the root then not simple.
pub(crate) const LEAST_PIVOT: f64 = 1e-8;
/// A growth rate is tried as a fraction if it is near one this short.
pub(crate) const EXACT_BITS: usize = 24;
pub(crate) const EXACT_SHARE: f64 = 0.1;
