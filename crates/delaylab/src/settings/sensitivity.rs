//! Ranks of rounded data.

/// The precisions that are tried in turn.
pub(crate) const PRECISIONS_BITS: [usize; 2] = [256, 1024];
/// An entry is no rounding error when two roundings share so many of its bits.
pub(crate) const AGREEING_BITS: f64 = 20.0;
