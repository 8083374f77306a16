//! The history of a continuous system as functions of t.

use delaylab::algebra::{Rational, to_f64};
use delaylab::system::{ContinuousSystem, History, Profile, Unfit};

use super::cells::{Cells, Locate, every};
use crate::expression::{CONTINUOUS_TIME, Expression, Signal};
use crate::problem::{Entry, Initial};
use crate::{Code, Place};

/// The most operations of all formulas together, each counted once.
const MOST_OPERATIONS: usize = 20_000;
/// At so many cuts of a formula it is evaluated exactly, since floats can step over a pole.
const MOST_EXACT_VALUES: usize = 16;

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
    if cells.parameters.contains_key(CONTINUOUS_TIME) {
        let cause =
            "t is the time here, and also a parameter; give the parameter another name, such as t1";
        return cells.refuse(Code::InvalidName.at(place(), cause));
    }
    let signal = Signal::new(&expression, cells.scope.values());
    let signal = signal.map_or_else(|error| cells.fault(place, &error, ""), Some)?;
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
    *operations += signal.size();
    if *operations > MOST_OPERATIONS {
        let cause =
            format!("the formulas in t together pass the limit of {MOST_OPERATIONS} operations");
        return cells.refuse(Code::TooMuchWork.at(place(), cause));
    }
    Some(Past { latest, profile: Some(profile(cells, &expression, &signal, start, place)?) })
}

fn profile(
    cells: &mut Cells,
    expression: &Expression,
    signal: &Signal,
    start: &Rational,
    place: Locate,
) -> Option<Profile> {
    let cuts = signal.cuts(start, &Rational::ZERO, Profile::MOST_PIECES);
    for cut in cuts.iter().flatten().take(MOST_EXACT_VALUES) {
        // A cut that stands for an irrational root may lie just outside the domain of a square root.
        let is_simple = (cut / start).denominator() < &(1u32 << 20).into();
        if is_simple
            && let Err(error) = cells.evaluate(&expression.at_time(cut), None)
            && error.fault.code() == Code::Undefined
        {
            return cells.fault(place, &error, &format!("at t = {}: ", short(to_f64(cut))));
        }
    }
    let fitted = cuts.ok_or(Unfit::Rough).and_then(|cuts| match signal.pole(&cuts) {
        Some(time) => Err(Unfit::Undefined(time)),
        None => Profile::fit(&|time| signal.value(time), &cuts),
    });
    let whole = format!("{} ≤ t ≤ 0", short(to_f64(start)));
    let (code, cause) = match fitted {
        Ok(profile) => return Some(profile),
        Err(Unfit::Undefined(time)) => (
            Code::Undefined,
            format!(
                "has no finite real value near t = {}; the history needs one for {whole}",
                short(time)
            ),
        ),
        Err(Unfit::Rough) => (
            Code::TooMuchWork,
            format!(
                "changes too often to be followed in {} pieces, within {whole}",
                Profile::MOST_PIECES
            ),
        ),
    };
    cells.refuse(code.at(place(), cause))
}

/// Six significant digits.
fn short(time: f64) -> String {
    let rounded: f64 = format!("{time:.5e}").parse().unwrap_or(time);
    format!("{rounded:?}").trim_end_matches(".0").replace('-', "−")
}
