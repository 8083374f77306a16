//! Why a system is stable, or is not.

use super::document::Column;
use super::numbers::{ROUNDED, equation};
use super::sheet::{Layout, boxed};
use super::source::Paper;
use super::writer::{Writer, series};
use crate::problem::System;
use crate::report::{Criterion, Margin, Number, Root, Stability, StabilityTest, SumTest, Verdict};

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
             So every member is stable exactly when the upper corner, with $A_j = A_j^+$, is.",
        );
        w.cite(Paper::KaczorekPositive, "Theorem 3.8");
    }
    if let Some(test) = &stability.sum_test {
        sum_test(w, stability, test);
    }
    if let Some(margin) = &stability.margin {
        scaling_margin(w, margin);
    }
    if stability.criterion == Some(Criterion::Winding) {
        fractional_zeros(w, stability);
    } else {
        characteristic(w, stability);
    }
    schur_cohn(w, stability);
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
    if w.report.model.order.is_some() {
        w.say(
            "The weights of the memory add up to 1, so the test is that of $I + M$ without delays.",
        );
    }
    if test.level == 1 || w.report.model.order.is_some() {
        w.cite(Paper::KaczorekPositive, "Theorem 3.2, applied to the sum");
    }
    let sum = series(w.report.model.state_delays + 1, " + ", &|j| format!("A_{{{j}}}"));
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

fn characteristic(w: &mut Writer, stability: &Stability) {
    let model = &w.report.model;
    if !stability.characteristic.is_empty() || !stability.roots.is_empty() {
        w.heading("The characteristic polynomial");
        if model.states == 0 {
            w.say(
                "The impulse response dies out exactly when all poles, the roots of the common \
                 denominator $d(z)$, lie inside the unit circle.",
            );
        } else {
            w.say(
                "A motion $z^k v$ solves the equation when $z$ is a root of \
                 $d(z) = \\det(z^{h+1} I - \\sum_j A_j z^{h-j})$, with $h$ the longest delay. So the system \
                 is stable exactly when all roots lie inside the unit circle.",
            );
            w.cite(Paper::KaczorekPositive, "Theorem 3.3");
        }
    }
    if !stability.characteristic.is_empty() {
        w.equate("d(z)", &w.plain_polynomial(&stability.characteristic, "z"));
    }
    w.note_missing("characteristic", "the polynomial $d(z)$");
    if let Some(radius) = &stability.spectral_radius {
        w.say(&format!(
            "The largest modulus of a root is ${}$.",
            equation(r"\rho", &w.number(radius))
        ));
    }
    if !stability.circle_factor.is_empty() {
        w.say("This factor of $d(z)$ holds the roots that lie exactly on the circle:");
        w.show(&w.plain_polynomial(&stability.circle_factor, "z"));
    }
    if stability.criterion == Some(Criterion::RootDiscs) {
        w.say(
            "Around each computed root lies a disc that provably holds a true one. The verdict comes from \
             where those discs are.",
        );
    }
    w.fold("The roots", &mut |w| roots(w, &stability.roots));
}

impl Writer<'_> {
    pub fn root(&self, root: &Root) -> String {
        let part = |value: f64| self.number(&Number::Approximate(value));
        match root.im {
            0.0 => part(root.re),
            im => {
                let sign = if im < 0.0 { '-' } else { '+' };
                format!(r"{} {sign} {}\,i", part(root.re), part(im.abs()).replace(ROUNDED, ""))
            }
        }
    }
}

fn roots(w: &mut Writer, roots: &[Root]) {
    w.sheet(&Layout {
        name: "All of them",
        shape: (roots.len(), 3),
        corner: "j",
        is_matrix: false,
        label: &|i| (i + 1).to_string(),
        column: &|j| {
            let head = ["z_j", "|z_j|", r"\text{multiplicity}"][j];
            Column { starts_block: j == 0, ..Column::headed(head.to_owned()) }
        },
        cell: &|w, i, j| match j {
            0 => w.root(&roots[i]),
            1 => w.number(&Number::Approximate(roots[i].re.hypot(roots[i].im))),
            _ => roots[i].multiplicity.to_string(),
        },
    });
}

fn fractional_zeros(w: &mut Writer, stability: &Stability) {
    w.heading("The zeros outside the unit circle");
    w.say(
        "A fractional system has no characteristic polynomial. It is stable when this function has no zero \
         with $|z| \\ge 1$:",
    );
    w.show(r"\det\left(z (1 - 1/z)^\alpha I - \sum_j A_j z^{-j}\right)");
    if let Some(count) = stability.zeros_outside {
        w.say(&format!(
            "Following its argument once round the circle counts {count}. That is done in floating point, \
             so the verdict holds approximately and is no proof."
        ));
    }
    roots(w, &stability.roots);
}

fn schur_cohn(w: &mut Writer, stability: &Stability) {
    if stability.reflections.is_empty() {
        return;
    }
    w.heading("The Schur–Cohn test");
    w.say(
        "The verdict needs no computed root. Divide out the roots at 0, and let $k$ be the last \
         coefficient over the first. Subtract $k$ times the reversed polynomial, divide by $z$, and \
         repeat. All roots lie inside the circle exactly when every $|k| < 1$.",
    );
    w.equate("k", &w.list(&stability.reflections));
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
