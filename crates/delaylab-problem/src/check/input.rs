//! The user's own input, up to the horizon.

use delaylab::algebra::{Matrix, Rational, to_f64};
use delaylab::continuous;
use delaylab::system::{Goal, Profile};

use super::cells::{Cells, every};
use super::checked::{Model, OwnInput};
use super::profile;
use crate::expression::CONTINUOUS_TIME;
use crate::problem::{Entry, Input};
use crate::{Code, Place, limits};

/// Without a goal, the motion is followed for so many steps or units of time after the listed values.
const LATER_HORIZON: usize = 20;
const LARGEST_FLOAT: f64 = 1e100;

pub(super) fn in_steps(
    cells: &mut Cells,
    input: &Input,
    inputs: usize,
    model: &Model,
    goal: Option<&Goal>,
) -> Option<OwnInput> {
    let start = if let Model::Discrete(system) = model { system.start() } else { 0 };
    let listed = input.first.len();
    let steps = goal.map_or((listed + LATER_HORIZON).min(limits::STEPS), |goal| goal.steps);
    let first = every(&input.first, |k, row| {
        every(row, |i, entry| {
            cells.entry(entry, Some(start + k as i64), &|| Place::cell("input.first", k, i))
        })
    });
    let later = |i: usize, entry: &Entry| {
        let place = || Place::entry("input.then", i);
        let expression = cells.parse(entry, &place)?;
        if !expression.has_time() {
            return Some(vec![
                cells.value(&expression, None, &place)?;
                steps.saturating_sub(listed)
            ]);
        }
        let value = |k: i64| {
            let value = cells.try_value(&expression, Some(k), &place);
            value.map_or_else(|error| cells.fault(&place, &error, &format!("at k = {k}: ")), Some)
        };
        (listed..steps).map(|step| start + step as i64).map(value).collect::<Option<Vec<_>>>()
    };
    let (then, first) = (every(input.then.as_deref().unwrap_or_default(), later)?, first?);
    Some(OwnInput::InSteps(Matrix::from_fn(steps, inputs, |k, i| match first.get(k) {
        Some(row) => row[i].clone(),
        None => then.get(i).map_or(Rational::ZERO, |values| values[k - listed].clone()),
    })))
}

pub(super) fn in_time(
    cells: &mut Cells,
    input: &Input,
    inputs: usize,
    delay: &Rational,
    goal: Option<&Goal>,
) -> Option<OwnInput> {
    let listed_end = delay * Rational::from(input.first.len());
    let end = match goal {
        Some(goal) => goal.time.clone().unwrap_or_else(|| delay * Rational::from(goal.steps)),
        None => &listed_end + Rational::from(LATER_HORIZON) * delay.max(&Rational::ONE),
    };
    // The motion is approximate anyway, so the rounding of these values is not noted.
    let rounded_before = cells.rounded.len();
    let first =
        every(&input.first, |k, row| {
            every(row, |i, entry| {
                let place = || Place::cell("input.first", k, i);
                let value = to_f64(&cells.entry(entry, None, &place)?);
                if value.abs() < LARGEST_FLOAT {
                    return Some(value);
                }
                cells.refuse(Code::TooLarge.at(
                    place(),
                    "is too large for a simulation in floating point; rescale the input",
                ))
            })
        });
    cells.rounded.truncate(rounded_before);
    let mut operations = 0;
    let later = |i: usize, entry: &Entry| {
        let place = || Place::entry("input.then", i);
        let expression = cells.parse_with(entry, Some(CONTINUOUS_TIME), &place)?;
        let signal = profile::signal(cells, &expression, &mut operations, &place)?;
        if listed_end >= end {
            return Some(None);
        }
        profile::fit(cells, &expression, &signal, [&listed_end, &end], "the input", &place)
            .map(Some)
    };
    let zeros = vec![Entry::from("0"); inputs];
    let (then, first) = (every(input.then.as_ref().unwrap_or(&zeros), later)?, first?);
    let profile = |(i, rest): (usize, Option<Profile>)| {
        Profile::held(&first.iter().map(|row| row[i]).collect::<Vec<_>>(), delay, rest, &end)
    };
    let profiles = then.into_iter().enumerate().map(profile).collect();
    Some(OwnInput::InTime(continuous::Input { profiles, end }))
}
