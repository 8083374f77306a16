//! The stability of one system.

/// Up to this degree and so many states d(z) is quick to find, and is the better evidence.
pub(crate) const MODEST_DEGREE: usize = 100;
pub(crate) const MODEST_STATES: usize = 24;
/// For the n×n test of a positive system.
pub(crate) const SUM_SHARE: f64 = 0.25;
/// For a modest d(z) and the place of its roots.
pub(crate) const POLYNOMIAL_SHARE: f64 = 0.8;
/// Before a large d(z): for the positive system of the moduli, and then for the transition matrices.
pub(crate) const COMPARISON_SHARE: f64 = 0.05;
pub(crate) const RESPONSE_SHARE: f64 = 0.2;
/// How far the transition matrices are followed before d(z) is tried, and when that is too costly.
pub(crate) const RESPONSE_STEPS: [usize; 2] = [300, 5000];
/// Up to this degree² × length of the coefficients, the Schur–Cohn table is quicker than the roots.
pub(crate) const SHORT_TABLE_BITS: usize = 20_000;
/// Beyond that, for the roots. The rest is for the table.
pub(crate) const ROOTS_SHARE: f64 = 0.8;
/// Transfer matrices: for the common denominator, and for its roots. The rest is for the entries one by one.
pub(crate) const COMMON_DENOMINATOR_SHARE: f64 = 0.05;
pub(crate) const COMMON_POLES_SHARE: f64 = 0.5;
/// Fractional systems: for the moduli, and for the value at z = 1. The rest is for counting zeros.
pub(crate) const FRACTIONAL_COMPARISON_SHARE: f64 = 0.2;
pub(crate) const REAL_ZERO_SHARE: f64 = 0.3;
