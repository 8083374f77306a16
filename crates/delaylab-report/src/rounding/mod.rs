//! What can be said about a problem whose entries are rounded.
//!
//! The analysis is exact, but of fractions near the true entries. So it is done twice more, on
//! *probes*: the same problem with each rounded value moved ten digits further off, in opposite
//! directions. The three reports are then compared as JSON, which covers a new question too.
//!
//! | File | Finds |
//! |---|---|
//! | `verdicts` | a verdict or a reason that the probes do not share: an inequality that rounding can turn |
//! | `identities` | a verdict that they share only because every rounding breaks an identity, as a rank can |
//! | `numbers` | the numbers that depend on the rounding, and how much |

mod identities;
mod numbers;
mod outputs_and_gains;
mod verdicts;

use delaylab::algebra::Rational;
use delaylab_problem::expression::{Offset, Rounding};
use delaylab_problem::{Checked, Place, Warning};
use serde_json::Value;

use crate::question::Analysis;
use crate::report::{Number, Report, Steering, Verdict};
pub(crate) use identities::Identities;

/// The digits of a second analysis, when the usual ones leave a listing meaningless.
pub(crate) const MORE_DIGITS: usize = 240;
/// An input must have so many digits fewer than the entries, or it may suit only their rounded values.
const SPARE_DIGITS: usize = 6;

/// The two probes of a problem. There are none if nothing is rounded, or if a probe would be refused.
pub(crate) fn probes(checked: &Checked, digits: usize) -> Vec<Checked> {
    let probe = |offset| checked.with_rounding(Rounding { digits, offset });
    [Offset::Forward, Offset::Backward]
        .into_iter()
        .map(probe)
        .collect::<Option<_>>()
        .unwrap_or_default()
}

/// A report that says no more than the probes confirm.
pub(crate) struct Reviewed {
    pub report: Report,
    /// Whether something is missing from it that more digits may give.
    pub needs_more_digits: bool,
}

/// Compares an analysis of entries that are rounded to `digits` with those of its probes.
pub(crate) fn review(
    main: &Analysis,
    probes: &[Analysis],
    digits: usize,
    identities: &mut Identities,
) -> Reviewed {
    let mut json = as_json(&main.report);
    let others: Vec<Value> = probes.iter().map(|probe| as_json(&probe.report)).collect();
    for (key, part) in json.as_object_mut().into_iter().flatten() {
        // A rounded history or goal leaves the verdicts on the system itself exact.
        if main.checked.is_system_rounded() || (key == "steering" && main.checked.is_task_rounded())
        {
            verdicts::compare(part, [0, 1].map(|i| others.get(i)?.get(key)));
        }
    }
    for pointer in
        identities.doubts(main, probes).into_iter().chain(outputs_and_gains::doubts(main, probes))
    {
        verdicts::withdraw_at(&mut json, &pointer);
    }
    let steering = &json["steering"];
    if steering.get("inputs").or(steering.get("nearest")).is_some() {
        verdicts::withdraw_at(&mut json, "/free_response");
    }
    let lost = numbers::compare(&mut json, [0, 1].map(|i| others.get(i)));
    let mut report: Report =
        serde_json::from_value(json).expect("a report stays one when reviewed");
    if let Some(stability) = report.stability.as_mut().filter(|it| it.verdict == Verdict::Undecided)
    {
        stability.criterion = None;
    }
    let known_warnings = report.warnings.len();
    let cause = format!(
        "is left out, as it magnifies the rounding of the entries beyond their {digits} digits"
    );
    report.warnings.extend(lost.into_iter().map(|key| Warning::new(Place::key(key), &cause)));
    if report
        .steering
        .as_ref()
        .is_some_and(|steering| input_digits(steering) + SPARE_DIGITS > digits)
    {
        let cause = format!(
            "is right for the entries as rounded to {digits} digits, and may miss its aim with their true values"
        );
        report.warnings.push(Warning::new(Place::key("steering.inputs"), cause));
    }
    Reviewed { needs_more_digits: report.warnings.len() > known_warnings, report }
}

fn input_digits(steering: &Steering) -> usize {
    let nearest =
        steering.nearest.as_ref().and_then(|nearest| nearest.trajectory.accuracy.as_ref());
    steering.accuracy.as_ref().or(nearest).map_or(0, |accuracy| accuracy.digits)
}

/// The report with its directions on a common scale. In whole numbers they would have a different
/// size under each rounding.
fn as_json(report: &Report) -> Value {
    let mut report = report.clone();
    let reaches =
        report.reachability.iter_mut().flat_map(|both| [&mut both.state, &mut both.output]);
    for reach in reaches.flatten() {
        normalize(&mut reach.free.direction, []);
        normalize(&mut reach.unreachable_direction, []);
    }
    if let Some(steering) = &mut report.steering {
        steering.fewest_steps.iter_mut().for_each(|search| normalize(&mut search.direction, []));
        if let Some(plane) = &mut steering.separation {
            normalize(&mut plane.direction, [&mut plane.reachable, &mut plane.target]);
        }
    }
    serde_json::to_value(report).expect("a report has only text for keys")
}

/// Divides a direction with long entries, and what is proportional to it, by its largest modulus.
fn normalize<const N: usize>(direction: &mut [Number], proportional: [&mut Number; N]) {
    const LONGEST_KEPT: f64 = 1e15;
    let modulus = |number: &Number| {
        number.to_exact().map(|value| if value < Rational::ZERO { -value } else { value })
    };
    let is_long = direction.iter().any(|entry| entry.to_f64().abs() > LONGEST_KEPT);
    let moduli = direction.iter().chain(proportional.iter().map(|number| &**number)).map(modulus);
    let Some(moduli) = moduli.collect::<Option<Vec<_>>>().filter(|_| is_long) else { return };
    let Some(largest) = moduli[..direction.len()].iter().max() else { return };
    for number in direction.iter_mut().chain(proportional) {
        *number = Number::from(&(number.to_exact().unwrap_or_default() / largest));
    }
}
