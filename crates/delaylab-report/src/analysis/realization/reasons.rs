//! The search for a positive realization, in words.

use delaylab::realization::{FormKind, FormOutcome, Obstacle, Outcome, Realization};
use delaylab::system::Sizes;

use crate::analysis::wording::{brief, conjugates, count, subscript};

pub(super) fn of(found: &Realization, fixed_delays: Option<usize>) -> String {
    match &found.outcome {
        Outcome::Found { system, form, .. } => {
            let sizes = system.sizes();
            let how = match form {
                FormKind::Companion => "in the companion form",
                FormKind::Cyclic => "in the cyclic form",
                FormKind::Split => "in the form with the d_j in two columns",
                FormKind::Chain => {
                    "as a chain of first-order stages, where the canonical forms fail"
                }
                _ => "as a shifted companion form, where the canonical forms fail",
            };
            let unused = match fixed_delays {
                Some(1..) if system.a()[1..].iter().all(|a| a.is_zero()) => {
                    " It makes no use of delays."
                }
                _ => "",
            };
            format!(
                "A positive system with {} and {} realizes T, {how}. Its transfer function was recomputed exactly.{unused}",
                count(sizes.states, "state"),
                delays(sizes.state_delays)
            )
        }
        Outcome::Impossible(found_obstacle) => {
            let has_w = found.strictly_proper.iter().any(|part| part.degrees().1 > 0);
            let scope = match found_obstacle {
                Obstacle::TooFewDelays(_) => " with so few delays",
                Obstacle::DelayedInput => " with delays in the state alone",
                _ => "",
            };
            format!("No positive realization exists{scope}. {}", obstacle(found_obstacle, has_w))
        }
        Outcome::Undecided => {
            let tried = match found.attempts.iter().map(|attempt| attempt.states).max() {
                Some(most) => format!("with up to {}", count(most, "state")),
                None => "within the limits on size and work".to_owned(),
            };
            let hint =
                if fixed_delays.is_some() { " Another number of delays may do." } else { "" };
            format!(
                "Undecided: no realization was found {tried}, and nothing proves that none exists.{hint}"
            )
        }
    }
}

fn delays(number: usize) -> String {
    if number == 0 { "no delay".to_owned() } else { count(number, "delay") }
}

pub(super) fn minimality(sizes: Sizes, least: usize) -> String {
    let with = delays(sizes.state_delays);
    match (sizes.states, least) {
        (1, _) => "It has a single state.".to_owned(),
        (states, _) if states == least => format!(
            "With {with}, the degrees of T in lowest terms need {least} states in any realization, positive or not."
        ),
        (states, _) => format!(
            "It has {states} states, and with {with} the degrees of T need only {least}. A positive realization may well need more than that."
        ),
    }
}

pub(super) fn form(kind: FormKind, outcome: FormOutcome) -> &'static str {
    match outcome {
        FormOutcome::Recipe => {
            "The least-norm solution of Hx = g is nonnegative and of rank one, so the paper's recipe gives b and c."
        }
        FormOutcome::Searched => {
            "The least-norm solution of Hx = g is negative somewhere or not of rank one, so the paper's recipe fails. A search found b and c, which solve the equations exactly."
        }
        FormOutcome::ImpulseTerms => {
            "The paper's recipe gives no b and c here, but without delays c = (1, 0, …) and b = (T₁ … Tₙ) always serve."
        }
        FormOutcome::Constructed if kind == FormKind::Chain => {
            "Each state feeds the next, and the last feeds back. Dividing the denominator by the stages' factors in turn leaves the feedback gains, and dividing the numerator leaves b."
        }
        FormOutcome::Constructed => {
            "With the variable shifted by the λ on the diagonal, a multiple of the denominator has d_j of the right sign, and b holds the first terms of the expansion."
        }
        FormOutcome::NegativeEntry => {
            "A coefficient of a d_j is negative, so these matrices are not those of a positive system."
        }
        FormOutcome::Inconsistent => "Hx = g has no solution, so no b and c give this numerator.",
        FormOutcome::NoNonnegativeSolution => {
            "Hx = g has no nonnegative solution, so no b, c ≥ 0 give this numerator."
        }
        FormOutcome::NotRankOne => {
            "The only solution of Hx = g is not of rank one, so it is no list of products b_i c_j."
        }
        FormOutcome::NotFound => {
            "Hx = g has nonnegative solutions, but the search found none of rank one in fractions."
        }
        _ => "The equations for b and c are too large to search.",
    }
}

/// By the form that came furthest.
pub(super) fn attempt(outcomes: &[FormOutcome]) -> String {
    let furthest = outcomes.iter().copied().max_by_key(|outcome| *outcome as u8);
    furthest.map_or("", |outcome| form(FormKind::Companion, outcome)).to_owned()
}

pub(in crate::analysis) fn obstacle(obstacle: &Obstacle, has_w: bool) -> String {
    let with = |w| if has_w { format!("With w = {w}, the") } else { "The".to_owned() };
    match obstacle {
        Obstacle::NegativeFeedthrough(value) => format!("T(∞) is {}, so the input reaches the output with a negative sign.", brief(value)),
        Obstacle::NegativeTerm { step, value } => format!("The impulse response is negative at step {step}: T{} is {}.", subscript(*step), brief(value)),
        Obstacle::DominantPole(pole) => format!("No pole of largest modulus is real and nonnegative (one is {}), so the impulse response oscillates.", conjugates(pole)),
        Obstacle::NegativeResidue(pole) => format!("The dominant pole {} has a negative residue, so the impulse response ends up negative.", conjugates(pole)),
        Obstacle::NegativeOnset { lag: 0, power, value } => format!("The impulse response starts out negative: the expansion of T in 1/s has the first coefficient {}, at the power {power}.", brief(value)),
        Obstacle::NegativeOnset { lag, power, value } => format!("The part of the response that sets in after {} starts out negative: its expansion in 1/s has the first coefficient {}, at the power {power}.", count(*lag, "delay"), brief(value)),
        Obstacle::RightmostPole { w, pole } => format!("{} rightmost poles, {}, include no real one, so the impulse response oscillates.", with(w), conjugates(pole)),
        Obstacle::NegativeMoment { w, s, order, value } => format!("{} impulse response g is negative somewhere: ∫ tᵏ/k! e^(−st) g(t) dt is {} for k = {order} and s = {}.", with(w), brief(value), brief(s)),
        Obstacle::TooFewDelays(needed) => format!("The powers of w in T need {needed} delays or more."),
        _ => "Here w occurs in T(∞), in the term in 1/s or in the denominator's highest coefficient, and only a delayed input, output or derivative can put it there.".to_owned(),
    }
}
