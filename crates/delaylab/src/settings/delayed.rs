//! The stability of continuous systems and of T(s, w).

/// The characteristic function of a block of up to so many states is expanded; without delays, of twice as many.
pub(crate) const EXPANDED_STATES: usize = 16;
/// With delays and more states than this, the matrices are tried first, on this share.
pub(crate) const QUICK_STATES: usize = 9;
pub(crate) const MATRICES_FIRST_SHARE: f64 = 0.5;
/// For the n×n test of a positive system, and for that of the moduli.
pub(crate) const SUM_SHARE: f64 = 0.5;
pub(crate) const COMPARISON_SHARE: f64 = 0.1;
/// For the count. The rest is for finding a root at 0 in a large system.
pub(crate) const COUNT_SHARE: f64 = 0.8;
/// Within it: for the matrices of a large block. The rest is for expanding it.
pub(crate) const MATRIX_SHARE: f64 = 0.9;
/// For the common denominator of a transfer matrix. The rest is for the entries one by one.
pub(crate) const COMMON_DENOMINATOR_SHARE: f64 = 0.3;
/// The points along the axis before the crossings are tried, and the share of those.
pub(crate) const FEW_POINTS: usize = 2000;
pub(crate) const CROSSINGS_SHARE: f64 = 0.8;
/// The most points along one side of a rectangle.
pub(crate) const MOST_POINTS: usize = 400_000;
/// The first precision of an enclosure, which doubles as needed.
pub(crate) const FIRST_BITS: usize = 96;
/// The accuracy of a listed crossing. Delays that agree to `SAME_DELAY_BITS` count as one.
pub(crate) const CROSSING_BITS: isize = 64;
pub(crate) const SAME_DELAY_BITS: usize = 56;
/// The list of stable delays ends after so many windows, or crossings.
pub(crate) const MOST_WINDOWS: usize = 64;
pub(crate) const MOST_CROSSINGS: usize = 2000;

/// So many rightmost roots are sought, and so many listed at most.
pub(crate) const WANTED_ROOTS: usize = 12;
pub(crate) const MOST_ROOTS: usize = 24;
/// For the first of the search on the expanded function and collocation.
pub(crate) const SEARCH_SHARE: f64 = 0.5;
/// The last precision at which the real part of a root near the axis is sought.
pub(crate) const POLISH_BITS: usize = 3072;
/// The largest matrix whose eigenvalues are computed.
pub(crate) const LARGEST_GENERATOR: usize = 400;
