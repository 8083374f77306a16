//! The positivity of discrete state models and impulse matrices, in words.

use delaylab::Positivity as Outcome;
use delaylab::algebra::Rational;
use delaylab::system::Role;

use super::Effort;
use super::wording::{count, key, symbol};
use crate::report::{NegativeEntry, NegativeResponse, Number, Positivity};
use crate::{Checked, Model, Place, Report};

pub(super) fn verdict(checked: &Checked, report: &mut Report, effort: &Effort) {
    let horizon = checked.goal.as_ref().map(|goal| goal.steps);
    let (outcome, order, external) = match &checked.model {
        Model::Discrete(system) => (
            effort.within(0.5, |budget| Outcome::of_system(system, horizon, budget)),
            system.order(),
            false,
        ),
        Model::Impulse(impulse) => {
            (effort.within(0.5, |budget| Outcome::of_impulse(impulse, horizon, budget)), None, true)
        }
        _ => return,
    };
    let mut positivity = Positivity {
        verdict: outcome.holds().into(),
        reason: reason(&outcome, order, external),
        external,
        ..Positivity::default()
    };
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
            let of = "transition".to_owned();
            positivity.response = Some(NegativeResponse {
                of,
                step,
                row: row + 1,
                column: column + 1,
                value: (&value).into(),
            });
        }
        _ => {}
    }
    report.positivity = Some(positivity);
}

fn reason(outcome: &Outcome, order: Option<&Rational>, external: bool) -> String {
    let matrices = if order.is_some() { "A₀ + αI or of any other matrix" } else { "any matrix" };
    match outcome {
        Outcome::Always if external => "No term g(k) has a negative entry, for any k, so nonnegative inputs give nonnegative outputs.".to_owned(),
        Outcome::Always => format!("No entry of {matrices} is negative, so nonnegative histories and inputs keep every state and output nonnegative."),
        Outcome::WithinHorizon(steps) => {
            format!("No entry of {matrices} is negative at any instant of the horizon of {}. Later instants may differ.", count(*steps, "step"))
        }
        Outcome::NegativeEntries(entries) => {
            let first = &entries[0];
            let shifted = if order.is_some() && first.role == Role::A(0) { " + αI" } else { "" };
            let when = first.time.map_or(String::new(), |k| format!(" at k = {k}"));
            let others = match entries.len() - 1 {
                0 => String::new(),
                1 => ", and so is one other entry".to_owned(),
                more => format!(", and so are {more} other entries"),
            };
            format!("The entry of {}{shifted} in row {}, column {} is negative{when}{others}.", symbol(first.role), first.row + 1, first.column + 1)
        }
        Outcome::NegativeTransition { step, row, column, .. } => format!(
            "An order above 1 has a negative memory: starting from 1 in state {}, state {} is negative after {}.",
            column + 1,
            row + 1,
            count(*step, "step")
        ),
        Outcome::Undecided { searched } if order.is_some_and(|order| *order > Rational::ONE) => format!(
            "Undecided within {}: an order above 1 has a negative memory, so the signs of the entries prove nothing, and no negative response was found.",
            count(*searched, "step")
        ),
        Outcome::Undecided { searched } => {
            format!("Undecided within {}: no entry is negative so far, and nothing proves that none is later.", count(*searched, "step"))
        }
        _ => "Undecided.".to_owned(),
    }
}
