//! Why a system is stable, or is not.

use super::sheet::boxed;
use super::source::Paper;
use super::spectrum;
use super::writer::{Writer, series};
use crate::problem::System;
use crate::report::{Criterion, Margin, Stability, StabilityTest, SumTest, Verdict};

pub(super) fn write(w: &mut Writer) {
    let Some(stability) = &w.report.stability else { return };
    let family = matches!(w.problem.system, System::Interval(_));
    let question = match (family, stability.approximate) {
        (true, _) => "Robustly stable",
        (false, true) => "Stable (approximately)",
        (false, false) => "Stable",
    };
    w.verdict(question, stability.verdict, &stability.reason);
    w.say("Stable means that, without input, the motion from every start dies out.");
    if family {
        w.say(
            "In a family with nonnegative bounds a larger entry can only make a nonnegative motion larger. \
             So every member is stable exactly when the upper corner, with $A_j = A_j^+$, is. \
             The polynomial and its roots below are those of that corner.",
        );
        w.cite(Paper::KaczorekPositive, "Theorem 3.8");
    }
    if w.report.model.order.is_some() && !w.is_fractional() {
        w.say("Order 1 is an ordinary system with $A_0 + I$ in the place of $A_0$.");
    }
    if let Some(test) = &stability.sum_test {
        sum_test(w, stability, test);
    }
    if let Some(margin) = &stability.margin {
        scaling_margin(w, margin);
    }
    spectrum::write(w, stability);
    if !stability.tests.is_empty() {
        w.heading("Kaczorek's tests, side by side");
    }
    for test in stability.tests.iter().filter(|test| test.criterion != Criterion::Sum) {
        other_test(w, stability, test);
    }
}

fn sum_test(w: &mut Writer, stability: &Stability, test: &SumTest) {
    let (matrix, level) = if test.level == 1 { ("I - M", "v") } else { ("-M", "0") };
    let comparison = stability.criterion == Some(Criterion::Comparison);
    w.heading(r"The $n \times n$ test");
    w.say(&if comparison {
        format!(
            "Replacing entries by their moduli gives a positive system whose motion bounds this one. If \
             that system is stable, so is this. With $M$ the sum of its matrices, it is stable exactly \
             when the leading minors of ${matrix}$ are positive."
        )
    } else {
        format!(
            "In a positive system nothing cancels, so the lengths of the delays do not matter, only the \
             sum $M$ of the $A_j$. It is stable exactly when the leading minors of ${matrix}$ are \
             positive, or equally when some $v > 0$ has $M v < {level}$."
        )
    });
    if w.is_fractional() {
        w.say(
            "The weights of the memory add up to 1, so the test is that of $I + M$ without delays.",
        );
    }
    if test.level == 1 {
        w.cite(Paper::KaczorekPositive, "Theorem 3.2, applied to the sum");
    }
    let mut sum = series(w.report.model.state_delays + 1, " + ", &|j| format!("A_{{{j}}}"));
    sum += if w.report.model.order.is_some() && test.level == 1 { " + I" } else { "" };
    w.matrix(&if comparison { "M".to_owned() } else { format!("M = {sum}") }, &test.sum);
    if !test.minors.is_empty() {
        w.equate(&format!(r"\text{{leading minors of }} {{{matrix}}}"), &w.list(&test.minors));
    }
    if test.witness.is_empty() {
        return;
    }
    w.say(&match stability.verdict {
        Verdict::Yes => {
            format!("The witness has $M v < {level}$ in every row, so motions below it shrink:")
        }
        _ => format!(
            r"The witness has $M v \ge {level}$ in every row, so the motion from it cannot die out:"
        ),
    });
    w.vector("v", &test.witness);
    w.vector("M v", &test.image);
}

fn scaling_margin(w: &mut Writer, margin: &Margin) {
    w.heading("The margin");
    w.text(&margin.reason);
    w.equate(r"\rho(M)", &w.number(&margin.radius));
    if let Some(factor) = &margin.factor {
        w.equate(r"1/\rho(M)", &w.number(factor));
    }
}

fn other_test(w: &mut Writer, stability: &Stability, test: &StabilityTest) {
    let (question, criterion, theorem, values) = match test.criterion {
        Criterion::ShiftedCoefficients => (
            "Stable by the shifted polynomial",
            "A positive system is stable exactly when every coefficient of $d(z+1)$ is positive.",
            "Theorem 3.4",
            "coefficients",
        ),
        Criterion::CompanionMinors => (
            "Stable by the stacked system",
            "Stack the present and the delayed states into one, with the matrix $\\bar{A}$. A positive \
             system is stable exactly when the leading minors of $I - \\bar{A}$ are positive.",
            "Theorem 3.5",
            "minors",
        ),
        Criterion::FirstMatrix => (
            "Stable, judging by A₀ alone",
            "A shortcut that can only say no: if $A_0$ alone is not stable, delayed terms cannot mend it.",
            "Theorem 3.6",
            "minors",
        ),
        Criterion::Diagonal => (
            "Stable, judging by the diagonal",
            "Another: a diagonal entry of $A_0$ that is 1 or more keeps its state from ever shrinking.",
            "Theorem 3.7",
            "diagonal",
        ),
        _ => return,
    };
    w.say(criterion);
    w.cite(Paper::KaczorekPositive, theorem);
    if test.criterion == Criterion::ShiftedCoefficients && !stability.shifted.is_empty() {
        w.equate("d(z+1)", &w.plain_polynomial(&stability.shifted, "z"));
    } else if !test.values.is_empty() {
        let value = |(i, value)| boxed(w.number(value), test.failing == Some(i + 1));
        let list: Vec<_> = test.values.iter().enumerate().map(value).collect();
        w.equate(&format!(r"\text{{{values}}}"), &list.join(r",\quad "));
    }
    w.finding(question, test.verdict, &test.reason);
}
