//! The transfer matrix of a state model, and the external positivity of a given one.

use delaylab::algebra::Matrix;
use delaylab::realization::{self, Obstacle, Outcome, continuous_obstacle};
use delaylab::system::{DelayedFunction, TransferMatrix};
use delaylab::{Argument, Budget, ResponseSign};

use super::Effort;
use super::realization::reasons::obstacle;
use super::wording::{brief, conjugates, count, subscript};
use crate::report::{Fraction, NegativeResponse, Number, Positivity, Summary, Verdict};
use crate::{Checked, Model, Report};

/// The most coefficients that are listed, without and with the full report.
const USUAL_COEFFICIENTS: usize = 8000;
const FULL_COEFFICIENTS: usize = 300_000;

pub(super) fn matrix(checked: &Checked, report: &mut Report, effort: &Effort) {
    fn listed<T>(matrix: &Matrix<T>, convert: fn(&T) -> Fraction) -> Vec<Vec<Fraction>> {
        (0..matrix.rows()).map(|i| matrix.row(i).iter().map(convert).collect()).collect()
    }
    let (most, share) =
        if effort.full { (FULL_COEFFICIENTS, 2.0) } else { (USUAL_COEFFICIENTS, 0.1) };
    let Summary { states, inputs, outputs, state_delays, input_delays, .. } = report.model;
    let fits = |terms: usize| (2 * inputs * outputs).saturating_mul(terms) <= most;
    let found = match &checked.model {
        Model::Transfer(t) => Some(listed(t, |entry| entry.into())),
        Model::ContinuousTransfer(t) => Some(vec![vec![t.into()]]),
        Model::Discrete(system) if system.order().is_none() && !system.is_time_varying() => {
            let matrices =
                fits(states * (state_delays + 1) + input_delays + 1).then(|| system.constant());
            let found = matrices
                .flatten()
                .and_then(|m| effort.within(share, |budget| m.transfer_matrix(budget)).ok());
            found.map(|t| listed(&t, |entry| entry.into()))
        }
        Model::Continuous(system) => {
            let terms = (states + 1) * (states * state_delays / 2 + input_delays + 1);
            let found = fits(terms)
                .then(|| effort.within(share, |budget| system.transfer_matrix(budget)).ok());
            found.flatten().map(|t| listed(&t, |entry| entry.into()))
        }
        _ => return,
    };
    match found {
        Some(found) => report.transfer = found,
        None => if effort.full { &mut report.omitted } else { &mut report.deferred }
            .push("transfer".to_owned()),
    }
}

pub(super) fn positivity(checked: &Checked, report: &mut Report, effort: &Effort) {
    let positivity = match &checked.model {
        Model::Transfer(t) => in_z(t, effort),
        Model::ContinuousTransfer(t) => effort.within(0.3, |budget| in_s(t, budget)),
        _ => return,
    };
    report.positivity = Some(Positivity { external: true, ..positivity });
}

fn in_z(t: &TransferMatrix, effort: &Effort) -> Positivity {
    let share = 0.5 / t.entries().len() as f64;
    let signs = t.map(|entry| effort.within(share, |budget| entry.response_sign(budget)));
    // The entry that says most: the earliest negative term, another no, the shortest search, the longest check.
    let telling = signs.indexed().min_by_key(|(_, _, sign)| match sign {
        ResponseSign::Negative { step, .. } => (0, *step),
        ResponseSign::Undecided { searched } => (2, *searched),
        ResponseSign::Nonnegative { checked, .. } => (3, usize::MAX - checked),
        _ => (1, 0),
    });
    let Some((i, j, sign)) = telling else { return Positivity::default() };
    let place = if t.shape() == (1, 1) {
        String::new()
    } else {
        format!(" in row {}, column {}", i + 1, j + 1)
    };
    let mut response = None;
    let (verdict, reason) = match sign {
        ResponseSign::Negative { step, value } => {
            let (of, value_listed) = ("impulse".to_owned(), Number::from(value));
            response = Some(NegativeResponse {
                of,
                step: *step,
                row: i + 1,
                column: j + 1,
                value: value_listed,
            });
            (
                Verdict::No,
                format!(
                    "The impulse response is negative at step {step}: T{}{place} is {}.",
                    subscript(*step),
                    brief(value)
                ),
            )
        }
        ResponseSign::Oscillates(pole) => (
            Verdict::No,
            format!(
                "The impulse response{place} oscillates and so turns negative: no pole of largest modulus is real and positive (one is {}).",
                conjugates(pole)
            ),
        ),
        ResponseSign::EndsNegative(pole) => (
            Verdict::No,
            format!(
                "The impulse response{place} ends up negative: its dominant pole {} has a negative residue.",
                conjugates(pole)
            ),
        ),
        ResponseSign::Nonnegative { checked, argument } if place.is_empty() => (
            Verdict::Yes,
            format!("No term of the impulse response is negative: {}.", proof(*checked, *argument)),
        ),
        ResponseSign::Nonnegative { checked, argument } => (
            Verdict::Yes,
            format!(
                "No term of the impulse response is negative, as was proved for each entry of T. For that{place}, {}.",
                proof(*checked, *argument)
            ),
        ),
        ResponseSign::Undecided { searched } => (
            Verdict::Undecided,
            format!(
                "Undecided within {}: no term{place} is negative so far, and nothing proves that none is later.",
                count(*searched, "step")
            ),
        ),
        _ => (Verdict::Undecided, "Undecided.".to_owned()),
    };
    Positivity { verdict, reason, response, ..Positivity::default() }
}

fn proof(checked: usize, argument: Argument) -> String {
    let later = match argument {
        Argument::Finite => "all later ones are zero".to_owned(),
        Argument::DominantPole(pole) => format!("in all later ones the share of the pole {} outweighs those of all others", Number::Approximate(pole)),
        Argument::Interleaved(period) => format!("the later ones are {period} interleaved responses, each provably nonnegative"),
        Argument::RepeatedPole => "each later one is a nonnegative combination of earlier ones and of a simpler response that is nonnegative".to_owned(),
        _ => "each later one is a nonnegative combination of earlier ones".to_owned(),
    };
    format!("the terms before T{} were computed, and {later}", subscript(checked))
}

/// The search for a realization may still decide what is left open here.
fn in_s(t: &DelayedFunction, budget: &Budget) -> Positivity {
    let found = continuous_obstacle(t, budget).ok().flatten();
    if let Some(negative) = found.and_then(|found| refuted(&found, t.has_delays())) {
        return negative;
    }
    let undelayed =
        t.without_dead_time(budget).map(|rest| realization::continuous(&rest, None, budget));
    let (verdict, reason) = match undelayed.map(|found| found.outcome) {
        Some(Outcome::Found { .. }) => (
            Verdict::Yes,
            "T is a pure delay times a function with a positive realization, so nonnegative inputs give nonnegative outputs.",
        ),
        _ => (
            Verdict::Undecided,
            "Undecided: neither a response that is negative for some τ nor a positive realization was found.",
        ),
    };
    Positivity { verdict, reason: reason.to_owned(), ..Positivity::default() }
}

/// The verdict no, if this obstacle to a realization of T(s, w) shows in the response itself.
pub(super) fn refuted(found: &Obstacle, has_w: bool) -> Option<Positivity> {
    // Before the first delay the response is that of T(s, 0), whatever τ is.
    let shows = match found {
        Obstacle::NegativeFeedthrough(_) | Obstacle::NegativeOnset { lag: 0, .. } => true,
        Obstacle::RightmostPole { w, .. } | Obstacle::NegativeMoment { w, .. } => w.is_zero(),
        _ => false,
    };
    let reason =
        obstacle(found, has_w) + if has_w { " So T is not positive for every τ." } else { "" };
    shows.then(|| Positivity {
        verdict: Verdict::No,
        reason,
        external: true,
        ..Positivity::default()
    })
}
