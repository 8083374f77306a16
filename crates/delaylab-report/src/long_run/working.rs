//! The long run, in words.

use super::keys::LongRun;
use crate::document::{Block, Term, Writer, numerals, outputs_are_states, subscript};
use crate::report::Verdict;

const MOST_CLASSES: usize = 12;

pub(super) fn write(w: &mut Writer) {
    let Some(found) = w.report.long_run.as_ref() else { return };
    if !found.steady_output.is_empty() || w.is_missing("steady_state") {
        steady_state(w, found);
    }
    if found.irreducible.is_some() {
        w.heading_on("Without input", Term::LongRun);
        connections(w, found);
        growth(w, found);
    }
    if !found.elasticities.is_empty() || w.is_missing("elasticities") {
        elasticities(w, found);
    }
    if !found.reason.is_empty() {
        w.push(Block::Text(found.reason.clone()));
    }
}

fn steady_state(w: &mut Writer, found: &LongRun) {
    let model = &w.report.model;
    w.heading_on("Where a constant input leads", Term::SteadyState);
    w.say(r"A stable system forgets its start. Under a constant input $u$ it settles where nothing changes any more, whatever the lengths of its delays:");
    w.show(match model.continuous || model.order.is_some() {
        true if model.states == 0 => r"\bar{y} = \lim_{s \to 0} T(s)\, u",
        false if model.states == 0 => r"\bar{y} = T(1)\, u",
        true => r"\bar{x} = \left(-\sum_j A_j\right)^{-1} \sum_j B_j\, u",
        false => r"\bar{x} = \left(I - \sum_j A_j\right)^{-1} \sum_j B_j\, u",
    });
    w.say(if model.inputs == 1 {
        "For $u = 1$:"
    } else {
        "With a column for a unit of each input:"
    });
    let has_outputs = !outputs_are_states(&w.problem.system);
    let listings = [
        ("Steady state", r"\bar{x}", &found.steady_state),
        ("Steady output", r"\bar{y}", &found.steady_output),
    ];
    let listings = listings.into_iter().take(1 + usize::from(has_outputs));
    for (name, tex, table) in listings.filter(|(.., table)| !table.is_empty()) {
        if model.inputs == 1 {
            w.result(name, tex, &table.concat());
        } else if w.shows_working() {
            w.matrix(tex, table);
        } else {
            for input in 0..model.inputs.min(MOST_CLASSES) {
                let column: Vec<_> = table.iter().map(|row| row[input].clone()).collect();
                w.result(&format!("{name} under u{}", subscript(input + 1)), tex, &column);
            }
        }
    }
    w.note_missing("steady_state", "the steady state");
}

fn connections(w: &mut Writer, found: &LongRun) {
    if found.classes.is_empty() {
        w.finding(
            Verdict::Yes,
            "Irreducible",
            "Every state influences every other, directly or not.",
            Term::Irreducible,
        );
    } else {
        let class = |class: &Vec<usize>| {
            let states: Vec<_> =
                class.iter().map(|&state| format!("x{}", subscript(state))).collect();
            format!("{{{}}}", states.join(", "))
        };
        let mut classes: Vec<_> = found.classes.iter().take(MOST_CLASSES).map(class).collect();
        classes.extend((found.classes.len() > MOST_CLASSES).then(|| "…".to_owned()));
        let reason = format!(
            "The states influence one another both ways only within the classes {}.",
            classes.join(", ")
        );
        w.finding(Verdict::No, "Not irreducible", &reason, Term::Irreducible);
    }
    if let Some(period) = found.period {
        w.say(r"In the influence graph an entry of $A_j$ is an arc of length $j + 1$. The period is the greatest common divisor of the lengths of the cycles.");
        w.result("Period", r"\text{period}", &[crate::report::Number::Exact(period.to_string())]);
    }
}

fn growth(w: &mut Writer, found: &LongRun) {
    let Some(rate) = &found.growth_rate else { return };
    let is_continuous = w.report.model.continuous;
    if is_continuous {
        w.say(r"The rightmost root $\sigma$ of a positive system is real, and in the long run the motion changes like $e^{\sigma t}$.");
        w.result("Growth rate", r"\sigma", std::slice::from_ref(rate));
    } else {
        let percent = 100.0 * (rate.to_f64() - 1.0);
        let change = match percent {
            ..0.0 => format!(", a loss of about {} percent", numerals::short(-percent, 3)),
            1e-9..1e4 => format!(", a gain of about {} percent", numerals::short(percent, 3)),
            _ => String::new(),
        };
        w.say(&format!(r"The spectral radius $\lambda$ of a positive system is itself a root. In the long run each step multiplies the motion by it{change}."));
        w.result("Growth factor", r"\lambda", std::slice::from_ref(rate));
    }
    if found.shares.is_empty() {
        return;
    }
    w.say(r"Its right vector $v$ gives the shares that the states tend to. Its left vector $\ell$ gives their worth: how much a unit of each adds in the long run.");
    w.show(match is_continuous {
        true => r"\sum_j A_j e^{-j \tau \sigma}\, v = \sigma v",
        false => r"\sum_j A_j \lambda^{-j-1}\, v = v",
    });
    w.result("Lasting shares", "v", &found.shares);
    w.result("Worth", r"\ell", &found.worth);
    if let Some(period) = found.shares_period {
        w.push(Block::Text(format!("The shares need not settle: they may repeat every {period} steps. These hold on average, once the growth is divided out.")));
    }
    if !found.classes.is_empty() {
        w.say("A start that lies wholly in states of no worth dies out faster, with other shares.");
    }
}

fn elasticities(w: &mut Writer, found: &LongRun) {
    w.heading_on("Which entries matter", Term::Elasticity);
    w.say(r"If the entry $a$ in row $r$ and column $c$ of $A_j$ rises by one percent, $\lambda$ rises by about this many:");
    w.show(r"\frac{a}{\lambda} \frac{\partial \lambda}{\partial a} = \frac{a \lambda^{-j-1} \ell_r v_c}{\sum_i (i + 1) \lambda^{-i-1} \ell^{T} A_i v}");
    w.say(r"The elasticities, each weighted by the length $j + 1$ of its arc, sum to 1.");
    for (j, matrix) in found.elasticities.iter().enumerate() {
        if matrix.iter().flatten().any(|entry| entry.to_f64() != 0.0) {
            w.matrix(&format!("E_{{{j}}}"), matrix);
        }
    }
    w.note_missing("elasticities", "the elasticities");
}
