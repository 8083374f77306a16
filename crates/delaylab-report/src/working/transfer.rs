//! The transfer matrix and the impulse response.

use super::source::Paper;
use super::writer::{Medium, Writer};
use crate::problem::System;
use crate::report::{Coefficients, Fraction};

/// No more entries of a transfer matrix, or terms of the response, than this are shown.
const MOST_SHOWN: usize = 36;
/// Nor more entries than have this many coefficients in their denominators, but at least one.
const MOST_COEFFICIENTS: usize = 100;
const OPEN_TERMS: usize = 8;

impl Writer<'_> {
    /// T_0, T_1, … as far as the report lists them.
    pub fn impulse_response(&mut self) {
        let terms = &self.report.impulse;
        let show = |w: &mut Writer, from: usize, count: usize| {
            for (k, term) in terms.iter().enumerate().take(count).skip(from) {
                w.matrix(&format!("T_{{{k}}}"), term);
            }
        };
        show(self, 0, OPEN_TERMS);
        if self.medium == Medium::Screen {
            self.fold("Later terms", &mut |w| show(w, OPEN_TERMS, MOST_SHOWN));
        }
        self.note_missing("impulse", "the impulse response");
    }
}

pub(super) fn write(w: &mut Writer) {
    let report = w.report;
    let deferred = report.deferred.iter().any(|key| key == "transfer");
    if !report.transfer.is_empty() || deferred {
        transfer_matrix(w);
    }
    if report.impulse.is_empty() {
        return;
    }
    w.heading("The impulse response");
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
        _ => w.say("$T_k = g(k)$ is the output $k$ steps after a unit pulse, from rest."),
    }
    w.impulse_response();
}

fn transfer_matrix(w: &mut Writer) {
    let (matrix, system) = (&w.report.transfer, &w.problem.system);
    let has_w = |it: &Fraction| {
        [&it.numerator, &it.denominator].iter().any(|it| matches!(it, Coefficients::Delayed(_)))
    };
    let continuous = matches!(system, System::Continuous(_))
        || w.report.realization.as_ref().is_some_and(|realization| realization.continuous)
        || matrix.iter().flatten().any(has_w);
    w.heading("The transfer matrix");
    match system {
        System::Continuous(_) => {
            w.say(r"In the Laplace transform, from rest, each delay becomes a factor $w = e^{-\tau s}$:");
            w.show(r"T = C \left(s I - \sum_j A_j w^j\right)^{-1} \sum_j B_j w^j + D");
            w.cite(Paper::KaczorekPositive, "equation 6.4");
        }
        System::Discrete(_) => {
            w.say("In the $z$-transform, from rest, each delay becomes a factor $z^{-1}$:");
            w.show(r"T = C \left(z I - \sum_j A_j z^{-j}\right)^{-1} \sum_j B_j z^{-j} + D");
            w.cite(Paper::KaczorekOutput, "equation 14");
        }
        _ => {}
    }
    let count: usize = matrix.iter().map(Vec::len).sum();
    if count > 0 {
        w.say("In lowest terms:");
    }
    let entries = matrix
        .iter()
        .enumerate()
        .flat_map(|(i, row)| row.iter().enumerate().map(move |(j, entry)| (i + 1, j + 1, entry)));
    let (variable, of) = if continuous { ("s", "(s, w)") } else { ("z", "(z)") };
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
}
