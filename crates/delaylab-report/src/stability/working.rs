//! Why a system is stable, or is not.

use super::keys::{Criterion, Margin, Stability, StabilityTest, SumTest};
use super::{side_by_side, spectrum};
use crate::document::{Paper, Term, Writer, boxed, series};
use crate::report::{Kind, Verdict};

pub(super) fn write(w: &mut Writer) {
    let Some(stability) = &w.report.stability else { return };
    if let Some(variation) = &stability.variation {
        return super::varying::working::write(w, stability, variation);
    }
    definition(w);
    if w.report.model.kind() == Kind::Interval {
        family(w, stability);
    } else {
        evidence(w, stability);
    }
}

fn definition(w: &mut Writer) {
    let model = &w.report.model;
    w.say(if model.is_fractional() {
        "A fractional system counts as stable when its characteristic function has no zero with \
         $|z| \\ge 1$. Then every motion without input dies out. A zero at $z = 1$ is the boundary: it \
         fails the criterion, though motions may still die out slowly, as those of \
         $\\Delta^\\alpha x = 0$ do for $\\alpha < 1$, like $k^{\\alpha - 1}$."
    } else if model.states == 0 {
        "Stable means that the impulse response dies out."
    } else {
        "Stable means that, without input, the motion from every start dies out."
    });
    if model.order.is_some() && !model.is_fractional() {
        w.say("Order 1 is an ordinary system with $A_0 + I$ in the place of $A_0$. Read the general criteria below so; the findings name the matrices as typed.");
    }
}

/// Each set of numbers under the name of the system that it belongs to.
fn family(w: &mut Writer, stability: &Stability) {
    if let Some(member) = &stability.member {
        w.heading("A member that is not stable");
        w.say("One such member is enough. Everything below is about this one:");
        for (j, matrix) in member.matrices.iter().enumerate() {
            w.matrix(&format!("A_{{{j}}}"), matrix);
        }
        return evidence(w, &member.stability);
    }
    if let Some(margin) = &stability.margin {
        w.say(
            "In a family with nonnegative bounds a larger entry can only make a nonnegative motion larger. \
             So every member is stable exactly when the upper corner, with $A_j = A_j^+$, is. \
             Everything below is about that corner.",
        );
        w.cite(Paper::KaczorekPositive, "Theorem 3.8");
        scaling_margin(w, stability.verdict, margin);
    } else if stability.criterion == Some(Criterion::Comparison) {
        w.say(
            "Each entry is taken at the largest modulus that its bounds allow, so the test covers every \
             member. The polynomial and its roots below are those of one member, the upper corner.",
        );
    } else {
        w.say("Everything below is about one member, the upper corner with $A_j = A_j^+$.");
    }
    evidence(w, stability);
}

fn evidence(w: &mut Writer, stability: &Stability) {
    if let Some(test) = &stability.sum_test {
        sum_test(w, stability, test);
    }
    spectrum::write(w, stability);
    if stability.tests.is_empty() || !w.shows_working() {
        return;
    }
    w.heading("Kaczorek's tests, side by side");
    for test in &stability.tests {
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
    if w.report.model.is_fractional() {
        if comparison {
            w.say(r"The memory adds $\alpha I$ to $A_0$, so that becomes $|A_0 + \alpha I| - \alpha I$.");
        }
        w.say(
            "The weights of the memory add up to 1, so the test is that of $I + M$ without delays.",
        );
    }
    if comparison && w.report.model.continuous {
        w.say("The diagonal of $A_0$ keeps its signs: a negative entry there damps its state in either direction.");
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
    let (relation, conclusion) = match stability.verdict {
        Verdict::Yes => ("<", "every motion lies below one that dies out"),
        Verdict::No | Verdict::Undecided if w.report.model.is_fractional() => {
            (r"\ge", r"the characteristic function has a real zero $z \ge 1$")
        }
        Verdict::No | Verdict::Undecided => {
            (r"\ge", "a motion from this constant history never falls below it")
        }
    };
    w.say(&format!(
        "Witness: this $v$ has $M v {relation} {level}$ in every row, so {conclusion}."
    ));
    w.vector("v", &test.witness);
    w.vector("M v", &test.image);
}

fn scaling_margin(w: &mut Writer, verdict: Verdict, margin: &Margin) {
    let factor = margin.factor.as_ref().map(|factor| w.notation().text(factor));
    let claim = factor.map_or("Unlimited margin".to_owned(), |factor| format!("Margin {factor}"));
    w.finding(verdict, &claim, &margin.reason, Term::Margin);
    w.equate(r"\rho(\sum_j A_j^+)", &w.number(&margin.radius));
}

fn other_test(w: &mut Writer, stability: &Stability, test: &StabilityTest) {
    let first = match w.report.model.order {
        Some(_) => side_by_side::ORDER_ONE.first,
        None => side_by_side::NO_ORDER.first,
    };
    let (alone, diagonal) = (format!("{first} alone"), format!("Diagonal of {first}"));
    let (name, criterion, theorem, values) = match test.criterion {
        Criterion::ShiftedCoefficients => (
            "Coefficients of d(z+1)",
            "A positive system is stable exactly when every coefficient of $d(z+1)$ is positive.",
            "Theorem 3.4",
            "coefficients",
        ),
        Criterion::CompanionMinors => (
            "Minors of the stacked system",
            "Stack the present and the delayed states into one, with the matrix $\\bar{A}$. A positive \
             system is stable exactly when the leading minors of $I - \\bar{A}$ are positive.",
            "Theorem 3.5",
            "minors",
        ),
        Criterion::FirstMatrix => (
            alone.as_str(),
            "A shortcut that can only say no: if $A_0$ alone is not stable, delayed terms cannot mend it.",
            "Theorem 3.6",
            "minors",
        ),
        Criterion::Diagonal => (
            diagonal.as_str(),
            "Another: a diagonal entry of $A_0$ that is 1 or more keeps its state from ever shrinking.",
            "Theorem 3.7",
            "diagonal",
        ),
        // The first stands above, and the others are no tests of positive systems.
        Criterion::Sum
        | Criterion::SchurCohn
        | Criterion::Comparison
        | Criterion::RootDiscs
        | Criterion::Response
        | Criterion::RealZero
        | Criterion::Mirror
        | Criterion::RouthHurwitz
        | Criterion::ArgumentPrinciple
        | Criterion::Crossings
        | Criterion::Chain
        | Criterion::Winding => return,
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
    let outcome = test.verdict.choose("stable", "not stable", "says nothing");
    w.finding(test.verdict, &format!("{name}: {outcome}"), &test.reason, None);
}
