//! Gains that stabilize.

/// For designing gains, which leaves the rest for a verdict without them.
pub(crate) const PLACEMENT_SHARE: f64 = 0.8;
/// For testing the stability of one guess.
pub(crate) const TRIAL_SHARE: f64 = 0.25;
/// The rates of decay that are asked of the model without the delayed terms, in units of one over the longest delay.
pub(crate) const HIGH_RATES: [f64; 5] = [1.0, 2.0, 4.0, 16.0, 64.0];
/// Those asked of the model with the delays set to zero.
pub(crate) const LOW_RATES: [f64; 6] = [0.5, 0.25, 0.1, 0.03, 0.01, 0.001];
/// The steps of the random walk over the gains.
pub(crate) const WALK_STEPS: usize = 600;
/// It ends early at this rate of decay, in the same units.
pub(crate) const WALK_MARGIN: f64 = 0.2;
/// The significant digits of a guessed gain.
pub(crate) const GAIN_DIGITS: usize = 4;
/// The denominators to which the gains of the linear programme are rounded, the first that serves.
pub(crate) const GAIN_DENOMINATORS: [u32; 6] = [1, 10, 100, 1000, 10_000, 1_000_000];
/// A gain whose denominator is at most this is left as it is.
pub(crate) const SHORT_DENOMINATOR: u32 = 10;
/// The most entries in that programme's tableau, which bounds its memory.
pub(crate) const MOST_PROGRAMME_ENTRIES: f64 = 2e6;
