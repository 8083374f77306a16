//! The frequency response: T at s = iω, or at z = e^(iω).
//!
//! Each entry of T is an exact quotient of polynomials in a variable σ and the delay w, so no delay is
//! approximated. Numerator and denominator are followed apart, in steps so short that neither can turn unseen.
//! That unwraps the phase, and finds a resonance however narrow.

mod band;
mod evaluation;
mod margins;
mod plant;
mod sweep;

pub use margins::{Crossover, Margins};
pub use plant::FrequencyModel;
pub use sweep::{Curve, Sweep};
