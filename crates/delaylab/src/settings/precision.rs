//! Floating point, and what it takes to confirm it.

/// The first precision, that of an `f64`.
pub(crate) const FLOAT_BITS: usize = 53;
/// The last precision.
pub(crate) const WIDEST_BITS: usize = 1 << 16;
/// A number is listed once a run on perturbed data shares so many bits with it: nine digits.
pub(crate) const CONFIRMED_BITS: f64 = 30.0;
/// An entry of a trajectory needs those on the scale of its series, and these on its own. Of many entries, some
/// come close to zero by chance.
pub(crate) const ENTRY_BITS: f64 = 22.0;
/// The same for a number of which only the sign or the order of magnitude matters.
pub(crate) const SIGN_BITS: f64 = 8.0;
/// The same for the energy at other horizons, which is only drawn.
pub(crate) const SKETCH_BITS: f64 = 13.0;
/// An input as listed must land within 2^−this of the target's size.
pub(crate) const LANDING_BITS: f64 = 30.0;
/// What the simulation of an input with more digits than a float has on top of that input's precision.
pub(crate) const LANDING_MARGIN_BITS: usize = 64;
/// Confirming an input is not tried unless cancellation among the rows of R_N leaves so many bits.
pub(crate) const KEPT_BITS: f64 = 36.0;
/// What an unstable system is given on top of the bits by which R_N grows.
pub(crate) const GROWTH_MARGIN_BITS: usize = 90;

/// In a confirming run in floats or double-doubles, no value that is not zero falls below 2^−this.
pub(crate) const UNDERFLOW_FLOOR_BITS: i32 = 800;
/// Nor may a coefficient be below 2^−this there, so that no product underflows.
pub(crate) const LEAST_COEFFICIENT_BITS: f64 = 200.0;
/// An entry of a trajectory is listed as 0 if it is unconfirmed, below 2^−this, and negligible in its series.
pub(crate) const NEGLIGIBLE_BITS: f64 = 700.0;
/// It is negligible when it lies so far below the largest entry of its series.
pub(crate) const NEGLIGIBLE_IN_SERIES_BITS: f64 = 100.0;
/// Below 2^−this, floats and double-doubles begin to lose digits.
pub(crate) const SUBNORMAL_BITS: f64 = 900.0;
/// Below 2^−this, the nearest float is 0.
pub(crate) const BELOW_FLOATS_BITS: f64 = 1100.0;

/// How far the perturbation of a confirming run lies above rounding. It must be large enough that two of them
/// are seldom equal, and floats have few bits to spare.
pub(crate) fn perturbation_guard_bits(bits: usize) -> usize {
    if bits == FLOAT_BITS { 8 } else { 16 }
}

/// A separating direction is turned by 2^−these, in this order, to keep rounding off the wrong side of it.
pub(crate) fn tilt_bits(bits: usize) -> [usize; 2] {
    [bits * 3 / 4, bits * 2 / 5]
}
