//! The search for a positive realization, in words.

use delaylab::realization::matrix::{MatrixOutcome, MatrixRealization, Method};
use delaylab::realization::{FormKind, FormOutcome, Obstacle, Outcome};
use delaylab::system::Sizes;

use crate::positivity::obstacle;
use crate::wording::{NO_ARGUMENT, count};

pub(super) const POLES_MAY_CANCEL: &str = "With its entries rounded, T has no positive realization. But that rests on its poles, and with the true entries some of them may cancel.";

pub(super) fn of(found: &MatrixRealization, fixed_delays: Option<usize>) -> String {
    let is_single = found.entries.shape() == (1, 1);
    let place = |(row, column): (usize, usize)| format!("row {}, column {}", row + 1, column + 1);
    match &found.outcome {
        MatrixOutcome::Found { system, method, .. } => {
            let Sizes { states, state_delays, input_delays, .. } = system.sizes();
            let how = match (method, &found.entries[(0, 0)].found.outcome) {
                (Method::Joined, Outcome::Found { form, .. }) if is_single => in_form(*form),
                (Method::Joined, _) => "with the realizations of its entries side by side",
                (Method::Columns, _) => "with states that the entries of a column share",
                (Method::Rows, _) => "with states that the entries of a row share",
                (Method::Own, _) => "with the entries of the given system",
                (Method::Search, _) => in_form(FormKind::General),
            };
            let remark = match fixed_delays {
                _ if input_delays > 0
                    && is_single
                    && found.entries[(0, 0)].dead_time == input_delays =>
                {
                    format!(
                        " The dead time in front is an input that acts {} late.",
                        count(input_delays, "delay")
                    )
                }
                _ if input_delays > 0 => {
                    format!(" Its input acts up to {} late.", count(input_delays, "delay"))
                }
                Some(1..) if system.a()[1..].iter().all(|a| a.is_zero()) => {
                    " It makes no use of delays.".to_owned()
                }
                _ => String::new(),
            };
            let within = if input_delays > 0 { " in the state" } else { "" };
            format!(
                "A positive system with {} and {}{within} realizes T, {how}.{remark}",
                count(states, "state"),
                delays(state_delays)
            )
        }
        MatrixOutcome::TooLarge { states, delays: in_state, input_delays } => format!(
            "{} has a positive realization. With {} and {} it is beyond the limits of a problem, and is not listed.",
            if is_single { "T" } else { "Every entry has a positive realization, and so T" },
            count(*states, "state"),
            delays(*in_state.max(input_delays))
        ),
        MatrixOutcome::Impossible { entry, obstacle } => {
            let of_entry = &found.entries[*entry].found;
            let has_w = of_entry.strictly_proper.iter().any(|part| part.degrees().1 > 0);
            let scope = if matches!(obstacle, Obstacle::TooFewDelays(_)) {
                " with so few delays"
            } else if *obstacle == Obstacle::DelayedInput {
                " with delays in the state and the input alone"
            } else {
                ""
            };
            let whose = match is_single {
                true => String::new(),
                false => format!(
                    ", because the entry in {} has none. Take that entry as T",
                    place(*entry)
                ),
            };
            format!("No positive realization exists{scope}{whose}. {}", why_not(obstacle, has_w))
        }
        MatrixOutcome::Undecided => {
            let open = found.entries.indexed().find(|(.., entry)| entry.states.is_none());
            let whose = open
                .filter(|_| !is_single)
                .map(|(i, j, _)| format!(" for T or for its entry in {}", place((i, j))));
            let hint =
                if fixed_delays.is_some() { " Another number of delays may do." } else { "" };
            format!(
                "No realization was found{} within the limits on size and work, and nothing proves that none exists.{hint}",
                whose.unwrap_or_default()
            )
        }
    }
}

pub(super) fn without_transfer_matrix(is_own: bool) -> &'static str {
    match is_own {
        true => {
            "The system is positive, and so realizes its own T. That T is too large to compute, so no smaller realization was sought."
        }
        false => "The transfer matrix is too large to compute, so no realization was sought.",
    }
}

fn in_form(form: FormKind) -> &'static str {
    match form {
        FormKind::Companion => "in the companion form",
        FormKind::Cyclic => "in the cyclic form",
        FormKind::Split => "in the form with the d_j in two columns",
        FormKind::Chain => "as a chain of first-order stages, where the canonical forms fail",
        FormKind::Shifted => "as a shifted companion form, where the canonical forms fail",
        FormKind::General | _ => "in a pattern that a search over all entries found",
    }
}

fn why_not(found: &Obstacle, has_w: bool) -> String {
    if *found == Obstacle::DelayedInput {
        return "Here w occurs in T(∞) or in the denominator's highest coefficient, and only a delayed direct path or derivative can put it there.".to_owned();
    }
    let is_plain = matches!(
        found,
        Obstacle::TooFewDelays(_)
            | Obstacle::NegativeFeedthrough(_)
            | Obstacle::NegativeOnset { lag: 0, .. }
    );
    let remark = match has_w && !is_plain {
        true => {
            " A positive realization would be positive for every τ and in each power of w. That asks more than a nonnegative response at the given τ."
        }
        false => "",
    };
    obstacle::reason(found, has_w) + remark
}

fn delays(number: usize) -> String {
    if number == 0 { "no delay".to_owned() } else { count(number, "delay") }
}

pub(super) fn minimality(sizes: Sizes, least: usize) -> String {
    let with = delays(sizes.state_delays);
    let with = if sizes.input_delays > 0 { with + " in the state" } else { with };
    let degrees = match (sizes.outputs, sizes.inputs) {
        (1, 1) => "the degrees of T in lowest terms",
        _ => "the poles of T, counted as in its McMillan degree,",
    };
    match (sizes.states, least) {
        (1, _) => "It has a single state, the fewest that a state model here can have.".to_owned(),
        (states, _) if states == least => format!(
            "With {with}, {degrees} need {least} states in any realization, positive or not."
        ),
        (states, _) => format!(
            "It has {states} states, and with {with} {degrees} need only {least}. A positive realization may well need more than that."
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
        FormOutcome::Constructed if kind == FormKind::General => {
            "The fractions satisfy every equation exactly, and none has the wrong sign."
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
