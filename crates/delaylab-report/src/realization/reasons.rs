//! The search for a positive realization, in words.

use delaylab::realization::{FormKind, FormOutcome, Obstacle, Outcome, Realization};
use delaylab::system::Sizes;

use crate::positivity::obstacle;
use crate::wording::{NO_ARGUMENT, count};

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
                FormKind::Shifted => "as a shifted companion form, where the canonical forms fail",
                _ => "in a form beyond the canonical ones",
            };
            let unused = match fixed_delays {
                Some(1..) if system.a()[1..].iter().all(|a| a.is_zero()) => {
                    " It makes no use of delays."
                }
                _ => "",
            };
            format!(
                "A positive system with {} and {} realizes T, {how}.{unused}",
                count(sizes.states, "state"),
                delays(sizes.state_delays)
            )
        }
        Outcome::Impossible(found_obstacle) => {
            let has_w = found.strictly_proper.iter().any(|part| part.degrees().1 > 0);
            let scope = if matches!(found_obstacle, Obstacle::TooFewDelays(_)) {
                " with so few delays"
            } else if *found_obstacle == Obstacle::DelayedInput {
                " with delays in the state alone"
            } else {
                ""
            };
            let reason = obstacle::reason(found_obstacle, has_w);
            let remark = match found_obstacle {
                Obstacle::DelayedInput
                | Obstacle::TooFewDelays(_)
                | Obstacle::NegativeFeedthrough(_)
                | Obstacle::NegativeOnset { lag: 0, .. } => "",
                _ if has_w => {
                    " A positive realization would be positive for every τ and in each power of w. That asks more than a nonnegative response at the given τ."
                }
                _ => "",
            };
            format!("No positive realization exists{scope}. {reason}{remark}")
        }
        Outcome::Undecided => {
            let tried = match found.attempts.iter().map(|attempt| attempt.states).max() {
                Some(most) => format!("with up to {}", count(most, "state")),
                None => "within the limits on size and work".to_owned(),
            };
            let hint =
                if fixed_delays.is_some() { " Another number of delays may do." } else { "" };
            format!("No realization was found {tried}, and nothing proves that none exists.{hint}")
        }
    }
}

fn delays(number: usize) -> String {
    if number == 0 { "no delay".to_owned() } else { count(number, "delay") }
}

pub(super) fn minimality(sizes: Sizes, least: usize) -> String {
    let with = delays(sizes.state_delays);
    match (sizes.states, least) {
        (1, _) => "It has a single state, the fewest that a state model here can have.".to_owned(),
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
        FormOutcome::TooLarge | FormOutcome::OutOfBudget => {
            "The equations for b and c are too large to search."
        }
        _ => NO_ARGUMENT,
    }
}

/// By the form that came furthest.
pub(super) fn attempt(outcomes: &[FormOutcome]) -> String {
    let furthest = outcomes.iter().copied().max_by_key(|outcome| *outcome as u8);
    furthest.map_or("", |outcome| form(FormKind::Companion, outcome)).to_owned()
}
