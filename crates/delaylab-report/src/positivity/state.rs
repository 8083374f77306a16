//! The positivity of state models and impulse matrices, from the signs of their entries.

use delaylab::Positivity as Outcome;
use delaylab::algebra::Rational;
use delaylab::formula;
use delaylab::system::{ContinuousSystem, DiscreteSystem, ImpulseMatrix, Role};
use delaylab_problem::Place;

use super::keys::{
    LeadingTerm, NegativeEntry, NegativeResponse, NegativeSlope, NonnegativeFormula, Positivity,
};
use crate::effort::{Effort, share};
use crate::number::Number;
use crate::wording::{NO_ARGUMENT, brief, count, key, symbol};

/// An instant with more digits is rounded.
const LONGEST_TIME: usize = 40;

pub(super) fn discrete(
    system: &DiscreteSystem,
    horizon: Option<usize>,
    effort: &Effort,
) -> Positivity {
    let outcome =
        effort.within(share::POSITIVITY, |budget| Outcome::of_system(system, horizon, budget));
    let mut reason = reason(&outcome, system.order(), false);
    if system.is_time_varying() {
        reason += from_any_instant(&outcome);
    }
    Positivity { reason, ..listed(outcome) }
}

pub(super) fn impulse(
    impulse: &ImpulseMatrix,
    horizon: Option<usize>,
    effort: &Effort,
) -> Positivity {
    let outcome =
        effort.within(share::POSITIVITY, |budget| Outcome::of_impulse(impulse, horizon, budget));
    Positivity { reason: reason(&outcome, None, true), external: true, ..listed(outcome) }
}

pub(super) fn continuous(system: &ContinuousSystem) -> Positivity {
    let reason = match system.negative_entries().next() {
        None => "A₀ is a Metzler matrix, with no negative entry off its diagonal, and no other matrix has a negative entry, so nonnegative histories and inputs keep every state and output nonnegative.".to_owned(),
        Some((role, row, column, _)) => format!(
            "The entry of {} in row {}, column {} is negative. Only those on the diagonal of A₀ may be.",
            symbol(role),
            row + 1,
            column + 1
        ),
    };
    let entries = system.negative_entries().map(|(role, row, column, value)| NegativeEntry {
        place: Place::cell(key(role), row, column),
        value: value.into(),
        time: None,
    });
    let negative: Vec<_> = entries.collect();
    Positivity { verdict: negative.is_empty().into(), reason, negative, ..Positivity::default() }
}

/// The verdict and its evidence, without the reason.
fn listed(outcome: Outcome) -> Positivity {
    let mut positivity = Positivity { verdict: outcome.holds().into(), ..Positivity::default() };
    match outcome {
        Outcome::NegativeEntries(entries) => {
            let listed = entries.iter().map(|entry| NegativeEntry {
                place: Place::cell(key(entry.role), entry.row, entry.column),
                value: Number::from(&entry.value),
                time: entry.time,
            });
            positivity.negative = listed.collect();
        }
        Outcome::NegativeTransition { step, row, column, value } => {
            positivity.response = Some(NegativeResponse {
                of: NegativeResponse::TRANSITION.to_owned(),
                step,
                row: row + 1,
                column: column + 1,
                value: (&value).into(),
            });
        }
        Outcome::WithinHorizon(steps) => positivity.within_steps = Some(steps),
        Outcome::ByFormulas(formulas) => {
            let listed = formulas.iter().map(|formula| NonnegativeFormula {
                place: Place::cell(key(formula.role), formula.row, formula.column),
                leading: formula.leading.iter().map(leading_term).collect(),
            });
            positivity.formulas = listed.collect();
        }
        Outcome::NegativeSlope { row, column, slope } => {
            let value = (&slope).into();
            positivity.slope = Some(NegativeSlope { row: row + 1, column: column + 1, value });
        }
        Outcome::DelaysCompensate => positivity.delays_compensate = true,
        Outcome::Always | Outcome::NegativeLater { .. } | Outcome::Undecided { .. } | _ => {}
    }
    positivity
}

fn leading_term(term: &Option<formula::LeadingTerm>) -> LeadingTerm {
    term.as_ref().map_or_else(LeadingTerm::default, |term| LeadingTerm {
        coefficient: (&term.coefficient).into(),
        degree: term.degree,
        base: (&term.base).into(),
    })
}

/// From one fixed start a negative entry may only ever meet a state that is zero.
fn from_any_instant(outcome: &Outcome) -> &'static str {
    match outcome {
        Outcome::Always | Outcome::ByFormulas(_) | Outcome::DelaysCompensate => {
            " That holds from any starting instant."
        }
        Outcome::WithinHorizon(_) => " Up to then it is positive from any starting instant.",
        Outcome::NegativeEntries(_) | Outcome::NegativeLater { .. } => {
            " So it is not positive from every starting instant."
        }
        Outcome::NegativeTransition { .. }
        | Outcome::NegativeSlope { .. }
        | Outcome::Undecided { .. }
        | _ => "",
    }
}

fn reason(outcome: &Outcome, order: Option<&Rational>, external: bool) -> String {
    let is_above_one = order.is_some_and(|order| *order > Rational::ONE);
    let is_shifted = order.is_some() && !is_above_one;
    let matrices = if is_shifted { "A₀ + αI or of any other matrix" } else { "any matrix" };
    let name =
        |role| symbol(role) + if order.is_some() && role == Role::A(0) { " + αI" } else { "" };
    let memory = if is_above_one {
        " The negative memory of an order above 1 never outweighs that."
    } else {
        ""
    };
    match outcome {
        Outcome::Always if external => "No term g(k) has a negative entry, for any k, so nonnegative inputs give nonnegative outputs.".to_owned(),
        Outcome::ByFormulas(_) if external => "No term g(k) has a negative entry, for any k, as an exact search for the formulas’ changes of sign shows. So nonnegative inputs give nonnegative outputs.".to_owned(),
        Outcome::Always => format!("No entry of {matrices} is negative, so nonnegative histories and inputs keep every state and output nonnegative.{memory}"),
        Outcome::ByFormulas(_) => format!("No entry of {matrices} is negative at any k, as an exact search for the formulas’ changes of sign shows. So nonnegative histories and inputs keep every state and output nonnegative.{memory}"),
        Outcome::DelaysCompensate => "Only the diagonal of A₀ has negative entries. Each is at least −1, and that state’s delayed feedback on itself makes up for it and for the negative memory.".to_owned(),
        Outcome::WithinHorizon(steps) => {
            format!("No entry of {matrices} is negative at any instant of the horizon of {}. Later instants may differ.", count(*steps, "step"))
        }
        Outcome::NegativeEntries(entries) => {
            let first = &entries[0];
            let when = first.time.map_or(String::new(), |k| format!(" at k = {k}"));
            let others = match entries.len() - 1 {
                0 => String::new(),
                1 if first.time.is_some() => ", and one other entry is at some instant".to_owned(),
                more if first.time.is_some() => format!(", and {more} other entries are at some instant"),
                1 => ", and so is one other entry".to_owned(),
                more => format!(", and so are {more} other entries"),
            };
            format!("The entry of {} in row {}, column {} is negative{when}{others}.", name(first.role), first.row + 1, first.column + 1)
        }
        Outcome::NegativeLater { role, row, column, time } => format!(
            "The entry of {} in row {}, column {} is first negative at k = {}.",
            name(*role),
            row + 1,
            column + 1,
            if time.to_string().len() <= LONGEST_TIME { time.to_string() } else { brief(&time.clone().into()) }
        ),
        Outcome::NegativeSlope { row, column, .. } => format!(
            "An order above 1 has a negative memory, and A₀ has a negative diagonal entry: starting from 1 in state {}, state {} is negative at some step.",
            column + 1,
            row + 1
        ),
        Outcome::NegativeTransition { step, row, column, .. } => format!(
            "An order above 1 has a negative memory: starting from 1 in state {}, state {} is negative after {}.",
            column + 1,
            row + 1,
            count(*step, "step")
        ),
        Outcome::Undecided { searched } if is_above_one => format!(
            "An order above 1 has a negative memory, which only matrices without a negative entry are sure to outweigh. No negative response was found within {}.",
            count(*searched, "step")
        ),
        Outcome::Undecided { searched } => {
            format!("No entry is negative within {}, and nothing proves that none is later.", count(*searched, "step"))
        }
        _ => NO_ARGUMENT.to_owned(),
    }
}
