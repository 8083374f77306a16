//! Why no positive system has a given transfer function, in words.

use delaylab::algebra::Rational;
use delaylab::realization::Obstacle;

use crate::wording::{NO_ARGUMENT, brief, conjugates, count, subscript};

/// Whether the impulse response itself is negative somewhere for some τ, and not just a part of it.
///
/// Before the first delay the response of T(s, w) is that of T(s, 0), whatever τ is.
pub(crate) fn shows_in_response(obstacle: &Obstacle) -> bool {
    match obstacle {
        Obstacle::NegativeFeedthrough(_)
        | Obstacle::NegativeTerm { .. }
        | Obstacle::DominantPole(_)
        | Obstacle::NegativeResidue(_) => true,
        Obstacle::NegativeOnset { lag, .. } => *lag == 0,
        Obstacle::RightmostPole { w, .. } | Obstacle::NegativeMoment { w, .. } => w.is_zero(),
        Obstacle::DelayedInput | Obstacle::TooFewDelays(_) | _ => false,
    }
}

pub(crate) fn reason(obstacle: &Obstacle, has_w: bool) -> String {
    let slice = |w| if has_w { format!("T(s, {w})") } else { "T".to_owned() };
    match obstacle {
        Obstacle::NegativeFeedthrough(value) => format!("T(∞) is {}, so the input reaches the output with a negative sign.", brief(value)),
        Obstacle::NegativeTerm { step, value } => format!("The impulse response is negative at step {step}: T{} is {}.", subscript(*step), brief(value)),
        Obstacle::DominantPole(pole) => format!("No pole of largest modulus is real and nonnegative (one is {}), so the impulse response oscillates.", conjugates(pole)),
        Obstacle::NegativeResidue(pole) => format!("The dominant pole {} has a negative residue, so the impulse response ends up negative.", conjugates(pole)),
        Obstacle::NegativeOnset { lag: 0, power, value } => format!("The impulse response starts out negative: the expansion of {} in 1/s has the first coefficient {}, at the power {power}.", slice(&Rational::ZERO), brief(value)),
        Obstacle::NegativeOnset { lag, power, value } => format!("The part of the response that sets in after {} starts out negative: its expansion in 1/s has the first coefficient {}, at the power {power}.", count(*lag, "delay"), brief(value)),
        Obstacle::RightmostPole { w, pole } => format!("The rightmost poles of {}, {}, include no real one, so its impulse response oscillates.", slice(w), conjugates(pole)),
        Obstacle::NegativeMoment { w, s, order, value } => format!("The impulse response g of {} is negative somewhere: ∫ tᵏ/k! e^(−st) g(t) dt is {} for k = {order} and s = {}.", slice(w), brief(value), brief(s)),
        Obstacle::TooFewDelays(needed) => format!("The powers of w in T need {needed} delays or more."),
        Obstacle::DelayedInput => "Here w occurs in T(∞), in the term in 1/s or in the denominator's highest coefficient, and only a delayed input, output or derivative can put it there.".to_owned(),
        _ => NO_ARGUMENT.to_owned(),
    }
}
