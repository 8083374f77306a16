//! The external positivity of a transfer matrix in s, at its τ.

use std::collections::BTreeSet;

use delaylab::algebra::{Rational, to_f64};
use delaylab::impulse_sign::{Feedback, ImpulseSign, Proof, Rule, Witness};
use delaylab::system::{DelayedFunction, DelayedTransfer};
use delaylab_problem::Checked;

use super::keys::{NegativeInstant, Positivity, ProofRule, ProofStep};
use crate::document::numerals::short;
use crate::effort::{Effort, share};
use crate::report::{Fraction, Number, Verdict};
use crate::wording::{brief, conjugates};

/// No more steps of the proofs are listed.
const MOST_STEPS: usize = 24;
/// An entry may take this many times its equal part of what is left.
const ENTRY_SHARES: f64 = 2.0;

pub(super) fn in_s(t: &DelayedTransfer, checked: &Checked, effort: &Effort) -> Positivity {
    let is_rounded = checked.is_system_rounded();
    let count = t.entries().entries().len();
    let place = |i: usize, j: usize| match count {
        1 => String::new(),
        _ => format!(" in row {}, column {}", i + 1, j + 1),
    };
    let share = share::POSITIVITY_IN_S * (ENTRY_SHARES / count as f64).min(1.0);
    let mut found = Positivity { external: true, verdict: Verdict::Yes, ..Positivity::default() };
    for (i, j, entry) in t.entries().indexed().filter(|(.., it)| !it.numerator().is_zero()) {
        match effort.within(share, |budget| {
            entry.impulse_sign(t.delay(), checked.composition(i, j), budget)
        }) {
            ImpulseSign::Negative(witness) if !(is_rounded && may_cancel(&witness, entry)) => {
                let reason = format!("The impulse response{} {}", place(i, j), negative(&witness));
                let instant = instant(&witness, i + 1, j + 1);
                return Positivity {
                    verdict: Verdict::No,
                    reason,
                    instant,
                    proof: Vec::new(),
                    ..found
                };
            }
            ImpulseSign::Nonnegative(proof) => {
                if count == 1 {
                    found.reason =
                        format!("The impulse response is nowhere negative: {}.", summary(&proof));
                }
                list(&proof, [i + 1, j + 1], 0, &mut found.proof);
            }
            ImpulseSign::Negative(_) | ImpulseSign::Undecided if found.verdict == Verdict::Yes => {
                found.verdict = Verdict::Undecided;
                found.reason = format!(
                    "No negative value of the impulse response{} was found, and nothing proves that it has none.",
                    place(i, j)
                );
            }
            ImpulseSign::Negative(_) | ImpulseSign::Undecided => {}
        }
    }
    if found.verdict == Verdict::Undecided {
        found.proof.clear();
    } else if found.reason.is_empty() {
        found.reason = match count {
            1 => "The impulse response is zero.",
            _ => "No impulse response is negative anywhere, as was proved for each entry of T.",
        }
        .to_owned();
    }
    found
}

/// Whether the witness is a pole that an irrational τ could cancel, as in (1 + e^(−πs))/(s² + 1).
fn may_cancel(witness: &Witness, t: &DelayedFunction) -> bool {
    let in_w =
        t.numerator().coefficients().iter().flat_map(|c| c.coefficients().iter().enumerate());
    let lags: BTreeSet<_> = in_w.filter(|(_, c)| !c.is_zero()).map(|(lag, _)| lag).collect();
    matches!(witness, Witness::Oscillation(_) | Witness::NegativeResidue(_)) && lags.len() > 1
}

/// What the impulse response does.
fn negative(witness: &Witness) -> String {
    match witness {
        Witness::Dirac { time, weight } if time.is_zero() => format!("holds a Dirac impulse of weight {} at t = 0: the input reaches the output with a negative sign.", brief(weight)),
        Witness::Dirac { time, weight } => format!("holds a Dirac impulse of weight {} at t = {}.", brief(weight), brief(time)),
        Witness::LateDiracs => "holds a train of Dirac impulses, and some late ones have negative weights.".to_owned(),
        Witness::Doublet => "holds derivatives of Dirac impulses, because the highest power of s in the denominator occurs only with a delay.".to_owned(),
        Witness::Onset { time, power, value } => {
            let when = if time.is_zero() { String::new() } else { format!(" after its dead time of {}", brief(time)) };
            match power {
                0 => format!("starts out negative{when}, with the value {}.", brief(value)),
                1 => format!("starts out negative{when}, from 0 with the slope {}.", brief(value)),
                _ => format!("starts out negative{when}: its first derivative that is not 0 there, of order {power}, is {}.", brief(value)),
            }
        }
        Witness::Value { time, value } => format!("is negative at t = {}: its series, summed exactly with a bound on the rest, gives ≈{}.", brief(time), rounded(value)),
        Witness::Oscillation(pole) => format!("oscillates and so turns negative: no real pole lies as far right as the poles {}.", conjugates(pole)),
        Witness::NegativeResidue(pole) => format!("turns negative: its transform is negative just right of ≈{}, the rightmost real pole, and that of a nonnegative response is positive there.", short(*pole, 6)),
        Witness::Overshoot { a, b, dead_time } => format!(
            "oscillates and so turns negative: the denominator s + a + b·exp(−Ls) has a real root only if b·L·exp(aL) ≤ 1/e, and that fails for a = {}, b = {} and L = {}.",
            brief(a), brief(b), brief(dead_time)
        ),
    }
}

fn rounded(value: &Rational) -> String {
    short(to_f64(value), 5)
}

fn instant(witness: &Witness, row: usize, column: usize) -> Option<NegativeInstant> {
    let (time, value, dirac) = match witness {
        Witness::Dirac { time, weight } => (time, Number::from(weight), true),
        Witness::Onset { time, power: 0, value } => (time, Number::from(value), false),
        Witness::Value { time, value } => (time, Number::rounded(value), false),
        Witness::Onset { .. }
        | Witness::LateDiracs
        | Witness::Doublet
        | Witness::Oscillation(_)
        | Witness::NegativeResidue(_)
        | Witness::Overshoot { .. } => return None,
    };
    Some(NegativeInstant { row, column, time: time.into(), value, dirac })
}

fn summary(proof: &Proof) -> &'static str {
    let has_delays = proof.numerator.degrees().1 > 0;
    match &proof.rule {
        Rule::Delays if has_delays || proof.denominator.degrees().1 > 0 => {
            "T only delays the input and weights it with nonnegative numbers"
        }
        Rule::Delays => "T is a positive number",
        Rule::Chain { feedback: Feedback::None, .. } if has_delays => {
            "T is made of first-order stages and dead times that never turn a sign"
        }
        Rule::Chain { feedback: Feedback::None, .. } => {
            "T is made of first-order stages that never turn a sign"
        }
        Rule::Chain { feedback: Feedback::Positive, .. } => {
            "T is made of first-order stages with positive feedback"
        }
        Rule::Chain { feedback: Feedback::Delayed, .. } => {
            "the delayed negative feedback in T is too weak to cause an overshoot at this delay"
        }
        Rule::Hold(_) => "T is a hold times a function whose response is nonnegative",
        Rule::Product => "T is a product of functions whose responses are nonnegative",
        Rule::Sum => "T is a sum of functions whose responses are nonnegative",
        Rule::Cubic => "T has no zero and three poles, and a real one lies furthest right",
        Rule::Series(_) => {
            "times an exponential, it has a Taylor series without a negative coefficient"
        }
        Rule::Realization => "apart from any dead time, T has a positive realization",
    }
}

fn list(proof: &Proof, [row, column]: [usize; 2], depth: usize, steps: &mut Vec<ProofStep>) {
    if steps.len() == MOST_STEPS {
        return;
    }
    let (rule, numbers) = match &proof.rule {
        Rule::Delays => (ProofRule::Delays, Vec::new()),
        Rule::Chain { rates, feedback } => {
            let rule = match feedback {
                Feedback::None => ProofRule::Stages,
                Feedback::Positive => ProofRule::PositiveFeedback,
                Feedback::Delayed => ProofRule::WeakFeedback,
            };
            (rule, Number::list(rates))
        }
        Rule::Hold(count) => (ProofRule::Hold, Number::list([&Rational::from(*count)])),
        Rule::Product => (ProofRule::Product, Vec::new()),
        Rule::Sum => (ProofRule::Sum, Vec::new()),
        Rule::Cubic => (ProofRule::Cubic, Vec::new()),
        Rule::Series(rate) => (ProofRule::Series, Number::list([rate])),
        Rule::Realization => (ProofRule::Realization, Vec::new()),
    };
    let function =
        Fraction { numerator: (&proof.numerator).into(), denominator: (&proof.denominator).into() };
    steps.push(ProofStep { row, column, depth, function, rule, numbers, parts: proof.parts.len() });
    proof.parts.iter().for_each(|part| list(part, [row, column], depth + 1, steps));
}
