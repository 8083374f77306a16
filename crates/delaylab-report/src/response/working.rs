//! The transfer matrix and the responses, in words.

use std::collections::BTreeSet;

use delaylab::algebra::Rational;
use delaylab_problem::problem::System;

use crate::document::{Change, Medium, Paper, Term, Writer, equation, numerals};
use crate::report::{Coefficients, Dirac, Kind, Number, Responses};

/// No more entries of a transfer matrix, or terms of the response, than this are shown.
const MOST_SHOWN: usize = 36;
/// Nor more entries than have this many coefficients in their denominators, but at least one.
const MOST_COEFFICIENTS: usize = 100;
const OPEN_TERMS: usize = 8;
const SHOWN_DIRACS: usize = 4;

pub(super) fn write(w: &mut Writer) {
    let report = w.report;
    if let Some(responses) = &report.responses {
        in_time(w, responses);
    }
    if !report.transfer.is_empty() || w.is_missing("transfer") {
        transfer_matrix(w);
        if report.model.has_own_transfer_matrix() && w.problem.realize.is_none() {
            w.offer("Find a positive realization of this $T$", Change::Realize);
        }
    } else if report.model.is_fractional() && !report.model.time_varying && report.model.inputs > 0
    {
        w.say("The transfer matrix of a fractional system is in general not a rational function.");
    }
    if !report.model.continuous && (!report.impulse.is_empty() || w.is_missing("impulse")) {
        impulse_response(w);
    }
}

fn in_time(w: &mut Writer, responses: &Responses) {
    if responses.times.is_empty() {
        return w.text(&responses.reason);
    }
    let error = numerals::short(responses.error.max(responses.impulse_error), 1);
    w.text(&format!(
        "{} The error is at most about {error} of each one’s largest value.",
        responses.reason
    ));
    w.note_missing("responses.impulse", "the impulse responses");
    if responses.diracs.is_empty() {
        return;
    }
    w.say("An impulse also passes straight to the output, as Dirac impulses that no curve can show. The step response jumps by their weights:");
    let is_scalar = (w.report.model.outputs, w.report.model.inputs) == (1, 1);
    let entries = responses.diracs.chunk_by(|a, b| (a.output, a.input) == (b.output, b.input));
    for train in entries.take(OPEN_TERMS) {
        let term = |dirac: &Dirac| {
            let weight = w.number(&dirac.weight);
            let weight =
                if matches!(&*weight, "1" | "-1") { weight.replace('1', "") } else { weight };
            match dirac.time.to_f64() == 0.0 {
                true => format!(r"{weight} \, \delta(t)"),
                false => format!(r"{weight} \, \delta(t - {})", w.number(&dirac.time)),
            }
        };
        let mut terms: Vec<_> = train.iter().take(SHOWN_DIRACS).map(term).collect();
        terms.extend((train.len() > SHOWN_DIRACS).then(|| r"\cdots".to_owned()));
        let Dirac { output, input, .. } = train[0];
        let place = if is_scalar {
            String::new()
        } else {
            format!(r"u_{{{input}}} \to y_{{{output}}}: \quad ")
        };
        w.show(&(place + &terms.join(" + ").replace("+ -", "- ")));
    }
}

fn impulse_response(w: &mut Writer) {
    w.heading_on("The impulse response", Term::Impulse);
    match w.problem.system {
        System::Transfer(_) => {
            w.say(
                r"Long division gives the series $T(z) = T_0 + T_1 z^{-1} + T_2 z^{-2} + \cdots$.",
            );
            w.cite(Paper::KaczorekOutput, "equations 21 and 22");
        }
        System::Discrete(_) => {
            w.say(
                "$T_k$ is the output $k$ steps after a unit pulse, from rest. With constant matrices \
                 $T_0 = D$, and then $T_k = \\sum_j C \\Phi(k-1-j) B_j$.",
            );
            w.cite(Paper::KaczorekOutput, "equation 17");
        }
        System::Impulse(_) | System::Continuous(_) | System::Interval(_) | _ => {
            w.say("$T_k = g(k)$ is the output $k$ steps after a unit pulse, from rest.")
        }
    }
    let terms = &w.report.impulse;
    let show = |w: &mut Writer, from: usize, count: usize| {
        for (k, term) in terms.iter().enumerate().take(count).skip(from) {
            w.matrix(&format!("T_{{{k}}}"), term);
        }
    };
    show(w, 0, OPEN_TERMS);
    if w.medium == Medium::Screen {
        w.fold("Later terms", |w| show(w, OPEN_TERMS, MOST_SHOWN));
    }
    w.note_missing("impulse", "the impulse response");
}

/// What w stands for in a T that has it.
fn dead_times(w: &mut Writer) {
    let report = w.report;
    let parts = || report.transfer.iter().flatten().flat_map(|it| [&it.numerator, &it.denominator]);
    let lags: BTreeSet<usize> =
        parts().flat_map(|part| part.terms()).map(|(.., lag)| lag).filter(|&lag| lag > 0).collect();
    let Some(delay) = report.model.delay.as_ref().filter(|_| !lags.is_empty()) else { return };
    let unit = equation(r"\tau", &w.number(delay));
    w.say(&match report.model.delay_derived {
        true => format!(r"Every dead time in $T$ is a whole multiple of ${unit}$. So with $w = e^{{-\tau s}}$, $T$ is a quotient of polynomials in $s$ and $w$:"),
        false => format!(r"$w = e^{{-\tau s}}$ is a dead time of ${unit}$:"),
    });
    for lag in lags.into_iter().take(OPEN_TERMS) {
        let time = match delay.to_exact() {
            Some(exact) => Number::from(&(exact * Rational::from(lag))),
            None => Number::Approximate(delay.to_f64() * lag as f64),
        };
        let time = Some(w.number(&time)).filter(|time| time != "1").unwrap_or_default();
        let power = if lag == 1 { "w".to_owned() } else { format!("w^{{{lag}}}") };
        w.show(&format!(r"{power} = e^{{-{time} \, s}}"));
    }
}

fn transfer_matrix(w: &mut Writer) {
    let (matrix, kind) = (&w.report.transfer, w.report.model.kind());
    let continuous = kind.is_continuous();
    w.heading_on("The transfer matrix", Term::Transfer);
    if kind == Kind::Continuous {
        w.say(
            r"In the Laplace transform, from rest, each delay becomes a factor $w = e^{-\tau s}$:",
        );
        w.show(r"T = C \left(s I - \sum_j A_j w^j\right)^{-1} \sum_j B_j w^j + D");
        w.cite(Paper::KaczorekPositive, "equation 6.4");
    } else if kind == Kind::Discrete {
        w.say("In the $z$-transform, from rest, each delay becomes a factor $z^{-1}$:");
        w.show(r"T = C \left(z I - \sum_j A_j z^{-j}\right)^{-1} \sum_j B_j z^{-j} + D");
        w.cite(Paper::KaczorekOutput, "equation 14");
    }
    if kind == Kind::ContinuousTransfer {
        dead_times(w);
    }
    let count: usize = matrix.iter().map(Vec::len).sum();
    if count > 0 {
        w.say(match w.report.rounded.is_empty() {
            true => "In lowest terms:",
            false => {
                "In lowest terms for the rounded entries; with their true values more may cancel:"
            }
        });
    }
    let entries = matrix
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (i + 1, j + 1, entry)));
    let mut parts =
        matrix.iter().flatten().flat_map(|entry| [&entry.numerator, &entry.denominator]);
    let (variable, of) = match parts.any(|part| matches!(part, Coefficients::Delayed(_))) {
        true => ("s", "(s, w)"),
        false if continuous => ("s", "(s)"),
        false => ("z", "(z)"),
    };
    let longest = matrix.iter().flatten().map(|entry| entry.denominator.terms().len()).max();
    let shown = (MOST_COEFFICIENTS / longest.unwrap_or(1).max(1)).clamp(1, MOST_SHOWN);
    for (i, j, entry) in entries.take(shown) {
        let place = if count == 1 { String::new() } else { format!("_{{{i},{j}}}") };
        w.fraction(&format!("T{place}{of}"), entry, variable);
    }
    if count > shown {
        w.say("The other entries are left out. The report in JSON has all of them.");
    }
    w.note_missing("transfer", "the transfer matrix");
    w.transfer_in_letters();
    crate::textbook::adjugate(w);
}
