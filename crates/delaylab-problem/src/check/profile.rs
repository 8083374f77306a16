//! Formulas in t, as polynomials between cuts.

use delaylab::algebra::{Rational, to_f64};
use delaylab::system::{Profile, Unfit};

use super::cells::{Cells, Locate};
use crate::Code;
use crate::expression::{CONTINUOUS_TIME, Expression, Signal, TIME};

/// The most operations of all formulas together, each counted once.
const MOST_OPERATIONS: usize = 20_000;
/// At so many cuts of a formula it is evaluated exactly, since floats can step over a pole.
const MOST_EXACT_VALUES: usize = 16;

/// The formula, ready to be evaluated in floats. Its size is added to `operations`.
pub(super) fn signal(
    cells: &mut Cells,
    expression: &Expression,
    operations: &mut usize,
    place: Locate,
) -> Option<Signal> {
    if expression.names().contains(&CONTINUOUS_TIME)
        && cells.parameters.contains_key(CONTINUOUS_TIME)
    {
        let cause =
            "t is the time here, and also a parameter; give the parameter another name, such as t1";
        return cells.refuse(Code::InvalidName.at(place(), cause));
    }
    if expression.names().contains(&TIME) && !cells.parameters.contains_key(TIME) {
        return cells
            .refuse(Code::InvalidName.at(place(), "k counts steps; in continuous time write t"));
    }
    let signal = Signal::new(expression, cells.scope.values());
    let signal = signal.map_or_else(|error| cells.fault(place, &error, ""), Some)?;
    *operations += signal.size();
    if *operations > MOST_OPERATIONS {
        let cause =
            format!("the formulas in t together pass the limit of {MOST_OPERATIONS} operations");
        return cells.refuse(Code::TooMuchWork.at(place(), cause));
    }
    Some(signal)
}

/// The formula between two times. `user` is what needs it, such as "the history".
pub(super) fn fit(
    cells: &mut Cells,
    expression: &Expression,
    signal: &Signal,
    [start, end]: [&Rational; 2],
    user: &str,
    place: Locate,
) -> Option<Profile> {
    let cuts = signal.cuts(start, end, Profile::MOST_PIECES);
    for cut in cuts.iter().flatten().take(MOST_EXACT_VALUES) {
        // A cut that stands for an irrational root may lie just outside the domain of a square root.
        let is_simple = ((cut - start) / (end - start)).denominator() < &(1u32 << 20).into();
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
    let whole = format!("{} ≤ t ≤ {}", short(to_f64(start)), short(to_f64(end)));
    let (code, cause) = match fitted {
        Ok(profile) => return Some(profile),
        Err(Unfit::Undefined(time)) => (
            Code::Undefined,
            format!(
                "has no finite real value near t = {}; {user} needs one for {whole}",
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
