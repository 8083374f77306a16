//! The frequency response.

/// What the bound on its rounding errors must leave of each value: seven digits.
pub(crate) const KEPT_BITS: f64 = 24.0;
/// The precisions that are tried after floats.
pub(crate) const WIDE_BITS: [usize; 3] = [128, 512, 2048];
/// The samples before any step is halved.
pub(crate) const SAMPLES_PER_DECADE: f64 = 24.0;
/// A step is halved until the logarithm of no numerator or denominator changes faster than this in it.
pub(crate) const LARGEST_CHANGE: f64 = 0.13;
/// A root nearer to the boundary than this part of its frequency counts as on it.
pub(crate) const SHORTEST_STEP: f64 = 1e-9;
/// Other delays that add less than this part to the largest terms cannot wind the phase.
pub(crate) const RIPPLE: f64 = 0.1;
/// Up to this angle, in radians, a dead time is sampled finely enough for the Nyquist curve.
pub(crate) const DRAWN_DELAY_ANGLE: f64 = 40.0;
pub(crate) const MOST_SAMPLES: usize = 6000;
pub(crate) const MOST_DECADES: f64 = 24.0;
/// How far below the corners the band may grow, in search of a slow root.
pub(crate) const MOST_LOWER_DECADES: usize = 6;
