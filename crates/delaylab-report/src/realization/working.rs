//! The steps from a transfer function to a positive system that has it.

use std::sync::Arc;

use delaylab_problem::Problem;
use delaylab_problem::problem::{Entry, Goal, Of, System};

use super::forms::{self, canonical_size, is_canonical, name, variable};
use super::keys::{Form, Obstacle, ObstacleKind, Realization};
use super::{cyclicity, methods};
use crate::document::{Answer, Change, Medium, Paper, Term, Writer, equation, power};
use crate::report::Fraction;
use crate::verdict::Verdict;
use crate::wording::count;

fn fails_by_structure(found: &Realization) -> bool {
    found.witness.as_ref().is_some_and(|it| it.kind == ObstacleKind::Structure)
}

pub(super) fn answer(w: &Writer) -> Option<Answer> {
    let found = w.report.realization.as_ref()?;
    // Only the structure depends on the number of delays: any other obstacle rules them all out.
    let scope =
        if fails_by_structure(found) { "not with such delays" } else { "whatever the size" };
    let size = match (found.delays, found.input_delays) {
        (delays, 0) => size(found.states, delays),
        (0, _) => format!("{}, delayed input", count(found.states, "state")),
        (delays, _) => size(found.states, delays) + ", delayed input",
    };
    let headline =
        found.verdict.choose("Positive realization", "No positive realization", "Undecided");
    Some(Answer {
        question: "Positive realization".to_owned(),
        verdict: found.verdict,
        headline: headline.to_owned(),
        detail: found.verdict.choose(size.as_str(), scope, "no realization found").to_owned(),
        reason: found.reason.clone(),
        term: Term::Realization,
    })
}

fn size(states: usize, delays: usize) -> String {
    format!("{}, {}", count(states, "state"), count(delays, "delay"))
}

pub(super) fn write(w: &mut Writer) {
    let Some(found) = &w.report.realization else {
        return w.note_missing("realization", "the positive realization");
    };
    if let Some(system) = &found.system {
        w.heading("The realization");
        realized(w, system, "Open in the explorer");
        let reason = match found.approximate {
            true => {
                "Before its entries were cut to decimals, its transfer function was computed again, and is T as rounded."
            }
            false => "Its transfer function was computed again in exact arithmetic, and is T.",
        };
        w.finding(Verdict::Yes, "Confirmed", reason, None);
    }
    if let Some(minimal) = &found.minimal {
        let claim =
            minimal.verdict.choose("Provably minimal", "Not minimal", "Not known to be minimal");
        w.finding(minimal.verdict, claim, &minimal.reason, None);
    }
    if !w.shows_working() || found.strictly_proper == Fraction::default() {
        return;
    }
    let is_single = (w.report.model.outputs, w.report.model.inputs) == (1, 1);
    match &found.witness {
        _ if is_single && (found.method.is_none() || found.form.is_some()) => procedure(w, found),
        Some(obstacle) => witness(w, found, obstacle),
        None => methods::write(w, found),
    }
    cyclicity::write(w, found);
}

fn procedure(w: &mut Writer, found: &Realization) {
    w.heading("The procedure, step by step");
    w.say(
        "We look for the matrices $A_j$, $b$, $c$ and $d$ of a positive system with this transfer \
         function. The denominator gives the $A_j$, and the numerator then gives $b$ and $c$.",
    );
    let place = if found.continuous { "6.1 and Procedure 6.1" } else { "5.1 and Procedure 5.1" };
    w.cite(Paper::KaczorekPositive, &format!("Theorem {place}"));
    if found.dead_time > 0 {
        let (factor, lag) = (power("w", found.dead_time), found.dead_time);
        w.heading("First, the dead time");
        w.say(&format!(
            "The factor ${factor}$ in front only makes the input act later. So the steps below realize $T/{factor}$, \
             which they call $T$. Their $b$ then becomes $B_{{{lag}}}$, and the $B_j$ before it are zero."
        ));
    }
    // With w in T(∞) there is no number d.
    if !fails_by_structure(found) {
        w.heading("1. The direct path");
        w.say("What is left of $T$ at infinity is $d$, which must not be negative. The rest is strictly proper.");
        w.equate("d", &w.number(&found.feedthrough));
        w.fraction("T - d", &found.strictly_proper, variable(found));
    }
    if let Some(obstacle) = &found.witness {
        return witness(w, found, obstacle);
    }
    let chosen = found.forms.iter().find(|form| Some(form.name) == found.form);
    match chosen.filter(|form| !is_canonical(form)) {
        Some(form) => {
            w.heading(&format!("2. The {}", name(form.name)));
            forms::matrices(w, form);
            forms::vectors(w, found, form);
            arrangements(w, form);
            if let Some((n, q)) = canonical_size(found) {
                let serve = found
                    .forms
                    .iter()
                    .any(|form| is_canonical(form) && form.verdict == Verdict::Yes);
                let verb = if serve { "need" } else { "fail with" };
                let summary = format!("The paper's forms, which {verb} {}", size(n, q));
                w.fold(&summary, |w| canonical_forms(w, found, None));
            }
        }
        None => canonical_forms(w, found, chosen),
    }
    w.fold("Sizes at which the paper's forms gave nothing", |w| {
        for attempt in &found.attempts {
            w.text(&format!("{}: {}", size(attempt.states, attempt.delays), attempt.reason));
        }
    });
}

/// The steps on the chosen form, or else on the first; a screen has the others folded.
fn canonical_forms(w: &mut Writer, found: &Realization, chosen: Option<&Form>) {
    let all = || found.forms.iter().filter(|form| is_canonical(form));
    let Some(shown) = chosen.or(all().next()) else { return };
    w.heading("2. The denominator");
    forms::denominator(w, found);
    w.heading(&format!("3. The matrices, in the {}", name(shown.name)));
    forms::matrices(w, shown);
    w.heading("4. The vectors $b$ and $c$");
    forms::vectors(w, found, shown);
    if !found.continuous && found.coefficients.len() > 1 && !shown.equations.is_empty() {
        forms::difference_from_the_paper(w);
    }
    arrangements(w, shown);
    if w.medium != Medium::Screen {
        return;
    }
    for form in all().filter(|form| form.name != shown.name) {
        w.fold(&forms::outcome(form), |w| {
            forms::matrices(w, form);
            forms::vectors(w, found, form);
            if let Some(view) = form.views.first() {
                offer(w, &view.system, "Open this one in the explorer");
            }
            arrangements(w, form);
        });
    }
}

/// The same realization transposed and reversed, for a screen.
fn arrangements(w: &mut Writer, form: &Form) {
    for view in &form.views {
        let summary = match (view.transposed, view.reversed) {
            _ if w.medium != Medium::Screen => return,
            (false, false) => continue,
            (true, false) => "The same, transposed",
            (false, true) => "The same, with the states reversed",
            (true, true) => "The same, transposed and reversed",
        };
        w.fold(summary, |w| realized(w, &view.system, "Open this one in the explorer"));
    }
}

fn realized(w: &mut Writer, system: &System, label: &str) {
    w.matrices(system);
    offer(w, system, label);
}

/// Offers the system as a problem of its own. A discrete one gets a goal, so that there is something to plot.
fn offer(w: &mut Writer, system: &System, label: &str) {
    let mut problem = Problem::new(system.clone());
    problem.title = match w.problem.title.trim() {
        "" => "A positive realization".to_owned(),
        title => format!("{title}, realized"),
    };
    problem.names.inputs = w.problem.names.inputs.clone();
    problem.names.outputs = w.problem.names.outputs.clone();
    if let System::Discrete(discrete) = system {
        let a = &discrete.matrices.a;
        let stacked_states = a.len() * a.first().map_or(0, Vec::len);
        let mut goal = Goal::default();
        goal.of = Of::Output;
        goal.steps = Entry((stacked_states + 1).clamp(8, 40).to_string());
        goal.target = Some(vec!["1".into(); w.report.model.outputs]);
        goal.min = Some("0".into());
        problem.goal = Some(goal);
    }
    w.offer(label, Change::Open(Arc::new(problem)));
}

fn witness(w: &mut Writer, found: &Realization, obstacle: &Obstacle) {
    w.heading("The proof that there is none");
    if let Some([row, column]) = obstacle.entry {
        w.say(&format!(
            "A positive realization of $T$ would give one of each entry: keep one column of $B$ and one row of $C$. \
             So one entry without any is proof enough. Take that in row {row}, column {column}."
        ));
        if obstacle.kind != ObstacleKind::Structure {
            w.equate("d", &w.number(&found.feedthrough));
            w.fraction(
                &format!("T_{{{row},{column}}} - d"),
                &found.strictly_proper,
                variable(found),
            );
        }
    }
    w.say(match obstacle.kind {
        ObstacleKind::NegativeFeedthrough => "Every realization has this $d$, and it is negative.",
        ObstacleKind::NegativeResponse => {
            "All realizations have the same impulse response, and that of a positive system is never \
             negative. This one is negative somewhere."
        }
        ObstacleKind::NegativePart => {
            "In a positive system, the part of $T$ with each power of $w$ has a nonnegative response of its \
             own, and so has $T$ with any number $w \\ge 0$ put in. Here that fails."
        }
        ObstacleKind::DominantPole => {
            "The dominant poles rule the response in the long run. For it to stay nonnegative, one of \
             them must be real, and in discrete time nonnegative too (Perron–Frobenius). None is."
        }
        ObstacleKind::Structure => {
            "A system with delays in its states and inputs alone, and no more of them than are allowed, cannot \
             have these powers of $w$."
        }
    });
    let is_refuted = w.report.positivity.as_ref().is_some_and(|it| it.verdict == Verdict::No);
    if obstacle.kind == ObstacleKind::NegativePart && (!is_refuted || w.report.model.states > 0) {
        w.say("The response of $T$ as a whole may be nonnegative all the same.");
    }
    match (obstacle.step, &obstacle.value) {
        (Some(step), Some(value)) if !found.continuous => {
            let value = w.notation().text(value);
            w.text(&format!("The impulse response at step {step} is {value}."));
        }
        (_, Some(value)) => w.equate(r"\text{the negative value}", &w.number(value)),
        (_, None) => {}
    }
    if let Some(pole) = &obstacle.pole {
        w.show(&equation(r"\text{dominant pole}", &w.root(pole)));
    }
}
