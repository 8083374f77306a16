//! Observability, in words: the findings first, and then what they rest on.

use super::compute::KEY;
use super::keys::{HistoryEntry, Observability, Observation, Reading};
use crate::document::{Column, Layout, Term, Writer, boxed, component};
use crate::report::{Number, Verdict};
use crate::wording::count;

pub(super) fn write(w: &mut Writer) {
    if w.problem.system.matrices().is_some_and(|it| it.c.is_none()) {
        return;
    }
    w.note_missing(KEY, "what the outputs tell");
    let Some(found) = &w.report.observability else { return };
    findings(w, found);
    state(w, found);
    if w.report.model.state_delays > 0 {
        motion(w, found);
    }
}

fn findings(w: &mut Writer, found: &Observability) {
    let model = &w.report.model;
    let mut finding = |found: &Observation, claims: [&str; 3], term| {
        let steps = match (found.steps, found.at_most) {
            _ if model.continuous => String::new(),
            (Some(steps), _) => format!(" in {}", count(steps, "step")),
            (None, Some(steps)) => format!(" in at most {}", count(steps, "step")),
            (None, None) => String::new(),
        };
        let [yes, no, undecided] = claims;
        let claim = format!("{}{steps}", found.verdict.choose(yes, no, undecided));
        w.marked_finding((found.verdict, found.approximate), &claim, &found.reason, term);
    };
    let of_state = [
        "The state is observable",
        "The state is not observable",
        "Observability of the state is undecided",
    ];
    finding(&found.state.free, of_state, Term::Observability);
    if found.state.free.verdict == Verdict::No {
        return;
    }
    if let Some(nonnegative) = &found.state.nonnegative {
        let claims = [
            "Each state can be read off one output",
            "Not every state can be read off one output",
            "Reading each state off one output is undecided",
        ];
        finding(nonnegative, claims, Term::MonomialRow);
    }
    if model.state_delays > 0 {
        let claims = [
            "The whole motion is observable",
            "The whole motion is not observable",
            "Observability of the whole motion is undecided",
        ];
        finding(&found.motion, claims, Term::MotionObservability);
    }
}

fn state(w: &mut Writer, found: &Observability) {
    let (model, free) = (&w.report.model, &found.state.free);
    let (start, n) = (model.start, model.states);
    w.heading_on("The state", Term::Observability);
    let known = match (model.inputs > 0, model.state_delays > 0) {
        (true, true) => {
            "Subtract from the outputs what the inputs and the older history cause, as both are known. "
        }
        (true, false) => "Subtract from the outputs what the inputs cause, as those are known. ",
        (false, true) => {
            "Subtract from the outputs what the older history causes, as that is known. "
        }
        (false, false) => "",
    };
    if model.continuous {
        w.say(&format!(
            r"{known}The $k$-th derivative of the output then jumps at $t = j\tau$ by $C Q_k(j)\, x(0)$, where $Q_k(j)$ is the coefficient of $w^j$ in $A(w)^k$ and $A(w) = \sum_j A_j w^j$. So the outputs before $t = T$ determine $x(0)$ exactly when the rows of the $C Q_k(j)$ with $k < {n}$ and $j\tau < T$ have rank ${n}$."
        ));
    } else {
        let lead = if known.is_empty() { "The outputs are" } else { "That leaves" };
        let c = if model.time_varying { "C(k)" } else { "C" };
        w.say(&format!(
            r"{known}{lead} $y(k) = {c}\, \Phi(k)\, x({start})$. The first $N$ steps of it form the matrix $O_N$, and determine $x({start})$ exactly when that has rank ${n}$."
        ));
    }
    evidence(w, free, found.state.nonnegative.as_ref());
    let Some(nonnegative) =
        found.state.nonnegative.as_ref().filter(|_| free.verdict != Verdict::No)
    else {
        return;
    };
    w.heading_on("Monomial rows", Term::MonomialRow);
    w.say("In a positive system one may ask for the state without any subtraction. That takes a monomial row of $O_N$ for each state: a row whose only nonzero entry is in that state's column.");
    if !nonnegative.readings.is_empty() {
        let read = |reading: &Reading| {
            let (state, output) = (
                component("x", reading.state - 1, n),
                component("y", reading.output - 1, model.outputs),
            );
            format!("${state}({start})$ from ${output}({})$", w.time(reading.step))
        };
        let list: Vec<_> = nonnegative.readings.iter().map(read).collect();
        w.say(&format!("Such rows give {}.", list.join(", ")));
    }
}

fn motion(w: &mut Writer, found: &Observability) {
    let (model, motion) = (&w.report.model, &found.motion);
    w.heading_on("The whole motion", Term::MotionObservability);
    w.say("Now the older history is unknown too. Two histories with the same outputs differ by one whose outputs are zero, so the motion is determined exactly when every such history gives a motion that is zero.");
    if found.state.free.verdict == Verdict::No {
        return w.say("The start above is such a history, and its motion is not zero.");
    }
    if model.continuous && motion.ranks.is_empty() {
        if motion.verdict != Verdict::No {
            w.say(r"If the rows of $C A(w)^k$ have full rank for some $w$, a hidden motion ends as a sum of modes $e^{st} v$ with both $s$ and $e^{-\tau s}$ algebraic. By Lindemann's theorem only $s = 0$ does that. So it is enough to rule out a constant motion, and one that vanishes in a finite time. Each is a test of rank.");
        }
    } else if !motion.unknowns.is_empty() && !model.continuous {
        let full = motion.unknowns.len();
        w.say(&format!(
            "Not all of the history matters: every motion arises from exactly one choice of ${full}$ of its entries, with the others zero. With a column for each of those, $O_N$ needs rank ${full}$."
        ));
    }
    evidence(w, motion, None);
}

/// The ranks, the matrix and the hidden history. Monomial rows are boxed.
fn evidence(w: &mut Writer, found: &Observation, nonnegative: Option<&Observation>) {
    let model = &w.report.model;
    if !found.ranks.is_empty() {
        let ranks: Vec<_> =
            found.ranks.iter().map(|rank| Number::Exact(rank.to_string())).collect();
        let name = if model.continuous {
            r"\text{rank for } T = \tau, 2\tau, \dots"
        } else {
            r"\text{rank of } O_1, O_2, \dots"
        };
        w.show(&format!(r"{name}:\quad {}", w.list(&ranks)));
    }
    matrix(w, found, nonnegative);
    if found.hidden.is_empty() {
        return;
    }
    let held = if model.continuous && found.hidden.len() > 1 {
        r" Each $x(-j)$ holds from $-j\tau$ to $-(j-1)\tau$."
    } else {
        ""
    };
    w.say(&format!("From this history and without input, every output is zero for ever. Added to any other history, it changes the motion and not the outputs.{held}"));
    let is_used = |row: &Vec<Number>| row.iter().any(|entry| *entry != Number::default());
    let used = found.hidden.iter().rposition(is_used).unwrap_or(0);
    for (row, lag) in found.hidden[..=used].iter().zip(0..) {
        let name = format!("x({})", model.start - lag);
        w.result(&format!("Hidden {name}"), &name, row);
    }
    if used + 1 < found.hidden.len() {
        w.say("The older states are zero.");
    }
}

fn matrix(w: &mut Writer, found: &Observation, nonnegative: Option<&Observation>) {
    let model = &w.report.model;
    let (n, p) = (model.states, model.outputs);
    let is_zero = |row: usize| found.matrix[row].iter().all(|entry| *entry == Number::default());
    let rows: Vec<usize> =
        (0..found.matrix.len()).filter(|&row| !model.continuous || !is_zero(row)).collect();
    let label = |i: usize| match (rows[i] / p, rows[i] % p) {
        (block, output) if model.continuous => {
            format!("{} Q_{{{}}}({})", component("C", output, p), block % n, block / n)
        }
        (step, output) => format!("{}({})", component("y", output, p), model.start + step as i64),
    };
    let column = |j: usize| {
        let HistoryEntry { lag, state } = found.unknowns[j];
        let starts_block = j > 0 && found.unknowns[j - 1].lag != lag;
        let head = format!("{}({})", component("x", state - 1, n), model.start - lag as i64);
        Column { starts_block, ..Column::headed(head) }
    };
    let is_read = |i: usize, j: usize| {
        let mut readings = nonnegative.iter().flat_map(|it| &it.readings);
        readings.any(|it| (it.step * p + it.output - 1, it.state - 1) == (rows[i], j))
    };
    let name = format!("O_{{{}}}", found.ranks.len());
    w.sheet(&Layout {
        name: &format!("${name}$"),
        shape: (rows.len(), found.unknowns.len()),
        corner: &name,
        is_matrix: true,
        label: &label,
        column: &column,
        cell: &|w, i, j| boxed(w.number(&found.matrix[rows[i]][j]), is_read(i, j)),
    });
}
