//! The responses of continuous systems.

/// A given input is sampled at so many of its cuts, beside the evenly spaced instants.
pub(crate) const MOST_INPUT_CUTS: usize = 1000;
/// The precisions that are tried in turn. At the fifth, all noise is below the smallest float.
pub(crate) const PRECISIONS_BITS: [usize; 6] = [53, 104, 256, 640, 1536, 4096];
/// Up to this precision a series must be accurate beside its samples, and not only beside a peak between them.
pub(crate) const TRANSIENT_BITS: usize = 256;
/// A smaller entry needs floating point of unlimited range.
pub(crate) const SMALLEST_FLOAT_ENTRY: f64 = 1e-60;
/// A smaller series is measured against this, because floats underflow soon after.
pub(crate) const SMALLEST_SCALE: f64 = 1e-290;

/// The stated error, as a multiple of the difference between the two computations.
pub(crate) const ERROR_MARGIN: f64 = 4.0;
/// No smaller error is stated, and samples with a larger one are not listed.
pub(crate) const SMALLEST_ERROR: f64 = 1e-14;
pub(crate) const LARGEST_ERROR: f64 = 1e-3;
/// The error that ends the rise in precision, for the exponential and the method of steps.
pub(crate) const SERIES_AIM: f64 = 1e-8;
/// The same for collocation: the aim, and the fallback when that is too much work.
pub(crate) const COLLOCATION_AIMS: [f64; 2] = [1e-6, 1e-3];
/// The error allowed in one step of collocation, as a part of the aim.
pub(crate) const STEP_TOLERANCE: f64 = 1e-3;
/// The factor by which that shrinks when the precision rises, and how often it does.
pub(crate) const TIGHTENING: f64 = 0.03;
pub(crate) const MOST_TIGHTENINGS: usize = 3;
/// The error allowed in one step of a trial, which only finds a horizon or the sizes of the series.
pub(crate) const TRIAL_TOLERANCE: f64 = 1e-4;
/// With more states, collocation uses fewer stages, because a step solves for all of them at once.
pub(crate) const FEW_STATES: usize = 12;

/// Up to so many steps, the method of steps is the only one tried.
pub(crate) const FEW_STEPS: f64 = 2000.0;
/// Its work for each entry and step: both computations, with series of a typical length.
pub(crate) const SERIES_TERMS_WORK: f64 = 80.0;
/// Where it is predicted to take more, it is not tried.
pub(crate) const MOST_STEPS_WORK: f64 = 1e10;
/// The memory that it may hold for the delayed states.
pub(crate) const MOST_PAST_BYTES: usize = 100 << 20;

/// The degree of the Galerkin method's polynomials. The check has a degree of its own.
pub(crate) fn galerkin_degree(bits: usize, is_check: bool) -> usize {
    bits / 5 + if is_check { 9 } else { 7 }
}
/// A precision is not tried by that method unless the stiffness leaves so many bits.
pub(crate) const STIFFNESS_MARGIN_BITS: f64 = 30.0;

/// For the exact ranks. The rest is for showing a full rank modulo a prime.
pub(crate) const EXACT_RANK_SHARE: f64 = 0.7;
/// The horizon of a transfer matrix that has no time scale.
pub(crate) const IDLE_HORIZON: f64 = 5.0;
/// An entry of a transfer matrix may take this many times its equal part of the budget.
pub(crate) const ENTRY_SHARES: f64 = 2.0;
/// A neutral T is followed through so many powers of w at most, and while their coefficients stay below this.
pub(crate) const MOST_NEUTRAL_LAGS: usize = 4000;
pub(crate) const LARGEST_NEUTRAL_COEFFICIENT: f64 = 1e30;
/// Its horizon is judged by the series up to this multiple of its longest delay.
pub(crate) const NEUTRAL_ROUNDS: usize = 3;

/// For finding the series that are zero for ever.
pub(crate) const VANISHING_SHARE: f64 = 0.2;
/// For finding a horizon where none is given.
pub(crate) const HORIZON_SHARE: f64 = 0.2;
/// For one method at one precision.
pub(crate) const ATTEMPT_SHARE: f64 = 0.6;
/// Within collocation: for the trial that finds the sizes of the series.
pub(crate) const TRIAL_SHARE: f64 = 0.25;
