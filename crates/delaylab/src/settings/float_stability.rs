//! The tests in floating point that fill a chart.

/// A value smaller than this part of its terms may have the wrong sign.
pub(crate) const NEGLIGIBLE: f64 = 1e-12;
/// The coefficients of a longer characteristic polynomial say too little about its roots.
pub(crate) const HIGHEST_DEGREE: usize = 32;
/// The largest relative change of the characteristic function between neighbouring points that is trusted.
pub(crate) const SMALL_CHANGE: f64 = 0.65;
/// How often a piece of the boundary may be halved.
pub(crate) const MOST_HALVINGS: usize = 36;
