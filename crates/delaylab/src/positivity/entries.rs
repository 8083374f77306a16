//! The signs of entries, at some instants or at all.

use super::verdict::{NegativeEntry, NonnegativeFormula, Positivity};
use crate::Budget;
use crate::algebra::{Integer, Rational, fraction_bits};
use crate::dynamics::Coefficients;
use crate::formula::LeadingTerm;
use crate::settings::formula::{EVALUATION_WORK, LATEST_LISTED_INSTANT, SIGNS_SHARE};
use crate::system::{Role, Sequence};

/// The instants that a verdict is about.
#[derive(Clone, Copy)]
pub(super) struct Span {
    pub start: i64,
    /// So many instants are looked at one by one.
    pub steps: usize,
    /// Whether all later instants count too.
    pub is_endless: bool,
}

/// What is found about one entry that depends on k.
enum Sign {
    Negative {
        time: i64,
        value: Rational,
    },
    /// Negative at a time at which the value is too long to compute.
    NegativeLater(Integer),
    Nonnegative(Vec<Option<LeadingTerm>>),
    NonnegativeFor(usize),
}

/// Whether any entry of the matrices is negative at any instant of the span.
pub(super) fn signs(matrices: &[(Role, &Coefficients)], span: Span, budget: &Budget) -> Positivity {
    let (mut negative, mut later, mut proved, mut searched) = (Vec::new(), None, Vec::new(), None);
    for &(role, matrix) in matrices {
        let entry = |row, column, value, time| NegativeEntry { role, row, column, value, time };
        let fixed = matrix.fixed.iter().filter(|(_, _, value)| *value < Rational::ZERO);
        negative
            .extend(fixed.map(|(row, column, value)| entry(*row, *column, value.clone(), None)));
        for &(row, column, ref sequence) in &matrix.varying {
            if sequence.is_nonnegative_from(span.start) {
                continue;
            }
            match sign(sequence.as_ref(), span, budget) {
                Sign::Negative { time, value } => {
                    negative.push(entry(row, column, value, Some(time)))
                }
                Sign::NegativeLater(time) => {
                    later.get_or_insert(Positivity::NegativeLater { role, row, column, time });
                }
                Sign::Nonnegative(leading) => {
                    proved.push(NonnegativeFormula { role, row, column, leading })
                }
                Sign::NonnegativeFor(steps) => {
                    searched = Some(steps.min(searched.unwrap_or(steps)))
                }
            }
        }
    }
    match (later, searched) {
        _ if !negative.is_empty() => Positivity::NegativeEntries(negative),
        (Some(later), _) => later,
        (None, Some(steps)) if steps == span.steps && !span.is_endless => {
            Positivity::WithinHorizon(steps)
        }
        (None, Some(searched)) => Positivity::Undecided { searched },
        (None, None) if proved.is_empty() => Positivity::Always,
        (None, None) => Positivity::ByFormulas(proved),
    }
}

fn sign(sequence: &dyn Sequence, span: Span, budget: &Budget) -> Sign {
    let by_form = span.is_endless.then(|| {
        budget.with_share(SIGNS_SHARE, |share| by_closed_form(sequence, span.start, share))
    });
    by_form.flatten().unwrap_or_else(|| one_by_one(sequence, span.start, span.steps, budget))
}

/// The first negative one of the values at `steps` instants, or how many are not negative.
fn one_by_one(sequence: &dyn Sequence, start: i64, steps: usize, budget: &Budget) -> Sign {
    let mut checked = 0;
    for (time, value) in (start..).take(steps).map_while(|k| Some((k, sequence.at(k)?))) {
        if value < Rational::ZERO {
            return Sign::Negative { time, value };
        }
        checked += 1;
        let size = fraction_bits(&value);
        if budget.spend(EVALUATION_WORK).and(budget.spend_products(4, size, size)).is_err() {
            break;
        }
    }
    Sign::NonnegativeFor(checked)
}

/// The values before the closed form holds are computed, and the form gives all later signs.
fn by_closed_form(sequence: &dyn Sequence, start: i64, budget: &Budget) -> Option<Sign> {
    let form = sequence.closed_form(start, budget)?;
    let first_negative = form.first_negative(budget).ok()?;
    let earlier = usize::try_from(form.from - start).ok()?;
    if !budget.affords(earlier as f64 * EVALUATION_WORK) {
        return None;
    }
    match one_by_one(sequence, start, earlier, budget) {
        Sign::NonnegativeFor(checked) if checked < earlier => return None,
        negative @ Sign::Negative { .. } => return Some(negative),
        Sign::NonnegativeFor(_) | Sign::Nonnegative(_) | Sign::NegativeLater(_) => {}
    }
    let Some(time) = first_negative else { return Some(Sign::Nonnegative(form.leading_terms())) };
    let listed = i64::try_from(&time).ok().filter(|time| *time <= LATEST_LISTED_INSTANT);
    match listed.and_then(|time| Some((time, sequence.at(time)?))) {
        // The form of a formula with irrational constants is rounded, and may be wrong about a sign.
        Some((time, value)) => (value < Rational::ZERO).then_some(Sign::Negative { time, value }),
        None => Some(Sign::NegativeLater(time)),
    }
}
