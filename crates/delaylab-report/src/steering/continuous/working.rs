//! Why this input costs least in continuous time, or why there is none.

use std::slice;

use delaylab_problem::problem::Of;

use super::reasons::at_most;
use crate::document::{Medium, Paper, Signal, Term, Writer, outputs_are_states};
use crate::report::{Number, Reach, Search, Table, Verdict};
use crate::steering::answer::offer_steps;
use crate::steering::keys::{Accuracy, Nearest, Separation, Steering};
use crate::steering::miss;
use crate::steering::motion::{Cause, Motion};
use crate::steering::task::{allowed_inputs, is_weighted};

/// A table of the motion has so many intervals.
const TABLE_INTERVALS: usize = 10;

pub(crate) fn write(w: &mut Writer) {
    if let Some(steering) = &w.report.steering {
        to_the_target(w, steering);
    } else if w.medium == Medium::Screen {
        w.say("Give a target, and the cheapest input that reaches it shows here.");
    }
    let Some(motion) = w.report.steered_motion() else { return };
    let is_at_rest = motion.cause == Cause::History && motion.times.len() <= 2;
    // A terminal has no plots.
    if w.medium == Medium::Terminal && !is_at_rest {
        motion_table(w, motion.cause.caption(), &motion);
    }
    w.text(motion.stopped.unwrap_or_default());
}

fn to_the_target(w: &mut Writer, steering: &Steering) {
    let blank = Reach::default();
    let reach = w.report.reach(steering.of).unwrap_or(&blank);
    let motion = Motion::of(Some(steering), None);
    if let Some(energy) = &steering.energy {
        let cause = if steering.verdict == Verdict::Yes { Cause::Optimum } else { Cause::Unproved };
        input(w, cause, energy, steering.accuracy.as_ref());
    }
    if let Some(nearest) = &steering.nearest {
        nearest_point(w, steering, nearest);
    }
    if let Some(search) = &steering.fewest_steps {
        needed_time(w, steering, search);
    }
    task(w, steering, reach);
    if steering.energy.is_some() {
        optimum(w, steering, reach);
    }
    if let Some(separation) = &steering.separation {
        separating_direction(w, separation);
    }
    if let Some(motion) = motion.filter(|_| w.shows_working()) {
        w.heading("The check by simulation");
        w.say("Fed into the system at a higher precision and on other steps, the input gives this motion.");
        motion_table(w, "The motion", &motion);
    }
}

fn input(w: &mut Writer, cause: Cause, energy: &Number, accuracy: Option<&Accuracy>) {
    w.heading(cause.caption());
    let weight = if is_weighted(w) { "Q " } else { "" };
    w.result(
        "Energy",
        &format!(r"E = \int_0^T u(t)^\top {weight}u(t)\,dt"),
        slice::from_ref(energy),
    );
    let Some(accuracy) = accuracy else { return };
    let digits = match accuracy.digits {
        0..=17 => String::new(),
        digits => {
            format!(" That takes about {digits} digits, so the listed samples only show its shape.")
        }
    };
    let reason = format!(
        "In the simulation it misses its aim by {}, in any coordinate.{digits}",
        at_most(accuracy.residual)
    );
    w.finding(Verdict::Undecided, "This input is approximate", &reason, Term::Approximate);
}

fn nearest_point(w: &mut Writer, steering: &Steering, nearest: &Nearest) {
    miss::nearest_point(w, steering, nearest);
    if nearest.least_energy {
        input(w, Cause::Nearest, &nearest.trajectory.energy, nearest.trajectory.accuracy.as_ref());
    }
}

fn needed_time(w: &mut Writer, steering: &Steering, search: &Search) {
    let claim = search.verdict.choose(
        "A longer horizon reaches this target",
        "No horizon reaches this target",
        "Undecided whether a longer horizon reaches this target",
    );
    w.finding(search.verdict, claim, &search.reason, Term::Horizon);
    w.vector("v", &search.direction);
    offer_steps(w, steering);
}

fn task(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let (end, response, direct) = match steering.of {
        Of::State => ("x(T)", "state", ""),
        Of::Output => ("y(T)", "output", r" + D\,u(T)"),
    };
    w.heading("The task");
    w.say(&format!(
        r"The end point is ${end} = S + \int_0^T K(T - t)\,u(t)\,dt{direct}$, where $K$ is the {response}'s response to an impulse and $S$ the part that the history brings. So the input has to supply $r = \text{{target}} - S$. Of all {} that do, we want the one of least energy.",
        allowed_inputs(w, steering)
    ));
    w.cite(Paper::KaczorekPositive, "section 7, which leaves continuous time open");
    w.vector(r"\text{target}", &steering.target);
    w.vector("S", &reach.free_end);
    if let Some(weight) = w.problem.goal.as_ref().and_then(|goal| goal.weight.as_ref()) {
        w.typed("Q", weight, None, &|_, _| false);
    }
}

fn optimum(w: &mut Writer, steering: &Steering, reach: &Reach) {
    let inverse = if is_weighted(w) { "Q^{-1} " } else { "" };
    if steering.min.is_some() || steering.max.is_some() || !steering.bounds.is_empty() {
        let law = match is_weighted(w) {
            true => r"$u(t)$ minimises $\frac{1}{2} u^\top Q u - p(t)^\top u$ within the bounds",
            false => "$u(t)$ is $p(t)$ cut off at the bounds",
        };
        w.heading("What makes an input the cheapest within the bounds");
        w.say(&format!(
            r"An allowed input that reaches the target is the optimum if there is a $\lambda$ such that, with $p(t) = K(T - t)^\top \lambda$, at each time {law}. This is Pontryagin's condition, which is enough because the energy is convex. Newton's method finds $\lambda$."
        ));
    } else {
        w.heading("What makes an input the cheapest");
        w.say(&format!(
            r"Any part of an input that is orthogonal to the rows of $K(T - t)$ costs energy and moves nothing. The optimum has no such part, so it is $u(t) = {inverse}K(T - t)^\top \lambda$, where $\lambda$ solves $W \lambda = r$ with the Gramian $W = \int_0^T K(t)\,{inverse}K(t)^\top dt$. The energy is then $\lambda^\top r$."
        ));
        w.matrix("W", &reach.gramian);
        w.note_missing("gramian", "the Gramian $W$");
        if reach.rank.is_some_and(|rank| rank < reach.dimension) {
            w.say(r"$W$ has no inverse, since the rank is not full. But $r$ is a combination of its columns, and every solution $\lambda$ gives the same input.");
        }
    }
    w.vector(r"\lambda", &steering.multiplier);
    if steering.of == Of::Output && ends_with_a_jump(steering) {
        w.say(r"A single instant adds nothing to the energy. So $u$ jumps at $T$, and $D\,u(T)$ is taken off $r$ for free.");
    }
}

fn ends_with_a_jump(steering: &Steering) -> bool {
    matches!(steering.times.as_slice(), [.., before, last] if before == last)
}

fn separating_direction(w: &mut Writer, separation: &Separation) {
    let argument = r"The reachable points form a convex set. Along a direction $v$ an input gains most if at each time it makes $v^\top K(T - t)\,u(t)$ as large as it may. The target lies beyond even that.";
    miss::proof(w, argument, separation);
}

/// The rows nearest to evenly spaced times.
/// A motion at evenly spaced instants.
pub(crate) fn motion_table(w: &mut Writer, title: &str, motion: &Motion) {
    let (times, Some(last)) = (motion.times, motion.times.len().checked_sub(1)) else { return };
    let row = |i: usize| {
        let time = times[last] * i as f64 / TABLE_INTERVALS as f64;
        (0..=last).min_by(|&a, &b| (times[a] - time).abs().total_cmp(&(times[b] - time).abs()))
    };
    let mut rows: Vec<usize> = (0..=TABLE_INTERVALS).filter_map(row).chain([last]).collect();
    rows.dedup();
    let picked = |table: &Table, is_shown: bool| -> Table {
        rows.iter().filter(|_| is_shown).filter_map(|&row| table.get(row).cloned()).collect()
    };
    let tables = [
        ('u', picked(motion.inputs, motion.cause != Cause::History)),
        ('x', picked(motion.states, true)),
        ('y', picked(motion.outputs, !outputs_are_states(&w.problem.system))),
    ];
    let times: Vec<f64> = rows.iter().map(|&row| times[row]).collect();
    w.signals_at(title, &times, &tables.each_ref().map(|(letter, it)| Signal::new(*letter, it)));
}
