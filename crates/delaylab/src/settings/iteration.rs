//! The iterations in floating point: Newton's method on the dual, and least squares within bounds.
//!
//! A `_FRACTION` is a fraction of the working precision's bits.

pub(crate) const NEWTON_ITERATIONS: usize = 150;
pub(crate) const LINE_SEARCH_TRIALS: usize = 120;
/// Newton's method is not started unless cancellation among the rows leaves so many bits.
pub(crate) const START_BITS: f64 = 8.0;
/// A relative size within so many bits of the last one is rounding noise.
pub(crate) const NOISE_BITS: usize = 6;
/// Newton's method has converged when its relative residual is within so many bits of the last one.
pub(crate) const CONVERGED_BITS: f64 = 5.0;
/// It also stops when the residual no longer halves, once this part of the bits is right.
pub(crate) const STALLED_FRACTION: f64 = 0.6;
/// The line search accepts a slope that has overshot zero by 2^−this of the first one.
pub(crate) const OVERSHOOT_BITS: usize = 20;
/// A column depends on others if what is new in it is within so many bits of its last one.
pub(crate) const DEPENDENT_BITS: usize = 8;
/// A target looks out of reach if the residual shows within this part of the bits.
pub(crate) const MISS_FRACTION: f64 = 0.7;
/// An entry counts as off its bound if its effect shows within this part of the bits.
pub(crate) const SLACK_FRACTION: f64 = 0.8;

/// Least squares in floating point gives up after so many changes of its active set.
pub(crate) fn active_set_rounds(columns: usize, rows: usize) -> usize {
    4 * columns + 20 * rows
}
