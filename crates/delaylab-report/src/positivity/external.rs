//! The external positivity of a transfer matrix in z: whether its impulse response is nowhere negative.

use delaylab::system::TransferMatrix;
use delaylab::{Argument, ResponseSign};

use super::keys::{NegativeResponse, Positivity};
use crate::effort::{Effort, share};
use crate::number::Number;
use crate::verdict::Verdict;
use crate::wording::{NO_ARGUMENT, brief, conjugates, count, subscript};

pub(super) fn in_z(t: &TransferMatrix, effort: &Effort) -> Positivity {
    let share = share::POSITIVITY / t.entries().len() as f64;
    let signs = t.map(|entry| effort.within(share, |budget| entry.response_sign(budget)));
    // The entry that says most: the earliest negative term, another no, the shortest search, the longest check.
    let telling = signs.indexed().min_by_key(|(_, _, sign)| match sign {
        ResponseSign::Negative { step, .. } => (0, *step),
        ResponseSign::Undecided { searched } => (2, *searched),
        ResponseSign::Nonnegative { checked, .. } => (3, usize::MAX - checked),
        ResponseSign::Oscillates(_) | ResponseSign::EndsNegative(_) | _ => (1, 0),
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
            let (of, value_listed) = (NegativeResponse::IMPULSE.to_owned(), Number::from(value));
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
                "No term{place} is negative within {}, and nothing proves that none is later.",
                count(*searched, "step")
            ),
        ),
        _ => (Verdict::Undecided, NO_ARGUMENT.to_owned()),
    };
    Positivity { verdict, reason, response, external: true, ..Positivity::default() }
}

fn proof(checked: usize, argument: Argument) -> String {
    let later = match argument {
        Argument::Finite => "all later ones are zero".to_owned(),
        Argument::DominantPole(pole) => format!("in all later ones the share of the pole {} outweighs those of all others", Number::Approximate(pole)),
        Argument::Interleaved(period) => format!("the later ones are {period} interleaved responses, each provably nonnegative"),
        Argument::RepeatedPole => "each later one is a nonnegative combination of earlier ones and of a simpler response that is nonnegative".to_owned(),
        Argument::Recurrence => "each later one is a nonnegative combination of earlier ones".to_owned(),
        _ => "the later ones are provably nonnegative".to_owned(),
    };
    format!("the terms before T{} were computed, and {later}", subscript(checked))
}
