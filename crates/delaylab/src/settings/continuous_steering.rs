//! The input of least energy in continuous time.
//!
//! A `_FRACTION` is a fraction of the working precision's bits.

/// The precisions that are tried in turn, each with that of its check.
pub(crate) const PRECISIONS_BITS: [[usize; 2]; 5] =
    [[53, 104], [104, 160], [256, 320], [640, 704], [1536, 1600]];
/// A precision is given up unless cancellation among the rows of K leaves so many bits.
pub(crate) const KEPT_BITS: f64 = 24.0;
/// With so many left, a target that seems to be on the border is not examined further.
pub(crate) const AMPLE_BITS: f64 = 64.0;
/// Up to this precision a gap to the target that has faded to noise is looked for again.
pub(crate) const FADED_BITS: usize = 640;
/// A relative size beyond this part of the bits may be noise.
pub(crate) const NOISE_FRACTION: f64 = 0.75;
/// The energy is confirmed to so many bits, and must not depend on the error of a history's polynomials in so many.
pub(crate) const ENERGY_BITS: f64 = 30.0;
pub(crate) const HISTORY_BITS: f64 = 20.0;
/// The nearest point and its energy must have settled to so many bits.
pub(crate) const NEAREST_BITS: f64 = 20.0;
/// u(T) is made to cost 2^−this of what other inputs do.
pub(crate) const INSTANT_FRACTION: f64 = 0.4;

/// Bounded inputs: for the verdict. The rest is for the nearest point.
pub(crate) const OPTIMUM_SHARE: f64 = 0.7;
pub(crate) const NEWTON_ITERATIONS: usize = 60;
pub(crate) const LINE_SEARCH_TRIALS: usize = 80;
/// The softness of the dual falls by so many bits at a time, and while λ grows no further than this part of them.
pub(crate) const STRIDE_BITS: f64 = 5.0;
pub(crate) const SOFTEST_FRACTION: f64 = 0.6;
/// On the way, Newton's decrement need only be so many bits below Tikhonov's term.
pub(crate) const ROUGH_BITS: f64 = 12.0;
/// The points around a target that show it to be within reach lie so many times its error away.
pub(crate) const SURROUNDING_MARGIN: f64 = 1000.0;

/// A separating direction is rounded to so many decimals, the fewest first.
pub(crate) const DIRECTION_DIGITS: [usize; 10] = [0, 1, 2, 4, 8, 16, 32, 80, 200, 500];
/// It is turned away from the reachable cone by these parts of the target's angle, on so many samples of each
/// step and in at most so many corrections.
pub(crate) const TILTS: [f64; 2] = [0.1, 0.005];
pub(crate) const TILT_SAMPLES: usize = 8;
pub(crate) const TILT_STEPS: usize = 200;

/// A motion has so many rows that are evenly spread, and so many for each step, within the two limits.
pub(crate) const EVEN_SAMPLES: usize = 200;
pub(crate) const SAMPLES_PER_STEP: usize = 8;
pub(crate) const MOST_SAMPLES: usize = 2000;
pub(crate) const MOST_SAMPLED_NUMBERS: usize = 60_000;
/// For the Gramian and S as listings, however large the budget.
pub(crate) const PICTURE_WORK: f64 = 3e8;
/// The horizons at which the energy is drawn.
pub(crate) const ENERGY_SAMPLES: usize = 32;
/// For one other horizon, or one substitute for the target.
pub(crate) const HORIZON_SHARE: f64 = 0.3;
/// The horizons that are tried for a target out of reach, in halves of the goal's.
pub(crate) const LONGER_HORIZONS_HALVES: [u8; 7] = [3, 4, 6, 8, 12, 20, 32];
/// A substitute for the nearest point has the first of these numbers of digits that keeps it within reach.
pub(crate) const SUBSTITUTE_DIGITS: [isize; 3] = [3, 6, 12];
