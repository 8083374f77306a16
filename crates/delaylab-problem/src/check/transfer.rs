//! Transfer matrices: from a grid of expressions in z, or in s with dead times, to a model.

use std::rc::Rc;

use delaylab::algebra::{Matrix, Rational};
use delaylab::system::{Composition, DelayedFunction, DelayedTransfer, RationalFunction};

use super::Model;
use super::cells::{Cells, every};
use super::checked::InS;
use super::dead_time::{self, Unit, VARIABLES};
use super::quotient::{Reader, Refusal, refuse};
use super::work::Work;
use crate::expression::{Expression, parse};
use crate::problem::{Entry, Problem, Transfer};
use crate::{Code, Place, Warning};

const KEY: &str = "system.T";
const DELAY_KEY: &str = "system.delay";

/// The model, and what comes with it if it is in s.
pub(super) fn model(
    system: &Transfer,
    problem: &Problem,
    cells: &mut Cells,
) -> Option<(Model, Option<InS>)> {
    let parsed = system.t.iter().map(|row| row.iter().map(|it| expression(it, cells)).collect());
    let entries = Entries { parsed: parsed.collect(), work: cells.work.clone() };
    let mut dead_times = Vec::new();
    entries.sound().for_each(|entry| dead_time::collect(entry, &mut dead_times));
    let has_exp = Unit::of(&dead_times, cells).is_some();
    let (has_w, is_in_s) = (entries.uses("w"), entries.uses("w") || entries.uses("s"));
    let counts_steps = problem.goal.as_ref().is_some_and(|goal| goal.time.is_none())
        || problem.input.as_ref().is_some_and(|input| !input.first.is_empty());
    let needs_delay = has_w || (is_in_s && !has_exp && counts_steps);
    if system.delay.is_some() && !needs_delay {
        let reason = if is_in_s { "T has no w" } else { "T is not in s" };
        let cause = format!("has no effect, as {reason}");
        cells.warnings.push(Warning::new(Place::key(DELAY_KEY), cause));
    }
    let (delay, value) = typed_delay(system.delay.as_ref().filter(|_| needs_delay), cells)?;
    if !is_in_s {
        let in_z = entries.read(cells, None, &delay, |_, Composition { value: quotient, .. }| {
            let [top, bottom] =
                [quotient.numerator(), quotient.denominator()].map(|part| part.coefficient(0));
            Ok(RationalFunction::new(&top, &bottom, &entries.work.expansion)?)
        });
        return Some((Model::Transfer(in_z?), None));
    }
    dead_times.extend(has_w.then(|| delay.clone()));
    let unit = has_exp.then(|| Unit::of(&dead_times, cells)).flatten();
    let read = entries.read(cells, unit.as_ref(), &delay, in_s)?;
    let mut t = read.map(|(function, _)| function.clone());
    let (mut value, is_derived, mut factor) = (value, unit.is_some(), 1);
    if let Some(unit) = unit {
        // exp(-s)^2 is one dead time of 2.
        let lags = t.entries().iter().flat_map(DelayedFunction::lags);
        factor = dead_time::common_divisor(lags).max(1);
        t = t.map(|entry| entry.in_longer_unit(factor));
        value = unit.value * Rational::from(factor);
    }
    let typed = Rc::new(read.map(|(_, typed)| typed.in_longer_unit(factor)));
    let found = InS { delay: value, is_derived, typed };
    let model = match t.entries() {
        [single] => Model::ContinuousTransfer(single.clone()),
        _ => Model::ContinuousTransferMatrix(DelayedTransfer::new(t, found.delay.clone()).ok()?),
    };
    Some((model, Some(found)))
}

/// `system.delay` as an expression and as a value.
fn typed_delay(entry: Option<&Entry>, cells: &mut Cells) -> Option<(Expression, Rational)> {
    let entry = entry.cloned().unwrap_or_else(|| "1".into());
    let value = cells.scalar(DELAY_KEY, &entry)?;
    if value <= Rational::ZERO {
        return cells.refuse(Code::InvalidValue.at_key(DELAY_KEY, "must be positive"));
    }
    Some((cells.parse(&entry, &|| Place::key(DELAY_KEY))?, value))
}

fn expression(entry: &Entry, cells: &Cells) -> Result<Expression, Refusal> {
    let expression = parse(&entry.0, &|name| cells.parameters.contains_key(name))?;
    let clash = |name: &&str| VARIABLES.contains(name) && cells.parameters.contains_key(*name);
    if let Some(name) = expression.names().into_iter().find(clash) {
        let cause = format!("{name} is a variable of T; give the parameter another name");
        return Err(Refusal(Code::InvalidName, cause));
    }
    Ok(expression)
}

fn in_s(
    expression: &Expression,
    typed: Composition,
) -> Result<(DelayedFunction, Composition), Refusal> {
    if expression.names().contains(&"z") {
        return refuse("z cannot be mixed with s or w; write T in z, or in s and w");
    }
    let function = DelayedFunction::new(typed.value.clone())?;
    if function.denominator().at_w(&Rational::ZERO).is_zero() {
        return refuse(
            "this is a prediction: the output would come before the input; a dead time has a minus sign in its exponent, as in exp(-2s), and w cannot divide T",
        );
    }
    Ok((function, typed))
}

/// The entries of T, row by row.
struct Entries {
    parsed: Vec<Vec<Result<Expression, Refusal>>>,
    work: Rc<Work>,
}

impl Entries {
    fn sound(&self) -> impl Iterator<Item = &Expression> {
        self.parsed.iter().flatten().flatten()
    }

    fn uses(&self, variable: &str) -> bool {
        self.sound().any(|entry| entry.names().contains(&variable))
    }

    /// Expands and converts each entry, and records what is at fault.
    fn read<T>(
        &self,
        cells: &mut Cells,
        unit: Option<&Unit>,
        delay: &Expression,
        convert: impl Fn(&Expression, Composition) -> Result<T, Refusal>,
    ) -> Option<Matrix<T>> {
        let mut cell = |place: Place, parsed: &Result<Expression, Refusal>| {
            let expression = match parsed {
                Ok(expression) => expression,
                Err(Refusal(code, cause)) => return cells.refuse(code.at(place, cause)),
            };
            if dead_time::lacks_parentheses(expression) {
                let cause = "has a power of e whose exponent ends early: e^-2s is read as s times e^-2, and a dead time is e^(-2s)";
                cells.warnings.push(Warning::new(place.clone(), cause));
            }
            let mut reader = Reader { cells, budget: &self.work.expansion, place, unit, delay };
            match reader.quotient(expression).and_then(|quotient| convert(expression, quotient)) {
                Ok(entry) => Some(entry),
                Err(Refusal(code, cause)) => reader.cells.refuse(code.at(reader.place, cause)),
            }
        };
        let rows = every(&self.parsed, |i, row| {
            every(row, |j, parsed| cell(Place::cell(KEY, i, j), parsed))
        });
        Matrix::from_rows(rows?)
    }
}
