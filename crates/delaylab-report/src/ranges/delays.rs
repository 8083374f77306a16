//! The stable values of τ, or of a parameter that scales every delay, from the report's `stable_delays`.

use delaylab::Budget;
use delaylab::algebra::{Rational, from_f64};

use super::formulas::{Formulas, Found};
use super::line::{Line, Mark, Stretch, UNDECIDED};
use super::plain::Trial;
use crate::number::Number;
use crate::report::{Stability, Verdict};

/// `None` unless the subject moves nothing but the unit of delay, in proportion.
pub(super) fn line(formulas: &mut Formulas, stability: &Stability, trial: &Trial) -> Found<Line> {
    let (value, budget) = (&trial.subject.value, trial.budget);
    let (Some(windows), Some(delay)) = (&stability.stable_delays, formulas.checked.delay()) else {
        return Ok(None);
    };
    if *value <= Rational::ZERO || !scales_every_delay(formulas, budget)?.unwrap_or(false) {
        return Ok(None);
    }
    let mark = |end: &Number| match end.to_exact() {
        Some(exact) => Some(Mark::Exact((exact * value / delay).into())),
        None => Some(Mark::Near(from_f64(end.to_f64())? * value / delay)),
    };
    let [yes, no] = [Verdict::Yes, Verdict::No].map(|verdict| Stretch::untested(Some(verdict)));
    // Where a negative dead time is not refused, the windows say nothing about it.
    let mut line = Line::new(Stretch::untested(trial.at(&-value, 2)?.and(UNDECIDED)));
    line.rest.push((Mark::Exact(Rational::ZERO.into()), trial.at(&Rational::ZERO, 2)?, no.clone()));
    let mut reached = Some(&Number::default()).cloned();
    for (from, to) in windows {
        if reached.is_some_and(|reached| reached.to_f64() < from.to_f64()) {
            let Some(from) = mark(from) else { return Ok(None) };
            line.rest.push((from, no.outcome, no.clone()));
        }
        line.rest.last_mut().into_iter().for_each(|last| last.2 = yes.clone());
        if let Some(to) = to {
            let Some(to) = mark(to) else { return Ok(None) };
            line.rest.push((to, no.outcome, no.clone()));
        }
        reached = to.clone();
    }
    if stability.more_stable_delays && reached.is_some() {
        line.rest.last_mut().into_iter().for_each(|last| last.2.outcome = UNDECIDED);
    }
    Ok(Some(line))
}

fn scales_every_delay(formulas: &mut Formulas, budget: &Budget) -> Found<bool> {
    let typed = formulas.typed;
    if formulas.moves_entry(&typed.time) {
        return Ok(None);
    }
    if formulas.model.delay_derived {
        let mut cells = typed.cells("T");
        let scales = cells.try_fold(true, |all, cell| {
            Ok(all && formulas.dependence.only_scales_dead_times(cell.entry, budget)?)
        });
        return scales.map(Some);
    }
    let is_alone = !formulas.moves("");
    Ok(formulas.scalar(&typed.delay, 1, budget)?.map(|delay| is_alone && delay.is_proportional()))
}
