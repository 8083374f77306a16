//! Feedback, in words: the findings and the offers first, and then the gains and the proofs.

use super::closed_loop::offer;
use super::compute::KEY;
use super::keys::{Certificate, Feedback, Gains, UnreachedPart};
use crate::document::{Block, Change, Medium, Paper, Term, Writer, component, subscript};
use crate::report::{Number, Numbers, Table, Verdict};

pub(super) fn write(w: &mut Writer) {
    w.note_missing(KEY, "the gains");
    let Some(found) = &w.report.feedback else { return };
    findings(w, found);
    offers(w, found);
    free(w, &found.free);
    if let Some(placed) = found.placed.as_ref().filter(|it| it.verdict != Verdict::Undecided) {
        w.heading_on("The chosen poles", Term::ChosenPoles);
        placement(w, placed);
        gains(w, placed, "for the chosen poles");
    }
    positive(w, &found.positive);
}

fn findings(w: &mut Writer, found: &Feedback) {
    let mut finding = |found: &Gains, [yes, no, undecided]: [&str; 3], term| {
        let claim = found.verdict.choose(yes, no, undecided);
        w.marked_finding((found.verdict, found.approximate), claim, &found.reason, term);
    };
    let claims = [
        "Feedback can make it stable",
        "No feedback makes it stable",
        "Stability by feedback is undecided",
    ];
    finding(&found.free, claims, Term::Feedback);
    let claims = [
        "Feedback can make it stable and positive",
        "No feedback makes it stable and positive",
        "Positive feedback gains are undecided",
    ];
    finding(&found.positive, claims, Term::PositiveGains);
    if let Some(placed) = &found.placed {
        let claims = [
            "The chosen poles can be placed",
            "The chosen poles cannot be placed",
            "Placing the chosen poles is undecided",
        ];
        finding(placed, claims, Term::ChosenPoles);
    }
}

fn offers(w: &mut Writer, found: &Feedback) {
    if w.medium != Medium::Screen {
        return;
    }
    let model = &w.report.model;
    let is_placed = !found.free.moved.is_empty() && !model.is_fractional();
    let free = if is_placed && !model.continuous { "deadbeat gains" } else { "stabilizing gains" };
    let is_repeated = found.free.k == found.positive.k && found.free.l.is_empty();
    let all = [
        (found.placed.as_ref(), "the chosen poles"),
        (Some(&found.free).filter(|_| !is_repeated), free),
        (Some(&found.positive), "positive gains"),
    ];
    for (gains, name) in all {
        if let Some(closed) = gains.and_then(|it| it.closed_loop.as_ref()) {
            offer(w, closed, name);
        }
    }
    if is_placed && w.problem.feedback.is_none() {
        let first = if model.continuous { "-2" } else { "0.5" };
        w.offer("Choose poles", Change::ChoosePoles(first.to_owned()));
    }
}

fn free(w: &mut Writer, found: &Gains) {
    let model = &w.report.model;
    let is_stacked = !model.continuous && !model.is_fractional();
    w.heading_on("Gains of any kind", Term::Feedback);
    law(w, is_stacked && model.input_delays > 0);
    if is_stacked && model.state_delays + model.input_delays > 0 {
        let inputs = if model.input_delays > 0 { " and the past inputs" } else { "" };
        w.say(&format!(r"Stack $x(k)$ with the past states{inputs}. That is a system $(\bar A, \bar B)$ without delays, and the gains side by side are one gain on its state. They can move exactly the roots of the part that the inputs reach, so some make it stable exactly when the rest is stable."));
    } else if is_stacked || !found.indices.is_empty() {
        let cancel = if model.state_delays > 0 {
            "Each delayed term is cancelled by $B K_j = -A_j$. "
        } else {
            ""
        };
        w.say(&format!("{cancel}The gain $K_0$ can move exactly the eigenvalues of the part that the inputs reach, so some gain makes the system stable exactly when the rest is stable."));
    }
    placement(w, found);
    gains(w, found, "that make it stable");
    if let Some(part) = &found.unreached {
        unreached(w, part, is_stacked);
    }
    if !found.annihilator.is_empty() {
        w.say(r"This row has $W \sum_j A_j = 0$ and $W \sum_j B_j = 0$. So the sum of the closed loop's matrices is singular for all gains, and the loop is not stable.");
        w.matrix("W", std::slice::from_ref(&found.annihilator));
    }
}

fn law(w: &mut Writer, has_past_inputs: bool) {
    let model = &w.report.model;
    let (time, past) = if model.continuous { ("t", r"t - j\tau") } else { ("k", "k - j") };
    let states = match model.state_delays {
        0 => format!("K_0 x({time})"),
        h => format!(r"\sum_{{j=0}}^{{{h}}} K_j x({past})"),
    };
    let inputs = match has_past_inputs {
        true => format!(r" + \sum_{{j=1}}^{{{}}} L_j u(k - j)", model.input_delays),
        false => String::new(),
    };
    w.equate(&format!("u({time})"), &format!("{states}{inputs} + v({time})"));
    if has_past_inputs {
        w.say("The gains $L_j$ make this a predictor: they allow for the inputs that are still on their way.");
    }
}

fn placement(w: &mut Writer, found: &Gains) {
    let model = &w.report.model;
    let variable = match (model.continuous, model.is_fractional()) {
        (true, _) => "s",
        (false, true) => r"\lambda",
        (false, false) => "z",
    };
    if !found.moved.is_empty() {
        let shares: Vec<_> = found.indices.iter().map(usize::to_string).collect();
        w.say(&match &shares[..] {
            [_] => "Ackermann's formula gives the reached part this polynomial:".to_owned(),
            _ => format!("The inputs reach {} directions in turn. Ackermann's formula, applied to each of those chains, gives the reached part this polynomial:", shares.join(", ")),
        });
        w.show(&w.plain_polynomial(&found.moved, variable));
    }
    if !found.fixed.is_empty() {
        w.say("No gain moves the roots of this one:");
        w.show(&w.plain_polynomial(&found.fixed, variable));
    }
}

fn gains(w: &mut Writer, found: &Gains, purpose: &str) {
    let numbered = |letter, first: usize, tables: &'_ [Table]| -> Vec<(char, usize, Table)> {
        tables.iter().zip(first..).map(|(table, j)| (letter, j, table.clone())).collect()
    };
    let all = [numbered('K', 0, &found.k), numbered('L', 1, &found.l)].concat();
    if !w.shows_working() && !all.is_empty() {
        w.push(Block::Text(format!("Gains {purpose}:")));
    }
    for (letter, j, table) in all {
        if w.shows_working() {
            w.matrix(&format!("{letter}_{{{j}}}"), &table);
        } else {
            let rows: Vec<_> = table.iter().map(|row| w.notation().vector(row)).collect();
            w.push(Block::Text(format!("  {letter}{}: {}", subscript(j), rows.join(", "))));
        }
    }
    if let Some(closed) = &found.closed_loop {
        w.fold("The closed loop", |w| w.matrices(&closed.system));
    }
}

fn unreached(w: &mut Writer, part: &UnreachedPart, is_stacked: bool) {
    let model = &w.report.model;
    w.say(if is_stacked && model.state_delays + model.input_delays > 0 {
        r"Here $W \bar B = 0$ and $W \bar A = M W$. So whatever the input, $W$ times the stack is multiplied by $M$ at each step, and $M$ is not stable."
    } else if part.m.len() == 1 {
        "Here $W B = 0$ and $W A_0 = M W$. So whatever the input, $W x$ obeys the equation with $M$ in place of $A_0$, which is not stable."
    } else {
        "Here $W B_j = 0$ and $W A_j = M_j W$. So whatever the input, $W x$ obeys the equation with the $M_j$, which is not stable."
    });
    if is_stacked && model.order.is_some() {
        w.say("Of order 1, $A_0 + I$ takes the place of $A_0$ in this.");
    }
    w.matrix("W", &part.w);
    for (j, matrix) in part.m.iter().enumerate() {
        w.matrix(&if part.m.len() == 1 { "M".to_owned() } else { format!("M_{{{j}}}") }, matrix);
    }
}

fn positive(w: &mut Writer, found: &Gains) {
    if found.k.is_empty() && found.certificate.is_none() {
        return;
    }
    let model = &w.report.model;
    w.heading_on("Gains that keep it positive", Term::PositiveGains);
    let through = if model.input_delays > 0 { r"\sum_i B_i Z_{j-i}" } else { "B Z_j" };
    let (exception, level) = match (model.continuous, &model.order) {
        (true, _) => (" The diagonal of $M_0$ may have any sign.", "0"),
        (false, Some(_)) => (r" Here $A_0$ stands for $A_0 + \alpha I$.", r"\alpha d"),
        (false, None) => ("", "d"),
    };
    w.say(&format!(r"A positive system is stable exactly when the sum of its matrices shrinks some vector $d > 0$. With $Z_j = K_j \mathrm{{diag}}(d)$, both demands are linear in $d$ and the $Z_j$. Below, $1$ is the vector of ones.{exception}"));
    w.show(&format!(r"M_j = A_j \mathrm{{diag}}(d) + {through} \ge 0"));
    w.show(&format!(r"\sum_j M_j \, 1 < {level}"));
    w.cite(Paper::AitRamiTadeo, "for continuous systems without delays");
    if let Some(certificate) = &found.certificate {
        return contradiction(w, certificate, level);
    }
    w.say("These gains come from the solution with the widest margin, shortened as far as half of that margin allows.");
    gains(w, found, "that keep it positive");
    let change = if level == "d" { "S d - d" } else { "S d" };
    w.say(&format!(
        "With $S$ the sum of the closed loop's $A_j$, every entry of ${change}$ is negative:"
    ));
    w.vector("d", &found.witness);
    w.vector(change, &found.image);
    let matrices = found.closed_loop.as_ref().and_then(|closed| closed.system.matrices());
    let others = matrices.into_iter().flat_map(|it| it.b.iter().chain(&it.c).chain(&it.d));
    if others.flatten().flatten().any(|entry| entry.0.starts_with('-')) {
        w.say("The free motion of the states now stays nonnegative. The closed loop's $B$, $C$ or $D$ has a negative entry, so as a system from $v$ to $y$ it is not positive.");
    }
}

/// The inequalities that have a weight, each with it.
fn contradiction(w: &mut Writer, certificate: &Certificate, level: &str) {
    const MOST_SHOWN: usize = 12;
    let n = w.report.model.states;
    fn weighted(weights: &Numbers) -> impl Iterator<Item = (usize, &Number)> {
        weights.iter().enumerate().filter(|(_, weight)| **weight != Number::default())
    }
    let mut terms: Vec<(&Number, String)> = Vec::new();
    for (lag, table) in certificate.entries.iter().enumerate() {
        for (i, row) in table.iter().enumerate() {
            let entry = |(j, weight): (usize, _)| {
                (weight, format!(r"(M_{{{lag}}})_{{{},{}}} \ge 0", i + 1, j + 1))
            };
            terms.extend(weighted(row).map(entry));
        }
    }
    for (i, weight) in weighted(&certificate.decay) {
        let bound =
            level.strip_suffix('d').map(|factor| format!("{factor}{}", component("d", i, n)));
        terms.push((
            weight,
            format!(r"{} - \sum_j (M_j \, 1)_{{{}}} > 0", bound.unwrap_or_default(), i + 1),
        ));
    }
    terms.extend(
        weighted(&certificate.scale)
            .map(|(i, weight)| (weight, format!("{} > 0", component("d", i, n)))),
    );
    w.say("Multiply each of these inequalities by its weight, and add them. Every unknown cancels, and $0 > 0$ is left, so they cannot all hold (Farkas' lemma).");
    let write = |w: &mut Writer| {
        for (weight, inequality) in &terms {
            w.show(&format!(r"{} \times \left[\, {inequality} \,\right]", w.number(weight)));
        }
    };
    if terms.len() > MOST_SHOWN {
        w.fold("The inequalities and their weights", write)
    } else {
        write(w)
    }
}
