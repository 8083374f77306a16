//! The transfer matrix and the responses, in words.

use delaylab_problem::problem::System;

use crate::document::{Medium, Paper, Term, Writer, numerals};
use crate::report::{Coefficients, Kind};

/// No more entries of a transfer matrix, or terms of the response, than this are shown.
const MOST_SHOWN: usize = 36;
/// Nor more entries than have this many coefficients in their denominators, but at least one.
const MOST_COEFFICIENTS: usize = 100;
const OPEN_TERMS: usize = 8;

pub(super) fn write(w: &mut Writer) {
    let report = w.report;
    if let Some(responses) = &report.responses {
        let error = numerals::short(responses.error, 1);
        w.text(&format!(
            "{} The error is at most about {error} of each one’s largest value.",
            responses.reason
        ));
    }
    if !report.transfer.is_empty() || w.is_missing("transfer") {
        transfer_matrix(w);
    } else if report.model.is_fractional() && !report.model.time_varying {
        w.say("The transfer matrix of a fractional system is in general not a rational function.");
    }
    if !report.impulse.is_empty() || w.is_missing("impulse") {
        impulse_response(w);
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
}
