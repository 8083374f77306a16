//! The history of a continuous system as functions of t.

use delaylab::algebra::Rational;
use delaylab::system::{ContinuousSystem, History, Profile};

use super::cells::{Cells, Locate, every};
use super::profile;
use crate::expression::CONTINUOUS_TIME;
use crate::problem::{Entry, Initial};
use crate::{Code, Place};

/// One state or input, before and at t = 0.
struct Past {
    /// The value at 0, which is also the value before unless there is a profile.
    latest: Rational,
    profile: Option<Profile>,
}

/// Replaces the parts of a history that are given as functions of t.
pub(super) fn of_time(
    cells: &mut Cells,
    initial: &Initial,
    system: &ContinuousSystem,
    mut history: History,
) -> Option<History> {
    let sizes = system.matrices().sizes();
    let mut operations = 0;
    let mut signals = |key: &str, entries: &Option<Vec<Entry>>, delays: usize| {
        let start = -(system.delay() * Rational::from(delays));
        let signal = |i, entry: &Entry| {
            past(cells, entry, &start, &mut operations, &|| Place::entry(key, i))
        };
        entries.as_ref().map(|entries| every(entries, signal))
    };
    let states = signals("initial.x_of_t", &initial.x_of_t, sizes.state_delays);
    let inputs = signals("initial.u_of_t", &initial.u_of_t, sizes.input_delays);
    if let Some(states) = states {
        let states = states?;
        history.states = vec![constant_part(&states); sizes.state_delays + 1];
        history.states[0] = states.iter().map(|past| past.latest.clone()).collect();
        history.state_profiles = profiles(states);
    }
    if let Some(inputs) = inputs {
        let inputs = inputs?;
        history.inputs = vec![constant_part(&inputs); sizes.input_delays];
        history.input_profiles = profiles(inputs);
    }
    Some(history)
}

fn constant_part(signals: &[Past]) -> Vec<Rational> {
    let constant =
        |past: &Past| if past.profile.is_some() { Rational::ZERO } else { past.latest.clone() };
    signals.iter().map(constant).collect()
}

fn profiles(signals: Vec<Past>) -> Vec<(usize, Profile)> {
    let numbered = signals.into_iter().enumerate().filter_map(|(i, past)| Some((i, past.profile?)));
    numbered.filter(|(_, profile)| profile.size() > 0.0).collect()
}

fn past(
    cells: &mut Cells,
    entry: &Entry,
    start: &Rational,
    operations: &mut usize,
    place: Locate,
) -> Option<Past> {
    let expression = cells.parse_with(entry, Some(CONTINUOUS_TIME), place)?;
    if !expression.names().contains(&CONTINUOUS_TIME) {
        return Some(Past { latest: cells.value(&expression, None, place)?, profile: None });
    }
    let signal = profile::signal(cells, &expression, operations, place)?;
    let latest = match cells.try_value(&expression.at_time(&Rational::ZERO), None, place) {
        Ok(value) => value,
        // Such as the far tail of a narrow pulse.
        Err(error) if error.fault.code() == Code::TooLarge && signal.value(0.0) == 0.0 => {
            Rational::ZERO
        }
        Err(error) => return cells.fault(place, &error, "at t = 0: "),
    };
    if start.is_zero() {
        return Some(Past { latest, profile: None });
    }
    let profile =
        profile::fit(cells, &expression, &signal, [start, &Rational::ZERO], "the history", place)?;
    Some(Past { latest, profile: Some(profile) })
}
